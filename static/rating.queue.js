// The items that the page holds, and which of them is shown.

const $ = (id) => document.getElementById(id);

export class Deck {
  onMove = () => {};
  destination = null; // the page to load once every answer is saved
  #cards = new Map();
  #lastFetched = 0;
  #outOfStep = false; // another tab or the instructor has changed this rater's work

  constructor(page, form, outbox, now) {
    Object.assign(this, { page, form, outbox, now, answered: page.answered });
  }

  start() {
    const { card, cards } = this.page;
    const isOpen = cards.some(({ assignment }) => assignment === card.assignment);
    const first = { done: !isOpen, fields: this.form.read(), ...card };
    this.#take([first, ...cards]);
    this.#lastFetched = cards.at(-1)?.position ?? 0;
    this.#show(first, "replaceState");
    if (this.#waitingFor(first)) this.#advance("replaceState");
  }

  /** What another page needs to start where this one is. */
  state() {
    return { card: { fields: "", done: false, ...this.card }, cards: this.#open(), answered: this.answered };
  }

  wanted() {
    return { after: this.#lastFetched, count: Math.max(0, this.page.ahead - this.#open().length) };
  }

  /** False where only the server has that item. */
  showPosition(position, historyMethod) {
    const card = [...this.#cards.values()].find((each) => each.position === position);
    if (card) this.#show(card, historyMethod);
    return Boolean(card);
  }

  answer(fields) {
    const { card } = this;
    $("progress").value += card.done ? 0 : 1;
    Object.assign(card, { done: true, fields });
    this.outbox.add({ assignment: card.assignment, fields, shown: this.shownAt, given: this.now() });
    if (card.practice) this.#leaveFor(`${this.#address(card.position)}feedback/`);
    else this.#advance("pushState");
  }

  received({ outcome, answered, total, cards = [] }) {
    // An unchanged answer was stored by an earlier try, whose reply this page may not have had.
    const expectedRise = { stored: [1], unchanged: [0, 1] }[outcome] ?? [0];
    this.#outOfStep ||= !expectedRise.includes(answered - this.answered) || total !== this.page.total;
    this.answered = answered;
    this.#take(cards);
    this.#lastFetched = cards.at(-1)?.position ?? this.#lastFetched;
    // The item on show may be answered or gone. Fetch the right one, unless that would throw work away.
    const idle = !this.destination && !this.card.done && !this.form.touched;
    if (this.#outOfStep && idle) this.#leaveFor(this.page.home);
  }

  #take(cards) {
    for (const card of cards) {
      if (this.#cards.has(card.assignment)) continue;
      const unsent = this.#waitingFor(card);
      this.#cards.set(card.assignment, Object.assign(card, unsent && { done: true, fields: unsent.fields }));
    }
  }

  #waitingFor(card) {
    return this.outbox.entries().filter((entry) => entry.assignment === card.assignment).at(-1);
  }

  #open() {
    return [...this.#cards.values()].filter((card) => !card.done).sort((a, b) => a.position - b.position);
  }

  #address(position) {
    return `${this.page.home}${position}/`;
  }

  #show(card, historyMethod) {
    if (this.card && !this.card.done) this.card.fields = this.form.read();
    [this.card, this.shownAt, this.destination] = [card, this.now(), null];
    $("heading").textContent = card.title;
    $("back").hidden = card.position === 1;
    $("back").href = this.#address(card.position - 1);
    $("waiting").hidden = $("onward").hidden = true;
    this.form.show(card);
    if (historyMethod) history[historyMethod](null, "", this.#address(card.position));
    this.onMove();
  }

  #advance(historyMethod) {
    const [next] = this.#open();
    if (next && !this.#outOfStep) this.#show(next, historyMethod);
    else this.#leaveFor(this.page.home);
  }

  #leaveFor(destination) {
    this.destination = destination;
    this.form.hide();
    $("waiting").hidden = false;
    this.onMove();
  }
}
