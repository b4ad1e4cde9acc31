"""Reading TMX and WMT's XML. Entities are refused, so a file can neither grow in memory nor read another."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError, fromstring
from xml.parsers import expat

from translation.common.tabular import limits
from translation.common.tabular.faults import FileError, over_limit

_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*\?>")
_FORMATTING_CODES = {"bpt", "ept", "it", "ph", "ut"}
_TREE_ELEMENTS = 2_000_000
_ROW_ELEMENTS = 100_000

Fields = dict[str, str | list[str]]


def check_xml(file_name: str, data: bytes | str, max_elements: int = 3 * limits.CELLS) -> None:
    """Refuse entities, and more nesting or elements than the limits, before any tree is built."""
    depth = elements = row_start = 0

    def start(name: str, attributes: object) -> None:
        nonlocal depth, elements, row_start
        depth += 1
        elements += 1
        if name in ("row", "si"):  # a workbook is read by rows and strings, each of them whole
            row_start = elements
        if depth > limits.NESTING:
            raise over_limit(file_name, limits.NESTING, "levels of nesting")
        if elements > max_elements:
            raise over_limit(file_name, max_elements, "XML elements")
        if elements - row_start > (_ROW_ELEMENTS if row_start and depth > 3 else _TREE_ELEMENTS):
            raise over_limit(file_name, elements - row_start - 1, "XML elements in one place")

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1

    def refuse_entity(*declaration: object) -> None:
        raise FileError(f"{file_name} declares an XML entity. Entities are not expanded: write the text out.")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        raise FileError(f"{file_name} is not well-formed XML: {error}.") from error


def read_markup(file_name: str, text: str, outputs: bool) -> tuple[str, list[Fields]]:
    """The format in words, and the sentences, or with `outputs` the systems' translations."""
    text = _DECLARATION.sub("", text)
    check_xml(file_name, text, _TREE_ELEMENTS)
    try:
        root = fromstring(text)
    except ParseError as error:
        raise FileError(f"{file_name} is not well-formed XML: {error}.") from error
    if root.tag.rpartition("}")[2] == "tmx":
        return "TMX", list(_tmx_sentences(file_name, root))
    if root.tag == "dataset":
        return "WMT XML", list(_wmt_outputs(root) if outputs else _wmt_sentences(root))
    raise FileError(
        f"{file_name} is XML or HTML, but neither TMX nor a WMT test set. Save it as CSV or .xlsx."
    )


def _segment_text(element: Element) -> str:
    parts = [element.text or ""]
    for child in element:
        is_code = child.tag.rpartition("}")[2] in _FORMATTING_CODES
        parts += ["" if is_code else _segment_text(child), child.tail or ""]
    return "".join(parts)


def _tmx_texts(unit: Element) -> dict[str, list[str]]:
    texts: dict[str, list[str]] = {}
    for variant in unit.iterfind("{*}tuv"):
        language = (variant.get(_LANG) or variant.get("lang") or "").lower().replace("_", "-")
        texts.setdefault(language, []).extend(map(_segment_text, variant.iterfind("{*}seg")))
    return texts


def _base(language: str) -> str:
    return language.partition("-")[0]


def _tmx_languages(file_name: str, root: Element, languages: list[str]) -> tuple[str, str]:
    """The source's language tag and the references' language. Sinhala is always the source of English."""
    header = root.find("{*}header")
    declared = "" if header is None else header.get("srclang", "").lower()
    sinhala = [language for language in languages if _base(language) == "si"]
    preferred = [language for language in sinhala if "latn" in language]
    if "en" in map(_base, languages):
        preferred += sinhala
    preferred += [language for language in languages if _base(language) == _base(declared)]
    source = (preferred + languages)[0]
    targets = {_base(language) for language in languages} - {_base(source)}
    if len(targets) > 1 and "en" not in targets:
        raise FileError(f"{file_name} has several target languages ({', '.join(sorted(targets))}). Keep one.")
    return source, "en" if "en" in targets else "".join(targets)


def _tmx_sentences(file_name: str, root: Element) -> Iterator[Fields]:
    units = [(unit.get("tuid", ""), _tmx_texts(unit)) for unit in root.iterfind(".//{*}tu")]
    languages = list(dict.fromkeys(language for _, texts in units for language in texts))
    if not languages:
        return
    source, target = _tmx_languages(file_name, root, languages)
    has_ids = all(identifier for identifier, _ in units)
    for identifier, texts in units:
        fields: Fields = {"id": identifier} if has_ids else {}
        same_language = [
            text for tag in texts if _base(tag) == _base(source) and tag != source for text in texts[tag]
        ]
        fields["source"] = (texts.get(source) or same_language or [""])[0]
        if same_language and _base(source) == "si":
            fields["sinhala"] = same_language[0]
        fields["reference"] = [text for tag in texts if _base(tag) == target for text in texts[tag]]
        yield fields


def _wmt_segments(document: Element, side: Element) -> dict[str, str]:
    """Segment numbers start again in each document, so a sentence's id holds both."""
    return {f"{document.get('id', '')}:{seg.get('id', '')}": _segment_text(seg) for seg in side.iter("seg")}


def _wmt_sentences(root: Element) -> Iterator[Fields]:
    for document in root.iter("doc"):
        references = [_wmt_segments(document, side) for side in document.iterfind("ref")]
        for side in document.iterfind("src"):
            for identifier, text in _wmt_segments(document, side).items():
                texts = [reference.get(identifier, "") for reference in references]
                place = {"document": document.get("id", ""), "domain": document.get("domain", "")}
                yield {"id": identifier, "source": text, "reference": texts, **place}


def _wmt_outputs(root: Element) -> Iterator[Fields]:
    for document in root.iter("doc"):
        for side in document.iterfind("hyp"):
            for identifier, text in _wmt_segments(document, side).items():
                yield {"id": identifier, "system": side.get("system", ""), "output": text}
