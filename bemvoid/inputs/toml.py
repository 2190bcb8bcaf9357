"""TOML as people type it. A line that strict TOML refuses is mended if its meaning is plain."""

import json
import re
import tomllib
from typing import Any

from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import MAX_NESTING, nested_too_deep, require_shallow
from bemvoid.core.formats.decoding import plain, plain_name, without_fences

MAX_LINES = 10_000
MAX_LINE_LENGTH = 3000

_QUOTES = "\"'“”„‘’＂＇「」"
_COMMENT = r"(?:[#＃]|;|//).*"
_TABLE = re.compile(rf"[\[【](?P<array>\[)?(?P<name>[\w .-]+)(?(array)\])[\]】]\s*({_COMMENT})?")
_STRING = r"""\"(?:[^"\\]|\\.)*"|'[^']*'"""
_STRING_OR_COMMENT = re.compile(rf"{_STRING}|#.*")
# In a list: a quoted entry, a comment, or a number with its unit, which needs quotes.
_LIST_PART = re.compile(rf"(?<![\d ])\s*(?:{_STRING})|#.*|(?<=[\[,=])\s*(?P<bare>[-+.\d][^\[\]{{}},#=]*)")
_NUMBER_LIST = re.compile(r"[-+\d.,eE()\[\] ]+")
_ROUND_LIST = re.compile(r"\((?:\s*$|[\s(]*[-+.\d\"][^#]*,)")
_ENTRY = re.compile(r"(?P<key>[^=＝:：#＃]+)[=＝:：]\s*(?P<value>.*)")
_QUOTED = re.compile(rf"[{_QUOTES}](?P<text>.*?)[{_QUOTES}],?\s*({_COMMENT})?")
# A semicolon starts a comment only after a space: 3;4 is not 3.
_UNQUOTED = re.compile(rf"(?P<text>[^{_QUOTES}#＃\[{{=＝][^#＃=＝]*?)(?:[,;]|(?:[#＃]|\s;|//).*)?")


def parse_toml(text: str) -> dict[str, Any]:
    """The tables of a TOML text, within the limits on its size and nesting."""
    lines = without_fences(text).split("\n")
    _require_modest(lines)
    try:
        tables = _parse(lines)
    except RecursionError:
        raise nested_too_deep() from None
    require_shallow(tables)
    return tables


def _parse(lines: list[str]) -> dict[str, Any]:
    try:
        return tomllib.loads("\n".join(lines))
    except tomllib.TOMLDecodeError:
        mended = _mended(lines)
    try:
        return tomllib.loads("\n".join(mended) + "\n")
    except tomllib.TOMLDecodeError as error:
        where = re.search(r"at line (\d+)", str(error))
        line = f": {shown(lines[int(where[1]) - 1].strip())}" if where and int(where[1]) <= len(lines) else ""
        raise InputError(f"{error}{line}. Write each entry once, as key = value, under its [table]") from None


def _require_modest(lines: list[str]) -> None:
    if len(lines) > MAX_LINES:
        raise InputError(f"the file has more lines than the limit of {MAX_LINES:,}")
    for number, line in enumerate(lines, 1):
        # A list of numbers may be of any length. The limit guards the patterns that mend other text.
        other_text = line if "\\" in line else _NUMBER_LIST.sub("", line)
        if max(len(other_text), *map(len, line.split(","))) > MAX_LINE_LENGTH:
            raise InputError(f"line {number} is longer than the limit of {MAX_LINE_LENGTH:,} characters")
        # tomllib's time grows with the square of the depth of a dotted key.
        key = re.split("[=#＃]", re.sub(_STRING, "text", line))[0]
        if any(len(re.findall(r"\.\s*[\w\"'-]", part)) > MAX_NESTING for part in key.split(",")):
            raise nested_too_deep()


def _mended(lines: list[str]) -> list[str]:
    mended: list[str] = []
    in_long_string, open_lists = False, 0
    for line in lines:
        fences = line.count('"""') + line.count("'''")
        if in_long_string or fences or (not open_lists and _is_toml(line)):
            mended.append(line)
        else:
            mended.append(_mend_list("," + line)[1:] if open_lists else _mend(line))
            code = _STRING_OR_COMMENT.sub("", mended[-1])
            open_lists = max(0, open_lists + code.count("[") - code.count("]"))
        in_long_string ^= fences % 2 == 1
    return _without_title(mended)


def _without_title(lines: list[str]) -> list[str]:
    """Blank out plain words above the first table."""
    first = next((index for index, line in enumerate(lines) if line.lstrip().startswith("[")), 0)
    if any("=" in line.partition("#")[0] for line in lines[:first]):
        return lines
    return [""] * first + lines[first:]


def _is_toml(line: str) -> bool:
    try:
        tomllib.loads(line)
    except tomllib.TOMLDecodeError:
        return False
    return True


def _mend(line: str) -> str:
    bare = plain(line)
    if not bare or re.fullmatch(_COMMENT, bare):
        return ""
    if table := _TABLE.fullmatch(bare):
        return f"[[{_key(table['name'])}]]" if table["array"] else f"[{_key(table['name'])}]"
    if entry := _ENTRY.fullmatch(line.strip()):
        if _is_toml(candidate := f"{_key(entry['key'])} = {entry['value']}"):
            return candidate
        if plain(entry["value"]).startswith("["):
            return f"{_key(entry['key'])} = {_mend_list(entry['value'])}"
        if _ROUND_LIST.match(plain(entry["value"])):
            # Points such as (0, 0), (1, 0) have no brackets round them all, and are left as text for the reader.
            listed = f"{_key(entry['key'])} = {_mend_list(entry['value'])}"
            if _is_toml(listed) or listed.count("[") > listed.count("]"):
                return listed
        if value := _QUOTED.fullmatch(entry["value"]) or _UNQUOTED.fullmatch(entry["value"]):
            return f"{_key(entry['key'])} = {json.dumps(value['text'].strip(), ensure_ascii=False)}"
    return line


def _mend_list(text: str) -> str:
    """One line of a list, with plain brackets and quotes, and with entries such as 150 mm put in quotes."""

    def quoted(part: re.Match[str]) -> str:
        is_valid = part["bare"] is None or _is_toml(f"entry = {part['bare']}")
        return part[0] if is_valid else json.dumps(part["bare"].strip(), ensure_ascii=False)

    text = plain(text).translate(str.maketrans("“”„、", '""",'))
    squared = re.sub(rf"{_STRING}|#.*|[()]", lambda part: {"(": "[", ")": "]"}.get(part[0], part[0]), text)
    return _LIST_PART.sub(quoted, squared)


def _key(text: str) -> str:
    parts = plain(text).split(".")
    return ".".join(json.dumps(plain_name(part.strip(_QUOTES + " ")), ensure_ascii=False) for part in parts)
