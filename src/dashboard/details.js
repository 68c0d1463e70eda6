// All that is known of one part.
'use strict';
/* global element, pagedList, formatNumber, formatMass */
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
  return words.filter(word => typeof word === 'string' && word.trim()).join(separator);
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
  return Object.entries(holder.attributes ?? {}).map(([name, value]) => [name, formatValue(value, units.get(name)) || '–']);
}

/**
 * @param {Part} part
 * @returns {Pair[]}
 */
function summaryPairs({definition, mass}) {
  const {summary} = definition;
  const scaled = (/** @type {number | null} */ value, /** @type {number} */ factor) => value && value * factor;
  const box = summary.bounding_box_m;
  return [
    ['Part number', definition.product?.id],
    ['Version', definition.version?.id?.trim()],
    ['Description', definition.product?.description?.trim()],
    ['Life-cycle stage', definition.context?.life_cycle_stage?.trim()],
    ['Material', summary.material],
    ['Mass', mass !== null && formatMass(mass) + (summary.mass_kg ? '' : ' (computed)')],
    ['Density', formatValue(summary.density_kg_m3, 'kg/m³')],
    ['Volume', formatValue(scaled(summary.volume_m3, 1e6), 'cm³')],
    ['Surface area', formatValue(scaled(summary.area_m2, 1e4), 'cm²')],
    ['Centroid', formatValue(summary.centroid_m?.map((/** @type {number} */ x) => Math.round(x * 1e6) / 1e3), 'mm')],
    ['Size', box && `${[0, 1, 2].map(i => formatNumber((box.max[i] - box.min[i]) * 1e3)).join(' × ')} mm`],
  ];
}

/**
 * @param {Json} assignment
 * @returns {Pair}
 */
function assignmentPair(assignment) {
  const approval = assignment.kind === 'approval';
  const own = (assignment.assignments ?? []).map((/** @type {Json} */ inner) => join(', ', inner.value, inner.date));
  return [
    approval ? assignment.value ?? 'unknown' : join('', assignment.role) || assignment.kind,
    join(' · ', approval ? assignment.level : assignment.value, assignment.organization, ...own) || '–',
  ];
}

/**
 * @param {Json} item
 * @returns {Pair[]}
 */
function itemPairs(item) {
  const label = join('', item.name) || 'value';
  return item.items ? item.items.flatMap(itemPairs) : [[label, formatValue(item.value, item.unit) || item.type]];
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

/** @param {Json} property */
function renderProperty(property) {
  const label = join('', property.name) || join('', property.description) || `#${property.ref}`;
  const hint = join(' · ', property.representations[0]?.name !== label && property.representations[0]?.name, property.on?.name);
  return folded([`${label} `, element('span', 'note', hint)],
    () => property.representations.flatMap((/** @type {Json} */ entry) => entry.items.flatMap(itemPairs)));
}

/** @param {Json} file */
function renderFile(file) {
  return folded([`${join('', file.id) || join('', file.name) || `#${file.ref}`} `, element('span', 'note', file.medium)], () => [
    ['Type', file.document_type],
    ['Role', file.role],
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
  const assignments = definition.assignments ?? [];
  /** @type {[string, HTMLElement][]} */
  const sections = [
    ['Attributes', pairList(attributePairs(definition))],
    ['Designated materials', list('material_designations', entry =>
      renderPair([join('', entry.on.name) || entry.on.type, entry.name ?? '–']))],
    ['Approvals', pairList(assignments.filter(entry => entry.kind === 'approval').map(assignmentPair))],
    ['Files', list('files', renderFile)],
    ['Documents', list('documents', entry => renderPair([entry.role ?? 'document', link(entry.definitions[0], entry.title)]))],
    ['Used in', list('used_in', ref => element('li', '', link(ref, `#${ref}`)))],
    ['Related', list('relationships', entry =>
      renderPair([join('', entry.name) || entry.type, link(entry.related?.ref, entry.related?.title ?? '–')]))],
    ['People, dates and identifiers', pairList(assignments.filter(entry => entry.kind !== 'approval').map(assignmentPair))],
    ['Properties', list('properties', renderProperty)],
  ];
  return [
    element('h2', '', `${definition.title} `, element('span', 'note', `${definition.kind.replace('_', ' ')} #${definition.ref}`)),
    pairList(summaryPairs(part)),
    ...sections.filter(section => section[1].firstChild).flatMap(([title, body]) => [element('h3', '', title), body]),
  ];
}
