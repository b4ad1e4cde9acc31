"""What Chromium downloads for the rating page, with nothing cached."""

import argparse
import shutil
from urllib.parse import urlsplit

from playwright.sync_api import Response, sync_playwright

from benchmarks.rating.campaigns import create_campaign, site_with


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    responses: list[Response] = []
    with site_with(200) as site, site.serve() as server, sync_playwright() as playwright:
        (link,) = create_campaign(site, "weight", raters=1)
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.context.on("response", lambda response: responses.append(response))
        page.goto(server.url + urlsplit(link).path)
        responses.clear()
        page.get_by_role("button", name="Start").click()
        page.wait_for_url("**/rate/**")
        page.evaluate("navigator.serviceWorker.ready.then(() => true)")
        # Asked for afresh, since the welcome page has already put some in the browser's cache.
        addresses = {response.url for response in responses if response.ok} | {
            f"{server.url}/static/icon.svg"
        }
        replies = {urlsplit(url).path: page.request.get(url) for url in sorted(addresses)}
        sizes = {
            path: (int(reply.headers["content-length"]), len(reply.body())) for path, reply in replies.items()
        }
    sizes["all"] = (sum(sent for sent, _ in sizes.values()), sum(whole for _, whole in sizes.values()))
    print("| file | sent, KB | unpacked, KB |\n| --- | ---: | ---: |")
    for path, (sent, whole) in sizes.items():
        print(f"| {path} | {sent / 1000:.1f} | {whole / 1000:.1f} |")


if __name__ == "__main__":
    main()
