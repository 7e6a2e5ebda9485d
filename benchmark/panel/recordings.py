"""The panel's recordings, and the problems that are drawn from them."""
from dataclasses import dataclass, replace

import numpy as np
import scipy.linalg as la
import scipy.signal as sig
import scipy.sparse as sp


@dataclass
class Case:
    name: str
    file: str
    types: str  # empty for all
    band: tuple  # Hz; 0 leaves a side open
    window: tuple
    step: int  # keep every step-th sample
    counts: tuple
    held_out: bool = True
    slow: float = 0  # drift period in seconds, for the truth alone
    artefact: float = np.inf  # samples above this are no part of the truth; the excerpts keep them


ERP, P300 = ((1, 20), (-.1, .8), 4), "target,nontarget"
CASES = [
    Case("eeglab", "eeglab_data", "square", (1, 25), (-.2, .8), 2, (5, 20)),
    Case("eeglab-rt", "eeglab_data", "square,rt", (.1, 25), (-.2, .8), 2, (5, 20)),
    Case("speller-1", "p300_gtec_S1", P300, *ERP, (10, 40), held_out=False),
    Case("speller-3", "p300_gtec_S3", P300, *ERP, (10, 40), held_out=False, artefact=150),
    Case("bci2000", "eeg_bci2000_speller", P300, *ERP, (10, 40), held_out=False),
    Case("muse", "muse_p300_s2", P300, *ERP, (10, 40), held_out=False, artefact=50),
    Case("gcamp6s", "calcium_gcamp6s", "spike", (0, 0), (-.2, 4), 3, (5, 15)),
    Case("gcamp8f", "calcium_gcamp8f", "spike", (0, 0), (-.1, .6), 1, (5, 40)),
    Case("ogb1", "calcium_ogb1", "spike", (0, 0), (-.2, 4), 1, (20, 100)),
    Case("cortex", "calcium_ofc_61rois", "", (0, 0), (-1, 7), 1, (4, 12), slow=600),
    Case("retina", "calcium_retina_bars", "", (0, 0), (0, 3.8), 1, (2,), held_out=False),
    Case("dlight", "photometry_dlight_nac", "", (0, 5), (-1, 4), 10, (5, 20), slow=600),
    Case("ibl", "photometry_ibl_a", "", (0, 6), (-.5, 3), 2, (5, 20), slow=600),
    Case("skin", "eda_ledapy", "", (0, 1), (-6, 14), 25, (3, 8), slow=200),
    Case("mt", "fmri_nitime", "", (0, 0), (0, 28), 1, (5, 20)),
    Case("haxby", "fmri_haxby_slice", "", (0, 0), (0, 40), 1, (4,), held_out=False, slow=200),
    Case("ecg-106", "mitdb106", "N,V", (.5, 40), (-.3, .45), 3, (5,)),
    Case("ecg-200", "mitdb200", "N,V", (.5, 40), (-.3, .45), 3, (5,)),
]

# Constants of the product may be tuned on these, at seed 0. The others show whether a gain holds.
DEVELOPMENT = {"eeglab", "eeglab-rt", "speller-1", "muse", "gcamp8f", "cortex", "dlight", "mt", "haxby", "ecg-106"}


@dataclass
class Problem:
    x: np.ndarray
    t: np.ndarray
    y: np.ndarray
    M: int
    lo: int
    L: int
    rate: float
    shape: tuple = None

    def __post_init__(self):
        rows, cols = self.t[:, None] + self.lo + np.arange(self.L), self.y[:, None] * self.L + np.arange(self.L)
        inside = (rows >= 0) & (rows < len(self.x))
        self.D = sp.csr_matrix((np.ones(inside.sum()), (rows[inside], cols[inside])), (len(self.x), self.M * self.L))

    def cut(self, a, b):
        inside = (self.t >= a) & (self.t < b)
        return replace(self, x=self.x[a:b], t=self.t[inside] - a, y=self.y[inside])


