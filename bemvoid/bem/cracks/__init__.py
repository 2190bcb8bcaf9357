"""Cracks in the plane engine: lines across which the displacement jumps. They load only when they are used."""
