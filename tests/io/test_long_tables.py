"""A long table is read in blocks and written in runs. The result must be that of reading it entry by entry."""

import csv
import warnings
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bemvoid import InputError, check_floor
from bemvoid.core.formats.number_columns import csv_cells
from bemvoid.design import ConvergedChecks
from bemvoid.design.section_checks import section_stress
from bemvoid.inputs import table
from bemvoid.inputs.blocks import PlainBlock
from bemvoid.io import read_forces, read_slab, write_checked
from tests.design.floors import FORCES, SLAB, panel, rows_of, scaled

HALF = {"label": np.array([f"P{at}" for at in range(49)])} | panel(4, 7)
LINES = [",".join(map(str, row)) for row in rows_of({"case": "G"} | HALF, {"case": "Q"} | scaled(HALF, 0.7))]
TEXT = "\n".join(LINES) + "\n"


def with_line(line):
    return "\n".join([*LINES[:60], line, *LINES[61:]])


FORMS = {
    "plain": TEXT,
    "windows": "\ufeff" + TEXT.replace("\n", "\r\n"),
    "decimal commas": TEXT.replace(",", ";").replace(".", ","),
    "tabs and a title": "Level 3\n\n" + TEXT.replace(",", "\t"),
    "trailing commas": TEXT.replace("\n", ",,\n"),
    "quoted": "\n".join('"' + line.replace(",", '","') + '"' for line in LINES),
    "padded": TEXT.replace(",", " , "),
    "repeated header": "\n".join([*LINES[:50], "", LINES[0], *LINES[50:], "# end"]),
    **{
        line: with_line(line)
        for line in (
            "Q,=1+1,900,900,1,2,3,4,5",
            'Q," =1+1",900,900,1,2,3,4,5',
            "Q,'-A1,900,900,1,2,3,4,5",
            "Q,＠床,900,900,1,2,3,4,5",
            'Q,"a,b",900,900,1,2,3,4,5',
            'Q,"a\nb",900,900,1,2,3,4,5',
            "#2,P,900,900,1,2,3,4,5",
            "Q,P,0.9 m,900,1,2,3,4,5",
            "Q,P,900,900,1,2,3,4,5,5",
            "Q,P,900,900,1,2,3,4",
            "Q,P,900,900,1,,3,4,5",
            "Q,P,900,900,nan,2,3,inf,5",
            "Q,P,900,900,1e30,2,3,4,5",
            "Q,P,900,900,1_0,0x2,3,4,5",
            "Q,P,900,900,+1.,.2,3E+0,4e-1,５",
        )
    },
}


def in_blocks(monkeypatch):
    for name, size in (("LONG_BYTES", 0), ("HEAD_BYTES", 900), ("BLOCK_BYTES", 500)):
        monkeypatch.setattr(table, name, size)


def read_and_written(path, **options):
    with warnings.catch_warnings(action="ignore"):
        checked = check_floor(read_slab(SLAB), read_forces(path), **options)
    write_checked(checked, out := path.with_name("out.csv"))

    def entry(text):
        try:
            return float(text) + 0
        except ValueError:
            return text.strip()

    with out.open(encoding="utf-8-sig", newline="") as file:
        return checked, [[str(entry(text)) for text in row] for row in csv.reader(file)], out.read_bytes()[:3]


@pytest.mark.parametrize("form", FORMS)
def test_the_quick_reader_agrees_with_the_lenient_one(tmp_path, monkeypatch, form):
    (path := tmp_path / "forces.csv").write_bytes(FORMS[form].encode())
    lenient, *expected = read_and_written(path)
    in_blocks(monkeypatch)
    quick, *written = read_and_written(path)
    assert any(isinstance(block, PlainBlock) for block in quick.forces.origin.table.blocks)
    assert (quick.to_dict(), written) == (lenient.to_dict(), expected)
    for name in ("x", "y", *FORCES):
        np.testing.assert_array_equal(getattr(quick.forces, name), getattr(lenient.forces, name))


def test_a_sum_is_written_alike(tmp_path, monkeypatch):
    (path := tmp_path / "forces.csv").write_text(TEXT)
    expected = read_and_written(path, combine={"G": 1, "Q": 2})[1]
    in_blocks(monkeypatch)
    assert read_and_written(path, combine={"G": 1, "Q": 2})[1] == expected


def test_too_many_rows_are_refused_before_any_is_read(tmp_path, monkeypatch):
    monkeypatch.setattr(table, "pages_of", None)
    (path := tmp_path / "forces.csv").write_bytes(b"0\n" * (table.MAX_TEXT_ROWS + 1))
    with pytest.raises(InputError, match="limit of 3,000,000"):
        read_forces(path)


@pytest.mark.slow
def test_one_case_of_a_table_beyond_the_lenient_readers_limit(bemvoid):
    rows = "".join(f"{{0}},{at},{at % 200 * 100},{at // 200 * 100},1,2,0,3,4\n" for at in range(40_000))
    Path("forces.csv").write_text("case,node,x,y,m_x,m_y,m_xy,q_x,q_y\n" + "".join(map(rows.format, "ABCDEF")))
    data = bemvoid("check", SLAB, "forces.csv", "--case", "E", "--json").json
    assert (data["rows"], data["passes"], data["governing"]["shear_across"]["place"]) == (40_000, True, "line 160002")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["slab.toml", "block.toml"])
def test_the_search_for_many_rows_finds_what_the_exact_one_does(monkeypatch, name):
    stress, random = ConvergedChecks.of(read_slab(SLAB.with_name(name))).stress, np.random.default_rng(1)
    forces = random.normal(size=(700, 8)) * [100, 100, 30, 4e4, 4e4, 1e4, 30, 30] * random.integers(2, size=(700, 8))
    forces *= 10.0 ** random.integers(-25, 12, (700, 1))
    exact = stress.demands(forces)
    monkeypatch.setattr(section_stress, "MANY_ROWS", 1)
    largest = np.max(list(exact.values()), axis=0)
    for key, values in stress.demands(forces).items():
        assert (np.abs(values - exact[key]) <= 1e-5 * largest).all()


@given(
    st.lists(
        st.floats(-2e6, 2e6) | st.sampled_from([np.nan, np.inf, 1e-10, -1e-10, 999.9999999996, 1000.0]), min_size=1
    )
)
def test_numbers_are_written_to_nine_decimals(numbers):
    written = [float(line[1:-2] or "nan") for line in csv_cells([np.array(numbers)])]
    assert written == pytest.approx(numbers, abs=6e-10, rel=1e-15, nan_ok=True)
