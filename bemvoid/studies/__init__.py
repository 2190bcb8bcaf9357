"""Studies over many voids: families of one shape, and the best shape."""
