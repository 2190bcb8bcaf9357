"""One plank, drawn in the many ways that makers draw it, must always be read as the same section."""

import cmath
import math
import pickle
import random

import ezdxf
import numpy as np
import pytest
from ezdxf import transform
from ezdxf.addons import r12writer
from ezdxf.math import Matrix44, rational_bspline_from_arc
from ezdxf.xclip import XClip

from bemvoid import InputError
from bemvoid.cell import Voids
from bemvoid.drawings import read_cell, read_drawing, read_section
from bemvoid.geometry import Outline
from bemvoid.geometry.biarcs import ARC_TOLERANCE
from bemvoid.section import Section

EDGE = [(0, 0, 0), (600, 0, 0), (600, 180, 0.3), (570, 200, 0), (10, 200, 0), (25, 100, 0)]
CORES = [[(y - 50, 100, 0), (y - 30, 40, 0.2), (y + 30, 40, 0), (y + 50, 100, 1)] for y in (140, 300, 460)]
LOOPS = [EDGE, *CORES]
PLANK = Section(EDGE, CORES)


@pytest.fixture
def sheet(tmp_path):
    """A model space, with `save()` to give its file."""
    document = ezdxf.new(units=4)
    document.linetypes.add("CENTER", [2.0, 1.25, -0.25, 0.25, -0.25])
    space = document.modelspace()
    space.save = lambda **options: document.saveas(tmp_path / "plank.dxf", **options) or tmp_path / "plank.dxf"
    return space


def polylines(space, loops=LOOPS, **attributes):
    return [space.add_lwpolyline(loop, "xyb", close=True, dxfattribs=attributes) for loop in loops]


def loose(space, loops=LOOPS, **attributes):
    return [entity for polyline in polylines(space, loops, **attributes) for entity in polyline.explode()]


def box(left, bottom, right, top):
    return [(left, bottom, 0), (right, bottom, 0), (right, top, 0), (left, top, 0)]


def hatched(space, edges=False):
    hatch = space.add_hatch()
    for loop in LOOPS:
        hatch.paths.add_polyline_path(loop)
    if edges:
        hatch.paths.polyline_to_edge_paths()


def clockwise_hatch(space):
    hatch = space.add_hatch()
    for loop in LOOPS:
        hatch.paths.add_polyline_path([(-y, z, -bulge) for y, z, bulge in loop])
    hatch.paths.polyline_to_edge_paths()
    hatch.dxf.extrusion = (0, 0, -1)


def old_polylines(space):
    for loop in LOOPS:
        space.add_polyline2d([*loop, loop[0]], "xyb")


def with_small_gaps(space):
    jitter = random.Random(1)
    for entity in loose(space):
        entity.translate(jitter.uniform(-0.003, 0.003), jitter.uniform(-0.003, 0.003), 0)


def repeated_and_overlapping(space):
    loose(space)
    loose(space, CORES[:1])
    polylines(space, CORES[1:2] * 2)
    space.add_line((100, 0), (400, 0))
    space.add_line((500, 0), (300, 0))
    space.add_arc((460, 100), 50, 30, 100)
    space.add_line((7, 7), (7, 7))


def split_between_layers(space):
    for number, entity in enumerate(loose(space)):
        entity.dxf.layer = "AB"[number % 2]


def mirrored_in_nested_blocks(space):
    inner, outer = space.doc.blocks.new("inner", base_point=(5, 5)), space.doc.blocks.new("outer")
    for entity in loose(inner):
        entity.transform(Matrix44.chain(Matrix44.scale(-0.5, 0.5, 0.5), Matrix44.translate(5, 5, 0)))
    outer.add_blockref("inner", (0, 0), {"xscale": -1, "rotation": 30})
    space.add_blockref("outer", (0, 0), {"rotation": -30, "xscale": 2, "yscale": 2})


def squeezed_in_a_block(space):
    block = space.doc.blocks.new("wide")
    for entity in loose(space):
        transform.inplace([entity], Matrix44.scale(2, 1, 1))
    for entity in list(space):
        space.move_to_layout(entity, block)
    space.add_blockref("wide", (0, 0), {"xscale": 0.5})


def extruded_backward(space):
    polylines(space, [[(-y, z, -bulge) for y, z, bulge in loop] for loop in LOOPS], extrusion=(0, 0, -1))


def as_an_array(space):
    polylines(space, [EDGE])
    polylines(space.doc.blocks.new("core"), CORES[:1])
    space.add_blockref("core", (0, 0)).grid((1, 3), (0, 160))


