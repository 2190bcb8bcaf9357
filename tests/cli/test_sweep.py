import csv
import os
import re
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import openpyxl
import pytest

from bemvoid.cli.commands.sweep import EXAMPLE
from tests.support import DATA, modules_loaded_by, reference_rows


def rows_of(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_example_runs_as_printed(bemvoid):
    first, *others = EXAMPLE.strip().splitlines()
    command, _, name = first.partition(" > ")
    Path(name).write_text(bemvoid(*shlex.split(command)[1:]).out)
    for line in others:
        run = bemvoid(*shlex.split(line)[1:])
        assert (run.status, run.err) == (0, "")
        assert run.out.isascii()
        assert run.out.startswith("Converged values")
    assert {row["solver_method"] for row in rows_of("results.csv")} == {"converged"}


def test_the_reference_file_gets_its_own_results_back(bemvoid):
    """The reference is from finite elements. Its result columns are replaced, not repeated."""
    assert bemvoid("sweep", DATA / "cell_reference.csv", "--out", "results.csv").status == 0
    header = Path("results.csv").read_text().partition("\n")[0].split(",")
    assert len(header) == len(set(header))
    for row, reference in zip(rows_of("results.csv"), reference_rows("cell_reference.csv"), strict=True):
        for name in ("pitch", "k_y", "alpha", "d11", "a66"):
            assert float(row[name]) == pytest.approx(reference[name], rel=5e-5)
        assert float(row["error_estimate"]) <= 1e-5
        assert (row["error"], row["k_x"] != "") == ("", True)


def test_bad_rows_get_a_reason_and_status_2(bemvoid):
    Path("cases.csv").write_text(
        "pitch,diameter,liner,poisson\n1,1,,\n0.5,0.5,,\n1,0.5,,\n1,0.5,0.3,\n1,0.9995,,\n1,x,,\n1,0.5,,0.7\n300,150,,\n"
    )
    run = bemvoid("sweep", "cases.csv", "--out", "results.csv")
    reasons = ["does not fit", "touch", "", "liner thickness", "flange of only", "'x'", "poisson", "give the thickness"]
    for row, reason in zip(rows_of("results.csv"), reasons, strict=True):
        assert reason in row["error"]
        assert (bool(row["error"]), row["k_y"] == "") == (bool(reason), bool(reason))
    assert run.status == 2
    assert "cases.csv: line 7: diameter: 'x' is not a number" in run.err
    assert "Solved 1 of 8 rows" in run.out


def test_results_are_valid_input_and_text_passes_through(bemvoid):
    names = ["基準階, 東", "=1+1", "007", 'a "b"\nc']
    with Path("cases.csv").open("w", encoding="cp932", newline="") as file:
        rows = zip(names, ["２５", "25", "25", "x"], ["150,5", "15 cm", "160", "150"], strict=True)
        csv.writer(file, delimiter=";").writerows([("notes", "Thickness (cm)", "diameter"), *rows])
    bemvoid("sweep", "cases.csv", "--pitch", 300, "--poisson", 0.3, "--out", "first.csv")
    bemvoid("sweep", "first.csv", "--out", "second.xlsx")
    bemvoid("sweep", "second.xlsx", "--out", "third.csv")
    assert [bool(row["k_y"]) for row in rows_of("first.csv")] == [True, True, True, False]
    assert Path("third.csv").read_bytes() == Path("first.csv").read_bytes()
    assert rows_of("first.csv")[1]["notes"] == "'=1+1"
    sheet = openpyxl.load_workbook("second.xlsx").active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [(name, "s") for name in names]
    assert sheet["C2"].value == 150.5


def test_a_row_split_by_a_decimal_comma_stays_bad_in_the_results(bemvoid):
    Path("cases.csv").write_text("name,thickness,pitch,diameter\nA,250,300,150,5\n")
    assert bemvoid("sweep", "cases.csv", "--out", "results.csv").status == 2
    assert list(rows_of("results.csv")[0].values())[:4] == ["A", "250,300,150,5", "", ""]
    assert bemvoid("sweep", "results.csv").status == 2


def test_ranges_give_every_combination_in_order(bemvoid):
    data = bemvoid("sweep", "--pitch", "1,1.5", "--diameter", 0.5, "--offset", "-0.1:0.1:0.1", "--json").json
    assert (data["method"], data["rows"], data["failed"]) == ("converged", 6, 0)
    assert [(row["pitch"], row["offset"]) for row in data["results"]] == [
        (pitch, offset) for pitch in (1, 1.5) for offset in (-0.1, 0, 0.1)
    ]
    assert data["results"][1]["k_y"] == pytest.approx(0.9277583, rel=5e-5)  # cell_reference.csv
    assert not list(Path().iterdir())


def test_a_tolerance_that_is_not_met_is_reported(bemvoid):
    run = bemvoid("sweep", "--pitch", 1, "--diameter", 0.998, "--tol", 1e-12, "--out", "results.csv")
    assert (run.status, run.err) == (0, "")
    assert "not met in 1 of the rows" in run.out
    assert "cannot be met" in rows_of("results.csv")[0]["solver_notes"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("", "give a file of cases"),
        ("--pitch 1", "no diameter or width or height"),
        ("--pitch 1:2:0.001 --diameter 0.1:0.9:0.001", "more combinations than the limit"),
        ("--pitch 1:2 --diameter 0.5", "START:STOP:STEP"),
        ("cases.csv --poisson 0.1,0.2", "beside a file it takes one"),
        ("cases.csv --out cases.csv", "it is an input"),
        ("cases.csv --sheet A", "not a workbook"),
        ("absent.csv --out results.csv", "cannot read absent.csv"),
    ],
)
def test_bad_commands_write_nothing(bemvoid, words, message):
    Path("cases.csv").write_text("pitch,diameter\n1,0.5\n")
    run = bemvoid("sweep", *words.split())
    assert (run.status, run.out) == (2, "")
    assert message in run.err
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"cases.csv": "pitch,diameter\n1,0.5\n"}


