"""One of every public input and result. Most inputs are reached through the results that hold them."""

import functools
import tempfile
from dataclasses import replace

import ezdxf

from bemvoid import (
    Block,
    Cell,
    Circle,
    Column,
    Ellipse,
    Ellipsoid,
    Liner,
    Outline,
    RoundedBox,
    Section,
    Sphere,
    Topping,
    bem,
    cell,
    codes,
    design,
    figures,
    fitting,
    fracture,
    optimise_void,
    plate,
    solve_section,
    strip,
)
from bemvoid.cell.sweep import Case, sweep_cells
from bemvoid.companions import anchorage, flat_slab, joint, long_term
from bemvoid.drawings import read_drawing
from bemvoid.figures.ratios import LoadCase
from bemvoid.fitting.derivation import derive
from bemvoid.inputs import read_model
from bemvoid.section import SectionLayout, cracking_moment, grillage_constants
from bemvoid.studies.families import Family
from tests.support import DATA

STORED = DATA / "stored"
UNIT = (0, 1)
CORE = Outline([(-58.5, 6.5), (-40, -59), (40, -59), (58.5, 6.5, 1)], corner_radius=10)
FACES = Outline([(-150, -100), (150, -100), (150, 100), (-150, 100)])


def stored(name, model):
    return read_model(STORED / f"{name}-1.toml", model)


def plane_solution():
    body = bem.Body(bem.rectangle(4, 2), holes=[bem.circle(0.5, name="hole")])
    return bem.solve(body, bem.Material(1, 0.2, "plane stress"), {"left": bem.FIXED, "right": bem.Condition(tn=1)})


def cracked_plate():
    pulled = {side: bem.Condition(tn=1) for side in ("top", "bottom")}
    return bem.solve_cracked(bem.Body(bem.rectangle(4, 4)), bem.Material(1, 0.2), pulled, [[(0, 0), (1, 0)]])


def drawing():
    document = ezdxf.new(units=ezdxf.units.MM)
    document.modelspace().add_lwpolyline([(0, 0), (300, 0), (300, 200), (0, 200)], close=True)
    document.modelspace().add_circle((150, 100), 60)
    with tempfile.TemporaryDirectory() as folder:
        document.saveas(f"{folder}/plank.dxf")
        return read_drawing(f"{folder}/plank.dxf")


def strip_result():
    bearings, patches = [strip.Bearing(50, 100), strip.Bearing(560, 100)], [strip.Patch(300, 100, load=20)]
    section = sample("section layout").section()
    return strip.solve_strip(strip.SlabStrip(section, strip.Concrete(30_000), bearings=bearings, patches=patches), 1e-3)


def slab_parts():
    zone = {"x": (0, 900), "y": (0, 900)}
    loads = design.LineLoad(x=(900,), y=(0, 900), load=1), design.PatchLoad(**zone, load=0.001)
    return *loads, design.SolidZone(**zone), design.Search(thickness=(250, 300)), design.Spring(stiffness=1e7)


def code_sections():
    code, slab = sample("code design").code, sample("code design").slab
    bent = code.bars.section("top_x", True)
    common, layers = (slab.concrete, slab.bars, 300), ((260, 250), (1.0, 1.0))
    punched = codes.PunchedSection(*common, *layers, "interior", (400, 400), is_regular=True)
    sheared = codes.ShearedSection(*common, 1.0, *layers)
    return bent, punched, sheared, code.code.punching(punched, 5e5), code.code.curving(bent, 5e4), codes.AIJ()


def scatter():
    error = long_term.Workmanship(samples=2)
    return long_term.EQUATION_1, error, long_term.sample_deflections(sample("long-term").slab, error, jobs=1)


def gallery():
    with tempfile.TemporaryDirectory() as folder:
        return figures.write_figures(folder, [31])


