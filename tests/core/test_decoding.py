import pytest

from bemvoid import InputError
from bemvoid.core.formats.decoding import decode, plain, plain_name

JAPANESE = [
    "床",
    "北",
    "有",
    "2階",
    "B案",
    "A棟",
    "t厚",
    "要確認",
    "基準階",
    "ｽﾗﾌﾞ",
    "ボイド",
    "㎜",
    "①",
    "φ150",
    "表",
    "髙橋",
]
WESTERN = ["Béton", "Größe", "Ø150", "kN/m³", "20°C", "±5", "l’étage", "“A”", "1–2", "€", "São", "œuvre", "été", "à"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp932"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_any_encoding_and_line_end(encoding, line_end):
    text = "name,pitch\n基準階,３００㎜\n"
    assert decode(text.replace("\n", line_end).encode(encoding)) == text


@pytest.mark.parametrize(("encoding", "words"), [("cp932", JAPANESE), ("cp1252", WESTERN)])
def test_one_word_is_enough_to_tell_the_code_page(encoding, words):
    for word in words:
        assert decode(f"name\n{word},1\n".encode(encoding)) == f"name\n{word},1\n"


def test_the_telling_word_may_come_late():
    text = "1,0.5\n" * 100_000 + "Béton\n"
    assert decode(text.encode("cp1252")) == text


def test_marks_left_by_joined_files_and_by_dos_are_dropped():
    assert decode("a\n".encode("utf-8-sig") * 2 + b"\x1a") == "a\na\n"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("ﾒﾓ".encode("cp932"), "could be 'ﾒﾓ' in CP932 or 'ÒÓ' in Windows-1252"),
        ("基準階の床\n".encode() + b"caf\xe9", "line 2 has a character that is not UTF-8"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(128, 256)), "not a text file"),
        ("abc".encode("utf-16")[:-1], "damaged"),
    ],
)
def test_doubtful_bytes_are_refused_with_the_cause(data, message):
    with pytest.raises(InputError, match=message):
        decode(data)


@pytest.mark.parametrize(
    ("text", "encoding", "message"),
    [("перекрытие над подвалом", "cp1251", "looks garbled"), ("사무실 바닥", "cp949", "may be Korean")],
)
def test_another_code_page_brings_a_warning(text, encoding, message):
    with pytest.warns(UserWarning, match=message):
        decode(f"{text},1".encode(encoding))


def test_plain_forms():
    assert plain("\u200b　−１２．５㎜ ") == "-12.5mm"
    assert plain("2.1×10⁵ m⁻¹") == "2.1×10^5 m^-1"
    assert plain_name(" Corner-Ｒadius\xa0") == "corner_radius"
