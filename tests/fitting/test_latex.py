"""pdflatex sets everything that we write in LaTeX, and nothing runs into the margin."""

import shutil
import subprocess

import numpy as np
import pytest

from bemvoid.cell import sample_paper
from bemvoid.fitting import fit_formulas, fit_table, published_table
from bemvoid.fitting.derivation import derive
from bemvoid.studies.families import Family

pytestmark = [pytest.mark.peers, pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")]
COLUMN = r"\documentclass{article}\usepackage{amsmath}\setlength{\textwidth}{85mm}\begin{document}%s\end{document}"
ELLIPSES = Family.named("ellipse", 1.5)


def faults_in(document, folder):
    (folder / "paper.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "paper.tex"]
    log = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace").stdout
    assert "Output written" in log, log
    return [line for line in log.splitlines() if line.startswith(("!", "Overfull")) or "too large" in line]


@pytest.fixture(scope="module")
def sweep():
    return ELLIPSES.sweep(np.linspace(0.2, 0.8, 8), np.geomspace(0.15, 1.2, 7), jobs=1)


def test_a_line_that_is_too_wide_is_noticed(tmp_path):
    assert faults_in(COLUMN % (r"\[" + "x + " * 40 + r"x\]"), tmp_path)


def test_tables_fit_one_column(tmp_path):
    lined = Family.named("rounded", 1.5, offset=0.1)
    tables = [published_table(), fit_table(sample_paper(0.8, units=2)), fit_table(lined.sample(1.4, tol=1e-3))]
    tables.append(fit_table(ELLIPSES.sample(1.4), degree=12))
    assert not faults_in(COLUMN % r"\clearpage ".join(table.to_latex() for table in tables), tmp_path)


@pytest.mark.parametrize("by", ["phi,web", "phi,pitch"])
def test_formulas_fit_one_column(sweep, by, tmp_path):
    formulas = fit_formulas(sweep, "k_y,alpha,s_y,void_peak_shear", by, constants=8).values()
    text = "\n".join(each.to_latex() for formula in formulas for each in (*formula.shorter, formula))
    assert not faults_in(COLUMN % text, tmp_path)


def test_a_users_own_headings_are_set_as_text(tmp_path):
    x = np.arange(1.0, 13)
    formulas = fit_formulas({"f_c & 5%": x, "Größe_1$": x**2 + 1, "σ_c": 1 / x}, ["Größe_1$", "σ_c"], ["f_c & 5%"], 2)
    assert not faults_in(COLUMN % formulas.to_latex(), tmp_path)


def test_the_derivation_fits_its_page(sweep, tmp_path):
    for fit in (None, fit_table(ELLIPSES.sample(1.4)), fit_formulas(sweep, "k_y")):
        assert not faults_in(derive(fit).to_latex(), tmp_path)
