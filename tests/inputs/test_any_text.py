"""Whatever a file holds, reading it gives a value or an `InputError`; and the examples read alike in any form."""

import json
import re
from importlib import resources

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bemvoid import InputError
from bemvoid.cell.sweep import Case
from bemvoid.companions.anchorage import AnchoredSlab
from bemvoid.companions.flat_slab import FlatSlab
from bemvoid.companions.joint import Joint
from bemvoid.companions.long_term import FixedSlab
from bemvoid.core.formats.spreadsheet import workbook_bytes
from bemvoid.design import Slab
from bemvoid.fitting import Table, published_table
from bemvoid.inputs import read_model, read_sheet

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

MODELS = {"design": Slab, "anchorage": AnchoredSlab, "flat-slab": FlatSlab, "joint": Joint, "long-term": FixedSlab}
EXAMPLES = resources.files("bemvoid.cli.examples")
SAMPLES = {name: (EXAMPLES / f"{name}.toml").read_text(encoding="utf-8") for name in MODELS} | {
    "sweep": (EXAMPLES / "sweep.csv").read_text(encoding="utf-8"),
    "table": json.dumps(published_table().to_dict(), indent=2),
}
PIECES = st.text(max_size=4) | st.sampled_from(
    [
        *"\"'[]{}=#,;\t\n\r\\.-/%^0²㎜",
        *("nan", "inf", "1e999", "1e-320", "9" * 400, "true", "null", "1979-05-27", '"""', '"1 degC"', '"1 dB"'),
        *("1 Ym^4 Ym^4 Ym^4 Ym^4", "1 ym^4 ym^4 ym^4 ym^4", "1 m/", "[1]", "{a=1}", "{}", "pitch", "\\ud800", ""),
    ]
)
FULL_WIDTH = {code: code + 0xFEE0 for code in map(ord, "0123456789.=")}


def read(name, path, data):
    path.write_bytes(data)
    if name in MODELS:
        return read_model(path, MODELS[name])
    return Table.load(path) if name == "table" else [row.value for row in read_sheet(path, Case).rows]


def assert_read_or_refused(name, path, data):
    try:
        outcome = read(name, path, data)
    except InputError as error:
        outcome = str(error).startswith(str(path))
    assert outcome


@pytest.mark.parametrize("name", SAMPLES)
@settings(max_examples=50)
@given(data=st.data())
def test_no_edit_causes_a_traceback(tmp_path, name, data):
    text = re.sub(r"(?m)^# (?=\w+ = |\[)" if data.draw(st.booleans()) else "^$", "", SAMPLES[name])
    words = re.findall(r"[\w.]+|\W", re.sub(r" *#.*", "", text))
    for index, piece in data.draw(st.lists(st.tuples(st.integers(0, len(words) - 1), PIECES), min_size=1, max_size=3)):
        words[index] = piece
    assert_read_or_refused(name, tmp_path / "file", "".join(words).encode())


@given(st.sampled_from(["design", "sweep", "table"]), st.binary() | st.text().map(str.encode))
def test_no_bytes_cause_a_traceback(tmp_path, name, data):
    assert_read_or_refused(name, tmp_path / "file", data)


@settings(max_examples=40)
@given(st.lists(st.lists(PIECES | st.floats(-1e300, 1e300) | st.booleans() | st.dates(), max_size=5), max_size=3))
def test_no_workbook_causes_a_traceback(tmp_path, rows):
    assert_read_or_refused("sweep", tmp_path / "file", workbook_bytes([["pitch", "diameter", "shape"], *rows]))


@pytest.mark.parametrize("name", [*MODELS, "sweep"])
def test_each_example_reads_alike_from_japanese_windows(tmp_path, name):
    lines = SAMPLES[name].splitlines()
    typed = "\r\n".join(line if line.startswith("name") else line.upper().translate(FULL_WIDTH) for line in lines)
    assert read(name, tmp_path / "file", typed.encode("cp932")) == read(name, tmp_path / "file", SAMPLES[name].encode())
