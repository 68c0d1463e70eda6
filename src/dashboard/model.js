// From the text that stp2json wrote to parts with their totals. Nothing here touches the page.
'use strict';
/* exported readInputs, rollUp, massByMaterial */

/** @typedef {Record<string, any>} Json  An object as stp2json(5) describes it. */
/**
 * @typedef {object} Part
 * @property {Json} definition
 * @property {Usage[]} children  One for each distinct component.
 * @property {boolean} used
 * @property {number | null} quantity  Over all roots.
 * @property {number | null} mass  Of one, in kg.
 * @property {string} words  What a search looks in.
 */
/** @typedef {{part: Part, quantity: number | null, closesCycle: boolean}} Usage */

/**
 * Splits JSON values that follow each other, as several inputs and --lines give them.
 * @param {string} text
 * @returns {Json[]}
 */
function parseValues(text) {
  return text.split(/(?<=\})\s*\n(?=\{)/).map(value => JSON.parse(value));
}

/**
 * A row of --bom or --tree says part of what a definition does.
 * @param {Json} row
 * @returns {Json}
 */
function definitionOfRow(row) {
  return {
    ref: keyOfRow(row), title: row.title, kind: row.kind, product: {id: row.product_id}, version: {id: row.version},
    summary: {material: row.material, mass_kg: row.mass_kg}, components: [], isRow: true,
  };
}

/** @param {Json} row */
function keyOfRow(row) {
  return row.file ? `${row.ref} in ${row.file}` : row.ref;
}

/**
 * @param {Json[]} rows  Definitions, or rows of --bom or --tree.
 * @returns {Json[]}
 */
function definitionsOf(rows) {
  /** @type {Map<unknown, Json>} */
  const found = new Map();
  const pending = [...rows].reverse();
  /** @type {Json | undefined} */
  let root;
  for (let row = pending.pop(); row; row = pending.pop()) {
    const known = found.get(keyOfRow(row));
    const definition = known ?? (row.components ? row : definitionOfRow(row));
    found.set(definition.ref, definition);
    if (row.children && !known) {
      for (const child of row.children) {
        definition.components.push({definition: keyOfRow(child), quantity: child.quantity, bulk: child.bulk});
        pending.push(child);
      }
    } else if (root && root.root === row.root && keyOfRow(root) !== keyOfRow(row)) {
      found.get(keyOfRow(root))?.components.push({definition: definition.ref, quantity: row.quantity, bulk: row.bulk});
    } else if ('root' in row) {
      root = row;
    }
  }
  return [...found.values()];
}

/**
 * @param {string} text
 * @returns {Json[]} For each input, its header, diagnostics and so on, and `definitions`.
 */
function readInputs(text) {
  /** @type {Json[]} */
  const inputs = [];
  for (const value of parseValues(text)) {
    if (value?.format !== 'stp2json/1') {
      throw new Error('it is not in the format stp2json/1');
    }
    const last = inputs.at(-1);
    if (value.header) {
      inputs.push({...value, rows: value.product_definitions ?? value.bom ?? value.tree});
    } else if (last && !last.header && last.source === value.source) {
      last.rows.push(value);
    } else {
      inputs.push({source: value.source, complete: value.complete, rows: [value]});
    }
  }
  return inputs.map(input => ({...input, definitions: definitionsOf(input.rows)}));
}

/**
 * @param {Json} definition
 * @returns {Part}
 */
function newPart(definition) {
  const {mass_kg: mass, volume_m3: volume, density_kg_m3: density, material} = definition.summary;
  const words = [definition.title, definition.product?.id, definition.product?.description, definition.kind,
    material, ...Object.values(definition.attributes ?? {})];
  return {
    definition, children: [], used: false, quantity: 0, words: words.join('\n').toLowerCase(),
    mass: mass ?? (volume && density ? volume * density : null),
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
 * A row of --bom has its mass already if it can be known, and an unknown component leaves it unknown.
 * @param {Part} part
 * @param {Map<unknown, Part>} byRef
 */
function isSumOfChildren({definition, children}, byRef) {
  return children.length > 0 && !definition.isRow &&
    definition.components.every((/** @type {Json} */ component) => byRef.has(component.definition));
}

/**
 * Totals quantities and masses in time linear in the graph.
 * @param {Json[]} definitions
 * @returns {{parts: Part[], roots: Part[]}}
 */
function rollUp(definitions) {
  const parts = definitions.map(newPart);
  const byRef = new Map(parts.map(part => [part.definition.ref, part]));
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
    if (part.mass === null && isSumOfChildren(part, byRef)) {
      part.mass = part.children.reduce(
        (sum, usage) => addProduct(sum, usage.quantity, usage.closesCycle ? null : usage.part.mass),
        /** @type {number | null} */ (0));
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
 * Adds up the parts that have no components. If none has a mass, it counts pieces instead.
 * @param {Part[]} parts
 */
function massByMaterial(parts) {
  const leaves = parts.filter(part => part.definition.kind === 'part');
  const weighed = leaves.filter(part => part.mass !== null && part.quantity !== null);
  /** @type {Map<string, number>} */
  const totals = new Map();
  for (const part of weighed.length ? weighed : leaves) {
    const material = part.definition.summary.material ?? 'No material stated';
    totals.set(material, (totals.get(material) ?? 0) + (part.quantity ?? 0) * (part.mass ?? 1));
  }
  return {
    totals: [...totals].sort((a, b) => b[1] - a[1]),
    byMass: weighed.length > 0,
    unweighed: leaves.length - weighed.length,
  };
}
