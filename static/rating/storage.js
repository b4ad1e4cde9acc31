// What this browser keeps for a rater. Each value has a key of its own, so that two tabs cannot overwrite each other's.

export class Store {
  #memory = new Map(); // for a browser whose storage is full or switched off

  /** With no prefix, nothing outlasts the page. */
  constructor(prefix) {
    this.prefix = prefix;
  }

  /** Whether every value would outlast the page. */
  get lasting() {
    return !this.#memory.size;
  }

  get(key) {
    return this.#memory.get(String(key)) ?? this.#stored((storage) => JSON.parse(storage.getItem(this.prefix + key)));
  }

  set(key, value) {
    this.#memory.delete(String(key));
    const stored = this.#stored((storage) => storage.setItem(this.prefix + key, JSON.stringify(value)) ?? true);
    if (!stored) this.#memory.set(String(key), value);
  }

  delete(key) {
    this.#memory.delete(String(key));
    this.#stored((storage) => storage.removeItem(this.prefix + key));
  }

  entries() {
    const own = (this.#stored(Object.keys) ?? []).filter((key) => key.startsWith(this.prefix));
    const keys = new Set([...this.#memory.keys(), ...own.map((key) => key.slice(this.prefix.length))]);
    return [...keys].map((key) => [key, this.get(key)]).filter(([, value]) => value);
  }

  #stored(use) {
    try {
      return this.prefix ? use(localStorage) : null;
    } catch {
      return null;
    }
  }
}
