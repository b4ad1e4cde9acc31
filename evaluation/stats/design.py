"""What can be told of a campaign's power to rank, before anyone rates. It needs no NumPy."""

from evaluation.stats.power import MIN_SENTENCES

FEW_SENTENCES = 30
FEW_DOCUMENTS = 10
FEW_TO_STANDARDISE = 10


def design_warnings(
    *,
    systems: int,
    sentences: int,
    screens_per_rater: float,
    systems_together: bool,
    documents: int | None = None,
    standardised: bool = True,
) -> list[str]:
    """Each names its cause and its remedy.

    A screen is what is dealt to a rater: an item, a document, or several outputs side by side.
    `systems_together` is whether one rater gets all the systems of a sentence or document.
    """
    if systems < 2:
        return ["One system gets a score but no rank. Add a second, such as a baseline, to compare it with."]
    warnings = []
    if sentences < MIN_SENTENCES:
        warnings.append(
            f"This design cannot rank the systems: on fewer than {MIN_SENTENCES} sentences the paired test "
            f"can find no difference. Use at least {FEW_SENTENCES}."
        )
    elif sentences < FEW_SENTENCES:
        warnings.append(
            f"{sentences} sentences can tell apart only systems that differ widely. Use at least "
            f"{FEW_SENTENCES}, and some hundreds for close systems."
        )
    if documents is not None and documents < FEW_DOCUMENTS:
        warnings.append(
            f"Intervals resample documents, and fewer than {FEW_DOCUMENTS} give rough ones. Use more "
            "documents, even if they are shorter."
        )
    if not systems_together and screens_per_rater < 2:
        warnings.append(
            "This design cannot rank the systems: raters would each see only one of them, so a better system "
            "cannot be told from a kinder rater. Use fewer raters, more sentences or more raters per item."
        )
    elif standardised and documents is None and screens_per_rater < FEW_TO_STANDARDISE:
        warnings.append(
            f"Scores are standardised per rater, which is unsteady on fewer than {FEW_TO_STANDARDISE} items "
            "each. Use fewer raters, more sentences or more raters per item."
        )
    return warnings
