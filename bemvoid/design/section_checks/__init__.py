"""The checks of one section of a slab, under any plate forces."""
