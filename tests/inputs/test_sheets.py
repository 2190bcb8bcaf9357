import datetime
import io
import zipfile

import ezdxf
import openpyxl
import pytest

from bemvoid import InputError
from bemvoid.cell import Ellipse
from bemvoid.cell.sweep import Case
from bemvoid.inputs import read_sheet, workbook

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

CASES = [Case(thickness=250, pitch=1200, diameter=150.5), Case(thickness=300, pitch=300, diameter=180)]
ROWS = [["thickness", "pitch", "diameter"], [250, 1200, 150.5], [300, 300, 180]]
HEADER, BODY = "thickness,pitch,diameter\n", "250,1200,150.5\n300,300,180\n"
CLEAN = HEADER + BODY
FORMS = {
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": "sep=;\nthickness;pitch;diameter\n250;1.200;150,5\n300;300;180\n",
    "quoted thousands": CLEAN.replace("1200", '"1,200"'),
    "spaces": "thickness  pitch diameter\n  250  1200 150.5 \n  300   300 180\n",
    "full-width": "ｔｈｉｃｋｎｅｓｓ，pitch，diameter\n２５０，１２００㎜，１５０．５\n３００，３００，１８０\n",
    "markdown": "|thickness|pitch|diameter|\n|---|--:|---|\n| 250 | 1200 | 150.5 |\n|300|300|180|\n",
    "names": " Slab thickness ,PITCH,VoidDiameter\n" + BODY,
    "title": "Effect of pitch, thickness, diameter\n,,\n" + CLEAN.replace(",", ";"),
    "title that lists columns": "pitch,diameter\n" + CLEAN,
    "comments": "# thickness, pitch, diameter, offset\n" + CLEAN + "# one, two\n#250,300,100\n",
    "numpy's header, twice": f"# {HEADER}250,1200,150.5\n# {HEADER}300,300,180",
    "labels that name columns": "varied,thickness,pitch,diameter\npitch,250,1200,150.5\nthickness,300,300,180",
    "empty rows and columns": "\n,,,\n,thickness,pitch,diameter,,\n,250,1200,150.5,,\n \n,,,\n,300,300,180\n",
    "joined files": HEADER + "250,1200,150.5\n\ufeff" + HEADER + "300,300,180",
    "units in the header": "thickness (cm),pitch [m],diameter_mm\n25,1.2,150.5\n30,0.3,180\n",
    "units under the header": HEADER + "cm,(m),mm\n25,1.2,150.5\n30,0.3,180\n",
    "units in the entries": HEADER + "25 cm,1.2 m,150.5\n0.3m,300,18cm\n",
    "symbols": 'Thickness t (mm),"Pitch, p [m]",Void diameter (D) (cm)\n250,1.2,15.05\n300,0.3,18\n',
    "symbols in brackets": "Slab thickness (t);p pitch;Diameter (d, mm)\n" + BODY.replace(",", ";"),
    "other words": "Depth,Spacing,Dia.\n" + BODY,
    "a depth beside the thickness": "Slab thickness,pitch,diameter,depth,t\n" + BODY,
    "units in words": "thickness in cm,pitch (in metres),diameter_millimeters\n25,1.2,150.5\n30,0.3,180\n",
    "pint-pandas": f",{HEADER[:-1]},poisson\nunit,cm,meter,mm,dimensionless\n0,25,1.2,150.5,0.2\n1,30,0.3,180,0.2",
    "numpy's units": f"# {HEADER}# cm,m,mm\n25,1.2,150.5\n30,0.3,180\n",
    "two languages": HEADER + "版厚,ピッチ,直径\n" + BODY,
    "one unit for the row": "unit," + HEADER + "mm,250,1200,150.5\nmm,300,300,180",
    "symbols, then units": HEADER + "t,p,D\ncm,m,mm\n25,1.2,150.5\n30,0.3,180\n",
    "symbols with units": HEADER + "t (cm),p (m),D (mm)\n25,1.2,150.5\n30,0.3,180\n",
    "units over the header": "cm,m,mm\n" + HEADER + "25,1.2,150.5\n30,0.3,180\n",
    "groups with units": "Slab [mm],Void [cm],\n" + HEADER + "250,120,15.05\n300,30,18\n",
    "names on either row": "Thickness,Void,\n,Pitch,Diameter\n" + BODY,
    "names mostly on the upper row": "Slab,Pitch,Diameter\nthickness,(mm),D\n" + BODY,
    "joined files with units": f"{HEADER}cm,m,mm\n25,1.2,150.5\n{HEADER}cm,m,mm\n30,0.3,180\n",
    "dashes for blanks": "thickness,pitch,diameter,offset\n250,1200,150.5,－\n300,300,180,n/a\n",
    "numbered rows": "#,thickness,pitch,diameter\n#1,250,1200,150.5\n#2,300,300,180\n",
    "a column with a like name": "thickness,pitch,diameter,weight\n" + BODY,
    "a derived column": "thickness,pitch,diameter,pitch (rounded)\n250,1200,150.5,1.2\n300,300,180,0.3\n",
}


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "cases"
        if isinstance(content, openpyxl.Workbook):
            content.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_sheet(path, Case, **options)

    return read


