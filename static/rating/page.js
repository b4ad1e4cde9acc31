// What every rater page does: it sends the answers that wait in this browser, and says truly what is saved.
import { OFFLINE, Outbox, splitColumns } from "./outbox.js";
import { Store } from "./storage.js";

export const $ = (id) => document.getElementById(id);
export const page = JSON.parse($("rating").textContent);
const store = (kind) => new Store(page.outbox && kind + page.outbox); // a preview keeps nothing
export const outbox = new Outbox(store(""), page.send);
export const drafts = store("draft:"); // by the assignment of a row's first item
export const notices = store("notice:"); // about answers that were sent, but do not stand
export const signIn = store("sign-in:");
export const copies = page.outbox && window.caches?.open("rating").catch(() => null);
export const view = { current: null, holds: () => true }; // the row on show, and whether a draft's row is still the rater's
// Answers are ordered by the server's clock, since a rater's devices may disagree about the time.
page.clockOffset ??= page.now - Date.now();
export const now = () => Date.now() + page.clockOffset;

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function setText(target, text) {
  // A screen reader would announce the same text again.
  if (target.textContent !== text) target.textContent = text;
}

function button(text, className, action) {
  const onclick = () => {
    action();
    outbox.flush();
  };
  return element("button", { type: "button", className, onclick }, text);
}

function noticeCard([key, { text, html, fields }]) {
  const dismiss = () => notices.delete(key);
  if (!html) return element("div", { className: "notice warning row" }, element("p", {}, text), button("OK", "secondary", dismiss));
  const replace = () => {
    outbox.add({ assignment: Number(key), fields, given: now() });
    dismiss();
  };
  const choices = [button("Keep the saved answer", "secondary", dismiss), button("Use the new answer", "", replace)];
  return element("div", { className: "notice warning conflict", innerHTML: html }, element("div", { className: "row" }, ...choices));
}

function draftCard([key, { title, isChange }]) {
  const text = element("p", {}, `${title}: your ${isChange ? "change" : "answer"} is not saved until you press Next there.`);
  const link = element("a", { className: "button secondary", href: `${page.home}?open=${key}` }, "Open it");
  link.dataset.assignment = key;
  return element("div", { className: "notice row" }, text, link, button("Discard", "secondary", () => drafts.delete(key)));
}

function showNotices(refusals, allDrafts) {
  // While rating, an open item's draft needs no reminder: the rater will come to it.
  const elsewhere = allDrafts.filter(([key, draft]) => Number(key) !== view.current && (draft.isChange || !$("answer")));
  const content = JSON.stringify([refusals, elsewhere]);
  if ($("notices").content === content) return;
  $("notices").content = content;
  $("notices").replaceChildren(...refusals.map(noticeCard), ...elsewhere.map(draftCard));
}

function savingText(unsaved, trouble, unfinished) {
  if (unsaved) return trouble ? `${unsaved} unsaved` : "Saving…";
  if (unfinished) return "Not saved yet";
  return page.answered || $("saving").textContent ? "Saved" : "";
}

export function showSaving() {
  if (!page.outbox) return;
  const unsaved = outbox.entries().length;
  const trouble = unsaved ? outbox.trouble : "";
  const refusals = notices.entries();
  const allDrafts = drafts.entries().filter(([key, draft]) => draft.isChange || view.holds(Number(key)));
  setText($("saving"), savingText(unsaved, trouble, refusals.length + allDrafts.length));
  $("saving").classList.toggle("warning", Boolean(trouble));
  showNotices(refusals, allDrafts);

  const kept = outbox.store.lasting ? "wait in this browser" : "wait in this page, so keep it open";
  const advice = trouble && `${trouble} Unsaved answers ${kept}. They are sent as soon as they can be.`;
  // A connection comes and goes, and a notice above the form would move its buttons under a finger.
  const place = trouble === OFFLINE && outbox.store.lasting ? "offline" : "trouble";
  for (const id of ["offline", "trouble"]) {
    setText($(id), id === place ? advice : "");
    $(id).hidden = !$(id).textContent;
  }
}

function noteReply({ detail: { entry, reply, status } }) {
  if (!entry) return;
  const { assignment, title = "An item" } = entry;
  if (reply.conflict) notices.set(assignment, reply.conflict);
  else if (reply.error) notices.set(assignment, { text: `${title} was not saved. ${reply.error}` });
  else if (reply.outcome === "outdated") notices.set(assignment, { text: `${title}: you have answered it since, so the later answer stands.` });
  else if (reply.outcome !== "unchanged") notices.delete(assignment);
  // What the server cannot take as it is goes back to the rater.
  if (status === 400) drafts.set(assignment, { title, columns: splitColumns(entry), revealed: true });
}

function signOut(event) {
  const warning = "Some answers are not saved. They stay in this browser until you sign in here again. Sign out?";
  if (outbox.entries().length && !confirm(warning)) return event.preventDefault();
  signIn.set("ended", true);
  copies?.then((cache) => cache?.delete(page.home));
}

export function startPage() {
  outbox.addEventListener("change", showSaving);
  $("sign-out")?.addEventListener("submit", signOut);
  // Another tab would go on taking answers in the name of someone who has left.
  addEventListener("storage", ({ key, newValue }) => key === `${signIn.prefix}ended` && newValue && location.replace(page.signedOut));
  // A page that is brought back from the browser's memory may have missed answers given since.
  addEventListener("pageshow", ({ persisted }) => persisted && (navigator.onLine || signIn.get("ended")) && location.reload());
  addEventListener("beforeunload", (event) => {
    const atRisk = outbox.trouble === OFFLINE || !outbox.store.lasting;
    if (atRisk && outbox.entries().length && !signIn.get("ended")) event.preventDefault();
  });
  outbox.start();
}

outbox.addEventListener("reply", noteReply);
