// Rating with no page loads: which row is on show, its draft, and keeping in step with the server.
import { DocumentView, offerNeighbours } from "./document.js";
import { AnswerForm } from "./form.js";
import { guardDoubleTaps, listenToKeys } from "./keys.js";
import { joinColumns, splitColumns } from "./outbox.js";
import { $, copies, drafts, notices, now, outbox, page, showSaving, signIn, startPage, view } from "./page.js";
import { ItemQueue } from "./queue.js";

const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

class Session {
  #pristine = document.documentElement.cloneNode(true);
  #queue = new ItemQueue();
  #form = new AnswerForm($("answer"));
  #document = new DocumentView($("screen"), this.#form, (row) => this.#show(row, "pushState"));
  #row;
  #replaces; // the answers that the rater has in front of them
  #unchanged; // what the form reads while they have done nothing
  #shownAt;
  #waiting = false; // for more items, or for the last answers to be saved
  #leaving = false;
  #inTouch = !page.isCopy; // a copy that left for the server unheard would only be given back, over and over
  #stale = false; // another page or the instructor has changed this rater's work
  #stopped = false; // the campaign offers no more items

  start() {
    const form = this.#form;
    const early = { fields: form.readRendered(), revealed: form.revealed }; // given before this script ran
    this.#queue.addComing(page.items);
    this.#queue.add(page.others);
    this.#queue.lastFetched = page.lastFetched ?? this.#queue.lastFetched;
    const first = this.#queue.withItem(page.current) ?? this.#queue.rows[0];
    const wasOpen = !first.done;
    this.#markWaiting();
    this.#listen();
    this.#show(first, "replaceState", page.isCopy || this.#isWaiting(first) ? null : early);
    if (page.isCopy) $("progress").value = page.progress;
    else $("progress").value += this.#waitingFirstAnswers();
    if (first.done && (wasOpen || page.wasAnswered)) this.#advance("replaceState");
    if (page.isCopy) outbox.ask();
  }

