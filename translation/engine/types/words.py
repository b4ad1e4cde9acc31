"""What the word-level stages hand on: tokens, their Sinhala candidates and their readings."""

from dataclasses import dataclass
from enum import StrEnum

from translation.engine.types.lexicon import Lexeme


class TokenKind(StrEnum):
    LATIN = "latin"
    SINHALA = "sinhala"
    NUMBER = "number"  # 25, 1,000, 3.5, 10:30, 2026-12-21, 50%
    PUNCTUATION = "punctuation"
    OTHER = "other"  # URLs, addresses, emoji and other scripts


class Case(StrEnum):
    DIRECT = "direct"  # potha, balla
    STEM = "stem"  # the compounding stem, where it differs from the plural: balu, rajya
    ACCUSATIVE = "accusative"  # eyawa, ballan; also the written form before a postposition: ma, apa
    DATIVE = "dative"  # pothata
    GENITIVE = "genitive"  # ammage; on a thing it is the locative too: pothe, pothwala, pothehi
    LOCATIVE = "locative"  # only where it cannot be a genitive: gedaradi, pansaledi
    ABLATIVE = "ablative"  # also the instrumental: pothen, ammagen
    VOCATIVE = "vocative"  # amme, lamayine


class Form(StrEnum):
    NONE = ""
    PRESENT = "present"  # yanawa; written yami, yathi, yanneya, with a person
    PAST = "past"  # giya; written giyemi, giyeya, giyaha, with a person
    PRESENT_EMPHATIC = "present_emphatic"  # yanne
    PAST_EMPHATIC = "past_emphatic"  # giye
    INFINITIVE = "infinitive"  # yanna, yannata, yanda; also the polite imperative
    IMPERATIVE = "imperative"  # palayan, karapan, karapalla
    VOLITIVE = "volitive"  # yannam
    HORTATIVE = "hortative"  # yamu
    PREDICTION = "prediction"  # yayi, yawi; yayi is also the written third person singular
    PERMISSIVE = "permissive"  # giyawe, yapuden
    OPTATIVE = "optative"  # a wish: wewa, labewa, karathwa
    PERFECT = "perfect"  # gihin, balala; written gos, bala, kara, kota
    PROGRESSIVE = "progressive"  # yamin; also doubled: bala bala
    PRESENT_PARTICIPLE = "present_participle"  # yana
    PAST_PARTICIPLE = "past_participle"  # giya, balapu, kala
    CONDITIONAL = "conditional"  # giyoth, yathoth
    CONCESSIVE = "concessive"  # giyath; giyata
    WHILE = "while"  # yaddi
    WHEN = "when"  # giyama, giyahama
    UNTIL = "until"  # yanakam, yanakal
    GERUND = "gerund"  # yanu, before atha, labanawa, pinisa
    NOUN = "noun"  # yama, kirima: it takes a case, like any thing


class Clitic(StrEnum):
    QUESTION = "question"  # -da
    ALSO = "also"  # -th, -uth
    EMPHASIS = "emphasis"  # -ma
    AND_OR_IS = "and_or_is"  # -yi: ammayi thaththayi "mother and father"; hondayi "is good"
    COPULA = "copula"  # written -ya, and -ki after the indefinite: pothaki "is a book"
    TAG = "tag"  # -ne
    PLEASE = "please"  # -ko
    HEARSAY = "hearsay"  # -lu
    IF = "if"  # -nam
    ANY = "any"  # -wath: "even", "at least"


@dataclass(frozen=True, slots=True)
class Token:
    text: str
    kind: TokenKind
    space_before: bool = True


@dataclass(frozen=True, slots=True)
class Candidate:
    """One way to write a token in Sinhala script. A cost is a negative natural log: lower is likelier."""

    sinhala: str
    cost: float


@dataclass(frozen=True, slots=True)
class Features:
    case: Case = Case.DIRECT
    plural: bool = False
    indefinite: bool = False
    form: Form = Form.NONE
    person: int = 0  # set by the written language's endings alone
    negated: bool = False  # the prefix no-
    voice: str = ""  # "causative" or "involitive", where the stem was derived by rule
    clitics: tuple[Clitic, ...] = ()


@dataclass(frozen=True, slots=True)
class Reading:
    """One analysis of the `span` tokens that start at a word: `wada karanawa`, `bus eken`, `amba walata`."""

    sinhala: str
    lexeme: Lexeme
    features: Features = Features()
    cost: float = 0.0  # comparable with the summed costs of shorter readings over the same tokens
    span: int = 1
    doubtful: bool = False  # it is far from how it was typed, or is a guessed name


@dataclass(frozen=True, slots=True)
class Word:
    token: Token
    candidates: tuple[Candidate, ...]  # best first
    readings: tuple[Reading, ...]  # best first; at least one has a span of 1
    spoken: bool = True  # whether its sentence reads as speech rather than writing
