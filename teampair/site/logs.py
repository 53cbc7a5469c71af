"""Keeps the secrets in addresses out of the logs."""

import logging
import re

_SECRET_PATH = re.compile(r"(/(?:l|join|welcome|reset)/)[^\s\"']+")


class TokenlessFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _SECRET_PATH.sub(r"\1[hidden]", super().format(record))
