#!/usr/bin/env python3
"""Measures the tables of docs/results.md and of the README, each by its name, and prints or rewrites them."""

import argparse
import csv
import hashlib
import json
import math
import os
import re
import shlex
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", ROOT / "docs/results.md"]
HUBWAY = "../shared/data/trips/mit-hubway"
NORTHWESTERN = "../shared/data/maps/osm-northwestern/nu.osm"
PAPER = "--runs 100"
BLIND = "-p sensor.range_m:=1"
SEATS = "-p shuttle.seats:=3"
TIMED = ["expected-value", "chance-constrained", "oracle"]
# The search cannot tell this horizon from its choice, and a baseline gets the benefit of the doubt.
RUNNER_UP = "expected-value@120"
SUITE = [
    "two-shuttles", "twelve-shuttles", "spread", "moving-hot-spot", "class-change", "noisy-tracker", "slow-boarding",
]

Json = dict[str, Any]


class Simulator:
    """Runs `ridehail simulate` once for each set of options, and keeps what it gave."""

    def __init__(self, folder: Path, stale: list[str]) -> None:
        self.folder = folder
        self.stale = stale
        self.done: set[Path] = set()

    def ridehail(self, words: list[str]) -> str:
        print(f"./ridehail {shlex.join(words)}", file=sys.stderr)
        program = os.environ.get("RIDEHAIL", str(ROOT / "ridehail"))
        return subprocess.run([program, *words], cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout

    def study(self, options: str, planners: str, report: bool = False) -> tuple[Json, Path]:
        """The JSON of a study, and the folder of its report. {kept} in the options is the folder of kept files."""
        place = self.folder / hashlib.sha256(f"{options} {planners} {report}".encode()).hexdigest()[:16]
        kept = place.with_suffix(".json")
        is_stale = place not in self.done and any(name in self.stale for name in re.split("[,@]", planners))
        if is_stale or not kept.exists():
            words = [word.replace("{kept}", str(self.folder)) for word in options.split()]
            words += ["--planner", planners, "--json", *(["--report", str(place)] if report else [])]
            kept.write_text(self.ridehail(["simulate", *words]))
        self.done.add(place)
        return json.loads(kept.read_text()), place

    def result(self, options: str, planner: str) -> Json:
        result: Json = self.study(options, planner)[0]["planners"][0]
        return result

    def campus(self, name: str, source: str, options: str) -> str:
        """Imports a map from outside data, and returns the option that names it."""
        if not (ROOT / source).exists():
            raise FileNotFoundError(f"{source} is absent; docs/results.md says what it holds")
        if not (self.folder / name).exists():
            self.ridehail(["map", "import", source, *options.split(), "-o", str(self.folder / name)])
        return f"--map {{kept}}/{name}"

    def both(self, options: str, planner: str) -> list[Json]:
        """One of the paper's planners at the scenario's horizon, and at its best."""
        results: list[Json] = self.study(f"{options} --best-horizon", planner)[0]["planners"]
        return results

    def parked(self, options: str) -> tuple[Json, Json]:
        """The parked baseline, and the ceiling."""
        study = self.study(f"{options} --ceiling", "parked")[0]
        return study["planners"][0], study["ceiling_fraction"]


def shown(estimate: Json | None, decimals: int = 3) -> str:
    if estimate is None:
        return ""
    half = "" if estimate["ci95"] is None else f" ± {estimate['ci95']:.{decimals}f}"
    return f"{estimate['mean']:.{decimals}f}{half}"


def mean(result: Json, key: str = "served_fraction") -> float:
    return float(result[key]["mean"])


def lead(result: Json, other: Json) -> Json:
    """One planner's share less another's, run by run. Student's t is that of the planner's own interval."""
    gaps = [a - b for a, b in zip(result["served_by_run"], other["served_by_run"], strict=True)]
    own = result["served_fraction"]
    return {"mean": statistics.mean(gaps), "ci95": own["ci95"] / own["sd"] * statistics.stdev(gaps)}


def signed(estimate: Json) -> str:
    return ("+" if estimate["mean"] >= 0 else "") + shown(estimate).replace("-", "−")


def horizon(result: Json) -> str:
    return f"{result['name'].partition('@')[2] or 300} s"


def label(result: Json) -> str:
    name = result["name"].partition("@")[0]
    told = ", told the arrivals" if name == "oracle" else ", told the busiest stops" if name == "parked" else ""
    best = "its best on other seeds, " if "@" in result["name"] and "named" not in result else ""
    return f"`{name}`{told}" + (f", at {best}{horizon(result)}" if name in TIMED else "")


def table(headings: list[str], rows: Iterable[list[str]]) -> str:
    """Markdown. A heading that starts with > is right-aligned."""
    rule = "|" + "|".join("---:" if heading.startswith(">") else "---" for heading in headings) + "|"
    lines = ["| " + " | ".join(row) + " |" for row in [[heading.lstrip(">") for heading in headings], *rows]]
    return "\n".join([lines[0], rule, *lines[1:]])


def every_planner(sim: Simulator, parked: Json) -> list[Json]:
    timed = [result for name in TIMED for result in sim.both(PAPER, name)]
    if timed[1]["name"] != RUNNER_UP:
        timed.insert(2, {**sim.result(PAPER, RUNNER_UP), "named": True})
    return [sim.result(PAPER, "sensing"), *timed, parked, sim.result(PAPER, "throughput")]


def headline(sim: Simulator) -> str:
    learners = [sim.both(PAPER, name) for name in TIMED[:2]]
    usual, best = (max((both[i] for both in learners), key=mean) for i in (0, 1))
    best = max(best, sim.result(PAPER, RUNNER_UP), key=mean)
    oracle = sim.both(PAPER, "oracle")
    rows = [
        ("Patrolling", sim.result(PAPER, "sensing")),
        ("The paper's better planner, at the paper's horizon of 300 s", usual),
        (f"The paper's better planner, at its best horizon of {horizon(best)}", best),
        ("Shuttles parked at the busiest stops, which they are told", sim.parked(PAPER)[0]),
        ("The paper's oracle, which is told who will come, at 300 s", oracle[0]),
        (f"That oracle at its best horizon of {horizon(oracle[1])}", oracle[1]),
        ("`throughput`, the default, which is told nothing", sim.result(PAPER, "throughput")),
    ]
    headings = ["In the paper's scenario, simulated", ">Share of customers served"]
    return table(headings, ([name, f"{mean(result):.3f}"] for name, result in rows))


def paper(sim: Simulator) -> str:
    parked, ceiling = sim.parked(PAPER)
    results = every_planner(sim, parked)
    rows = [
        [
            label(each), shown(each["served_fraction"]), "" if each is results[-1] else signed(lead(results[-1], each)),
            f"{mean(each) / ceiling['mean']:.2f}", f"{mean(each, 'empty_km'):.0f}",
        ]
        for each in results
    ]
    rows.append(["The [ceiling](simulation.md#the-ceiling)", shown(ceiling), "", "", ""])
    return table(["Planner", ">Share served", ">Lead of `throughput`, paired", ">Of the ceiling", ">Empty km"], rows)


def horizons(sim: Simulator) -> str:
    tried = {name: sim.study(f"{PAPER} --best-horizon", name)[0]["horizons"] for name in TIMED}
    headings = ["Horizon", *(f">{each['horizon_s']} s" for each in tried["oracle"])]
    return table(headings, ([f"`{name}`", *(f"{mean(each):.3f}" for each in row)] for name, row in tried.items()))


def street(sim: Simulator) -> str:
    options = "--runs 30 -p scenario.physics:=street"
    results = [sim.result(options, name) for name in ("sensing", RUNNER_UP, "parked", "throughput")]
    results[1] = {**results[1], "named": True}
    return table(
        ["Planner", ">Share served", ">Lead of `throughput`, paired", ">U-turns a run", ">Empty km"],
        (
            [
                label(each), shown(each["served_fraction"]),
                "" if each is results[-1] else signed(lead(results[-1], each)),
                f"{mean(each, 'u_turns'):.0f}", f"{mean(each, 'empty_km'):.0f}",
            ]
            for each in results
        ))


def patience(sim: Simulator) -> str:
    rows = []
    for mean_s, sd_s in [(10, 0), (30, 30), (90, 0)]:
        options = f"--runs 30 -p scenario.patience_s:={mean_s} -p scenario.patience_sd_s:={sd_s}"
        results = [sim.result(options, name) for name in (RUNNER_UP, "parked", "throughput")]
        rows.append([f"{mean_s} s", f"{sd_s} s", *(shown(each["served_fraction"]) for each in results)])
    return table([">Mean patience", ">Its spread", f">`{RUNNER_UP}`", ">`parked`", ">`throughput`"], rows)


def walkers(sim: Simulator) -> str:
    northwestern = sim.campus("northwestern.geojson", NORTHWESTERN, "--origin 42.0535,-87.6745 --radius 520")
    rows = []
    for name, runs, options in [
        ("`rare-hails`", 40, "config/scenarios/rare-hails.yaml"),
        ("`one-kerb`", 20, "config/scenarios/one-kerb.yaml"),
        ("`real-campus`, on Northwestern", 100, f"config/scenarios/real-campus.yaml {northwestern}"),
        ("`class-change`", 100, "config/scenarios/class-change.yaml"),
        ("The paper's", 100, ""),
    ]:
        study = f"{options} --runs {runs}".strip()
        seeing, blind = sim.result(study, "throughput"), sim.result(f"{study} {BLIND}", "throughput")
        rows.append([
            name, f"{runs}", shown(seeing["served_fraction"]), f"{min(seeing['served_by_run']):.2f}",
            shown(blind["served_fraction"]), signed(lead(seeing, blind)),
            f"{mean(seeing, 'empty_km'):.0f}, {mean(blind, 'empty_km'):.0f}",
        ])
    return table(
        ["Scenario", ">Runs", ">Share served", ">Worst run", ">Blinded", ">Gain, paired", ">Empty km: seeing, blinded"],
        rows)


def week(sim: Simulator, physics: str) -> str:
    campus = sim.campus("mit.geojson", f"{HUBWAY}/streets.geojson", "--origin 42.36682,-71.10042")
    return (
        f"--trips {HUBWAY}/trips.csv {campus} --from 2016-10-17 --to 2016-10-21 --history-days 28 --runs 1 "
        "-p service.hours:=07:00-21:00 -p service.time_zone:=America/New_York -p hail.patience_s:=120 "
        f"-p scenario.physics:={physics}")


def service(result: Json) -> list[str]:
    return [f"{mean(result):.3f}", f"{mean(result, 'wait_s'):.0f} s", f"{mean(result, 'empty_km_per_shuttle_day'):.0f}"]


SERVICE = [">Share served", ">Mean wait", ">Empty km a shuttle-day"]


def trips(sim: Simulator) -> str:
    rows = []
    for physics, planner, blinded in [
        ("paper", "parked", False), ("paper", "throughput", False), ("paper", "throughput", True),
        ("street", "parked", False), ("street", "throughput", False), ("street", "throughput", True),
    ]:
        study = sim.study(week(sim, physics) + (f" {BLIND}" if blinded else ""), planner)[0]
        name = f"`{planner}`" + (", blinded" if blinded else "")
        rows.append([f"`{physics}`", name, f"{study['customers']:,}", *service(study["planners"][0])])
    return table(["Physics", "Planner", ">Customers", *SERVICE], rows)


def seats(sim: Simulator) -> str:
    results = [(count, sim.result(PAPER + more, "throughput")) for count, more in [("1", ""), ("3", f" {SEATS}")]]
    return table([">Seats", ">Share served", ">Empty km"], (
        [count, shown(each["served_fraction"]), f"{mean(each, 'empty_km'):.0f}"] for count, each in results))


def calls(sim: Simulator) -> str:
    rows = []
    for physics, shuttles, share in [("paper", 5, 1), ("paper", 3, 1), ("paper", 5, 0.5), ("street", 5, 1)]:
        options = f"{week(sim, physics)} {SEATS} -p scenario.shuttles:={shuttles} -p scenario.call_share:={share}"
        rows.append([f"`{physics}`", f"{shuttles}", f"{share:.0%}", *service(sim.result(options, "throughput"))])
    return table(["Physics", ">Shuttles", ">Who call", *SERVICE], rows)


def suite(sim: Simulator) -> str:
    def cell(results: Iterable[Json]) -> str:
        best = max(results, key=mean)
        return f"{'EV' if best['name'].startswith('expected') else 'CC'} {mean(best):.3f}"

    rows = []
    for name in SUITE:
        options = f"config/scenarios/{name}.yaml --runs 30"
        ours, (parked, ceiling) = sim.result(options, "throughput"), sim.parked(options)
        usual, tuned = zip(*(sim.both(options, planner) for planner in TIMED[:2]))
        best = max(usual + tuned, key=mean)
        rows.append([
            f"`{name}`", cell(usual), f"{cell(tuned)} at {horizon(max(tuned, key=mean))}", f"{mean(parked):.3f}",
            shown(ours["served_fraction"]), f"{mean(sim.result(f'{options} {BLIND}', 'throughput')):.3f}",
            signed(lead(ours, best)), f"{ceiling['mean']:.3f}" if ceiling else "",
            f"{mean(ours, 'empty_km'):.0f}, {mean(best, 'empty_km'):.0f}",
        ])
    return table(
        [
            "Scenario", ">The paper's, at 300 s", ">At the best horizon", ">`parked`", ">`throughput`", ">Blinded",
            ">Lead over the paper's best, paired", ">Ceiling", ">Empty km: ours, the paper's best",
        ],
        rows)


def recovery(sim: Simulator) -> str:
    folder = sim.study("config/scenarios/moving-hot-spot.yaml --runs 50", "throughput", report=True)[1]
    with open(folder / "service.csv", encoding="utf-8") as file:
        bins = [row for row in csv.DictReader(file) if float(row["minute"]) > 25]
    rates = [float(row["pickups_per_min"]) for row in bins]
    half = math.ceil(10 * max(float(row["ci95"]) for row in bins)) / 10
    return table(
        ["Minutes", *(f">{float(row['minute']) - 2.5:.0f}–{float(row['minute']) + 2.5:.0f}" for row in bins)],
        [
            [f"Riders a minute, ± {half} at most", *(f"{rate:.2f}" for rate in rates)],
            ["Of the earlier service", "", *(f"{rate / rates[0]:.0%}" for rate in rates[1:])],
        ])


def figures(sim: Simulator) -> tuple[Json, Path]:
    return sim.study("--runs 50 --experiments", "sensing,expected-value,chance-constrained", report=True)


def reproduced(sim: Simulator) -> str:
    def against(key: str, other: Json) -> str:
        change = mean(constrained, key) / mean(other, key) - 1
        return f"{abs(change):.0%} {'more' if change > 0 else 'less'}"

    sensing = sim.result(PAPER, "sensing")
    expected, constrained = (sim.both(PAPER, name)[0] for name in TIMED[:2])
    study, folder = figures(sim)
    spread = {row["planner"]: row for row in study["variances"] if row["variance"] == 1}
    with open(folder / "errors.csv", encoding="utf-8") as file:
        errors = [(row["planner"], f"{float(row['mean_squared_error']):.3f}") for row in csv.DictReader(file)]
    last = dict(errors)
    costs = [f"{mean(spread[name], key):.0f}" for key in ("mean_cost", "max_cost") for name in TIMED[1::-1]]
    return table(["The paper", "Here, at the paper's horizon"], [
        ["Chance-constrained serves 73% more than sensing", against("served_fraction", sensing)],
        ["It serves 4% more than expected value", f"{signed(lead(constrained, expected))} of the customers, paired"],
        ["Its maximum cost is 30% less than sensing's", against("max_cost", sensing)],
        ["Its maximum cost is 7% less than expected value's", against("max_cost", expected)],
        ["η = 0.9 is best", f"{max(study['risks'], key=mean)['risk']} is best"],
        [
            "Fig. 3: at η = 0.99 the chance constraint trades mean cost for maximum cost",
            "At a variance of 1, mean cost is {} against {}, and maximum cost {} against {}".format(*costs),
        ],
        [
            "Fig. 4: error falls, and ends highest for sensing",
            f"From {errors[0][1]} to {last['sensing']} for sensing, and to {last['expected-value']} and "
            f"{last['chance-constrained']} for the two planners",
        ],
        ["Fig. 4: within the hour it nears the stationary counter's", f"That ends at {last['stationary counter']}"],
    ])


def risk(sim: Simulator) -> str:
    levels = figures(sim)[0]["risks"]
    return table(["η", *(f">{level['risk']}" for level in levels)], [
        ["Share served", *(f"{mean(level):.3f}" for level in levels)],
        ["Cost of the worst horizon", *(f"{mean(level, 'max_cost'):.0f}" for level in levels)],
    ])


def priors(sim: Simulator) -> str:
    rows = []
    for walkers, customers, others in [(1, 1, 1), (0.1, 1, 1), (0.1, 1, 4), (0.1, 0.2, 1)]:
        options = (
            f"--runs 30 --seed 1000 -p prior.link_walkers:={walkers} -p prior.customers:={customers} "
            f"-p prior.others:={others}")
        results = [sim.result(options, "expected-value")]
        results += [sim.result(f"{options} -p planner.risk:={eta}", "chance-constrained") for eta in (0.5, 0.7, 0.9)]
        rows.append([f"({walkers}, 60 s)", f"({customers}, {others})", *(f"{mean(each):.2f}" for each in results)])
    return table(["Link prior", "Fraction prior", ">Expected value", ">η = 0.5", ">η = 0.7", ">η = 0.9"], rows)


TABLES: dict[str, Callable[[Simulator], str]] = {
    each.__name__: each
    for each in (
        headline, paper, horizons, walkers, street, patience, trips, seats, calls, suite, recovery, reproduced, risk,
        priors,
    )
}


def rewrite(name: str, text: str) -> None:
    block = re.compile(f"(?<=<!-- table: {name} -->\n).*?(?=<!-- end -->)", re.DOTALL)
    pages = [page for page in PAGES if block.search(page.read_text(encoding="utf-8"))]
    if not pages:
        sys.exit(f"error: no page has <!-- table: {name} --> and then <!-- end -->.")
    for page in pages:
        # After an empty block, a second match would run on to the end of the next table.
        rewritten = block.sub(lambda _: f"\n{text}\n\n", page.read_text(encoding="utf-8"), count=1)
        page.write_text(rewritten, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="RIDEHAIL names another build of the program.")
    names = [*TABLES, "all"]
    parser.add_argument("tables", nargs="+", choices=names, metavar="TABLE", help=", ".join(names))
    parser.add_argument("--write", action="store_true", help="also put each table into its page")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep each study here, and reuse those that are")
    parser.add_argument("--fresh", default="", metavar="A,B", help="run these planners again though they are kept")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = (given.keep or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        sim = Simulator(folder, given.fresh.split(","))
        for name in TABLES if "all" in given.tables else given.tables:
            try:
                text = TABLES[name](sim)
            except (FileNotFoundError, subprocess.CalledProcessError) as error:
                sys.exit(f"error: {name}: {error}")
            print(f"{text}\n", flush=True)
            if given.write:
                rewrite(name, text)


if __name__ == "__main__":
    main()
