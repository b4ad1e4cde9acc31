// A text as a reader sees it: characters, which a mark never splits, and words.
// Marks are kept in characters here. The server counts code points, and the browser UTF-16 units.

const FALLBACKS = {
  grapheme: /\r\n|\p{RI}{2}|.(?:[\p{M}\p{EMod}\u200c\u{e0020}-\u{e007f}]|\u200d\p{ExtPict}?)*/gsu,
  word: /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{M}\p{N}\u200c\u200d]+|./gsu,
};

function segments(text, granularity) {
  if (!Intl.Segmenter) return [...text.matchAll(FALLBACKS[granularity])].map(({ 0: segment, index }) => ({ segment, index }));
  return [...new Intl.Segmenter(undefined, { granularity }).segment(text)];
}

export class SegmentedText {
  characters = [];
  #units = [0]; // where each character begins, and where the last ends
  #points = [0];

  constructor(text) {
    for (const { segment } of segments(text, "grapheme")) {
      // Unicode's rules may part a Sinhala conjunct or two touching letters, which a joiner holds together.
      const joined = /\u200d\u0dca?$/u.test(this.characters.at(-1) ?? "") && /^\p{L}/u.test(segment);
      this.characters.push(joined ? this.characters.pop() + segment : segment);
    }
    for (const character of this.characters) {
      this.#units.push(this.#units.at(-1) + character.length);
      this.#points.push(this.#points.at(-1) + [...character].length);
    }
    this.words = [];
    for (const { segment, index } of segments(text, "word")) {
      if (!segment.trim()) continue;
      const word = this.fromUnits(index, index + segment.length);
      if (this.words.at(-1)?.end > word.start) this.words.at(-1).end = word.end;
      else this.words.push(word);
    }
  }

  get length() {
    return this.characters.length;
  }

  slice({ start, end }) {
    return this.characters.slice(start, end).join("");
  }

  fromUnits(start, end) {
    return this.#widened(this.#units, start, end);
  }

  fromPoints({ start, end }) {
    return this.#widened(this.#points, start, end);
  }

  toPoints({ start, end }) {
    return { start: this.#points[start], end: this.#points[end] };
  }

  #widened(edges, start, end) {
    const firstFrom = (offset) => {
      const at = edges.findIndex((edge) => edge >= offset);
      return at < 0 ? edges.length : at;
    };
    return { start: firstFrom(start + 1) - 1, end: Math.min(firstFrom(end), this.length) };
  }

  /** Each mark has a `start`, an `end` and a `className`. Each piece has its first character's number as `at`. */
  draw(paragraph, marks, byWord = false) {
    const stretches = byWord ? [...marks, ...this.words] : marks;
    const cuts = [...new Set([0, this.length, ...stretches.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
    const pieces = cuts.slice(1).map((end, number) => {
      const start = cuts[number];
      const over = marks.filter((mark) => mark.start <= start && end <= mark.end);
      const piece = document.createElement(over.length ? "mark" : "span");
      piece.append(this.slice({ start, end }));
      piece.at = start;
      if (over.length) piece.classList.add(...over.map((mark) => mark.className));
      if (over.filter((mark) => mark.className !== "selected").length > 1) piece.classList.add("several");
      return piece;
    });
    paragraph.replaceChildren(...pieces);
  }
}
