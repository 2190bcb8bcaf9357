"""Opening a DXF file with ezdxf. A damaged file is refused, since a repair could lose a void unseen."""

import codecs
import contextlib
import io
import logging
import re
import struct
from collections.abc import Iterator

import ezdxf
from ezdxf.document import Drawing as Document
from ezdxf.filemanagement import dxf_stream_info
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.tagger import binary_tags_loader

from bemvoid.core.errors import InputError, shown
from bemvoid.geometry.tracing import MILLIMETRES, Drawing
from bemvoid.inputs.drawings.blocks import gather
from bemvoid.inputs.drawings.limits import MOST_ENTITIES, require_within

#: By the value of $INSUNITS.
_UNITS = {
    **{code: (name, MILLIMETRES[name]) for code, name in {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}.items()},
    7: ("km", 1e6),
    9: ("mil", 0.0254),
    10: ("yd", 914.4),
    13: ("um", 1e-3),
    14: ("dm", 100.0),
    21: ("US survey ft", 1200e3 / 3937),
    22: ("US survey in", 100e3 / 3937),
}
# ezdxf lets these through from a damaged file.
_DAMAGE = (DXFError, ValueError, LookupError, TypeError, AttributeError, AssertionError, ArithmeticError, struct.error)


def drawing_of(data: bytes, name: str) -> Drawing:
    """The curves in a DXF file's bytes."""
    try:
        with _losses_refused():
            document = _opened(data)
            found = gather(document)
        # ezdxf supplies a header, in metres, where the file has none. UTF-16 has a zero after each letter.
        is_stated = b"$INSUNITS" in data.replace(b"\0", b"")
        unit, scale = _UNITS.get(document.header.get("$INSUNITS", 0) if is_stated else 0, ("", 1.0))
    except InputError:
        raise
    except (*_DAMAGE, StopIteration) as error:
        cause = shown(str(error).removeprefix("DXFStructureError: ").strip() or type(error).__name__)
        raise InputError(f"this DXF file is damaged ({cause}); save it again from the CAD program") from None
    return Drawing(name, tuple(found.strokes), unit, scale, tuple(found.labels), tuple(found.notes()))


class _LossWatch(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        if "ignoring content" in record.getMessage():
            raise DXFError(record.getMessage())


@contextlib.contextmanager
def _losses_refused() -> Iterator[None]:
    """ezdxf only logs that it drops a damaged block. Its other remarks are harmless, and are kept off the console."""
    logger, watch = logging.getLogger("ezdxf"), _LossWatch(logging.WARNING)
    logger.addHandler(watch)
    try:
        yield
    finally:
        logger.removeHandler(watch)


def _opened(data: bytes) -> Document:
    if data.startswith(b"AutoCAD Binary DXF"):
        return Document.load(binary_tags_loader(data))
    if re.match(rb"AC10\d\d", data):
        raise InputError("this is a DWG file, not DXF; save it as DXF from the CAD program")
    lines = re.split(r"\r{0,2}\n|\r", _decoded(data).lstrip().rstrip("\x1a\0 \t\r\n"))
    text = "\n".join(line.rstrip(" \t") for line in lines)
    if not re.match(r"(999\s*\n.*\n\s*)*0\s*\n\s*SECTION", text[:100_000]):
        start = f"it starts with {shown(text[:30].encode('ascii', 'replace').decode())}" if text else "it is empty"
        raise InputError(f"this is not a DXF file: {start}")
    if text.endswith("ENDSEC") and re.search(r"\nENTITIES\s", text):
        text += "\n0\nEOF"
    if not re.search(r"\n *0 *\nEOF\b", text):
        raise InputError(f"this DXF file is cut short, at line {len(lines)}; save or copy it again")
    require_within(len(re.findall(r"\n *0\n[A-Z]", text)), MOST_ENTITIES, "entities")
    return ezdxf.read(io.StringIO(text + "\n"))  # type: ignore[attr-defined]


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        try:
            encoding = dxf_stream_info(io.StringIO(data.decode("latin-1"), newline=None)).encoding
        except _DAMAGE:
            encoding = "latin-1"
        return data.decode(encoding, "replace")
