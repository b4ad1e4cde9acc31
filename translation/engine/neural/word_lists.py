"""English words that the checks of the model's output look for. The lists are model-written."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


FUNCTION_WORDS = _words("a an the of be am is are was were my your his her its our their s")
# "One", "first" and "second" are too often something else.
NUMBER_WORDS = _words(
    """two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen
    eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand million billion
    third fourth fifth sixth seventh eighth ninth tenth"""
)
TIME_WORDS = _words(
    """yesterday today tomorrow monday tuesday wednesday thursday friday saturday sunday january february
    april june july august september october november december"""
)
NEGATIONS = _words("not no never cannot nobody nothing none nowhere neither")
# Words by which English can say what a Sinhala negation says: wadak na, "useless".
NEGATIVE_WORDS = NEGATIONS | _words(
    """nor without unless hardly lack lacks lacking missing lost gone stop impossible unable unbelievable
    unbearable unfair unnecessary unknown unforgettable unlike indescribable irrelevant dislike wrong"""
)
INSULTS = _words(
    """arse arsehole ass asshole bastard bitch bloody buffalo bugger bullshit clown coward crap crook cunt
    damn damned dick dickhead donkey dumb faggot fool foolish fuck fucked fucker fucking hell hooker idiot
    idiotic imbecile jerk liar loser lunatic moron motherfucker pansy pervert pimp piss prick prostitute pussy
    rascal retard rogue scoundrel scum shit shitty sissy slut stupid thug traitor wanker whore wretch
    wretched"""
)
