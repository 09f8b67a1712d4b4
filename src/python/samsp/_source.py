"""An instance with its settings, as the program takes it."""

import copy
import json
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._instance import Instance
from ._program import Output, option_words, run
from ._times import csv_of, is_table

InstanceLike = str | os.PathLike[str] | Instance


class Source:
    """It keeps its meaning if the working folder, or an `Instance`, changes later."""

    def __init__(self, instance: InstanceLike, options: dict[str, object]) -> None:
        """Takes the options that shape the instance out of `options`."""
        self._xml = instance.to_xml() if isinstance(instance, Instance) else ""
        self._path = None if isinstance(instance, Instance) else os.path.abspath(instance)
        shaping = "set orders column priority dates date_format time_zone where skip_unknown format"
        own = {key: options.pop(key, None) for key in shaping.split()}
        self._orders = csv_of(own.pop("orders")) if is_table(own["orders"]) else None
        if isinstance(own.get("orders"), str | os.PathLike):
            own["orders"] = os.path.abspath(str(own["orders"]))
        self._words = option_words(own)

    def run(
        self,
        command: str,
        options: Mapping[str, Any],
        result: str | Mapping[str, object] | None = None,
    ) -> Output:
        """`result` is the second operand, as a path or as JSON. `from` may be JSON too."""
        with tempfile.TemporaryDirectory(prefix="samsp-") as folder:

            def stored(name: str, text: str) -> str:
                Path(folder, name).write_text(text, encoding="utf-8")
                return os.path.join(folder, name)

            operands = [self._path or stored("instance.xml", self._xml)]
            if result is not None:
                operands.append(
                    result if isinstance(result, str) else stored("result.json", json.dumps(result))
                )
            if self._orders is not None:
                options = {**options, "orders": stored("orders.csv", self._orders)}
            if isinstance(options.get("from"), Mapping):
                options = {**options, "from": stored("from.json", json.dumps(options["from"]))}
            words = [*self._words, *option_words({**options, "progress": None})]
            return run([command, *operands, *words], command != "report", options.get("progress"))

    def with_settings(self, settings: Mapping[str, int]) -> "Source":
        changed = copy.copy(self)
        changed._words = self._words + option_words({"set": settings})
        return changed
