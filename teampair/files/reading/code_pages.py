"""Which code page a file from before Unicode was saved in.

A class list has too little prose for statistical detection, which takes a few French names for
Baltic ones. So each reading is judged by whether its words could be spelt in some language.
"""

import re
from collections.abc import Callable
from functools import partial

WESTERN = "cp1252"
MIXED = "utf-8+cp1252"

_WESTERN = ["àâçéèêëîïôöùûüÿœ", "äöüßé", "áéíóúñüçïàèò", "áàâãçéêíóôõúü", "àèéìòù", "åäöæøéü"]
_WESTERN += ["äöõüšž"]
_ICELANDIC = ["áéíóúýþæöð"]
_CENTRAL = ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"]
_TURKISH = ["çğıöşüâîû\u0307"]
_BALTIC = ["ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"]
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
# Signs that text has beside or between words, and never in the middle of one.
_SIGNS = re.compile(r"\xa0|^[“„«‘¿¡•]|[”“»…°ºª€²]$|^[–—·×€£§]$|(?<=.)[’–—´](?=.)|’$|[　、，・（）]")
_SAMPLE_BYTES = 100_000
_SAMPLE_WORDS = 500
_ENOUGH_WORDS = 6


def _is_cased(word: str) -> bool:
    tail = re.sub(r"^(Ma?c|D[aei]|L[ae])(?=.)", "", word)[1:].replace("ß", "")
    return tail in (tail.lower(), word[:1].isupper() and tail.upper())


def _is_latin(alphabets: list[str], word: str) -> bool:
    accented = [letter for letter in word.lower() if not letter.isascii()]
    if len(accented) == len(word) > 2 or not _is_cased(word):
        return False
    # The endings of Kovač and Marić, as the Western code page reads them.
    if re.search("[ai]è$|iæ$", word):
        return False
    return any(set(accented) <= set(alphabet) for alphabet in alphabets)


def _is_cyrillic(word: str) -> bool:
    spelt = re.fullmatch(r"(?![ъыь])[а-яёіїєґўјљњћђџ]+|№", word.lower())
    return bool(spelt) and _is_cased(word)


def _is_greek(word: str) -> bool:
    if not re.fullmatch(r"[ΐά-ώ]+", word.lower()) or "ς" in word[:-1] or not _is_cased(word):
        return False
    return word.isupper() or len(word) < 4 or len(re.findall("[άέήίόύώΐ]", word.lower())) == 1


def _is_hebrew(word: str) -> bool:
    return bool(re.fullmatch(r"[א-ת]+", word)) and not re.search("[ךםןףץ].|.[כמנ]$", word)


def _is_arabic(word: str) -> bool:
    return bool(re.fullmatch(r"[\u0621-\u0652پچژگک]+", word))


def _is_everyday(standard: str, first: int, last: int, word: str) -> bool:
    """East Asian standards keep their everyday characters in one range of leading bytes."""
    codes = [letter.encode(standard, "replace") for letter in word]
    return len(word) > 0 and all(len(code) == 2 and first <= code[0] <= last for code in codes)


_is_western = partial(_is_latin, _WESTERN)
# On a tie the earlier is preferred.
_SPELLING: dict[str, Callable[[str], bool]] = {
    WESTERN: partial(_is_latin, _WESTERN + _ICELANDIC),
    MIXED: lambda word: _is_latin(_WESTERN + _CENTRAL + _TURKISH, word),
    "cp1250": partial(_is_latin, _CENTRAL),
    "cp1254": partial(_is_latin, _TURKISH),
    "mac_roman": _is_western,
    "cp850": _is_western,
    "iso8859_2": partial(_is_latin, _CENTRAL),
    "cp1257": partial(_is_latin, _BALTIC),
    "cp1253": _is_greek,
    "cp1255": _is_hebrew,
    "cp949": partial(_is_everyday, "euc_kr", 0xB0, 0xC8),
    "cp1251": _is_cyrillic,
    "koi8_r": _is_cyrillic,
    "cp1256": _is_arabic,
    "cp932": partial(_is_everyday, "shift_jis", 0x81, 0x98),
    "gb18030": partial(_is_everyday, "gb2312", 0xB0, 0xD7),
    "cp950": partial(_is_everyday, "big5", 0xA4, 0xC6),
}
# Text in other code pages passes these tests only by luck, which does not last for many words.
_EXACTING = {"cp1253", "cp1255", "cp949"}
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode(WESTERN, "replace") for byte in range(0x80, 0x100)
}


def decode_as(data: bytes, encoding: str) -> str:
    if encoding == MIXED:
        return data.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES)
    return data.decode(encoding)


def likely_encodings(data: bytes) -> list[str]:
    """Return the best code page, then any that read the file differently and as well."""
    lines = re.split(rb"[\r\n]", data[_first_accent(data) :][:_SAMPLE_BYTES])
    sample = b"\n".join(lines[:-1] if len(data) > _SAMPLE_BYTES and lines[1:] else lines)
    if _is_mostly_utf8(sample):
        return [MIXED]
    readings = _readings(sample)
    scores = {name: _score(name, words) for name, words in readings.items()}
    best = max(scores.values())
    if best < 0.5:
        return _detected(sample, readings, scores)
    close = [name for name in scores if scores[name] == best]
    if scores.get(WESTERN, 0) >= 0.9 * best and not _looks_icelandic(readings[WESTERN]):
        return [WESTERN] if scores[WESTERN] == best else [close[0], WESTERN]
    if close[0] in _EXACTING and len(readings[close[0]]) >= _ENOUGH_WORDS:
        return close[:1]
    return close


def _first_accent(data: bytes) -> int:
    """Return where the first line with a byte beyond ASCII starts."""
    found = re.search(rb"[\x80-\xff]", data)
    start = found.start() if found else 0
    return max(data.rfind(b"\n", 0, start) + 1, start - 1000)


def _is_mostly_utf8(sample: bytes) -> bool:
    beyond_ascii = re.findall(r"[^\x00-\x7f]", sample.decode("utf-8", "surrogateescape"))
    stray = sum(ord(letter) in _STRAY_BYTES for letter in beyond_ascii)
    return 4 * stray <= len(beyond_ascii)


def _readings(sample: bytes) -> dict[str, list[str]]:
    """Return the words beyond ASCII under each code page that gives a reading of its own."""
    readings: dict[str, list[str]] = {}
    for name in _SPELLING:
        try:
            text = decode_as(sample, name)
        except UnicodeDecodeError:
            continue
        words = [word for word in dict.fromkeys(_WORD.findall(text)) if not word.isascii()]
        if words[:_SAMPLE_WORDS] not in readings.values():
            readings[name] = words[:_SAMPLE_WORDS]
    return readings


def _score(name: str, words: list[str]) -> float:
    spelt = [
        all(part.isascii() or _SPELLING[name](part) for part in _SIGNS.split(word))
        for word in words
    ]
    return sum(spelt) / max(len(spelt), 1)


def _looks_icelandic(words: list[str]) -> bool:
    """Turkish ı, ş and ğ read as Icelandic's letters in the Western code page."""
    return bool(set("ýþð") & set("".join(words).lower()))


def _detected(sample: bytes, readings: dict[str, list[str]], scores: dict[str, float]) -> list[str]:
    """Leave the choice open among a statistical detector's and the least bad readings."""
    from charset_normalizer import from_bytes

    detected = [match.encoding for match in from_bytes(sample) if "utf" not in match.encoding][:2]
    least_bad = sorted(readings, key=lambda name: -scores[name])[:2]
    return list(dict.fromkeys([*least_bad[:1], *detected, *least_bad]))
