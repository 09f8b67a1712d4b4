"""Python's times and tables, as the program reads them."""

import csv
import io
from datetime import date, time, timedelta
from typing import Any


def text_of(value: object) -> str:
    """A `timedelta` is a time with its unit, and a `datetime` or a `time` is in ISO 8601."""
    if isinstance(value, timedelta):
        seconds, micro = divmod(abs(value) // timedelta(microseconds=1), 1_000_000)
        fraction = f".{micro:06}".rstrip(".0")
        return f"{'-' if value < timedelta(0) else ''}{seconds}{fraction} s"
    if isinstance(value, date | time):
        return value.isoformat()
    return str(value)


def is_table(value: object) -> bool:
    return hasattr(value, "itertuples") and hasattr(value, "isna")


def _cell(value: object) -> str:
    # A column of whole numbers with a gap holds floats.
    return str(int(value)) if isinstance(value, float) and value.is_integer() else text_of(value)


def csv_of(table: Any) -> str:
    """Of a pandas DataFrame. An index with a name is a column too."""
    if any(name is not None for name in table.index.names):
        table = table.reset_index()
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n")
    writer.writerow(table.columns)
    gaps = table.isna().itertuples(index=False)
    for row, missing in zip(table.itertuples(index=False), gaps, strict=True):
        writer.writerow("" if gap else _cell(cell) for cell, gap in zip(row, missing, strict=True))
    return text.getvalue()
