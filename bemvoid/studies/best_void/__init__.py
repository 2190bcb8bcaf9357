"""The best void: shape optimisation of a tube."""

from bemvoid.studies.best_void.optimum import find_best_void, optimise_void
from bemvoid.studies.best_void.problem import VoidProblem
from bemvoid.studies.best_void.results import BestVoid
from bemvoid.studies.best_void.strength import WebStrengths

__all__ = ["BestVoid", "VoidProblem", "WebStrengths", "find_best_void", "optimise_void"]
