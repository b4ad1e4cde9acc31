// Side by side, highlight the words that not every translation has.
import { $ } from "./page.js";
import { SegmentedText } from "./text.js";

/** The numbers of the words of `one` that are in a longest common subsequence with `other`. */
function shared(one, other) {
  const lengths = Array.from({ length: one.length + 1 }, () => new Uint16Array(other.length + 1));
  for (let i = one.length - 1; i >= 0; i--) {
    for (let j = other.length - 1; j >= 0; j--) {
      lengths[i][j] = one[i] === other[j] ? lengths[i + 1][j + 1] + 1 : Math.max(lengths[i + 1][j], lengths[i][j + 1]);
    }
  }
  const found = new Set();
  for (let i = 0, j = 0; i < one.length && j < other.length; ) {
    if (one[i] === other[j]) {
      found.add(i++);
      j++;
    } else if (lengths[i + 1][j] >= lengths[i][j + 1]) i++;
    else j++;
  }
  return found;
}

function highlight() {
  const paragraphs = [...document.querySelectorAll("#rest .translation div p")];
  const texts = paragraphs.map((paragraph) => new SegmentedText(paragraph.textContent));
  const words = texts.map((text) => text.words.map((word) => text.slice(word)));
  texts.forEach((text, column) => {
    const common = $("differences").checked ? words.map((other) => shared(words[column], other)) : [];
    const differing = text.words.filter((_, at) => common.some((found) => !found.has(at)));
    text.draw(paragraphs[column], differing.map((word) => ({ ...word, className: "differs" })));
  });
}

$("differences").addEventListener("change", highlight);
$("answer").addEventListener("shown", () => $("differences").checked && highlight());