def as_splines(space):
    for arc in [entity for entity in loose(space) if entity.dxftype() == "ARC"]:
        arc.to_spline(replace=True)


def annotated(space):
    loose(space)
    space.add_text("A-A").set_placement((300, 250))
    space.add_linear_dim((0, -50), (0, 0), (600, 0)).render()
    for y in (140, 300, 460):
        space.add_line((y, -20), (y, 220), {"linetype": "CENTER"})
        space.add_line((y - 50, 100), (y + 50, 100))  # from vertex to vertex
    space.add_line((-30, 100), (630, 100))
    space.add_line((0, 0), (0, -60))
    space.add_lwpolyline([(600, 90), (612, 92), (612, 88)], close=True)  # an arrowhead
    space.add_lwpolyline([(220, 150), (260, 280), (330, 280)])
    space.add_circle((220, 30), 5, {"layer": "S-Strands"})
    space.add_lwpolyline([(378, 30, 4, 4, 1), (382, 30, 4, 4, 1)], close=True)
    space.doc.layers.add("old").off()
    space.add_circle((380, 150), 15, {"layer": "old"})
    for y in range(30, 560, 6):  # exploded hatching
        space.add_line((y, 0), (y + 30, 30))


def framed(space):
    polylines(space, [*LOOPS, box(-200, -400, 900, 380), box(-190, -390, 890, 370), box(500, -390, 890, -300)])
    space.add_text("Plank").set_placement((520, -350))


def upright_in_space(space):
    for entity in loose(space):
        entity.transform(Matrix44.x_rotate(math.pi / 2))


WAYS = [
    polylines,
    loose,
    old_polylines,
    hatched,
    lambda space: hatched(space, edges=True),
    clockwise_hatch,
    lambda space: (loose(space), hatched(space, edges=True)),
    with_small_gaps,
    repeated_and_overlapping,
    split_between_layers,
    mirrored_in_nested_blocks,
    squeezed_in_a_block,
    extruded_backward,
    as_an_array,
    as_splines,
    annotated,
    framed,
    upright_in_space,
    lambda space: polylines(space.doc.paperspace()),
    lambda space: (polylines(space, [EDGE]), polylines(space, CORES, linetype="CENTER")),
    lambda space: polylines(space, layer="FRAME"),
]


def assert_is_the_plank(section, scale=1):
    found, wanted = section.moments, PLANK.moments
    assert len(section.voids) == 3
    assert (found.area / scale**2, found.i_yy / scale**4) == pytest.approx((wanted.area, wanted.i_yy), rel=5e-5)
    assert found.i_yz / scale**4 == pytest.approx(wanted.i_yz, abs=5e-5 * wanted.i_yy)
    assert len(section.corners) == len(PLANK.corners)


@pytest.mark.parametrize("draw", WAYS)
def test_every_way_of_drawing_gives_the_same_section(sheet, draw):
    draw(sheet)
    assert_is_the_plank(read_section(sheet.save()))


@pytest.mark.parametrize(
    "resave",
    [
        lambda data: b"\xef\xbb\xbf" + data.replace(b"\n", b"  \r\n"),
        lambda data: data.decode().encode("utf-16"),
        lambda data: b"\n999\na comment\n" + data + b"\n\n\x1a",
        lambda data: data[: data.rindex(b"  0\nEOF")],
    ],
)
def test_files_as_other_programs_save_them(sheet, resave):
    polylines(sheet)
    path = sheet.save()
    path.write_bytes(resave(path.read_bytes()))
    assert_is_the_plank(read_section(path))


def test_binary_and_far_from_the_origin(sheet):
    for entity in loose(sheet):
        entity.translate(1.5e8, -4e8, 0)
    assert_is_the_plank(read_section(sheet.save(fmt="bin")))


def test_an_old_file_in_a_japanese_code_page(tmp_path):
    document = ezdxf.new("R12")
    document.encoding = "cp932"
    for loop in LOOPS:
        document.modelspace().add_polyline2d(loop, "xyb", close=True, dxfattribs={"layer": "断面"})
    document.saveas(tmp_path / "old.dxf")
    section = read_section(tmp_path / "old.dxf", layer="断面")
    assert_is_the_plank(section)
    assert "states no unit; mm was taken" in section.notes[0]