  #listen() {
    this.#form.onChange = () => this.#keepDraft();
    this.#form.onAnswer = (fields) => this.#answer(fields);
    listenToKeys(this.#form);
    guardDoubleTaps();
    view.holds = (assignment) => assignment === view.current || this.#queue.withItem(assignment)?.done === false;
    outbox.extraFields = (entry) => this.#wanted(entry);
    outbox.addEventListener("reply", ({ detail }) => this.#received(detail));
    outbox.addEventListener("change", () => this.#settle());
    document.addEventListener("visibilitychange", () => document.hidden || outbox.ask());
    const open = (event, row) => {
      if (!row) return;
      event.preventDefault();
      this.#show(row, "pushState");
    };
    $("back").addEventListener("click", (event) => open(event, this.#queue.at(this.#row.position - 1)));
    $("notices").addEventListener("click", (event) => open(event, this.#queue.withItem(Number(event.target.dataset.assignment))));
    $("feedback").querySelector("button").addEventListener("click", () => this.#advance("pushState"));
    addEventListener("popstate", ({ state }) => {
      const row = this.#queue.withItem(state?.assignment);
      if (row) this.#show(row);
      else if (state?.waiting) this.#advance("replaceState");
      else location.reload();
    });
  }

  /** Another tab's answers too. */
  #markWaiting() {
    for (const entry of outbox.entries()) this.#queue.markAnswered(splitColumns(entry));
  }

  #isWaiting(row) {
    return outbox.entries().some((entry) => entry.assignment === row.key);
  }

  #waitingFirstAnswers() {
    const first = outbox.entries().filter((entry) => !entry.practice).flatMap(splitColumns).filter((each) => !each.replaces);
    return new Set(first.map((each) => each.assignment)).size;
  }

  #show(row, historyMethod, early) {
    this.#markWaiting();
    const form = this.#form;
    const kept = drafts.get(row.key);
    const draft = kept?.columns.length === row.items.length ? kept : null;
    if (this.#row) $("refusal")?.remove();
    [this.#row, this.#waiting, view.current] = [row, false, row.key];
    this.#replaces = draft?.columns.map((column) => column.replaces) ?? row.saved;
    this.#shownAt = now() - (draft?.spent ?? 0);
    for (const id of ["waiting", "onward", "feedback"]) if ($(id)) $(id).hidden = true;
    $("screen").hidden = $("screen").inert = false;
    form.show(row.items);
    form.fill(row.items.map((item) => item.saved ?? item.initial ?? ""), row.done);
    this.#unchanged = form.read();
    if (draft) form.fill(draft.columns.map((column) => column.fields), draft.revealed || row.done);
    else if (early) form.fill(early.fields, early.revealed);
    this.#place(historyMethod);
    this.#keepDraft();
    form.begin();
    this.#document.scrollToForm();
  }

  /** Where the row stands in the rater's list, which a new plan can change. */
  #place(historyMethod) {
    const row = this.#row;
    $("heading").textContent = row.title;
    $("back").hidden = row.position === 1;
    this.#document.show(this.#queue.screenOf(row), row);
    if (!page.home) return;
    $("back").href = `${page.home}${row.position - 1}/`;
    offerNeighbours(row);
    if (historyMethod) history[historyMethod]({ assignment: row.key }, "", `${page.home}${row.position}/`);
    this.#keepCopy();
  }

  #columns(fields) {
    return this.#row.items.map(({ assignment }, at) => ({ assignment, fields: fields[at], replaces: this.#replaces[at] }));
  }

  get #touched() {
    const confirmedFirst = this.#form.asksFirst && this.#form.revealed && !this.#row.done;
    return confirmedFirst || this.#form.busy || !same(this.#form.read(), this.#unchanged);
  }

  #keepDraft() {
    const { key, title, done } = this.#row;
    const draft = { title, isChange: done, revealed: this.#form.revealed, spent: now() - this.#shownAt };
    if (this.#touched) drafts.set(key, { ...draft, columns: this.#columns(this.#form.read()) });
    else drafts.delete(key);
    showSaving();
  }

  #answer(fields) {
    const row = this.#row;
    const columns = this.#columns(fields);
    if (!row.practice) $("progress").value += row.items.filter((item) => !("saved" in item)).length;
    row.items.forEach((item, at) => (item.saved = fields[at]));
    this.#queue.markAnswered(columns);
    const entry = { assignment: row.key, title: row.title, fields: joinColumns(columns), shown: this.#shownAt, given: now() };
    outbox.add(row.practice ? { ...entry, practice: 1 } : entry);
    drafts.delete(row.key);
    if (row.items[0].feedback) this.#showFeedback(row.items[0].feedback);
    else this.#advance("pushState");
  }

  /** At once what was expected. The server's reply adds where the answer missed it. */
  #showFeedback(html) {
    $("screen").inert = true;
    $("feedback").hidden = false;
    $("feedback").firstElementChild.innerHTML = html;
    $("feedback").querySelector("button").focus({ preventScroll: true });
    $("feedback").scrollIntoView({ block: "nearest" });
    this.#keepCopy();
  }

  get #overdue() {
    return Boolean(page.deadline) && now() > page.deadline;
  }

  /** Offline, the deadline is all that the page can know of. */
  get #next() {
    return this.#stopped || this.#overdue ? null : this.#queue.after(this.#row);
  }

  #advance(historyMethod) {
    this.#markWaiting();
    const next = this.#next;
    if (next) return this.#show(next, historyMethod);
    if (!page.home) return this.#show(this.#queue.rows[0]); // a preview goes round
    [this.#waiting, view.current] = [true, null];
    [$("screen").hidden, $("feedback").hidden, $("waiting").hidden] = [true, true, false];
    $("waiting").firstElementChild.hidden = !this.#overdue;
    $("waiting").lastElementChild.hidden = this.#overdue;
    history[historyMethod]({ waiting: true }, "", page.home);
    this.#keepCopy();
    this.#settle();
  }

