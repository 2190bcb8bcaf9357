"""Results as the plain data that JSON can hold."""

import math
from collections.abc import Mapping
from typing import Any


def plain_data(value: Any) -> Any:
    """Dicts, lists, text and numbers only, at any depth. A number that is not finite becomes None."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: plain_data(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [plain_data(entry) for entry in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