MAKERS = {
    "cell": lambda: Cell(250, 300, Circle(150), liner=Liner(1)),
    "drawn cell": lambda: Cell(250, 157, CORE, topping=Topping(50, modulus_ratio=0.8)),
    "closed cell": lambda: Cell(280, 250, Sphere(225)),
    "voids": lambda: (Ellipse(200, 100), RoundedBox(200, 100, 20), Ellipsoid(3, 2, 1), Block(600, 140, 140, 70)),
    "cell result": lambda: cell.solve_cell(sample("cell")),
    "closed result": lambda: cell.solve_cell(sample("closed cell"), tol=1e-2),
    "cell stress": lambda: sample("cell result").void_stress(m_x=1, q_y=1),
    "matrices": lambda: sample("cell result").matrices(24_000),
    "bending": lambda: cell.solve_bending(sample("cell")),
    "section": lambda: Section(FACES, voids=[CORE]),
    "section result": lambda: solve_section(sample("section")),
    "readings": lambda: (sample("cell result").unit_stresses, sample("section result").shear_stress([(100, 0)], 1)),
    "moments": lambda: CORE.moments,
    "drawing": drawing,
    "drawn body": lambda: sample("drawing").body(),
    "section layout": lambda: SectionLayout(thickness=200, count=2, margin=150, void=cell.Voids(180, 130)),
    "strip result": strip_result,
    "strip stress": lambda: sample("strip result").stress_at([(10, 10)]),
    "web": lambda: fracture.crack_cell(sample("slab").cell, fracture.Softening(2.5, 0.14), 25_000, segments=14),
    "web strength": lambda: fracture.WebStrength(fracture.Softening(2.5, 0.14), 25_000),
    "crack curve": lambda: fracture.shear_moment_curve(sample("slab").cell, sample("web").softening, 25_000, count=1),
    "reserve": lambda: design.web_reserve(sample("design")),
    "cracked plate": cracked_plate,
    "bent strip": lambda: cell.bend(cell.Strip(0.5, units=1, mesh=cell.Mesh(10, 4, 12))),
    "paper's coefficients": lambda: cell.solve_paper(cell.Strip(0.5)),
    "sweep": lambda: sweep_cells([Case(thickness=250, pitch=300, diameter=size) for size in (150, 400)], jobs=1),
    "table": lambda: fitting.Table.load(STORED / "table-1.json"),
    "surface": lambda: fitting.Surface.load(STORED / "surface-1.json"),
    "derivation": derive,
    "slab": lambda: stored("design", design.Slab),
    "design": lambda: design.design_slab(sample("slab")),
    "slab's parts": slab_parts,
    "code design": lambda: design.design_slab(
        replace(sample("slab"), load=design.Load(finishes=0.001, live=0.002), code=codes.Eurocode2())
    ),
    "code's sections": code_sections,
    "columns": lambda: (Column(0, 0, diameter=400), plate.Column(UNIT, UNIT), plate.ColumnReaction(1, 0, 0)),
    "working numbers": lambda: (cracking_moment(sample("section"), 3), grillage_constants(Cell(250, 300, Circle(150)))),
    "family": lambda: (boxes := Family.named("rounded", aspect=1.5), boxes.sample(pitch=2)),
    "formulas": lambda: fitting.fit_formulas({"x": range(1, 13), "y": [x**1.3 for x in range(1, 13)]}, "y", "x", 2),
    "formula": lambda: sample("formulas")["y"],
    "best void": lambda: optimise_void(300, 300, area=25_000, loads=[(0, 10)], most_steps=3),
    "web strengths": lambda: sample("best void").web_strengths,
    "style": lambda: figures.Style(width=85),
    "converged checks": lambda: design.ConvergedChecks(sample("slab"), cell.solve_cell(sample("slab").cell)),
    "demands": lambda: (forces := design.PlateForces(m_y=1e4), sample("converged checks").evaluate(forces)),
    "floor": lambda: design.check_floor(sample("slab"), design.FloorForces([0, 900, 0], [0, 0, 900], 1e4, 0, 0, 0, 30)),
    "section checks": lambda: design.section_checks(
        1e4, thickness=300, diameter=150, alpha=1, beta=1, gamma=0.4, strength=24, effective_depth=260
    ),
    "sizing": lambda: design.size_slab(sample("slab"), design.Search(thickness=[300], diameter=[100])),
    "shell": lambda: design.shell_of(sample("slab")),
    "thickness": lambda: design.required_thickness(6000, 9000, 0.003, phi=0.5),
    "ratios": lambda: design.voided_over_solid(0.5),
    "plane problem": lambda: (bem.Body(bem.circle(1), [bem.rectangle(1, 1)]), bem.Condition(tn=1), bem.Panels()),
    "plane parts": lambda: (bem.Layer(0, bem.Material(1, 0.2)), bem.Patch(bem.FIXED, 0, 1), bem.LinearElements(20)),
    "plane solution": plane_solution,
    "boundary values": lambda: sample("plane solution").on("hole"),
    "plate": lambda: plate.Plate(6000, 7200, plate.Stiffness.solid(22_000, 300), load=0.01),
    "plate's parts": lambda: (plate.Footprint(UNIT, UNIT), plate.Mesh()),
    "plate's loads": lambda: (plate.LineLoad(1, UNIT, 1), plate.PatchLoad(UNIT, UNIT, 1)),
    "plate solution": lambda: plate.solve_plate(sample("plate")),
    "plate readings": lambda: (
        sample("plate solution").at(1, 1),
        sample("plate solution").peak(lambda at: at.moment_x),
    ),
    "long-term": lambda: long_term.predict_long_term(stored("long-term", long_term.FixedSlab)),
    "study": lambda: (runs := long_term.published_study(), long_term.analyse_study(runs)),
    "anchorage": lambda: anchorage.anchorage_deflection(stored("anchorage", anchorage.AnchoredSlab)),
    "flat slab": lambda: flat_slab.design_flat_slab(stored("flat-slab", flat_slab.FlatSlab)),
    "joint": lambda: joint.analyse_joint(stored("joint", joint.Joint)),
    "scatter": scatter,
    "two-way anchorage": lambda: anchorage.anchorage_deflection(
        replace(stored("anchorage", anchorage.AnchoredSlab), span_y=7000)
    ),
    "calculation sheet": lambda: flat_slab.calculation_sheet(sample("flat slab")),
    "joint's demand": lambda: joint.analyse_joint(replace(sample("joint").joint, load=joint.Load(moment=5e7))).demand,
    "strip study": anchorage.strip_study,
    "design chart": lambda: long_term.design_chart([0.003]),
    "error table": lambda: long_term.error_table(long_term.Workmanship(samples=2), jobs=1),
    "gallery": gallery,
    "series": lambda: figures.plotted_series(figures.draw_figure(31)),
    "load case": lambda: LoadCase(0.004),
}


@functools.cache
def sample(name):
    return MAKERS[name]()
