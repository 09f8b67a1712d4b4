"""Runs a command, and measures its wall time and the memory of all its processes together."""

import os
import platform
import re
import subprocess
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

SAMPLING_SECONDS = 0.1


@dataclass(frozen=True)
class Measured:
    status: int
    out: str
    err: str
    seconds: float
    peak_bytes: int
    killed: bool


def resident_bytes(process: Path) -> int:
    total = 0
    with suppress(OSError):  # It may end while it is read.
        total = int((process / "statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE")
        for children in process.glob("task/*/children"):
            total += sum(resident_bytes(Path("/proc", pid)) for pid in children.read_text().split())
    return total


def measure(command: list[str], kill_after: float) -> Measured:
    samples = [0]
    ended = threading.Event()

    def watch() -> None:
        while not ended.wait(SAMPLING_SECONDS):
            samples.append(resident_bytes(Path("/proc", str(process.pid))))
            if time.monotonic() - began > kill_after:
                process.kill()

    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        began = time.monotonic()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=out, stderr=err)
        threading.Thread(target=watch, daemon=True).start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - began
        ended.set()
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        # The kernel's figure is of the largest single process, but it misses no short peak.
        peak = max(*samples, usage.ru_maxrss * 1024)
        killed = seconds > kill_after
        return Measured(process.returncode, out.read(), err.read(), seconds, peak, killed)


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGESIZE")
    cores = len(os.sched_getaffinity(0))
    return f"{model[1] if model else platform.machine()}, {cores} cores, {memory / 2**30:.0f} GB"
