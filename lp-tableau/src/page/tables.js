// Fits a table to the width of the screen, so that its right side stays in sight.
/* exported fitTable */

/** A table is shrunk no further than this. */
const LEAST_ZOOM = 0.72;
const MANY_COLUMNS = 20;
/** Columns stay in place if they take at most this share of the width, and leave the rest to scroll. */
const MOST_PINNED = 0.75;

/**
 * A table a little too wide is shrunk. Beyond that, ratios and equations wrap, and the middle of a
 * tableau scrolls beneath its last columns.
 * @param {HTMLTableElement} table
 */
function fitTable(table) {
  const frame = /** @type {HTMLElement} */ (table.parentElement);
  frame.classList.remove("tight", "wrapped", "scrolls");
  for (const cell of table.querySelectorAll(".pinned")) cell.classList.remove("pinned");
  // Each change of zoom lays the table out again, so one with many columns starts at the least.
  table.style.zoom = String(table.classList.contains("grid") && table.rows[0].cells.length > MANY_COLUMNS ? LEAST_ZOOM : 1);
  const needed = () => Math.min(1, (Number(table.style.zoom) * frame.clientWidth) / table.getBoundingClientRect().width);
  frame.classList.toggle("tight", needed() < LEAST_ZOOM && table.querySelector(".ratio") !== null && table.classList.contains("grid"));
  const zoom = needed() < 1 ? 0.98 * needed() : 1, wraps = zoom < LEAST_ZOOM && table.classList.contains("equations");
  frame.classList.toggle("wrapped", wraps);
  table.style.zoom = String(wraps ? 1 : Math.max(LEAST_ZOOM, zoom));
  if (wraps || zoom >= LEAST_ZOOM) return;

  frame.classList.add("scrolls");
  const headings = [...table.rows[0].cells];
  const [, firstPinned] = headings.filter((cell) => cell.classList.contains("barred"));
  const edge = table.getBoundingClientRect().right;
  const boxes = headings.map((cell) => cell.getBoundingClientRect());
  const pinnedWidth = firstPinned ? edge - boxes[firstPinned.cellIndex].left : Infinity;
  if (pinnedWidth > MOST_PINNED * frame.clientWidth) return;
  for (const { cells } of table.rows) {
    for (const cell of [...cells].slice(firstPinned.cellIndex)) {
      cell.classList.add("pinned");
      cell.style.right = `${(edge - boxes[cell.cellIndex].right) / LEAST_ZOOM - 1}px`;
    }
  }
  const pivot = table.closest(".practice .unsolved") ? null : table.querySelector(".pivot");
  if (pivot) frame.scrollLeft += pivot.getBoundingClientRect().right - (frame.getBoundingClientRect().right - pinnedWidth) + 8;
}
