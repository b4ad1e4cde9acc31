import pytest
from ifaddr import IP, Adapter

from sinmt_site.serving import free_address, public_urls
from translation.common.errors import UserError


def test_links_name_an_address_that_others_can_open(monkeypatch):
    ips = [IP("127.0.0.1", 8, "lo"), IP("169.254.1.1", 16, "a"), IP(("fe80::1", 0, 0), 64, "b")]
    adapters = [Adapter("a", "a", ips), Adapter("b", "b", [IP("192.0.2.7", 24, "b")])]
    monkeypatch.setattr("ifaddr.get_adapters", lambda: adapters)
    assert public_urls("0.0.0.0", 80) == ["http://192.0.2.7:80"]
    assert public_urls("::1", 80) == ["http://[::1]:80"]
    monkeypatch.setenv("SINMT_SITE_URL", "https://rate.example.org/")
    assert public_urls("0.0.0.0", 80) == ["https://rate.example.org"]


@pytest.mark.parametrize("port", [0, 70_000])
def test_an_impossible_port_is_named(port):
    with pytest.raises(UserError, match=f"It is {port}"):
        free_address("127.0.0.1", port)
