// All that is known of one part.
'use strict';
/* global element, pagedList, formatNumber, formatMass, formatVolume, formatSize, marked, swatch, stated */
/* exported renderDetails */

/** @typedef {[label: string, value: Content]} Pair */

/** @param {Pair} pair */
function renderPair([label, value]) {
  return element('li', 'pair', element('span', '', label), element('span', '', value));
}

/** @param {Pair[]} pairs */
function pairList(pairs) {
  return pagedList(element('ul', ''), pairs.filter(pair => pair[1]), renderPair);
}

/**
 * @param {string} separator
 * @param {unknown[]} words
 */
function join(separator, ...words) {
  return words.filter(stated).join(separator);
}

/**
 * @param {unknown} value
 * @param {string | undefined} unit
 * @returns {string}
 */
function formatValue(value, unit) {
  if (value === null || value === undefined) {
    return '';
  }
  const text = Array.isArray(value) ? `(${value.map(formatNumber).join('; ')})`
    : typeof value === 'number' ? formatNumber(value) : String(value);
  return join(' ', text, unit);
}

/**
 * @param {Json} holder
 * @returns {Pair[]}
 */
function attributePairs(holder) {
  const units = new Map(Object.entries(holder.attribute_units ?? {}));
  return Object.entries(holder.attributes ?? {}).map(([name, value]) => [name, formatValue(value, units.get(name))]);
}

/**
 * @param {Part} part
 * @returns {Pair[]}
 */
function summaryPairs({definition, name, material, mass, basis, volume, size, measured}) {
  const {summary, geometry = {}, product} = definition;
  const area = geometry.area_m2 ?? summary.area_m2;
  const centroid = (geometry.centroid_m ?? summary.centroid_m)?.map((/** @type {number} */ x) => Math.round(x * 1e5) / 100 || 0);
  return [
    ['Part number', product?.id !== name && stated(product?.id)],
    ['Version', stated(definition.version?.id)],
    ['Description', product?.description !== name && stated(product?.description)],
    ['Life-cycle stage', definition.context?.life_cycle_stage !== 'design' && stated(definition.context?.life_cycle_stage)],
    ['Size', marked(formatSize(size), measured.size)],
    ['Material', material],
    ['Mass', marked(formatMass(mass), measured.mass) + (mass && !measured.mass && basis !== 'stated' ? ' (computed)' : '')],
    ['Stated mass', basis !== 'stated' && formatMass(summary.mass_kg)],
    ['Stated density', formatValue(summary.density_kg_m3, 'kg/m³')],
    ['Volume', marked(formatVolume(volume), measured.volume)],
    ['Stated volume', measured.volume && formatVolume(summary.volume_m3)],
    ['Surface area', marked(formatValue(area && area * 1e4, 'cm²'), Boolean(geometry.area_m2))],
    ['Centroid', marked(formatValue(centroid, 'mm'), Boolean(geometry.centroid_m))],
  ];
}

/**
 * @param {Json} assignment
 * @returns {Pair}
 */
function assignmentPair(assignment) {
  const approval = assignment.kind === 'approval';
  const own = (assignment.assignments ?? []).map((/** @type {Json} */ inner) => join(', ', inner.value, inner.date));
  if (assignment.kind === 'translation') {
    return [join(' in ', assignment.attribute, assignment.language) || 'translation', assignment.value];
  }
  const more = [assignment.directive, assignment.purpose, assignment.description, assignment.status];
  const main = approval ? [assignment.level, assignment.role] : [assignment.value];
  return [
    (approval ? assignment.value ?? 'unknown' : join('', assignment.role) || assignment.kind).replaceAll('_', ' '),
    join(' · ', ...main, assignment.organization, ...more, ...own) || (approval && '–'),
  ];
}

/** @param {Json} assignment */
function isWork(assignment) {
  return assignment.kind === 'request' || assignment.kind === 'action';
}

/**
 * Which parts of a file or a document apply, or are pointed out.
 * @param {Json} document
 */
