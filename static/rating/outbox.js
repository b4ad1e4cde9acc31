// Answers on their way to the server. Each stays in the browser until the server has dealt with it, and the server
// stores a resent answer once. Entries that release 1.0.0 left behind have the same form, and are sent too.

export const OFFLINE = "No connection.";
const TIMEOUT = 30_000;
const FIRST_RETRY = 1000;
const MAX_RETRY = 10_000;
const FINAL_REFUSALS = [400, 410];

/** The form's fields for a row. Each column has its `assignment`, its `fields`, and those that it `replaces`. */
export function joinColumns(columns) {
  const all = columns.flatMap(({ fields, ...others }, column) =>
    [...new URLSearchParams(fields), ...Object.entries(others)].map(([name, value]) => [column ? `${column}:${name}` : name, value]),
  );
  return new URLSearchParams(all).toString();
}

export function splitColumns(entry) {
  const columns = [];
  for (const [fullName, value] of new URLSearchParams(`assignment=${entry.assignment}&${entry.fields}`)) {
    const [, number = 0, name] = fullName.match(/^(?:(\d+):)?(.*)$/);
    const column = (columns[number] ??= { fields: new URLSearchParams(), replaces: "" });
    if (name === "assignment") column.assignment = Number(value);
    else if (name === "replaces") column.replaces = value;
    else column.fields.append(name, value);
  }
  return columns.map((column) => ({ ...column, fields: column.fields.toString() }));
}

/** Sends `reply`, with the `entry` and the `reply` as its detail, and `change`. */
export class Outbox extends EventTarget {
  trouble = ""; // why the last try failed
  extraFields = () => ({});
  #asking = false;
  #sending = false;
  #delay = FIRST_RETRY;
  #timer;

  constructor(store, url) {
    super();
    this.store = store;
    this.url = url;
  }

  start() {
    addEventListener("online", () => this.flush());
    addEventListener("storage", () => this.#changed());
    document.addEventListener("visibilitychange", () => this.flush());
    this.flush();
  }

  /** Oldest first. */
  entries() {
    return this.store.entries().map(([key, entry]) => ({ ...entry, key })).sort((a, b) => a.given - b.given);
  }

  add(entry) {
    if (!this.url) return;
    // Each page sets its own clock, and a change must still come after what it changes.
    const given = Math.max(entry.given, ...this.entries().map((each) => each.given + 1));
    this.store.set(`${entry.assignment}:${given}`, { ...entry, given });
    this.flush();
  }

  /** Once no answer waits, make a request with none in it. */
  ask() {
    this.#asking = Boolean(this.url);
    this.flush();
  }

  async flush() {
    if (this.#sending) return this.#changed();
    this.#sending = true;
    clearTimeout(this.#timer);
    try {
      do this.#changed();
      while (await this.#sendNext());
    } finally {
      this.#sending = false;
    }
    if (this.#asking || this.entries().length) {
      // At random, so that a class does not come back all at once.
      this.#timer = setTimeout(() => this.flush(), this.#delay * (0.5 + Math.random() / 2));
      this.#delay = Math.min(this.#delay * 2, MAX_RETRY);
    } else this.trouble = "";
    this.#changed();
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }

  async #sendNext() {
    const [entry] = this.entries();
    if (!entry && !this.#asking) return false;
    const { status, reply } = await this.#post(entry);
    const dealtWith = entry ? reply.outcome || (reply.error && FINAL_REFUSALS.includes(status)) : reply.items;
    if (!dealtWith) {
      this.trouble = reply.error;
      return false;
    }
    if (entry) this.store.delete(entry.key);
    else this.#asking = false;
    [this.trouble, this.#delay] = ["", FIRST_RETRY];
    this.dispatchEvent(new CustomEvent("reply", { detail: { entry, reply, status } }));
    return true;
  }

  async #post(entry) {
    const { fields = "", key, title, ...others } = entry ?? {};
    const body = `${fields}&${new URLSearchParams({ ...others, ...this.extraFields(entry) })}`;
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
      return { reply: { error: response ? "The server cannot store answers just now." : OFFLINE } };
    }
  }
}
