"""Someone who uses a real server on loopback, over one connection and with cookies."""

import gzip
import html
import re
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPMessage, RemoteDisconnected
from http.cookies import SimpleCookie
from ipaddress import ip_address
from urllib.parse import urlencode, urljoin

JSON = {"Accept": "application/json"}


@dataclass
class Reply:
    path: str
    status: int
    headers: HTTPMessage
    body: bytes

    @property
    def text(self):
        return self.body.decode()

    def find(self, pattern):
        found = re.search(pattern, self.text)
        assert found, f"{self.path} ({self.status}) has no {pattern}: {self.text[-2000:]}"
        return html.unescape(found[1])

    @property
    def hidden_fields(self):
        fields = re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', self.text)
        return {name: html.unescape(value) for name, value in fields}

    @property
    def assets(self):
        """The static files that a page names, or that a script imports."""
        named = re.findall(r'"(/static/[^"#]+)', self.text)
        imported = re.findall(r'^import .* from "(\.[^"]+)"', self.text, re.MULTILINE)
        return sorted({*named, *(urljoin(self.path, name) for name in imported)})


class Visitor:
    def __init__(self, port, cookies=(), headers=(), host="127.0.0.1", timeout=60):
        assert ip_address(host).is_loopback
        self.connection = HTTPConnection(host, port, timeout=timeout)
        self.cookies, self.headers = dict(cookies), {"Accept-Encoding": "gzip", **dict(headers)}

    def close(self):
        self.connection.close()

    def request(self, method, path, body=None, headers=()):
        """Make one request, and follow no redirect."""
        cookies = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        response = self._exchange(
            method, path, body, {"Cookie": cookies, **self.headers, **dict(headers)}
        )
        content = response.read()
        if response.getheader("Content-Encoding") == "gzip":
            content = gzip.decompress(content)
        for header in response.headers.get_all("Set-Cookie", []):
            self.cookies |= {name: cookie.value for name, cookie in SimpleCookie(header).items()}
        return Reply(path, response.status, response.headers, content)

    def _exchange(self, *request):
        reused = self.connection.sock is not None
        try:
            self.connection.request(*request)
            return self.connection.getresponse()
        except (RemoteDisconnected, ConnectionResetError, BrokenPipeError):
            # As a browser does when the server has closed an idle connection.
            self.close()
            if reused:
                return self._exchange(*request)
            raise

    def get(self, path):
        return self._follow(self.request("GET", path))

    def post(self, path, fields=(), headers=()):
        form = {"Content-Type": "application/x-www-form-urlencoded", **dict(headers)}
        body = urlencode({"csrfmiddlewaretoken": self.cookies["csrftoken"], **dict(fields)})
        return self._follow(self.request("POST", path, body, form))

    def submit(self, page, **fields):
        """Send the form that posts to the page's own address."""
        return self.post(page.path, page.hidden_fields | fields)

    def _follow(self, reply):
        for _ in range(5):
            if reply.status == 302:
                reply = self.request("GET", reply.headers["Location"].partition("#")[0])
        return reply

    def fetch_assets(self, page):
        """Fetch the page's styles, scripts and images, and whatever its scripts import."""
        fetched, wanted = {}, page.assets
        while wanted:
            if (path := wanted.pop()) not in fetched:
                fetched[path] = self.request("GET", path)
                wanted += fetched[path].assets
        return list(fetched.values())
