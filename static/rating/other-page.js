// A rater's pages other than the rating form.
import { $, copies, drafts, notices, outbox, page, signIn, startPage } from "./page.js";

const start = $("start"); // on the pages that a link opens
let outOfDate = false;

function signInQuietly() {
  const body = new URLSearchParams(new FormData(start));
  return fetch(start.action, { method: "POST", body, redirect: "manual" }).catch(() => {});
}

async function welcome() {
  // On a shared computer, Back must not lead the next person to the link.
  const cameBack = performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  if (cameBack && signIn.get("ended")) return location.replace(page.signedOut);
  start.addEventListener("submit", () => {
    signIn.delete("ended");
    outOfDate = null;
    history.replaceState(null, "", `${page.home}welcome/`);
  });
  const waiting = outbox.entries().length;
  if (waiting) {
    $("standing").textContent = `${waiting} of your answers ${waiting > 1 ? "are" : "is"} waiting in this browser, and being sent.`;
    await signInQuietly();
  }
  startPage();
}

outbox.addEventListener("reply", () => {
  if (outOfDate === false) outOfDate = true;
});
outbox.addEventListener("change", () => {
  if (!outOfDate || outbox.entries().length || !notices.lasting) return;
  outOfDate = false;
  // Not a reload, which would send this page's form again.
  if (!document.querySelector("form.card")) location.reload();
});
// Every item is answered, so what is left of an open one's draft is for an item that went to someone else.
if (page.finished) for (const [key, draft] of drafts.entries()) if (!draft.isChange) drafts.delete(key);
if (!$("sentences")) copies?.then((cache) => cache?.delete(page.home));
if (start) welcome();
else startPage();
