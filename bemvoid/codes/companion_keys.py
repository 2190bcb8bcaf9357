"""What a slab file may hold besides its own keys: those of the companion methods, and tables that are refused."""

#: Of the long-term and anchorage methods, by table. Other commands pass over them. None stands for the whole table.
COMPANION_KEYS: dict[str, tuple[str, ...] | None] = {
    "slab": ("yield_stress",),
    "concrete": ("slump_factor", "loading_age", "creep_coefficient"),
    "load": ("beta",),
    "bars": (
        "stress",
        "area",
        "long_area",
        "depth",
        "long_depth",
        "pull",
        "beam_width",
        "bond_creep",
        "compression_ratio",
        "compression_depth",
        "steel_modulus",
        "yield_stress",
    ),
    "target": None,
    "construction_error": None,
    "long_term": None,
    "optimise": None,
}
#: Tables that a user may expect a slab file to have, with why it has none.
NOT_COVERED = {
    **dict.fromkeys(("opening", "openings"), "openings are not covered; check the slab round them by other means"),
    **dict.fromkeys(
        ("prestress", "tendon", "tendons"), "prestress is not covered; the checks are for reinforced concrete"
    ),
}
