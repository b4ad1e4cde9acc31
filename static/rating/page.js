// Every rater page sends the answers that wait in this browser. The item page also shows the next item at once.
import { ItemQueue } from "./queue.js";
import { AnswerForm } from "./form.js";
import { OFFLINE, Outbox } from "./outbox.js";

const $ = (id) => document.getElementById(id);
const page = JSON.parse($("rating").textContent);
const outbox = new Outbox(page.outbox, page.send);
const copies = window.caches?.open("rating").catch(() => null);
// Answers are ordered by the server's clock, since a rater's devices may disagree about the time.
page.clockOffset ??= page.now - Date.now();
let remark = $("trouble").textContent; // about an answer that will not be stored

function setText(element, text) {
  // A screen reader would announce the same text again.
  if (element.textContent !== text) element.textContent = text;
}

function showSaving() {
  const unsaved = outbox.entries().length;
  const trouble = unsaved ? outbox.trouble : "";
  if (unsaved) setText($("saving"), trouble ? `${unsaved} unsaved` : "Saving…");
  else if ($("saving").textContent) setText($("saving"), remark ? "" : "Saved");
  $("saving").className = trouble ? "badge warning" : "muted";

  const kept = outbox.lasting ? "wait in this browser" : "wait in this page, so keep it open";
  const advice = trouble && `${trouble} Unsaved answers ${kept}. They are sent as soon as they can be.`;
  // A connection comes and goes, and a notice above the form would move its buttons under a finger.
  const below = trouble === OFFLINE && outbox.lasting;
  for (const [id, text] of Object.entries({ offline: below ? advice : "", trouble: (!below && advice) || remark })) {
    setText($(id), text);
    $(id).hidden = !text;
  }
}

function noteReply({ error, outcome }) {
  if (error) remark = `Not saved. ${error}`;
  if (outcome === "outdated") remark = "You have changed that answer since, so the later one stands.";
}

/** For worker.js to give back after a reload with the network cut. */
async function keepCopy(state) {
  const copy = document.documentElement.cloneNode(true);
  copy.querySelector("#rating").textContent = JSON.stringify({ ...page, ...state }).replaceAll("<", "\\u003c");
  copy.querySelector("#trouble").textContent = "";
  const headers = { "Content-Type": "text/html; charset=utf-8", "Content-Security-Policy": "default-src 'self'" };
  await (await copies)?.put(page.home, new Response(`<!doctype html>${copy.outerHTML}`, { headers }));
}

function startRating() {
  const form = new AnswerForm($("answer"));
  const queue = new ItemQueue(page, form, outbox, () => Date.now() + page.clockOffset);
  form.onAnswer = (fields) => {
    remark = "";
    queue.answer(fields);
  };
  queue.onMove = () => copies && keepCopy(queue.state()).catch(() => {});
  outbox.extraFields = () => queue.wanted();
  outbox.onReply = (reply) => {
    noteReply(reply);
    queue.received(reply);
  };
  outbox.onChange = () => {
    showSaving();
    if (!queue.destination || outbox.entries().length) return;
    // A rater must get to read why an answer was refused.
    if (remark) [$("waiting").hidden, $("onward").hidden] = [true, false];
    else location.assign(`${queue.destination}?answer=stored`);
    queue.destination = null;
  };
  $("back").addEventListener("click", (event) => {
    if (queue.showPosition(queue.item.position - 1, "pushState")) event.preventDefault();
  });
  addEventListener("popstate", () => {
    if (!queue.showPosition(Number(location.pathname.slice(page.home.length, -1)))) location.reload();
  });
  queue.start();
  navigator.serviceWorker?.register(page.worker).catch(() => {});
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
  copies?.then((cache) => cache?.delete(page.home));
}

// A browser too old for this script keeps the plain form.
if ($("answer") && Array.prototype.at) startRating();
else startOtherPage();
outbox.start();
// A page that is brought back from the browser's memory may have missed answers given since.
addEventListener("pageshow", (event) => event.persisted && navigator.onLine && location.reload());
addEventListener("beforeunload", (event) => {
  if (outbox.entries().length && (outbox.trouble === OFFLINE || !outbox.lasting)) event.preventDefault();
});
