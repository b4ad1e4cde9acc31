"""An instructor's guidelines and consent text, as HTML. Raw HTML in them stays text."""

from functools import lru_cache

from django.utils.safestring import SafeString
from markdown_it import MarkdownIt

# A line break stays one, as in the plain text of older campaigns. The site's policy allows no outside image.
_MARKDOWN = MarkdownIt("js-default", {"html": False, "breaks": True}).disable("image")
_BLOCKS = {"paragraph_open", "heading_open", "bullet_list_open", "ordered_list_open", "th_open", "td_open"}


@lru_cache(maxsize=64)
def markdown(text: str) -> SafeString:
    tokens = _MARKDOWN.parse(text)
    for token in tokens:
        token.attrs.pop("style", None)  # a table's alignment, which the policy forbids too
        if token.type in _BLOCKS:
            token.attrSet("dir", "auto")
        if token.type.startswith("heading_"):  # the page has its own first heading
            token.tag = f"h{min(int(token.tag[1]) + 1, 6)}"
        for child in token.children or ():
            if child.type == "link_open":  # leaving the page would end rating while offline
                child.attrs.update(target="_blank", rel="noopener noreferrer")
    return SafeString(_MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {}))
