// The page: opening a file, and the tree, table, chart and diagnostics.
'use strict';
/* global readInputs, rollUp, massByMaterial, renderDetails */
/* global byId, element, button, pagedList, formatNumber, formatMass, counted */

const PAGE = 200;
const CHART_BARS = 12;
const collator = new Intl.Collator('en', {numeric: true});

/** @typedef {{label: string, value: (part: Part) => any, format?: (value: any) => string}} Column */
/** @type {Column[]} */
const COLUMNS = [
  {label: 'Name', value: part => part.definition.title},
  {label: 'Number', value: part => part.definition.product?.id},
  {label: 'Version', value: part => part.definition.version?.id?.trim()},
  {label: 'Kind', value: part => part.definition.kind.replace('_', ' ')},
  {label: 'Material', value: part => part.definition.summary.material},
  {label: 'Qty', value: part => part.quantity, format: formatNumber},
  {label: 'Mass each', value: part => part.mass, format: formatMass},
];

const state = {
  /** @type {Json[]} */ inputs: [],
  /** @type {Part[]} */ parts: [],
  /** @type {Map<unknown, Part>} */ byRef: new Map(),
  /** @type {Part | undefined} */ chosen: undefined,
  /** @type {Column | undefined} */ sorting: undefined,
  descending: false,
  shown: PAGE,
};
const search = /** @type {HTMLInputElement} */ (byId('search'));
const picker = /** @type {HTMLSelectElement} */ (byId('inputs'));

/**
 * Lets an element be highlighted while its part is the chosen one.
 * @param {HTMLElement} node
 * @param {Part} part
 */
function standsFor(node, part) {
  node.dataset.ref = part.definition.ref;
  node.classList.toggle('chosen', part === state.chosen);
  return node;
}

/** @param {Part | undefined} part */
function choose(part) {
  state.chosen = part;
  for (const node of document.querySelectorAll('[data-ref]')) {
    node.classList.toggle('chosen', node.getAttribute('data-ref') === String(part?.definition.ref));
  }
  const link = (/** @type {unknown} */ ref, /** @type {string} */ fallback) => {
    const target = state.byRef.get(ref);
    return target ? button('link', target.definition.title, () => choose(target)) : element('span', '', fallback);
  };
  byId('details').replaceChildren(...part ? renderDetails(part, link) : [element('p', 'note', 'This file has no products.')]);
  byId('details').scrollTop = 0;
}

/**
 * @param {Usage} usage
 * @param {{rows: number}} budget  How many rows may still be opened unasked.
 * @returns {HTMLElement}
 */
function renderNode({part, quantity, closesCycle}, budget) {
  const children = element('ul', '');
  const setOpen = (/** @type {boolean} */ open, /** @type {{rows: number}} */ allowance) => {
    toggle.textContent = open ? '▾' : '▸';
    toggle.ariaExpanded = String(open);
    children.replaceChildren();
    pagedList(children, open ? part.children : [], usage => renderNode(usage, allowance));
  };
  const toggle = button('toggle', '', () => setOpen(toggle.ariaExpanded !== 'true', {rows: 0}));
  toggle.ariaLabel = 'Components';
  toggle.disabled = closesCycle || !part.children.length;
  const open = !toggle.disabled && (part.children.length <= budget.rows || (budget.rows > 0 && !part.used));
  budget.rows -= open ? part.children.length : 0;
  setOpen(open, budget);
  return element('li', '', toggle, standsFor(button('', part.definition.title, () => choose(part)), part),
    element('span', 'note', quantity !== 1 && quantity !== null && `× ${formatNumber(quantity)}`,
      closesCycle && ' contains itself'), children);
}

/** @param {Part[]} roots */
function showTree(roots) {
  const budget = {rows: 40};
  const assembliesFirst = [...roots].sort((a, b) => Number(!a.children.length) - Number(!b.children.length));
  byId('tree').replaceChildren();
  pagedList(byId('tree'), assembliesFirst, part => renderNode({part, quantity: 1, closesCycle: false}, budget));
  return assembliesFirst[0];
}

/** @param {unknown} value */
function isEmpty(value) {
  return value === null || value === undefined || value === '';
}

/** Empty cells go last either way. */
function matchingParts() {
  const terms = search.value.toLowerCase().split(/\s+/);
  const parts = state.parts.filter(part => terms.every(term => part.words.includes(term)));
  const column = state.sorting;
  return !column ? parts : parts.sort((first, second) => {
    const [a, b] = [column.value(first), column.value(second)];
    if (isEmpty(a) || isEmpty(b)) {
      return Number(isEmpty(a)) - Number(isEmpty(b));
    }
    return (column.format ? a - b : collator.compare(a, b)) * (state.descending ? -1 : 1);
  });
}

/** @param {Column} column */
function renderHeading(column) {
  const heading = element('th', column.format ? 'number' : '', button('', column.label, () => {
    state.descending = state.sorting === column && !state.descending;
    state.sorting = column;
    showTable();
  }));
  if (state.sorting === column) {
    heading.ariaSort = state.descending ? 'descending' : 'ascending';
  }
  return heading;
}

