// The drawing: its camera, and turning, zooming and picking with mouse, touch or keys.
'use strict';
/* global byId, counted, readScene, occurrencesOf, Raster, eachPoint */
/* exported Drawing */

/** How many words of lines are drawn in one frame: while it moves, and at rest. */
const WORDS = {moving: 4e5, resting: 2e7};
const HOME = {yaw: -0.6, pitch: 0.5, zoom: 1, x: 0, y: 0};
const darkness = matchMedia('(prefers-color-scheme: dark)');

class Drawing {
  /** @param {(node: number | undefined) => void} picked */
  constructor(picked) {
    this.canvas = /** @type {HTMLCanvasElement} */ (byId('drawing'));
    /** @type {Scene} */
    this.scene = {pieces: [], occurrences: [], words: 0, unplaced: 0, thinned: false};
    this.camera = {...HOME};
    this.home = {middle: [0, 0, 0], width: 1, height: 1, radius: 1};
    /** @type {Uint8Array | null} */
    this.lit = null;
    this.rasters = {moving: new Raster(1, 1, 1), resting: new Raster(1, 1, 2)};
    this.frame = 0;
    this.timer = 0;
    this.listenToPointers(picked);
    this.listenToKeys();
    new ResizeObserver(() => this.paint('resting')).observe(this.canvas);
    darkness.addEventListener('change', () => this.paint('resting'));
  }

  /** @param {Json | undefined} data */
  show(data) {
    const scene = this.scene = readScene(data ?? {forms: [], occurrences: []});
    byId('view').hidden = !scene.pieces.length;
    byId('view-note').textContent = [
      (scene.thinned || scene.words > WORDS.resting) && 'Thinned: not all lines are drawn.',
      scene.unplaced && `Not drawn: ${counted(scene.unplaced, 'occurrence')} with no placement.`,
    ].filter(Boolean).join(' ');
    this.camera = {...HOME};
    this.findHome();
  }

  /** @param {unknown} node  Its occurrences stay bright. If it has none, all do. */
  highlight(node) {
    const lit = occurrencesOf(this.scene, node);
    this.lit = this.scene.pieces.some(piece => lit[piece.occurrence]) ? lit : null;
    this.paint('resting');
  }

  /** The directions in the world that point right, down and towards the viewer; z is up. */
  axes() {
    const {yaw, pitch} = this.camera;
    const [c, s, up, level] = [Math.cos(yaw), Math.sin(yaw), Math.sin(pitch), Math.cos(pitch)];
    return [[c, -s, 0], [-s * up, -c * up, -level], [-s * level, -c * level, up]];
  }

  findHome() {
    const axes = this.axes();
    const turn = [0, 0, 0, ...[0, 1, 2].flatMap(i => axes.map(axis => axis[i]))];
    const [low, high] = [[Infinity, Infinity, Infinity], [-Infinity, -Infinity, -Infinity]];
    for (const piece of this.scene.pieces) {
      eachPoint(piece, turn, 3e5 / this.scene.pieces.length, (...point) => point.forEach((value, i) => {
        low[i] = Math.min(low[i], value);
        high[i] = Math.max(high[i], value);
      }));
    }
    const sides = high.map((value, i) => value - low[i]);
    const middle = [0, 1, 2].map(i => axes.reduce((sum, axis, k) => sum + axis[i] * (low[k] + high[k]) / 2, 0));
    this.home = {middle, width: sides[0], height: sides[1], radius: Math.max(...sides) / 2};
  }

  /**
   * From the world to pixels, and to a depth from 0 to 1.
   * @param {Raster} raster
   */
  matrix({width, height}) {
    const {home, camera} = this;
    const scale = 0.88 * camera.zoom * Math.min(width / home.width, height / home.height);
    const rows = this.axes().map((axis, k) => axis.map(value => value * (k < 2 ? scale : 0.6 / home.radius)));
    const centre = [width * (0.5 + camera.x), height * (0.5 + camera.y), 0.5];
    const origin = rows.map((row, k) => centre[k] - row.reduce((sum, value, i) => sum + value * home.middle[i], 0));
    return [...origin, ...[0, 1, 2].flatMap(i => rows.map(row => row[i]))];
  }

