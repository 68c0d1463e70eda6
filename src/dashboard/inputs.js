// From the text that stp2json wrote to a list of definitions for each input. Nothing here touches the page.
'use strict';
/* exported readInputs */

/** @typedef {Record<string, any>} Json  An object as stp2json(5) describes it. */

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
    key: keyOfRow(row), ref: row.ref, file: row.file, title: row.title, display_name: row.display_name, kind: row.kind,
    product: {id: row.product_id, description: row.description}, version: {id: row.version}, color: row.color,
    summary: {material: row.material, mass_kg: row.mass_basis === 'stated' ? row.mass_kg : null}, components: [],
    geometry: {...row, mass_kg: row.mass_kg ?? null},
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
    const definition = known ?? (row.components ? {...row, key: row.ref} : definitionOfRow(row));
    found.set(definition.key, definition);
    if (row.children && !known) {
      for (const child of row.children) {
        definition.components.push({definition: keyOfRow(child), quantity: child.quantity, bulk: child.bulk});
        pending.push(child);
      }
    } else if (root && root.root === row.root && keyOfRow(root) !== keyOfRow(row)) {
      found.get(keyOfRow(root))?.components.push({definition: definition.key, quantity: row.quantity, bulk: row.bulk});
    } else if ('root' in row) {
      root = row;
    }
  }
  return [...found.values()];
}

/**
 * The scene of --html joins the results of an input's files into one assembly. Its nodes are the keys.
 * @param {Json} scene
 * @param {Json[]} results  The input's own first.
 * @returns {Json}
 */
function joinResults(scene, results) {
  const documents = new Map(results.flatMap(result =>
    result.rows.map((/** @type {Json} */ row) => [`${row.ref} ${result.source}`, row])));
  const shown = new Set([...scene.roots, ...scene.nodes.keys()].filter((key, place) =>
    place < scene.roots.length || !['part', 'assembly'].includes(scene.nodes[key]?.kind ?? 'part')));
  for (const key of shown) {
    scene.nodes[key].uses.forEach((/** @type {number[]} */ [child]) => shown.add(child));
  }
  const definitions = [...shown].map(key => {
    const node = scene.nodes[key];
    const own = documents.get(`${node.ref} ${node.file}`);
    return {
      ...definitionOfRow(node), ...own, key,
      summary: {...own?.summary, material: node.material}, geometry: {...own?.geometry, ...node, bodies: own?.geometry.bodies},
      components: node.uses.map((/** @type {number[]} */ [definition, quantity]) => ({definition, quantity})),
    };
  });
  const diagnostics = results.flatMap((result, index) =>
    result.diagnostics.map((/** @type {Json} */ entry) => index ? {file: result.source, ...entry} : entry));
  return {...results[0], scene, definitions, diagnostics, complete: results.every(result => result.complete)};
}

/**
 * @param {string} text
 * @returns {Json[]} For each input, its header, diagnostics and so on, and `definitions`.
 */
function readInputs(text) {
  /** @type {Json[]} */
  const inputs = [];
  for (const value of parseValues(text)) {
    if (value?.occurrences && 'scene' in value) {
      const results = inputs.splice(inputs.map(input => input.source === value.scene).lastIndexOf(true));
      inputs.push(joinResults(value, results));
      continue;
    }
    if (value?.format !== 'stp2json/1') {
      throw new Error('it is not in the format stp2json/1');
    }
    if ('changes' in value || 'change' in value || Array.isArray(value.pmi) || 'nominal' in value) {
      throw new Error('it is a list made with --diff or --pmi, and has no parts');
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
  return inputs.map(input => input.scene ? input : {...input, definitions: definitionsOf(input.rows)});
}