def test_units_are_converted_named_and_doubted(sheet):
    polylines(sheet)
    sheet.doc.units = 6
    section = read_section(sheet.save())
    assert_is_the_plank(section, 1000)
    assert "unit is m," in section.notes[0]
    assert "200,000 mm deep" in section.notes[1]
    assert_is_the_plank(read_section(sheet.save(), unit="cm"), 10)


def test_what_was_skipped_is_said(sheet):
    annotated(sheet)
    notes = " ".join(read_section(sheet.save()).notes)
    for words in ("1 TEXT", "1 DIMENSION", "3 curves in a dashed", "'S-Strands'", "turned off", "open curves"):
        assert words in notes


def test_bars_among_the_voids_are_doubted_and_can_be_left_out(sheet):
    polylines(sheet, layer="P")
    sheet.add_circle((220, 30), 5, {"layer": "7"})
    assert "If they are bars or strands" in read_section(sheet.save()).notes[-1]
    assert_is_the_plank(read_section(sheet.save(), layer="p"))


def test_an_ellipse_becomes_a_few_tangent_arcs(sheet):
    polylines(sheet, [box(-200, -100, 200, 100)])
    sheet.add_ellipse((0, 0), (120, 0), 0.5)
    (void,) = read_section(sheet.save()).voids
    y, z = void.polyline(1).T
    assert np.abs(np.hypot(y / 120, z / 60) - 1).max() * 60 < ARC_TOLERANCE * 240
    assert void.area == pytest.approx(math.pi * 120 * 60, rel=2e-5)
    assert max(map(abs, void.kinks)) < 0.01
    assert len(void.pieces) <= 64


def test_splines_keep_their_circles_and_corners(sheet):
    polylines(sheet, [box(-400, -100, 400, 100)])
    sheet.add_spline().apply_construction_tool(rational_bspline_from_arc((-200, 0), 60, 0, 360))
    sheet.add_open_spline([(-50, -50), (50, -50), (0, 50), (-50, -50)], degree=1)
    ring = [200 + cmath.rect(60, math.tau * k / 24) for k in range(24)]
    sheet.add_spline([(point.real, point.imag) for point in ring]).closed = True
    circle, triangle, fitted = read_section(sheet.save()).voids
    assert (circle.area, fitted.area) == pytest.approx([math.pi * 3600] * 2, rel=5e-5)
    assert (len(circle.pieces), len(triangle.pieces), fitted.corners) == (4, 3, ())


def test_pieces_shorter_than_the_joining_tolerance_keep_their_shape(sheet):
    polylines(sheet, [box(-600, -100, 600, 100)])
    ring = [cmath.rect(20, math.tau * k / 2400) for k in range(2401)]
    for half in (ring[:1201], ring[1200:]):
        sheet.add_lwpolyline([(point.real, point.imag) for point in half])
    polylines(sheet, [[(200, 0, 0), (300, 0, 1), (200.001, 0.002, 0)]])
    dense, half_disc = read_section(sheet.save()).voids
    assert (dense.area, dense.corners) == (pytest.approx(400 * math.pi, rel=2e-6), ())
    assert len(half_disc.pieces) == 2


def test_several_bodies_are_listed_and_chosen(sheet):
    loose(sheet, layer="PLANK")
    loose(sheet, [box(600, 0, 700, 180)], layer="JOINT")  # it shares an edge with the plank
    path = sheet.save()
    with pytest.raises(InputError, match=r"2 bodies.*\n  1: 600 x 200 mm with 3 voids.*\n  2: 100 x 180 mm.*'JOINT'"):
        read_section(path)
    assert_is_the_plank(read_section(path, body=1))
    assert read_section(path, layer="joint").moments.area == pytest.approx(18000)
    with pytest.raises(InputError, match="no body 3"):
        read_section(path, body=3)
    with pytest.raises(InputError, match="did you mean 'PLANK'"):
        read_section(path, layer="PLANKS")
    assert len(read_drawing(path).plot().axes[0].patches) == 2


def test_the_middle_void_gives_the_cell(sheet):
    polylines(sheet)
    cell = read_cell(sheet.save())
    assert (cell.thickness, cell.pitch, cell.top_flange, cell.web) == pytest.approx((200, 160, 50, 60))
    voids = pickle.loads(pickle.dumps(Voids(drawing=read_drawing(sheet.save()), topping=50, corner_radius=5)))
    topped = voids.cell(250)
    assert (topped.top_flange, topped.bottom_flange, topped.corners) == (pytest.approx(100), pytest.approx(34), ())
    with pytest.raises(InputError, match="give a thickness of 250, or a topping of 100"):
        voids.cell(300)


