"""A loopback proxy between the browser and the live server, to cut the network for real.

Playwright's `set_offline` lets requests through as a tab closes.
"""

import socket
import threading
from contextlib import suppress
from urllib.parse import urlsplit

# Browsers treat 127.0.0.1 as they do HTTPS. Under this name, which only the proxy ever sees, there is no
# service worker, as on a classroom's plain HTTP.
PLAIN_HTTP = "http://classroom.test"


class Network:
    def __init__(self, server_url):
        self.server = ("127.0.0.1", urlsplit(server_url).port)
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self.listener.getsockname()[1]}"
        self.up = True
        self.loses_replies = False
        self.sockets = []
        threading.Thread(target=self._accept, daemon=True).start()

    def cut(self):
        self.up = False
        while self.sockets:
            _hang_up(self.sockets.pop())

    def mend(self, *pages):
        """The pages are told, as a browser tells them, so that no test waits for a retry."""
        self.up, self.loses_replies = True, False
        for page in pages:
            page.evaluate("dispatchEvent(new Event('online'))")

    def close(self):
        self.cut()
        _hang_up(self.listener)

    def _accept(self):
        with suppress(OSError):
            while True:
                browser, _ = self.listener.accept()
                self.sockets.append(browser)
                threading.Thread(target=self._serve, args=[browser], daemon=True).start()

    def _serve(self, browser):
        with suppress(OSError), browser, socket.create_connection(self.server) as server:
            for each in (browser, server):
                each.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            threading.Thread(target=self._reply, args=[server, browser], daemon=True).start()
            while (data := browser.recv(65536)) and self.up:
                server.sendall(data.replace(f" {PLAIN_HTTP}/".encode(), b" /", 1))
            _hang_up(server)

    def _reply(self, server, browser):
        with suppress(OSError):
            while (data := server.recv(65536)) and self.up and not self.loses_replies:
                browser.sendall(data)
        _hang_up(browser)


def _hang_up(connection):
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
    connection.close()
