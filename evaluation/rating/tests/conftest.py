import pytest
from playwright.sync_api import expect

from evaluation.rating.tests.network import PLAIN_HTTP, Network

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}

expect.set_options(timeout=10_000)  # a busy machine is no fault


@pytest.fixture
def network(live_server):
    proxy = Network(live_server.url)
    yield proxy
    proxy.close()


@pytest.fixture
def new_page(new_context, network):
    """`new_page()` is a page in a browser of its own, on plain HTTP through the proxy."""

    def opened(phone=False, secure=False, **options):
        route = (
            {"base_url": network.url}
            if secure
            else {"base_url": PLAIN_HTTP, "proxy": {"server": network.url}}
        )
        page = new_context(**route, **(PHONE if phone else {}), **options).new_page()
        page.on("dialog", lambda dialog: dialog.accept())
        return page

    return opened
