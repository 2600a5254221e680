// Steps through the sections of a lesson, and runs the practice mode.
/* global Figure, fitTable */
/* exported Lesson */

/**
 * What the reader is looking at: the id of a section, and whether each mode is on.
 * @typedef {{ section: string, all?: boolean, practice?: boolean }} View
 * @typedef {{ cells: HTMLElement[], feedback: HTMLElement }} Puzzle
 */

/** @type {Record<string, string>} */
const FEEDBACK = {
  chosen: "Right: that is the one.",
  legal: "That is legal too, but the page follows another choice. Can you find it?",
  "no-gain": "Raising that variable would not improve the objective. Look at its sign again.",
  "no-limit": "That variable may enter, but this row puts no limit on it, so it has no ratio.",
  "not-smallest": "That variable may enter, but another row stops it sooner: this pivot would make a variable negative.",
};

/** @type {Record<string, Vector>} */
const TURNS = { ArrowLeft: [-0.15, 0], ArrowRight: [0.15, 0], ArrowUp: [0, -0.15], ArrowDown: [0, 0.15] };

class Lesson {
  /** @type {Map<HTMLElement, Figure>} */
  figures = new Map();
  /** Ends its listening to the whole window. */
  listening = new AbortController();
  /** The sections that have been shown, each with its puzzle if it has one. @type {Map<HTMLElement, Puzzle | null>} */
  prepared = new Map();
  current = 0;

  /**
   * @param {HTMLElement} root the element that holds the lesson, which must be in the document
   * @param {View} view
   * @param {{ onView: (view: View) => void, fill?: (section: HTMLElement) => void }} hooks `fill` is
   *   for a lesson whose sections come with their headings alone, and is called as each is first shown
   */
  constructor(root, view, { onView, fill }) {
    this.root = root;
    this.onView = onView;
    this.fill = fill;
    this.sections = [...root.querySelectorAll("section")];
    /** @type {Scene | null} */
    this.scene = JSON.parse(this.part("scene").textContent ?? "null");
    this.stops = this.sections.map((section, index) => this.addStop(section, index));
    this.part("practice").hidden = !root.querySelector("[data-puzzle]");
    for (const control of root.querySelectorAll("nav, footer")) control.removeAttribute("hidden");
    this.listen();
    root.classList.add("stepping");
    this.showSection(view.section);
    if (view.practice) this.togglePractice();
    if (view.all) this.toggleAll();
  }

  /** @param {string} id */
  part(id) {
    return /** @type {HTMLElement} */ (this.root.querySelector(`#${id}`));
  }

  /** @returns {View} */
  get view() {
    const modes = this.root.classList;
    return { section: this.sections[this.current].id, all: !modes.contains("stepping"), practice: modes.contains("practice") };
  }

  get visible() {
    return this.view.all ? this.sections : [this.sections[this.current]];
  }

  listen() {
    /** @type {Record<string, () => void>} */
    const keys = {
      ArrowRight: () => this.show(this.current + 1),
      ArrowLeft: () => this.show(this.current - 1),
      Home: () => this.show(0),
      End: () => this.show(this.sections.length - 1),
      a: () => this.toggleAll(),
      p: () => this.togglePractice(),
    };
    for (const [id, key] of [["back", "ArrowLeft"], ["forward", "ArrowRight"], ["all", "a"], ["practice", "p"]]) {
      this.part(id).addEventListener("click", keys[key]);
    }
    const { signal } = this.listening;
    document.addEventListener("keydown", (event) => {
      const isTyped = event.target instanceof Element && event.target.matches("input, select, textarea");
      if (isTyped || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.shiftKey && TURNS[event.key]) this.turn(TURNS[event.key]);
      else if (keys[event.key]) keys[event.key]();
      else return;
      event.preventDefault();
    }, { signal });
    addEventListener("resize", () => this.layOut(), { signal });
    addEventListener("beforeprint", () => this.prepareToPrint(), { signal });
  }

  /** @param {HTMLElement} section @param {number} index */
  addStop(section, index) {
    const stop = document.createElement("button");
    stop.textContent = section.dataset.stop ?? "";
    stop.title = section.querySelector("h2")?.textContent ?? "";
    stop.addEventListener("click", () => this.show(index));
    this.part("stops").append(stop);
    return stop;
  }

  /** @param {HTMLElement} section */
  prepare(section) {
    if (this.prepared.has(section)) return;
    this.fill?.(section);
    this.prepared.set(section, section.hasAttribute("data-puzzle") ? this.addPuzzle(section) : null);
    if (this.view.practice) this.pose(section);
  }

