import csv
import io

import openpyxl

from bemvoid.core.formats.spreadsheet import Formula, csv_text, unguarded, workbook_bytes

# The first characters that OWASP's ASVS 1.2.10 lists, and a full-width one.
FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1", "＝1"]


def test_csv_text_is_never_a_formula_and_reads_back():
    (written,) = csv.reader(io.StringIO(csv_text([FORMULAS]).removeprefix("\ufeff")))
    assert written == ["'" + text for text in FORMULAS]
    assert [unguarded(text) for text in written] == FORMULAS


def test_csv_leaves_numbers_and_plain_text_alone():
    assert csv_text([[-1.5, "-1.5", "a-b", "'quoted'", None]]) == "-1.5,-1.5,a-b,'quoted',\r\n"
    assert unguarded("'quoted'") == "'quoted'"


def test_only_a_formula_of_our_own_stays_live():
    row = [Formula("=A1"), "=A1"]
    assert csv_text([row]) == "=A1,'=A1\r\n"
    (cells,) = openpyxl.load_workbook(io.BytesIO(workbook_bytes([row]))).active.rows
    assert [cell.data_type for cell in cells] == ["f", "s"]


def test_csv_beyond_ascii_tells_excel_its_encoding():
    assert csv_text([["床"]]) == "\ufeff床\r\n"


def test_workbook_text_stays_text():
    texts = [*FORMULAS, "007", "1-2", "#N/A", "床"]
    (cells,) = openpyxl.load_workbook(io.BytesIO(workbook_bytes([[*texts, "a\x1b", 1.5]]))).active.rows
    assert [cell.value for cell in cells] == [*texts, "a\ufffd", 1.5]
    assert [cell.data_type for cell in cells] == ["s"] * (len(texts) + 1) + ["n"]
