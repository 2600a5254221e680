// The problem and the choices as the fragment of the page's address, which a browser sends nowhere.
// People keep such links, so a key never changes its meaning.
/* global field */
/* exported writeLink, readLink */

const LINKED_CHOICES = ["method", "rule", "style", "lesson", "point"];
const LINKED_SWITCHES = ["relax", "floats"];

/** @type {(problem: string | null, pivots: Pivot[], view: View) => string} */
function writeLink(problem, pivots, { section, all, practice }) {
  const link = new URLSearchParams(problem === null ? {} : { problem });
  for (const id of LINKED_CHOICES) if (field(id).value) link.set(id, field(id).value);
  for (const id of LINKED_SWITCHES) if (field(id).checked) link.set(id, "on");
  if (pivots.length) link.set("pivots", pivots.map((pivot) => pivot.filter((place) => place !== null).join(".")).join("_"));
  if (all) link.set("all", "on");
  if (practice) link.set("practice", "on");
  link.set("at", section.replace("step-", ""));
  return `#${link}`;
}

/**
 * Sets the choices from a fragment. One that this page does not have becomes the first.
 * @param {string} fragment
 * @returns {{ problem: string | null, pivots: Pivot[], seen: View }}
 */
function readLink(fragment) {
  const link = new URLSearchParams(fragment.slice(1));
  for (const id of LINKED_CHOICES) {
    const own = field(id);
    own.value = link.get(id) ?? "";
    if (own instanceof HTMLSelectElement && own.selectedIndex < 0) own.selectedIndex = 0;
  }
  for (const id of LINKED_SWITCHES) field(id).checked = link.has(id);
  const pivots = (link.get("pivots") ?? "").split("_").filter((pivot) => /^\d{1,6}(\.\d{1,6}){1,2}$/.test(pivot));
  return {
    problem: link.get("problem"),
    pivots: pivots.map((pivot) => pivot.split(".").map(Number)).map(([step, column, row = null]) => [step, column, row]),
    seen: { section: `step-${link.get("at") ?? 1}`, all: link.has("all"), practice: link.has("practice") },
  };
}