def values(sheet):
    return [row.value or row.error for row in sheet.rows]


def book_of(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def rewritten(book, old, new):
    """A workbook as another program would have saved it."""
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(changed := io.BytesIO(), "w") as target:
        assert old in source.read("xl/worksheets/sheet1.xml")
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return changed.getvalue()


@pytest.mark.parametrize("form", FORMS)
def test_a_file_as_saved_reads_like_a_clean_one(read, form):
    assert values(read(FORMS[form])) == CASES


def test_read_entries_come_back_plain_and_others_as_given(read):
    sheet = read('備考;Pitch (cm);Diameter;;note\n"a;\n""b""";３０,５;15,5 cm;007;\'=1+1\n'.encode("cp932"))
    assert sheet.header == ("備考", "pitch (cm)", "diameter", "", "note")
    assert sheet.rows[0].entries == ('a;\n"b"', 30.5, "15.5 cm", "007", "=1+1")
    assert "15.5 cm" in sheet._repr_html_()


def test_lengths_with_no_unit_are_in_any_unit(read):
    assert values(read(HEADER + "0.25,0.3,0.15")) == [Case(thickness=0.25, pitch=0.3, diameter=0.15)]


def test_defaults_fill_only_what_is_left_out(read):
    sheet = read("thickness,diameter\n,150\n300,150", defaults={"thickness": 250, "pitch": "0.4 m"})
    assert values(sheet) == [Case(400, 150, thickness=250), Case(400, 150, thickness=300)]
    assert sheet.header == ("thickness", "diameter", "pitch")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("250,abc,150", "pitch: 'abc' is not a number"),
        ("#REF!,300,150", "thickness: '#REF!' is not a number"),
        ("250,,150", "missing pitch"),
        ("250,300", "the void has no size"),
        ("250,-300,150", "pitch is -300; it must be greater than zero"),
        ("250,300,150,5", "more entries than the header has names"),
        ("10 in,12,6", "diameter is 6, which means 6 mm"),
        ("250,300 MPa,150", "must be a length"),
    ],
)
def test_a_bad_row_keeps_its_place_and_spares_the_others(read, line, message):
    first, bad, last = read(f"{HEADER}250,1200,150.5\n\n{line}\n300,300,180").rows
    assert [first.value, last.value] == CASES
    assert (bad.place, bad.value) == ("line 4", None)
    assert message in bad.error


def test_a_first_row_that_is_not_filled_in_yet_is_only_a_bad_row(read):
    assert values(read(HEADER + "?,tbd,\n" + BODY))[1:] == CASES


def test_a_first_row_of_dashes_is_not_taken_for_units(read):
    assert values(read("name,pitch,diameter\nsolid,-,-\ntubes,1,0.5")) == ["missing pitch", Case(1, 0.5)]
    assert values(read("name,pitch,diameter\n,[-],[-]\ntubes,1,0.5")) == [Case(1, 0.5)]


def test_a_comma_that_nothing_explains_is_refused(read):
    assert "could mean 1200 or 1.2" in values(read("thickness;pitch;diameter\n250;1,200;150"))[0]


