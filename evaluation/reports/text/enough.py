"""The answer to "Is it enough yet?", for each pair of neighbouring systems."""

from dataclasses import dataclass

from evaluation.reports.text.wording import count
from evaluation.stats import SIGNIFICANCE
from evaluation.stats.power import MIN_SENTENCES, POWER, sentences_needed
from evaluation.stats.results import Gap

HOPELESS = 100_000  # sentences
CAUTION = (
    f"Each number gives an {POWER:.0%} chance of finding the gap, if it is real. Looking again and again, "
    "and stopping once a result appears, makes a chance result likelier: choose the number of sentences, and "
    "keep to it."
)


@dataclass(frozen=True)
class Advice:
    gap: Gap
    told_apart: bool = False
    needed: int | None = None  # sentences in all
    text: str = ""


def advise(gap: Gap, named: float | None = None) -> Advice:
    """For the present gap, or for one that the user names."""
    if not gap.linked:
        return Advice(gap, text="They have no rater in common, so more sentences will not help")
    if gap.p is None or gap.size is None or gap.spread is None:
        return Advice(gap, text=f"Too early to say: it takes {MIN_SENTENCES} sentences that both have")
    if gap.p < SIGNIFICANCE:
        return Advice(gap, told_apart=True, text="Told apart")
    needed = sentences_needed(named or gap.size, gap.spread)
    if needed is None or needed > HOPELESS:
        return Advice(gap, text="Too small a gap to find" if named else "Level so far")
    if needed > gap.sentences:
        return Advice(gap, needed=needed, text=f"About {count(needed - gap.sentences, 'more sentence')}")
    if named:
        return Advice(gap, needed=needed, text="Enough: a gap of this size would probably have shown")
    return Advice(gap, needed=needed, text="Not told apart: the gap comes from a few sentences")
