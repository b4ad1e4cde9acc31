"""How soon the page answers a tap in documents of 5 and 100 sentences, on a CPU slowed fourfold."""

import argparse
import shutil
from collections import defaultdict
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Locator, Page, sync_playwright

from benchmarks.rating.campaigns import create_campaign, sentences, site_with
from benchmarks.rating.raters import median_and_p95

SPLITS = {5: "dev", 100: "test"}  # by the length of their documents
JOINED = 6  # everyday sentences are short, and this many make one of about 30 words
SLOWDOWN = 4
# From the finger's lifting to the frame after the one in which the page has dealt with it.
TIMER = """addEventListener("pointerup", ({ timeStamp }) => {
    window.taken = new Promise((done) => addEventListener("mouseup", () => {
        requestAnimationFrame(() => setTimeout(() => done(performance.now() - timeStamp)));
    }, { once: true, capture: true }));
}, true)"""


def long_sentences(count: int, document_length: int) -> list[dict[str, str]]:
    short = sentences(2 * count * JOINED)
    return [
        {
            name: " ".join(row[name] for row in short[number * JOINED : (number + 1) * JOINED])
            for name in short[0]
        }
        | {"id": str(number), "document": str(number // document_length)}
        for number in range(count)
    ]


def phone(browser: Browser, link: str) -> Page:
    page = browser.new_page(viewport={"width": 360, "height": 740}, has_touch=True, is_mobile=True)
    page.add_init_script(TIMER)
    page.goto(link)
    page.get_by_role("button", name="Start").tap()
    page.locator(".markable").wait_for()
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})
    return page


def rate_sentence(page: Page, times: dict[str, list[float]]) -> None:
    def tap(action: str, target: Locator) -> None:
        target.tap()
        times[action].append(page.evaluate("window.taken"))

    words = page.locator(".markable > *")
    tap("choose a word", words.nth(2))
    tap("choose a word", words.nth(6))
    tap("mark it", page.locator("[data-severity=major]"))
    page.locator("[type=number]").fill("70")
    tap("next sentence", page.locator("#next"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sentences", type=int, default=99, help="how many to rate at each length")
    count = parser.parse_args().sentences
    rows = [
        row | {name: f"{split}-{row[name]}" for name in ("id", "document")} | {"split": split}
        for length, split in SPLITS.items()
        for row in long_sentences(100, length)
    ]
    times: dict[int, dict[str, list[float]]] = {length: defaultdict(list) for length in SPLITS}
    with site_with(0, rows=rows) as site, site.serve() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for length, split in SPLITS.items():
            design = ["--protocol", "esa", "--by-document", "--split", split]
            (link,) = create_campaign(site, split, 1, options=design)
            page = phone(browser, server.url + urlsplit(link).path)
            for _ in range(count):
                rate_sentence(page, times[length])
            page.close()
    print("| tap | 5 sentences: median, ms | 100 sentences: median, ms | p95, ms | ratio of medians |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for action in times[100]:
        (short, _), (long, p95) = (median_and_p95(times[length][action]) for length in SPLITS)
        print(f"| {action} | {short:.0f} | {long:.0f} | {p95:.0f} | {long / short:.2f} |")


if __name__ == "__main__":
    main()
