"""The lightest slab that passes the converged checks, among the sizes of a `[search]` table."""
