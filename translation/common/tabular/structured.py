"""Text that looks plain, but is not a sentence on each line. It is read for what it is, or refused."""

import html
import io
import re
from collections.abc import Iterator

from translation.common.tabular.bilingual import Unit, grid_of_units, short_tag, written_tag
from translation.common.tabular.contents import most, script_of
from translation.common.tabular.faults import FileError
from translation.common.tabular.grid import Fields, Grid, grid_of_fields, grid_of_lines, grid_of_records
from translation.common.tabular.source import Source

AS_LINES = "To take each line as it is, say that there is no header (--header-row 0)."
SGML = re.compile(r"\s*(<[?!][^>]*>\s*)*<(mteval|srcset|refset|tstset|doc\s|seg[\s>])", re.IGNORECASE)
_SGML_PART = re.compile(r"<(srcset|refset|tstset|doc)\b([^<>]*)>|<seg\b([^<>]*)>", re.IGNORECASE)
_SEGMENT_END = re.compile(r"</seg\s*>", re.IGNORECASE)
_ATTRIBUTE = re.compile(r"""\b(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))""")
_GETTEXT = re.compile(r'^msgid\s+".*\n(?:".*\n|msgid_plural.*\n)*msgstr', re.MULTILINE)
_CUE_TIME = re.compile(r"^ *(\d+:)?\d+:\d\d[.,]\d+ *(-->|,) *(\d+:)?\d+:\d\d[.,]\d+.*", re.MULTILINE)
_SUBTITLE_STYLE = re.compile(r"</?(?:[ibucv]|font|lang)\b[^<>]*>|<\d[\d:.]*>|\{\\[^{}]*\}")
_FAIRSEQ = re.compile(r"^([HD])-(\d{1,9})\t[^\t\n]*\t(.*)", re.MULTILINE)
_NUMBERED = re.compile(r"\s*\(?(\d{1,7})[.):]\s+(.*)")
_REFUSED = {
    "CoNLL-U, with a word on each line": re.compile(r"^1(\t[^\t\n]*){9}$", re.MULTILINE),
    "in the M2 format": re.compile(r"^S .*\nA -?\d+ -?\d+\|\|\|", re.MULTILINE),
    "SubStation subtitles": re.compile(r"^Dialogue: *\w+(=\d)?,\d+:\d\d", re.MULTILINE),
    "a Markdown table": re.compile(r"^\|? *:?---+:? *\| *:?-", re.MULTILINE),
    "a LaTeX document": re.compile(r"^\\(documentclass|begin\{(document|tabular))", re.MULTILINE),
}
_REFUSED_LINES = {
    "markup": re.compile(r"\s*(<[a-zA-Z/][^<>]*>\s*$|<([a-zA-Z]\w*)[^<>]*>.*</\2>\s*$)"),
    "a list of keys and values": re.compile(r'\s*("[^"]+"\s*[=:]\s*"|[a-z]\w*([._-]\w+)+\s*[=:]|\w+ ?=)'),
    "an n-best list": re.compile(r"\d+ \|\|\| .* \|\|\| "),
}


def read_structured(source: Source, text: str, column: str) -> Grid | None:
    """`column` is `source` or `output`. None for text that is as plain as it looks."""
    head = text[:100_000]
    if SGML.match(head):
        return read_sgml(source, text, column)
    if _GETTEXT.search(head):
        return _read_gettext(source, text, column)
    if _CUE_TIME.search(head):
        return grid_of_lines(source, "subtitles", _cues(text), "Each subtitle was read as one sentence.")
    if _FAIRSEQ.search(head):
        return _read_fairseq(source, text)
    filled = [line for line in text.split("\n") if line.strip()]
    uncommented = [line for line in filled if not line.startswith(("#", "/*"))]
    found = [what for what, pattern in _REFUSED.items() if pattern.search(head)]
    found += [what for what, pattern in _REFUSED_LINES.items() if most(uncommented, pattern.match)]
    if found:
        raise FileError(
            f"{source.name} is {found[0]}, not a sentence on each line. Save its text as CSV or .xlsx. "
            + AS_LINES
        )
    if most(filled, re.compile("\t").search, 0.5):
        return None
    grid = _read_bars(source, text, filled) or _read_numbered(source, filled)
    return grid or (_read_groups(source, text) if column == "source" else None)


def _attributes(text: str) -> dict[str, str]:
    return {name.lower(): html.unescape("".join(values)) for name, *values in _ATTRIBUTE.findall(text)}


def read_sgml(source: Source, text: str, column: str) -> Grid:
    """The test sets of NIST, and of WMT until 2020. They are seldom well-formed XML."""
    sentences: dict[str, Fields] = {}
    outputs: list[Fields] = []
    within: dict[str, str] = {}
    kind, number, position = "", 0, 0
    while part := _SGML_PART.search(text, position):
        position = part.end()
        if part[1]:
            within |= _attributes(part[2])
            kind, number = kind if part[1].lower() == "doc" else part[1].lower(), 0
            continue
        if (end := _SEGMENT_END.search(text, position)) is None:
            raise FileError(f"{source.name} is cut short: its last <seg> is never closed.")
        segment, position, number = html.unescape(text[position : end.start()]), end.end(), number + 1
        document = within.get("docid") or within.get("id", "")
        key = ":".join(filter(None, [document, _attributes(part[3]).get("id", str(number))]))
        row = sentences.setdefault(key, {"id": key, "document": document, "domain": within.get("genre", "")})
        if column == "output":
            outputs.append({"id": key, "system": within.get("sysid", ""), "output": segment})
        elif kind in ("refset", "tstset"):
            row["reference"] = [*row.get("reference", ()), segment]
        elif row.setdefault("source", segment) != segment:
            raise FileError(f"{source.name} has two segments with the id {key}.")
    grid = grid_of_fields(source, "SGML", outputs or list(sentences.values()))
    first, second = (short_tag(written_tag(within.get(name, ""))) for name in ("srclang", "trglang"))
    grid.languages = "" if first == "any" else first, second
    return grid


