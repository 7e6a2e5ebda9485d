"""Accuracy, false alarms and warnings on short excerpts of real recordings.

EVENT_TEMPLATES_DATA names the folder whose arrays/ holds the recordings. An excerpt is a stretch of a recording with K events
of its rarest type, and every event in it. Errors are squared, and a template of zeros scores 1. There are two measures:

planted   The excerpt's own design with a known template, in another stretch of the recording's residual, played backwards.
          Exact, but every response is alike and ends within the window, which flatters whitening and weighting.
held-out  The excerpt as recorded, scored as <f - r1, f - r2> with r1 and r2 least-squares fits to two halves of the rest.
          Nothing is assumed, but it is noisy, so only cases with a clear response have it.

accuracy      Each row's error, and the share of large planted values inside the last method's 95 % band.
warnings      The same, then how often each warning fires on good fits, and how many bad fits carry none.
false-alarms  The share of p-values below 0.05 with random onsets, in excerpts, whole recordings and simulated bleaching.
"""
import argparse
import json
import os
import sys
from pathlib import Path

import numpy as np

from recordings import CASES, DEVELOPMENT, Source, bleaching
from server import Server

JAR = Path(__file__).resolve().parents[2] / "target" / "event-templates-cli.jar"

# A fit is good below this error, and bad above that of a flat line.
GOOD = 0.5

# The words by which each check's warning is known.
CHECKS = {
    "rare types": "too few events to judge",
    "noisy channels": "far noisier than",
    "noisy risk": "too noisy to trust",
    "trend": "slow trend",
    "shrinkage": "smaller than the errors of least squares allow",
    "window's end": "at the end of the window",
}


def line(*cells):
    print(*(cell if isinstance(cell, (str, int)) else "" if np.isnan(cell) else f"{cell:.3g}" for cell in cells), sep="\t", flush=True)


def mean(values):
    values = [v for v in values if not np.isnan(v)]
    return np.mean(values) if values else np.nan


def halves(records):
    """The records of the development half, of the unseen half and of both, as far as there are any."""
    parts = {"development": [r for r in records if r["case"] in DEVELOPMENT], "unseen": [r for r in records if r["case"] not in DEVELOPMENT]}
    return {**parts, "all": records} if all(parts.values()) else {name: part for name, part in parts.items() if part}


def score(fit, r1, r2):
    large = np.abs(r1) > np.abs(r1).max() / 4
    return {"error": np.sum((fit.templates - r1) * (fit.templates - r2)), "flat": np.sum(r1 * r2),
            "covered": np.mean((np.abs(fit.templates - r1) <= 1.96 * fit.errors)[large]), "warnings": fit.warnings}


def accuracy(sources, server, a):
    """Prints the table, and returns a record for each fit."""
    line("case", "K", "measure", *a.methods, f"coverage of {a.methods[-1]}")
    records, rows = [], []
    for case, source in sources:
        for K in case.counts:
            for measure, draw in (("planted", source.planted), ("held-out", source.held_out))[:1 + case.held_out]:
                rng, key, fits = np.random.default_rng([a.seed, K]), {"case": case.name, "K": K, "measure": measure}, []
                for _ in range(a.draws):
                    p, r1, r2 = draw(K, rng)
                    fits.append([{**key, "method": method, **score(server.fit(p, method), r1, r2)} for method in a.methods])
                errors = [sum(f["error"] for f in column) / sum(f["flat"] for f in column) for column in zip(*fits)]
                covered = mean(row[-1]["covered"] for row in fits) if measure == "planted" else np.nan
                line(*key.values(), *errors, covered)
                rows.append({**key, "errors": errors, "covered": covered})
                records += [fit for row in fits for fit in row]
    for half, part in halves(rows).items():
        planted, held_out = ([r["errors"] for r in part if r["measure"] == measure] for measure in ("planted", "held-out"))
        line("geometric mean", half, "planted", *np.exp(np.log(planted).mean(0)), mean(r["covered"] for r in part))
        line("worst", half, "planted", *np.max(planted, 0))
        if held_out:
            line("mean", half, "held-out", *np.mean(held_out, 0))
    return records


def warnings(sources, server, a):
    records = accuracy(sources, server, a)
    line("\nmethod", "half", "good fits", *CHECKS, "any of these", "bad fits", "with no warning")
    for method in a.methods:
        for half, part in halves([r for r in records if r["method"] == method]).items():
            good = [[any(words in w for w in r["warnings"]) for words in CHECKS.values()] for r in part if r["error"] < GOOD * r["flat"]]
            bad = [not r["warnings"] for r in part if r["error"] > r["flat"] + 1e-9 * abs(r["flat"])]
            rates = [mean(fired[i] for fired in good) for i in range(len(CHECKS))]
            line(method, half, len(good), *rates, mean(map(any, good)), len(bad), mean(bad))
    return records


def false_alarms(sources, server, a):
    def measure(name, K, draw):
        rng = np.random.default_rng([a.seed, K])
        p = [value for _ in range(a.draws) for value in server.fit(draw(rng), a.methods[-1]).p if not np.isnan(value)]
        line(name, K or "whole", len(p), mean(value < .05 for value in p), mean(value < .01 for value in p))
        return {"case": name, "K": K, "p": p}

    line("case", "K", "p-values", "below 0.05", "below 0.01")
    records = [measure(case.name, K, lambda rng: source.random_onsets(K, rng)) for case, source in sources for K in (*case.counts, 0)]
    for half, part in halves(records).items():
        p = [value for r in part for value in r["p"]]
        line(half, "", len(p), mean(value < .05 for value in p), mean(value < .01 for value in p))
    return records + [measure("bleaching", 0, bleaching)]


def chosen(text):
    names = {"all": [c.name for c in CASES], "development": DEVELOPMENT, "unseen": [c.name for c in CASES if c.name not in DEVELOPMENT]}
    wanted = set(names.get(text, text.split(",")))
    if not wanted <= set(names["all"]):
        raise argparse.ArgumentTypeError("choose all, development, unseen, or some of " + ",".join(names["all"]))
    return [c for c in CASES if c.name in wanted]


def main():
    modes = {"accuracy": (accuracy, "ols,sure-kernel,joint", 10), "warnings": (warnings, "sure-kernel,joint", 10),
             "false-alarms": (false_alarms, "ols", 50)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("mode", nargs="?", choices=modes, default="accuracy")
    parser.add_argument("--jar", default=str(JAR), help="the command line's jar, or a class path")
    parser.add_argument("--methods", help="such as ols,joint; options may follow a name, as in ols+drift=linear")
    parser.add_argument("--cases", type=chosen, default=CASES, help="all, development, unseen, or names such as eeglab,mt")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--draws", type=int, help="for each row; 10, or 50 for false alarms")
    parser.add_argument("--dump", type=Path, help="a JSON file for what each fit gave")
    a = parser.parse_args()
    run, methods, draws = modes[a.mode]
    a.methods, a.draws = (a.methods or methods).split(","), a.draws or draws
    arrays = Path(os.environ.get("EVENT_TEMPLATES_DATA", "")) / "arrays"
    if "EVENT_TEMPLATES_DATA" not in os.environ or not arrays.is_dir():
        sys.exit("Set EVENT_TEMPLATES_DATA to the folder that holds the recordings in arrays/.")
    with Server(a.jar) as server:
        records = run(((case, Source(case, np.load(arrays / f"{case.file}.npz"))) for case in a.cases), server, a)
    if a.dump:
        a.dump.write_text(json.dumps(records))


if __name__ == "__main__":
    main()