function portionsOf(document) {
  const list = (/** @type {Json[]} */ portions) =>
    join('; ', ...portions.map(portion => join(' ', portion.subject, portion.value)));
  if (document.portions) return `only ${list(document.portions)}`;
  return document.cited_portions && `see ${list(document.cited_portions)}`;
}

/** @param {Json} designation */
function renderDesignation(designation) {
  const numbers = (designation.assignments ?? []).map((/** @type {Json} */ entry) => entry.value);
  const standards = (designation.documents ?? []).map((/** @type {Json} */ entry) =>
    join(' ', ...new Set([entry.id, entry.title])));
  return renderPair([join('', designation.on.name) || designation.on.type,
    [designation.name ?? '–', ...[...numbers, ...standards].filter(stated)].join(' · ')]);
}

/**
 * AP203 makes exporters assign much twice over, and an approval even where nobody was asked for one.
 * @param {Json[]} assignments
 */
function withoutBoilerplate(assignments) {
  const isSigned = (/** @type {Json} */ entry) =>
    entry.assignments?.some((/** @type {Json} */ inner) => inner.kind !== 'date' && stated(inner.value));
  const real = assignments.filter(entry => entry.value !== 'not_yet_approved' || isSigned(entry));
  return [...new Map(real.map(entry => [assignmentPair(entry).join('\n'), entry])).values()];
}

/**
 * @param {Json} item
 * @returns {Pair[]}
 */
function itemPairs(item) {
  const label = join('', item.name) || 'value';
  return item.items ? [[label, stated(item.name) && '…'], ...item.items.flatMap(itemPairs)]
    : [[label, formatValue(item.value, item.unit) || item.type]];
}

/**
 * Its contents are made when it is first opened.
 * @param {Content[]} label
 * @param {() => Pair[]} pairs
 */
function folded(label, pairs) {
  const details = element('details', '', element('summary', '', ...label));
  details.addEventListener('toggle', () => details.append(pairList(pairs())), {once: true});
  return element('li', '', details);
}

/**
 * @param {Json} property
 * @returns {Pair[]}
 */
function valuePairs(property) {
  return property.representations.flatMap((/** @type {Json} */ entry) => entry.items.flatMap(itemPairs));
}

/**
 * A group lists the values of its members, or just their names where they have none.
 * @param {Json} property
 * @param {Map<number, Json>} properties  By ref.
 * @returns {Pair[]}
 */
function memberPairs(property, properties) {
  return (property.relationships ?? []).flatMap((/** @type {Json} */ {name, related}) => {
    const member = properties.get(related?.ref);
    const values = member ? valuePairs(member) : [];
    const link = [join('', name) || 'related', related?.title ?? '–'];
    const named = values.map(([label, value]) => [label === 'value' ? related.title : label, value]);
    return values.length && (name === 'decomposition' || !stated(name)) ? named : [link, ...named];
  });
}

/** @param {Json[]} all */
function renderProperties(all) {
  const properties = new Map(all.map(property => [property.ref, property]));
  return pagedList(element('ul', ''), all, property => {
    const names = property.representations.map((/** @type {Json} */ entry) => entry.name);
    const [label = `#${property.ref}`, ...hints] =
      new Set([property.name, property.description, ...names, property.on?.name].filter(stated));
    const heading = [`${label} `, element('span', 'note', hints.join(' · '))];
    const pairs = () => [...valuePairs(property), ...memberPairs(property, properties)];
    return hasItems(property) || property.relationships ? folded(heading, pairs) : element('li', '', ...heading);
  });
}

/** @param {Json} property */
function hasItems(property) {
  return property.representations.some((/** @type {Json} */ entry) => entry.items.length);
}

