// Vectors, and the SVG shapes made of them.
/* exported plus, unit, middle, alongLine, addElement, addShape, addArrow */

/** @typedef {number[]} Vector */

/** @type {(a: Vector, b: Vector, times?: number) => Vector} */
const plus = (a, b, times = 1) => a.map((value, i) => value + times * b[i]);

/** @type {(a: Vector) => Vector} */
const unit = (a) => a.map((value) => value / (Math.hypot(...a) || 1));

/** @type {(points: Vector[]) => Vector} */
const middle = (points) => points.reduce((a, b) => plus(a, b)).map((sum) => sum / points.length);

/** @type {(ends: Vector[], shares: number[]) => Vector[]} */
const alongLine = ([from, to], shares) => shares.map((share) => plus(from, plus(to, from, -1), share));

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function addElement(parent, tag, attributes = {}) {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  parent.append(element);
  return element;
}

/** @type {(parent: Element, tag: string, points: Vector[], kind: string, style?: string) => Element} */
const addShape = (parent, tag, points, kind, style = "") =>
  addElement(parent, tag, { points: points.join(" "), class: kind, style });

/** @type {(parent: Element, from: Vector, to: Vector, kind: string) => void} */
function addArrow(parent, from, to, kind) {
  const along = unit(plus(to, from, -1)), across = [-along[1], along[0]];
  const neck = plus(to, along, -10);
  const group = addElement(parent, "g", { class: kind });
  addShape(group, "polyline", [from, neck], "");
  addShape(group, "polygon", [to, plus(neck, across, 4.5), plus(neck, across, -4.5)], "tip");
}
