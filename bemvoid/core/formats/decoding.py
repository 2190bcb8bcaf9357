"""Bytes to text, for files as people save them."""

import codecs
import itertools
import re
import unicodedata
import warnings

from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import MEGABYTE, PathLike, located, read_bytes

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)

# What each code page shows when it is used on text that was written in the other. Every match counts once.
_GARBLE = {
    "CP932": (
        r"[\x80\ue000-\uf8ff]",  # unassigned
        r"(?<![\uff61-\uff9f])[\uff61-\uff9f](?![\uff61-\uff9f])",  # a lone half-width kana
        r"(?<=[A-Za-z])[\u4e00-\ufaff](?![\u3000-\uffff])",  # a lone kanji that ends a Latin word
        r"(?<![\u3000-\uffff])[\u4e00-\ufaff](?=[a-z])",  # or that starts one
    ),
    "Windows-1252": (
        r"[‚ƒ†‡ˆ‰‹›˜¤¦¨¬¯¸]",  # signs that Western text hardly uses
        r"[‚ƒ†‡ˆ‰‹›˜ŠŒŽšœžŸ‘’“”•–—™](?=[^\x00-\x7f]|[@\[\\\]^_`{|}~])",
        r"[^\x00-\x7f](?=[^\x00-\x7f]{2})",  # three accents or signs in a row
        r"(?<![\w.,!?])[’”™ŠŒŽšœžŸ](?=[A-Z]|[a-z]\b)",
        r"(?<=[\da-z])[ŠŒŽŸ]",  # a capital inside a word
        r"(?<![\w ])[–—](?=[A-Za-z])",  # a dash that starts a word
    ),
}
# Code pages whose bytes pass for half-width kana or accents, and what all the text beyond ASCII is in each.
_OTHER_SCRIPTS = {
    "Korean": ("euc-kr", r"[\uac00-\ud7a3 ]{2,}"),
    "Chinese": ("gb2312", r"[\u4e00-\u9fff\u3000-\u303f\uff00-\uff5e ]{2,}"),
    "Cyrillic": ("cp1251", r"(?=.*[\u0410-\u044f]{3})[\u0400-\u045f№«» ]+"),
}
# Files that Windows calls by the first name hold the further characters of the second.
_AS_WINDOWS_WRITES = {"shift_jis": "cp932", "gb2312": "gbk", "euc_kr": "cp949"}
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape")
_KATAKANA = re.compile(r"(?=.*[ﾞﾟ])(?:(?:[ｶ-ﾄﾊ-ﾎｳ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｱ-ﾝ])[ｧ-ｮ]?[ｯｰ]? ?)+")  # spelt as Japanese is
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_SAMPLE_RUNS, _SAMPLE_LENGTH = 2000, 50_000
_POWER = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_FRACTION = re.compile(r"(?<=\d)[¼-¾⅐-⅞]")  # or 7½ would become 71/2
_DASHES = str.maketrans(dict.fromkeys("−–—‐―", "-"))
_ADVICE = "name its encoding, as in --encoding cp1251, gbk or cp949, or save it as UTF-8"


def read_text(path: PathLike, limit: int = MEGABYTE, encoding: str | None = None) -> str:
    """The text of a file of at most `limit` bytes, as `decode` gives it."""
    data = read_bytes(path, limit)
    with located(path):
        if not (text := decode(data, encoding)).strip():
            raise InputError("the file is empty")
    return text


def decode(data: bytes, encoding: str | None = None) -> str:
    """Decode, and end every line with a line feed.

    A byte-order mark decides the encoding, or else `encoding` does. With neither, UTF-8, -16 and -32, CP932 and
    Windows-1252 are told apart by the text itself.
    """
    named = encoding and require_encoding(encoding)
    is_marked = any(data.startswith(mark) for mark, _ in _MARKS)
    text = _decode_as(data, named) if named and not is_marked else _decode(data)
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if "\x00" in text:
        raise InputError("this is not a text file")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def require_encoding(name: str) -> str:
    """Python's name for a text encoding such as Windows-1251, GBK or 949."""
    try:
        codec = codecs.lookup(plain(name)).name
        if "a".encode(codec) and codec not in _NOT_FOR_FILES:
            return _AS_WINDOWS_WRITES.get(codec, codec)
    except (LookupError, ValueError):
        pass
    raise InputError(f"{shown(name)} is not a known encoding; write it like utf-8, cp1251, gbk, cp949 or big5")


