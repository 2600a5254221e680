// Fits a table to the width of the screen, so that its right side stays in sight.
/* exported fitTable */

/** A table is shrunk no further than this. */
const LEAST_ZOOM = 0.72;
/** Columns stay in place if they take at most this share of the width, and leave the rest to scroll. */
const MOST_PINNED = 0.75;

/**
 * A table a little too wide is shrunk. Beyond that, equations wrap, and the middle of a tableau
 * scrolls beneath its last columns.
 * @param {HTMLTableElement} table
 */
function fitTable(table) {
  const frame = /** @type {HTMLElement} */ (table.parentElement);
  table.style.zoom = "1";
  frame.classList.remove("wrapped", "scrolls");
  for (const cell of table.querySelectorAll(".pinned")) cell.classList.remove("pinned");
  if (frame.scrollWidth <= frame.clientWidth) return;
  const zoom = (0.98 * frame.clientWidth) / table.offsetWidth;
  if (zoom < LEAST_ZOOM && table.classList.contains("equations")) return frame.classList.add("wrapped");
  table.style.zoom = String(Math.max(LEAST_ZOOM, zoom));
  if (zoom >= LEAST_ZOOM) return;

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
