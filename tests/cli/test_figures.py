"""`bemvoid figures`, and `bemvoid cell --plot`."""

import csv
import re
from dataclasses import replace
from pathlib import Path

import pytest

from bemvoid.figures import CATALOGUE, models, output
from bemvoid.fitting import published_table
from tests.support import modules_loaded_by, terminal_on_stderr

CELL = ("cell", "--thickness", 250, "--pitch", 300, "--diameter", 150)


@pytest.fixture
def no_solving(monkeypatch):
    monkeypatch.setattr(output, "_write", lambda *_: pytest.fail("a figure was drawn"))
    monkeypatch.setattr("bemvoid.cli.commands.cell.solve_cell", lambda *_: pytest.fail("the cell was solved"))


def files_in(folder):
    return sorted(file.name for file in Path(folder).iterdir())


def test_the_list_names_every_figure_in_ascii(bemvoid):
    run = bemvoid("figures", "--list")
    assert run.out.isascii()
    assert [line.split()[0] for line in run.out.splitlines()] == list(CATALOGUE)
    assert [one["name"] for one in bemvoid("figures", "--list", 8, "--json").json["figures"]] == ["8"]


def test_the_help_loads_neither_matplotlib_nor_numba():
    assert not {"matplotlib", "numba"} & modules_loaded_by("figures", "--help")


def test_chosen_figures_with_their_data(bemvoid):
    run = bemvoid("figures", 8, 6, "08", "--out", "new/folder", "--format", "SVG", "--data")
    assert (run.status, run.err) == (0, "")
    assert files_in("new/folder") == ["fig06.svg", "fig08.csv", "fig08.svg"]
    assert re.search(r"fig08.svg.*the paper's mesh, not converged", run.out)
    with Path("new/folder/fig08.csv").open(newline="") as file:
        solved = {float(row["x"]): float(row["y"]) for row in csv.DictReader(file) if row["series"] == "k_y, solved"}
    assert solved[0.8] == pytest.approx(0.606, abs=0.0015)  # Morooka's Table 1


def test_a_given_table_replaces_the_solver(bemvoid, monkeypatch):
    monkeypatch.setattr(models, "bent", lambda _: pytest.fail("a strip was solved"))
    replace(published_table(), pitch=1.3).save("table.json")
    answer = bemvoid("figures", 17, "--table", "table.json", "--out", ".", "--json").json
    assert answer["pitch_over_thickness"] == 1.3
    assert answer["written"][0]["source"] == "From Morooka's Table 1, ALTERED (pitch 1.3 t); pitch p/t = 1.3"


def test_figures_without_meaning_are_skipped_and_the_index_says_why(bemvoid, monkeypatch):
    few = {name: CATALOGUE[name] for name in ("30", "published-vs-converged", "6")}
    monkeypatch.setattr(output, "CATALOGUE", few)
    table = published_table()
    replace(table, pitch=1.2, polynomials={"k_y": table.polynomials["k_y"]}).save("table.json")
    run = bemvoid("figures", "--table", "table.json", "--out", "out")
    assert run.status == 0
    assert files_in("out") == ["fig06.png", "index.html"]
    for text in (run.out, Path("out/index.html").read_text(encoding="utf-8")):
        assert "the table has no gamma" in text
        assert "pitch equal to the thickness, not 1.2" in text
        assert "fig06.png" in text


def test_text_from_a_table_stays_text_in_the_index(bemvoid, monkeypatch):
    monkeypatch.setattr(output, "CATALOGUE", {"17": CATALOGUE["17"]})
    replace(published_table(), polynomials={"<script>": (1.0,)}).save("table.json")
    bemvoid("figures", "--table", "table.json", "--out", ".")
    page = Path("index.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;" in page
    assert "<script>" not in page


def test_a_terminal_shows_progress(bemvoid, monkeypatch):
    terminal = terminal_on_stderr(monkeypatch)
    bemvoid("figures", 6, "--out", ".")
    assert "figures:" in terminal.getvalue()


@pytest.mark.usefixtures("no_solving")
@pytest.mark.parametrize(
    ("argv", "message"),
    [
        ((8, 38, "--out", "out"), "no figure '38'; use one of: 1 to 37, published-vs-converged, coefficient-maps"),
        (("convergance", "--out", "out"), "did you mean 'convergence'"),
        (("--format", "gif", "--out", "out"), "png, svg, pdf"),
        ((8,), "give --out DIR"),
        (("--pitch", 300, "--out", "out"), "it must be from 0.05 to 20"),
        (("--pitch", 0, "--out", "out"), "greater than zero"),
        (("--pitch", 1.2, "--table", "table.json", "--out", "out"), "the table is for a pitch of 1;"),
        (("--table", "missing.json", "--out", "out"), "cannot read missing.json"),
        (("--out", "table.json"), "it is a file"),
        (("--out", "table.json/out"), "cannot make the folder"),
    ],
)
def test_bad_input_is_refused_before_anything_is_drawn(bemvoid, argv, message):
    published_table().save("table.json")
    run = bemvoid("figures", *argv)
    assert (run.status, run.out) == (2, "")
    assert message in run.err
    assert files_in(".") == ["table.json"]


@pytest.mark.usefixtures("no_solving")
def test_the_last_file_is_checked_before_the_first_is_drawn(bemvoid):
    Path("out/index.html").mkdir(parents=True)
    assert "index.html: it is a folder" in bemvoid("figures", "--out", "out").err


def test_cell_plot_leaves_the_results_as_they_were(bemvoid):
    assert bemvoid(*CELL, "--plot", "field.pdf", "--json").json == bemvoid(*CELL, "--json").json
    assert Path("field.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.usefixtures("no_solving")
@pytest.mark.parametrize(("path", "message"), [("field.gif", ".png, .svg, .pdf"), ("no/field.png", "cannot write")])
def test_a_bad_plot_file_is_refused_before_the_solve(bemvoid, path, message):
    run = bemvoid(*CELL, "--plot", path)
    assert run.status == 2
    assert message in run.err


@pytest.mark.slow
@pytest.mark.parametrize(("pitch", "skipped"), [(1, []), (0.6, ["published-vs-converged"])])
def test_everything_is_drawn_and_indexed(bemvoid, pitch, skipped):
    run = bemvoid("figures", "--pitch", pitch, "--out", "out", "--data", "--json")
    assert run.err == ""
    assert [one["name"] for one in run.json["skipped"]] == skipped
    assert len(run.json["written"]) == 42 - len(skipped)
    linked = set(re.findall(r'href="([\w.-]+)"', Path("out/index.html").read_text(encoding="utf-8")))
    assert linked | {"index.html"} == set(files_in("out"))
