import csv
import math
import os
import pickle
import socket
import sys
from decimal import Decimal

import numpy as np
import pytest
from threadpoolctl import threadpool_info

from bemvoid import Block, Cell, Circle, Ellipse, InputError, Liner, Outline, RoundedBox, Sphere, Topping, solve_cell
from bemvoid.cell import RESULT_NAMES
from bemvoid.cell.sweep import Case, cluster, cores, sweep_cells, tasks
from bemvoid.inputs import read_sheet
from tests.support import reference_rows

CASES = [Case(pitch=1, diameter=0.3 + index / 100) for index in range(6)]
MANY = [Case(pitch=1 + index % 7 / 10, diameter=0.2 + index / 100) for index in range(50)]


@pytest.fixture
def solved_here(monkeypatch):
    """The cells that this process solves."""
    cells = []
    monkeypatch.setattr(tasks, "solve_cell", lambda cell, **rest: cells.append(cell) or solve_cell(cell, **rest))
    return cells


@pytest.fixture
def interrupted(tmp_path, monkeypatch):
    """The output of a sweep that was stopped during its fifth cell."""

    def solve_four(cell, **rest):
        if cell == CASES[4].geometry():
            raise KeyboardInterrupt
        return solve_cell(cell, **rest)

    out = tmp_path / "results.csv"
    out.write_text("earlier")
    with monkeypatch.context() as patch:
        patch.setattr(tasks, "solve_cell", solve_four)
        with pytest.raises(KeyboardInterrupt):
            sweep_cells(CASES, out)
    return out


def assert_same(sweep, other):
    assert sweep.errors == other.errors
    for name, values in other.values.items():
        np.testing.assert_array_equal(sweep.values[name], values)


def test_cells_give_what_solve_cell_gives():
    cells = [
        Cell(250, 300, Circle(150), liner=Liner(1, 8, 0.25)),
        Cell(250, 300, Ellipse(200, 120), offset=10),
        Cell(1, 1.6, RoundedBox(1.2, 0.5, 0.2)),
    ]
    sweep = sweep_cells(cells, tol=1e-3)
    for index, cell in enumerate(cells):
        alone = solve_cell(cell, tol=1e-3)
        assert {name: sweep.values[name][index] for name in RESULT_NAMES} == pytest.approx(alone.to_dict(), rel=1e-9)
        assert sweep.notes[index] == "; ".join(alone.notes)


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_any_cell_is_named_in_its_row_and_can_be_swept_again(tmp_path, ending):
    core = Outline([(-58.5, 6.5, 0), (-40, -59), (40, -59), (58.5, 6.5, 1)])
    cells = [
        Cell(200, 157, core),
        Cell(250, 300, [Outline.circle(80, (-70, 0)), Outline.circle(60, (70, 0))], topping=Topping(50, 0.8)),
        Cell(900, 1200, RoundedBox(950, 550, 0)),
        Cell(280, 250, Sphere(225), pitch_x=260),
    ]
    sweep = sweep_cells([*cells, Case(1, width=0.8, height=0.5)], out := tmp_path / f"results{ending}", tol=1e-2)
    assert [row[-4] for row in sweep.rows()][:4] == [cell.description for cell in cells]
    again = [row.value.geometry() for row in read_sheet(out, Case).rows]
    assert again == [*cells, Cell(1, 1, Ellipse(0.8, 0.5))]


def test_closed_voids_have_their_own_tolerance_and_two_more_peaks():
    row = reference_rows("closed_void_reference.csv")[2]
    sweep = sweep_cells({name: [value] for name, value in row.items()})
    assert (sweep.tol, sweep.short_of_tolerance) == (1e-4, 0)
    assert sweep.values["k_y"] == pytest.approx([row["k_y"]], rel=1e-4)
    assert sweep.values["void_peak_shear_x"] == pytest.approx([row["void_peak_shear_x"]], rel=0.01)
    assert "void_peak_shear_x" not in sweep_cells(CASES[:1]).header


