"""Times the product beside its peers, on the same data in one run, and prints the ratios.

Run it after `mvn package`, with nothing else running, using a Python that has MNE and SciPy.
It stops if the two sides disagree. Name parts to run only those.
"""
import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# These would hold OpenBLAS to an older kernel than the processor's best, or to fewer cores.
for name in [name for name in os.environ if name.startswith("OPENBLAS_") or name == "OMP_NUM_THREADS"]:
    del os.environ[name]

import mne
import numpy as np

import files
import peer
import sessions
from product import CLASSPATH, JAR, JAVA, ROOT, Launcher, Timer
from table import distance, limit, require, row

KERNEL_TARGETS = {"few": 50, "overlap": 10, "speller": 2, "long": 5}
LAMBDA_METHODS = "gcv,l-curve,empirical-bayes,sure-lambda"


def best_of(runs, job, seconds=0):
    """The least time of at least so many runs, lasting at least so long in all, and the last result."""
    times = []
    while len(times) < runs or sum(times) < seconds:
        start = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - start)
    return min(times), result


def mne_ols(x, t, y, L):
    raw = mne.io.RawArray(x.T, mne.create_info(x.shape[1], 1000.0, "eeg"))
    seconds, fits = best_of(5, lambda: mne.stats.linear_regression_raw(raw, np.c_[t, 0 * t, y + 1], tmin=0, tmax=(L - 1) / 1000), 5)
    return seconds, np.vstack([fits[key].data.T for key in sorted(fits)])


