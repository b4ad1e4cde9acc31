// Answering by keyboard, and taps that were not meant.
import { $ } from "./page.js";

const DOUBLE_TAP = { milliseconds: 400, pixels: 40 };
const MOVE_ON = ".actions > *";
const UNCOVER = ".editor .row > *"; // on a phone, the editor lies over the form

/** The second half of a double tap on Next would land on whatever the next item has in that place. */
export function guardDoubleTaps() {
  let last = null;
  let ignoring = false;
  const guard = (event) => {
    if (event.type === "pointerdown") {
      const near = last && Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY) < DOUBLE_TAP.pixels;
      ignoring = Boolean(near) && event.timeStamp - last.timeStamp < DOUBLE_TAP.milliseconds;
      if (!ignoring) last = null;
    }
    if (ignoring) {
      event.preventDefault();
      event.stopImmediatePropagation();
      if (event.type === "click") ignoring = false;
    } else if (event.type === "pointerup" && event.target.closest(event.pointerType === "mouse" ? MOVE_ON : `${MOVE_ON}, ${UNCOVER}`)) last = event;
  };
  for (const type of ["pointerdown", "pointerup", "mousedown", "mouseup", "click"]) addEventListener(type, guard, true);
  addEventListener("keydown", () => ([last, ignoring] = [null, false]), true);
}

export function listenToKeys(form) {
  const keys = new Keys(form);
  document.addEventListener("focusin", () => (keys.edited = false));
  for (const type of ["input", "click"]) document.addEventListener(type, () => (keys.edited = true));
  document.addEventListener("keydown", (event) => keys.press(event) && event.preventDefault());
}

class Keys {
  edited = false; // whether the rater has typed in, or clicked, what has the focus

  constructor(form) {
    this.form = form;
  }

  /** True where the key was used. */
  press(event) {
    const { key = "", target } = event;
    if (event.defaultPrevented || event.altKey || event.isComposing || target.closest("#guidelines")) return false;
    if ($("screen").hidden || $("screen").inert) return key === "Enter" && event.repeat;
    const commandKey = event.ctrlKey || event.metaKey;
    if (target.matches("textarea")) {
      if (key === "Escape") $("next").focus();
      return key === "Enter" && commandKey && this.#enter(event);
    }
    if (commandKey) return false;
    if (key === "Enter") return !target.matches("a, summary, button:not(#next)") && this.#enter(event);
    if (key === "Backspace") return this.#stepBack(event);
    const letter = { n: () => this.#openNote(), m: () => this.#goToText(), g: () => $("guidelines")?.showPopover?.() };
    const action = letter[key.toLowerCase()];
    if (action) return action() ?? true;
    if (target.matches("[type=number]")) return false;
    // The key's place counts too: a French layout needs Shift for its digits.
    const digit = /^\d$/.test(key) ? key : (event.code.match(/^Digit(\d)$/)?.[1] ?? (key === "-" && key));
    return Boolean(digit) && (event.repeat || this.#answerWith(digit));
  }

  #enter({ repeat, target }) {
    if (repeat) return true;
    // Someone who has come to a tag or a flag by Tab means to choose it.
    if (target.matches(".chips input") && !target.checked && !this.edited) {
      target.click();
      return true;
    }
    const question = this.form.questionAt(target);
    const isLast = question === this.form.active.at(-1);
    if (question && !target.matches("[type=radio]") && !question.missing() && !isLast) this.#moveOn(question);
    else this.form.submit();
    return true;
  }

  #answerWith(digit) {
    const { active, current } = this.form;
    const question = active.slice(Math.max(0, active.indexOf(current))).find((each) => each.takesDigits);
    if (!question?.digit(digit)) return false;
    this.#moveOn(question);
    return true;
  }

  /** After the last question, Enter goes on and a further digit starts again from the first. */
  #moveOn(question) {
    const { active } = this.form;
    const following = active[active.indexOf(question) + 1];
    (following ?? $("next")).focus();
    this.form.mark(following ?? active[0]);
  }

  #stepBack({ repeat, target }) {
    if (target.matches("[type=number]") && this.edited && (target.value || target.validity.badInput)) return false;
    if (repeat) return true;
    const { active, current } = this.form;
    let at = active.indexOf(current);
    if (target === $("next")) at = active.length;
    if (target === this.form.form) at = 0;
    if (at > 0) active[at - 1].focus();
    else if (!$("back").hidden) $("back").click();
    return true;
  }

  #openNote() {
    if (!this.form.revealed) return;
    const [details] = (this.form.current ?? this.form.questions[0]).column.all(".more");
    details.open = true;
    details.querySelector("textarea").focus();
  }

  #goToText() {
    this.form.current?.column.questions.find((question) => question.active && question.texts)?.focus();
  }
}
