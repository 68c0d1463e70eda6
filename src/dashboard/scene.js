// From the private data of --html to the placed lines of a drawing. Nothing here touches the page.
'use strict';
/* exported readScene, occurrencesOf, compose */

/**
 * @typedef {object} Shape  The lines of one body, stored once.
 * @property {Uint16Array} words  For each stroke: its count, its colour, and its points in steps across the box.
 * @property {number[]} place  The matrix from those steps to the body's frame.
 * @property {(string | null)[]} colors
 */
/**
 * @typedef {object} Piece  A body where it occurs.
 * @property {Shape} shape
 * @property {number[]} place  The matrix from steps to the world: the origin, then three axes.
 * @property {number} occurrence
 * @property {string | null} color  That takes the place of the shape's.
 */
/** @typedef {{pieces: Piece[], occurrences: any[][], words: number, unplaced: number, thinned: boolean}} Scene */

const STEPS = 65535;

/**
 * @param {number[]} outer
 * @param {number[]} inner
 */
function compose(outer, inner) {
  return inner.map((_, i) => {
    const [column, row] = [i - i % 3, i % 3];
    return (column ? 0 : outer[row]) + outer[3 + row] * inner[column] + outer[6 + row] * inner[column + 1] +
      outer[9 + row] * inner[column + 2];
  });
}

/**
 * @param {Json} form
 * @returns {Shape}
 */
function readShape({lines, box: {min, max}, colors}) {
  const bytes = atob(lines);
  const words = new Uint16Array(bytes.length / 2).map((_, i) => bytes.charCodeAt(2 * i) | bytes.charCodeAt(2 * i + 1) << 8);
  const [x, y, z] = [0, 1, 2].map(i => (max[i] - min[i]) / STEPS);
  return {words, colors, place: [...min, x, 0, 0, 0, y, 0, 0, 0, z]};
}

/**
 * @param {Json} data
 * @returns {Scene}
 */
function readScene({forms, nodes, occurrences, thinned}) {
  /** @type {Json[]} */
  const drawn = forms.filter((/** @type {Json | null} */ form) => form?.box);
  const shapes = new Map(drawn.map(form => [form, readShape(form)]));
  /** @type {Scene} */
  const scene = {pieces: [], occurrences, words: 0, unplaced: 0, thinned};
  scene.occurrences.forEach(([node, , color, world], occurrence) => {
    scene.unplaced += Number(!world && nodes[node].bodies.length > 0);
    for (const body of world ? nodes[node].bodies : []) {
      const shape = shapes.get(forms[body.form]);
      if (shape) {
        const place = compose(compose(world, body.pose), shape.place);
        scene.pieces.push({shape, place, occurrence, color: color ?? body.color});
        scene.words += shape.words.length;
      }
    }
  });
  return scene;
}

/**
 * For each occurrence, whether it is of that node or inside one that is.
 * @param {Scene} scene
 * @param {unknown} node
 */
function occurrencesOf({occurrences}, node) {
  const within = new Uint8Array(occurrences.length);
  occurrences.forEach(([own, parent], i) => within[i] = Number(own === node || (parent >= 0 && within[parent])));
  return within;
}
