"""Files that appear whole or not at all, so that a campaign can be interrupted at any time."""

import os
import platform
from pathlib import Path


def write_whole(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    # The nodes of a cluster may share the folder.
    partial = path.with_name(f".{path.name}.{platform.node()}.{os.getpid()}")
    partial.write_text(text, encoding="utf-8")
    partial.replace(path)