BAD = {
    "the file is empty": " \n,,\n",
    "no line is a header": BODY,
    "no rows under the header": HEADER,
    "no pitch is given; is 'pich' meant to be pitch": CLEAN.replace("pitch", "pich"),
    "no diameter or width or height is given": "thickness,pitch\n1,1",
    "'pitch' and 'Pitch' both give pitch": "pitch,Pitch,diameter\n1,1,0.5",
    r"column 'pitch \(kN\)'.*must be a length": "pitch (kN),diameter\n1,0.5",
    "line 2, read as the header's units: column 'pitch': 'milimeter' is not": HEADER + "cm,milimeter,m\n25,300,0.15",
    "line 2, read as the header's units: column 'thickness': 'Zoll'": HEADER + "Zoll,Fuss,Zoll\n10,1,6",
    r"'10 mm' is not a known unit": HEADER + "10 mm,mm,mm\n25,300,150",
    "'thickness' is in cm, but 'pitch' has no unit": HEADER + "(cm),,\n25,30,15",
    "its unit is given as both 'cm' and 'mm'": "thickness (cm),pitch,diameter\nmm,mm,mm\n" + BODY,
    "line 4 starts another table.*its columns differ": CLEAN + "pitch,thickness,diameter\n" + BODY,
    "line 4 starts another table.*'pitch' another unit, m": CLEAN + "thickness,pitch (m),diameter\n" + BODY,
    "line 5 starts another table.*another unit, cm": f"{HEADER}mm,mm,mm\n{BODY}mm,cm,mm\n{BODY}",
    "no thickness is given, but the column 'Deck thickness' may": "Deck thickness,pitch,diameter\n1.4,1.35,0.9",
    r"the column 'H \(m\)' may hold it": "H (m),pitch,diameter\n1.4,1.35,0.9",
    "the column 'Depth' or 't' may hold it": "Depth,t,pitch,diameter\n1.4,1.2,1.35,0.9",
    "the column 'Section height' may hold it": "Section height,pitch,diameter\n1.4,1.35,0.9",
    "the column 'thickness unit' holds units": "thickness,thickness unit,pitch,diameter\n25,cm,300,150",
    "line 1: column 'pitch': 'centimetr' is not": "mm,centimetr,mm\n" + CLEAN,
    "line 2 opens a quote": 'pitch,diameter,name\n1,0.5,"6 in\n1,0.6,b\n1,0.7,"c"\n',
    "more rows than the limit of 200,000": HEADER + "1,1,1\n" * 250_000,
    "more lines than the limit": CLEAN + "\n" * 2**21,
    "more columns than the limit": CLEAN + "," * 20_000,
    "damaged .xls workbook": b"\xd0\xcf\x11\xe0" + bytes(100),
    "not an .xlsx workbook, or it is damaged": b"PK\x03\x04" + bytes(100),
}


@pytest.mark.parametrize("message", BAD)
def test_a_bad_file_is_refused_with_the_cause(read, message):
    with pytest.raises(InputError, match=f"cases: .*{message}"):
        read(BAD[message])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("pitch,diameter,ofset\n1,0.5,0.1", "'ofset' is passed through unread; is it meant to be offset"),
        ("pitch,diameter,offset/t\n1,0.5,0.1", "is it meant to be offset"),
        ("Dicke,pitch,diameter\n1.4,1,0.5", "thickness is taken as 1, and the column 'Dicke' is not read"),
        ("Decks 1.4 m deep\npitch,diameter\n1,0.5", "thickness is taken as 1; 'Decks 1.4 m deep' above the header"),
        ("pitch,diameter,eccentricity\n1,0.5,0.1", "is it meant to be offset"),
        ("poisson,0.3\npitch,diameter\n1,0.5", "the poisson above the header is not read"),
    ],
)
def test_a_value_that_looks_meant_to_be_read_brings_a_warning(read, text, message):
    with pytest.warns(UserWarning, match=message):
        assert values(read(text)) == [Case(1, 0.5)]


