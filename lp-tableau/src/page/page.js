// Steps through the sections of the page, and runs the practice mode.
/* global Figure, fitTable */

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const sections = [...document.querySelectorAll("section")];
const modes = document.body.classList;
/** @type {Scene | null} */
const scene = JSON.parse(byId("scene").textContent ?? "null");
/** @type {Map<HTMLElement, Figure>} */
const figures = new Map();
let current = 0;

const stops = sections.map((section, index) => {
  const stop = document.createElement("button");
  stop.textContent = section.dataset.stop ?? "";
  stop.title = section.querySelector("h2")?.textContent ?? "";
  stop.addEventListener("click", () => show(index));
  byId("stops").append(stop);
  return stop;
});

/** @param {HTMLElement} section */
function drawFigure(section) {
  if (scene && section.dataset.picture !== "none" && !figures.has(section)) {
    const figure = new Figure(scene, section), { svg } = figure;
    figures.set(section, figure);
    svg.addEventListener("pointerdown", (event) => figure.solid && svg.setPointerCapture(event.pointerId));
    svg.addEventListener("pointermove", (event) => svg.hasPointerCapture(event.pointerId) && turn(event.movementX / 120, event.movementY / 120));
  }
  figures.get(section)?.draw();
}

const visibleSections = () => (modes.contains("stepping") ? [sections[current]] : sections);

function layOut() {
  visibleSections().forEach(drawFigure);
  for (const section of visibleSections()) section.querySelectorAll("table").forEach(fitTable);
}

/** @param {number} sideways @param {number} upwards */
function turn(sideways, upwards) {
  Figure.view.yaw += sideways;
  Figure.view.pitch = Math.max(-1.5, Math.min(1.5, Figure.view.pitch + upwards));
  visibleSections().forEach(drawFigure);
}

/** @param {number} index */
function show(index) {
  sections[current].classList.remove("current");
  stops[current].removeAttribute("aria-current");
  current = Math.max(0, Math.min(sections.length - 1, index));
  sections[current].classList.add("current");
  stops[current].setAttribute("aria-current", "step");
  // `scrollIntoView` would also scroll a notebook that holds the page.
  const [own, all] = [stops[current], byId("stops")].map((element) => element.getBoundingClientRect());
  byId("stops").scrollLeft += (own.left + own.right - all.left - all.right) / 2;
  byId("back").toggleAttribute("disabled", current === 0);
  byId("forward").toggleAttribute("disabled", current === sections.length - 1);
  byId("announcer").textContent = stops[current].title;
  if (modes.contains("stepping")) layOut();
  else sections[current].scrollIntoView();
  try {
    history.replaceState(null, "", `#${sections[current].id}`);
  } catch {
    // A sandboxed frame may not change its address; stepping works without it.
  }
}

function showAddressed() {
  show(sections.findIndex((section) => `#${section.id}` === location.hash));
}

function toggleAll() {
  byId("all").setAttribute("aria-pressed", String(!modes.toggle("stepping")));
  layOut();
  show(current);
}

/** @type {Record<string, string>} */
const FEEDBACK = {
  chosen: "Right: that is the one.",
  legal: "That is legal too, but the page follows another choice. Can you find it?",
  "no-gain": "Raising that variable would not improve the objective. Look at its sign again.",
  "no-limit": "That variable may enter, but this row puts no limit on it, so it has no ratio.",
  "not-smallest": "That variable may enter, but another row stops it sooner: this pivot would make a variable negative.",
};

const puzzles = sections.filter((section) => section.querySelector('[data-verdict="chosen"]')).map((section) => {
  const cells = [...section.querySelectorAll("td")].filter((cell) => cell.dataset.verdict);
  const feedback = document.createElement("p");
  feedback.className = "feedback";
  feedback.setAttribute("role", "status");
  cells[0].closest(".scroll")?.after(feedback);
  for (const cell of cells) {
    const answer = () => {
      const verdict = cell.dataset.verdict ?? "";
      if (!modes.contains("practice") || !section.classList.contains("unsolved")) return;
      feedback.textContent = FEEDBACK[verdict];
      feedback.classList.toggle("correct", verdict === "chosen");
      section.classList.toggle("unsolved", verdict !== "chosen");
      section.querySelectorAll("table").forEach(fitTable);
    };
    cell.addEventListener("click", answer);
    cell.addEventListener("keydown", (event) => event.key === "Enter" && answer());
  }
  return { section, cells, feedback };
});

function togglePractice() {
  const on = modes.toggle("practice");
  byId("practice").setAttribute("aria-pressed", String(on));
  for (const { section, cells, feedback } of puzzles) {
    // The revised method has only its reduced costs to choose from, and no marked row among them.
    const isPricing = !cells[0].closest("table")?.querySelector(".leaving");
    section.classList.add("unsolved");
    feedback.classList.remove("correct");
    feedback.textContent = `Your turn: click the ${isPricing ? "reduced cost of the variable that enters" : "entry to pivot on"}.`;
    for (const cell of cells) cell.tabIndex = on ? 0 : -1;
  }
  layOut();
}

/** @type {Record<string, () => void>} */
const KEYS = {
  ArrowRight: () => show(current + 1),
  ArrowLeft: () => show(current - 1),
  Home: () => show(0),
  End: () => show(sections.length - 1),
  a: toggleAll,
  p: togglePractice,
};
/** @type {Record<string, Vector>} */
const TURNS = { ArrowLeft: [-0.15, 0], ArrowRight: [0.15, 0], ArrowUp: [0, -0.15], ArrowDown: [0, 0.15] };

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.shiftKey && TURNS[event.key]) turn(TURNS[event.key][0], TURNS[event.key][1]);
  else if (KEYS[event.key]) KEYS[event.key]();
  else return;
  event.preventDefault();
});
byId("back").addEventListener("click", KEYS.ArrowLeft);
byId("forward").addEventListener("click", KEYS.ArrowRight);
byId("all").addEventListener("click", toggleAll);
byId("practice").addEventListener("click", togglePractice);
byId("practice").hidden = puzzles.length === 0;
addEventListener("hashchange", showAddressed);
addEventListener("resize", layOut);

// Paper cannot scroll, so a wide table is shrunk to the printed width.
addEventListener("beforeprint", () => {
  const PAPER = 900, BESIDE_FIGURE = 580;
  const stepping = modes.contains("stepping");
  modes.remove("stepping");
  for (const section of sections) {
    drawFigure(section);
    for (const table of section.querySelectorAll("table")) {
      table.style.setProperty("--fit", String(Math.min(1, PAPER / table.offsetWidth)));
      if (table.offsetWidth > BESIDE_FIGURE) section.classList.add("wide");
    }
  }
  modes.toggle("stepping", stepping);
});

for (const control of document.querySelectorAll("nav, footer")) control.removeAttribute("hidden");
modes.add("stepping");
showAddressed();
