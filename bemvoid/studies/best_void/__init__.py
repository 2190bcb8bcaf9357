"""The best void: shape optimisation of a tube."""

from bemvoid.studies.best_void.optimum import find_best_void, optimise_void
from bemvoid.studies.best_void.problem import VoidProblem
from bemvoid.studies.best_void.results import BestVoid

__all__ = ["BestVoid", "VoidProblem", "find_best_void", "optimise_void"]
