from django.utils.http import url_has_allowed_host_and_scheme


def local_address(text: str) -> str:
    """The page to return to, if it is one of this site's, or else ""."""
    return text if text.startswith("/") and url_has_allowed_host_and_scheme(text, allowed_hosts=None) else ""
