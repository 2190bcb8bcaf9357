"""Many figures into one folder, with their data and an index page."""

from collections.abc import Iterable
from dataclasses import dataclass
from importlib import resources
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from bemvoid.core.errors import InputError
from bemvoid.core.files import PathLike, require_writable, write_whole
from bemvoid.core.progress import with_progress
from bemvoid.core.version import __version__
from bemvoid.figures.catalogue import CATALOGUE, Entry, Sources, find_entries
from bemvoid.fitting.sources import Source
from bemvoid.plotting.saving import require_format, save_figure
from bemvoid.plotting.series import plain_label, plotted_series, series_csv
from bemvoid.plotting.settings import Style, StyleLike
from bemvoid.plotting.style import styled


@dataclass(frozen=True)
class Written:
    """`source` says which method the figure shows. A sketch that plots nothing has no `data` file."""

    entry: Entry
    picture: Path
    data: Path | None
    source: str


@dataclass(frozen=True)
class Skipped:
    entry: Entry
    reason: str


@dataclass(frozen=True)
class Gallery:
    """What `write_figures` did.

    Attributes:
        pitch: Pitch over thickness.
        written: Each figure's catalogue `entry`, its `picture` and `data` files, and the `source` of its numbers.
        skipped: Each `entry` that was not drawn, with the `reason`.
        index: The page of all the figures, if one was written.
    """

    pitch: float
    written: tuple[Written, ...]
    skipped: tuple[Skipped, ...]
    index: Path | None


def write_figures(
    folder: PathLike,
    names: Iterable[int | str] = (),
    *,
    pitch: float | None = None,
    table: Source | None = None,
    format: str = "png",
    data: bool = False,
    progress: bool = False,
    style: StyleLike = None,
) -> Gallery:
    """Draw figures into a folder, as `bemvoid figures` does.

    A figure that has no meaning for this pitch or table is skipped, and the rest are still written.

    Args:
        folder: Where to write. It is created if necessary.
        names: Numbers or names from `CATALOGUE`. With none, all are drawn, with an `index.html`.
        pitch: Pitch over thickness. By default it is the table's, or 1.
        table: A table; or with `pitch`, a surface or formulas. By default the paper's models, solved for the pitch.
        format: `png`, `svg`, `pdf`, `eps` or `tiff`.
        data: Whether to write each figure's series as CSV too.
        progress: Whether to show a progress bar on a terminal.
        style: A `Style`, or a matplotlib style file. By default ours.

    Returns:
        What was written and what was skipped.
    """
    chosen, sources, out = find_entries(names), Sources.of(pitch, table), Path(folder)
    require_format(format)
    style = style if isinstance(style, Style) else Style(style)
    entries, index = (chosen, None) if chosen else (list(CATALOGUE.values()), out / "index.html")
    endings = (format, "csv") if data else (format,)
    _prepare(
        out, [*(out / f"{entry.stem}.{ending}" for entry in entries for ending in endings), *filter(None, [index])]
    )

    outcomes = [
        _write(entry, sources, out, format, data, style) for entry in with_progress(entries, "figures", progress)
    ]
    written = tuple(outcome for outcome in outcomes if isinstance(outcome, Written))
    skipped = tuple(outcome for outcome in outcomes if isinstance(outcome, Skipped))
    gallery = Gallery(sources.pitch, written, skipped, index)
    if index:
        write_whole(index, _index_html(gallery))
    return gallery


def _prepare(folder: Path, files: list[Path]) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except FileExistsError:
        raise InputError(f"cannot write to {folder}: it is a file; give a folder") from None
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    for file in files:
        require_writable(file)


def _write(entry: Entry, sources: Sources, folder: Path, format: str, data: bool, style: Style) -> Written | Skipped:
    try:
        with styled(style):
            figure = entry.draw(sources)
    except InputError as error:
        return Skipped(entry, str(error))
    picture, sheet = folder / f"{entry.stem}.{format}", None
    save_figure(figure, picture)
    if data and (series := plotted_series(figure)):
        sheet = picture.with_suffix(".csv")
        write_whole(sheet, series_csv(series))
    return Written(entry, picture, sheet, plain_label(figure.get_supxlabel()))


def _index_html(gallery: Gallery) -> str:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    template = resources.files("bemvoid.figures").joinpath("index.html").read_text(encoding="utf-8")
    return environment.from_string(template).render(gallery=gallery, version=__version__)
