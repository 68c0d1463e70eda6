// Making elements. Text from a file only ever becomes a text node.
'use strict';
/* exported byId, element, button, pagedList, formatNumber, formatMass, formatVolume, formatSize, marked, counted, swatch */

/** @typedef {Node | string | null | undefined | false} Content */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {Content[]} contents
 */
function element(tag, className, ...contents) {
  const made = document.createElement(tag);
  made.className = className;
  for (const content of contents) {
    if (content) {
      made.append(content);
    }
  }
  return made;
}

/**
 * @param {string} className
 * @param {string} label
 * @param {() => void} act
 */
function button(className, label, act) {
  const made = /** @type {HTMLButtonElement} */ (element('button', className, label));
  made.addEventListener('click', act);
  return made;
}

/**
 * Fills `list` a page at a time, so that a long one costs no more than a short one.
 * @template T
 * @param {HTMLElement} list
 * @param {T[]} items
 * @param {(item: T) => HTMLElement} render
 * @param {number} from
 */
function pagedList(list, items, render, from = 0) {
  const end = from + 100;
  list.append(...items.slice(from, end).map(render));
  if (end < items.length) {
    const more = element('li', '', button('more', `${formatNumber(items.length - end)} more…`, () => {
      more.remove();
      pagedList(list, items, render, end);
    }));
    list.append(more);
  }
  return list;
}

/** @param {number | null | undefined} number */
function formatNumber(number) {
  if (typeof number !== 'number') {
    return '';
  }
  if (number !== 0 && (Math.abs(number) < 1e-4 || Math.abs(number) >= 1e15)) {
    return number.toExponential(3);
  }
  return number.toLocaleString('en', Math.abs(number) >= 1e5 ? {maximumFractionDigits: 0} : {maximumSignificantDigits: 5});
}

/** @param {number | null | undefined} kg */
function formatMass(kg) {
  if (typeof kg !== 'number') {
    return '';
  }
  return kg < 1 ? `${formatNumber(kg * 1000)} g` : `${formatNumber(kg)} kg`;
}

/** @param {number | null | undefined} m3 */
function formatVolume(m3) {
  if (typeof m3 !== 'number') {
    return '';
  }
  return m3 < 1e-6 ? `${formatNumber(m3 * 1e9)} mm³` : m3 < 0.1 ? `${formatNumber(m3 * 1e6)} cm³` : `${formatNumber(m3)} m³`;
}

/** @param {number[] | null} metres */
function formatSize(metres) {
  const unit = metres && Math.max(...metres) >= 10 ? 'm' : 'mm';
  const sides = metres?.map(side => formatNumber(Number((unit === 'm' ? side : side * 1e3).toPrecision(4))));
  return sides ? `${sides.join(' × ')} ${unit}` : '';
}

/**
 * @param {string} text
 * @param {boolean} measured
 */
function marked(text, measured) {
  return text && measured ? `≈ ${text}` : text;
}

/** @param {string | null} color */
function swatch(color) {
  const made = element('span', color ? 'swatch' : 'swatch none');
  made.style.backgroundColor = made.title = color ?? '';
  return made;
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}
