// Answers on their way to the server. Each stays in localStorage until the server has dealt with it, under a
// key of its own so that two tabs cannot overwrite each other's. The server stores a resent answer once.

export const OFFLINE = "No connection.";
const TIMEOUT = 30_000;
const FIRST_RETRY = 1000;
const MAX_RETRY = 10_000;
const FINAL_REFUSALS = [400, 410];

export class Outbox {
  trouble = ""; // why the last try failed
  extraFields = () => ({});
  onReply = () => {};
  onChange = () => {};
  #memory = new Map(); // for a browser whose storage is full or switched off
  #sending = false;
  #delay = FIRST_RETRY;
  #timer;

  constructor(prefix, url) {
    this.prefix = prefix;
    this.url = url;
  }

  start() {
    addEventListener("online", () => this.flush());
    addEventListener("storage", () => this.onChange());
    document.addEventListener("visibilitychange", () => this.flush());
    this.flush();
  }

  /** Whether every waiting answer would outlast the page. */
  get lasting() {
    return !this.#memory.size;
  }

  /** Oldest first. */
  entries() {
    const entries = [...this.#memory.values()];
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(this.prefix));
      entries.push(...keys.map((key) => JSON.parse(localStorage.getItem(key))).filter(Boolean));
    } catch {
      // Storage is switched off.
    }
    return entries.sort((a, b) => a.given - b.given);
  }

  add(entry) {
    try {
      localStorage.setItem(this.#key(entry), JSON.stringify(entry));
    } catch {
      this.#memory.set(this.#key(entry), entry);
    }
    this.flush();
  }

  async flush() {
    this.onChange();
    if (this.#sending) return;
    this.#sending = true;
    clearTimeout(this.#timer);
    for (let entry; (entry = this.entries()[0]) && (await this.#send(entry)); ) this.onChange();
    this.#sending = false;
    if (this.entries().length) {
      // At random, so that a class does not come back all at once.
      this.#timer = setTimeout(() => this.flush(), this.#delay * (0.5 + Math.random() / 2));
      this.#delay = Math.min(this.#delay * 2, MAX_RETRY);
    } else this.trouble = "";
    this.onChange();
  }

  #key(entry) {
    return `${this.prefix}${entry.assignment}:${entry.given}`;
  }

  async #send(entry) {
    const { status, reply } = await this.#post(entry);
    if (!reply.outcome && !FINAL_REFUSALS.includes(status)) {
      this.trouble = reply.error;
      return false;
    }
    if (!this.#memory.delete(this.#key(entry))) localStorage.removeItem(this.#key(entry));
    [this.trouble, this.#delay] = ["", FIRST_RETRY];
    this.onReply(reply);
    return true;
  }

  async #post({ fields, ...others }) {
    const body = `${fields}&${new URLSearchParams({ ...others, ...this.extraFields() })}`;
    const headers = {
      "Content-Type": "application/x-www-form-urlencoded",
      // The cookie, because the page's own token goes stale when someone signs in from another tab.
      "X-CSRFToken": document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1] ?? "",
    };
    let response;
    try {
      response = await fetch(this.url, { method: "POST", body, headers, signal: AbortSignal.timeout?.(TIMEOUT) });
      return { status: response.status, reply: await response.json() };
    } catch {
      // No status: a proxy's or a Wi-Fi portal's page is not the server's word on the answer.
      if (response?.status === 403) return { reply: { error: "Open your private link again, in any tab." } };
      return { reply: { error: response ? "Not saved: the server has a fault." : OFFLINE } };
    }
  }
}
