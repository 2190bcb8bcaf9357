"""The fits that the thickness formula takes: a table, a surface, or short formulas."""

from collections.abc import Sequence
from typing import TypeAlias

from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import PathLike
from bemvoid.core.formats.decoding import plain_name
from bemvoid.core.quantities import KN_M3
from bemvoid.fitting import storage, surface, table
from bemvoid.fitting.basis import Basis
from bemvoid.fitting.formulas import collection
from bemvoid.fitting.formulas.collection import Formulas
from bemvoid.fitting.formulas.formula import Formula
from bemvoid.fitting.spacing import Spacing
from bemvoid.fitting.surface import Surface
from bemvoid.fitting.table import Table, published_table

Source: TypeAlias = Table | Surface | Formula | Formulas | Sequence[Formula]
_CLASSES: dict[str, type[Table | Surface | Formulas]] = {
    table.FORMAT: Table,
    surface.FORMAT: Surface,
    collection.FORMAT: Formulas,
}


def load_fit(path: PathLike, encoding: str | None = None) -> Table | Surface | Formulas:
    """Read any .json file that `bemvoid table` or `bemvoid fit` wrote.

    Args:
        path: The file.
        encoding: Of its text. It is detected unless given.

    Returns:
        The table, the surface or the formulas.
    """
    found = storage.load(path, list(_CLASSES), encoding).text("format")
    return next(kind for name, kind in _CLASSES.items() if plain_name(name) == found).load(path, encoding)


def spacing_of(source: Source | None) -> Spacing | None:
    """None for a table, which has one pitch."""
    if source is None or isinstance(source, Table):
        return None
    if isinstance(source, Formula | list | tuple):
        source = Formulas([source] if isinstance(source, Formula) else source)
    if not isinstance(source, Surface | Formulas):
        raise InputError(f"table is {shown(source)}; it must be a Table, a Surface or formulas, as load_fit gives")
    return source._spacing()


def table_at(source: Source | None, pitch: float | None) -> Table | None:
    """The table for one slab. None stands for the published one. `pitch` is over the thickness."""
    if spacing := spacing_of(source):
        if pitch is None:
            raise InputError(
                "the fit covers pitches from {:g} to {:g} times the thickness; give the pitch".format(*spacing.pitches)
            )
        return spacing.table(pitch)
    given = source if isinstance(source, Table) else None
    if pitch is not None and abs(pitch - (own := (given or published_table()).pitch)) > 1e-9:
        raise InputError(
            f"pitch is {pitch:g}, but the table is for a pitch of {own:g} times the thickness; for any pitch, give a "
            "surface from `bemvoid table --surface --out FILE.json` as the table"
        )
    return given


def sources_text(table: Table, basis: Basis, pitches: tuple[float, float] | None = None) -> str:
    where = "pitches from {:g} t to {:g} t".format(*pitches) if pitches else f"a pitch of {table.pitch:g} t"
    return (
        f"Table: {table.label}, for {where}.\n"
        f"Basis: E = {basis.modulus:.5g} MPa, unit weight {basis.unit_weight / KN_M3:.4g} kN/m3, "
        f"elastic deflection l_x/{basis.deflection_limit:g}."
    )


def sources_data(table: Table, basis: Basis) -> dict[str, object]:
    return {
        "method": table.method,
        "shape": table.shape,
        "table": table.label,
        "pitch_over_thickness": table.pitch,
        "modulus_mpa": basis.modulus,
        "unit_weight_kn_m3": basis.unit_weight / KN_M3,
        "deflection_limit": basis.deflection_limit,
    }
