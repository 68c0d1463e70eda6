// The whole at a glance: the facts on top, and the chart of shares.
'use strict';
/* global byId, element, sharesOf, counted, marked, formatNumber, formatMass, formatVolume, formatSize */
/* exported showFacts, showChart */

const CHART_BARS = 8;

/**
 * A total is given only if every root has its share of it.
 * @param {Part[]} parts
 * @param {Part[]} roots
 */
function showFacts(parts, roots) {
  const total = (/** @type {'mass' | 'volume'} */ key, /** @type {(value: number) => string} */ format) =>
    roots.length > 0 && roots.every(root => root[key] !== null) &&
    marked(format(roots.reduce((sum, root) => sum + Number(root[key]), 0)), roots.some(root => root.measured[key]));
  const leaves = parts.filter(part => part.definition.kind === 'part' && !part.children.length);
  const pieces = leaves.reduce((sum, part) => sum + (part.quantity ?? 1), 0);
  const materials = [...new Set(leaves.map(part => part.material).filter(Boolean))];
  const facts = [
    ['Size', roots.length === 1 && marked(formatSize(roots[0].size), roots[0].measured.size)],
    ['Mass', total('mass', formatMass)],
    ['Volume', total('volume', formatVolume)],
    ['Parts', pieces > 0 && formatNumber(pieces)],
    ['Different parts', pieces !== leaves.length && formatNumber(leaves.length)],
    ['Top-level products', roots.length > 1 && formatNumber(roots.length)],
    ['Material', materials.length > 0 && (materials.length > 3 ? counted(materials.length, 'kind') : materials.join(', '))],
  ].filter(fact => fact[1]);
  byId('facts').hidden = !facts.length;
  byId('facts').replaceChildren(...facts.map(([label, value]) =>
    element('div', '', element('dt', '', label), element('dd', '', value))));
}

/** @param {Part[]} parts */
function showChart(parts) {
  const {totals, measure, by, missing} = sharesOf(parts);
  const format = measure === 'mass' ? formatMass : formatVolume;
  const sum = (/** @type {[string, number][]} */ entries) => entries.reduce((all, entry) => all + entry[1], 0);
  const whole = sum(totals);
  const rest = totals.splice(CHART_BARS);
  if (rest.length) {
    totals.push([counted(rest.length, `other ${by}`), sum(rest)]);
  }
  byId('shares').hidden = totals.length < 2;
  byId('chart').replaceChildren(...totals.map(([label, amount]) => {
    const bar = element('div', 'bar');
    bar.style.width = `${100 * amount / whole}%`;
    const figure = `${format(amount)} · ${Math.round(100 * amount / whole)}%`;
    return element('div', '', element('p', '', element('span', '', label), element('span', 'note', figure)), bar);
  }));
  byId('chart-title').textContent = `${measure === 'mass' ? 'Mass' : 'Volume'} by ${by}`;
  byId('chart-note').textContent = missing ? `Not counted: ${counted(missing, 'part')} with no ${measure} or count.` : '';
}
