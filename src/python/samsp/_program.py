"""Runs the program that is installed beside this file."""

import json
import logging
import os
import signal
import subprocess
import sysconfig
import tempfile
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from traceback import extract_stack
from typing import Any

from ._times import text_of

PROGRAM = Path(__file__).with_name("bin") / "samsp"


REPEATED = ("solver_arg", "group", "without", "rows", "column", "priority", "where", "skip")
LOG = logging.getLogger("samsp")


class Error(Exception):
    """The program failed. The message is its own."""


class InputError(Error, ValueError):
    """A bad instance or option."""


class SolverError(Error):
    """A solver is missing, failed, or gave a wrong model."""


class InstanceWarning(UserWarning):
    """A likely slip in an instance."""


@dataclass(frozen=True)
class Output:
    text: str
    interrupted: bool = False
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Progress:
    """The bounds on the first objective, so many seconds into a search."""

    seconds: float
    bound: int
    value: int | None


def environment() -> dict[str, str]:
    """With the solver that pip installed on PATH, even if its environment is not activated."""
    scripts = [sysconfig.get_path("scripts"), sysconfig.get_path("scripts", "posix_user")]
    return {**os.environ, "PATH": os.pathsep.join([*os.get_exec_path(), *scripts])}


def _text(value: object) -> str:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(_text, value))
    return os.fsdecode(value) if isinstance(value, os.PathLike) else text_of(value)


def option_words(options: Mapping[str, object]) -> list[str]:
    """`True` is a switch, and a mapping repeats `ID=VALUE`. Most lists are joined by commas."""
    words = []
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        if key == "on_days" and isinstance(value, int | float):
            words.append(f"{flag}={100 * value:f}%")
        elif isinstance(value, Mapping):
            words += [f"{flag}={name}={_text(each)}" for name, each in value.items()]
        elif isinstance(value, list | tuple) and key in REPEATED:
            words += [f"{flag}={_text(each)}" for each in value]
        elif isinstance(value, timedelta) and key in ("time_limit", "budget"):
            words.append(f"{flag}={value.total_seconds():f}")
        elif value is True:
            words.append(flag)
        elif value is not None and value is not False:
            words.append(f"{flag}={_text(value)}")
    return words


def _callers_level() -> int:
    """A warning names the user's line, however deep in this package it arises."""
    return sum(Path(each.filename).parent == PROGRAM.parents[1] for each in extract_stack())


def run(
    words: list[str], warn: bool = True, progress: Callable[[Progress], object] | None = None
) -> Output:
    """After Ctrl-C, the output is the best that the program had found."""
    interrupted = False
    messages: list[dict[str, Any]] = []

    def listen() -> None:
        for line in process.stderr or ():
            # Bad usage is refused before the option for JSON is read.
            messages.append(json.loads(line) if line.startswith('{"') else {"error": line.rstrip()})
            message = messages[-1]
            if progress and "bound" in message:
                progress(Progress(message["seconds"], message["bound"], message["value"]))

    with (
        tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as output,
        subprocess.Popen(
            [str(PROGRAM), *words, "--log-json"],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            env=environment(),
            encoding="utf-8",
            errors="replace",
        ) as process,
    ):
        try:
            listen()
            process.wait()
        except KeyboardInterrupt:
            interrupted = True
            # A notebook's interrupt may reach only Python.
            process.send_signal(signal.SIGINT)
            listen()
            process.wait()
        finally:
            process.terminate()
        output.seek(0)
        text = output.read()
    if interrupted and not text:
        raise KeyboardInterrupt
    notes, errors = [], []
    for message in messages:
        if "error" in message:
            errors.append(message["error"])
        elif "warning" in message and warn:
            warnings.warn(message["warning"], InstanceWarning, stacklevel=_callers_level())
        elif "note" in message and warn:
            notes.append(message["note"])
            LOG.log(logging.INFO if "aside" in message else logging.WARNING, "%s", message["note"])
    if process.returncode not in (0, 1) and not interrupted:
        kind = {2: InputError, 3: SolverError}.get(process.returncode, Error)
        raise kind("\n".join(errors) or f"samsp ended with status {process.returncode}")
    return Output(text, interrupted, tuple(notes))
