"""Four published slab methods, one package each: `long_term`, `anchorage`, `flat_slab` and `joint`. All in N and mm.

Docstrings mark what a source does not state: *inferred* by us, *unconfirmed* if not checked against the standard,
or *calibrated* on the source's own results.
"""