def test_a_lone_loop_is_a_void_when_the_pitch_is_given(sheet):
    polylines(sheet, CORES[:1])
    drawing = read_drawing(sheet.save())
    assert Voids(160, drawing=drawing).cell(200).void_area == pytest.approx(Outline(CORES[0]).area)
    with pytest.raises(InputError, match="missing pitch; the drawing has no voids"):
        Voids(drawing=drawing)


def with_gap(space, index, loops=LOOPS):
    line = [entity for entity in loose(space, loops) if entity.dxftype() == "LINE"][index]
    line.dxf.end = line.dxf.end - (line.dxf.end - line.dxf.start).normalize(2)


def gaps_at_every_corner(space):
    polylines(space, [box(0, 0, 400, 200)])
    for ends in (((101, 50), (199, 50)), ((200, 51), (200, 149)), ((199, 150), (101, 150)), ((100, 149), (100, 51))):
        space.add_line(*ends)


def dimensioned_without_a_gap(space):
    loose(space)
    space.add_lwpolyline([(0, 0), (0, -50), (600, -50), (600, 0)])


def containing_itself(space):
    space.doc.blocks.new("A").add_blockref("B", (0, 0))
    space.doc.blocks.new("B").add_blockref("A", (0, 0))
    space.add_blockref("A", (0, 0))


def nested(space, depth, copies):
    space.doc.blocks.new("0").add_circle((0, 0), 1)
    for level in range(depth):
        block = space.doc.blocks.new(str(level + 1))
        for _ in range(copies):
            block.add_blockref(str(level), (0, 0))
    space.add_blockref(str(depth), (0, 0))


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda space: with_gap(space, 0), r"gap of 2 from \((598|600), 0\) to \((598|600), 0\)"),
        (lambda space: with_gap(space, 0, [EDGE]), "gap of 2"),
        (lambda space: with_gap(space, 6), r"gap of 2 .*\(190, 100\)"),
        (lambda space: (polylines(space, CORES), space.add_lwpolyline(box(0, 0, 600, 200))), "gap of 200"),
        (lambda space: (polylines(space), space.add_arc((220, 150), 20, 0, 350)), "is open"),
        (gaps_at_every_corner, "gap of 1.41"),
        (dimensioned_without_a_gap, r"from \((0|600), 0\) to \((0|600), 0\) divides the body"),
        (lambda space: [space.add_line((0, z), (9000, z + 9000)) for z in range(900)], "too crowded"),
        (
            lambda space: (polylines(space), space.add_circle((220, 0), 20)),
            r"touches the section's outline at \(2[04]0",
        ),
        (lambda space: (polylines(space), space.add_circle((220, 100), 40)), r"void \d crosses or touches void"),
        (lambda space: polylines(space, [[(0, 0, 0), (9, 9, 0), (9, 0, 0), (0, 9, 0)]]), r"itself at \(4.5, 4.5\)"),
        (lambda space: (polylines(space), space.add_circle((900, 100), 40)), "2 bodies"),
        (lambda space: space.add_line((0, 0), (5, 5)), r"no closed loop, only open curves"),
        (lambda space: space.add_text("A"), "no closed loop. Skipped 1 TEXT"),
        (lambda space: space.add_line((0, 0), (math.inf, 5)), "finite"),
        (containing_itself, "block 'A' contains itself: 'A' > 'B' > 'A'"),
        (lambda space: nested(space, 40, 1), "levels of blocks"),
        (lambda space: nested(space, 12, 10), "limit of 100,000"),
    ],
)
def test_a_bad_drawing_says_where(sheet, draw, message):
    draw(sheet)
    with pytest.raises(InputError, match=f"plank.dxf: .*{message}"):
        read_section(sheet.save())


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: b"", "not a DXF file: it is empty"),
        (lambda data: b"%PDF-1.7\n\xff\xfe", "not a DXF file: it starts with '%PDF"),
        (lambda data: b"AC1032\0\0\0", "DWG"),
        (lambda data: data[: data.rindex(b"LWPOLYLINE")], "cut short"),
        (lambda data: data.replace(b"\n570.0\n", b"\n570,5\n"), "damaged.*line"),
        (lambda data: data.replace(b"\nBLOCK\n", b"\nBLOK\n", 1), "damaged.*ENDBLK"),
        (lambda data: b"AutoCAD Binary DXF\r\n\x1a\0junk", "damaged"),
        (lambda data: data.replace(b"ENTITIES\n", b"ENTITIES\n" + b"0\nPOINT\n" * 100_001), "more entities"),
    ],
)
def test_a_bad_file_is_refused(sheet, spoil, message):
    polylines(sheet)
    path = sheet.save()
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(InputError, match=message):
        read_section(path)


