"""Extra deflection from elongation of anchored top bars, after Ino, Ito, Suginome and Uematsu.

See docs/companions/anchorage.md.

slab = AnchoredSlab(thickness=150, concrete=Concrete(strength=21), load=Load(imposed=3.7e-3), span_x=5000)
result = anchorage_deflection(slab)      # .fixed.deflection, .relaxed.deflection, .two_way, .warnings
"""

from bemvoid.codes.materials import Concrete, Load
from bemvoid.companions.anchorage.analysis import AnchorageResult, TwoWay, anchorage_deflection
from bemvoid.companions.anchorage.slab import AnchoredSlab, Bars, LongTerm
from bemvoid.companions.anchorage.strip import PullOut, Support, strip_deflection, strip_moment
from bemvoid.companions.anchorage.study import StripStudy, strip_study
from bemvoid.companions.anchorage.two_way import rotation_coefficients

__all__ = [
    "AnchorageResult",
    "AnchoredSlab",
    "Bars",
    "Concrete",
    "Load",
    "LongTerm",
    "PullOut",
    "StripStudy",
    "Support",
    "TwoWay",
    "anchorage_deflection",
    "rotation_coefficients",
    "strip_deflection",
    "strip_moment",
    "strip_study",
]