  #wanted(entry) {
    if (!entry) return { after: 0, count: page.ahead };
    const held = this.#queue.open.reduce((count, row) => count + row.items.length, 0);
    return { after: this.#queue.lastFetched, count: this.#stale ? 0 : Math.max(0, page.ahead - held) };
  }

  #received({ entry, reply }) {
    this.#inTouch = true;
    const stands = ["stored", "revised", "unchanged"].includes(reply.outcome);
    const expected = [page.plan, page.total, page.answered + (reply.added ?? 0)];
    this.#stale ||= (entry && !stands) || !same([reply.plan, reply.total, reply.answered], expected);
    if (reply.items) {
      Object.assign(page, { plan: reply.plan, total: reply.total, answered: reply.answered });
      this.#stopped = Boolean(reply.stopped);
      if (this.#overdue && !this.#stopped) page.deadline = null; // it has been put off
    }
    if (entry && stands) this.#noteStored(entry, reply);
    if (entry && this.#stale) outbox.ask();
    else if (this.#stale) this.#startAfresh(reply);
    else this.#queue.addComing(reply.items);
    this.#keepCopy();
  }

  #noteStored(entry, { feedback }) {
    if (feedback && entry.assignment === view.current && !$("feedback").hidden) $("feedback").firstElementChild.innerHTML = feedback;
    // It may be another tab's, or a later one may be waiting.
    this.#queue.markAnswered(splitColumns(entry));
    this.#markWaiting();
  }

  /** The item on show stays there if the rater is at work on it: its answer will be stored, whoever has it now. */
  #startAfresh({ items, progress }) {
    this.#stale = false;
    this.#queue.clear();
    this.#queue.addComing(items);
    this.#markWaiting();
    Object.assign($("progress"), { max: progress.total, value: progress.answered + this.#waitingFirstAnswers() });
    if (this.#waiting || !$("feedback").hidden) return;
    const row = this.#queue.withItem(this.#row.key);
    const sameItems = row && same(...[row, this.#row].map((each) => each.items.map((item) => item.assignment)));
    if (sameItems && (this.#touched || same(row.saved, this.#row.saved))) {
      this.#row = row;
      this.#place("replaceState");
    } else if (!this.#touched && !this.#row.done) this.#advance("replaceState");
    else if (!this.#touched && row) this.#show(row, "replaceState");
  }

  #settle() {
    const atRest = () => $("feedback").hidden && !this.#touched;
    if (!this.#waiting) return this.#stopped && atRest() && this.#advance("replaceState");
    const next = this.#next;
    if (next) return this.#show(next, "replaceState");
    if (outbox.entries().length || this.#leaving || !this.#inTouch) return;
    // Notices that are only in this page's memory must be read before it goes.
    this.#leaving = notices.lasting;
    if (this.#leaving) location.replace(`${page.home}?answer=stored`);
    else [$("waiting").hidden, $("onward").hidden] = [true, false];
  }

  /** For worker.js to give back after a reload with the network cut. */
  async #keepCopy() {
    const cache = await copies;
    if (!cache || signIn.get("ended")) return;
    const row = this.#row;
    const items = this.#queue.itemsInUse(row);
    if (!items.length) return cache.delete(page.home);
    const state = {
      isCopy: true,
      current: row.key,
      wasAnswered: this.#waiting || !$("feedback").hidden,
      items,
      others: [],
      lastFetched: this.#queue.lastFetched,
      progress: $("progress").value,
    };
    this.#pristine.querySelector("#rating").textContent = JSON.stringify({ ...page, ...state }).replaceAll("<", "\\u003c");
    const headers = { "Content-Type": "text/html; charset=utf-8", "Content-Security-Policy": "default-src 'self'" };
    await cache.put(page.home, new Response(`<!doctype html>${this.#pristine.outerHTML}`, { headers })).catch(() => {});
  }
}

// A browser too old for this script keeps the plain form.
if (Array.prototype.at) {
  if (!page.isCopy) signIn.delete("ended");
  new Session().start();
  if (page.worker) navigator.serviceWorker?.register(page.worker).catch(() => {});
}
startPage();
