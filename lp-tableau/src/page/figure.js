// Draws the feasible region beside a section. The geometry arrives ready made from scene.rs, in a
// frame whose axes run from 0 to 1, and is projected here to the screen.
/* global plus, unit, middle, alongLine, addElement, addShape, addArrow, Labels */
/* exported Figure */

/**
 * @typedef {{ name: string, formula: string, group: number, equation: boolean, normal: Vector,
 *   outline: Vector[], face: Vector[] }} Wall
 * @typedef {{ point: Vector, place: string, feasible: boolean, tight: number[], level: Vector[],
 *   objective: string }} Stop
 * @typedef {{ axes: string[], low: Vector, high: Vector, walls: Wall[], region: Vector[],
 *   is_empty: boolean, uphill: Vector, stops: Stop[], ray: Vector | null, optimal: Vector[],
 *   corners: [string, Stop][], asked: Stop | null, better: Vector | null }} Scene
 */

/** @type {(wall: Wall) => string} */
const colourOf = (wall) => `color: var(${wall.formula ? `--c${wall.group % 6}` : "--soft"})`;
/** @type {(wall: Wall) => string} */
const statementOf = (wall) => (wall.name ? `${wall.name}: ${wall.formula}` : wall.formula);

class Figure {
  /** How a solid is turned, which is the same in every figure. */
  static view = { yaw: -2.1, pitch: 0.42 };

  /** @param {Scene} scene @param {HTMLElement} section */
  constructor(scene, section) {
    this.scene = scene;
    this.solid = scene.axes.length === 3;
    this.picture = section.dataset.picture;
    this.index = Number(section.dataset.step);
    /** @type {Stop | undefined} */
    this.stop = this.picture === "point" ? scene.asked ?? undefined : scene.stops[this.index];
    section.insertAdjacentHTML("beforeend", '<figure><svg role="img"></svg><ul></ul><figcaption></figcaption></figure>');
    const [svg, legend, words] = /** @type {Element} */ (section.lastElementChild).children;
    this.svg = /** @type {SVGElement} */ (svg);
    this.legend = legend;
    this.words = words;
    this.svg.setAttribute("aria-label", `The feasible region${this.stop ? ` and the point ${this.stop.place}` : ""}`);
    this.svg.classList.toggle("solid", this.solid);
    this.labels = new Labels(this.svg, [0, 0]);
    this.drawnAs = "";
  }

  /** Right, up, and towards the viewer. @param {Vector} vector */
  static turned([x, y, z]) {
    const { yaw, pitch } = Figure.view;
    const [across, away] = [x * Math.cos(yaw) - y * Math.sin(yaw), x * Math.sin(yaw) + y * Math.cos(yaw)];
    return [across, z * Math.cos(pitch) + away * Math.sin(pitch), z * Math.sin(pitch) - away * Math.cos(pitch)];
  }

  /** @type {(at: Vector) => Vector} */
  onScreen = (at) => {
    const MARGIN = 40, [width, height] = this.labels.size;
    if (!this.solid) return [MARGIN + at[0] * (width - 1.3 * MARGIN), height - 0.7 * MARGIN - at[1] * (height - 1.3 * MARGIN)];
    const [right, up] = Figure.turned(at.map((value) => value - 0.38));
    return [width * (0.5 + 0.64 * right), height / 2 + width * (0.05 - 0.64 * up)];
  };

  /** @param {Vector} normal */
  screenNormal(normal) {
    const across = plus(this.onScreen([-normal[1], normal[0]]), this.onScreen([0, 0]), -1);
    return unit([-across[1], across[0]]);
  }

  /** Draws at the figure's present width, so that its words keep their size. It must be visible. */
  draw() {
    const width = Math.round(Math.max(280, Math.min(520, this.svg.clientWidth)));
    const state = `${width} ${Figure.view.yaw} ${Figure.view.pitch}`;
    if (this.drawnAs === state) return;
    this.drawnAs = state;
    this.labels = new Labels(this.svg, [width, Math.round(0.94 * width)]);
    this.svg.setAttribute("viewBox", `0 0 ${this.labels.size.join(" ")}`);
    this.svg.replaceChildren();
    this.legend.replaceChildren();

    const writeTicks = this.drawAxes();
    if (!this.solid) writeTicks();
    const writeWalls = this.solid ? this.drawSolid() : this.drawFlat();
    const missing = this.drawPoints();
    writeWalls();
    if (this.solid) writeTicks();
    this.words.textContent = this.caption(missing);
    if (this.solid) addElement(this.words, "span", { class: "screen-only" }).textContent = " Drag, or press Shift and an arrow, to turn it.";
  }

