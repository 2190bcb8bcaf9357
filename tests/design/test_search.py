import itertools
import pickle
from dataclasses import replace

import numpy as np
import pytest

from bemvoid import InputError
from bemvoid.codes import AIJ, Eurocode2
from bemvoid.design import Bars, Concrete, ConvergedChecks, Limits, Load, Search, Slab, Voids, design_slab, size_slab
from bemvoid.design.panel.plate_analysis import plate_response
from bemvoid.design.sizing.trials import Trials
from tests.design.random_slabs import random_slab
from tests.design.slabs import ALONG_THE_VOIDS, OFFICE


def governing_utilisation(slab):
    """With no short cut: every check on the usual mesh."""
    checks = ConvergedChecks.of(slab)
    response = plate_response(slab, checks.stiffness, checks.solid_stiffness)
    found = checks.evaluate(response.points.forces, response.voided).utilisations.values()
    return max(response.deflection.value * slab.limits.deflection / slab.governing_span, *map(np.max, found))


def full_search(slab, search):
    """The lightest that passes, of each section, lightest first."""
    passing = []
    for thickness, diameter, pitch in itertools.product(search.thickness, search.diameter, search.pitch):
        least_flange = max(search.least_flange, 43)  # the bars' centres, and half of the thinnest bar
        if thickness - diameter >= 2 * least_flange and pitch - diameter >= search.least_web:
            section = replace(slab, thickness=thickness, void=Voids(pitch, diameter))
            slabs = (replace(section, margin_x=x, margin_y=y) for x in search.margin_x for y in search.margin_y)
            lightest_first = sorted(slabs, key=lambda each: each.mean_weight)
            passing += itertools.islice((each for each in lightest_first if governing_utilisation(each) <= 1), 1)
    return sorted(passing, key=lambda each: each.mean_weight)


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (1, 4, 6))])
def test_it_finds_the_optimum_of_a_full_search(seed):
    slab = replace(random_slab(seed), margin_x=0, margin_y=0)
    depth = 25 * round(slab.span_x / (700 if seed % 7 == 0 else 550))
    search = Search((depth - 50, depth, depth + 50), (110, 170), (220, 290), (0, 400), (0, 450, 900), 40, 50)
    expected = full_search(slab, search)
    assert expected
    assert [each.slab for each in size_slab(slab, search, runners_up=2).passing] == expected[:3]
    with_any_margin = size_slab(slab, replace(search, margin_x=None, margin_y=None), runners_up=0)
    assert with_any_margin.slab.mean_weight <= expected[0].mean_weight
    assert design_slab(with_any_margin.slab).converged.passes


@pytest.mark.slow
@pytest.mark.parametrize("with_plan", [False, True])
def test_the_quick_looks_never_overstate_a_utilisation(with_plan):
    for seed in range(30, 37):
        slab, trials = random_slab(seed, with_plan), Trials(free=())
        assert max(trials.bounded(slab).utilisation, trials.coarse(slab).utilisation) < trials.exact(slab).utilisation


def test_a_margin_is_the_least_that_passes_and_the_figures_are_the_designs():
    sizing = pickle.loads(pickle.dumps(size_slab(OFFICE, Search(thickness=300))))
    (best,), answer = sizing.passing, design_slab(sizing.slab).converged
    assert best.slab.margins == design_slab(OFFICE).converged.smallest_margins
    assert (best.governing, best.utilisation) == (answer.governing, answer.checks[answer.governing].utilisation)
    assert "shear across the voids" in sizing._repr_html_()
    assert sizing.plot().axes[0].get_xlabel() == "thickness (mm)"


