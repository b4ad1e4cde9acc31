// The sentences round the one on show: the rest of its document, or its neighbours.
import { paragraph } from "./form.js";
import { $, drafts, element, page } from "./page.js";

/** The form stands in the place of its sentence. The others are plain text, so a long document costs little. */
export class DocumentView {
  #shown = new Map(); // by row

  constructor(container, form, onChoose) {
    Object.assign(this, { container, form, onChoose });
    for (const rendered of container.querySelectorAll(":scope > .sentence")) rendered.remove();
  }

  show(screen, current) {
    const rows = screen.length > 1 ? screen : [];
    this.container.classList.toggle("document", rows.length > 0);
    if (rows.length !== this.#shown.size || !rows.every((row) => this.#shown.has(row))) {
      for (const sentence of this.#shown.values()) sentence.remove();
      this.#shown = new Map(rows.map((row) => [row, this.#sentence(row)]));
      this.container.append(...this.#shown.values());
    }
    const withDrafts = new Set(rows.length ? drafts.entries().map(([key]) => Number(key)) : []);
    for (const [row, sentence] of this.#shown) {
      sentence.hidden = row === current;
      const content = JSON.stringify([row.saved, withDrafts.has(row.key)]);
      if (sentence.content !== content) this.#fill(sentence, row, withDrafts.has(row.key));
      sentence.content = content;
    }
    // Moving the form would take the focus out of it.
    const place = this.#shown.get(current);
    if (place && place.previousElementSibling !== this.form.form) place.before(this.form.form);
  }

  /** With the sentence before it in view. */
  scrollToForm() {
    if (this.form.form.previousElementSibling) this.form.form.scrollIntoView({ block: "start" });
    else scrollTo(0, 0);
  }

  #sentence(row) {
    const onclick = (event) => {
      event.preventDefault();
      if (getSelection().isCollapsed || event.target.closest("a")) this.onChoose(row);
    };
    return element("div", { className: "sentence", onclick });
  }

  #fill(sentence, row, hasDraft) {
    const [first] = row.items;
    const sources = row.done || !this.form.asksFirst ? first.source.map(paragraph) : [];
    const outputs = row.items.map((item) => {
      const [target] = item.translation.map(paragraph);
      const summary = this.#summary(item, { target, source: row.items.length === 1 && sources[0] });
      return element("div", {}, target ?? "", summary && element("p", { className: "muted" }, summary));
    });
    const action = row.done ? "Change" : "Rate";
    const link = element("a", { href: page.home ? `${page.home}${row.position}/` : "" }, hasDraft ? "Not saved yet" : action);
    link.prepend(element("span", { className: "unseen" }, `${row.title}: `));
    sentence.classList.toggle("done", row.done);
    sentence.replaceChildren(element("div", { translate: false }, ...sources), element("div", { className: "outputs", translate: false }, ...outputs), link);
  }

  #summary(item, paragraphs) {
    const fields = new URLSearchParams(item.saved ?? "");
    if (fields.get("flag")) return `bad ${fields.get("flag")}`;
    const { questions } = this.form.questions[0].column;
    return questions.map((question) => question.summary(fields, paragraphs)).filter(Boolean).join(", ");
  }
}

export function offerNeighbours({ key, position, items }) {
  const details = $("neighbours");
  const holder = details.lastElementChild;
  const load = async () => {
    if (!details.open || details.hidden) return;
    holder.textContent = "Loading…";
    const html = await fetch(`${page.home}${position}/neighbours/?of=${key}`).then((response) => response.text(), () => "");
    const sentences = new DOMParser().parseFromString(html, "text/html").getElementById("sentences");
    if (details.ontoggle === load) holder.replaceChildren(sentences ?? "They need a connection. Close this and open it again to retry.");
  };
  details.hidden = !items[0].neighbours;
  details.ontoggle = load;
  load();
}
