"""A campaign's summary: a Markdown page, and each of its tables as CSV."""

import csv
import io
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from storage import write_whole


@dataclass
class Table:
    name: str
    columns: list[str]
    rows: list[list[str]]
    remarks: list[str] = field(default_factory=list)

    def markdown(self) -> str:
        rule = ["---"] + ["---:"] * (len(self.columns) - 1)
        rows = [[cell.replace("|", "\\|") for cell in row] for row in self.rows]
        lines = [f"| {' | '.join(row)} |" for row in (self.columns, rule, *rows)]
        return "\n".join([f"## {self.name}", "", *lines, "", *(f"- {r}" for r in self.remarks)])

    def csv(self, provenance: dict[str, str]) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow([*self.columns, *provenance])
        writer.writerows([*row, *provenance.values()] for row in self.rows)
        return text.getvalue()


def provenance_of(metas: Iterable[dict[str, Any]]) -> dict[str, str]:
    """A resumed campaign may span several commits or machines. All are named."""
    known = [meta for meta in metas if meta]
    keys = ("commit", "hardware", "solver")
    return {key: "; ".join(sorted({meta[key] for meta in known})) or "not recorded" for key in keys}


def publish(folder: Path, campaign: str, tables: list[Table], provenance: dict[str, str]) -> None:
    for table in tables:
        name = campaign if table is tables[0] else f"{campaign}-{table.name}"
        write_whole(folder / f"{name}.csv", table.csv(provenance))
    facts = "\n".join(f"- {key.capitalize()}: {value}" for key, value in provenance.items())
    parts = [f"# {campaign}", facts, *(table.markdown().rstrip() for table in tables)]
    page = "\n\n".join(parts) + "\n"
    write_whole(folder / f"{campaign}.md", page)
    print(page)