/** @param {Json} body */
function renderBody(body) {
  const box = body.bounding_box_m;
  const hint = join(' · ', marked(formatVolume(body.volume_m3), true), !body.visible && 'hidden');
  const label = `${stated(body.name) ?? body.kind} `;
  return folded([swatch(body.color ?? body.colors[0]), label, element('span', 'note', hint)], () => [
    ['Kind', `${body.kind} #${body.ref}`],
    ['Size', marked(formatSize(box && [0, 1, 2].map(i => box.max[i] - box.min[i])), true)],
    ['Faces', body.face_count > 0 && formatNumber(body.face_count)],
    ['Material', stated(body.material)],
    ['Layers', join(', ', ...body.layers)],
  ]);
}

/**
 * @param {Json | undefined} pmi
 * @returns {Pair[]}
 */
function pmiPairs(pmi) {
  return !pmi ? [] : [
    ...[...pmi.dimensions, ...pmi.tolerances].map(item => /** @type {Pair} */ ([item.kind?.replaceAll('_', ' ') ?? item.type,
      join(' ', item.text, item.unit && (item.kind !== 'angle' || !item.text.includes('°')) && `(${item.unit})`)])),
    ['Datums', join(', ', ...pmi.datums.map((/** @type {Json} */ datum) => datum.id))],
    ...pmi.notes.map((/** @type {Json} */ note) => ['Note', join(' ', ...note.lines)]),
    ['Standards', join(', ', ...pmi.standards)],
    ['Only as pictures', pmi.graphic_only.length > 0 && formatNumber(pmi.graphic_only.length)],
  ];
}

/** @param {Json} file */
function renderFile(file) {
  return folded([`${join('', file.id) || join('', file.name) || `#${file.ref}`} `, element('span', 'note', file.medium)], () => [
    ['Name', stated(file.id) && file.name !== file.id && stated(file.name)],
    ['Type', file.document_type],
    ['Role', file.role],
    ['Portions', portionsOf(file)],
    ...file.locations.map((/** @type {Json} */ at) => ['Location', join(' in ', at.name, at.source !== at.name && at.source)]),
    ...attributePairs(file),
  ]);
}

/**
 * @param {Part} part
 * @param {(ref: unknown, fallback: string) => HTMLElement} link  To the part with that ref, if there is one.
 * @returns {HTMLElement[]}
 */
function renderDetails(part, link) {
  const {definition} = part;
  const list = (/** @type {string} */ key, /** @type {(entry: any) => HTMLElement} */ render) =>
    pagedList(element('ul', ''), definition[key] ?? [], render);
  /** @type {Json[]} */
  const assignments = withoutBoilerplate(definition.assignments ?? []);
  /** @type {[string, HTMLElement][]} */
  const sections = [
    ['Dimensions and tolerances', pairList(pmiPairs(definition.pmi))],
    ['Bodies', pagedList(element('ul', ''), definition.geometry?.bodies ?? [], renderBody)],
    ['Attributes', pairList(attributePairs(definition))],
    ['Designated materials', list('material_designations', renderDesignation)],
    ['Approvals', pairList(assignments.filter(entry => entry.kind === 'approval').map(assignmentPair))],
    ['Change requests and work', pairList(assignments.filter(isWork).map(assignmentPair))],
    ['Files', list('files', renderFile)],
    ['Documents', list('documents', entry => renderPair([entry.role ?? 'document',
      element('span', '', link(entry.definitions[0], entry.title), portionsOf(entry) && `, ${portionsOf(entry)}`)]))],
    ['Used in', list('used_in', ref => element('li', '', link(ref, `#${ref}`)))],
    ['Related', list('relationships', entry =>
      renderPair([join('', entry.name) || entry.type, link(entry.related?.ref, entry.related?.title ?? '–')]))],
    ['People, dates and identifiers',
      pairList(assignments.filter(entry => entry.kind !== 'approval' && !isWork(entry)).map(assignmentPair))],
    ['Properties', renderProperties(definition.properties ?? [])],
  ];
  return [
    element('h2', '', `${part.name} `, element('span', 'note', `${definition.kind.replace('_', ' ')} #${definition.ref}`)),
    pairList(summaryPairs(part)),
    ...sections.filter(section => section[1].firstChild).flatMap(([title, body]) => [element('h3', '', title), body]),
  ];
}
