"""How well a response function, learned from a short excerpt, predicts the rest of its recording.

EVENT_TEMPLATES_DATA names the folder whose arrays/ holds the recordings. The peer is ridge regression with its weight chosen by
cross-validation over five contiguous folds, which is the method of the mTRF toolbox. Both get the same excerpt and the same lags.
The score is the share of the variance of the rest that the prediction explains, in per cent, as a mean over channels and excerpts.
"""
import argparse
import csv
import os
import shlex
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from scipy.signal import butter, sosfiltfilt

from product import JAR, JAVA

# Each recording with its shorter excerpt and its window in seconds, and the band in Hz to which it is filtered first, for both sides.
CASES = [("continuous_fly_h1", 10, 0.3, None), ("eeg_cvep_mindaffect", 20, 0.5, (2, 30)), ("eeg_cvep_mindaffect", 20, 0.5, None)]
FOLDS = 5


def lagged(u, lags):
    return np.lib.stride_tricks.sliding_window_view(np.r_[np.zeros(lags - 1), u], lags)[:, ::-1]


def ridge(u, x, lags):
    design, x = lagged(u - u.mean(), lags), x - x.mean(0)
    design = design - design.mean(0)
    gram, moments = design.T @ design, design.T @ x
    weights = np.trace(gram) / lags * np.logspace(-6, 4, 41)
    errors = np.zeros(len(weights))
    for fold in np.array_split(np.arange(len(u)), FOLDS):
        held = design[fold]
        values, vectors = np.linalg.eigh(gram - held.T @ held)
        rotated = vectors.T @ (moments - held.T @ x[fold])
        errors += [np.sum((x[fold] - held @ (vectors @ (rotated / (values + w)[:, None]))) ** 2) for w in weights]
    return np.linalg.solve(gram + weights[errors.argmin()] * np.eye(lags), moments)


def product(command, method, u, x, lags, rate):
    with tempfile.TemporaryDirectory() as folder:
        table, out = Path(folder) / "excerpt.csv", Path(folder) / "out"
        names = ["drive"] + [f"x{c}" for c in range(x.shape[1])]
        np.savetxt(table, np.c_[u, x], delimiter=",", header=",".join(names), comments="")
        subprocess.run([*command, "estimate", table, "--rate", str(rate), "--regressors", "drive", f"--window=0,{(lags - 1) / rate}",
                        "--method", method, "--out", out], check=True, capture_output=True)
        with open(out / "templates.csv") as file:
            return np.array([row[3:] for row in list(csv.reader(file))[1:]], float)


def score(template, u, x, rest):
    predicted = np.stack([np.convolve(u, h)[:len(u)] for h in template.T], 1)
    return 100 * np.mean(1 - (x - predicted)[rest].var(0) / x[rest].var(0))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--methods", nargs="+", default=["joint"])
    parser.add_argument("--excerpts", type=int, default=5, help="how many, evenly spaced")
    parser.add_argument("--command", type=shlex.split, default=[JAVA, "-jar", JAR], help="how to start the product")
    a = parser.parse_args()
    print("recording", "band", "seconds", "excerpts", "ridge", *(f"{m}\tbetter in" for m in a.methods), sep="\t")
    for name, short, window, band in CASES:
        data = np.load(Path(os.environ["EVENT_TEMPLATES_DATA"]) / "arrays" / f"{name}.npz")
        rate, u, x = float(data["fs"]), data["stimulus"][:, 0].astype(float), data["x"].astype(float)
        if band:
            x = sosfiltfilt(butter(4, band, "bandpass", fs=rate, output="sos"), x, axis=0)
        lags, first = round(window * rate) + 1, np.flatnonzero(u != u[0])[0] - 1
        for seconds in (short, 10 * short):
            length = round(seconds * rate)
            # An excerpt starts with the stimulus or later, unless it is too long for that.
            latest = len(u) - length
            starts = np.linspace(first, latest, a.excerpts).astype(int) if latest > first else [0]
            scores = []
            for start in starts:
                part, rest = slice(start, start + length), np.ones(len(u), bool)
                rest[part] = rest[:first] = False
                fits = [ridge(u[part], x[part], lags)] + [product(a.command, m, u[part], x[part], lags, rate) for m in a.methods]
                scores.append([score(fit, u, x, rest) for fit in fits])
            peer, *own = np.transpose(scores)
            print(name, band or "", seconds, len(starts), f"{peer.mean():.2f}", *(f"{s.mean():.2f}\t{np.sum(s > peer)}" for s in own), sep="\t", flush=True)


if __name__ == "__main__":
    main()
