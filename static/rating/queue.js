// The items that the page holds, in rows. A row is one sentence with its translations, which are answered together.

export class Row {
  items = [];

  constructor({ assignment, row, screen, title, practice }) {
    Object.assign(this, { key: assignment, position: row, screen, title, practice });
  }

  get done() {
    return this.items.every((item) => "saved" in item);
  }

  /** Each column's fields, as the server has them or soon will. */
  get saved() {
    return this.items.map((item) => item.saved ?? "");
  }
}

export class ItemQueue {
  rows = [];
  lastFetched = 0;
  #items = new Map();

  /** Items that it already holds stay as they are. */
  add(items) {
    const rows = new Map(this.rows.map((row) => [row.position, row]));
    for (const item of items) {
      if (this.#items.has(item.assignment)) continue;
      this.#items.set(item.assignment, item);
      if (!rows.has(item.row)) rows.set(item.row, new Row(item));
      rows.get(item.row).items.push(item);
    }
    this.rows = [...rows.values()].sort((a, b) => a.position - b.position);
  }

  addComing(items) {
    this.add(items);
    this.lastFetched = Math.max(this.lastFetched, items.at(-1)?.position ?? 0);
  }

  clear() {
    [this.rows, this.lastFetched] = [[], 0];
    this.#items.clear();
  }

  markAnswered(columns) {
    for (const { assignment, fields } of columns) {
      if (this.#items.has(assignment)) this.#items.get(assignment).saved = fields;
    }
  }

  withItem(assignment) {
    return this.rows.find((row) => row.items.includes(this.#items.get(assignment)));
  }

  at(position) {
    return this.rows.find((row) => row.items.some((item) => item.position === position));
  }

  screenOf(row) {
    return this.rows.includes(row) ? this.rows.filter((each) => each.screen === row.screen) : [row];
  }

  get open() {
    return this.rows.filter((row) => !row.done);
  }

  /** Onward in the same document, and otherwise the first open one. */
  after(row) {
    const { open } = this;
    return open.find((each) => each.screen === row.screen && each.position > row.position) ?? open[0];
  }

  /** The items of every screen that has an open one, and of this row's. */
  itemsInUse(row) {
    const screens = new Set([row, ...this.open].map((each) => each.screen));
    return this.rows.filter((each) => screens.has(each.screen)).flatMap((each) => each.items);
  }
}
