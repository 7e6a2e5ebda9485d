"""The product's side of the panel: its estimators with their default options, all in one JVM."""
import os
import struct
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np


class Fit(NamedTuple):
    templates: np.ndarray  # (types x lags, channels)
    errors: np.ndarray
    p: np.ndarray  # for each type; NaN if it has none
    warnings: list


def tool(name):
    return str(Path(os.environ["JAVA_HOME"]) / "bin" / name) if "JAVA_HOME" in os.environ else name


class Server:
    def __init__(self, classpath):
        self.classes = tempfile.TemporaryDirectory()
        source = Path(__file__).resolve().parent / "FitServer.java"
        subprocess.run([tool("javac"), "-proc:none", "-cp", classpath, "-d", self.classes.name, source], check=True)
        self.java = subprocess.Popen([tool("java"), "-Xmx2g", "-XX:+UseSerialGC", "-Djava.awt.headless=true",
                                      "-cp", classpath + os.pathsep + self.classes.name, "FitServer"],
                                     stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.java.communicate()
        self.classes.cleanup()

    def fit(self, p, method):
        """Fits a problem. Options may follow the method's name, as in `ols+drift=linear`."""
        text = f"rate={p.rate!r} window={p.lo / p.rate!r},{(p.lo + p.L - 1) / p.rate!r} method={method.replace('+', ' ')}".encode()
        shape = (*p.shape[::-1], len(p.x)) if p.shape else p.x.shape[::-1]
        head = np.r_[len(shape), shape, len(p.t), np.c_[p.t, p.y].ravel()].astype(">i4")
        self.java.stdin.write(b"\1" + struct.pack(">H", len(text)) + text + head.tobytes() + p.x.astype(">f8").tobytes())
        self.java.stdin.flush()
        size = self.read(">i")
        if size < 0:
            raise ValueError(self.text())
        templates, errors = np.nan_to_num(self.doubles(2 * size).reshape(2, -1, p.x.shape[1]))
        return Fit(templates, errors, self.doubles(self.read(">i")), [self.text() for _ in range(self.read(">i"))])

    def read(self, form):
        return struct.unpack(form, self.java.stdout.read(struct.calcsize(form)))[0]

    def doubles(self, count):
        return np.frombuffer(self.java.stdout.read(8 * count), ">f8")

    def text(self):
        return self.java.stdout.read(self.read(">H")).decode(errors="replace")