  /** Round values along an axis. @param {number} axis @param {number} most */
  ticks(axis, most) {
    const [low, high] = [this.scene.low[axis], this.scene.high[axis]];
    const power = 10 ** Math.floor(Math.log10((high - low) / most));
    const gap = power * ([1, 2, 5].find((times) => (high - low) / (power * times) <= most) ?? 10);
    const tick = (/** @type {number} */ i) => Number(((Math.ceil(low / gap) + i) * gap).toPrecision(12));
    return Array.from({ length: most + 1 }, (_, i) => tick(i)).filter((value) => value <= high);
  }

  /** @returns {() => void} what writes the numbers */
  drawAxes() {
    const { low, high, axes } = this.scene, origin = [0, 0, 0];
    /** @type {(point: Vector, axis: number, value: number) => Vector} */
    const moved = (point, axis, value) => this.onScreen(point.map((old, i) => ((i === axis ? value : old) - low[i]) / (high[i] - low[i])));
    /** @type {[number, Spot][]} */
    const numbers = [];
    axes.forEach((name, axis) => {
      for (const value of this.ticks(axis, this.solid ? 4 : 8)) {
        if (this.solid && value === 0) continue;
        const at = moved(this.solid ? origin : low, axis, value);
        if (this.solid) addShape(this.svg, "polyline", [plus(at, [-2, 2]), plus(at, [2, -2])], "axis");
        else addShape(this.svg, "polyline", [at, moved(high, axis, value)], "mesh");
        numbers.push([value, { at, away: axis === axes.length - 1 ? [-1, 0] : [0, 1] }]);
      }
      const [from, to] = [low, high].map((corner) => moved(origin, axis, corner[axis]));
      addArrow(this.svg, from, to, "axis");
      this.labels.lines.push([from, to]);
      const back = unit(plus(from, to, -1));
      const spots = [0, 15, 30, 50].flatMap((gap) => Labels.around(plus(to, back, gap)));
      this.labels.write(name, [{ at: to, away: unit(plus(to, from, -1)) }, ...spots], { kind: "name" });
    });
    const spelt = (/** @type {number} */ value) => (String(value).length > 5 ? value.toExponential() : String(value)).replace("-", "−");
    return () => numbers.forEach(([value, spot]) => this.labels.write(spelt(value), [spot], { kind: "axis" }));
  }

  /** @param {Wall} wall */
  isTight(wall) {
    return this.stop?.tight.includes(this.scene.walls.indexOf(wall));
  }

  /** @param {Wall} wall */
  addToLegend(wall) {
    addElement(this.legend, "li", { style: colourOf(wall) }).textContent = statementOf(wall);
  }

  /** @returns {() => void} what writes the equations */
  drawFlat() {
    const { scene, svg, labels, stop } = this;
    if (!scene.is_empty) addShape(svg, "polygon", scene.region.map(this.onScreen), scene.region.length < 3 ? "region thin" : "region");
    for (const wall of scene.walls.filter((each) => each.outline.length > 1)) {
      const ends = wall.outline.map(this.onScreen);
      addShape(svg, "polyline", ends, this.isTight(wall) ? "wall tight" : "wall", colourOf(wall));
      labels.lines.push(ends);
      if (wall.equation || !wall.formula) continue;
      const count = Math.ceil(Math.hypot(...plus(ends[1], ends[0], -1)) / 9);
      const feet = alongLine(ends, Array.from({ length: count }, (_, i) => (i + 0.5) / count));
      const strokes = feet.map((foot) => `M${foot}L${plus(foot, this.screenNormal(wall.normal), 6)}`);
      addElement(svg, "path", { d: strokes.join(""), class: "hatch", style: colourOf(wall) });
    }
    const level = stop?.level.map(this.onScreen) ?? [];
    if (level.length > 1) {
      addShape(svg, "polyline", level, "level");
      labels.lines.push(level);
      for (const foot of alongLine(level, [0.3, 0.7])) {
        const tip = plus(foot, this.screenNormal(scene.uphill), 24);
        addArrow(svg, foot, tip, "uphill");
        labels.lines.push([foot, tip]);
      }
    }
    /** Along a line, first on the side that its normal points to. @type {(ends: Vector[], normal: Vector) => Spot[]} */
    const beside = (ends, normal) => ends.length < 2 ? [] : [1, -1].flatMap((side) => {
      const away = this.screenNormal(normal).map((value) => side * value);
      const shares = [0.8, 0.2, 0.7, 0.3, 0.9, 0.1, 0.6, 0.4, 0.5, 0.97, 0.03];
      return alongLine(ends, shares).map((foot) => ({ at: plus(foot, away, side > 0 ? 4 : 0), away }));
    });
    return () => {
      for (const wall of scene.walls.filter((each) => each.formula)) {
        const spots = beside(wall.outline.map(this.onScreen), wall.normal);
        const options = { style: colourOf(wall), crossings: 0 };
        if (labels.write(statementOf(wall), spots, options)) continue;
        if (!labels.write(wall.formula, spots, options) && wall.name) labels.write(wall.name, spots, { ...options, crossings: 1 });
        this.addToLegend(wall);
      }
      if (stop) labels.write(stop.objective, beside(level, scene.uphill));
    };
  }

