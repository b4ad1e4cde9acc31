// Errors marked in the text. They are in a hidden input, as JSON in code points.
import { Question, kinds } from "./form.js";
import { MarkableText } from "./marking.js";
import { element } from "./page.js";
import { SegmentedText } from "./text.js";

const MISSING = { side: "target", start: null, end: null };
const parse = (json) => JSON.parse(json || "[]");
let editing = null; // of several columns, one has its editor open

class Spans extends Question {
  texts = {}; // by side
  #spans = []; // in characters
  #pending = null; // the error in the editor: its stretch, the `anchor` word that was tapped, and the span that it `changes`

  constructor(fieldset, column) {
    super(fieldset, column);
    const find = (selector) => fieldset.querySelector(selector);
    [this.input, this.editor, this.category, this.none] = ["[name]", ".editor", "select", ".none"].map(find);
    this.severities = [...fieldset.querySelectorAll("[data-severity]")];
    // With no score to give, "no errors" must be said, or a slip of the finger would say it.
    this.takesDigits = Boolean(this.none);
    find(".omission").onclick = () => this.#open(MISSING);
    find(".cancel").onclick = () => this.#close(true);
    for (const button of this.severities) button.onclick = () => this.#keep(button.dataset.severity);
    for (const button of fieldset.querySelectorAll("[data-edge]")) button.onclick = () => this.#adjust(button.dataset.edge, Number(button.dataset.step));
    this.editor.onkeydown = (event) => this.#press(event);
    this.none?.addEventListener("input", () => this.#write());
  }

  get busy() {
    return Boolean(this.#pending);
  }

  contains(target) {
    return super.contains(target) || Object.values(this.texts).some(({ paragraph }) => paragraph === target);
  }

  load() {
    this.texts = {};
    for (const [side, passage] of Object.entries({ source: "source", target: "translation" })) {
      const paragraph = this.column.parts.at(-1).querySelector(`.${passage} div p`);
      if (paragraph && (side === "target" || "source" in this.fieldset.dataset)) this.texts[side] = new MarkableText(paragraph, side, this);
    }
    this.#spans = parse(this.input.value).map((span) => ({ ...span, ...this.#textOf(span)?.fromPoints(span), given: span }));
    if (this.none) this.none.checked = this.input.value === "[]";
    this.#close(false);
  }

  missing() {
    if (this.#pending) return "Say how serious the selected error is, or cancel it.";
    if (this.category && this.#spans.some((span) => !span.category)) return "Choose a category for each error.";
    return this.input.value ? "" : "Mark the errors, or choose “No errors”.";
  }

  focus() {
    const text = this.texts.target?.paragraph ?? this.fieldset.querySelector(".omission");
    (this.#pending ? this.editor : text).focus();
  }

  digit(digit) {
    if (digit !== "0" || this.#spans.length) return false;
    if (!this.none.checked) this.none.click();
    return true;
  }

  summary(fields, paragraphs) {
    if (!fields.has("spans")) return "";
    const spans = parse(fields.get("spans"));
    for (const [side, paragraph] of Object.entries(paragraphs)) {
      const own = spans.filter((span) => span.side === side && span.start !== null);
      if (!paragraph || !own.length) continue;
      const text = new SegmentedText(paragraph.textContent);
      text.draw(paragraph, own.map((span) => ({ ...text.fromPoints(span), className: this.#grade(span) })));
    }
    return `${spans.length || "no"} error${spans.length === 1 ? "" : "s"}`;
  }

  /** A tapped word is the first of an error, or else the last of the one in the editor. */
  choose({ side }, stretch, extend) {
    const anchor = extend && this.#pending?.side === side && this.#pending.anchor;
    const ends = anchor ? { start: Math.min(anchor.start, stretch.start), end: Math.max(anchor.end, stretch.end) } : stretch;
    this.#open({ changes: this.#pending?.changes, side, ...ends, anchor: extend && (anchor || stretch) });
  }

  moved({ text, selection }) {
    this.#say(selection ? text.slice(selection) : "");
    this.#draw();
  }

  #textOf(span) {
    return span.start === null ? null : this.texts[span.side]?.text;
  }

  #grade({ severity }) {
    return this.severities.find((button) => button.dataset.severity === severity)?.dataset.grade ?? "minor";
  }

  #quote(span) {
    const text = this.#textOf(span);
    if (!text) return ["Something is missing"];
    const { lang, dir } = this.texts[span.side].paragraph;
    return ["“", element("bdi", { lang, dir, translate: false }, text.slice(span)), span.side === "source" ? "” in the source" : "”"];
  }

  #say(words) {
    this.fieldset.querySelector(".spoken").textContent = words;
  }

  #open(pending) {
    if (editing && editing !== this) editing.#close(true);
    if (this.category && (!this.#pending || pending.changes !== this.#pending.changes)) this.category.value = pending.changes?.category ?? "";
    [editing, this.#pending, this.editor.hidden] = [this, pending, false];
    this.editor.querySelector(".adjust").hidden = pending.start === null;
    this.editor.querySelector(".errorlist").textContent = "";
    this.#draw();
    this.changed();
    // On a phone, a menu that is given the focus opens over the text.
    const byKey = this.category && document.activeElement?.matches(":focus-visible");
    (byKey ? this.category : this.editor).focus({ preventScroll: true });
    this.editor.scrollIntoView({ block: "nearest" });
    [...(this.texts[pending.side]?.paragraph.querySelectorAll(".selected") ?? [])].at(-1)?.scrollIntoView({ block: "nearest" });
  }

  #close(byRater) {
    const closed = this.#pending;
    [this.#pending, this.editor.hidden] = [null, true];
    if (editing === this) editing = null;
    this.#write();
    if (!byRater) return;
    this.changed();
    const text = this.texts[closed.side];
    if (closed.start !== null) text?.restAt(closed);
    (text?.paragraph ?? this.fieldset.querySelector(".omission")).focus({ preventScroll: true });
  }

  #adjust(edge, step) {
    const moved = { ...this.#pending, [edge]: this.#pending[edge] + step };
    const text = this.#textOf(this.#pending);
    if (!text || moved.start < 0 || moved.start >= moved.end || moved.end > text.length) return;
    this.#pending = moved;
    this.#say(text.slice(moved));
    this.#draw();
  }

  #keep(severity) {
    if (this.category && !this.category.value) {
      this.editor.querySelector(".errorlist").textContent = "Choose a category first.";
      return this.category.focus();
    }
    const { side, start, end, changes } = this.#pending;
    const span = { side, start, end, severity, category: this.category?.value ?? "" };
    const isTwin = (other) => start !== null && Object.keys(span).every((name) => span[name] === other[name]);
    this.#spans = [...this.#spans.filter((other) => other !== changes && !isTwin(other)), span];
    this.#say(`Marked as ${severity}.`);
    this.#close(true);
  }

  #remove(span) {
    this.#spans = this.#spans.filter((other) => other !== span);
    this.#say("Removed.");
    if (this.#pending?.changes === span) return this.#close(true);
    this.#write();
    this.changed();
    (this.#pending ? this.editor : this.fieldset.querySelector(".omission")).focus({ preventScroll: true });
  }

  #write() {
    this.#spans.sort((a, b) => b.side.localeCompare(a.side) || (a.start ?? 1e9) - (b.start ?? 1e9) || a.end - b.end);
    // A span that came with the item keeps its offsets until the rater changes it.
    const stored = this.#spans.map(({ given, ...span }) => given ?? { ...span, ...this.#textOf(span)?.toPoints(span) });
    if (this.none) {
      this.none.checked &&= !stored.length;
      this.none.parentElement.hidden = stored.length > 0;
    }
    this.input.value = stored.length || !this.none || this.none.checked ? JSON.stringify(stored) : "";
    this.fieldset.querySelector(".marked").replaceChildren(...this.#spans.map((span) => this.#listed(span)));
    this.#draw();
  }

  #listed(span) {
    const quote = this.#quote(span);
    const label = `${span.severity} ${span.category || (this.category ? "(no category)" : "")}`.trim();
    const words = element("span", {}, ...quote);
    const button = (name, onclick) => {
      const made = element("button", { type: "button", className: "secondary", onclick }, name);
      made.setAttribute("aria-label", `${name} ${words.textContent}`);
      return made;
    };
    const change = () => this.#open({ side: span.side, start: span.start, end: span.end, changes: span });
    const description = element("span", {}, element("mark", { className: this.#grade(span) }, label), " ", words);
    return element("li", {}, description, button("Change", change), button("Remove", () => this.#remove(span)));
  }

  #draw() {
    const pending = this.#pending;
    for (const { side, text, paragraph, selection } of Object.values(this.texts)) {
      const isHere = (span) => span?.side === side && span.start !== null;
      const marks = this.#spans.filter((span) => isHere(span) && span !== pending?.changes).map((span) => ({ ...span, className: this.#grade(span) }));
      const selected = selection ?? (isHere(pending) && pending);
      text.draw(paragraph, selected ? [...marks, { ...selected, className: "selected" }] : marks, true);
    }
    if (pending) this.editor.querySelector(".chosen").replaceChildren(...this.#quote(pending));
  }

  /** In the editor, keys do not reach the rest of the form. */
  #press(event) {
    const { key, code, shiftKey, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    event.stopPropagation();
    const severity = this.severities[(/^\d$/.test(key) ? key : code.match(/^Digit(\d)$/)?.[1]) - 1];
    const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
    const rightToLeft = this.texts[this.#pending.side]?.paragraph.dir === "rtl";
    if (severity) severity.click();
    else if (step) this.#adjust(shiftKey ? "start" : "end", rightToLeft ? -step : step);
    else if (key === "Escape") this.#close(true);
    else if (key === "Delete" && this.#pending.changes) this.#remove(this.#pending.changes);
    else if (key === "Enter" && !target.matches("button")) this.severities[0].focus();
    else return;
    event.preventDefault();
  }
}

kinds.spans = Spans;
