"""Drawn voids, planks and strips that several test modules and benchmarks use."""

import json
import math

import numpy as np

from bemvoid import Cell, InputError, Outline, Section, Topping, bem
from bemvoid.cell import RESULT_NAMES
from tests.support import DATA

DRAWN = json.loads((DATA / "outline_reference.json").read_text(encoding="utf-8"))
KINDS = ("corners", "rounded", "kinks", "short pieces", "thin ligaments", "several")
BOUND, PEAKS = RESULT_NAMES[:-3], RESULT_NAMES[-3:]
CORE = Outline(DRAWN["cells"][0]["voids"][0])


def errors(result, exact, names):
    scales = {"alpha": 1e-3, "beta": 1e-3, "b11": 1, "b12": 1, "b22": 1, "b66": 1}
    found = [(getattr(result, name), getattr(exact, name), scales.get(name, 0)) for name in names]
    assert [math.isnan(one) for one, _, _ in found] == [math.isnan(other) for _, other, _ in found]
    return np.nan_to_num([abs(one - other) / max(abs(other), scale) for one, other, scale in found])


def section_error(result, exact):
    """The largest relative error. Results that may be zero are measured against the sizes that the manual gives."""
    scales = {
        "torsion_constant": 0,
        "shear_area_z": 0,
        "warping_constant": 1e-3 * exact.i_yy * exact.i_zz / exact.area,
        "shear_centre_y": math.sqrt(exact.i_zz / exact.area),
        "shear_centre_z": math.sqrt(exact.i_yy / exact.area),
    }
    origins = {"shear_centre_y": exact.centroid_y, "shear_centre_z": exact.centroid_z}
    return max(
        abs(getattr(result, name) - getattr(exact, name)) / max(abs(getattr(exact, name) - origins.get(name, 0)), scale)
        for name, scale in scales.items()
    )


def drawn_cell(entry):
    topping = Topping(entry["topping"], entry["topping_ratio"]) if "topping" in entry else None
    return Cell(entry["thickness"], entry["pitch"], [Outline(void) for void in entry["voids"]], topping=topping)


def planks():
    """The three reference sections, from the dimensions of VBI's planks, in the order of the reference file."""
    toe = [(10, 0), (0, 10), (0, 20), (5, 20)]
    edge_150 = [*toe, (11.99, 51.43), (25.01, 54.68), (35.42, 101.54), (25, 110), (25, 150)]
    key = [(16.514719, 100.60303), (30.656854, 114.745166), (35.606602, 149.393398)]
    edge_200 = [*toe, *key, (25, 160), (25, 200)]
    slot = Outline([(-32.5, -7.5, 1), (32.5, -7.5), (32.5, 7.5, 1), (-32.5, 7.5)])
    half_core = [(600, 165, 0.414213562), (541.5, 106.5), (541.5, 86.873683, 0.099699147), (542.669427, 81.0672)]
    half_core += [(557.774864, 45.08727, 0.216278233), (562.018377, 41.155233, 0.080504), (600, 35)]

    def whole(edge):
        return Outline([*edge, *((1196 - y, z) for y, z in reversed(edge))])

    return [
        Section(whole(edge_150), [slot.moved(98 + 100 * k, 75) for k in range(11)]),
        Section(whole(edge_200), [CORE.moved(127 + 157 * k, 100) for k in range(7)]),
        Section(
            Outline([*edge_200, (600, 200), *half_core, (600, 0)]), [CORE.moved(129 + 157 * k, 100) for k in range(3)]
        ),
    ]


def polygon(sides, diameter, centre=(0, 0)):
    turns = 2 * math.pi * np.arange(sides) / sides
    return Outline(np.column_stack([np.cos(turns), np.sin(turns)]) * diameter / 2 + centre)