def least_squares(D, Z, x, ridge=0.0):
    """Templates beside the drift terms Z; a ridge, relative to the diagonal, tames what the design hardly determines."""
    Q = la.orth(Z)
    shared = D.T @ Q
    A, B = (D.T @ D).toarray() - shared @ shared.T, D.T @ x - shared @ (Q.T @ x)
    return (1 + ridge) * la.solve(A + np.diag(ridge * np.diag(A) + 1e-9), B, assume_a="pos")


class Source:
    """A prepared recording, and the problems drawn from it, each with the two references that score it."""

    def __init__(self, case, data):
        rate, x = float(data["fs"]), data["x"].astype(float)
        x = x - x.mean(0)
        for edge, side in zip(case.band, ("high", "low")):
            x = sig.sosfiltfilt(sig.butter(4, edge, side, fs=rate, output="sos"), x, axis=0) if edge else x
        x, rate, t = x[::case.step], rate / case.step, np.round(data["ev_sample"] / case.step).astype(int)
        names, (lo, hi) = case.types.split(",") if case.types else sorted(set(data["ev_type"])), (round(e * rate) for e in case.window)
        used = np.flatnonzero(np.isin(data["ev_type"], names) & (t + lo >= 0) & (t + hi < len(x) - 1))
        used = used[np.argsort(t[used], kind="stable")]
        y, shape = np.array([names.index(n) for n in data["ev_type"][used]]), tuple(data["shape"]) if "shape" in data else None
        p = self.whole = Problem(x, t[used], y, len(names), lo, hi - lo + 1, rate, shape)
        terms = 1 + (int(2 * len(x) / rate / case.slow) if case.slow else 0)
        Z = np.cos(np.pi * (np.arange(len(x))[:, None] + .5) * np.arange(terms) / len(x))
        self.clean = np.convolve(np.abs(x).max(1) > case.artefact, np.ones(p.L), "same") == 0
        fit, tamed = (least_squares(p.D[self.clean], Z[self.clean], x[self.clean], ridge) for ridge in (0, .1))
        self.truth, self.noise = tamed * np.tile(sig.windows.tukey(p.L, .2), p.M)[:, None], x - p.D @ fit
        self.level = x - Z @ la.lstsq(Z[self.clean], self.noise[self.clean])[0]

    def span(self, K, rng):
        p = self.whole
        while True:
            first = rng.integers(len(p.t))
            rarest = np.cumsum(np.eye(p.M)[p.y[first:]], 0).min(1)
            if rarest[-1] >= K:
                return max(p.t[first] + p.lo - p.L, 0), min(p.t[first + np.argmax(rarest >= K)] + p.lo + 2 * p.L, len(p.x))

    def planted(self, K, rng):
        p = self.whole.cut(*self.span(K, rng))
        start = rng.integers(len(self.noise) - len(p.x) + 1)
        return replace(p, x=self.noise[start:start + len(p.x)][::-1] + p.D @ self.truth), self.truth, self.truth

    def held_out(self, K, rng):
        (a, b), p, n = self.span(K, rng), self.whole, np.arange(len(self.noise))
        free, block = self.clean & ((n < a - p.L) | (n > b + p.L)), (n + rng.integers(8 * p.L)) // (8 * p.L)
        side = block % 2 == rng.integers(2, size=block[-1] // 2 + 1)[block // 2]
        return p.cut(a, b), *(least_squares(p.D[k], np.ones((k.sum(), 1)), self.level[k]) for k in (free & side, free & ~side))

    def random_onsets(self, K, rng):
        """An excerpt as recorded, or with no K the whole recording, with its events moved to random times."""
        p = self.whole.cut(*self.span(K, rng)) if K else self.whole
        return replace(p, t=np.sort(rng.integers(max(0, -p.lo), len(p.x) - p.lo - p.L, len(p.t))), y=rng.permutation(p.y))


def bleaching(rng):
    """Five minutes at 10 Hz of a fading trace with no response, and 25 events after a minute of rest."""
    time = np.arange(3000)[:, None] / 10
    x = 100 + 20 * np.exp(-time / rng.uniform(50, 300)) + rng.standard_normal(time.shape)
    return Problem(x, np.sort(rng.integers(600, 2950, 25)), np.zeros(25, int), 1, -10, 41, 10.0)
