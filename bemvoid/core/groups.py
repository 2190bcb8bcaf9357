"""Rows that share a label or a place."""

import numpy as np

from bemvoid.core.arrays import Ints, Values


def codes_of(*columns: Values) -> Ints:
    """A number for each row, from 0 up, which is the same for rows that agree in every column."""
    codes = _codes(np.asarray(columns[0]))
    for column in columns[1:]:
        if (own := _codes(np.asarray(column))).any():
            codes = _codes(codes * (own.max() + 1) + own) if codes.any() else own
    return codes


def rows_by_label(labels: Values) -> dict[str, Ints]:
    """The numbers of each label's rows, with the labels in the order in which they first appear."""
    order = np.argsort(codes := codes_of(labels), kind="stable")
    return {labels[rows[0]]: rows for rows in np.split(order, np.flatnonzero(np.diff(codes[order])) + 1)}


def repeats_before(codes: Ints) -> Ints:
    """For each row, how many earlier rows have its code."""
    order, repeats = np.argsort(codes, kind="stable"), np.empty(len(codes), dtype=np.int64)
    repeats[order] = np.arange(len(codes)) - np.searchsorted(codes[order], codes[order])
    return repeats


def _codes(column: np.ndarray) -> Ints:
    if column.strides == (0,):
        return np.zeros(len(column), dtype=np.int64)
    if column.dtype != object:
        return np.unique(column, return_inverse=True)[1].astype(np.int64, copy=False)
    labels = column.tolist()
    numbers = {label: number for number, label in enumerate(dict.fromkeys(labels))}
    return np.fromiter(map(numbers.__getitem__, labels), np.int64, len(labels))
