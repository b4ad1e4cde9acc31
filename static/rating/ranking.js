// A translation's rank among those beside it.
import { kinds } from "./form.js";
import { Points } from "./scale.js";

class Ranking extends Points {
  constructor(fieldset, column) {
    super(fieldset, column);
    fieldset.querySelectorAll("label").forEach((label, at) => (label.hidden = at >= column.count));
  }

  /** One column: every system gave the same translation. */
  load() {
    if (this.column.count === 1) this.choices[0].checked = true;
  }

  missing() {
    return super.missing() && "Choose a rank.";
  }
}

kinds.ranking = Ranking;
