"""The product's side of the benchmark: a warm JVM, with its heap in place, that times fits on request."""
import os
import subprocess
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
JAR = ROOT / "target" / "event-templates-cli.jar"
CLASSPATH = os.pathsep.join(str(ROOT / "target" / name) for name in ("test-classes", "classes", JAR.name))
JAVA = str(Path(os.environ["JAVA_HOME"]) / "bin" / "java") if "JAVA_HOME" in os.environ else "java"


class Timer:
    def __init__(self, folder):
        self.file = Path(folder) / "exchange.bin"
        self.channels = 0
        self.process = subprocess.Popen([JAVA, "-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch", "-cp", CLASSPATH, "org.eventtemplates.benchmark.FitTimer"],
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
