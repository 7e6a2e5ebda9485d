"""Writes the simulated recordings that whole processes are timed on."""
import struct

import numpy as np


def brainvision(folder, x, t, y, rate=1000, breaks=(), durations=None):
    x.astype("<f4").tofile(folder / "long.eeg")
    sizes = np.ones(len(t), int) if durations is None else durations
    markers = [f"Stimulus,S{m + 1:3},{s + 1},{size}" for s, m, size in zip(t, y, sizes)] + [f"New Segment,,{s + 1},1" for s in breaks]
    markers = "".join(f"Mk{i + 1}={marker},0\n" for i, marker in enumerate(markers))
    (folder / "long.vmrk").write_text(
        f"Brain Vision Data Exchange Marker File, Version 1.0\n[Common Infos]\nDataFile=long.eeg\n[Marker Infos]\n{markers}")
    channels = "".join(f"Ch{c + 1}=E{c + 1},,1,uV\n" for c in range(x.shape[1]))
    (folder / "long.vhdr").write_text(
        "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile=long.eeg\nMarkerFile=long.vmrk\n"
        f"DataFormat=BINARY\nDataOrientation=MULTIPLEXED\nNumberOfChannels={x.shape[1]}\nSamplingInterval={1e6 / rate}\n"
        f"[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32\n[Channel Infos]\n{channels}")
    return folder / "long.vhdr"


def events_table(file, seconds, types):
    file.write_text("onset\ttrial_type\n" + "".join(f"{s:.6f}\t{name}\n" for s, name in zip(seconds, types)))
    return file


def movie(folder, side=512, frames=3000, lags=30):
    """A 16-bit stack at 10 Hz as ImageJ lays it out, with 60 events of each of two types."""
    rng = np.random.default_rng(0)
    onsets = np.sort(rng.choice(frames - lags, 120, replace=False))
    response = np.convolve(np.bincount(onsets, minlength=frames), 80 * np.exp(-np.arange(lags) / 8))
    cells = rng.random(side * side) < 0.1
    text = f"ImageJ=1.54p\nimages={frames}\nframes={frames}\nfinterval=0.1\n\0".encode()
    text_at = 8 + 2 + 12 * 9 + 4
    tags = [(256, 4, 1, side), (257, 4, 1, side), (258, 3, 1, 16), (262, 3, 1, 1), (270, 2, len(text), text_at),
            (273, 4, 1, text_at + len(text)), (277, 3, 1, 1), (278, 4, 1, side), (279, 4, 1, 2 * side * side)]
    with open(folder / "movie.tif", "wb") as out:
        out.write(b"II*\0" + struct.pack("<IH", 8, len(tags)) + b"".join(struct.pack("<HHII", *tag) for tag in tags) + bytes(4) + text)
        for frame in range(frames):
            (rng.integers(900, 1100, side * side, dtype="<u2") + cells * np.uint16(response[frame])).astype("<u2").tofile(out)
    return folder / "movie.tif", events_table(folder / "movie.tsv", onsets / 10, rng.permutation(["a", "b"] * 60))


def day_of_ecg(folder, rate=360, beats=100_000):
    rng = np.random.default_rng(0)
    samples = 24 * 3600 * rate
    peaks = (np.arange(beats) * (samples - 600) / beats + rng.uniform(150, 250, beats)).astype(int)
    x = rng.integers(-20, 20, (samples, 2), dtype="<i2")
    for lag in range(-15, 16):
        x[peaks + lag] += int(200 * np.exp(-(lag / 5) ** 2))
    x.tofile(folder / "day.dat")
    (folder / "day.hea").write_text(f"day 2 {rate} {samples}\nday.dat 16 200/mV\nday.dat 16 200/mV\n")
    return folder / "day.hea", events_table(folder / "day.tsv", peaks / rate, rng.choice(["N", "V"], beats, p=[0.9, 0.1]))
