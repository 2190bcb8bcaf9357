"""One rectangular panel. Each step has one file, and takes only what the step before it gives:

loads -> slab_plate -> plate_analysis (forces) -> methods (checks) -> answers (verdict).
"""
