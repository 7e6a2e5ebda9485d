package org.eventtemplates.io.eeglab;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.io.raw.SampleMatrix;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.model.Monitor;

/** Samples beside a dataset, as little-endian singles: by frames in .fdt, by channels in .dat. */
final class FloatFile {
  final Path path;
  final long bytes;

  /** The file named after the dataset, as EEGLAB takes it, or else the one that it names. */
  FloatFile(Path dataset, String name) throws IOException {
    Optional<Path> own =
        Companions.find(dataset, Companions.stem(dataset) + "." + Companions.extension(name));
    path = own.isPresent() ? own.get() : Companions.require(dataset, name, "data file");
    bytes = Files.size(path);
  }

  boolean isByChannels() {
    return Companions.extension(path.toString()).equals("dat");
  }

  SampleMatrix load(int channels, int samples, int[] chosen, Monitor monitor) throws IOException {
    SampleMatrix matrix =
        new SampleMatrix(
            path, SampleType.FLOAT32, ByteOrder.LITTLE_ENDIAN, channels, samples, chosen);
    if (isByChannels()) {
      matrix.readChannels(path, 0, monitor);
    } else {
      matrix.readFrames(path, 0, monitor);
    }
    return matrix;
  }
}
