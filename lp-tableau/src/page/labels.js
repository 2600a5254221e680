// Places the words of a picture. No two overlap, and each crosses as few lines as it can.
/* global plus, unit, addElement */
/* exported Labels */

/**
 * A place for a label: beside `at`, on the side that `away` points to.
 * @typedef {{ at: Vector, away: Vector }} Spot
 */
/** @typedef {{ centre: Vector, half: Vector }} Box */

class Labels {
  /** @param {Element} svg @param {Vector} size */
  constructor(svg, size) {
    this.svg = svg;
    this.size = size;
    /** What no label may cover. @type {Box[]} */
    this.taken = [];
    /** What a label should rather not cross. @type {Vector[][]} */
    this.lines = [];
  }

  /** The spots on every side of a point. @type {(at: Vector) => Spot[]} */
  static around(at) {
    const ways = [[1, -1], [1, 1], [-1, -1], [-1, 1], [0, -1], [1, 0], [0, 1], [-1, 0]];
    return [3, 14].flatMap((gap) => ways.map(unit).map((away) => ({ at: plus(at, away, gap), away })));
  }

  /** @type {(box: Box, ends: Vector[]) => boolean} */
  static crosses({ centre, half }, [from, to]) {
    const [start, end] = [plus(from, centre, -1), plus(to, centre, -1)];
    const isApart = (/** @type {number} */ i) => Math.min(start[i], end[i]) > half[i] || Math.max(start[i], end[i]) < -half[i];
    const normal = [end[1] - start[1], start[0] - end[0]];
    const reach = Math.abs(normal[0]) * half[0] + Math.abs(normal[1]) * half[1];
    return !isApart(0) && !isApart(1) && Math.abs(normal[0] * start[0] + normal[1] * start[1]) <= reach;
  }

  /** @param {Box} box */
  isFree({ centre, half }) {
    const overlaps = (/** @type {Box} */ other) => half.every((own, i) => Math.abs(centre[i] - other.centre[i]) < own + other.half[i]);
    return half.every((own, i) => centre[i] >= own && centre[i] <= this.size[i] - own) && !this.taken.some(overlaps);
  }

  /**
   * Writes at the first of the free spots that cross fewest lines, if that is at most `crossings`.
   * @param {string} words
   * @param {Spot[]} spots
   * @param {{ kind?: string, style?: string, crossings?: number }} options
   * @returns {boolean} whether there was such a spot
   */
  write(words, spots, { kind = "", style = "", crossings = Infinity } = {}) {
    const text = /** @type {SVGTextElement} */ (addElement(this.svg, "text", { class: kind, style }));
    text.textContent = words;
    const bounds = text.getBBox(), half = [bounds.width / 2 + 2, bounds.height / 2 + 1];
    /** @type {(spot: Spot) => Box} */
    const boxAt = ({ at, away }) => ({ centre: plus(at, away, 3 + Math.abs(away[0]) * half[0] + Math.abs(away[1]) * half[1]), half });
    const [best] = spots.map(boxAt).filter((box) => this.isFree(box))
      .map((box) => ({ box, count: this.lines.filter((ends) => Labels.crosses(box, ends)).length }))
      .filter(({ count }) => count <= crossings)
      .sort((a, b) => a.count - b.count);
    if (!best) {
      text.remove();
      return false;
    }
    this.taken.push(best.box);
    text.setAttribute("x", String(best.box.centre[0] - bounds.width / 2 - bounds.x));
    text.setAttribute("y", String(best.box.centre[1] - bounds.height / 2 - bounds.y));
    return true;
  }
}
