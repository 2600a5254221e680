// Joins the editor, the choices, the solver and the answer.
/* global byId, field, Solver, Editor, Answer, writeLink, readLink, EXAMPLES */

const HINT = "Click an entry of a tableau to pivot there.";
/** Work that ends sooner than this does not flash a message. */
const QUIET_MS = 250;
/** Browsers limit how often the address may change, and how long it may be. */
const LINK_DELAY_MS = 300, MOST_LINKED = 200_000;
/** @type {Record<string, string>} */
const FIRST_SECTIONS = { corners: "step-corners", dual: "step-dual", point: "step-point", ranging: "step-right-sides" };
/** @type {Record<string, string>} */
const ENDINGS = { html: "html", latex: "tex", markdown: "md", json: "json" };

/** The user's own pivots, after the paths that undoing goes back to. @type {Pivot[][]} */
let paths = [[]];
/** @type {View} */
let view = { section: "step-1" };
/** @type {Solved | null} */
let report = null;
let linkTimer = 0, busyTimer = 0, isSeedTyped = false;

const path = () => paths[paths.length - 1];
const say = (/** @type {string} */ words) => (byId("status").textContent = words);
const solver = new Solver((iterations) => byId("cancel").hidden || say(`Solving: ${iterations.toLocaleString()} iterations so far`));
const editor = new Editor(startOver);
const answer = new Answer({
  onView(seen) {
    view = seen;
    updateLink();
  },
  onPivot: takePivot,
});

/** @param {Pivot[]} pivots @returns {Ask} */
function question(pivots, format = "html") {
  const [method, rule, style, lesson, point] = ["method", "rule", "style", "lesson", "point"].map((id) => field(id).value);
  const choices = { method, rule, style, lesson, point, pivots, format, title: "The simplex method" };
  return { ask: "answer", choices, relax: field("relax").checked, floats: field("floats").checked };
}

const isLinkable = () => !editor.file && editor.area.value.length <= MOST_LINKED;
const currentLink = () => writeLink(isLinkable() ? editor.area.value : null, path(), view);

/** @param {boolean} isKept whether the browser's Back button is to return to it */
function setAddress(isKept) {
  try {
    history.replaceState(null, "", currentLink());
    if (isKept) history.pushState(null, "");
  } catch {
    // A sandboxed frame may not change its address.
  }
}

function updateLink() {
  clearTimeout(linkTimer);
  linkTimer = setTimeout(() => setAddress(false), LINK_DELAY_MS);
}

/** @param {string} id @param {boolean} isShown */
function offer(id, isShown) {
  field(id).closest("label")?.toggleAttribute("hidden", !isShown);
}

/** @param {boolean} isBusy */
function setBusy(isBusy) {
  clearTimeout(busyTimer);
  byId("work").setAttribute("aria-busy", String(isBusy));
  byId("cancel").hidden = true;
  if (!isBusy) return;
  busyTimer = setTimeout(() => {
    byId("cancel").hidden = false;
    answer.setStale(true);
    offer("floats", true);
    offerTools("none");
    say("Solving…");
  }, QUIET_MS);
}

/** The reply, or null if another request or Cancel came first. @param {Ask} ask */
async function request(ask, model = editor.model) {
  setBusy(true);
  const reply = await solver.request(ask, model);
  if (reply) setBusy(false);
  return reply;
}

/** @param {"lesson" | "report" | "none"} shown */
function offerTools(shown) {
  byId("undo").toggleAttribute("disabled", paths.length < 2);
  for (const button of byId("saving").querySelectorAll("button")) {
    button.hidden = (button.dataset.format === "json") !== (shown === "report");
    button.disabled = shown === "none";
  }
  say(shown === "lesson" ? HINT : "");
  updateLink();
}

/** @param {Reply} reply */
function show(reply, section = view.section) {
  report = reply.report ?? null;
  offer("relax", reply.has_integers ?? false);
  offer("floats", report !== null || field("floats").checked);
  const refusal = { is_error: false, message: `a pivot of this link is not legal, so the rule takes over: ${reply.refusal}` };
  editor.showNotes(reply.refusal ? [...reply.notes, refusal] : reply.notes);
  const before = view.section;
  if (reply.text) answer.showLesson(reply.text, { ...view, section }, [before, "step-answer"]);
  else if (report) answer.showReport(report);
  else answer.setStale(true);
  // A half-typed problem may lack the section that the whole one will have again.
  if (section === before) view.section = before;
  offerTools(reply.text ? "lesson" : report ? "report" : "none");
}

async function update(section = view.section) {
  offer("point", field("lesson").value === "point");
  const isEmpty = !editor.file && !editor.area.value.trim();
  const reply = await request(question(path()));
  if (reply) show(isEmpty ? { notes: [] } : reply, section);
}

/** The user's pivots were for another problem or method. */
function startOver(section = view.section) {
  paths = [[]];
  return update(section);
}

