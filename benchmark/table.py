"""Prints the benchmark's rows, and stops where the two sides disagree."""
import sys

import numpy as np


def distance(ours, theirs):
    return np.linalg.norm(ours - theirs) / np.linalg.norm(theirs)


def require(condition, what):
    if not condition:
        sys.exit(f"The two sides disagree: {what}")


def row(work, ours, theirs, target=None, note=""):
    verdict = "" if target is None else f"target {target} x {'met' if theirs / ours >= target else 'MISSED'}"
    print(f"{work:44} {ours:8.3f} s  peer {theirs:7.3f} s {theirs / ours:7.2f} x  {verdict:19} {note}", flush=True)


def limit(work, ratio, most=None):
    verdict = "" if most is None else f"limit {most} x {'met' if ratio <= most else 'MISSED'}"
    print(f"{work:84}{ratio:5.2f} x  {verdict}", flush=True)
