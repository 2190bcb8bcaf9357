import re
from html import unescape

import pytest

from bemvoid.design import Supports, Voids, report_html
from tests.design.browser import visit
from tests.design.slabs import HOSTILE_NAME, designed


@pytest.fixture(scope="module")
def page():
    return report_html(designed(name=HOSTILE_NAME))


def words(html):
    return " ".join(unescape(re.sub(r"<.*?>", "", html)).split())


def test_it_shows_every_demand_the_verdict_and_its_scope(page):
    design, text = designed(name=HOSTILE_NAME), words(page)
    for answer in design.answers.values():
        assert all(f"= {check.demand:.3f} {check.unit}" in text for check in answer.checks.values())
    assert "fails the converged answer's checks on: shear across the voids." in text
    assert f"solid margin of {design.converged.smallest_margin:g} mm" in text
    assert "linear elasticity under long-term service load, not ultimate strength" in text
    assert "proposal, not a code rule" in text


def test_it_refers_to_nothing_outside_itself(page):
    links = re.findall(r'(?:src|href)="(.{0,15})', page)
    assert links.count("data:image/png;") == 3
    assert all(link.startswith("data:") for link in links)


def test_a_name_stays_text(page):
    assert "<script" not in page
    assert unescape(re.search(r'(?s)<p class="name">(.*?)</p>', page)[1]) == HOSTILE_NAME


@pytest.mark.slow
def test_a_slab_that_only_the_converged_method_covers():
    voids = Voids(pitch=400, width=260, height=140, corner_radius=40, offset=10, liner=0.5)
    edges = Supports("clamped", x_min="free", x_max="free")
    text = words(report_html(designed(span_y=3000, void=voids, edges=edges, margin=400)))
    assert "The equivalent or paper method cannot be used: the paper covers only circular voids" in text
    assert "passes every check of the converged answer" in text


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
def test_the_visit_would_notice_a_request_that_fails(tmp_path):
    file = tmp_path / "broken.html"
    file.write_text('<!DOCTYPE html><img src="missing.png">')
    seen = visit(file, "0")
    assert (tmp_path / "missing.png").as_uri() in seen.requests
    assert seen.complaints
