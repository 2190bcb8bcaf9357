import io
import re
from html import unescape

import ezdxf
import pytest

from bemvoid.codes import Eurocode2
from bemvoid.codes.worked import five_figures
from bemvoid.design import Bars, Column, Load, Supports, Voids, report_html
from tests.design.browser import visit
from tests.design.slabs import HOSTILE_NAME, designed
from tests.support import DATA


@pytest.fixture(scope="module")
def page():
    return report_html(designed(name=HOSTILE_NAME))


def words(html):
    return " ".join(unescape(re.sub(r"<.*?>", "", html)).split())


def test_it_shows_every_demand_the_verdict_and_its_scope(page):
    design, text = designed(name=HOSTILE_NAME), words(page)
    for answer in design.answers.values():
        assert all(f"= {check.demand:.3f} {check.unit}" in text for check in answer.checks.values())
    assert "FAILS the converged checks on shear across the voids" in text
    assert f"solid margin of {design.converged.smallest_margin:g} mm" in text
    assert "linear elasticity under long-term service load, not ultimate strength" in text
    assert "proposal, not a code rule" in text


def test_it_refers_to_nothing_outside_itself(page):
    links = re.findall(r'(?:src|href)="(.{0,15})', page)
    assert links.count("data:image/png;") == 3
    assert all(link.startswith("data:") for link in links)


@pytest.fixture(scope="module")
def flat_slab():
    """A quarter of an inner bay, with tubes since they are quick to solve."""
    load, bars = Load(finishes=1.5e-3, live=2e-3), Bars("B500B", punching_links=10)
    changes = {"span_x": 3600, "span_y": 3600, "edges": Supports("symmetry"), "column": (Column(0, 0, 400),)}
    design = designed(void=Voids(pitch=300, diameter=120), load=load, bars=bars, code=Eurocode2(job="J-7"), **changes)
    return design, report_html(design)


def test_a_code_shows_its_loads_working_marks_and_limits(flat_slab):
    design, page = flat_slab
    text = words(page)
    for check in design.code.checks.values():
        assert all(five_figures(float(step)) in text for step in check.steps if step.unit in ("MPa", "mm", ""))
    assert all(phrase in text for phrase in ("JobJ-7", "1.35 G + 1.5 Q", "γc1.5", "Not checked", "(6.47)", "kN/m2"))
    marked = dict(re.findall(r"<small>([^<]*)</small> <mark>(.*?)</mark>", page))
    assert marked["5.6.3(2), used everywhere"] == "our choice"
    assert marked["9.3.1.1(3), principal bars at the greatest moment"] == "unconfirmed"
    assert "6.1" not in marked


def test_it_shows_no_names_from_the_source(page, flat_slab):
    for each in (page, flat_slab[1]):
        assert not re.findall(r"\w*_\w*|\b(?:sqrt|alpha|sigma|rho)\b", words(each.partition("</head>")[2]))


def test_the_solid_zones_as_dxf(flat_slab):
    design, _ = flat_slab
    document = ezdxf.read(io.StringIO(design.dxf()))
    assert (document.units, document.audit().errors) == (ezdxf.units.MM, [])
    ((_, width), (_, depth)), space = design.code.zones[0], document.modelspace()
    (zone,) = space.query("LWPOLYLINE[layer=='SOLID']")
    assert zone.closed
    assert set(zone.vertices()) == {(0, 0), (width, 0), (width, depth), (0, depth)}
    assert [each.get_measurement() for each in space.query("DIMENSION")] == pytest.approx([width, depth])
    assert len(space.query("*[layer=='COLUMNS']")) == 1


def test_a_name_stays_text(page):
    assert "<script" not in page
    assert unescape(re.search(r'(?s)<p class="name">(.*?)</p>', page)[1]) == HOSTILE_NAME


@pytest.mark.slow
def test_a_slab_that_only_the_converged_method_covers():
    voids = Voids(pitch=400, width=260, height=140, corner_radius=40, offset=10, liner=0.5)
    edges = Supports("clamped", x_min="free", x_max="free")
    text = words(report_html(designed(span_y=3000, void=voids, edges=edges, margin=400)))
    assert "The equivalent or paper method cannot be used: the paper covers only circular voids" in text
    assert "PASSES the converged checks" in text


@pytest.mark.peers
def test_chromium_loads_it_with_no_error_and_no_network(page, tmp_path):
    file = tmp_path / "slab.html"
    file.write_text(page, encoding="utf-8")
    seen = visit(
        file,
        """({
            pictures: [...document.images].filter(image => image.naturalWidth > 500).length,
            scripts: document.scripts.length,
            name: document.querySelector(".name").textContent,
            overflows: document.documentElement.scrollWidth > innerWidth,
        })""",
    )
    assert seen.complaints == []
    assert [url for url in seen.requests if not url.startswith("data:")] == [file.as_uri()]
    assert seen.value == {"pictures": 3, "scripts": 0, "name": HOSTILE_NAME.replace("\r", ""), "overflows": False}


@pytest.mark.peers
def test_chromium_shows_a_codes_report_within_the_window(flat_slab, tmp_path):
    (file := tmp_path / "slab.html").write_text(flat_slab[1], encoding="utf-8")
    pictures = "[...document.images].filter(image => image.naturalWidth > 500).length"
    seen = visit(file, f"[{pictures}, document.documentElement.scrollWidth > innerWidth]")
    assert (seen.complaints, seen.value) == ([], [6, False])


@pytest.mark.peers
def test_the_visit_would_notice_a_request_that_fails(tmp_path):
    file = tmp_path / "broken.html"
    file.write_text('<!DOCTYPE html><img src="missing.png">')
    seen = visit(file, "0")
    assert (tmp_path / "missing.png").as_uri() in seen.requests
    assert seen.complaints


@pytest.mark.slow
@pytest.mark.parametrize("has_code", [True, False])
def test_check_writes_a_report_too(bemvoid, tmp_path, has_code):
    slab = bemvoid("example", "design").out if has_code else (DATA / "stored" / "design-2.toml").read_text("utf-8")
    (tmp_path / "slab.toml").write_text(slab, encoding="utf-8")
    (tmp_path / "forces.csv").write_text(bemvoid("example", "check").out, encoding="utf-8")
    run = bemvoid("check", "slab.toml", "forces.csv", "--report", "floor.html")
    page = (tmp_path / "floor.html").read_text(encoding="utf-8")
    text = words(page.partition("</head>")[2])
    assert run.out.split()[0].rstrip(":") in text
    assert ("Working to AIJ 2010" in text) == has_code
    assert page.count("data:image/png") == 3
    assert "_" not in text
    refused = bemvoid("check", "slab.toml", "forces.csv", "--dxf", "zones.dxf")
    assert (refused.status, "round columns" in refused.err) == (2, True)
    assert bemvoid("check", "slab.toml", "forces.csv", "--report", "forces.csv").status == 2
