// The page: opening a file, choosing a part, and the tree and diagnostics.
'use strict';
/* global readInputs, rollUp, stated, renderDetails, showFacts, showChart, Drawing, PartTable */
/* global byId, element, button, pagedList, formatNumber */

const state = {
  /** @type {Json[]} */ inputs: [],
  /** @type {Part[]} */ parts: [],
  /** @type {Map<string, Part>} */ byRef: new Map(),
  /** @type {Part | undefined} */ chosen: undefined,
  /** @type {Part | undefined} */ first: undefined,
};
const picker = /** @type {HTMLSelectElement} */ (byId('inputs'));
const table = new PartTable(standsFor);
const drawing = new Drawing(key => {
  const part = state.parts.find(each => each.definition.key === key);
  choose(part ?? state.first, Boolean(part));
});

/**
 * Makes an element choose its part, and stand out while that is the chosen one.
 * @param {HTMLElement} node
 * @param {Part} part
 */
function standsFor(node, part) {
  node.dataset.ref = part.definition.key;
  node.classList.toggle('chosen', part === state.chosen);
  node.addEventListener('click', () => choose(part));
  return node;
}

/**
 * @param {Part | undefined} part
 * @param {boolean} highlighted  In the drawing.
 */
function choose(part, highlighted = true) {
  state.chosen = part;
  for (const node of document.querySelectorAll('[data-ref]')) {
    node.classList.toggle('chosen', node.getAttribute('data-ref') === String(part?.definition.key));
  }
  const link = (/** @type {unknown} */ ref, /** @type {string} */ fallback) => {
    const target = state.byRef.get(`${ref} ${part?.definition.file}`);
    return target ? button('link', target.name, () => choose(target)) : element('span', '', fallback);
  };
  byId('details').replaceChildren(...part ? renderDetails(part, link) : [element('p', 'note', 'This file has no products.')]);
  byId('details').scrollTop = 0;
  drawing.highlight(highlighted && part?.definition.key);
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
  return element('li', '', toggle, standsFor(element('button', '', part.name), part),
    element('span', 'note', quantity !== 1 && quantity !== null && `× ${formatNumber(quantity)}`,
      closesCycle && ' contains itself'), children);
}

/** @param {Part[]} roots */
function showTree(roots) {
  const budget = {rows: 40};
  const assembliesFirst = [...roots].sort((a, b) => Number(!a.children.length) - Number(!b.children.length));
  byId('structure').hidden = !assembliesFirst[0]?.children.length;
  byId('tree').replaceChildren();
  pagedList(byId('tree'), assembliesFirst, part => renderNode({part, quantity: 1, closesCycle: false}, budget));
  return assembliesFirst[0];
}

/** @param {Json} input */
function showDiagnostics(input) {
  const list = byId('diagnostics');
  list.replaceChildren();
  pagedList(list, input.diagnostics ?? [], (/** @type {Json} */ entry) =>
    element('li', '', element('b', entry.severity === 'error' ? 'error' : 'warning', `${entry.severity} `),
      element('span', 'note', entry.file && `${entry.file} `, entry.line && `line ${entry.line} `), entry.message));
  byId('faults').hidden = !list.firstChild;
}

/** @param {Json} input */
function showUnread(input) {
  const list = byId('unread');
  list.replaceChildren();
  pagedList(list, Object.entries(input.unattached?.unread ?? {}), ([entity, count]) =>
    element('li', '', entity, element('span', 'note', ` × ${formatNumber(count)}`)));
  byId('left-out').hidden = !list.firstChild;
}

/** @param {Json} input */
function showInput(input) {
  const {parts, roots} = rollUp(input.definitions);
  Object.assign(state, {parts, byRef: new Map(parts.map(part => [`${part.definition.ref} ${part.definition.file}`, part]))});
  const header = input.header ?? {};
  const facts = [header.originating_system, header.time_stamp, header.schemas?.[0]?.split(/[\s{]/)[0]];
  document.title = byId('title').textContent = input.source?.split('/').at(-1) ?? stated(header.name) ?? 'standard input';
  byId('subtitle').replaceChildren(facts.filter(stated).join(' · '),
    element('b', 'error', !input.complete && ' Incomplete: something was lost in conversion.'));
  table.show(parts);
  showFacts(parts, roots);
  showChart(parts);
  showDiagnostics(input);
  showUnread(input);
  drawing.show(input.scene);
  choose(state.first = showTree(roots) ?? parts[0], false);
}

/** @param {string} text */
function showText(text) {
  state.inputs = readInputs(text);
  const names = state.inputs.map(input => input.source ?? 'standard input');
  const numbered = new Set(names).size < names.length;
  picker.replaceChildren(...names.map((name, i) => new Option(numbered ? `${i + 1}. ${name}` : name, String(i))));
  picker.hidden = state.inputs.length < 2;
  byId('problem').hidden = byId('welcome').hidden = true;
  byId('board').hidden = false;
  showInput(state.inputs[0]);
}

/** @param {File | undefined} file */
async function openFile(file) {
  if (!file) {
    return;
  }
  const text = await file.text();
  try {
    showText(text);
  } catch (error) {
    const why = text.includes('ISO-10303-21;') && !text.startsWith('{')
      ? `it is a STEP file; convert it with stp2json first: stp2json --html "${file.name}" > report.html`
      : /** @type {Error} */ (error).message;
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

// With --html, the page holds its own data.
if (byId('data').textContent) {
  byId('opener').hidden = true;
  showText(String(byId('data').textContent));
}