def test_a_frame_is_read_like_a_sheet_and_comes_back_on_its_index():
    pandas = pytest.importorskip("pandas")
    given = pandas.DataFrame(
        {
            "Thickness t (cm)": np.array([25, 25, 25], np.int8),
            "pitch (m)": [Decimal("0.3")] * 3,
            "diameter (mm)": pandas.array([150, None, 400], dtype="Int32"),
            "width (mm)": [np.nan, 200, np.nan],
            "height (mm)": [None, 120, None],
            "note": ["=1+1", np.nan, "c"],
        },
        index=["a", "b", "b"],
    )
    frame = sweep_cells(given).to_frame()
    expected = [solve_cell(Cell(250, 300, void)).k_y for void in (Circle(150), Ellipse(200, 120))]
    np.testing.assert_allclose(frame["k_y"], [*expected, np.nan])
    assert (list(frame.index), frame["note"].iloc[0]) == (["a", "b", "b"], "=1+1")
    assert "does not fit" in frame["error"].iloc[2]
    assert sweep_cells(frame).to_frame().equals(frame)
    assert sweep_cells(given.set_index("pitch (m)")).errors == tuple(frame["error"])


def test_arrays_broadcast_and_need_no_pandas(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    sweep = sweep_cells({"thickness": 250, "pitch": np.array([[250], [300]]), "diameter": [100, 150], "offset": np.nan})
    cases = [Case(pitch, diameter, thickness=250) for pitch in (250, 300) for diameter in (100, 150)]
    assert [row.value for row in sweep.cases.rows] == cases
    copy = pickle.loads(pickle.dumps(sweep))
    assert "4 of 4 solved" in copy._repr_html_()
    curves = {line.get_label(): line.get_ydata().tolist() for line in copy.plot("diameter").axes[0].lines}
    assert curves == {"pitch 250": list(sweep.values["k_y"][:2]), "pitch 300": list(sweep.values["k_y"][2:])}
    with pytest.raises(InputError, match="pip install pandas"):
        sweep.to_frame()


@pytest.mark.parametrize(
    ("cases", "message"),
    [
        ({"pitch": [1, 2], "diameter": [0.1, 0.2, 0.3]}, r"pitch \(2,\), diameter \(3,\)"),
        ({"H": 1.4, "pitch": 1.35, "diameter": 0.9}, "'H' may hold it"),
        ("cases.csv", "read_sheet"),
        ([Block(2, 1, 1, 0.1)], "case 1 is .* it must be a Cell or a Case"),
    ],
)
def test_cases_that_make_no_table_are_refused(cases, message):
    with pytest.raises(InputError, match=message):
        sweep_cells(cases)


def test_a_bad_case_or_a_failing_solve_spares_the_others(monkeypatch):
    def fail_on_second(cell, **rest):
        return 1 / 0 if cell == CASES[1].geometry() else solve_cell(cell, **rest)

    monkeypatch.setattr(tasks, "solve_cell", fail_on_second)
    sweep = sweep_cells([Case(pitch=0.4, diameter=0.5), *CASES[:3]])
    assert "makes the voids touch" in sweep.errors[0]
    assert "ZeroDivisionError" in sweep.errors[2]
    assert [math.isnan(value) for value in sweep.values["k_y"]] == [True, False, True, False]


def test_a_handful_is_solved_here_once_each_with_one_blas_thread(monkeypatch):
    threads = []

    def spy(cell, **rest):
        threads.append({pool["num_threads"] for pool in threadpool_info()})
        return solve_cell(cell, **rest)

    monkeypatch.setattr(tasks, "solve_cell", spy)
    sweep = sweep_cells(CASES[:3] * 2)
    assert threads == [{1}] * 3
    assert list(sweep.values["k_y"][:3]) == list(sweep.values["k_y"][3:])


def test_workers_give_the_same_rows_in_the_same_order(monkeypatch, solved_here):
    cases = [*MANY, Case(pitch=1, diameter=0.5, offset=0.1)]
    monkeypatch.setattr(cores, "WORTH_WORKERS", 0)
    monkeypatch.setattr(cores, "_LEAST_TIMED", 0)
    monkeypatch.setattr(cores, "cpu_count", lambda: 2)
    shared = sweep_cells(cases)
    # One cell of each kind compiles, and one more is timed.
    assert solved_here == [case.geometry() for case in (cases[0], cases[-1], cases[1])]
    assert_same(shared, sweep_cells(cases, jobs=1))


def test_resuming_solves_only_what_is_left(interrupted, solved_here):
    assert interrupted.read_text() == "earlier"
    sweep = sweep_cells(CASES, interrupted)
    assert (sweep.resumed, solved_here) == (4, [case.geometry() for case in CASES[4:]])
    assert_same(sweep, sweep_cells(CASES))
    with interrupted.open(newline="") as file:
        assert [float(row["k_y"]) for row in csv.DictReader(file)] == list(sweep.values["k_y"])
    assert list(interrupted.parent.iterdir()) == [interrupted]


def test_a_half_written_answer_is_solved_again(interrupted):
    journal = interrupted.with_name("results.csv.resume")
    os.truncate(journal, journal.stat().st_size - 20)
    sweep = sweep_cells(CASES, interrupted)
    assert sweep.resumed == 3
    assert_same(sweep, sweep_cells(CASES))


def test_changed_rows_are_not_resumed(interrupted):
    changed = [Case(pitch=1.1, diameter=0.3), Case(pitch=1, diameter=0.31, poisson=0.3), CASES[3], CASES[2]]
    sweep = sweep_cells(changed, interrupted)
    assert sweep.resumed == 2
    assert_same(sweep, sweep_cells(changed))


def test_another_tolerance_resumes_nothing(interrupted):
    assert sweep_cells(CASES, interrupted, tol=1e-6).resumed == 0


def test_another_release_resumes_nothing(interrupted, monkeypatch):
    monkeypatch.setattr(tasks, "__version__", "0.0")
    assert sweep_cells(CASES, interrupted).resumed == 0


def test_a_failed_save_loses_nothing(interrupted, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full_disk)
        with pytest.raises(InputError, match="No space left"):
            sweep_cells(CASES, interrupted)
    assert interrupted.read_text() == "earlier"
    assert sweep_cells(CASES, interrupted).resumed == len(CASES)


@pytest.mark.parametrize(
    ("options", "message"),
    [({"tol": 2}, "tol is 2"), ({"jobs": 0}, "jobs is 0"), ({"out": "results.xls"}, "did you mean '.xlsx'")],
)
def test_bad_settings_are_refused_before_any_work(options, message, solved_here, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=message):
        sweep_cells(CASES, **options)
    assert not solved_here


@pytest.fixture(scope="module")
def local_cluster():
    distributed = pytest.importorskip("distributed")
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as local:
        yield local


def test_a_cluster_gives_the_same_rows_in_the_same_order(local_cluster, interrupted, solved_here):
    cases = [*MANY, *CASES[:4], Case(pitch=1, diameter=1)]
    remote = sweep_cells(cases, interrupted, scheduler=local_cluster.scheduler_address)
    assert (solved_here, remote.resumed) == ([], 4)
    assert_same(remote, sweep_cells(cases, jobs=1))


def test_a_cluster_with_another_release_is_refused(local_cluster, monkeypatch):
    monkeypatch.setattr(cluster, "__version__", "0.0")
    with pytest.raises(InputError, match=r"a worker has bemvoid .* need bemvoid 0\.0"):
        sweep_cells(CASES, scheduler=local_cluster.scheduler_address)


def test_without_dask_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"pip install .*dask\[distributed\]"):
        sweep_cells(CASES, scheduler="tcp://127.0.0.1:0")


def test_a_scheduler_that_does_not_answer(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="cannot reach a Dask scheduler"):
            sweep_cells(CASES, scheduler=f"tcp://127.0.0.1:{ours.getsockname()[1]}")
