// The rating form: showing an item in it, scoring by keyboard, sliders, and fluency first.

const $ = (id) => document.getElementById(id);
const SENT_APART = ["csrfmiddlewaretoken", "assignment", "shown"];

const inputs = (question) => [...question.querySelectorAll("[name]")];
const scoreInput = (question) => inputs(question).find((input) => input.checked) ?? inputs(question)[0];

function isScored(question) {
  const input = scoreInput(question);
  return input.type === "radio" ? input.checked : input.value !== "" && input.validity.valid;
}

function paragraph({ text, lang }) {
  return Object.assign(document.createElement("p"), { textContent: text, dir: "auto" }, lang ? { lang } : {});
}

export class AnswerForm {
  onAnswer = () => {};

  constructor(form) {
    this.form = form;
    this.questions = [...form.querySelectorAll(".question")];
    this.firstQuestions = this.questions.filter((question) => !$("rest").contains(question));
    for (const element of document.querySelectorAll("#keys, #copy, [type=range]")) element.hidden = false;
    for (const slider of form.querySelectorAll("[type=range]")) {
      // A click too, since one on the very middle changes nothing.
      for (const type of ["input", "click"]) slider.addEventListener(type, () => this.#slide(slider));
    }
    form.addEventListener("input", () => this.#refresh());
    form.addEventListener("change", () => this.#reveal());
    form.addEventListener("focusin", ({ target }) => this.#mark(target.closest(".question") ?? this.current));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#submit();
    });
    // The second half of a double click would land on the next item.
    $("next").addEventListener("click", (event) => event.detail > 1 && !this.touched && event.preventDefault());
    $("copy")?.addEventListener("click", () => this.#startCorrection());
    document.addEventListener("keydown", (event) => this.#press(event) && event.preventDefault());
  }

  /** What is filled in, as a query string. */
  read() {
    const fields = [...new FormData(this.form)].filter(([name, value]) => value && !SENT_APART.includes(name));
    return new URLSearchParams(fields).toString();
  }

  show(item) {
    if (this.item) $("refusal")?.remove();
    [this.item, this.form.hidden] = [item, false];
    for (const passage of this.form.querySelectorAll("[data-passage]")) {
      const texts = item[passage.dataset.passage];
      passage.querySelector("div").replaceChildren(...texts.map(paragraph));
      const nothing = passage.querySelector(".nothing");
      if (nothing) nothing.hidden = texts.length > 0;
      else passage.hidden = !texts.length;
    }
    this.#fill(new URLSearchParams(item.fields));
    $("rest").hidden = !item.done && !this.firstQuestions.every(isScored);
    this.#refresh();
    this.touched = !item.done && Boolean(item.fields);
    this.#mark(this.questions[0]);
    scrollTo(0, 0);
    // A screen reader reads on from here. A number field takes the digits itself, but would raise a phone's keyboard.
    const first = scoreInput(this.current);
    if (first.type === "number" && matchMedia("(hover: hover)").matches) first.focus({ preventScroll: true });
    else $("heading").focus();
  }

  hide() {
    this.form.hidden = true;
  }

  #fill(fields) {
    for (const input of this.form.querySelectorAll("input[name]:not([type=hidden]), textarea")) {
      const values = fields.has(input.name) ? fields.getAll(input.name) : [""];
      if (input.matches("[type=radio], [type=checkbox]")) input.checked = values.includes(input.value);
      else input.value = values[0];
    }
    if ([...fields.keys()].some((name) => !name.startsWith("score-"))) $("more").open = true;
  }

  get #flagged() {
    return Boolean(this.form.elements.flag?.value);
  }

  #refresh() {
    this.touched = true;
    $("missing").textContent = "";
    this.form.classList.toggle("flagged", this.#flagged);
    this.form.classList.toggle("complete", this.#flagged || this.questions.every(isScored));
    for (const slider of this.form.querySelectorAll("[type=range]")) {
      const question = slider.closest(".question");
      slider.value = scoreInput(question).value;
      slider.classList.toggle("unset", !isScored(question));
    }
  }

  #slide(slider) {
    scoreInput(slider.closest(".question")).value = slider.value;
    this.#refresh();
  }

  #reveal() {
    if (this.firstQuestions.every(isScored)) $("rest").hidden = false;
  }

  #startCorrection() {
    $("correction").value ||= this.item.translation[0]?.text ?? "";
    $("correction").focus();
  }

  #submit() {
    this.#reveal();
    const missing = !this.#flagged && this.questions.find((question) => !isScored(question));
    if (!missing) return this.onAnswer(this.read());
    const input = scoreInput(missing);
    const range = input.type === "number" ? `, from ${input.min} to ${input.max}` : "";
    $("missing").textContent = `Choose a score for ${missing.dataset.name}${range}.`;
    input.focus();
  }

  #mark(question) {
    this.current = question;
    for (const each of this.questions) each.classList.toggle("current", each === question);
  }

  /** True where the key was used. */
  #press(event) {
    const { key, target } = event;
    if (this.form.hidden || event.altKey || event.isComposing) return false;
    const commandKey = event.ctrlKey || event.metaKey;
    if (target.matches("textarea")) {
      if (key === "Escape") $("next").focus();
      return key === "Enter" && commandKey && this.#enter(event);
    }
    if (commandKey) return false;
    if (key === "Enter") return !target.matches("a, summary, button:not(#next)") && this.#enter(event);
    if (key.toLowerCase() === "n") return this.#openNote();
    if (target.matches("[type=number]")) return false;
    if (key === "Backspace") return this.#stepBack(event);
    // The key's place counts too: a French layout needs Shift for its digits.
    const digit = /^\d$/.test(key) ? key : event.code.match(/^Digit(\d)$/)?.[1];
    return Boolean(digit) && (event.repeat || this.#score(digit));
  }

  #enter({ repeat, target }) {
    if (repeat) return true;
    const question = target.closest(".slider");
    if (question && isScored(question) && question !== this.questions.at(-1)) this.#moveOn(question);
    else this.#submit();
    return true;
  }

  #score(digit) {
    const choices = inputs(this.current);
    if (choices[0].type === "number") {
      // The key goes on into the field.
      choices[0].focus();
      choices[0].select();
      return false;
    }
    const point = (value) => choices.find((input) => input.value === value);
    const chosen = point(digit) ?? (digit === "0" && point("10"));
    if (!chosen) return false;
    chosen.click();
    this.#moveOn(chosen.closest(".question"));
    return true;
  }

  /** After the last criterion, Enter goes on and a further digit starts again from the first. */
  #moveOn(question) {
    this.#reveal();
    const following = this.questions[this.questions.indexOf(question) + 1];
    this.#mark(following ?? this.questions[0]);
    (following ? scoreInput(following) : $("next")).focus();
  }

  #stepBack({ repeat, target }) {
    const at = target === $("next") ? this.questions.length : this.questions.indexOf(this.current);
    if (repeat) return true;
    if (at > 0 && !$("rest").hidden) scoreInput(this.questions[at - 1]).focus();
    else if (!$("back").hidden) $("back").click();
    return true;
  }

  #openNote() {
    if ($("rest").hidden) return false;
    $("more").open = true;
    $("note").focus();
    return true;
  }
}