def _read_gettext(source: Source, text: str, column: str) -> Grid:
    from babel.messages.pofile import read_po

    language = re.search(r'(?:"|\\n)Language: *([\w-]+)', text[:10_000])
    target = written_tag(language[1] if language else source.languages[1] or "und")
    original = "en" if target != "en" else source.languages[0] or "und"
    try:
        # Of the header only the language matters, and Babel refuses some that translators' tools write.
        body = re.sub(r'^msgid ""\nmsgstr ".*\n(".*\n)*', "", text, count=1, flags=re.MULTILINE)
        messages = [message for message in read_po(io.StringIO(body), abort_invalid=True) if message.id]
    except Exception as error:  # Babel has several kinds for a damaged file
        raise FileError(f"{source.name} is a damaged gettext file: {error}") from error
    pairs = []
    for message in messages:
        originals = [message.id] if isinstance(message.id, str) else message.id
        strings = [message.string] if isinstance(message.string, str) else message.string or [""]
        # Of several plural forms, the first is the singular and the last the general plural.
        for one, other in zip(originals, (strings[0], strings[-1]), strict=False):
            pairs.append((one, "" if message.fuzzy else other or ""))
    if column == "output":
        return grid_of_fields(source, "gettext", [{"source": one, "output": other} for one, other in pairs])
    units = [Unit("", {original: [one], target: [other] if other else []}, original) for one, other in pairs]
    return grid_of_units(source, "gettext", units)


def _cues(text: str) -> Iterator[str]:
    times = list(_CUE_TIME.finditer(text))
    for time, end in zip(times, [*(time.start() for time in times[1:]), len(text)], strict=True):
        cue = re.split(r"\n *\n", text[time.end() : end], maxsplit=1)[0]
        cue = re.sub(r"\n\d+\n\Z", "", cue) if end < len(text) else cue  # the next one's number
        yield " ".join(html.unescape(_SUBTITLE_STYLE.sub("", cue)).split())


def _read_fairseq(source: Source, text: str) -> Grid:
    """The log of fairseq-generate, which translates in its own order. D is H with its subwords joined."""
    best: dict[str, dict[int, str]] = {"H": {}, "D": {}}
    for kind, number, hypothesis in _FAIRSEQ.findall(text):
        best[kind].setdefault(int(number), hypothesis)
    texts = best["H"] | best["D"]
    if missing := set(range(len(texts))) - texts.keys():
        raise FileError(f"{source.name} is a fairseq log with no translation of sentence {min(missing)}.")
    notice = "The file is a fairseq log. Its best translations were put back in the order of their numbers."
    return grid_of_lines(source, "a fairseq log", [texts[number] for number in sorted(texts)], notice)


def is_separated(lines: list[str]) -> bool:
    """Most lines have a tab, or all have as many separators with no space after them."""
    filled = [line.strip() for line in lines[:1000] if line.strip() and not line.startswith("#")]
    if most(filled, re.compile("\t").search, 0.5):
        return True
    if len(filled) < 2 or not most(filled, lambda line: " " in line, 0.5):
        return False
    for separator in (r"[;|](?![\s\d]|$)", r",(?![\s\d]|$)" if len(filled) > 2 else ',["A-Z]'):
        counts = {len(re.findall(separator, line)) for line in filled}
        if len(counts) == 1 and counts != {0}:
            return True
    return False


def _read_bars(source: Source, text: str, filled: list[str]) -> Grid | None:
    """Word aligners take their sentence pairs so."""
    if not most(filled, re.compile(r"\|\|\|").search, 0.6):
        return None
    records = ((number, line.split("|||")) for number, line in enumerate(text.split("\n"), 1))
    return grid_of_records(source, "text separated by |||", records)


def _read_numbered(source: Source, filled: list[str]) -> Grid | None:
    texts = []
    for number, line in enumerate(filled, 1):
        if not (match := _NUMBERED.fullmatch(line)) or int(match[1]) != number:
            return None
        texts.append(match[2])
    if len(texts) < 2:
        return None
    return grid_of_lines(source, "a numbered list", texts, "The numbers before the lines were left out.")


def _read_groups(source: Source, text: str) -> Grid | None:
    """A sentence, then on the next lines its other script or its translation."""
    blocks = [block.strip("\n").split("\n") for block in re.split(r"\n\s*\n", text.strip())]
    lines = [line for block in blocks for line in block]
    for size in (2, 3):
        are_blocks = len(blocks) > 1 and all(len(block) == size for block in blocks)
        if len(lines) % size or not (are_blocks or len(lines) >= 3 * size):
            continue
        scripts = list(map(script_of, lines[: 100 * size]))
        usual = [max(scripts[n::size], key=scripts[n::size].count) for n in range(size)]
        steady = all(most(scripts[n::size], usual[n].__eq__, 0.9) for n in range(size))
        if steady and len(set(usual)) > 1:
            groups = ((n + 1, lines[n : n + size]) for n in range(0, len(lines), size))
            grid = grid_of_records(source, f"groups of {size} lines", groups)
            grid.notices.append(
                f"The lines alternate between two scripts, so each {size} were read as one sentence. "
                + AS_LINES
            )
            grid.header = []
            return grid
        if are_blocks and len(blocks) > 2:
            notice = f"The lines come in groups of {size}, but each was read as a sentence of its own."
            return grid_of_lines(source, "plain text", text.removesuffix("\n").split("\n"), notice)
    return None
