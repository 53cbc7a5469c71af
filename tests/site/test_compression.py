import gzip
from pathlib import Path

from django.contrib.staticfiles import finders

STYLES = "/static/css/app.css"


def stored():
    return Path(finders.find("css/app.css")).read_bytes()


def test_a_static_file_is_compressed_and_has_a_length_so_that_the_connection_stays_open(client):
    reply = client.get(STYLES, headers={"Accept-Encoding": "gzip, br"})
    assert gzip.decompress(reply.content) == stored()
    assert int(reply["Content-Length"]) == len(reply.content)
    assert reply["Content-Type"].startswith("text/css")
    again = client.get(STYLES, headers={"Accept-Encoding": "gzip", "If-None-Match": reply["ETag"]})
    assert again.status_code == 304


def test_a_browser_that_takes_no_compression_gets_the_file_as_it_is(client):
    assert client.get(STYLES).getvalue() == stored()
