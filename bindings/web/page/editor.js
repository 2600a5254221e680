// The editor: its text or a file in its place, and the marks of errors and warnings.
/* global byId, field, make */
/* exported Editor */

/** A longer text is not laid out a second time for its marks. */
const MOST_MARKED = 200_000;

class Editor {
  area = field("problem");
  /** A model too long to edit. @type {{ name: string, bytes: ArrayBuffer } | null} */
  file = null;

  /** @param {() => void} onInput */
  constructor(onInput) {
    this.area.addEventListener("input", () => {
      this.leaveFile();
      byId("marks").replaceChildren();
      onInput();
    });
    this.area.addEventListener("scroll", () => (byId("marks").scrollTop = this.area.scrollTop));
    this.leaveFile();
  }

  get model() {
    return this.file?.bytes ?? this.area.value;
  }

  leaveFile() {
    this.file = null;
    this.area.placeholder = "max 3x + 4y\n2x + 4y <= 120\n2x + 2y <= 80";
  }

  /** @param {string} text */
  setText(text) {
    this.leaveFile();
    this.area.value = text;
    this.showNotes([]);
  }

  /** @param {string} name @param {ArrayBuffer} bytes */
  setFile(name, bytes) {
    this.setText("");
    this.file = { name, bytes };
    this.area.placeholder = `${name} is not shown here. Type to start another problem.`;
  }

  /** Where a place begins and ends in the text. The reader counts characters, and a string UTF-16 units. @param {number[]} place */
  span([line, column, length]) {
    const text = this.area.value;
    let start = 0;
    for (let passed = 1; passed < line; passed++) start = text.indexOf("\n", start) + 1 || text.length;
    /** @type {(from: number, characters: number) => number} */
    const after = (from, characters) => from + [...text.slice(from, from + 2 * characters)].slice(0, characters).join("").length;
    start = after(start, column - 1);
    return [start, after(start, length)];
  }

  /** @param {Note[]} notes */
  showNotes(notes) {
    byId("notes").replaceChildren(...notes.map((note) => this.item(note)));
    this.area.setAttribute("aria-invalid", String(notes.some((note) => note.is_error && note.place)));
    const text = this.area.value, pieces = [];
    const marks = notes.flatMap(({ place, is_error }) => (place && text && text.length <= MOST_MARKED ? [{ span: this.span(place), is_error }] : []));
    let done = 0;
    for (const { span: [start, end], is_error } of marks.sort((a, b) => a.span[0] - b.span[0])) {
      if (start < done) continue;
      pieces.push(text.slice(done, start), make("mark", is_error ? "error" : "", ...(end > start ? [text.slice(start, end)] : [])));
      done = end;
    }
    byId("marks").replaceChildren(...pieces, pieces.length ? `${text.slice(done)}\n` : "");
    byId("marks").scrollTop = this.area.scrollTop;
  }

  /** @param {Note} note */
  item({ is_error, message, help, place }) {
    const item = make("li", is_error ? "error" : "", `${is_error ? "Error" : "Warning"}: ${message}`, make("small", "", help ?? ""));
    if (!place) return item;
    const jump = make("button", "", `line ${place[0]}`);
    jump.toggleAttribute("disabled", this.file !== null);
    jump.addEventListener("click", () => {
      const [start, end] = this.span(place);
      this.area.setSelectionRange(start, end);
      this.area.focus();
    });
    item.prepend(jump);
    return item;
  }
}
