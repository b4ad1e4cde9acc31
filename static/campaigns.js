// The instructor's pages work without this: it adds copying, a live estimate and live progress.
"use strict";

const SECONDS_BETWEEN_POLLS = 4;
const TYPING_PAUSE = 250;

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A classroom's plain http:// address has no clipboard API.
    const box = Object.assign(document.createElement("textarea"), { value: text, className: "unseen" });
    document.body.append(box);
    box.focus({ preventScroll: true });
    box.select();
    const copied = document.execCommand("copy");
    box.remove();
    return copied;
  }
}

function offerCopying(button) {
  const label = button.firstChild;
  const words = label.data;
  button.hidden = false;
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    label.data = (await copy(button.dataset.copy)) ? "Copied" : "Not copied";
    button.focus();
    setTimeout(() => (label.data = words), 2000);
  });
}

async function fetchPage(url, options) {
  const response = await fetch(url, { redirect: "error", ...options });
  if (!response.ok) throw new Error(response.statusText);
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

function keepEstimating(form) {
  let timer;
  let latest = 0;
  async function estimate() {
    const request = ++latest;
    const sentFile = form.elements.roster_file.files.length > 0;
    const page = await fetchPage(form.action, { method: "POST", body: new FormData(form) }).catch(() => null);
    if (request !== latest) return;
    const shown = form.querySelector("#estimate");
    if (!page) return shown.replaceChildren("The server does not answer, so there is no estimate.");
    shown.replaceChildren(...page.querySelector("#estimate").childNodes);
    const take = (selector) => form.querySelector(selector).replaceWith(page.querySelector(selector));
    if (page.querySelector("[name=listed]").value !== form.elements.listed.value) {
      take("#systems");
      take("#id_corrected");
    }
    // The file's table is now in the text box, where it can be corrected.
    const focused = document.activeElement.id;
    take(sentFile ? "#roster" : "#roster-reading");
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }
  form.addEventListener("input", ({ target }) => {
    if (["name", "instructions"].includes(target.name)) return;
    clearTimeout(timer);
    timer = setTimeout(estimate, ["corpus", "roster_file"].includes(target.name) ? 0 : TYPING_PAUSE);
  });
}

async function keepFresh(part) {
  for (;;) {
    await new Promise((wake) => setTimeout(wake, SECONDS_BETWEEN_POLLS * 1000));
    if (document.hidden) continue;
    const page = await fetchPage(part.dataset.live).catch(() => null);
    document.getElementById("stale").hidden = Boolean(page);
    if (!page || page.body.innerHTML.trim() === part.innerHTML.trim()) continue;
    const focused = part.contains(document.activeElement) && document.activeElement.getAttribute("href");
    part.replaceChildren(...page.body.childNodes);
    if (focused) part.querySelector(`[href="${focused}"]`)?.focus({ preventScroll: true });
  }
}

document.querySelectorAll("[data-copy]").forEach(offerCopying);
document.querySelectorAll("#planner").forEach(keepEstimating);
document.querySelectorAll("[data-live]").forEach(keepFresh);
for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}
for (const form of document.querySelectorAll("[data-confirm]")) {
  form.addEventListener("submit", (event) => confirm(form.dataset.confirm) || event.preventDefault());
}
