#@ Float (label="Noise SD", value=0.5) sigma
#@output Double error

# The ops on an array of your own: two overlapping responses planted in noise, and recovered.

import math
import random

from jarray import array
from net.imglib2.img.array import ArrayImgs
from org.eventtemplates.ops import DesignOps, EstimatorOps, NoiseOps

random.seed(1)
samples, lags = 4000, 40
shapes = {
    "slow": [math.sin(math.pi * lag / lags) for lag in range(lags)],
    "fast": [math.exp(-((lag - 10) / 4.0) ** 2) for lag in range(lags)],
}
onsets = sorted(random.sample(range(samples - lags), 120))
types = [random.choice(sorted(shapes)) for onset in onsets]
values = [random.gauss(0, sigma) for t in range(samples)]
for onset, name in zip(onsets, types):
    for lag in range(lags):
        values[onset + lag] += shapes[name][lag]
signal = ArrayImgs.doubles(array(values, "d"), array([samples], "l"))

design = DesignOps.design(signal, DesignOps.events(onsets, types), 0, lags - 1)
noise = NoiseOps.residual(signal, design)


def squared_error(templates):
    return sum(
        (templates.term(name).getAt(array([lag], "l")).get() - shape[lag]) ** 2
        for name, shape in shapes.items()
        for lag in range(lags)
    )


error = squared_error(EstimatorOps.joint(signal, design, noise))
print("average: %.3f" % squared_error(EstimatorOps.average(signal, design)))
print("ols:     %.3f" % squared_error(EstimatorOps.ols(signal, design)))
print("joint:   %.3f" % error)
