// The answer: a lesson whose entries can be chosen as pivots, or the report on a large model.
/* global byId, make, Lesson, fitTable */
/* exported Answer */

/** @type {Record<string, Vector>} */
const MOVES = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

/** What follows a section's heading. A name cannot imitate its ends, since the page escapes `<`. */
const STORY = /<\/h2>\n([^]*?)<\/div>\n<\/section>/g;

class Answer {
  /** @type {Lesson | null} */
  lesson = null;
  element = byId("answer");

  /** @param {{ onView: (view: View) => void, onPivot: (pivot: Pivot) => void }} hooks */
  constructor(hooks) {
    this.hooks = hooks;
    this.element.addEventListener("click", (event) => this.choose(event));
    this.element.addEventListener("keydown", (event) => {
      if (event.key === "Enter" || event.key === " ") this.choose(event);
      else if (MOVES[event.key] && !event.shiftKey) Answer.move(event);
    });
  }

  /** @param {Event} event */
  static cellOf({ target }) {
    return target instanceof Element ? /** @type {HTMLTableCellElement | null} */ (target.closest("[data-choice]")) : null;
  }

  /** @param {Event} event */
  choose(event) {
    const cell = Answer.cellOf(event);
    if (!cell || event.defaultPrevented) return;
    event.preventDefault();
    if (cell.closest(".practice .unsolved")) return;
    const [column, row = null] = (cell.dataset.choice ?? "").split(".").map(Number);
    this.hooks.onPivot([Number(cell.closest("section")?.dataset.step), column, row]);
  }

  /** A table is one stop for the Tab key, and the arrows move within it. @param {KeyboardEvent} event */
  static move(event) {
    const cell = Answer.cellOf(event), rows = cell?.closest("table")?.rows;
    if (!cell || !rows) return;
    event.preventDefault();
    const [down, across] = MOVES[event.key];
    let [row, column] = [[...rows].findIndex((own) => own.contains(cell)), cell.cellIndex], next;
    do next = rows[(row += down)]?.cells[(column += across)];
    while (next && !next.dataset.choice);
    if (!next) return;
    [cell.tabIndex, next.tabIndex] = [-1, 0];
    next.focus();
  }

  /** @param {Node[]} nodes @param {Node[]} read */
  replace(nodes, read) {
    this.lesson?.listening.abort();
    this.lesson = null;
    this.element.replaceChildren(...nodes);
    byId("read").replaceChildren(...read);
    this.setStale(false);
  }

  /** What is shown then belongs to an earlier text, and cannot be used. @param {boolean} isStale */
  setStale(isStale) {
    for (const element of [this.element, byId("read")]) {
      element.classList.toggle("stale", isStale);
      element.inert = isStale;
    }
  }

  /**
   * @param {string} page what `simplex explain` would write, whose own scripts do not run here
   * @param {View} view
   * @param {string[]} sections those to show instead, if the lesson lacks the one of the view
   */
  showLesson(page, view, sections) {
    // Parsing every section would take longer than solving, so each waits until it is shown.
    /** @type {string[]} */
    const stories = [];
    const outline = page.replace(STORY, (_, story) => (stories.push(story), "</h2></div></section>"));
    const root = /** @type {HTMLElement} */ (new DOMParser().parseFromString(outline, "text/html").querySelector(".lesson"));
    const all = [...root.querySelectorAll("section")];
    const fill = (/** @type {HTMLElement} */ section) => {
      section.firstElementChild?.insertAdjacentHTML("beforeend", stories[all.indexOf(section)]);
      for (const table of section.querySelectorAll("table")) {
        (table.querySelector(".pivot[data-choice]") ?? table.querySelector("[data-choice]"))?.setAttribute("tabindex", "0");
      }
    };
    const hadFocus = this.element.contains(document.activeElement), { scrollX, scrollY } = window;
    this.replace([root], []);
    byId("read").innerHTML = stories[0];
    const ids = all.map(({ id }) => id);
    const section = [view.section, ...sections].find((id) => ids.includes(id)) ?? "";
    this.lesson = new Lesson(root, { ...view, section }, { ...this.hooks, fill });
    // Any sooner, this would lay out every section.
    byId("read").querySelectorAll("table").forEach(fitTable);
    // The page was short for a moment.
    scrollTo(scrollX, scrollY);
    if (hadFocus) this.focus();
  }

  /** Puts the keyboard in the present tableau, or else on its button. */
  focus() {
    const target = this.element.querySelector('.current [tabindex="0"]') ?? this.element.querySelector("[aria-current]");
    if (target instanceof HTMLElement) target.focus({ preventScroll: true });
  }

  /** @param {number} step @param {string} cause */
  refuse(step, cause) {
    const refusal = make("p", "refusal given", `Not legal: ${cause}.`);
    refusal.setAttribute("role", "alert");
    this.element.querySelector(".refusal")?.remove();
    this.element.querySelector(`[data-step="${step}"] .scroll:has([data-choice])`)?.after(refusal);
  }

  /** @param {Solved} report */
  showReport({ is_optimal, verdict, size, parts }) {
    /** @type {(rows: string[][]) => HTMLElement} */
    const table = (rows) => {
      const lines = rows.map((row, index) => make("tr", "", ...row.map((cell) => make(index ? "td" : "th", "", cell))));
      return make("div", "scroll", make("table", "grid", ...lines));
    };
    const body = parts.map((part) => (typeof part === "string" ? make("p", "", part) : table(part)));
    const answer = make("p", is_optimal ? "answer" : "answer negative", verdict);
    this.replace([make("section", "report", make("h2", "", "Answer"), answer, ...body)], [make("p", "", size)]);
  }
}
