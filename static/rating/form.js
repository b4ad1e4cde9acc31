// The rating form: one sentence, with a column of questions for each of its translations.
import { splitColumns } from "./outbox.js";
import { $, element } from "./page.js";

export const kinds = {}; // each question type's script adds its class
const isChoice = (input) => input.matches("[type=radio], [type=checkbox]");
const isGiven = (input) => input.value && (input.checked || !isChoice(input));
const plainName = (input) => input.name.replace(/^\d+:/, "");

export function paragraph({ text, lang, dir }) {
  return element("p", { lang, dir }, text);
}

/** What the form needs of a question. Its value is in the named inputs of its element. */
export class Question {
  takesDigits = true;

  constructor(fieldset, column) {
    Object.assign(this, { fieldset, column });
  }

  get active() {
    return !this.fieldset.disabled && !this.fieldset.closest("#rest[hidden]");
  }

  /** In the middle of something that its inputs do not hold yet. */
  get busy() {
    return false;
  }

  contains(target) {
    return this.fieldset.contains(target);
  }

  /** What the rater must still do, or nothing. */
  missing() {}

  /** The inputs have been filled in for another item. */
  load() {}

  refresh() {}

  focus() {}

  /** True where the digit answered it. */
  digit() {}

  /** An answer in a few words, for a document's other sentences. It may draw on their paragraphs. */
  summary(fields, paragraphs) {}

  changed() {
    this.fieldset.dispatchEvent(new Event("input", { bubbles: true }));
  }
}

class Column {
  #extra = []; // what an earlier answer holds that the campaign no longer asks for

  constructor(parts, number, count) {
    Object.assign(this, { parts, number, count });
    this.label = count > 1 ? `Translation ${String.fromCharCode(65 + number)}` : "Translation";
    for (const part of parts) part.setAttribute("aria-label", this.label);
    for (const heading of this.all(".translation h2")) heading.textContent = this.label;
    for (const each of number ? this.all("[name], [id], [for]") : []) {
      for (const name of ["name", "id", "for"]) {
        if (each.hasAttribute(name)) each.setAttribute(name, `${number}:${each.getAttribute(name)}`);
      }
    }
    this.inputs = this.all("[name]").filter((input) => input.name !== "flag");
    this.questions = this.all(".question").map((fieldset) => new kinds[fieldset.dataset.kind](fieldset, this));
    const [correction] = this.all(".correction");
    this.all(".copy")[0]?.addEventListener("click", () => {
      correction.value ||= this.item.translation[0]?.text ?? "";
      correction.focus();
      correction.dispatchEvent(new Event("input", { bubbles: true }));
    });
  }

  all(selector) {
    return this.parts.flatMap((part) => [...part.querySelectorAll(selector)]);
  }

  show(item) {
    this.item = item;
    showPassages(this.all("[data-passage]"), item);
    const { lang = "", dir = "auto" } = item.translation[0] ?? item.references[0] ?? {};
    for (const correction of this.all(".correction")) Object.assign(correction, { lang, dir });
  }

  read() {
    return [...this.inputs.filter(isGiven).map((input) => [plainName(input), input.value]), ...this.#extra];
  }

  fill(fields) {
    for (const input of this.inputs) {
      const values = fields.getAll(plainName(input));
      if (isChoice(input)) input.checked = values.includes(input.value);
      else input.value = values[0] ?? "";
    }
    const isAsked = (name, value) => this.inputs.some((input) => plainName(input) === name && (name !== "errors" || input.value === value));
    this.#extra = [...fields].filter(([name, value]) => ["errors", "correction"].includes(name) && !isAsked(name, value));
    if (["note", "errors", "correction", "flag"].some((name) => fields.get(name))) this.all(".more")[0].open = true;
    for (const question of this.questions) question.load();
  }
}

function showPassages(passages, item) {
  for (const passage of passages) {
    const texts = item[passage.dataset.passage];
    passage.querySelector("div").replaceChildren(...texts.map(paragraph));
    const nothing = passage.querySelector(".nothing");
    if (nothing) nothing.hidden = texts.length > 0;
    else passage.hidden = !texts.length;
  }
}

/** Its element sends `shown` when it has new texts. */
export class AnswerForm {
  onAnswer = () => {};
  onChange = () => {};
  #columns = [];