/** @param {Pivot} pivot */
async function takePivot(pivot) {
  const [step] = pivot, pivots = [...path().filter((own) => own[0] < step), pivot];
  const reply = await request(question(pivots));
  if (!reply) return;
  if (reply.refusal) {
    answer.setStale(false);
    answer.refuse(step, reply.refusal);
    return offerTools("lesson");
  }
  paths.push(pivots);
  // With only the column chosen, its ratio test is still to be seen.
  show(reply, `step-${step + (pivot[2] === null ? 1 : 2)}`);
}

function undo() {
  const undone = paths.length > 1 ? paths.pop() : undefined;
  if (undone) update(`step-${undone[undone.length - 1][0] + 1}`).then(() => paths.length > 1 || answer.focus());
}

/** Puts another problem in the editor. @param {string | { name: string, bytes: ArrayBuffer }} model */
function load(model, example = "") {
  if (isLinkable()) setAddress(true);
  if (typeof model === "string") editor.setText(model);
  else editor.setFile(model.name, model.bytes);
  field("example").value = example;
  field("point").value = "";
  return startOver("step-1");
}

/** @param {File | undefined} file */
async function openFile(file) {
  if (!file) return;
  if (!file.size) return editor.showNotes([{ is_error: true, message: `${file.name} is empty` }]);
  let bytes;
  try {
    bytes = await file.arrayBuffer();
  } catch (error) {
    return editor.showNotes([{ is_error: true, message: `cannot read ${file.name}: ${error}` }]);
  }
  const reply = await request({ ask: "text" }, bytes);
  if (reply) return load(reply.text ?? { name: file.name, bytes });
}

async function makeExercise() {
  if (!isSeedTyped || !field("seed").value) field("seed").value = String(Math.floor(Math.random() * 10_000));
  const [kind, seed] = [field("kind").value, Number(field("seed").value)];
  if (!field("seed").reportValidity()) return;
  isSeedTyped = false;
  const reply = await request({ ask: "exercise", kind, seed }, "");
  if (reply?.text) load(`# Exercise ${seed}: ${kind}\n${reply.text}`);
}

/** @param {string} format */
async function save(format) {
  // What is shown is about to be replaced, and a request from here would cancel its successor.
  if (byId("work").getAttribute("aria-busy") === "true") return;
  const reply = format === "json" ? { notes: [], text: report?.result } : await request(question(path(), format));
  if (!reply) return;
  const { text } = reply;
  if (!text) return show(reply);
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  anchor.download = `${format === "json" ? "result" : "lesson"}.${ENDINGS[format]}`;
  anchor.click();
  // The download has the data long before this.
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
  answer.setStale(false);
  offerTools(report ? "report" : "lesson");
  say(`Saved as ${anchor.download}.`);
}

async function copyLink() {
  if (!isLinkable()) return say("This model is too long for a link.");
  try {
    await navigator.clipboard.writeText(new URL(currentLink(), location.href).href);
    say("The link is copied. It holds the problem and your choices.");
  } catch {
    say("Copy the link from the address bar. It holds the problem and your choices.");
  }
}

function followLink() {
  const { problem, pivots, seen } = readLink(location.hash);
  view = seen;
  field("example").value = "";
  clearTimeout(linkTimer);
  editor.setText(problem ?? Object.values(EXAMPLES)[0]);
  const own = problem === null ? [] : pivots;
  paths = [[], ...own.map((_, index) => own.slice(0, index + 1))];
  update();
}

/** @type {(id: string, event: string, act: () => unknown) => void} */
const on = (id, event, act) => byId(id).addEventListener(event, () => act());
for (const id of ["method", "rule", "relax"]) on(id, "change", startOver);
for (const id of ["style", "floats"]) on(id, "change", update);
on("lesson", "change", () => update(FIRST_SECTIONS[field("lesson").value]));
on("point", "input", () => update(view.section === "step-optimality" ? view.section : FIRST_SECTIONS.point));
on("undo", "click", undo);
on("link", "click", copyLink);
on("open", "click", () => byId("file").click());
on("file", "change", () => openFile(field("file").files?.[0]).then(() => (field("file").value = "")));
on("seed", "input", () => (isSeedTyped = true));
byId("seed").addEventListener("keydown", ({ key }) => {
  if (key !== "Enter") return;
  isSeedTyped = true;
  makeExercise();
});
on("exercise", "click", makeExercise);
on("cancel", "click", () => {
  solver.cancel();
  setBusy(false);
  offerTools("none");
  say("Cancelled. Change the problem or a choice to solve again.");
  editor.area.focus({ preventScroll: true });
});
byId("example").append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
on("example", "change", () => field("example").value && load(EXAMPLES[field("example").value], field("example").value));
on("problem", "input", () => (field("example").value = ""));
for (const button of byId("saving").querySelectorAll("button")) button.addEventListener("click", () => save(button.dataset.format ?? ""));

for (const type of ["dragover", "dragleave", "drop"]) {
  addEventListener(type, (event) => {
    const { dataTransfer } = /** @type {DragEvent} */ (event);
    if (!dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") openFile(dataTransfer.files[0]);
  });
}
addEventListener("popstate", followLink);
followLink();
