// Masses for saved output that has no totals, which is that of the plain command. They are worked out as the
// program does it for --bom, and a test holds the two to each other. Nothing here touches the page.
'use strict';
/* exported addUpMass */

/**
 * @param {number | null | undefined} a
 * @param {number | null | undefined} b
 * @returns {number} NaN stands for an unknown number.
 */
function product(a, b) {
  return (a ?? NaN) * (b ?? NaN);
}

/**
 * @param {Json} component
 * @param {Part | undefined} part
 */
function massOfComponent({bulk, quantity, si}, part) {
  if (!part) {
    return NaN;
  }
  if (!bulk) {
    return product(quantity, part.mass);
  }
  return si?.unit === 'kg' ? si.value : si?.unit === 'm^3' ? product(si.value, part.definition.summary.density_kg_m3) : NaN;
}

/**
 * The part's components must have their masses already.
 * @param {Part} part
 * @param {Map<unknown, Part>} byRef
 * @returns {number | null}
 */
function addUpMass({definition, children}, byRef) {
  const {components, summary} = definition;
  const canBeAdded = children.length > 0 && !definition.has_own_bodies && !children.some(usage => usage.closesCycle);
  const sum = components.reduce((/** @type {number} */ mass, /** @type {Json} */ component) =>
    mass + massOfComponent(component, byRef.get(component.definition)), canBeAdded ? 0 : NaN);
  return [summary.mass_kg, sum, product(summary.volume_m3, summary.density_kg_m3)].find(Number.isFinite) ?? null;
}
