package org.eventtemplates.io.nifti.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.zip.ZipException;
import org.eventtemplates.io.Bids;
import org.eventtemplates.io.Contents;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.RecordingReader;
import org.eventtemplates.io.array.internal.ArrayFrames;
import org.eventtemplates.io.array.internal.Spool;
import org.eventtemplates.io.array.internal.StoredArray;
import org.eventtemplates.io.array.internal.Unpacked;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.io.tiff.FrameIntervals;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.InputSettings;

/**
 * Reads a NIfTI series as a movie with a channel for each voxel. The volumes of a plain file stay
 * on disk, and those of a gzipped one are unpacked once.
 */
public final class NiftiReader implements RecordingReader {
  /** Repetition times outside these seconds are more often a wrong unit than a real scan. */
  private static final double SHORTEST_STEP = 0.02;

  private static final double LONGEST_STEP = 30;

  /** A reader; it has no state. */
  public NiftiReader() {}

  @Override
  public List<String> extensions() {
    return Arrays.asList("nii", "nii.gz", "hdr", "hdr.gz");
  }

  @Override
  public List<Path> companions(Path file, ReadOptions options) throws IOException {
    List<Path> files = new ArrayList<>(Bids.sidecars(file));
    files.add(voxelFile(new NiftiHeader(file)));
    return files;
  }

  @Override
  public Contents contents(Path file, ReadOptions options) throws IOException {
    NiftiHeader header = timeSeries(file, options);
    double rate = rate(header, options, Monitor.SILENT);
    return new Contents(rate, header.volumes, voxels(header), Events.NONE);
  }

  @Override
  public Recording read(Path file, ReadOptions options, Monitor monitor) throws IOException {
    NiftiHeader header = timeSeries(file, options);
    monitor.progress("Reading", 0);
    return movie(header, rate(header, options, monitor), options, monitor);
  }

  @Override
  public Optional<Recording> image(Path file) throws IOException {
    return Optional.of(movie(new NiftiHeader(file), 1, ReadOptions.DEFAULT, Monitor.SILENT));
  }

  private static NiftiHeader timeSeries(Path file, ReadOptions options) throws IOException {
    NiftiHeader header = new NiftiHeader(file);
    if (header.volumes < 2) {
      throw new InputException(
          file
              + ": it holds a single volume, as an anatomical image or a mask does. Give a time"
              + " series; join single volumes into one 4-D file first.");
    }
    ArrayFrames.refuseChannels(file, options);
    return header;
  }

  private static List<Channel> voxels(NiftiHeader header) {
    return Channel.numbered("pixel", header.voxels, "");
  }

  private static Path voxelFile(NiftiHeader header) throws IOException {
    if (!header.paired) {
      return header.file;
    }
    String name = header.file.getFileName().toString().replaceFirst("(?i)\\.\\w+(\\.gz)?$", ".img");
    Optional<Path> packed = Companions.find(header.file, name + ".gz");
    return packed.isPresent() ? packed.get() : Companions.require(header.file, name, "data file");
  }

  private static Recording movie(
      NiftiHeader header, double rate, ReadOptions options, Monitor monitor) throws IOException {
    Path file = voxelFile(header);
    int volumeBytes = header.voxels * header.type.bytes();
    IntFunction<ByteBuffer> source;
    int whole = 0;
    try (Unpacked in = Unpacked.open(file)) {
      long held = Files.size(file) * (in.isGzipped() ? StoredArray.DEFLATE_RATIO : 1);
      int most = (int) Math.max(0, Math.min(header.volumes, (held - header.start) / volumeBytes));
      Limits.requireHeap(file, most == 0 ? 0 : 2L * volumeBytes);
      if (in.isGzipped() && most > 0) {
        Spool spool = new Spool(file, most, volumeBytes);
        source = spool::frame;
        whole = unpack(header, in, spool, most, monitor);
      } else {
        source = ArrayFrames.inFile(file, header.start, volumeBytes);
        whole = most;
      }
    } catch (EOFException | ZipException e) {
      throw Faults.damaged(file, "its compressed voxels are spoilt or fail their checksum");
    }
    if (whole < header.volumes) {
      String cause = "it ends after " + whole + " of " + header.volumes + " volumes";
      Faults.truncated(file, cause, whole, options, monitor);
    }
    Frames frames =
        header.scaled(new ArrayFrames(source, header.type, header.order, header.voxels, whole));
    return Recording.of(rate, voxels(header), new FrameSignal(frames)).withGrid(header.grid());
  }

  /** Returns the number of volumes that are there. */
  private static int unpack(NiftiHeader header, Unpacked in, Spool into, int most, Monitor monitor)
      throws IOException {
    int whole = 0;
    try {
      in.pass(header.start);
      for (; whole < most; whole++) {
        monitor.progress("Reading", (double) whole / most);
        ByteBuffer volume = in.next(header.voxels * header.type.bytes(), header.order);
        into.frame(whole).put(volume);
      }
    } catch (EOFException e) {
      return whole;
    }
    in.verify();
    return whole;
  }

  /** A sidecar comes before the header, whose time step many programs leave at 1 or spoil. */
  private static double rate(NiftiHeader header, ReadOptions options, Monitor monitor) {
    String unit = header.stepUnit();
    OptionalDouble own = FrameIntervals.rate(header.step(), unit.isEmpty() ? "s" : unit);
    String gives =
        header.file
            + " gives its time step as "
            + (Double.isFinite(header.step()) ? Text.of(header.step()) : "no number")
            + (unit.isEmpty() ? ", with no unit" : " " + unit);
    OptionalDouble sidecar = Bids.rate(header.file);
    if (sidecar.isPresent()) {
      double step = 1 / sidecar.getAsDouble();
      if (own.isPresent() && !unit.isEmpty() && Math.abs(own.getAsDouble() * step - 1) > 1e-3) {
        monitor.warn(gives + ". That of its JSON sidecar, " + Text.of(step) + " s, is used.");
      }
      return sidecar.getAsDouble();
    }
    String cure = " Give the volumes per second, 1 / TR, with " + InputSettings.RATE + ".";
    if (!own.isPresent()) {
      return options.rate().orElseThrow(() -> new InputException(gives + "." + cure));
    }
    double step = 1 / own.getAsDouble();
    boolean implausible = step < SHORTEST_STEP || step > LONGEST_STEP;
    if (!implausible && !unit.isEmpty()) {
      return own.getAsDouble();
    }
    if (!options.rate().isPresent()) {
      monitor.warn(
          gives
              + (implausible
                  ? ", which is implausible for a scan"
                  : ", so it may never have been set")
              + ". It is taken as "
              + Text.of(step)
              + " s; if that is wrong, so is every template."
              + cure);
    }
    return options.rate().orElse(own.getAsDouble());
  }
}