  constructor(form) {
    this.form = form;
    this.asksFirst = Boolean($("first"));
    for (const each of form.querySelectorAll("[data-plain]")) each.remove();
    for (const each of document.querySelectorAll("[data-script]")) each.hidden = false;
    this.groups = [...form.querySelectorAll(".columns")];
    this.patterns = this.groups.map((group) => group.firstElementChild.cloneNode(true));
    form.addEventListener("input", () => {
      this.#refresh();
      this.onChange();
    });
    form.addEventListener("focusin", ({ target }) => this.mark(this.questionAt(target) ?? this.current));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.submit();
    });
  }

  get revealed() {
    return !$("rest").hidden;
  }

  get busy() {
    return this.questions.some((question) => question.busy);
  }

  /** Those that can be answered now. */
  get active() {
    return this.questions.filter((question) => question.active);
  }

  get #flag() {
    return this.form.elements.flag?.value ?? "";
  }

  questionAt(target) {
    return this.questions.find((question) => question.contains(target));
  }

  /** Each column's fields, as a query string. */
  read() {
    const flag = this.#flag ? [["flag", this.#flag]] : [];
    return this.#columns.map((column) => new URLSearchParams([...column.read(), ...flag]).toString());
  }

  /** The same, of the form as the server made it, with whatever the rater did before this script ran. */
  readRendered() {
    const given = [...this.form.querySelectorAll("input[name], textarea")].filter(isGiven);
    const fields = new URLSearchParams(given.map((input) => [input.name, input.value]));
    return Array.from(splitColumns({ assignment: 0, fields }), (column) => column?.fields ?? "");
  }

  show(items) {
    if (items.length !== this.#columns.length) this.#makeColumns(items.length);
    showPassages(this.form.querySelectorAll("#rest > .passages [data-passage]"), items[0]);
    this.#columns.forEach((column, number) => column.show(items[number]));
    this.form.dispatchEvent(new Event("shown"));
  }

  fill(fields, revealed) {
    const parsed = fields.map((each) => new URLSearchParams(each));
    this.#columns.forEach((column, number) => column.fill(parsed[number] ?? new URLSearchParams()));
    for (const input of this.form.querySelectorAll("[name=flag]")) input.checked = input.value === (parsed[0]?.get("flag") ?? "");
    if (this.#flag) this.form.querySelector("[name=flag]").closest("details").open = true;
    this.#reveal(revealed || !this.asksFirst);
  }

  /** A screen reader reads on from the form's top. A number field would raise a phone's keyboard. */
  begin() {
    this.mark(this.active.find((question) => question.takesDigits) ?? this.active[0]);
    this.form.focus({ preventScroll: true });
  }

  mark(question) {
    this.current = question;
    for (const each of this.questions) each.fieldset.classList.toggle("current", each === question);
  }

  submit() {
    const unanswered = !this.#flag && this.active.find((question) => question.missing());
    if (unanswered) {
      const { label, count } = unanswered.column;
      $("missing").textContent = (count > 1 ? `${label}: ` : "") + unanswered.missing();
      return unanswered.focus();
    }
    if (this.revealed) return this.onAnswer(this.read());
    this.#reveal(true);
    this.onChange();
    this.begin();
    $("rest").scrollIntoView({ block: "nearest" });
  }

  #makeColumns(count) {
    const numbers = [...Array(count).keys()];
    const parts = numbers.map(() => this.patterns.map((pattern) => pattern.cloneNode(true)));
    this.#columns = numbers.map((number) => new Column(parts[number], number, count));
    this.groups.forEach((group, at) => group.replaceChildren(...parts.map((own) => own[at])));
    const all = this.#columns.flatMap((column) => column.questions);
    this.questions = this.groups.flatMap((group) => all.filter((question) => group.contains(question.fieldset)));
  }

  /** What was scored on the translation alone is locked once the source is on show. */
  #reveal(revealed) {
    $("rest").hidden = !revealed;
    $("next").textContent = revealed ? "Next" : "Confirm and go on";
    for (const question of this.questions.filter(({ fieldset }) => fieldset.closest("#first"))) {
      question.fieldset.disabled = false;
      question.fieldset.disabled = revealed && !question.missing();
    }
    this.#refresh();
  }

  #refresh() {
    $("missing").textContent = "";
    for (const question of this.questions) question.refresh();
    this.form.classList.toggle("flagged", Boolean(this.#flag));
    this.form.classList.toggle("complete", Boolean(this.#flag) || !this.active.some((question) => question.missing()));
  }
}