def shape(name, timer):
    data = x, t, y, L = peer.simulate(*peer.SHAPES[name])
    plain, theirs = mne_ols(*data)
    dense, (kernel, templates) = best_of(2, lambda: peer.sure_kernel(*data), 4)
    timer.load(*data)
    seconds, _, ours = timer.fit("ols", seconds=1)
    require(distance(ours, theirs) < 1e-8, f"OLS on {name}")
    row(f"OLS, {name}", seconds, plain, 2)
    seconds, h, ours = timer.fit("sure-kernel", seconds=6)
    problem = peer.Problem(*data)
    excess = problem.risk(h) - problem.risk(kernel)
    require(distance(ours, problem.fit(h)) < 1e-7 and (excess < 0 or distance(ours, templates) < 1e-3), f"SURE(kernel) on {name}")
    row(f"SURE(kernel), {name}", seconds, dense, KERNEL_TARGETS[name], f"risk {excess:+.0e} of the OLS energy")
    seconds = timer.fit("sure-kernel", "residual", "constant")[0]
    row("  with the default settings", seconds, dense, note=f"{seconds / plain:.1f} x the time of MNE's OLS")
    if name != "speller":
        row(f"joint, {name}, default settings", timer.fit("joint", "residual", "constant")[0], dense, 1)
    if name == "overlap":
        path, fits = best_of(5, lambda: peer.lambda_path(*data), 4)
        for method, theirs in fits.items():
            require(distance(timer.fit(method, seconds=0)[2], theirs) < 1e-3, f"{method} on {name}")
        row(f"The four choices of lambda, {name}", timer.fit(LAMBDA_METHODS, seconds=4)[0], path, 1)
    if name in ("overlap", "long"):
        cut = x[:t[-1] + L // 2]
        masked, period = np.random.default_rng(1).choice(len(cut), len(cut) // 20, replace=False), len(cut) / 4.2
        timer.load(cut, t, y, L, masked)
        seconds, h, ours = timer.fit("sure-kernel", drift=period)
        require(distance(ours, peer.masked_fit(cut, t, y, L, masked, period, h)) < 1e-7, f"the masked fit on {name}")
        row(f"SURE(kernel), {name}, masked, clipped, drift", seconds, dense, 1)


def whole_process(name, folder):
    """The arguments that fit a small shape from a file, up to the folder for the result."""
    x, t, y, L = peer.simulate(*peer.SHAPES[name])
    return ["estimate", files.brainvision(folder, x, t, y), "--window", f"0,{(L - 1) / 1000}", "--overwrite", "--out"]


def cold_start(launcher, folder):
    data = peer.simulate(*peer.SHAPES["long"])
    dense, arguments = best_of(2, lambda: peer.sure_kernel(*data))[0], [*whole_process("long", folder), folder / "out"]
    row("The whole process, long, through the launcher", min(launcher.run(*arguments)[0] for _ in range(6)), dense, 2)
    row("  with java -jar", best_of(3, lambda: java("-jar", JAR, *arguments))[0], dense)


def against(jar, folder, seconds):
    """The small shapes with this build and with another's jar: warm fits, then whole processes."""
    with Timer(folder) as ours, Timer(folder, jar) as theirs:
        for name, size in peer.SHAPES.items():
            data = peer.simulate(*size)
            ours.load(*data)
            theirs.load(*data)
            for method in "ols", "sure-kernel", "joint":
                times = [timer.fit(method, "residual", "constant", seconds)[0] for timer in (ours, theirs)]
                row(f"{method}, {name}, against the other jar", *times)
    for name in peer.SHAPES:
        arguments = whole_process(name, folder)
        row(f"The whole process, {name}, the same",
            *(best_of(3, lambda: java("-jar", one, *arguments, folder / out))[0] for one, out in ((JAR, "out"), (jar, "theirs"))))


def java(*arguments):
    done = subprocess.run([JAVA, *map(str, arguments)], capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def scaling(timer):
    C, M, L, K, gap = peer.SHAPES["overlap"]

    def seconds(*size):
        timer.load(*peer.simulate(*size))
        return timer.fit("sure-kernel", "residual", "constant")[0]

    usual = seconds(C, M, L, K, gap)
    limit("Ten times the samples", seconds(C, M, L, K, 10 * gap) / usual, 11)
    limit("Ten times the events and samples", seconds(C, M, L, 10 * K, gap) / usual, 11)
    limit("Ten times the channels", seconds(10 * C, M, L, K, gap) / usual, 11)


def large(folder):
    stack, events = files.movie(folder)
    read, fit = map(float, java("-Xmx2g", "-cp", CLASSPATH, "org.eventtemplates.benchmark.MovieTimer", stack, events, "0,2.9").split())
    limit(f"512 x 512 x 3000 stack in 2 GB: fit {fit:.1f} s, ImageJ reads it in {read:.1f} s", fit / read, 3)
    out = ["--out", folder / "out", "--overwrite"]
    seconds = best_of(1, lambda: java("-Xmx2g", "-jar", JAR, "estimate", stack, "--events", events, "--window", "0,2.9", *out))[0]
    print(f"  the whole process, with standard errors and output: {seconds:.1f} s")
    stack.unlink()
    header, events = files.day_of_ecg(folder)
    arguments = ["estimate", header, "--events", events, "--band", "0.5,40", "--window=-0.35,0.35", *out]
    print(f"24 hours of ECG in 1 GB, filtered, the whole process: {best_of(1, lambda: java('-Xmx1g', '-jar', JAR, *arguments))[0]:.1f} s")


def main():
    targets = [*sessions.PARTS, "cold-start"]
    everything = [*targets, *peer.SHAPES, "scaling", "large", "batch"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(everything))
    parser.add_argument("--quick", action="store_true", help="only the sessions and the cold start, each process timed once")
    parser.add_argument("--against", type=Path, metavar="JAR", help="time the small shapes beside another build's command-line jar")
    options = parser.parse_args()
    parts = options.parts or ([] if options.against else targets if options.quick else everything)
    if set(parts) - set(everything):
        parser.error(f"choose from {everything}")
    mne.set_log_level("ERROR")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        launcher = Launcher(folder)
        for name, part in sessions.PARTS.items():
            if name in parts:
                part(sessions.Sessions(launcher, folder, 1 if options.quick else 3), options.quick)
        if "cold-start" in parts:
            cold_start(launcher, folder)
        if set(parts) & {*peer.SHAPES, "scaling"}:
            with Timer(folder) as timer:
                for name in peer.SHAPES:
                    if name in parts:
                        shape(name, timer)
                if "scaling" in parts:
                    scaling(timer)
        if "large" in parts:
            large(folder)
        if options.against:
            against(options.against, folder, 1.5 if options.quick else 4)
    if "batch" in parts:
        subprocess.run([sys.executable, ROOT / "benchmark" / "batch.py"], check=True)


if __name__ == "__main__":
    main()