function showTable() {
  const parts = matchingParts();
  const columns = COLUMNS.filter(column => state.parts.some(part => !isEmpty(column.value(part))));
  const rows = parts.slice(0, state.shown).map(part => {
    const row = element('tr', '', ...columns.map(column => {
      const text = column.format ? column.format(column.value(part)) : column.value(part) ?? '';
      // The button lets a keyboard choose the row; its click reaches the row's listener.
      const cell = element('td', column.format ? 'number' : '', column === columns[0] ? element('button', '', text) : text);
      cell.title = text;
      return cell;
    }));
    row.addEventListener('click', () => choose(part));
    return standsFor(row, part);
  });
  document.querySelector('#parts thead')?.replaceChildren(element('tr', '', ...columns.map(renderHeading)));
  document.querySelector('#parts tbody')?.replaceChildren(...rows);
  byId('more').hidden = rows.length === parts.length;
  const found = parts.length < state.parts.length ? `${formatNumber(parts.length)} of ` : '';
  byId('count').textContent = found + formatNumber(state.parts.length);
}

function showChart() {
  const {totals, byMass, unweighed} = massByMaterial(state.parts);
  const sum = (/** @type {[string, number][]} */ entries) => entries.reduce((all, entry) => all + entry[1], 0);
  const whole = sum(totals);
  const rest = totals.splice(CHART_BARS);
  if (rest.length) {
    totals.push([counted(rest.length, 'other material'), sum(rest)]);
  }
  byId('chart').replaceChildren(...totals.map(([material, amount]) => {
    const bar = element('div', 'bar');
    const share = whole ? 100 * amount / whole : 0;
    bar.style.width = `${share}%`;
    const figure = `${byMass ? formatMass(amount) : counted(amount, 'piece')} · ${Math.round(share)}%`;
    return element('div', '', element('p', '', element('span', '', material), element('span', 'note', figure)), bar);
  }));
  byId('chart-title').textContent = byMass ? 'Mass by material' : 'Pieces by material';
  byId('chart-note').textContent = !byMass ? 'No part has a mass, or both a volume and a density.'
    : `${formatMass(whole)} in all.${unweighed ? ` Not counted: ${counted(unweighed, 'part')} with no mass or count.` : ''}`;
}

/** @param {Json} input */
function showDiagnostics(input) {
  const list = byId('diagnostics');
  list.replaceChildren();
  pagedList(list, input.diagnostics ?? [], (/** @type {Json} */ entry) =>
    element('li', '', element('b', entry.severity === 'error' ? 'error' : 'warning', `${entry.severity} `),
      element('span', 'note', entry.file && `${entry.file} `, entry.line && `line ${entry.line} `), entry.message));
  if (!list.firstChild) {
    list.append(element('li', 'note', input.diagnostics ? 'None.' : 'Output made with --lines does not list them.'));
  }
}

/** @param {Json} input */
function showInput(input) {
  const {parts, roots} = rollUp(input.definitions);
  Object.assign(state, {parts, byRef: new Map(parts.map(part => [part.definition.ref, part])), shown: PAGE});
  search.value = '';
  const header = input.header ?? {};
  const facts = [header.originating_system, header.time_stamp, header.schemas?.[0]?.split(/[\s{]/)[0]];
  byId('title').textContent = input.source ?? (header.name?.trim() || 'standard input');
  byId('subtitle').replaceChildren(facts.filter(fact => fact?.trim()).join(' · '),
    element('b', 'error', !input.complete && ' Incomplete: something was lost in conversion.'));
  showTable();
  showChart();
  showDiagnostics(input);
  choose(showTree(roots) ?? parts[0]);
}

/** @param {File | undefined} file */
async function openFile(file) {
  if (!file) {
    return;
  }
  const text = await file.text();
  try {
    state.inputs = readInputs(text);
    picker.replaceChildren(...state.inputs.map((input, i) => new Option(input.source ?? 'standard input', String(i))));
    picker.hidden = state.inputs.length < 2;
    showInput(state.inputs[0]);
    byId('problem').hidden = byId('welcome').hidden = true;
    byId('board').hidden = false;
  } catch (error) {
    const why = text.includes('ISO-10303-21;') && !text.startsWith('{')
      ? 'it is a STEP file; convert it with stp2json first' : /** @type {Error} */ (error).message;
    byId('problem').textContent = `Cannot show ${file.name}: ${why}.`;
    byId('problem').hidden = false;
  }
}

byId('open').addEventListener('change', event => {
  const field = /** @type {HTMLInputElement} */ (event.target);
  openFile(field.files?.[0]);
  field.value = '';
});
document.addEventListener('dragover', event => event.preventDefault());
document.addEventListener('drop', event => {
  event.preventDefault();
  openFile(event.dataTransfer?.files[0]);
});
picker.addEventListener('change', () => showInput(state.inputs[Number(picker.value)]));
search.addEventListener('input', () => {
  state.shown = PAGE;
  showTable();
});
byId('more').addEventListener('click', () => {
  state.shown += PAGE;
  showTable();
});