@pytest.mark.slow
def test_margins_can_cure_a_deflection_that_is_just_too_large():
    slab = replace(OFFICE, void=Voids(300, 230), load=Load(0.01), bars=Bars(cover=30), limits=Limits(shear=4))
    slab = replace(slab, limits=Limits(1.02 * 6000 / design_slab(slab).converged.deflection, shear=4))
    best = size_slab(slab, Search(thickness=300)).passing[0]
    assert best.governing == "deflection"
    assert 0.995 < best.utilisation <= 1
    assert 0 < max(best.slab.margins) < 600


@pytest.mark.slow
def test_if_nothing_passes_it_gives_the_nearest():
    search = Search((150, 170, 190), (60, 90), (150, 200), (0,), (0, 300))
    slab = replace(OFFICE, span_x=9000, span_y=9000)
    sizing = size_slab(slab, search)
    assert (sizing.slab, sizing.passing) == (None, ())
    assert sizing.nearest.utilisation == pytest.approx(
        min(governing_utilisation(each.slab) for each in sizing.candidates)
    )


@pytest.mark.slow
def test_a_solid_slab_is_sized_by_its_thickness():
    solid = replace(OFFICE, void=None)
    best = size_slab(solid, Search(thickness=range(120, 300, 10))).slab
    assert governing_utilisation(best) <= 1 < governing_utilisation(replace(best, thickness=best.thickness - 10))


@pytest.mark.slow
def test_spheres_are_sized_with_margins_both_ways():
    slab = replace(OFFICE, void=Voids(250, 200, "sphere"), load=Load(0.012))
    best = size_slab(slab, Search((260, 300), 190, (220, 250), least_flange=35, least_web=25), runners_up=0).slab
    assert best.cell.pitch_x == best.cell.pitch
    assert min(best.margins) > 0
    assert design_slab(best).converged.passes


@pytest.mark.slow
def test_under_a_code_the_cracked_long_term_deflection_sets_the_thickness():
    """The uncracked stiffness, even with creep, would let a thinner slab pass."""
    load, bars = Load(finishes=0.0015, live=0.003), Bars(bottom_x="16@150")
    slab = Slab(7000, 3000, 300, None, Concrete(30), load, edges=ALONG_THE_VOIDS, bars=bars, code=Eurocode2())
    sizing = size_slab(slab, Search(thickness=range(240, 361, 20)), runners_up=0)
    assert (sizing.passes, sizing.to_dict()["method"], design_slab(sizing.slab).passes) == (True, "ec2", True)
    thinner = design_slab(replace(sizing.slab, thickness=sizing.slab.thickness - 20))
    assert [name for name, check in thinner.code.checks.items() if not check.passes] == ["deflection"]
    assert 3.5 * thinner.converged.deflection < 7000 / 250


@pytest.mark.slow
def test_under_a_code_a_margin_is_the_least_that_passes_its_shear():
    slab = replace(OFFICE, void=Voids(225, 150), code=AIJ())
    best = size_slab(slab, Search(thickness=300)).passing[0]
    assert (best.governing, best.slab.margins) == ("shear", design_slab(slab).code.smallest_margins)
    assert design_slab(replace(best.slab, margin_y=best.slab.margins[1] - 10)).passes is False


@pytest.mark.parametrize(
    ("slab", "search", "message"),
    [
        (OFFICE, lambda: None, "nothing to search"),
        (OFFICE, lambda: Search(least_web=50), r"\[search\] is empty"),
        (OFFICE, lambda: Search(thickness=[]), "thickness is empty"),
        (OFFICE, lambda: Search(thickness=(170, 200), least_flange=50), "1 do not fit, 1 are under least_flange"),
        (OFFICE, lambda: Search(*[range(100, 200)] * 3), "use at most 100,000"),
        (replace(OFFICE, void=None), lambda: Search(diameter=150), "both diameter and pitch"),
        (replace(OFFICE, void=Voids(300, width=200, height=150)), lambda: Search(diameter=150), "neither a circle"),
    ],
)
def test_a_search_that_has_no_answer_is_refused(slab, search, message):
    with pytest.raises(InputError, match=message):
        size_slab(slab, search())
