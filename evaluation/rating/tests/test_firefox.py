"""The main path in the system's Firefox. Playwright drives only its own build, so this speaks Marionette."""

import json
import shutil
import socket
import subprocess
import time
from urllib.parse import urlsplit

import pytest

from evaluation.campaigns.links import rater_link
from evaluation.questions import Answer, Span
from evaluation.rating.tests.network import PLAIN_HTTP
from evaluation.rating.tests.rating_data import answers_of, make_rater

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
ENTER, RIGHT = "\ue007", "\ue014"
PATIENCE = 60  # seconds


class Firefox:
    def __init__(self, connection):
        self.stream = connection.makefile("rwb")
        self._receive()
        self.call("NewSession", timeouts={"implicit": PATIENCE * 1000})

    def _receive(self):
        length = b"".join(iter(lambda: self.stream.read(1) or b":", b":"))
        return json.loads(self.stream.read(int(length)))

    def call(self, command, **arguments):
        message = json.dumps([0, 1, f"WebDriver:{command}", arguments]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        _, _, error, result = self._receive()
        assert not error, error
        return result

    def find(self, path):
        (element,) = self.call("FindElement", using="xpath", value=path)["value"].values()
        return element

    def click(self, path):
        self.call("ElementClick", id=self.find(path))

    def press(self, keys):
        strokes = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.call("PerformActions", actions=[{"type": "key", "id": "keyboard", "actions": strokes}])


@pytest.fixture
def firefox(network, tmp_path):
    if not FIREFOX:
        pytest.skip("Firefox is not on PATH.")
    preferences = {"marionette.port": 0, "network.proxy.type": 1, "dom.security.https_first": False}
    for scheme in ("http", "ssl"):
        preferences[f"network.proxy.{scheme}"] = "127.0.0.1"
        preferences[f"network.proxy.{scheme}_port"] = urlsplit(network.url).port
    lines = (f'user_pref("{name}", {json.dumps(value)});\n' for name, value in preferences.items())
    (tmp_path / "user.js").write_text("".join(lines))
    command = [FIREFOX, "--headless", "--marionette", "--no-remote", "--profile", tmp_path]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        port, give_up = tmp_path / "MarionetteActivePort", time.monotonic() + PATIENCE
        while not (port.exists() and port.read_text()):
            assert process.poll() is None and time.monotonic() < give_up, "Firefox did not start."
            time.sleep(0.05)
        with socket.create_connection(("127.0.0.1", int(port.read_text())), 2 * PATIENCE) as connection:
            yield Firefox(connection)
    finally:
        process.terminate()
        process.wait()


def test_rating_offline_and_back_in_firefox(firefox, network):
    rater = make_rater(items=3, protocol="esa")
    rater.campaign.criteria.filter(name="fluency").update(lowest=0, highest=100)
    firefox.call("Navigate", url=rater_link(rater, PLAIN_HTTP))
    firefox.click("//button[.='Start']")
    firefox.find("//p[@id='keys' and not(@hidden)]")
    firefox.press(f"475{ENTER}")
    firefox.find("//*[@id='saving' and .='Saved']")
    network.cut()
    for target in ["//p/*[.='go']", "//p/*[.='home']", "//*[@data-severity='major']", "//*[@value='2']"]:
        firefox.click(target)
    firefox.click("//*[@type='range']")
    firefox.click("//*[@id='next']")
    firefox.press(f"m{RIGHT} 1510{ENTER}")
    firefox.find("//*[@id='saving' and .='2 unsaved']")
    network.mend()
    firefox.find(f"//p[.='{rater.completion_code}']")
    assert answers_of(rater) == [
        Answer({"adequacy": 4, "fluency": 75}, spans=()),
        Answer({"adequacy": 2, "fluency": 50}, spans=(Span("target", 2, 9, "major"),)),
        Answer({"adequacy": 5, "fluency": 10}, spans=(Span("target", 0, 1, "minor"),)),
    ]