def test_help_loads_no_solver():
    assert modules_loaded_by("sweep", "--help").isdisjoint({"numba", "joblib", "distributed", "pint", "openpyxl"})


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
@pytest.mark.parametrize(
    ("name", "whole_group", "rows_first"),
    [
        ("SIGINT", True, 2),  # while the workers load
        pytest.param("SIGINT", True, 40, marks=pytest.mark.slow),
        pytest.param("SIGTERM", False, 40, marks=pytest.mark.slow),
        ("SIGKILL", False, 40),
    ],
)
def test_a_stopped_sweep_resumes(bemvoid, name, whole_group, rows_first):
    def words(last_pitch):
        return ["sweep", "--pitch", f"1:{last_pitch}:0.01", "--diameter", "0.3:0.7:0.05", "--jobs", "2", "--out"]

    def finished():
        journal = Path("results.csv.resume")
        return journal.read_text().count("]\n") + 1 if journal.exists() else 0

    script = (
        "import signal, sys\nfrom bemvoid.cell.sweep import cores\nfrom bemvoid.cli.main import main\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "cores.WORTH_WORKERS = cores._LEAST_TIMED = 0\nsys.exit(main())"
    )
    command = [sys.executable, "-c", script, *words(9), "results.csv"]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True)
    while finished() < rows_first and process.poll() is None:
        time.sleep(0.01)
    time.sleep(0.3 if rows_first == 2 else 0)
    (os.killpg if whole_group else os.kill)(process.pid, number := getattr(signal, name))
    out, err = process.communicate(timeout=60)  # the pipes close only when every worker has gone
    if name != "SIGKILL":
        err = re.sub(rb"bemvoid: compiling the solver.*\n", b"", err)  # if no test has needed this part yet
        assert (process.returncode, out, err) == (128 + number, b"", b"")
    assert not Path("results.csv").exists()

    # Finishing all 7,209 rows would prove no more than finishing the first of them.
    done = finished()
    last_pitch = round(1.2 + done / 900, 2)
    assert bemvoid(*words(last_pitch), "results.csv", "--json").json["resumed"] == done >= rows_first
    bemvoid(*words(last_pitch), "clean.csv")
    assert Path("results.csv").read_bytes() == Path("clean.csv").read_bytes()


@pytest.mark.parametrize(
    ("name", "k_y"),
    [("merged_unit.xlsx", [0.8715]), ("depth_in_metres.csv", [0.8080]), ("units_row.csv", [0.8715, 0.9278])],
)
def test_sheets_that_once_gave_wrong_numbers(bemvoid, name, k_y):
    run = bemvoid("sweep", DATA / "faults" / name, "--json")
    assert (run.status, run.err) == (0, "")
    assert [row["k_y"] for row in run.json["results"]] == pytest.approx(k_y, abs=5e-5)


def test_a_formula_that_was_never_calculated_is_a_bad_row(bemvoid):
    run = bemvoid("sweep", DATA / "faults" / "uncalculated.xlsx", "--json")
    assert (run.status, run.json["results"][0]["k_y"]) == (2, None)
    assert "no saved value" in run.err


def test_a_flags_corner_radius_of_zero_is_a_square_box_and_the_table_says_so(bemvoid):
    flags = ("--thickness", 900, "--pitch", 1200, "--width", 950, "--height", 550, "--corner-radius", 0, "--tol", 1e-3)
    assert re.search(r"900 +rounded .* 0\.8193 +0\.77(89|9\d)", bemvoid("sweep", *flags).out)


def test_labels_in_a_named_encoding_reach_the_results(bemvoid):
    Path("cases.csv").write_bytes("имя,pitch,diameter\nплита,1,0.5".encode("cp1251"))
    assert bemvoid("sweep", "cases.csv", "--encoding", "windows-1251", "--json").json["results"][0]["имя"] == "плита"
    assert "not a known encoding" in bemvoid("sweep", "cases.csv", "--encoding", "rot13").err
