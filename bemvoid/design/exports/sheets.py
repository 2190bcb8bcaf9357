"""A shell as a CSV sheet of the values that a program's dialog asks for."""

from collections.abc import Iterable

from bemvoid.core.arrays import Floats
from bemvoid.core.formats.spreadsheet import csv_text
from bemvoid.design.exports.shell import UPPER_BY_ROW, Shell
from bemvoid.design.exports.statements import mean_coupling, statements
from bemvoid.design.report.summary import one_line

_MEGA = 1e6
#: The source is validacion/e6/sap2000 in jramirezbandera/concreta-FEM on GitHub. We have not run SAP2000.
_LOW_SHEAR = (
    "Warning: v13 and v23 differ. With such modifiers, a third party found SAP2000 v21 to report a shear 29% below the "
    "slope of its own moments. Export the moments with the shears, so that bemvoid check can compare them."
)


def csi(shell: Shell) -> str:
    """The ten property modifiers of SAP2000, ETABS and SAFE."""
    names = ("f11", "f22", "f12", "m11", "m22", "m12", "v13", "v23", "mass", "weight")
    left = 1 - shell.slab.void_fraction
    *_, v13, v23 = factors = shell.multipliers()
    advice = "Use a thick shell.", *[_LOW_SHEAR] * (abs(v13 / v23 - 1) > 0.01)
    return _multipliers(shell, zip(names, (*factors, left, left), strict=True), *advice)


def midas(shell: Shell) -> str:
    """The eight stiffness scale factors of midas."""
    names = ("Fxx", "Fyy", "Fxy", "Mxx", "Myy", "Mxy", "Vxx", "Vyy")
    factors = zip(names, shell.multipliers(), strict=True)
    return _multipliers(shell, factors, "Use a thick plate.", *_reduce_the_weight(shell))


def _multipliers(shell: Shell, factors: Iterable[tuple[str, float]], *advice: str) -> str:
    lost = ["No multiplier sets the Poisson terms A12 and D12: the program keeps its own, so ours are lost."]
    lost += _lost_coupling(shell)
    units = "none; these multiply the stiffness of a solid slab of the same thickness and modulus"
    return _sheet(shell, units, [(name, value, "") for name, value in factors], *advice, *lost)


def rfem(shell: Shell) -> str:
    """RFEM's stiffness matrix. Its local z normally points down, which reverses the coupling."""
    shell = shell.using("m")

    def block(matrix: Floats, first_row: int, first_column: int, unit: str) -> list[tuple[str, float, str]]:
        upper = (index for index in UPPER_BY_ROW if max(index) < len(matrix))
        return [(f"D{first_row + i}{first_column + j}", matrix[i, j], unit) for i, j in upper]

    rows = block(shell.D, 1, 1, "N m") + block(shell.S, 4, 4, "N/m") + block(shell.A, 6, 6, "N/m")
    rows += block(-shell.B_symmetric, 1, 6, "N")
    turned = "If the surface's local z points up instead, change the signs of D16, D17, D27 and D38."
    advice = "D44 is xz and D55 is yz.", *_reduce_the_weight(shell), *[turned] * shell.is_coupled, *mean_coupling(shell)
    return _sheet(shell, "N, m", rows, *advice, z_face="bottom")


def scia(shell: Shell) -> str:
    """The ten parameters of SCIA Engineer's standard orthotropy."""
    shell = shell.using("m")
    entries = {"11": (0, 0), "22": (1, 1), "12": (0, 1), "33": (2, 2)}
    rows = [(f"D{name}", shell.D_free[index] / _MEGA, "MN m") for name, index in entries.items()]
    rows += [("D44", shell.S[0, 0] / _MEGA, "MN/m"), ("D55", shell.S[1, 1] / _MEGA, "MN/m")]
    rows += [(f"d{name}", shell.A[index] / _MEGA, "MN/m") for name, index in entries.items()]
    advice = "D44 is xz and D55 is yz. Lower case is membrane."
    return _sheet(shell, "MN, m", rows, advice, *_reduce_the_weight(shell), *_lost_coupling(shell))


def _lost_coupling(shell: Shell) -> list[str]:
    cause = "topping" if shell.slab.cell and shell.slab.cell.topping else "off-centre voids"
    return [f"The coupling B of the {cause} is lost; bending is that of a slab free to stretch."] * shell.is_coupled


def _reduce_the_weight(shell: Shell) -> list[str]:
    note = f"Nothing here reduces the weight: multiply the material's by {1 - shell.slab.void_fraction:.6f}."
    return [note] * bool(shell.slab.cell)


def _sheet(shell: Shell, units: str, values: list[tuple[str, float, str]], *advice: str, z_face: str = "top") -> str:
    rows = [(name, float(f"{value + 0:.9g}"), unit) for name, value, unit in values]
    project = [("project", one_line(shell.slab.name, only_ascii=False), "")] if shell.slab.name else []
    notes = [("note", text, "") for text in (*statements(shell, units, z_face), *advice)]
    return csv_text([("name", "value", "unit"), *rows, *project, *notes]).replace("\r\n", "\n")
