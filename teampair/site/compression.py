"""Compressing replies."""

import gzip
from functools import lru_cache

from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.utils.cache import patch_vary_headers

_compressed = lru_cache(maxsize=100)(gzip.compress)


class CompressionMiddleware(GZipMiddleware):
    """Compresses a static file only once.

    Django would stream it with no length, after which waitress closes the connection.
    """

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        if not isinstance(response, FileResponse):
            return super().process_response(request, response)
        patch_vary_headers(response, ["Accept-Encoding"])
        accepted = "gzip" in request.headers.get("Accept-Encoding", "")
        if not (accepted and request.method == "GET" and response.status_code == 200):
            return response
        content = _compressed(response.getvalue())
        if response.file_to_stream:
            response.file_to_stream.close()
        headers = {
            **response.headers,
            "Content-Encoding": "gzip",
            "Content-Length": len(content),
        }
        return HttpResponse(content, headers=headers)
