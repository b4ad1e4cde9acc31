// Choosing a stretch of a text: by dragging, by its first and last word, or with the arrow keys.
import { SegmentedText } from "./text.js";

const NEXT_WORD = { ArrowRight: 1, ArrowLeft: -1 };

export class MarkableText {
  cursor = null; // the numbers of the words where the keyboard's selection began, and where it is

  /** `owner` is told of a stretch by `choose(text, stretch, extend)`, and of a move of the cursor by `moved(text)`. */
  constructor(paragraph, side, owner) {
    Object.assign(this, { paragraph, side, owner, text: new SegmentedText(paragraph.textContent) });
    paragraph.tabIndex = 0;
    paragraph.classList.add("markable");
    // So that a screen reader passes the arrow keys on.
    paragraph.setAttribute("role", "application");
    paragraph.setAttribute("aria-label", `${paragraph.textContent} Arrow keys choose words, and Space marks them.`);
    // A tap sends these two as well.
    paragraph.onmousedown = (down) => down.button || document.addEventListener("mouseup", () => this.#released(down.target), { once: true });
    paragraph.onkeydown = (event) => {
      if (this.#press(event)) event.preventDefault();
    };
    paragraph.onblur = () => this.#move(null);
  }

  /** What the cursor has selected. */
  get selection() {
    if (!this.cursor) return null;
    const [first, last] = [Math.min(...this.cursor), Math.max(...this.cursor)].map((at) => this.text.words[at]);
    return { start: first.start, end: last.end };
  }

  /** Where the arrow keys go on from, after an error has been marked. */
  restAt({ end }) {
    this.rest = this.#wordAt(end - 1);
  }

  #wordAt(character) {
    const at = this.text.words.findIndex((word) => word.end > character);
    return at < 0 ? this.text.words.length - 1 : at;
  }

  #released(piece) {
    const selection = getSelection();
    const dragged = !selection.isCollapsed && this.#stretchOf(selection.getRangeAt(0));
    if (dragged) selection.removeAllRanges();
    this.cursor = null;
    if (dragged) this.owner.choose(this, dragged, false);
    else if ("at" in piece) this.owner.choose(this, this.text.words[this.#wordAt(piece.at)], true);
  }

  #stretchOf({ startContainer, startOffset, endContainer, endOffset }) {
    const unitsBefore = (node, offset) => {
      const before = new Range();
      before.setStart(this.paragraph, 0);
      before.setEnd(node, offset);
      return Math.min(before.toString().length, this.paragraph.textContent.length);
    };
    const [start, end] = [unitsBefore(startContainer, startOffset), unitsBefore(endContainer, endOffset)];
    return start < end ? this.text.fromUnits(start, end) : null;
  }

  #move(cursor) {
    if (!cursor && !this.cursor) return;
    this.cursor = cursor;
    this.owner.moved(this);
  }

  #press({ key, shiftKey, ctrlKey, metaKey, altKey }) {
    if (ctrlKey || metaKey || altKey) return false;
    const last = this.text.words.length - 1;
    if (key in NEXT_WORD || key === "Home" || key === "End") {
      const step = NEXT_WORD[key] * (this.paragraph.dir === "rtl" ? -1 : 1);
      const from = this.cursor?.[1] ?? this.rest ?? (step > 0 ? -1 : last + 1);
      const to = { Home: 0, End: last }[key] ?? Math.min(last, Math.max(0, from + step));
      this.#move([shiftKey && this.cursor ? this.cursor[0] : to, to]);
    } else if (this.cursor && (key === " " || key === "Enter")) this.owner.choose(this, this.selection, false);
    else if (this.cursor && key === "Escape") this.#move(null);
    else return key === " ";
    return true;
  }
}
