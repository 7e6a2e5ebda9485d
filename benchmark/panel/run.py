"""Accuracy, false alarms and warnings on short excerpts of real recordings.

EVENT_TEMPLATES_DATA names the folder whose arrays/ holds the recordings. An excerpt is a stretch of a recording with K events
of its rarest type, and every event in it. Errors are squared, and a template of zeros scores 1. There are two measures:

planted   The excerpt's own design with a known template, in another stretch of the recording's residual, played backwards.
          Exact, but every response is alike and ends within the window, which flatters whitening and weighting.
held-out  The excerpt as recorded, scored as <f - r1, f - r2> with r1 and r2 least-squares fits to two halves of the rest.
          Nothing is assumed, but it is noisy, so only cases with a clear response have it.

Each mode prints Markdown tables.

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
    "a noisy risk": "too noisy to trust",
    "a trend": "slow trend",
    "shrinkage": "smaller than the errors of least squares allow",
    "the window's end": "at the end of the window",
}


def line(*cells):
    """Prints a row of a Markdown table."""
    print("|", " | ".join(str(c) if isinstance(c, (str, int)) else "" if np.isnan(c) else f"{c:#.3g}".rstrip(".") for c in cells), "|", flush=True)


def head(*cells):
    print()
    line(*cells)
    print("|---" * len(cells) + "|")


def mean(values):
    values = [v for v in values if not np.isnan(v)]
    return np.mean(values) if values else np.nan


def percent(values, digits=1):
    share = mean(values)
    return "" if np.isnan(share) else f"{100 * share:.{digits}f} %"


def halves(records):
    """The records of the development half, of the unseen half and of both, as far as there are any."""
    parts = {"development": [r for r in records if r["case"] in DEVELOPMENT], "unseen": [r for r in records if r["case"] not in DEVELOPMENT]}
    return {**parts, "all": records} if all(parts.values()) else {name: part for name, part in parts.items() if part}


def score(fit, r1, r2):
    large = np.abs(r1) > np.abs(r1).max() / 4
    return {"error": np.sum((fit.templates - r1) * (fit.templates - r2)), "flat": np.sum(r1 * r2),
            "covered": np.mean((np.abs(fit.templates - r1) <= 1.96 * fit.errors)[large]), "warnings": fit.warnings}


def pooled(records, **key):
    """The error and the coverage over the draws of one row and method; NaN if there are none."""
    fits = [r for r in records if key.items() <= r.items()]
    error = sum(f["error"] for f in fits) / sum(f["flat"] for f in fits) if fits else np.nan
    return error, mean(f["covered"] for f in fits if f["measure"] == "planted")


def accuracy(sources, server, a):
    """Prints the rows and their summary, and returns a record for each fit."""
    records, rows, last = [], [], a.methods[-1]
    columns = [(f"`{method}`", records, method) for method in a.methods]
    if a.baseline:
        columns.insert(-1, (f"`{last}`, baseline", json.loads(a.baseline.read_text()), last))
    names = [name for name, _, _ in columns]
    head("Recording", "K", "Measure", *names, f"Inside the band of `{last}`")
    for case, source in sources:
        for K in case.counts:
            for measure, draw in (("planted", source.planted), ("held-out", source.held_out))[:1 + case.held_out]:
                rng, key = np.random.default_rng([a.seed, K]), {"case": case.name, "K": K, "measure": measure}
                for _ in range(a.draws):
                    p, r1, r2 = draw(K, rng)
                    records += [{**key, "seed": a.seed, "method": m, **score(server.fit(p, m), r1, r2)} for m in a.methods]
                errors, covered = zip(*(pooled(fits, **key, seed=a.seed, method=method) for _, fits, method in columns))
                line(*key.values(), *errors, percent(covered[-1:], 0))
                rows.append({**key, "errors": errors, "covered": covered})
    summarise(rows, names, a.baseline)
    return records


def summarise(rows, names, baseline):
    head("Recordings", "Figure", *names, "Target of `joint`")
    for half, part in halves(rows).items():
        planted, held_out = (np.array([r["errors"] for r in part if r["measure"] == measure]) for measure in ("planted", "held-out"))
        line(half, "Planted error, geometric mean", *np.exp(np.log(planted).mean(0)), "0.17")
        line(half, "Worst planted row", *planted.max(0), "1.0")
        if len(held_out):
            line(half, "Held-out error, mean", *held_out.mean(0), "0.38")
        if len(held_out) and baseline:
            line(half, "Held-out row furthest above the baseline", *(f"{x:+.3f}" for x in (held_out - held_out[:, [-2]]).max(0)), "+0.05")
        line(half, "Large values inside the 95 % band", *(percent(column, 0) for column in zip(*(r["covered"] for r in part))), "85 %")


def warnings(sources, server, a):
    records = accuracy(sources, server, a)
    parts = [(f"`{method}`, {half}", part) for method in a.methods for half, part in halves([r for r in records if r["method"] == method]).items()]
    good = [[r for r in part if r["error"] < GOOD * r["flat"]] for _, part in parts]
    bad = [[r for r in part if r["error"] > r["flat"] + 1e-9 * abs(r["flat"])] for _, part in parts]

    def warned(record, *signs):
        return any(words in warning for words in signs for warning in record["warnings"])

    head("", *(name for name, _ in parts), "Target")
    line("Good fits", *map(len, good), "")
    for check, words in CHECKS.items():
        line(f"warned of {check}", *(percent(warned(r, words) for r in part) for part in good), "")
    line("warned by any check", *(percent(warned(r, *CHECKS.values()) for r in part) for part in good), "10 %")
    line("Fits worse than a flat line", *map(len, bad), "")
    line("warned by no check", *(percent(not warned(r, *CHECKS.values()) for r in part) for part in bad), "")
    line("with no warning at all", *(percent(not r["warnings"] for r in part) for part in bad), "10 %")
    return records


def false_alarms(sources, server, a):
    def measure(name, K, draw):
        rng = np.random.default_rng([a.seed, K])
        return [{"case": name, "K": K, "p": p} for _ in range(a.draws) for p in server.fit(draw(rng), a.methods[-1]).p if not np.isnan(p)]

    def row(name, part):
        below = [percent(r["p"] < .05 for r in some) for some in ([r for r in part if r["K"]], [r for r in part if not r["K"]], part)]
        line(name, len(part), *below, percent(r["p"] < .01 for r in part))
        return part

    head("Recording", "P-values", "Below 0.05 in excerpts", "In the whole", "In both", "Below 0.01")
    parts = [row(case.name, [r for K in (*case.counts, 0) for r in measure(case.name, K, lambda rng: source.random_onsets(K, rng))])
             for case, source in sources]
    for half, part in halves(sum(parts, [])).items():
        row(half, part)
    parts.append(row("simulated bleaching", measure("bleaching", 0, bleaching)))
    worst = max(filter(None, parts), key=lambda part: mean(r["p"] < .05 for r in part))
    print(f"\nThe highest share below 0.05 is {percent(r['p'] < .05 for r in worst)}, of {len(worst)} in {worst[0]['case']}. The target is 7 %.")
    return sum(parts, [])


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
    parser.add_argument("--baseline", type=Path, help="the dump of another jar at the same seed, for a column beside the last method")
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
