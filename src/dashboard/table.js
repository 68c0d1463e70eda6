// The table of parts: searching, sorting, and saving it as CSV.
'use strict';
/* global byId, element, button, swatch, stated, marked, formatNumber, formatMass, formatVolume, formatSize */
/* exported PartTable */

const PAGE = 200;
const collator = new Intl.Collator('en', {numeric: true});

/**
 * @typedef {object} Column
 * @property {string} label
 * @property {string} key  In the CSV.
 * @property {(part: Part) => any} value
 * @property {(part: Part) => boolean} [isPlain]  The value tells nothing new.
 * @property {(part: Part) => string} [format]  Of a column of numbers.
 */
/** @type {Column[]} */
const COLUMNS = [
  {label: 'Name', key: 'name', value: part => part.name},
  {label: 'Number', key: 'product_id', value: part => stated(part.definition.product?.id),
    isPlain: part => part.definition.product.id === part.definition.title},
  {label: 'Version', key: 'version', value: part => stated(part.definition.version?.id)},
  {label: 'Kind', key: 'kind', value: part => part.definition.kind.replace('_', ' '),
    isPlain: part => ['part', 'assembly'].includes(part.definition.kind)},
  {label: 'Material', key: 'material', value: part => part.material},
  {label: 'Qty', key: 'quantity', value: part => part.quantity, format: part => formatNumber(part.quantity)},
  {label: 'Size', key: 'size_m', value: part => part.size, format: part => marked(formatSize(part.size), part.measured.size)},
  {label: 'Volume', key: 'volume_m3', value: part => part.volume,
    format: part => marked(formatVolume(part.volume), part.measured.volume)},
  {label: 'Mass each', key: 'mass_kg', value: part => part.mass,
    format: part => marked(formatMass(part.mass), part.measured.mass)},
];

/** @param {unknown} value */
function isEmpty(value) {
  return value === null || value === undefined || value === '';
}

/**
 * Text that starts like a formula gets an apostrophe, or a spreadsheet would run it.
 * @param {unknown} value
 */
function csvCell(value) {
  if (typeof value !== 'string') {
    return [value].flat().join(' ');
  }
  return `"${(/^([\t\r]|\s*[=+\-@])/.test(value) ? `'${value}` : value).replaceAll('"', '""')}"`;
}

class PartTable {
  /** @param {(row: HTMLElement, part: Part) => HTMLElement} makeChoosable */
  constructor(makeChoosable) {
    this.makeChoosable = makeChoosable;
    this.search = /** @type {HTMLInputElement} */ (byId('search'));
    /** @type {Part[]} */
    this.parts = [];
    /** @type {Column | undefined} */
    this.sorting = undefined;
    this.descending = false;
    this.search.addEventListener('input', () => this.render());
    byId('more').addEventListener('click', () => this.render(document.querySelectorAll('#parts tbody tr').length + PAGE));
    byId('save').addEventListener('click', () => this.save());
  }

  /** @param {Part[]} parts */
  show(parts) {
    this.parts = parts;
    this.search.value = '';
    this.search.hidden = parts.length < 2;
    byId('legend').hidden = !parts.some(part => part.measured.size || part.measured.volume || part.measured.mass);
    this.render();
  }

  /** Empty cells go last either way. A size is sorted by its diagonal. */
  matching() {
    const terms = this.search.value.toLowerCase().split(/\s+/);
    const parts = this.parts.filter(part => terms.every(term => part.words.includes(term)));
    const column = this.sorting;
    return !column ? parts : parts.sort((first, second) => {
      const [a, b] = [first, second].map(column.value).map(value => Array.isArray(value) ? Math.hypot(...value) : value);
      if (isEmpty(a) || isEmpty(b)) {
        return Number(isEmpty(a)) - Number(isEmpty(b));
      }
      return (column.format ? a - b : collator.compare(a, b)) * (this.descending ? -1 : 1);
    });
  }

  /** @param {Column} column */
  renderHeading(column) {
    const heading = element('th', column.format ? 'number' : '', button('', column.label, () => {
      this.descending = this.sorting === column && !this.descending;
      this.sorting = column;
      this.render();
    }));
    if (this.sorting === column) {
      heading.ariaSort = this.descending ? 'descending' : 'ascending';
    }
    return heading;
  }

  /** A column is left out if it tells nothing new. */
  render(most = PAGE) {
    const parts = this.matching();
    const columns = COLUMNS.filter(column => this.parts.some(part => !isEmpty(column.value(part)) && !column.isPlain?.(part)));
    const colored = this.parts.some(part => part.color);
    const rows = parts.slice(0, most).map(part => this.makeChoosable(element('tr', '', ...columns.map((column, index) => {
      const text = (column.format ?? column.value)(part) ?? '';
      // The button lets a keyboard choose the row; its click reaches the row's listener.
      const cell = element('td', column.format ? 'number' : '',
        ...index ? [text] : [colored && swatch(part.color), element('button', part.definition.kind, text)]);
      cell.title = text;
      return cell;
    })), part));
    const headings = columns.map(column => this.renderHeading(column));
    document.querySelector('#parts thead')?.replaceChildren(element('tr', '', ...headings));
    document.querySelector('#parts tbody')?.replaceChildren(...rows);
    byId('more').hidden = rows.length === parts.length;
    const found = parts.length < this.parts.length ? `${formatNumber(parts.length)} of ` : '';
    byId('count').textContent = found + formatNumber(this.parts.length);
  }

  save() {
    const rows = this.matching().map(part => [...COLUMNS.map(column => column.value(part)), part.color,
      Object.entries(part.measured).filter(entry => entry[1]).map(entry => entry[0])].map(csvCell));
    const lines = [[...COLUMNS.map(column => column.key), 'color', 'measured'], ...rows].map(row => row.join(',') + '\r\n');
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob(['\uFEFF', ...lines], {type: 'text/csv'}));
    link.download = 'parts.csv';
    link.click();
  }
}