def clamped_strip(thickness, pitch, diameters, tol=1e-4):
    """As the reference strips: both ends held, and 0.008 MPa on top. Void k is named k."""
    length = pitch * len(diameters)
    holes = [bem.circle(size / 2, ((k + 0.5) * pitch - length / 2, 0), str(k)) for k, size in enumerate(diameters)]
    conditions = {"left": bem.FIXED, "right": bem.FIXED, "top": bem.Condition(ty=-0.008)}
    concrete = bem.Material(22_000, 0.2, "plane strain")
    return bem.solve(bem.Body(bem.rectangle(length, thickness), holes), concrete, conditions, bem.Panels(tol))


def random_void(kind, random):
    """Of a size near 1, about the origin, and with no symmetry."""
    count = int(random.integers(4, 9))
    turns = 2 * math.pi * (np.arange(count) + random.uniform(-0.3, 0.3, count)) / count
    points = random.uniform(0.3, 0.5, count) * np.exp(1j * turns)
    bulges = random.uniform(-0.1, 0.3, count) * (random.random(count) < 0.5)
    if kind == "kinks":  # a circle whose arcs are a little off
        points, bulges = 0.5 * np.exp(1j * turns), np.tan(np.diff(turns, append=turns[0] + 2 * math.pi) / 4)
        bulges += random.uniform(-1, 1, count) * 10 ** random.uniform(-4, -1.5)
    if kind == "short pieces":
        ahead = np.roll(points, -1) - points
        points = np.column_stack(
            [points, points + ahead * 10 ** random.uniform(-3, -1.3, count) * np.exp(0.5j)]
        ).ravel()
        bulges = np.zeros(len(points))
    radius = random.uniform(0.01, 0.15) if kind in ("rounded", "thin ligaments") else 0
    return Outline(np.column_stack([points.real, points.imag, bulges]), corner_radius=radius)


def random_drawn_cell(kind, seed):
    """With flanges and webs down to 0.005 t for the thin kind; and a Poisson's ratio."""
    random = np.random.default_rng([11, KINDS.index(kind), seed])
    while True:
        try:
            kinds = random.choice(KINDS[:3], random.integers(2, 4)) if kind == "several" else [kind]
            voids = [
                random_void(each, random).moved(1.2 * k, random.uniform(-0.1, 0.1)) for k, each in enumerate(kinds)
            ]
            low, high = np.min([void.bounds[:2] for void in voids], 0), np.max([void.bounds[2:] for void in voids], 0)
            top, bottom, web = 10 ** random.uniform(*(-2.2, -1.3) if kind == "thin ligaments" else (-1.2, -0.3), 3)
            layer = random.uniform(0.05, 0.3) * (random.random() < 0.3)
            shift = -(low + high) / 2 + (0, (bottom - top - layer) / 2)
            topping = Topping(layer, random.uniform(0.5, 1.5)) if layer else None
            width, height = high - low
            cell = Cell(
                height + top + bottom + layer, width + web, [void.moved(*shift) for void in voids], topping=topping
            )
        except InputError:
            continue
        return cell, random.uniform(0, 0.4)


def section_of(cell):
    return Section(
        Outline.rectangle(cell.pitch, cell.thickness), [void.moved(0, cell.offset) for void in cell.voids], cell.topping
    )


def random_symmetric_cell(seed):
    """A core, a hexagon, an oval or a box, in a cell that may be thin-walled, wide, offset or topped."""
    random = np.random.default_rng([12, seed])
    while True:
        try:
            void = _symmetric_void(seed % 4, random)
            offset = random.uniform(-0.45, 0.45) * (1 - void.height) * (random.random() < 0.5)
            topping = Topping(random.uniform(0.03, 0.2), 2 ** random.uniform(-2, 2)) if random.random() < 0.3 else None
            cell = Cell(1, void.width + 10 ** random.uniform(-1.6, 0.4), void, offset, topping=topping)
        except InputError:
            continue
        return cell, random.uniform(0, 0.45)


