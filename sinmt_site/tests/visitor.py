import re
from http.cookiejar import CookieJar
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener


class Visitor:
    """A browser without scripts, for a real server. It keeps the last page's `url`, `status` and `text`."""

    def __init__(self):
        self.cookies = CookieJar()
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self.cookies))

    def open(self, url, data=None):
        try:
            response = self._opener.open(url, data, timeout=60)
        except HTTPError as error:
            response = error
        with response:
            self.url, self.status, self.text = response.url, response.status, response.read().decode()
        return self

    def submit(self, url, fields=()):
        token = next(cookie.value for cookie in self.cookies if cookie.name == "csrftoken")
        return self.open(url, urlencode({"csrfmiddlewaretoken": token, **dict(fields)}, doseq=True).encode())

    def choose_password(self, link):
        fields = {"username": "first", "new_password1": "a long phrase", "new_password2": "a long phrase"}
        return self.open(link).submit(link, fields)

    def rate(self, score, base_url):
        """Answer the item on the last page."""
        fields = dict.fromkeys(re.findall(r'name="(score-\d+)"', self.text), score)
        fields["assignment"] = re.search(r'name="assignment" value="(\d+)"', self.text)[1]
        return self.submit(base_url + re.search(r'id="answer"[^>]* action="([^"]+)"', self.text)[1], fields)
