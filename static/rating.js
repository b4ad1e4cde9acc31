// Every rater page sends the answers that wait in this browser. The item page also shows the next item at once.
import { Outbox } from "./rating.outbox.js";
import { AnswerForm } from "./rating.form.js";

const $ = (id) => document.getElementById(id);
const page = JSON.parse($("rating").textContent);
const outbox = new Outbox(page.outbox, page.send);

// Answers are ordered by the server's clock, since a rater's devices may disagree about the time.
const clockOffset = page.now - Date.now();
const serverTime = () => Date.now() + clockOffset;

let remark = $("trouble").textContent;

function showSaving() {
  const unsaved = outbox.entries().length;
  const count = `${unsaved} ${unsaved === 1 ? "answer" : "answers"} unsaved`;
  if (unsaved) $("saving").textContent = outbox.trouble ? count : "Saving…";
  else if ($("saving").textContent) $("saving").textContent = remark ? "" : "Saved";
  const keeping = outbox.lasting ? "kept in this browser and sent as soon as possible" : "so keep this page open";
  const message = unsaved && outbox.trouble ? `${outbox.trouble} ${count}, ${keeping}.` : remark;
  if ($("trouble").textContent !== message) $("trouble").textContent = message;
  $("trouble").hidden = !message;
}

function noteReply(reply) {
  if (reply.error) remark = `Not saved. ${reply.error}`;
  if (reply.outcome === "outdated") remark = "You have changed that answer since, so the later one stands.";
}

/** The cards that this page holds, and which of them is shown. */
class Deck {
  constructor(form) {
    this.form = form;
    this.cards = new Map();
    this.lastFetched = 0;
    this.answered = page.answered;
    this.outOfStep = false; // another tab or the instructor changed this rater's work
    this.destination = null; // the page to load once every answer is saved
    this.take(page.cards);
    const first = { ...page.card, done: !this.cards.has(page.card.assignment), fields: form.read() };
    this.cards.set(first.assignment, first);
    for (const { assignment, fields } of outbox.entries()) {
      if (this.cards.has(assignment)) Object.assign(this.cards.get(assignment), { done: true, fields });
    }
    const justAnswered = first.done && page.cards.some((card) => card.assignment === first.assignment);
    if (justAnswered) this.advance("replaceState");
    else this.show(first, "replaceState");
  }

  take(cards) {
    for (const card of cards) {
      if (!this.cards.has(card.assignment)) this.cards.set(card.assignment, card);
      this.lastFetched = Math.max(this.lastFetched, card.position);
    }
  }

  open() {
    return [...this.cards.values()].filter((card) => !card.done).sort((a, b) => a.position - b.position);
  }

  wanted() {
    return { after: this.lastFetched, count: Math.max(0, page.ahead - this.open().length) };
  }

  address(position) {
    return `${page.home}${position}/`;
  }

  show(card, historyMethod) {
    if (this.card && !this.card.done) this.card.fields = this.form.read();
    [this.card, this.shownAt, this.destination] = [card, serverTime(), null];
    $("heading").textContent = card.title;
    $("back").hidden = card.position === 1;
    $("back").href = this.address(card.position - 1);
    $("waiting").hidden = $("onward").hidden = true;
    this.form.show(card);
    if (historyMethod) history[historyMethod](null, "", this.address(card.position));
  }

  /** False where only the server has that item. */
  showPosition(position, historyMethod) {
    const card = [...this.cards.values()].find((card) => card.position === position);
    if (card) this.show(card, historyMethod);
    return Boolean(card);
  }

  answer(fields) {
    const { card } = this;
    $("progress").value += card.done ? 0 : 1;
    Object.assign(card, { done: true, fields });
    remark = "";
    outbox.add({ assignment: card.assignment, fields, shown: this.shownAt, given: serverTime() });
    if (card.practice) this.leaveFor(`${this.address(card.position)}feedback/`);
    else this.advance("pushState");
  }

  advance(historyMethod) {
    const [next] = this.open();
    if (next && !this.outOfStep) this.show(next, historyMethod);
    else this.leaveFor(page.home);
  }

  leaveFor(destination) {
    this.destination = destination;
    this.form.hide();
    $("waiting").hidden = false;
  }

  received(reply) {
    const expected = this.answered + (reply.outcome === "stored" ? 1 : 0);
    if (reply.answered !== expected || reply.total !== page.total) this.outOfStep = true;
    this.answered = reply.answered;
    this.take(reply.cards ?? []);
  }

  settle() {
    if (!this.destination || outbox.entries().length) return;
    // A rater must get to read why an answer was refused.
    if (remark) [$("waiting").hidden, $("onward").hidden] = [true, false];
    else location.assign(`${this.destination}?answer=stored`);
    this.destination = null;
  }
}

function startRating() {
  const form = new AnswerForm($("answer"));
  const deck = new Deck(form);
  form.onAnswer = (fields) => deck.answer(fields);
  outbox.extraFields = () => deck.wanted();
  outbox.onReply = (reply) => {
    noteReply(reply);
    deck.received(reply);
  };
  outbox.onChange = () => {
    showSaving();
    deck.settle();
  };
  $("back").addEventListener("click", (event) => {
    if (deck.showPosition(deck.card.position - 1, "pushState")) event.preventDefault();
  });
  addEventListener("popstate", () => {
    if (!deck.showPosition(Number(location.pathname.slice(page.home.length, -1)))) location.reload();
  });
}

function startOtherPage() {
  let stale = false;
  outbox.onReply = (reply) => {
    noteReply(reply);
    stale = true;
  };
  outbox.onChange = () => {
    showSaving();
    if (stale && !remark && !outbox.entries().length) location.reload();
  };
}

if ($("answer")) startRating();
else startOtherPage();
outbox.start();
// A page that is brought back from the browser's memory may have missed answers given since.
addEventListener("pageshow", (event) => event.persisted && navigator.onLine && location.reload());
addEventListener("beforeunload", (event) => outbox.trouble && outbox.entries().length && event.preventDefault());