def placed_block(space, loops, name="B", layer="0", **attributes):
    polylines(space.doc.blocks.new(name), loops, layer=layer)
    return space.add_blockref(name, (0, 0), dxfattribs=attributes)


def test_a_clipped_body_is_refused_by_name(sheet):
    clip = XClip(placed_block(sheet, LOOPS, xscale=-2, yscale=2, rotation=30))
    clip.set_block_clipping_path([(-50, -50), (380, 250)])
    with pytest.raises(InputError, match="XCLIP"):
        read_section(sheet.save())
    clip.set_block_clipping_path([(200, 90), (210, 95)])  # a window within the body
    with pytest.raises(InputError, match="XCLIP"):
        read_section(sheet.save())
    clip.disable_clipping()
    assert len(read_section(sheet.save()).voids) == 3


def test_a_clip_hides_only_what_lies_outside_it(sheet):
    polylines(sheet, [EDGE])
    inner = placed_block(sheet.doc.blocks.new("OUTER"), CORES)
    XClip(inner).set_block_clipping_path([(0, 0), (380, 200)])
    XClip(sheet.add_blockref("OUTER", (0, 0))).set_wcs_clipping_path([(220, 0), (600, 200)])
    sheet.doc.blocks.new("LOGO").add_line((900, 0), (1000, 50))
    XClip(sheet.add_blockref("LOGO", (0, 0))).set_wcs_clipping_path([(890, 0), (950, 90)])
    assert read_section(sheet.save()).moments.area == pytest.approx(Section(EDGE, CORES[1:2]).moments.area)


@pytest.mark.parametrize("layer", [None, "0,VOIDS"])
def test_freezing_a_reference_hides_its_block_but_turning_it_off_does_not(sheet, layer):
    polylines(sheet, [EDGE])
    placed_block(sheet, CORES[:1], "KEPT", layer="VOIDS")
    placed_block(sheet.doc.blocks.new("OUTER"), CORES[1:], layer="VOIDS")
    sheet.add_blockref("OUTER", (0, 0), dxfattribs={"layer": "OPTION"})
    option = sheet.doc.layers.add("OPTION")
    option.off()
    assert len(read_section(sheet.save(), layer=layer).voids) == 3
    option.freeze()
    assert len(read_section(sheet.save(), layer=layer).voids) == 1


def test_a_file_with_no_header_states_no_unit(tmp_path):
    with r12writer(tmp_path / "bare.dxf") as writer:
        writer.add_polyline_2d([(0, 0), (1200, 0), (1200, 200), (0, 200)], closed=True)
    section = read_section(tmp_path / "bare.dxf")
    assert section.moments.area == pytest.approx(240_000)
    assert "states no unit" in section.notes[0]


@pytest.mark.parametrize(("code", "scale", "is_doubted"), [(1, 1, True), (5, 1, True), (6, 1, True), (1, 0.04, False)])
def test_a_plank_in_mm_under_another_header_is_doubted(sheet, code, scale, is_doubted):
    sheet.doc.units = code
    transform.scale_uniform(polylines(sheet), scale)
    assert any("looks drawn in mm" in note for note in read_section(sheet.save()).notes) == is_doubted


def test_what_cad_shows_but_cannot_be_read_is_named(sheet):
    polylines(sheet)
    sheet.add_wipeout([(80, 30), (200, 160)])
    assert any("another shape" in note and "WIPEOUT" in note for note in read_section(sheet.save()).notes)


@pytest.mark.parametrize(("between", "pitch"), [(12, 300), (50, 150)])
def test_the_cell_is_a_core_and_not_a_smaller_loop_in_the_middle(sheet, between, pitch):
    polylines(sheet, [box(0, 0, 1200, 200)])
    for y in range(150, 1100, 150):
        sheet.add_circle((y, 100), between / 2 if y % 300 == 0 else 65)
    cell = read_cell(sheet.save())
    assert (cell.void.height, cell.pitch) == pytest.approx((130, pitch))