def _symmetric_void(kind, random):
    b = random.uniform(0.04, 0.47)
    a = b * 2 ** random.uniform(-1.5, 1.5)
    radius, foot, level = random.uniform((0.05, 0.4, -0.3), (0.8, 1, 0.5)) * (min(a, b), a, b)
    lower = [(-a, level), (-foot, -b), (foot, -b)]
    if kind == 0:
        return Outline([*lower, (a, level, (b - level) / a)], radius / 2)
    if kind == 1:
        return Outline([*lower, (a, level), (foot, b), (-foot, b)])
    if kind == 2:
        return Outline.through([(a, level), (0, b), (-a, level), (0, -b)])
    return Outline.rectangle(2 * a, 2 * b, corner_radius=radius)


def random_section(seed):
    """A plank with keyed edges, a flanged beam, a box girder, a voided T or a solid with no symmetry; some topped."""
    random = np.random.default_rng([13, seed])
    while True:
        try:
            section = (_plank, _flanged_beam, _box_girder, _voided_tee, _solid)[seed % 5](random)
            is_topped = seed % 5 < 4 and random.random() < 0.3
            return section.topped(Topping(*random.uniform((0.05, 0.5), (0.3, 1.5)))) if is_topped else section
        except InputError:
            continue


def _plank(random):
    void = random_void(random.choice(KINDS[:3]), random).with_height(random.uniform(0.4, 0.85))
    void = void.moved(-void.bounds.y_min, 0.5 - void.bounds.centre.imag)
    count, pitch = int(random.integers(2, 7)), void.width + 10 ** random.uniform(-1.4, -0.3)
    width = count * pitch + 0.4
    left, right = (np.column_stack([random.uniform(0, 0.15, 5), [0, *np.sort(random.random(3)), 1]]) for _ in "lr")
    edge = [*(right * (-1, 1) + (width, 0)), *left[::-1]]
    return Section(Outline(edge), [void.moved(0.2 + k * pitch) for k in range(count)])


def _flanged_beam(random):
    web, top, bottom = 10 ** random.uniform(-1.7, -0.6, 3)
    a, b, c, d = web + 10 ** random.uniform(-1.3, 0.3, 4)
    right = [(a, 0), (a, bottom), (web, 1.3 * bottom), (web, 1 - 1.3 * top), (b, 1 - top), (b, 1)]
    left = [(-c, 1), (-c, 1 - top), (0, 1 - top), (0, bottom), (-d, bottom), (-d, 0)]
    return Section(Outline([*right, *left], random.choice([0, min(top, bottom) / 4])))


def _box_girder(random):
    web, top, bottom = 10 ** random.uniform(-1.7, -0.7, 3)
    half, lean, wing = random.uniform((0.5, 0, 0.1), (2, 0.4, 1.5))
    edge = [(half, 0), (half + lean, 1 - top), (half + lean + wing, 1 - top / 2), (half + lean + wing, 1)]
    inside = [(half - web + lean * bottom, bottom), (half + lean - web, 1 - top)]
    edge, inside = ([*side, *((-y, z) for y, z in reversed(side))] for side in (edge, inside))
    right, left = [(web, 1 - top), (web, bottom), *inside[:2]], [*inside[2:], (-web, bottom), (-web, 1 - top)]
    cells = [inside] if random.random() < 0.5 else [right, left]
    return Section(Outline(edge), [Outline(cell, random.choice([0, 0.1])) for cell in cells])


def _voided_tee(random):
    """With a row of small holes down its web, or along its flange."""
    web, top, half = random.uniform((0.03, 0.05, 0.3), (0.15, 0.25, 1.5))
    edge = [(web, 0), (web, 1 - top), (half, 1 - top), (half, 1), (-half, 1), (-half, 1 - top), (-web, 1 - top)]
    places = np.linspace(0.15, 0.85, random.integers(2, 5))
    size, centres = 2 * web, [(0, place) for place in places]
    if random.random() < 0.5:
        size, centres = top, [((2 * place - 1) * half, 1 - top / 2) for place in places]
    size *= random.uniform(0.3, 0.8)
    return Section(Outline([*edge, (-web, 0)]), [Outline.circle(size, centre) for centre in centres])


def _solid(random):
    return Section(random_void(random.choice(KINDS[:4]), random))
