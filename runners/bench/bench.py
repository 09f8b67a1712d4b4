"""The steps behind Makefile.bench: list a campaign's missing runs, make one, or sum them up."""

import argparse
import re
import signal
from pathlib import Path

from campaigns import CAMPAIGNS
from gap_plot import gaps_over_time
from outcomes import judge
from runs import Setup
from storage import write_whole
from tables import provenance_of, publish


def shard(text: str) -> slice:
    parts = re.fullmatch(r"(\d+)/(\d+)", text)
    if not parts or not 1 <= int(parts[1]) <= int(parts[2]):
        raise argparse.ArgumentTypeError(f"SHARD is K/N with K from 1 to N, not {text!r}")
    return slice(int(parts[1]) - 1, None, int(parts[2]))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("campaign", choices=list(CAMPAIGNS))
    parser.add_argument("step", choices=["list", "run", "summary"])
    parser.add_argument("target", type=Path, nargs="?", help="the result file of the run")
    for name in ("samsp", "solver", "peer-python", "commit"):
        parser.add_argument(f"--{name}", required=True)
    for name in ("results", "public", "real", "machines"):
        parser.add_argument(f"--{name}", type=Path, required=True)
    for name in ("rows", "encodings", "parts"):
        parser.add_argument(f"--{name}", type=str.split, default=[])
    parser.add_argument("--seeds", type=int, nargs="*", default=[])
    parser.add_argument("--limit", type=float)
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--repeats", type=int)
    parser.add_argument("--shard", type=shard, default=slice(None))
    return parser.parse_args()


def summarise(setup: Setup, campaign: str) -> list[str]:
    """Returns what is wrong with the results."""
    plan, tables = CAMPAIGNS[campaign]
    outcomes = judge(setup, plan(setup))
    publish(setup.results, campaign, tables(outcomes), provenance_of(o.meta for o in outcomes))
    if campaign == "real":
        write_whole(setup.results / "real.svg", gaps_over_time(outcomes))
    return [f"{each.run.path(setup)}: {each.fault}" for each in outcomes if each.fault]


def main() -> None:
    options = parse_arguments()
    setup = Setup(**{name: getattr(options, name) for name in Setup.__dataclass_fields__})
    runs = CAMPAIGNS[options.campaign][0](setup)
    if not runs:
        raise SystemExit(f"ROWS matches nothing in {options.campaign}")
    if options.step == "run":
        next(run for run in runs if run.path(setup) == options.target).execute(setup)
    elif options.step == "list":
        print(*(run.path(setup) for run in runs[options.shard] if not run.path(setup).exists()))
    elif faults := summarise(setup, options.campaign):
        raise SystemExit("\n".join(f"WRONG {fault}" for fault in faults))


if __name__ == "__main__":
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        main()
    except FileNotFoundError as error:
        raise SystemExit(f"{error.filename}: {error.strerror}") from None
