"""How a result states the modulus that it used."""

from typing import Protocol


class HasModulus(Protocol):
    @property
    def elastic_modulus(self) -> float: ...
    @property
    def modulus_source(self) -> str: ...


def modulus_text(concrete: HasModulus) -> str:
    """The modulus that was used, and where it came from."""
    return f"{concrete.elastic_modulus:.0f} MPa, {concrete.modulus_source}"


def modulus_data(concrete: HasModulus) -> dict[str, object]:
    """The same as data."""
    return {"modulus_mpa": concrete.elastic_modulus, "modulus_source": concrete.modulus_source}