def plain(text: str) -> str:
    """Full-width and typographic characters as their plain forms, without outer spaces or invisible marks."""
    if not text.isascii():
        text = _FRACTION.sub(r" \g<0>", _POWER.sub(r"^\g<0>", text))
        text = unicodedata.normalize("NFKC", text).translate(_DASHES)
        text = "".join(char for char in text if unicodedata.category(char) != "Cf")
    return text.strip()


def plain_name(text: str) -> str:
    """A key, header or choice in the form we compare: `" Corner Radius"` gives `corner_radius`."""
    return re.sub(r"[\s_-]+", "_", plain(text).casefold())


def without_fences(text: str) -> str:
    """Blank out the Markdown fences around text that was copied from a manual."""
    return re.sub(r"(?m)^```\w* *$", "", text)


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(f"line {line} is not {encoding} text; is that the file's encoding?") from None
    if not data.isascii() and not encoding.startswith("utf") and _attempt(data, "utf-8") is not None:
        warnings.warn(f"the file is read as {encoding}, as asked, but looks like UTF-8", stacklevel=1)
    return text


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    start = data[:4000]
    if encoding is None and start.count(0) > len(start) // 5:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding in (None, "utf-8") and 0 not in start:
            if not encoding and not _is_mostly_utf8(data):
                return _decode_code_page(data)
            line = error.object.count(b"\n", 0, error.start) + 1
            raise InputError(f"line {line} has a character that is not UTF-8 like the rest; type it again") from None
        raise InputError("this is not a text file, or it is damaged") from None


def _is_mostly_utf8(data: bytes) -> bool:
    beyond_ascii = "".join(_NOT_ASCII.findall(_sample(data.decode("utf-8", errors="replace"))))
    return len(beyond_ascii) >= 4 * max(1, beyond_ascii.count("\ufffd"))


def _decode_code_page(data: bytes) -> str:
    readings = {name: text for name in _GARBLE if (text := _attempt(data, name)) is not None}
    if not readings:
        raise InputError("this is not UTF-8, UTF-16, CP932 or Windows-1252 text; " + _ADVICE)
    samples = {name: _sample(text) for name, text in readings.items()}
    garble = {name: _garble(name, sample) for name, sample in samples.items()}
    best, *tied = (name for name in garble if garble[name] == min(garble.values()))
    if tied:
        meanings = " or ".join(f"{shown(_NOT_ASCII.findall(sample)[0])} in {name}" for name, sample in samples.items())
        raise InputError(f"the text could be {meanings}; {_ADVICE}")
    if garble[best] > max(2, len("".join(_NOT_ASCII.findall(samples[best]))) / 3):
        warnings.warn(f"text that was read as {best} looks garbled; {_ADVICE}", stacklevel=1)
    elif script := next((script for script in _OTHER_SCRIPTS if _is_written_in(script, data)), None):
        warnings.warn(f"text that was read as {best} may be {script}; {_ADVICE}", stacklevel=1)
    return readings[best]


def _is_written_in(script: str, data: bytes) -> bool:
    encoding, words = _OTHER_SCRIPTS[script]
    other, japanese = (
        " ".join(_NOT_ASCII.findall(_sample(_attempt(data, name) or ""))) for name in (encoding, "cp932")
    )
    return bool(re.fullmatch(words, other)) and not _KATAKANA.fullmatch(japanese)


def _sample(text: str) -> str:
    """The first stretches beyond ASCII, however far in they lie, each with its neighbours."""
    runs = itertools.islice(_NOT_ASCII.finditer(text), _SAMPLE_RUNS)
    return "\n".join(text[max(0, run.start() - 1) : run.end() + 2] for run in runs)[:_SAMPLE_LENGTH]


def _garble(code_page: str, text: str) -> int:
    count = sum(len(re.findall(pattern, text)) for pattern in _GARBLE[code_page])
    if code_page == "CP932":
        # Lower-case accented letters are the lead bytes of the rarest kanji.
        count += sum(char.encode("cp932")[0] >= 0xE0 for char in re.findall(r"[\u2170-\u2179\u4e00-\ufaff]", text))
    return count


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None
