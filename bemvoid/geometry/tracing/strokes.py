"""The curves of a drawing, before anything is known of what they bound."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from bemvoid.core.errors import shown
from bemvoid.geometry.pieces import Piece

# Whole words of a layer's name, in English, German, Dutch and French, and parts of one in Japanese.
_NOTATION = re.compile(
    r"(?<![a-z])(defpoints|dims?|dimensions?|text|anno|annotations?|notes?|cent(er|re)(lines?)?|axis|axes|grid|frame|"
    r"border|title(block)?|ttlb|rebars?|rbar|reinf|reinforcement|strands?|tendons?|stirrups?|achsen?|rahmen|bewehrung|"
    r"litzen?|wapening|strengen|kader|armatures?|cartouche)(?![a-z])|寸法|中心線|図枠|鉄筋|鋼材"
)
_CONCRETE = re.compile(r"void|core|hole|concrete|beton|outline|contour|profile")


class Stroke(NamedTuple):
    """One drawn curve.

    Attributes:
        pieces: its lines and arcs, end to end.
        layer: the name of its layer.
        group: a number shared by the strokes of one placed block, or of one boundary of a hatch.
        is_hatch: whether it bounds a hatch.
        is_dashed: whether it is a broken line, as hidden lines and centre lines are.
        is_hidden: whether its layer is turned off or frozen.
        is_clipped: whether a block's clipping boundary (XCLIP) hides a part of it.
    """

    pieces: tuple[Piece, ...]
    layer: str = "0"
    group: int = 0
    is_hatch: bool = False
    is_dashed: bool = False
    is_hidden: bool = False
    is_clipped: bool = False

    @property
    def is_notation(self) -> bool:
        """Whether its layer is named for dimensions, centre lines, a frame or reinforcement."""
        name = self.layer.lower()
        return bool(_NOTATION.search(name)) and not _CONCRETE.search(name)


def counted(count: int, noun: str) -> str:
    """Such as "1 void" or "7 voids"."""
    return f"{count:,} {noun}{'s' * (count != 1)}"


def named_layers(layers: Iterable[str]) -> str:
    """Such as "layers 'A', 'B'", for a message."""
    names = sorted(set(layers))
    return f"layer{'s' * (len(names) > 1)} {', '.join(map(shown, names[:12]))}{', ...' * (len(names) > 12)}"
