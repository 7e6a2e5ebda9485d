"""Whole processes on ten-minute EEG sessions, through the launcher, beside MNE's reading and least squares."""
import time
from dataclasses import dataclass

import mne
import numpy as np
from scipy.signal import fftconvolve, lfilter

import files
from table import distance, limit, require

CHANNELS, SECONDS, EVENTS = 64, 600, 880
METHODS = "ols", "sure-kernel", "joint", "gls"


@dataclass(frozen=True)
class Shape:
    types: int
    rate: int = 1000
    window: tuple = (-0.2, 0.8)
    messy: bool = False
    terms: str = "events"

    def __str__(self):
        return f"{self.types} types, {self.rate} Hz" + (", 5 % rejected, 3 runs" if self.messy else "")


def write(folder, shape):
    """Slow noise, and a peak and a trough after each event. A messy session has 31 spikes and two breaks.

    With durations or regressors the responses follow those, at the same power. The regressors take the place of the first channels.
    """
    rng, rate = np.random.default_rng(0), shape.rate
    onsets = np.rint(rate * (1 + np.cumsum(rng.uniform(0.4, 0.9, EVENTS)))).astype(int)
    types = rng.permutation(np.arange(EVENTS) % shape.types)
    phi = 0.98 ** (1000 / rate)
    x = lfilter(np.float32([10 * np.sqrt(1 - phi ** 2)]), np.float32([1, -phi]), rng.standard_normal((CHANNELS, SECONDS * rate), np.float32)).T.copy()
    after = np.arange(int(0.8 * rate)) / rate
    durations = np.random.default_rng(1).integers(rate // 50, 3 * rate // 10, EVENTS) if shape.terms == "durations" else np.ones(EVENTS, int)
    regressors = lfilter([1], [1, -0.9], np.random.default_rng(2).standard_normal((shape.types, len(x)))) if shape.terms == "regressors" else []
    for m in range(shape.types):
        wave = 5 * np.exp(-((after - 0.3 - 0.02 * (m % 8)) / 0.06) ** 2) - 3 * np.exp(-((after - 0.15) / 0.02) ** 2)
        stimulus = np.zeros(len(x))
        for onset, duration in zip(onsets[types == m], durations[types == m]):
            stimulus[onset:onset + duration] += 1
        response = fftconvolve(regressors[m] if len(regressors) else stimulus, wave)[:len(x)]
        if shape.terms != "events":
            response *= np.sqrt(EVENTS / shape.types * (wave @ wave) / (response @ response))
        x += np.outer(np.float32(response), np.float32(np.cos(np.arange(CHANNELS) / 9 + m)))
    for m, regressor in enumerate(regressors):
        x[:, m] = regressor
    if shape.messy:
        x[rng.integers(len(x), size=31), 0] += 1000
    return files.brainvision(folder, x, onsets, types, rate, [len(x) // 3, 2 * len(x) // 3] if shape.messy else [], durations)


def read_and_fit(header, window):
    """MNE's seconds, in a process that has already started, and its templates in microvolts."""
    start = time.perf_counter()
    raw = mne.io.read_raw_brainvision(header, preload=True)
    fits = mne.stats.linear_regression_raw(raw, *mne.events_from_annotations(raw), tmin=window[0], tmax=window[1])
    return time.perf_counter() - start, 1e6 * np.vstack([fits[key].data.T for key in sorted(fits)])


class Sessions:
    def __init__(self, launcher, folder, runs):
        self.launcher, self.folder, self.runs = launcher, folder, runs

    def fit(self, header, shape, method, *options, runs=None):
        """The least seconds and the least peak of resident bytes."""
        arguments = ["estimate", header, "--window=%g,%g" % shape.window, "--method", method, *options, *(["--reject", 500] if shape.messy else [])]
        return np.min([self.launcher.run(*arguments, "--out", self.folder / "out", "--overwrite") for _ in range(runs or self.runs)], axis=0)

    def beside_mne(self, shape, most):
        """Times every method against its limit, once the two sides are seen to agree."""
        header = write(self.folder, shape)
        peer, theirs = min((read_and_fit(header, shape.window) for _ in range(max(2, self.runs))), key=lambda found: found[0])
        self.fit(header, shape, "ols", "--drift", "none", runs=1)
        ours = np.loadtxt(self.folder / "out" / "templates.csv", delimiter=",", skiprows=1, usecols=range(-CHANNELS, 0))
        require(distance(ours, theirs) < 1e-6, f"OLS on {shape}")
        found = {}
        for method in METHODS:
            seconds, memory = found[method] = self.fit(header, shape, method)
            limit(f"{shape}, {method}: {seconds:.1f} s, {memory / 1e9:.1f} GB; MNE {peer:.1f} s", seconds / peer, most(method))
        return header, found

    def ordinary(self, types, most, quick):
        shape = Shape(types)
        header, clean = self.beside_mne(shape, most)
        seconds = self.fit(header, shape, "sure-kernel", "--per-channel", runs=1)[0]
        limit(f"{shape}, --per-channel: {seconds:.1f} s, against one shared kernel", seconds / clean["sure-kernel"][0], 4)
        if types == 4 and not quick:
            seconds = self.fit(header, shape, "sure-kernel", "--kernel-length", 9, runs=1)[0]
            limit(f"{shape}, 9 taps: {seconds:.1f} s, against 3 taps", seconds / clean["sure-kernel"][0])
        if types == 4:
            for method in METHODS:
                seconds, memory = self.fit(header, Shape(types, window=(-0.4, 1.6)), method)
                limit(f"{shape}, {method}, twice the lags: {seconds:.1f} s", seconds / clean[method][0], 3)
                limit(f"  and {memory / 1e9:.1f} GB", memory / clean[method][1], 3)
        messy = Shape(types, messy=True)
        header = write(self.folder, messy)
        for method in METHODS:
            seconds = self.fit(header, messy, method)[0]
            limit(f"{messy}, {method}: {seconds:.1f} s, against clean", seconds / clean[method][0], 2)

    def other_terms(self):
        """Four types with durations, and four regressors, against four plain types."""
        found = {}
        for terms, options in ("events", []), ("durations", ["--durations"]), ("regressors", ["--types", "none", "--regressors", "E1,E2,E3,E4"]):
            shape = Shape(4, terms=terms)
            header = write(self.folder, shape)
            for method in METHODS:
                seconds = found[terms, method] = self.fit(header, shape, method, *options)[0]
                if options:
                    limit(f"4 terms with {terms}, {method}: {seconds:.1f} s, against plain types", seconds / found["events", method], 2)


PARTS = {
    "8-types": lambda sessions, quick: sessions.ordinary(8, lambda method: 1 if method == "ols" else 2, quick),
    "4-types": lambda sessions, quick: sessions.ordinary(4, lambda method: 2.5, quick),
    "30-types": lambda sessions, quick: sessions.beside_mne(Shape(30, 250), lambda method: 3),
    "2048-hz": lambda sessions, quick: sessions.beside_mne(Shape(2, 2048), lambda method: 3),
    "terms": lambda sessions, quick: sessions.other_terms(),
}
