"""The skeleton curve of a flat plate to column joint."""

from matplotlib.figure import Figure

from bemvoid.companions.joint import JointResult
from bemvoid.plotting.style import plot_function


@plot_function
def skeleton_figure(result: JointResult) -> Figure:
    """Draw the skeleton curve of a joint.

    Args:
        result: What `analyse_joint` returns.

    Returns:
        A figure of tip load in kN against tip deflection in mm, with the two strengths as levels.
    """
    return result.plot()
