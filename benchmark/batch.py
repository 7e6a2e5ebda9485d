#!/usr/bin/env python3
"""Times `batch` as a whole process: 200 recordings against 20, and two cores against one.

Run it on Linux after `mvn package`, with nothing else running. The recordings are ten simulated
ones (8 channels, 100 events of each type, about 20,000 samples) listed in turn; each is read,
fitted and saved anew. Every run has the same heap, and is pinned to the cores that it may use.
"""

import argparse
import os
import subprocess
import tempfile
import time
from pathlib import Path

JAR = Path(__file__).resolve().parent.parent / "target" / "event-templates-cli.jar"
SEEDS = 10


def run(jar: Path, cores: list[int], *arguments: object) -> float:
    """The seconds that one command takes on these cores."""
    command = ["java", "-Xmx512m", "-jar", str(jar), *map(str, arguments)]
    start = time.perf_counter()
    done = subprocess.run(
        command, capture_output=True, text=True, preexec_fn=lambda: os.sched_setaffinity(0, cores)
    )
    if done.returncode:
        raise SystemExit(done.stderr)
    return time.perf_counter() - start


def batch(jar: Path, folder: Path, count: int, cores: list[int]) -> tuple[float, list[bytes]]:
    """The seconds that a study takes, and its templates."""
    rows = [f"s{i}\t{i % SEEDS}/recording.csv\t{i % SEEDS}/events.tsv\n" for i in range(count)]
    manifest = folder / "manifest.tsv"
    manifest.write_text("id\trecording\tevents\n" + "".join(rows))
    out = folder / f"results-{count}-{len(cores)}"
    seconds = run(jar, cores, "batch", manifest, "--window=-0.5,0.49", "--out", out)
    print(f"{count} recordings on {len(cores)} of the cores: {seconds:.1f} s", flush=True)
    return seconds, [(out / f"s{i}" / "templates.csv").read_bytes() for i in range(count)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jar", type=Path, default=JAR)
    jar = parser.parse_args().jar
    cores = sorted(os.sched_getaffinity(0))[:2]
    if len(cores) < 2:
        raise SystemExit("This needs two cores.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for seed in range(SEEDS):
            run(jar, cores, "simulate", "--count=100", "--seed", seed, "--out", folder / str(seed))
        few, _ = batch(jar, folder, 20, cores)
        many, templates = batch(jar, folder, 200, cores)
        alone, same = batch(jar, folder, 200, cores[:1])
    if templates != same:
        raise SystemExit("The templates depend on the number of cores.")
    print(f"200 recordings take {many / few:.1f} times as long as 20 (target: at most 11)")
    print(f"Two cores have {alone / many:.2f} times the throughput of one (target: at least 1.6)")


if __name__ == "__main__":
    main()
