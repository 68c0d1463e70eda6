// Drawing lines into pixels, nearest on top. A canvas path of as many lines is too slow to turn, cannot say
// which part a pixel shows, and WebGL is often switched off where pages are shared.
'use strict';
/* global compose */
/* exported Raster, eachPoint */

/** @typedef {{matrix: number[], lit: Uint8Array | null, dark: boolean, share: number}} View */

/**
 * Visits the first points of the piece, placed by `matrix`.
 * @param {Piece} piece
 * @param {number[]} matrix
 * @param {number} most
 * @param {(x: number, y: number, z: number) => void} visit
 */
function eachPoint({shape: {words}, place}, matrix, most, visit) {
  const m = compose(matrix, place);
  for (let at = 0, seen = 0; at < words.length && seen < most;) {
    const end = at + 2 + 3 * words[at];
    for (at += 2; at < end; at += 3, seen++) {
      const [u, v, w] = [words[at], words[at + 1], words[at + 2]];
      visit(m[0] + m[3] * u + m[6] * v + m[9] * w, m[1] + m[4] * u + m[7] * v + m[10] * w,
        m[2] + m[5] * u + m[8] * v + m[11] * w);
    }
  }
}

/**
 * As a pixel without its opacity. A colour too near the background's is moved away from that.
 * @param {string | null} color
 * @param {boolean} dark
 */
function inkOf(color, dark) {
  const rgb = [1, 3, 5].map(i => parseInt((color ?? '#53657d').slice(i, i + 2), 16));
  const light = (0.3 * rgb[0] + 0.59 * rgb[1] + 0.11 * rgb[2]) / 255;
  const [r, g, b] = rgb.map(value => Math.round(
    dark ? 255 - (255 - value) * Math.min(1, 0.4 / (1 - light)) : value * Math.min(1, 0.42 / light)));
  return r | g << 8 | b << 16;
}

class Raster {
  /**
   * @param {number} width
   * @param {number} height
   * @param {number} weight  Of a line, in pixels: 1 or 2.
   */
  constructor(width, height, weight) {
    this.image = new ImageData(width, height);
    this.pixels = new Uint32Array(this.image.data.buffer);
    this.nearness = new Float32Array(width * height);
    this.owners = new Int32Array(width * height);
    this.width = width;
    this.height = height;
    this.weight = weight;
    /** @type {Map<string | null, number>} */
    this.inks = new Map();
    // Of the stroke under way.
    this.ink = 0;
    this.owner = 0;
    this.lit = true;
  }

  /**
   * @param {Piece[]} pieces
   * @param {View} view
   */
  draw(pieces, view) {
    this.pixels.fill(0);
    this.nearness.fill(-Infinity);
    this.inks.clear();
    for (const piece of pieces) {
      this.owner = piece.occurrence;
      this.lit = !view.lit || view.lit[piece.occurrence] > 0;
      this.drawPiece(piece, view);
    }
  }

  /**
   * @param {Piece} piece
   * @param {View} view
   */
  drawPiece({shape: {words, colors}, place, color}, {matrix, dark, share}) {
    const m = compose(matrix, place);
    for (let at = 0, last = -1; at < words.length * share;) {
      const end = at + 2 + 3 * words[at];
      if (last !== words[at + 1]) {
        const own = color ?? colors[last = words[at + 1]];
        this.inks.set(own, this.ink = this.inks.get(own) ?? inkOf(own, dark));
      }
      let x0 = NaN, y0 = 0, z0 = 0;
      for (at += 2; at < end; at += 3) {
        const u = words[at], v = words[at + 1], w = words[at + 2];
        const x = m[0] + m[3] * u + m[6] * v + m[9] * w, y = m[1] + m[4] * u + m[7] * v + m[10] * w;
        const z = m[2] + m[5] * u + m[8] * v + m[11] * w;
        if (!Number.isNaN(x0)) {
          this.line(x0, y0, z0, x - x0, y - y0, z - z0);
        }
        x0 = x;
        y0 = y;
        z0 = z;
      }
    }
  }

  /**
   * From a point, by a step. z runs from 0 at the back to 1 at the front, and far lines are fainter.
   * @param {number} x
   * @param {number} y
   * @param {number} z
   * @param {number} dx
   * @param {number} dy
   * @param {number} dz
   */
  line(x, y, z, dx, dy, dz) {
    const {width, pixels, nearness, owners, lit, ink, owner, weight} = this;
    const right = width - 2, bottom = this.height - 2;
    const a = -x / (dx || 1e-9), b = (right - x) / (dx || 1e-9), c = -y / (dy || 1e-9), d = (bottom - y) / (dy || 1e-9);
    const to = Math.min(1, Math.max(a, b), Math.max(c, d)), step = 1 / Math.max(1, Math.abs(dx), Math.abs(dy));
    const beside = Math.abs(dx) > Math.abs(dy) ? width : 1;
    for (let t = Math.max(0, Math.min(a, b), Math.min(c, d)); t <= to; t += step) {
      const depth = Math.max(0, Math.min(z + t * dz, 1)), near = lit ? depth + 2 : depth;
      const pixel = ink | (lit ? 95 + 160 * depth : 22 + 20 * depth) << 24;
      for (let k = 0, i = (y + t * dy | 0) * width + (x + t * dx | 0); k < weight; k++, i += beside) {
        if (near > nearness[i]) {
          nearness[i] = near;
          pixels[i] = pixel;
          owners[i] = owner;
        }
      }
    }
  }

  /**
   * The occurrence whose line is nearest to the pixel, or -1.
   * @param {number} x
   * @param {number} y
   * @param {number} reach
   */
  pick(x, y, reach) {
    let found = -1, least = reach;
    for (let row = Math.max(0, y - reach); row < Math.min(y + reach, this.height); row++) {
      for (let column = Math.max(0, x - reach); column < Math.min(x + reach, this.width); column++) {
        const away = Math.hypot(row - y, column - x);
        if (this.pixels[row * this.width + column] && away < least) {
          [found, least] = [this.owners[row * this.width + column], away];
        }
      }
    }
    return found;
  }
}