  /** Sets a section's puzzle, if it has one, as yet unsolved. @param {HTMLElement} section */
  pose(section) {
    const { cells, feedback } = this.prepared.get(section) ?? {};
    if (!cells || !feedback) return;
    // The revised method has only its reduced costs to choose from, and no marked row among them.
    const isPricing = !cells[0].closest("table")?.querySelector(".leaving");
    section.classList.add("unsolved");
    feedback.classList.remove("correct");
    feedback.textContent = `Your turn: click the ${isPricing ? "reduced cost of the variable that enters" : "entry to pivot on"}.`;
    for (const cell of cells) cell.tabIndex = this.view.practice || cell.dataset.verdict === "chosen" ? 0 : -1;
  }

  /** @param {HTMLElement} section */
  addPuzzle(section) {
    const cells = [...section.querySelectorAll("td")].filter((cell) => cell.dataset.verdict);
    const feedback = document.createElement("p");
    feedback.className = "feedback";
    feedback.setAttribute("role", "status");
    cells[0].closest(".scroll")?.after(feedback);
    for (const cell of cells) {
      const answer = (/** @type {Event} */ event) => {
        const verdict = cell.dataset.verdict ?? "";
        if (!this.view.practice || !section.classList.contains("unsolved")) return;
        // Whoever else listens to the cells then leaves this one alone.
        event.preventDefault();
        feedback.textContent = FEEDBACK[verdict];
        feedback.classList.toggle("correct", verdict === "chosen");
        section.classList.toggle("unsolved", verdict !== "chosen");
        section.querySelectorAll("table").forEach(fitTable);
      };
      cell.addEventListener("click", answer);
      cell.addEventListener("keydown", (event) => ["Enter", " "].includes(event.key) && answer(event));
    }
    return { cells, feedback };
  }

  /** @param {HTMLElement} section */
  drawFigure(section) {
    if (this.scene && section.dataset.picture !== "none" && !this.figures.has(section)) {
      const figure = new Figure(this.scene, section), { svg } = figure;
      this.figures.set(section, figure);
      svg.addEventListener("pointerdown", (event) => figure.solid && svg.setPointerCapture(event.pointerId));
      svg.addEventListener("pointermove", (event) => svg.hasPointerCapture(event.pointerId) && this.turn([event.movementX / 120, event.movementY / 120]));
    }
    this.figures.get(section)?.draw();
  }

  layOut() {
    for (const section of this.visible) this.prepare(section);
    for (const section of this.visible) this.drawFigure(section);
    for (const section of this.visible) section.querySelectorAll("table").forEach(fitTable);
  }

  /** @param {Vector} angles */
  turn([sideways, upwards]) {
    Figure.view.yaw += sideways;
    Figure.view.pitch = Math.max(-1.5, Math.min(1.5, Figure.view.pitch + upwards));
    for (const section of this.visible) this.drawFigure(section);
  }

  /** @param {string} id */
  showSection(id) {
    this.show(this.sections.findIndex((section) => section.id === id));
  }

  /** @param {number} index */
  show(index) {
    const { sections, stops } = this, focused = document.activeElement;
    sections[this.current].classList.remove("current");
    stops[this.current].removeAttribute("aria-current");
    const current = (this.current = Math.max(0, Math.min(sections.length - 1, index)));
    sections[current].classList.add("current");
    stops[current].setAttribute("aria-current", "step");
    this.part("back").toggleAttribute("disabled", current === 0);
    this.part("forward").toggleAttribute("disabled", current === sections.length - 1);
    this.part("announcer").textContent = stops[current].title;
    // What is now hidden or disabled would drop the keyboard's place.
    if (this.root.contains(focused) && focused?.matches(":disabled, .stepping section:not(.current) *")) stops[current].focus({ preventScroll: true });
    if (this.view.all) sections[current].scrollIntoView();
    else this.layOut();
    // `scrollIntoView` would also scroll a notebook that holds the page.
    const [own, all] = [stops[current], this.part("stops")].map((element) => element.getBoundingClientRect());
    this.part("stops").scrollLeft += (own.left + own.right - all.left - all.right) / 2;
    this.onView(this.view);
  }

  toggleAll() {
    this.part("all").setAttribute("aria-pressed", String(!this.root.classList.toggle("stepping")));
    this.layOut();
    this.onView(this.view);
  }

  togglePractice() {
    const on = this.root.classList.toggle("practice");
    this.part("practice").setAttribute("aria-pressed", String(on));
    for (const section of this.prepared.keys()) this.pose(section);
    this.layOut();
    this.onView(this.view);
  }

  /** Paper cannot scroll, so a wide table is shrunk to the printed width. */
  prepareToPrint() {
    const PAPER = 900, BESIDE_FIGURE = 580, { all } = this.view;
    this.root.classList.remove("stepping");
    for (const section of this.sections) {
      this.prepare(section);
      this.drawFigure(section);
      for (const table of section.querySelectorAll("table")) {
        table.style.setProperty("--fit", String(Math.min(1, PAPER / table.offsetWidth)));
        if (table.offsetWidth > BESIDE_FIGURE) section.classList.add("wide");
      }
    }
    this.root.classList.toggle("stepping", !all);
  }
}
