"""The columns of a table of plate forces, and what each finite-element program calls them."""

import functools
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar

from bemvoid.core.formats.decoding import plain_name
from bemvoid.core.quantities import KN, LENGTH, Dimension, Quantity
from bemvoid.design.floor.forces import FORCES
from bemvoid.inputs.headings import name_and_unit

MOMENT_PER_WIDTH = Dimension("a moment per width", "kN m/m", KN)
FORCE_PER_WIDTH = Dimension("a force per width", "kN/m")

Place = Annotated[float, Quantity(LENGTH, "any")]
Angle = Annotated[float, Quantity(Dimension("an angle", "deg"), "any")]
_Moment = Annotated[float, Quantity(MOMENT_PER_WIDTH, "any")]
_Force = Annotated[float, Quantity(FORCE_PER_WIDTH, "any")]
#: The moments and the shears, which every table must have.
NEEDED = FORCES[:5]


@dataclass(frozen=True)
class Program:
    """How one program writes its plate forces.

    Attributes:
        label: Its name.
        headings: Of the forces, in the order of `FORCES`.
        signs: Its signs, in words.
        moment_sign: What its moments are multiplied by to make sagging positive.
        shear_sign: What its shears are multiplied by to make q = div m; None if that is not known.
    """

    label: str
    headings: tuple[str, ...]
    signs: str
    moment_sign: int = 1
    shear_sign: int | None = None

    @property
    def names(self) -> dict[str, str]:
        """The force under each of its headings."""
        return dict(zip(self.headings, FORCES, strict=False))


#: Of programs that share their headings, the first is taken unless the user names another.
PROGRAMS = {
    "bemvoid": Program("bemvoid", FORCES, "sagging positive", shear_sign=1),
    # M11 = -integral of x3 S11 and V13 = integral of S13, so that V = -div M.
    "csi": Program(
        "SAP2000, ETABS or SAFE",
        ("M11", "M22", "M12", "V13", "V23", "F11", "F22", "F12"),
        "sagging positive, taking axis 3 to point up",
        shear_sign=-1,
    ),
    "midas": Program(
        "midas",
        ("Mxx", "Myy", "Mxy", "Vxx", "Vyy", "Fxx", "Fyy", "Fxy"),
        "sagging positive, taking local z to point up",
    ),
    "rfem": Program(
        "RFEM", ("mx", "my", "mxy", "vx", "vy", "nx", "ny", "nxy"), "sagging positive, taking local z to point down"
    ),
    "robot": Program(
        "Robot",
        ("MXX", "MYY", "MXY", "QXX", "QYY", "NXX", "NYY", "NXY"),
        "hogging positive, taking local z to point up",
        moment_sign=-1,
    ),
    "opensees": Program(
        "OpenSees",
        ("m11", "m22", "m12", "q1", "q2", "p11", "p22", "p12"),
        "hogging positive, taking the normal to point up",
        moment_sign=-1,
        shear_sign=-1,
    ),
    "pynite": Program(
        "Pynite", ("Mx", "My", "Mxy", "Qx", "Qy"), "hogging positive, taking local z to point up", -1, shear_sign=-1
    ),
    "sagging": Program("your own", (), "sagging positive"),
    "hogging": Program("your own", (), "hogging positive", moment_sign=-1),
}
#: A table that mixes its headings may take them from these.
_MIXED = {name: force for key in ("csi", "midas", "rfem") for name, force in PROGRAMS[key].names.items()}


@dataclass(frozen=True)
class ForceColumns:
    """The schema by which a table's header is found. Its other columns pass through."""

    LABELS: ClassVar[tuple[str, ...]] = ("node", "case")
    #: A joined heading such as Panel/Node/Case is read later, so it draws no warning.
    EVERYDAY_WORDS: ClassVar[tuple[str, ...]] = ("node", "case", "global_z")
    RESULT_COLUMNS: ClassVar[tuple[str, ...]] = (
        "utilisation_if_solid",
        *(f"{face}_{axis}_mm2_per_m" for face in ("top", "bottom") for axis in "xy"),
    )
    SHARED_NAMES: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(("load case", "output case", "load combination", "load case/combo"), "case"),
        "void angle degrees": "void_angle",
        "global x": "x",
        "global y": "y",
    }
    OTHER_NAMES: ClassVar[Mapping[str, str]] = {
        **{name: force for each in PROGRAMS.values() for name, force in each.names.items()},
        **SHARED_NAMES,
    }
    LIKELY_NAMES: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(("load", "loading", "combination", "LC"), "case"),
        **dict.fromkeys(("joint", "point", "unique name", "node no"), "node"),
        "z": "global_z",
    }

    m_x: _Moment
    m_y: _Moment
    m_xy: _Moment
    q_x: _Force
    q_y: _Force
    n_x: _Force = 0.0
    n_y: _Force = 0.0
    n_xy: _Force = 0.0
    x: Place | None = None
    y: Place | None = None
    global_z: Place | None = None
    node: str = ""
    case: str = ""
    void_angle: Angle | None = None
    solid: bool = False


def program_of(headings: Sequence[str]) -> str | None:
    """The program that has its moments and shears among these headings."""
    given = {bare(heading): heading.strip() for heading in headings}
    for key, program in PROGRAMS.items():
        own = [given.get(bare(name), "") for name in program.headings[: len(NEEDED)]]
        # RFEM's are in lower case. Many programs write Mx and Vx, with either sign.
        if own and all(own) and (key != "rfem" or all(heading[0].islower() for heading in own)):
            return key
    return None


def schema_for(headings: Sequence[str] | None, chosen: Mapping[str, str]) -> Any:
    """The schema with one program's names: that of the `headings`, or without them every program's.

    `chosen` gives the user's heading for a field, which replaces its other names.
    """
    if headings is None:
        return with_names(ForceColumns, tuple(ForceColumns.OTHER_NAMES.items()), tuple(chosen.items()))
    free = set(map(bare, headings)) - set(map(bare, chosen.values()))
    own = PROGRAMS[key].names if (key := program_of(headings)) else {}
    found = {force: name for name, force in own.items() if bare(name) in free} | dict(chosen)
    return with_names(ForceColumns, (*_MIXED.items(), *ForceColumns.SHARED_NAMES.items()), tuple(found.items()))


@functools.cache
def with_names(schema: Any, others: tuple[tuple[str, str], ...], chosen: tuple[tuple[str, str], ...]) -> Any:
    headings = {name_and_unit(heading.removeprefix("-"))[0]: field for field, heading in chosen}
    return type("NamedColumns", (schema,), {"OTHER_NAMES": dict(others), "CHOSEN_NAMES": headings})


def bare(heading: str) -> str:
    """A heading's letters and digits in lower case, without its unit."""
    return re.sub(r"[\W_]", "", plain_name(name_and_unit(heading)[0]))
