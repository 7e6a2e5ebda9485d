"""The product's side of the benchmark: the launcher, and a warm JVM that times fits on request."""
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
JAR = ROOT / "target" / "event-templates-cli.jar"
CLASSPATH = os.pathsep.join(str(ROOT / "target" / name) for name in ("test-classes", "classes", JAR.name))
JAVA = str(Path(os.environ["JAVA_HOME"]) / "bin" / "java") if "JAVA_HOME" in os.environ else "java"


class Launcher:
    """The launcher as the archive installs it, with a 2 GB heap and a cache of its own."""

    def __init__(self, folder):
        for name, source in ("bin", ROOT / "src" / "assembly" / "event-templates"), ("lib", JAR):
            (folder / name).mkdir()
            shutil.copy(source, folder / name)
        self.script = folder / "bin" / "event-templates"
        self.environment = {**os.environ, "JAVA_OPTS": "-Xmx2g", "EVENT_TEMPLATES_CACHE": str(folder / "cache")}

    def run(self, *arguments):
        """The seconds and the peak of resident bytes; both infinite if the command fails."""
        # A child of this large process would count its pages too, so a small one starts the launcher.
        measure = "import resource, subprocess, sys, time; t = time.perf_counter(); " \
            "code = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL); " \
            "print(time.perf_counter() - t, 1024 * resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss); sys.exit(code)"
        command = [sys.executable, "-S", "-c", measure, "sh", self.script, *arguments]
        done = subprocess.run(list(map(str, command)), env=self.environment, capture_output=True, text=True)
        if done.returncode:
            print("FAILED:", *arguments, done.stderr[-500:], flush=True)
            return np.inf, np.inf
        return tuple(map(float, done.stdout.split()))


class Timer:
    """Fits in a JVM whose heap is in place."""

    def __init__(self, folder, jar=JAR):
        classpath = os.pathsep.join([str(ROOT / "target" / "test-classes"), str(jar)])
        self.file = Path(folder) / "exchange.bin"
        self.channels = 0
        self.process = subprocess.Popen([JAVA, "-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch", "-cp", classpath, "org.eventtemplates.benchmark.FitTimer"],
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.process.communicate()

    def ask(self, *words):
        print(*words, sep="\t", file=self.process.stdin, flush=True)
        return float(self.process.stdout.readline())

    def load(self, x, t, y, L, masked=()):
        self.channels = x.shape[1]
        np.concatenate([[x.shape[1], len(x), len(t), L, len(masked)], t, y, masked, x.T.ravel()]).astype("<f8").tofile(self.file)
        self.ask("load", self.file)

    def fit(self, methods, noise="ar1", drift="none", seconds=2):
        """The least time of repeated fits, with the last method's kernel and templates."""
        least = self.ask("fit", methods, noise, drift, seconds, self.file)
        out = np.fromfile(self.file, "<f8")
        taps = int(out[0])
        return least, out[1:1 + taps], out[1 + taps:].reshape(-1, self.channels)
