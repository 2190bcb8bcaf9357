"""Numbers as people type them: full-width digits, decimal commas, grouped thousands, powers of ten, feet and inches."""

import re
from collections.abc import Iterable
from typing import Literal, TypeAlias

from bemvoid.core.errors import InputError, shown
from bemvoid.core.formats.decoding import plain

DecimalMark: TypeAlias = Literal[".", ",", None]

_LONGEST = 100
# What the minus, point and comma keys give while Japanese input is on, and Japanese Excel's signs for a negative.
_TYPED_FOR = str.maketrans("ー。、▲△’′”⁄", "-.,--''\"/")
_NUMBER_THEN_UNIT = re.compile(
    r"(?P<sign>[+-]?) ?(?P<digits>[.,]?\d(?:[\d.,]|[_' ](?=\d{3}))*)"
    r"(?:(?:[eE]| ?[x×*·] ?10(?:\^|\*\*))(?P<exponent>[+-]?\d+))?\s*+(?P<unit>(?![\d.,]).*|1/.+)",
    re.ASCII,
)
_DECIMAL = r"\d+(?:\.\d+)?"
_FEET, _INCHES = r"(?:'(?!')|ft\.?|feet|foot)", r"""(?:"|''|in\.?|inch(?:es)?)"""
_IMPERIAL = re.compile(
    rf"(?P<sign>[+-]?) ?(?:(?P<feet>{_DECIMAL}) ?{_FEET}[ -]*)?"
    rf"(?:(?P<whole>{_DECIMAL})|(?:(?P<before>\d+)[ -]+)?(?P<over>\d+)/(?P<under>[1-9]\d*)) ?"
    rf"(?:(?P<in_feet>{_FEET})|(?P<in_inches>{_INCHES}))?",
    re.ASCII | re.IGNORECASE,
)
_SPELLINGS = {
    ".": re.compile(r"\d*\.?\d*|[1-9]\d{0,2}(?:[, _']\d{2,3})*[, _']\d{3}(\.\d*)?"),
    ",": re.compile(r"\d*,?\d*|[1-9]\d{0,2}(?:[. _']\d{3})+(,\d*)?"),
}


def split_number(text: str, decimal: DecimalMark = None) -> tuple[float, str]:
    """The number that `text` starts with, and the unit after it.

    `decimal` is the mark that the rest of the file uses. Without it 1.234 is a fraction and 1,234 is refused.
    """
    numbers, unit = readings(text)
    if not numbers:
        hint = "; a negative one needs a minus sign" if re.fullmatch(r"\([\d.,]+\)", plain(text)) else ""
        raise InputError(f"{shown(text)} is not a number{hint}")
    if len(set(numbers.values())) == 1:
        return next(iter(numbers.values())), unit
    if decimal or "," not in _retyped(text):
        return numbers[decimal or "."], unit
    raise InputError(f"{shown(text)} could mean {numbers['.']:g} or {numbers[',']:g}; write one of those")


def readings(text: str) -> tuple[dict[DecimalMark, float], str]:
    """The number under each decimal mark with which `text` makes sense, and the unit after it."""
    if len(text.strip()) > _LONGEST:
        return {}, ""
    if (inches := _inches(text := _retyped(text))) is not None:
        return {".": inches, ",": inches}, "in"
    if (match := _NUMBER_THEN_UNIT.fullmatch(text)) is None:
        return {}, ""
    numbers: dict[DecimalMark, float] = {}
    for mark in (".", ","):
        if _SPELLINGS[mark].fullmatch(match["digits"]):
            digits = "".join(char for char in match["digits"] if char.isdigit() or char == mark).replace(",", ".")
            numbers[mark] = float(f"{match['sign']}{digits}e{match['exponent'] or 0}")
    return numbers, match["unit"]


def decimal_mark(texts: Iterable[str], usual: DecimalMark = None) -> DecimalMark:
    """The mark that these numbers show beyond doubt: `usual` if they show none, None if they show both."""
    marks = {mark for text in texts if len(numbers := readings(text)[0]) == 1 for mark in numbers}
    return None if len(marks) > 1 else next(iter(marks), usual)


def tidy(number: float) -> float:
    """A whole number as an int, which is written without a fraction."""
    return int(number) if number.is_integer() and abs(number) < 1e12 else number


def _inches(text: str) -> float | None:
    """A length such as 24'-6", 24 ft 6 in or 7 1/2 in. A plain number with one unit is not taken here."""
    match = _IMPERIAL.fullmatch(text)
    if match is None or not (match["feet"] or match["over"]):
        return None
    last = float(match["whole"] or int(match["before"] or 0) + int(match["over"]) / int(match["under"]))
    if match["feet"]:
        # 7'200 is a Swiss 7200.
        if match["in_feet"] or last >= 12 or re.fullmatch(r"\d{3}.*", match["whole"] or ""):
            return None
        length = 12 * float(match["feet"]) + last
    elif match["in_feet"] or match["in_inches"]:
        length = 12 * last if match["in_feet"] else last
    else:
        return None
    return -length if match["sign"] == "-" else length


def _retyped(text: str) -> str:
    # Excel users type an apostrophe in front to keep a number as text.
    return plain(text).translate(_TYPED_FOR).removeprefix("'")
