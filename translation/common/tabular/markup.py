"""Reading TMX and WMT's XML. Entities are refused, so a file can neither grow in memory nor read another."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError, fromstring
from xml.parsers import expat

from translation.common.tabular import limits
from translation.common.tabular.bilingual import (
    Unit,
    chosen_tags,
    grid_of_units,
    several_targets,
    short_tag,
    target_tags,
    written_tag,
)
from translation.common.tabular.faults import FileError, over_limit
from translation.common.tabular.grid import Fields, Grid, grid_of_fields
from translation.common.tabular.source import Source

_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*\?>")
_FORMATTING_CODES = {"bpt", "ept", "it", "ph", "ut"}
_STANDING_ALONE = {"ph", "ut", "x", "br"}
_INLINE_STYLE = re.compile(r"</?(b|i|u|em|strong|span|a|sub|sup|font)\b[^<>]*>", re.IGNORECASE)
_BLOCK = re.compile(r"</?(br|p|li|div|td|h\d)\b", re.IGNORECASE)
_TREE_ELEMENTS = 2_000_000
_ROW_ELEMENTS = 100_000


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


def parse_xml(file_name: str, text: str) -> Element:
    text = _DECLARATION.sub("", text)
    check_xml(file_name, text, _TREE_ELEMENTS)
    try:
        return fromstring(text)
    except ParseError as error:
        raise FileError(f"{file_name} is not well-formed XML: {error}.") from error


def read_markup(source: Source, text: str, outputs: bool) -> Grid:
    """The sentences, or with `outputs` the systems' translations."""
    root = parse_xml(source.name, text)
    if _name(root) == "tmx":
        return grid_of_units(source, "TMX", list(_tmx_units(root)))
    if _name(root) == "xliff":
        return grid_of_units(source, "XLIFF", list(_xliff_units(root)))
    if root.tag == "dataset":
        return _read_wmt(source, root, "hyp" if outputs else "ref")
    raise FileError(
        f"{source.name} is XML or HTML, but neither TMX nor a WMT test set. Save it as CSV or .xlsx."
    )


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _segment_text(element: Element) -> str:
    """Without formatting codes. One that stands alone, such as a line break, keeps two words apart."""
    text = element.text or ""
    apart = False
    for child in element:
        is_code = _name(child) in _FORMATTING_CODES
        if _name(child) in _STANDING_ALONE:
            apart = apart or not _INLINE_STYLE.fullmatch(child.text or "")
        elif is_code:
            apart = apart or bool(_BLOCK.match(child.text or ""))
        for part in ("" if is_code else _segment_text(child), child.tail or ""):
            if apart and text[-1:].strip() and part[:1].strip() and part[0] not in ".,;:!?)":
                text += " "
            text, apart = text + part, apart and not part
    return text


def _tmx_units(root: Element) -> Iterator[Unit]:
    header = root.find("{*}header")
    declared = "" if header is None else header.get("srclang", "")
    for unit in root.iterfind(".//{*}tu"):
        texts: dict[str, list[str]] = {}
        for variant in unit.iterfind("{*}tuv"):
            language = written_tag(variant.get(_LANG) or variant.get("lang") or "")
            texts.setdefault(language, []).extend(map(_segment_text, variant.iterfind("{*}seg")))
        yield Unit(unit.get("tuid", ""), texts, unit.get("srclang", declared))


def _xliff_units(root: Element) -> Iterator[Unit]:
    for file in root.iterfind("{*}file"):
        sides = {
            "source": written_tag(file.get("source-language") or root.get("srcLang", "")),
            "target": written_tag(file.get("target-language") or root.get("trgLang", "und")),
        }
        for unit in (each for each in file.iter() if _name(each) in ("trans-unit", "segment")):
            found = {
                tag: list(map(_segment_text, unit.iterfind(f"{{*}}{side}"))) for side, tag in sides.items()
            }
            yield Unit(
                unit.get("id", ""), {tag: texts for tag, texts in found.items() if texts}, sides["source"]
            )


def _language(side: Element) -> str:
    return written_tag(side.get("lang") or side.get("language") or "")


def _wmt_segments(document: Element, side: Element) -> dict[str, str]:
    """Segment numbers start again in each document, so a sentence's id holds both."""
    return {f"{document.get('id', '')}:{seg.get('id', '')}": _segment_text(seg) for seg in side.iter("seg")}


def _read_wmt(source: Source, root: Element, kind: str) -> Grid:
    """`kind` is `ref` or `hyp`. One file may hold several language pairs."""
    sources, targets = (sorted({*map(_language, root.iter(name))} - {""}) for name in ("src", kind))
    if sources and source.languages[0]:
        sources = chosen_tags(source.name, source.languages[0], sources, "source")
    elif len(sources) > 1:
        raise FileError(
            f"{source.name} has several source languages: {', '.join(sources)}. Name one (--source-language)."
        )
    if len(targets) > 1 and not source.languages[1]:
        raise several_targets(source.name, targets)
    targets = target_tags(source.name, source.languages[1], targets)
    rows: list[Fields] = []
    for document in root.iter("doc"):
        if any(_language(side) not in ("", *sources) for side in document.iterfind("src")):
            continue
        sides = [side for side in document.iterfind(kind) if _language(side) in ("", *targets)]
        rows += _wmt_outputs(document, sides) if kind == "hyp" else _wmt_sentences(document, sides)
    grid = grid_of_fields(source, "WMT XML", rows)
    grid.languages = short_tag("".join(sources[:1])), short_tag("".join(targets[:1]))
    return grid


def _wmt_sentences(document: Element, sides: list[Element]) -> Iterator[Fields]:
    references = [_wmt_segments(document, side) for side in sides]
    place: Fields = {"document": document.get("id", ""), "domain": document.get("domain", "")}
    for side in document.iterfind("src"):
        for identifier, text in _wmt_segments(document, side).items():
            texts = [reference.get(identifier, "") for reference in references]
            yield {"id": identifier, "source": text, "reference": texts, **place}


def _wmt_outputs(document: Element, sides: list[Element]) -> Iterator[Fields]:
    for side in sides:
        for identifier, text in _wmt_segments(document, side).items():
            yield {"id": identifier, "system": side.get("system", ""), "output": text}