def test_a_blank_thickness_among_given_ones_brings_a_warning(read):
    with pytest.warns(UserWarning, match="thickness is taken as 1 where it is blank, as in line 3"):
        read(HEADER + "1.4,1.35,0.9\n,1.35,0.8")


def test_a_heading_with_no_unit_beside_one_with_a_unit_brings_a_warning(read):
    with pytest.warns(UserWarning, match="'thickness cm' is in cm, but 'pitch' has no unit, so it is read in mm"):
        assert values(read("thickness cm,pitch,diameter mm\n25,30,15")) == [Case(30, 15, thickness=250)]


def test_labels_and_row_numbers_are_no_thickness(read):
    assert values(read("no,t,pitch,diameter\n1,tube,1,0.5\n2,tube,1,0.6")) == [Case(1, 0.5), Case(1, 0.6)]


def test_a_given_thickness_leaves_a_depth_unread(read):
    assert values(read("depth,pitch,diameter\n210,300,150", defaults={"thickness": 250}))[0].thickness == 250


def test_a_group_changes_the_meaning_of_the_name_under_it(read):
    sheet = read("Slab,Void,,,Corner,Liner\nthickness,pitch,width,height,radius,thickness\n250,400,300,140,25,2")
    assert values(sheet) == [Case(400, width=300, height=140, corner_radius=25, liner=2, thickness=250)]


def test_feet_and_inches_in_headings_and_entries(read):
    (case,) = values(read('thickness ("),pitch\',diameter\n10,1,7 1/2"'))
    assert (case.thickness, case.pitch, case.diameter) == pytest.approx((254, 304.8, 190.5))


def test_a_corner_radius_of_zero_needs_a_shape_unless_the_row_was_solved_before(read):
    rows = "0,,\n0,ellipse,\n0,,converged\n".replace("0,", "1,0.8,0.5,0,")
    unsure, *ellipses = values(read("pitch,width,height,corner_radius,shape,solver_method\n" + rows))
    assert "could be a square-cornered box or an ellipse" in unsure
    assert [case.geometry().void for case in ellipses] == [Ellipse(0.8, 0.5)] * 2


def test_a_users_own_columns_are_not_taken_for_a_closed_or_drawn_void(read):
    sheet = read(
        "drawing,layer,body,outline,topping,length," + HEADER + "S-101,2F,A,see note 3,screed,6 m,250,1200,150.5"
    )
    assert values(sheet) == CASES[:1]
    with pytest.warns(UserWarning, match="a closed void needs a shape"):
        read("thickness,pitch,length,width,height\n1,1,2,0.8,0.5")


def test_a_row_may_name_a_drawing_beside_the_sheet(read, tmp_path):
    plan = ezdxf.new(units=4)
    plan.modelspace().add_lwpolyline([(0, 0), (900, 0), (900, 250), (0, 250)], close=True)
    for centre in (150, 450, 750):
        plan.modelspace().add_circle((centre, 125), 75)
    plan.saveas(tmp_path / "plank.dxf")
    assert values(read("thickness,pitch,diameter,topping\n250,300,150,50"))[0].geometry().topping is None
    bare, topped, lost = values(read("name,drawing,topping\nA,plank.dxf,\nB,plank.dxf,50\nC,lost.dxf,"))
    assert [(case.thickness, case.pitch) for case in (bare, topped)] == [(250, 300), (300, 300)]
    assert "lost.dxf" in lost


def test_an_outline_is_never_mixed_with_other_units(read):
    with pytest.raises(InputError, match="an outline's points take no unit"):
        read('thickness (cm),pitch (cm),outline\n25,30,"[[-5,-5],[5,-5],[0,5]]"')


def test_a_unit_merged_over_columns_holds_for_each(read):
    book = book_of([["name", *ROWS[0], "poisson"], [None, "(cm)"], ["A", 25, 120, 15.05, 0.2]])
    book.active.merge_cells("A1:A2")
    book.active.merge_cells("B2:E2")
    assert values(read(book)) == CASES[:1]


