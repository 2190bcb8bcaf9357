"""Where a floor's forces came from, and what their reading left open."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from bemvoid.core.arrays import Ints


@dataclass(frozen=True, eq=False)
class Origin:
    """The defaults describe arrays that were given in Python. Rows are numbered as in `FloorForces.row`.

    Attributes:
        path: The file, if there is one.
        signs: Whose signs the table has, in words.
        knows_shear_sign: Whether the sign of that program's shears is known.
        assumed: Of "signs" and "units", those that the table's headings only suggest.
        unstated: The forces whose unit is stated nowhere.
        combinations: The load cases that the table itself marks as combinations.
        has_directions: Whether a column gives the voids' direction in the axes of the forces.
        rows_per_element: If the rows lie inside their elements and not at nodes, how many each element has.
        faults: By row, why it could not be read.
        summaries: By row, the label that makes it look like a total and not a point of the floor.
        walls: The surfaces that are upright.
        has_layers: Whether one load case has several sets of forces at a place: an envelope's, or several storeys'.
        sums: By its name, the factor and the rows of each load case in a combination that was made here.
    """

    path: str = ""
    signs: str = "bemvoid; sagging positive"
    knows_shear_sign: bool = True
    assumed: frozenset[str] = frozenset()
    unstated: frozenset[str] = frozenset()
    combinations: frozenset[str] = frozenset()
    has_directions: bool = False
    rows_per_element: float | None = None
    faults: Mapping[int, str] = field(default_factory=dict)
    summaries: Mapping[int, str] = field(default_factory=dict)
    walls: Sequence[str] = ()
    has_layers: bool = False
    sums: Mapping[str, Sequence[tuple[float, Ints]]] = field(default_factory=dict)

    def place(self, row: int) -> str:
        """Where to find a row, in words."""
        return f"index {row}"

    def fault(self, row: int) -> str:
        """Where a row is, and why it cannot be checked."""
        return f"{self.place(row)}: {self.faults.get(row, 'a force is not a finite number')}"
