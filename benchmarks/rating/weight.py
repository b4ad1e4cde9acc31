"""What Chromium downloads for the rating page, with nothing cached, in sentences of about 30 words."""

import argparse
import shutil
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Response, sync_playwright

from benchmarks.rating.campaigns import create_campaign, site_with
from benchmarks.rating.documents import long_sentences

DESIGNS = ("scales", "esa", "mqm", "ranking", "mqm --by-document", "ranking --by-document")


def kilobytes_sent(browser: Browser, site_url: str, link: str) -> tuple[float, float]:
    """The page itself, and everything."""
    responses: list[Response] = []
    page = browser.new_page()
    page.context.on("response", lambda response: responses.append(response))
    page.goto(site_url + urlsplit(link).path)
    responses.clear()
    page.get_by_role("button", name="Start").click()
    page.locator("#keys").wait_for()
    page.evaluate("navigator.serviceWorker.ready.then(() => true)")
    # Asked for afresh, since the welcome page has already put some in the browser's cache.
    addresses = {response.url for response in responses if response.ok} | {f"{site_url}/static/icon.svg"}
    sizes = {url: int(page.request.get(url).headers["content-length"]) / 1000 for url in addresses}
    return sizes[page.url], sum(sizes.values())


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    print("| `--protocol` | the page, KB | with all that it loads, KB |\n| --- | ---: | ---: |")
    with (
        site_with(0, rows=long_sentences(100, 100)) as site,
        site.serve() as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for design in DESIGNS:
            (link,) = create_campaign(site, design, 1, options=["--protocol", *design.split()])
            print("| `{}` | {:.1f} | {:.1f} |".format(design, *kilobytes_sent(browser, server.url, link)))


if __name__ == "__main__":
    main()
