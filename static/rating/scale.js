// A score, on points or on a slider.
import { Question, kinds } from "./form.js";

const THUMB = 28; // pixels, as in form.css
const SLOP = 8; // how far a finger may move and still be tapping
let byFinger = false; // the latest press
addEventListener("pointerdown", ({ pointerType }) => (byFinger = pointerType !== "mouse"), true);

class Scale extends Question {
  summary(fields) {
    const score = fields.get(this.fieldset.querySelector("[name]").name.replace(/^\d+:/, ""));
    return score && `${this.fieldset.dataset.name ?? "rank"} ${score}`;
  }
}

export class Points extends Scale {
  #sign = ""; // typed before the digit

  load() {
    this.#sign = "";
  }

  get choices() {
    return [...this.fieldset.querySelectorAll("label:not([hidden]) input")];
  }

  missing() {
    return this.choices.some((input) => input.checked) ? "" : `Choose a score for ${this.fieldset.dataset.name}.`;
  }

  focus() {
    (this.choices.find((input) => input.checked) ?? this.choices[0]).focus();
  }

  digit(digit) {
    const point = (value) => this.choices.find((input) => input.value === value);
    const chosen = point(this.#sign + digit) ?? (digit === "0" && point("10"));
    this.#sign = digit === "-" && point("-1") ? "-" : "";
    if (chosen) chosen.click();
    return Boolean(chosen);
  }
}

class Slider extends Scale {
  #touch = null;

  constructor(fieldset, column) {
    super(fieldset, column);
    [this.range, this.field] = fieldset.querySelectorAll("input");
    [this.lowest, this.highest] = [Number(this.range.min), Number(this.range.max)];
    // The browser moves the thumb as soon as a finger lands, even one that goes on to scroll. So a finger is followed
    // here, and the thumb's own moves are undone. A click too, since one on the very middle moves nothing.
    for (const type of ["input", "click"]) this.range.addEventListener(type, () => byFinger || this.#set(this.range.value));
    for (const type of ["down", "move", "up", "cancel"]) this.range.addEventListener(`pointer${type}`, (event) => this.#follow(type, event));
    // So that typed digits replace the score, and the wheel scrolls the page.
    for (const type of ["focus", "click"]) this.field.addEventListener(type, () => this.field.select());
    this.field.addEventListener("wheel", () => this.field.blur(), { passive: true });
    for (const tick of fieldset.querySelectorAll(".ticks span")) {
      tick.style.left = `${(100 * (tick.textContent - this.lowest)) / (this.highest - this.lowest)}%`;
    }
  }

  get #scored() {
    const score = Number(this.field.value);
    return this.field.value !== "" && Number.isInteger(score) && score >= this.lowest && score <= this.highest;
  }

  missing() {
    return this.#scored ? "" : `Choose a score for ${this.fieldset.dataset.name}, from ${this.lowest} to ${this.highest}.`;
  }

  refresh() {
    this.range.value = this.field.value;
    this.range.classList.toggle("unset", !this.#scored);
  }

  focus() {
    this.field.focus();
    this.field.select();
  }

  /** The key goes on into the field. */
  digit() {
    this.focus();
    return false;
  }

  #set(score) {
    if (this.fieldset.disabled) return;
    this.field.value = score;
    this.changed();
  }

  #follow(type, { pointerType, clientX, clientY }) {
    if (type === "down") this.#touch = pointerType === "mouse" ? null : { clientX, clientY, before: this.field.value };
    const touch = this.#touch;
    if (!touch || type === "down") return;
    const [across, down] = [Math.abs(clientX - touch.clientX), Math.abs(clientY - touch.clientY)];
    if (type === "cancel" || (!touch.dragging && down > SLOP)) {
      this.#touch = null;
      return this.#set(touch.before);
    }
    touch.dragging ||= across > SLOP && across > 2 * down;
    if (type === "up") this.#touch = null;
    if (type === "up" || touch.dragging) this.#set(this.#scoreAt(clientX));
  }

  #scoreAt(x) {
    const { left, width } = this.range.getBoundingClientRect();
    const share = Math.min(1, Math.max(0, (x - left - THUMB / 2) / (width - THUMB)));
    return Math.round(this.lowest + share * (this.highest - this.lowest));
  }
}

Object.assign(kinds, { points: Points, slider: Slider });
