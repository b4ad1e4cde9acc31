// The items that the page holds, and which of them is shown.

const $ = (id) => document.getElementById(id);

export class ItemQueue {
  onMove = () => {};
  destination = null; // the page to load once every answer is saved
  #items = new Map();
  #lastFetched = 0;
  #stale = false; // another tab or the instructor has changed this rater's work

  constructor(page, form, outbox, now) {
    Object.assign(this, { page, form, outbox, now, answered: page.answered });
  }

  start() {
    const { item, items } = this.page;
    const isOpen = items.some(({ assignment }) => assignment === item.assignment);
    const first = { done: !isOpen, fields: this.form.read(), ...item };
    this.#take([first, ...items]);
    this.#lastFetched = items.at(-1)?.position ?? 0;
    this.#show(first, "replaceState");
    if (this.#waitingFor(first)) this.#advance("replaceState");
  }

  /** What another page needs to start where this one is. */
  state() {
    return { item: { fields: "", done: false, ...this.item }, items: this.#open(), answered: this.answered };
  }

  wanted() {
    return { after: this.#lastFetched, count: Math.max(0, this.page.ahead - this.#open().length) };
  }

  /** False where only the server has that item. */
  showPosition(position, historyMethod) {
    const item = [...this.#items.values()].find((each) => each.position === position);
    if (item) this.#show(item, historyMethod);
    return Boolean(item);
  }

  answer(fields) {
    const { item } = this;
    $("progress").value += item.done ? 0 : 1;
    Object.assign(item, { done: true, fields });
    this.outbox.add({ assignment: item.assignment, fields, shown: this.shownAt, given: this.now() });
    if (item.practice) this.#leaveFor(`${this.#address(item.position)}feedback/`);
    else this.#advance("pushState");
  }

  received({ outcome, answered, total, items = [] }) {
    // An unchanged answer was stored by an earlier try, whose reply this page may not have had.
    const expectedRise = { stored: [1], unchanged: [0, 1] }[outcome] ?? [0];
    this.#stale ||= !expectedRise.includes(answered - this.answered) || total !== this.page.total;
    this.answered = answered;
    this.#take(items);
    this.#lastFetched = items.at(-1)?.position ?? this.#lastFetched;
    // The item on show may be answered or gone. Fetch the right one, unless that would throw work away.
    const idle = !this.destination && !this.item.done && !this.form.touched;
    if (this.#stale && idle) this.#leaveFor(this.page.home);
  }

  #take(items) {
    for (const item of items) {
      if (this.#items.has(item.assignment)) continue;
      const unsent = this.#waitingFor(item);
      this.#items.set(item.assignment, Object.assign(item, unsent && { done: true, fields: unsent.fields }));
    }
  }

  #waitingFor(item) {
    return this.outbox.entries().filter((entry) => entry.assignment === item.assignment).at(-1);
  }

  #open() {
    return [...this.#items.values()].filter((item) => !item.done).sort((a, b) => a.position - b.position);
  }

  #address(position) {
    return `${this.page.home}${position}/`;
  }

  #show(item, historyMethod) {
    if (this.item && !this.item.done) this.item.fields = this.form.read();
    [this.item, this.shownAt, this.destination] = [item, this.now(), null];
    $("heading").textContent = item.title;
    $("back").hidden = item.position === 1;
    $("back").href = this.#address(item.position - 1);
    $("waiting").hidden = $("onward").hidden = true;
    this.form.show(item);
    if (historyMethod) history[historyMethod](null, "", this.#address(item.position));
    this.onMove();
  }

  #advance(historyMethod) {
    const [next] = this.#open();
    if (next && !this.#stale) this.#show(next, historyMethod);
    else this.#leaveFor(this.page.home);
  }

  #leaveFor(destination) {
    this.destination = destination;
    this.form.hide();
    $("waiting").hidden = false;
    this.onMove();
  }
}
