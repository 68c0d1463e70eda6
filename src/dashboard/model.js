// From definitions to parts with their totals. Nothing here touches the page.
'use strict';
/* global addUpMass */
/* exported rollUp, sharesOf, stated */

/**
 * @typedef {object} Part
 * @property {Json} definition
 * @property {Usage[]} children  One for each distinct component.
 * @property {boolean} used
 * @property {number | null} quantity  Over all roots.
 * @property {string} name
 * @property {string | null} material
 * @property {string | null} color
 * @property {number | null} mass  Of one, in kg.
 * @property {string} basis  Of the mass, as `mass_basis` in stp2json(5).
 * @property {number | null} volume  In m^3.
 * @property {number[] | null} size  In m.
 * @property {{mass: boolean, volume: boolean, size: boolean}} measured  Which of those are not stated.
 * @property {string} words  What a search looks in.
 */
/** @typedef {{part: Part, quantity: number | null, closesCycle: boolean}} Usage */

const PLACEHOLDER = /^(none|unspecified|not[ _]specified|unknown|undefined|any|null|n\/a|任何|[-_$, ])*$/i;

/**
 * Null for the words that exporters write where they have nothing to say.
 * @param {unknown} text
 */
function stated(text) {
  return typeof text === 'string' && !PLACEHOLDER.test(text.trim()) ? text : null;
}

/**
 * @param {Json[]} bodies
 * @param {string} key
 * @returns {string | null} The value that all of them have.
 */
function common(bodies, key) {
  return bodies.every(body => body[key] === bodies[0][key]) ? bodies[0]?.[key] ?? null : null;
}

/**
 * Where the mass comes from. Saved output may not say, and then what the file states tells.
 * @param {Json} definition
 * @returns {string}
 */
function basisOf({summary, geometry, components}) {
  const fromVolume = !geometry || (summary.volume_m3 && summary.density_kg_m3) ? 'volume_x_density' : 'measured';
  return geometry?.mass_basis ?? (summary.mass_kg ? 'stated' : components.length ? 'components' : fromVolume);
}

/**
 * @param {Json} definition
 * @returns {Part}
 */
function newPart(definition) {
  const {volume_m3: volume, material, bounding_box_m: box} = definition.summary;
  const geometry = definition.geometry ?? {};
  const bodies = geometry.bodies ?? [];
  const name = definition.display_name ?? definition.title;
  const words = [name, definition.title, definition.product?.id, definition.product?.description, definition.kind,
    material, ...Object.values(definition.attributes ?? {})];
  const basis = basisOf(definition);
  return {
    definition, name, basis, children: [], used: false, quantity: 0, words: words.join('\n').toLowerCase(),
    material: stated(material ?? common(bodies, 'material')),
    color: definition.color ?? common(bodies, 'color') ?? bodies[0]?.colors[0] ?? null,
    mass: geometry.mass_kg ?? null,
    volume: geometry.volume_m3 ?? volume ?? null,
    size: geometry.size_m ?? (box ? [0, 1, 2].map(i => box.max[i] - box.min[i]) : null),
    measured: {mass: Boolean(geometry.mass_kg) && basis === 'measured', volume: Boolean(geometry.volume_m3),
      size: Boolean(geometry.size_m)},
  };
}

/**
 * Each part after all that it contains. Marks the usages that close a cycle.
 * @param {Part[]} parts
 * @returns {Part[]}
 */
function childrenFirst(parts) {
  /** @type {Part[]} */
  const order = [];
  /** @type {Map<Part, boolean>} */
  const finished = new Map();
  for (const start of [...parts.filter(part => !part.used), ...parts]) {
    const path = finished.has(start) ? [] : [{part: start, next: 0}];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const usage = step.part.children[step.next++];
      finished.set(step.part, !usage);
      if (!usage) {
        order.push(step.part);
        path.pop();
      } else if (finished.has(usage.part)) {
        usage.closesCycle = !finished.get(usage.part);
      } else {
        path.push({part: usage.part, next: 0});
      }
    }
  }
  return order;
}

/**
 * @param {number | null} sum
 * @param {number | null} a
 * @param {number | null} b
 */
function addProduct(sum, a, b) {
  return sum === null || a === null || b === null ? null : sum + a * b;
}

/**
 * Totals the quantities, in time linear in the graph. Masses are the program's own wherever its output has them.
 * @param {Json[]} definitions
 * @returns {{parts: Part[], roots: Part[]}}
 */
function rollUp(definitions) {
  const parts = definitions.map(newPart);
  const byRef = new Map(parts.map(part => [part.definition.key, part]));
  for (const parent of parts) {
    /** @type {Map<Part, Usage>} */
    const usages = new Map();
    for (const component of parent.definition.components) {
      const part = byRef.get(component.definition);
      if (part) {
        const usage = usages.get(part) ?? {part, quantity: 0, closesCycle: false};
        usage.quantity = addProduct(usage.quantity, component.bulk ? null : component.quantity, 1);
        usages.set(part, usage);
        part.used = true;
      }
    }
    parent.children = [...usages.values()];
  }
  const order = childrenFirst(parts);
  for (const part of order) {
    part.used = false;
    if (!part.definition.geometry) {
      part.mass = addUpMass(part, byRef);
    } else if (part.basis === 'components' && part.mass !== null) {
      part.measured.mass = part.children.some(usage => usage.part.measured.mass) || part.definition.geometry.bodies?.length > 0;
    }
  }
  for (const parent of order.reverse()) {
    parent.quantity = parent.used ? parent.quantity : 1;
    for (const {part, quantity} of parent.children.filter(usage => !usage.closesCycle)) {
      part.quantity = addProduct(part.quantity, quantity, parent.quantity);
      part.used = true;
    }
  }
  const physical = parts.filter(isPhysical);
  const documents = parts.filter(part => !isPhysical(part));
  documents.forEach(part => part.quantity = null);
  return {parts: [...physical, ...documents], roots: physical.filter(part => !part.used)};
}

/** @param {Part} part */
function isPhysical(part) {
  return part.used || part.children.length > 0 || ['part', 'assembly'].includes(part.definition.kind);
}

/**
 * Adds up the parts that have no components: by mass if most have one, else by volume, and by material if
 * there are several, else by part.
 * @param {Part[]} parts
 */
function sharesOf(parts) {
  const leaves = parts.filter(part => part.definition.kind === 'part' && !part.children.length);
  const having = (/** @type {'mass' | 'volume'} */ key) => leaves.filter(part => part[key] && part.quantity);
  const measure = 2 * having('mass').length >= having('volume').length ? 'mass' : 'volume';
  const counted = having(measure);
  const by = new Set(counted.map(part => part.material)).size > 1 ? 'material' : 'part';
  /** @type {Map<string, number>} */
  const totals = new Map();
  for (const part of counted) {
    const label = by === 'part' ? part.name : part.material ?? 'No material stated';
    totals.set(label, (totals.get(label) ?? 0) + Number(part.quantity) * Number(part[measure]));
  }
  return {totals: [...totals].sort((a, b) => b[1] - a[1]), measure, by, missing: leaves.length - counted.length};
}