  /** @returns {() => void} what writes the names */
  drawSolid() {
    const { scene, stop } = this, empty = scene.is_empty;
    const faces = scene.walls
      .map((wall) => ({ wall, corners: (empty && wall.formula ? wall.outline : wall.face).map(this.onScreen) }))
      .filter(({ corners }) => corners.length)
      .map((face) => ({ ...face, front: empty || face.wall.equation || Figure.turned(face.wall.normal)[2] > 0 }))
      .sort((a, b) => Number(a.front) - Number(b.front));
    for (const { wall, corners, front } of faces) {
      const kind = !front ? "face behind" : this.isTight(wall) ? "face tight" : "face";
      addShape(this.svg, "polygon", corners, kind, colourOf(wall));
    }
    if (stop && stop.level.length > 1) addShape(this.svg, "polygon", stop.level.map(this.onScreen), "level");
    return () => {
      for (const { wall, corners } of faces.filter((face) => face.front && face.wall.formula && face.corners.length > 2)) {
        const at = middle(corners);
        this.labels.write(wall.name || wall.formula, [{ at, away: [0, 0] }, ...Labels.around(at)], { style: colourOf(wall) });
      }
      for (const wall of scene.walls.filter((each) => each.formula)) this.addToLegend(wall);
    };
  }

  /** @param {Stop} stop @param {number} r */
  addDot(stop, r) {
    const centre = this.onScreen(stop.point);
    addElement(this.svg, "circle", { cx: centre[0], cy: centre[1], r, class: stop.feasible ? "" : "outside" });
    this.labels.taken.push({ centre, half: [r - 2, r - 2] });
    return centre;
  }

  /** @returns {string[]} the corners that the picture has no room for */
  drawPoints() {
    const { scene, svg, stop, picture } = this;
    if (picture === "corners") {
      const shown = scene.corners.filter(([, { point }]) => point.every((at) => at >= 0 && at <= 1));
      const centres = shown.map(([, corner]) => this.addDot(corner, 5.5));
      const written = shown.filter(([label], i) => this.labels.write(label, Labels.around(centres[i]), { kind: "place" }));
      return scene.corners.filter((corner) => !written.includes(corner)).map(([label]) => label);
    }
    if (!stop) return [];
    if (picture === "answer" && scene.optimal.length > 1) addShape(svg, "polygon", scene.optimal.map(this.onScreen), "optimal");
    const past = picture === "point" ? [] : scene.stops.slice(0, this.index);
    const next = picture === "point" ? scene.better : scene.stops[this.index + 1]?.point ?? scene.ray;
    const here = this.onScreen(stop.point);
    addShape(svg, "polyline", [...past, stop].map(({ point }) => this.onScreen(point)), "trail");
    if (next && Math.hypot(...plus(this.onScreen(next), here, -1)) > 12) {
      addArrow(svg, here, this.onScreen(next), picture === "path" ? "ahead" : "trail");
      this.labels.lines.push([here, this.onScreen(next)]);
    }
    for (const earlier of past) this.addDot(earlier, 4.5);
    this.labels.write(stop.place, Labels.around(this.addDot(stop, 7)), { kind: "place" });
    return [];
  }

  /** @param {string[]} missing */
  caption(missing) {
    const { scene, solid, stop, picture } = this;
    const region = scene.is_empty
      ? `No point is on the allowed side of every ${solid ? "plane" : "line"}: the region is empty.`
      : solid ? "The solid is the feasible region." : "The feasible region is green.";
    const level = `The objective is constant along the dashed ${solid ? "plane" : "line, and improves with the arrows"}.`;
    const isHollow = picture === "corners" ? scene.corners.some(([, corner]) => !corner.feasible) : stop?.feasible === false;
    return [
      region,
      stop && stop.level.length > 1 ? level : !solid && "Hatching marks the side that a constraint forbids.",
      isHollow && "A hollow point is not feasible.",
      picture === "answer" && scene.optimal.length > 1 && "All that is marked in gold is optimal.",
      missing.length && `There is no room for ${missing.join(", ")}.`,
    ].filter(Boolean).join(" ");
  }
}
