"""Files stored with a release open, whole. What each holds is read here without bemvoid.

A name ends in 1 for release 1.0.0, and in 2 for 1.1.0.
"""

import csv
import json
import tomllib

import numpy as np
import openpyxl
import pytest

from bemvoid.companions.anchorage import AnchoredSlab
from bemvoid.companions.flat_slab import FlatSlab
from bemvoid.companions.joint import Joint
from bemvoid.companions.long_term import FixedSlab
from bemvoid.design import Slab
from bemvoid.fitting import Surface, Table
from bemvoid.inputs import read_model
from tests.support import DATA

STORED = DATA / "stored"
MODELS = {"design": Slab, "long-term": FixedSlab, "anchorage": AnchoredSlab, "flat-slab": FlatSlab, "joint": Joint}


@pytest.mark.parametrize("name", sorted(path.name for path in STORED.glob("*.json")))
def test_a_fit_loses_nothing_when_it_is_opened_and_saved_again(name, tmp_path):
    (Table if "table" in name else Surface).load(STORED / name).save(tmp_path / "again.json")
    stored, again = (json.loads(path.read_bytes()) for path in (STORED / name, tmp_path / "again.json"))
    del stored["format_version"]
    assert {key: again[key] for key in stored} == stored


@pytest.mark.parametrize("command", MODELS)
def test_every_value_of_a_slab_file_reaches_its_field(command):
    path = STORED / f"{command}-1.toml"
    model = read_model(path, MODELS[command])
    for table, entries in tomllib.loads(path.read_text(encoding="utf-8")).items():
        for key, written in entries.items():
            value = getattr(getattr(model, table, model), key)
            assert value is not None, key
            if isinstance(written, (int, float)):
                # A bare number is in mm, MPa, kN, kN/m2 or kN/m3, and a field in N and mm.
                assert np.isclose(value, written * np.array([1, 1e3, 1e-3, 1e-6]), atol=0).any(), key


def rows_of(path):
    if path.suffix == ".xlsx":
        header, *rows = openpyxl.load_workbook(path).active.values
    else:
        header, *rows = csv.reader(path.read_text(encoding="utf-8-sig").splitlines())
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.mark.parametrize("ending", ["1.csv", "1.xlsx", pytest.param("2.csv", marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", ["cases", "results"])
def test_sweeping_a_stored_sheet_gives_the_stored_results(bemvoid, tmp_path, name, ending):
    run = bemvoid("sweep", STORED / f"{name}-{ending}", "--out", f"again.{ending}")
    assert run.status == 0, run.err
    for stored, again in zip(rows_of(STORED / f"results-{ending}"), rows_of(tmp_path / f"again.{ending}"), strict=True):
        columns = list(stored)
        inputs, results = (
            columns[: columns.index("k_x")],
            columns[columns.index("k_x") : columns.index("error_estimate")],
        )
        assert set(stored) <= set(again)
        assert [again[column] for column in inputs] == [stored[column] for column in inputs]
        for column in (column for column in results if stored[column] != ""):
            tolerance = 2e-3 if "peak" in column else 3e-5  # the peaks are not bound by the sweep's 1e-5
            assert float(again[column]) == pytest.approx(float(stored[column]), rel=tolerance, abs=1e-7), column