  /** @param {'moving' | 'resting'} mode  At rest it has twice the pixels each way, which smooths the lines. */
  paint(mode) {
    const weight = mode === 'moving' ? 1 : 2;
    const [width, height] = [this.canvas.clientWidth * weight, this.canvas.clientHeight * weight];
    if (!width || !height) {
      return;
    }
    if (this.rasters[mode].width !== width || this.rasters[mode].height !== height) {
      this.rasters[mode] = new Raster(width, height, weight);
    }
    const raster = this.rasters[mode];
    const share = Math.min(1, WORDS[mode] / this.scene.words);
    raster.draw(this.scene.pieces, {matrix: this.matrix(raster), lit: this.lit, dark: darkness.matches, share});
    if (this.canvas.width !== width || this.canvas.height !== height) {
      Object.assign(this.canvas, {width, height});
    }
    this.canvas.getContext('2d', {willReadFrequently: true})?.putImageData(raster.image, 0, 0);
  }

  /** @param {Partial<typeof HOME>} change  Added to the camera; `zoom` is a factor. */
  move({yaw = 0, pitch = 0, zoom = 1, x = 0, y = 0}) {
    const old = this.camera;
    const factor = Math.max(0.2, Math.min(old.zoom * zoom, 500)) / old.zoom;
    this.camera = {
      yaw: old.yaw + yaw, pitch: old.pitch + pitch, zoom: old.zoom * factor, x: old.x * factor + x, y: old.y * factor + y,
    };
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
    this.frame = requestAnimationFrame(() => {
      this.paint('moving');
      this.timer = setTimeout(() => this.paint('resting'), 150);
    });
  }

  /** @param {(node: number | undefined) => void} picked */
  listenToPointers(picked) {
    const {canvas} = this;
    /** @type {Map<number, PointerEvent>} */
    const down = new Map();
    let travelled = 0;
    canvas.addEventListener('pointerdown', event => {
      canvas.setPointerCapture(event.pointerId);
      travelled = down.size ? Infinity : 0;
      down.set(event.pointerId, event);
    });
    canvas.addEventListener('pointermove', event => {
      const last = down.get(event.pointerId);
      if (last) {
        travelled += Math.hypot(event.x - last.x, event.y - last.y);
        this.drag(last, event, [...down.values()].find(other => other !== last));
        down.set(event.pointerId, event);
      }
    });
    canvas.addEventListener('pointercancel', event => down.delete(event.pointerId));
    canvas.addEventListener('pointerup', event => {
      if (down.delete(event.pointerId) && travelled < 5 && !event.button) {
        const found = this.rasters.resting.pick(Math.round(2 * event.offsetX), Math.round(2 * event.offsetY), 40);
        picked(this.scene.occurrences[found]?.[0]);
      }
    });
    canvas.addEventListener('contextmenu', event => event.preventDefault());
    canvas.addEventListener('wheel', event => {
      event.preventDefault();
      const zoom = event.deltaY < 0 ? 1.15 : 1 / 1.15;
      const [x, y] = [event.offsetX / canvas.clientWidth, event.offsetY / canvas.clientHeight].map(at => (0.5 - at) * (zoom - 1));
      this.move({zoom, x, y});
    }, {passive: false});
  }

  /**
   * One pointer turns. Two pinch and pan, and Shift or another button pans too.
   * @param {PointerEvent} from
   * @param {PointerEvent} to
   * @param {PointerEvent | undefined} other
   */
  drag(from, to, other) {
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const [x, y] = [dx / this.canvas.clientWidth, dy / this.canvas.clientHeight];
    if (other) {
      const apart = (/** @type {PointerEvent} */ event) => Math.hypot(event.x - other.x, event.y - other.y) + 1;
      this.move({zoom: apart(to) / apart(from), x: x / 2, y: y / 2});
    } else {
      this.move(to.shiftKey || to.buttons > 1 ? {x, y} : {yaw: dx / 120, pitch: dy / 120});
    }
  }

  listenToKeys() {
    /** @type {Record<string, Partial<typeof HOME>>} */
    const moves = {
      'ArrowLeft': {yaw: -0.15}, 'ArrowRight': {yaw: 0.15}, 'ArrowUp': {pitch: -0.15}, 'ArrowDown': {pitch: 0.15},
      '+': {zoom: 1.25}, '=': {zoom: 1.25}, '-': {zoom: 0.8}, '0': {},
    };
    const press = (/** @type {string} */ key) => {
      this.camera = key === '0' ? {...HOME} : this.camera;
      this.move(moves[key]);
    };
    this.canvas.addEventListener('keydown', event => {
      if (event.key in moves && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        press(event.key);
      }
    });
    for (const [id, key] of [['zoom-in', '+'], ['zoom-out', '-'], ['reset', '0']]) {
      byId(id).addEventListener('click', () => press(key));
    }
  }
}
