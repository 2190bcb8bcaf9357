"""Hillerborg's cohesive crack on a prescribed path, by NGSolve: the speed baseline, and an independent check.

Units are N and mm. The body is elastic, and 1 mm thick. A crack is a jump in displacement, linear between knots.
The body is condensed onto the knots (traction = load * elastic - influence @ jump), and the tip is stepped knot by
knot, which passes peak and snap-back.
Example: c = Concrete(); first_peak(Model(web(300, 300, 180, 51, 0, c), c), c)
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field

import ngsolve as ng
import numpy as np
from netgen.geom2d import SplineGeometry
from numpy.typing import NDArray

ng.SetNumThreads(1)
ng.ngsglobals.msg_level = 0
Array = NDArray  # points are complex numbers: along the body + 1j * up
LAWS = {"linear": ([0, 2], [1, 0]), "bilinear": ([0, 0.8, 3.6], [1, 1 / 3, 0])}  # w ft/GF against stress/ft


@dataclass(frozen=True)
class Concrete:
    e: float = 25000.0
    nu: float = 0.2
    ft: float = 2.5
    gf: float = 0.14
    law: str = "bilinear"


@dataclass
class Body:
    """A rectangle with circular holes under balanced point forces. The paths of one group share their jumps."""

    length: float
    depth: float
    forces: dict[complex, complex]
    groups: list[list[Array]] = field(default_factory=list)
    holes: Sequence[float] = ()
    radius: float = 0.0
    plane_strain: bool = False
    notch: int = 0  # how many segments of the first path are a traction-free slit


def make_mesh(body: Body, order: int) -> ng.Mesh:
    geometry, paths = SplineGeometry(), [path for group in body.groups for path in group]
    known: dict[complex, int] = {}

    def point(z: complex) -> int:
        if (key := complex(np.round(z, 8))) not in known:
            known[key] = geometry.AppendPoint(z.real, z.imag)
        return known[key]

    a, b, r = body.length / 2, body.depth / 2, body.radius
    mouths = [path[0] for path in paths]
    rim = [complex(i * a, j * b) for i in (-1, 1) for j in (-1, 1)] + list(body.forces)
    rim = sorted({*rim, *(z for z in mouths if abs(z.imag) == b)}, key=np.angle)
    for start, end in zip(rim, np.roll(rim, -1), strict=False):
        geometry.Append(["line", point(start), point(end)])
    for centre in body.holes:
        marks = sorted(np.angle(z - centre) for z in mouths if abs(abs(z - centre) - r) < 1e-7) or [0.0]
        angles = np.interp(np.arange(4 * len(marks) + 1) / 4, range(len(marks) + 1), [*marks, marks[0] + 2 * np.pi])
        for low, high in itertools.pairwise(angles):
            arc = np.exp(1j * np.linspace(high, low, 3)) / [1, np.cos((high - low) / 2), 1]
            geometry.Append(["spline3", *map(point, centre + r * arc)], maxh=r / 6)
    for k, path in enumerate(paths):
        for start, end in itertools.pairwise(path):
            size = 1.2 * abs(end - start)
            geometry.Append(["line", point(start), point(end)], bc=f"path{k}", rightdomain=1, maxh=size)
    return ng.Mesh(geometry.GenerateMesh(maxh=body.depth / 6, grading=0.4, segmentsperedge=0.2)).Curve(order)


def distances(path: Array) -> Array:
    return np.r_[0, np.cumsum(abs(np.diff(path)))]


class Model:
    """The condensed body. Unknowns are the opening and the slip at every knot but the last of each group."""

    def __init__(self, body: Body, concrete: Concrete, order: int = 3) -> None:
        self.body, self.mesh, nu = body, make_mesh(body, order), concrete.nu
        shear, lame = concrete.e / (1 + nu), concrete.e * nu / (1 + nu) / (1 - (2 if body.plane_strain else 1) * nu)
        self.hooke = lambda u: shear * ng.Sym(ng.Grad(u)) + lame * ng.div(u) * ng.Id(2)
        self.space = ng.VectorH1(self.mesh, order=order)
        self.side = ng.GridFunction(ng.L2(self.mesh))  # 1 in the elements on a crack's left, which carry its jump
        xy, half = self.mesh.ngmesh.Coordinates() @ [1, 1j], self.space.ndof // 2
        cells = self.mesh.ngmesh.Elements2D().NumPy()["nodes"][:, :3] - 1
        self.jumps: list[list[tuple[Array, Array]]] = []  # for each unknown and each path of its group: dofs, values
        for g, group in enumerate(body.groups):
            shapes = []
            for k, path in enumerate(group, sum(map(len, body.groups[:g]))):
                on = np.unique([v.nr for e in self.mesh.Boundaries(f"path{k}").Elements() for v in e.vertices])
                along = abs(xy[on, None] - path[:-1]) + abs(xy[on, None] - path[1:]) - abs(np.diff(path))
                s = distances(path)[along.argmin(1)] + abs(xy[on] - path[along.argmin(1)])
                tangent = np.exp(1j * np.angle(np.gradient(path)))
                near = np.flatnonzero(np.isin(cells, on).any(1))
                centroid = xy[cells[near]].mean(1)
                knot = abs(centroid[:, None] - path).argmin(1)
                self.side.vec.FV().NumPy()[near] = ((centroid - path[knot]) / tangent[knot]).imag > 0
                hats = [
                    np.interp(s, distances(path), row) * t
                    for row, t in zip(np.eye(len(path))[:-1], tangent, strict=False)
                ]
                shapes.append([(np.r_[on, on + half], np.r_[z.real, z.imag]) for h in hats for z in (1j * h, h)])
            self.jumps += map(list, zip(*shapes, strict=False))
        u, v = self.space.TnT()
        energy = ng.InnerProduct(self.hooke(u), ng.Grad(v))
        self.left = ng.BilinearForm(self.side * energy * ng.dx).Assemble().mat
        free, self.force = self.space.FreeDofs(), self.left.CreateColVector()
        self.force[:] = 0
        for where, force in body.forces.items():
            k = int(abs(xy - where).argmin())
            self.force[k], self.force[k + half] = force.real, force.imag
        first, last = int(xy.real.argmin()), int(xy.real.argmax())
        free[first] = free[first + half] = free[last + half] = False
        self.inverse = ng.BilinearForm(energy * ng.dx, symmetric=True).Assemble().mat.Inverse(free, "sparsecholesky")
        unit = np.eye(len(self.jumps))
        self.elastic = self.knot_forces(1.0, np.zeros(len(unit)))
        self.influence = -np.array([self.knot_forces(0.0, row) for row in unit]).T

    def fields(self, load: float, jump: Array) -> tuple[ng.GridFunction, ng.GridFunction]:
        smooth, broken = ng.GridFunction(self.space), ng.GridFunction(self.space)
        for k in np.flatnonzero(jump):
            for dofs, values in self.jumps[k]:
                broken.vec.FV().NumPy()[dofs] += jump[k] * values
        smooth.vec.data = self.inverse * (float(load) * self.force - self.left * broken.vec).Evaluate()
        return smooth, broken

    def knot_forces(self, load: float, jump: Array) -> Array:
        smooth, broken = self.fields(load, jump)
        residual = (self.left * (smooth.vec + broken.vec).Evaluate()).Evaluate()
        return -np.array([residual.FV().NumPy()[dofs] @ values for (dofs, values), *_ in self.jumps])


def trace(model: Model, concrete: Concrete, slip: bool = False) -> list[tuple[float, float, Array]]:
    """(load, tip's distance, jumps) as the first group's tip advances. With slip, cracked knots carry no shear."""
    spans = [abs(np.diff(group[0])) for group in model.body.groups]
    spans[0][: model.body.notch] = 0
    area = np.concatenate([(span + np.r_[0, span[:-1]]) / 2 for span in spans])
    corners, stresses = np.array(LAWS[concrete.law]) * [[concrete.gf / concrete.ft], [concrete.ft]]
    slope = np.r_[np.diff(stresses) / np.diff(corners), 0]
    branch, curve = np.full(len(area), -1), []  # the part of the law that a knot is on; -1 is uncracked
    for tip in range(model.body.notch + 1, len(spans[0])):
        branch[tip - 1] = 0
        for _ in range(60):
            cracked = np.flatnonzero(branch >= 0)
            on, dofs = branch[cracked], np.r_[2 * cracked, 2 * cracked[: len(cracked) * slip] + 1]
            rows, n = np.r_[dofs, 2 * tip], np.arange(len(cracked))
            matrix, right = np.c_[-model.influence[np.ix_(rows, dofs)], model.elastic[rows]], np.zeros(len(rows))
            matrix[n, n] -= area[cracked] * slope[on]
            right[n], right[-1] = area[cracked] * (stresses - slope * corners)[on], area[tip] * concrete.ft
            jump = np.zeros(2 * len(area))
            *solution, load = np.linalg.solve(matrix, right)
            jump[dofs] = solution
            new = np.where(branch >= 0, np.searchsorted(corners, jump[::2]) - 1, -1)
            new[(branch < 0) & ((load * model.elastic - model.influence @ jump)[::2] > concrete.ft * area)] = 0
            new[tip : len(spans[0])] = -1
            if (new == branch).all():
                break
            branch = new
        else:
            break
        if load <= 0:
            break
        curve.append((load, distances(model.body.groups[0][0])[tip], jump))
    return curve


def knots(length: float, concrete: Concrete, count: int) -> Array:
    scale = 0.3 * min(length, concrete.e * concrete.gf / concrete.ft**2)
    return scale * np.sinh(np.linspace(0, np.arcsinh(length / scale), count + 1))


def strip(t: float, pitch: float, diameter: float, voids: int = 7, lever: float = 0.0) -> Body:
    """An uncracked plane-strain strip. The load is the shear Q, with a sagging moment of lever * Q at its middle."""
    a = voids * pitch / 2 + 2 * t
    forces = {complex(i * a, j * t / 2): -complex(j * (a + i * lever) / t, i / 2) for i in (-1, 1) for j in (-1, 1)}
    return Body(2 * a, t, forces, [], pitch * (np.arange(voids) - voids // 2), diameter / 2, plane_strain=True)


def web(
    t: float,
    pitch: float,
    diameter: float,
    mouth: float,
    bend: float,
    concrete: Concrete,
    count: int = 80,
    cracks: str = "all",
    voids: int = 7,
) -> Body:
    """The strip with cracks that leave a void radially, `mouth` degrees above the mid-plane, and turn `bend` degrees
    towards the next void for each radius of their length. `cracks` says which of them open alike."""
    body, r = strip(t, pitch, diameter, voids), diameter / 2
    s = np.linspace(0, min(pitch, t), 2001)
    turn = np.radians(bend) * s / r
    line = np.exp(1j * np.radians(mouth)) * (r + s * np.sinc(turn / (2 * np.pi)) * np.exp(-0.5j * turn))
    clear = (abs(line.imag) < 0.49 * t) & (abs(line - pitch) > r + 0.01 * t) & (line.imag > 0.02 * t)
    path = np.interp(knots(s[np.logical_and.accumulate(clear)][-1], concrete, count), s, line)
    row = [centre + sign * path for centre in sorted(body.holes, key=abs) for sign in (1, -1)]
    body.groups = [{"all": row, "void": row[:2], "web": [path, pitch - path], "one": [path]}[cracks]]
    return body


def first_peak(model: Model, concrete: Concrete) -> float:
    """The first maximum of the load; NaN if there is none, or if the knots are too far apart to follow it."""
    loads = [load for load, _, _ in trace(model, concrete)]
    return next((now for now, later in itertools.pairwise(loads) if later < now), np.nan)


def bend_intensity(crack: float, order: int = 8) -> float:
    """K_I from the release of energy, in a beam of depth 1, span 4 and length 5 under a central force of 1.

    This does not use `Model`: the crack is a free side of half the beam, and the mesh closes in on its tip.
    """

    def work(length: float) -> float:
        geometry, half = SplineGeometry(), 0.005
        corners = [(0, 0), (2 - half, 0), (2 + half, 0), (2.5, 0), (2.5, 1), (half, 1), (0, 1), (0, length)]
        names = ["free", "support", "free", "free", "free", "load", "ligament", "free"]
        points = [geometry.AppendPoint(*corner, hpref=corner == (0, length)) for corner in corners]
        for name, start, end in zip(names, points, np.roll(points, -1).tolist(), strict=True):
            geometry.Append(["line", start, end], bc=name)
        mesh = ng.Mesh(geometry.GenerateMesh(maxh=0.25))
        mesh.RefineHP(10, 0.2)
        space = ng.VectorH1(mesh, order=order, dirichletx="ligament")
        (u, v), free = space.TnT(), space.FreeDofs()
        free[space.ndof // 2] = False
        stiffness = ng.BilinearForm(ng.InnerProduct(ng.Sym(ng.Grad(u)), ng.Grad(v)) * ng.dx).Assemble().mat
        force = ng.LinearForm(v[1] / (4 * half) * ng.ds("support") - v[1] / (2 * half) * ng.ds("load")).Assemble().vec
        return force.InnerProduct((stiffness.Inverse(free, "sparsecholesky") * force).Evaluate())

    return float(np.sqrt((work(crack + 0.002) - work(crack - 0.002)) / 0.004))
