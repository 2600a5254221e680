// The page on its own: one lesson, whose present section stands in the address.
/* global Lesson */

const lesson = new Lesson(/** @type {HTMLElement} */ (document.querySelector(".lesson")), { section: location.hash.slice(1) }, {
  onView({ section }) {
    try {
      history.replaceState(null, "", `#${section}`);
    } catch {
      // A sandboxed frame may not change its address; stepping works without it.
    }
  },
});
addEventListener("hashchange", () => lesson.showSection(location.hash.slice(1)));