def test_columns_that_are_merged_all_the_way_down_are_one(read):
    book = book_of([["Study of pitch"], *([row[0], None, *row[1:]] for row in ROWS)])
    for cells in ("A1:D1", "A2:B2", "A3:B3"):
        book.active.merge_cells(cells)
    assert values(read(book)) == CASES


def test_a_unit_that_only_the_number_format_shows_is_read(read):
    book = book_of([ROWS[0], [250, 1.2, 150.5]])
    book.active["B2"].number_format, book.active["C2"].number_format = '0.0" m"', '0.0" dia."'
    assert values(read(book)) == CASES[:1]


def test_every_cell_of_an_uncalculated_array_formula_is_a_bad_row(read):
    book = book_of([["pitch", "diameter", "offset"], [1, 0.5], [1, 0.6, 0], [1, 0.6, 0]])
    book.active["C2"] = openpyxl.worksheet.formula.ArrayFormula("C2:C3", "=B2:B3/5")
    assert [bool(row.error) for row in read(book).rows] == [True, True, False]


def test_a_workbook_with_a_title_a_date_and_numbers_as_text(read):
    day = datetime.datetime(2024, 4, 1)
    sheet = read(
        book_of([["検討"], [], [None, *ROWS[0], "date"], [None, "２５０", "1.2 m", 150.5, day], [None, *ROWS[2]]])
    )
    assert values(sheet) == CASES
    assert (sheet.rows[0].place, sheet.rows[0].entries[-1]) == ("row 4", day)


def test_a_cell_merged_over_rows_holds_for_each(read):
    book = book_of([["pitch", "diameter", "offset"], [1, 0.4, 0.1], [1, 0.5], [1, 0.6]])
    book.active.merge_cells("C2:C3")
    assert [case.offset for case in values(read(book))] == [0.1, 0.1, 0]


def test_a_formula_gives_its_saved_value_and_is_never_taken_for_a_blank(read):
    book = book_of([["pitch", "diameter", "offset"], [1, 0.5, "=B2/5"]])
    assert "'=B2/5' is a formula with no saved value" in values(read(book))[0]
    assert "no saved value" in values(read(rewritten(book, b"</f><v />", b"</f><v>0</v>")))[0]  # as XlsxWriter saves
    with pytest.warns(UserWarning, match="values such as C2's may be out of date"):
        assert values(read(rewritten(book, b"</f><v />", b"</f><v>0.1</v>"))) == [Case(1, 0.5, offset=0.1)]
    book.calculation.fullCalcOnLoad = False
    for saved in (0, 0.1):
        assert values(read(rewritten(book, b"</f><v />", b"</f><v>%g</v>" % saved))) == [Case(1, 0.5, offset=saved)]
    assert values(read(rewritten(book, b'<c r="C2">', b'<c r="C2" t="str">'))) == [Case(1, 0.5)]


def test_a_wrongly_recorded_size_loses_no_row(read):
    assert values(read(rewritten(book_of(ROWS), b'ref="A1:C3"', b'ref="A1:A1"'))) == CASES


def test_the_sheet_with_the_cases_is_found_or_asked_for(read):
    book = book_of(ROWS)
    book.create_sheet("Cover", 0).append(["pitch"])
    assert values(read(book)) == CASES
    second = book.create_sheet("Case B")
    second.append(ROWS[0])
    second.append(ROWS[2])
    with pytest.raises(InputError, match="'Sheet', 'Case B' all hold cases"):
        read(book)
    assert values(read(book, worksheet="case b")) == CASES[1:]
    second.sheet_state = "hidden"
    assert values(read(book)) == CASES


def test_a_long_workbook_is_refused_before_its_rows_are_read(read):
    unreadable = b'<row><c t="s"><v>99</v></c></row>'
    with pytest.raises(InputError, match="more rows than the limit"):
        read(rewritten(book_of(ROWS), b"<sheetData>", b"<sheetData>" + unreadable * 250_000))


def test_a_workbook_is_refused_by_its_unpacked_size(read, monkeypatch):
    monkeypatch.setattr(workbook, "MAX_UNPACKED", 10_000)
    with pytest.raises(InputError, match="unpacks to more than the limit"):
        read(book_of(ROWS))
