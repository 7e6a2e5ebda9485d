package org.eventtemplates.io.tiff;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.Bids;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.RecordingReader;
import org.eventtemplates.io.array.internal.ArrayFrames;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Clock;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.settings.internal.InputSettings;

/**
 * Reads a TIFF stack, ImageJ hyperstack, OME-TIFF or ScanImage file as a movie with a channel for
 * each pixel. The frames stay on disk. In a stack with no time axis, the slices are the frames. The
 * options' channels are colour channels, numbered from 1.
 */
@Internal
public final class TiffReader implements RecordingReader {
  /** A reader; it has no state. */
  public TiffReader() {}

  @Override
  public List<String> extensions() {
    return Arrays.asList("tif", "tiff", "btf");
  }

  @Override
  public List<Path> companions(Path file, ReadOptions options) {
    List<Path> files = new ArrayList<>(Bids.sidecars(file));
    try {
      List<OmeImage> images =
          Hyperstack.omeImages(file, TiffFile.description(file), options, files);
      if (!images.isEmpty() && !options.settings().has(FormatSettings.INTERLEAVE)) {
        files.addAll(Hyperstack.chosen(file, images, options).files().values());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  @Override
  public List<String> series(Path file, ReadOptions options) throws IOException {
    Stack stack = new Stack(file, Monitor.SILENT);
    List<OmeImage> images =
        Hyperstack.omeImages(file, stack.description.whole, options, new ArrayList<>());
    return images.size() > 1
        ? Hyperstack.names(images)
        : ScanImage.of(stack).map(ScanImage::series).orElse(Collections.emptyList());
  }

  @Override
  public Optional<Recording> image(Path file) throws IOException {
    Stack stack = new Stack(file, Monitor.SILENT);
    Limits.check(
        file,
        "pixels in a frame",
        stack.planes * stack.page.bytes() / stack.page.pixelBytes,
        ArrayFrames.MOST_PIXELS);
    if (stack.cutShort) {
      throw Faults.damaged(file, "it is truncated");
    }
    Frames planes = new TiffFrames(stack, IntStream.range(0, stack.planes).toArray(), 0, 1);
    return Optional.of(
        Recording.of(1, pixels(planes.pixels(), ""), new FrameSignal(planes))
            .withGrid(Grid.of(stack.page.width, stack.page.height, 1, stack.planes)));
  }

  @Override
  public Recording read(Path file, ReadOptions options, Monitor monitor) throws IOException {
    ArrayFrames.refuseMarkerColumn(file, options);
    Hyperstack movie = new Hyperstack(file, options, monitor);
    if (movie.frames < 2) {
      throw new InputException(
          file
              + (movie.stack.planes > 1
                  ? ": its "
                      + movie.stack.planes
                      + " planes are labelled as the channels or slices of a single frame. If they"
                      + " are a time series, give "
                      + FormatSettings.INTERLEAVE.set("T")
                      + "."
                  : ": it holds a single frame. Give a time series; join single images with"
                      + " File > Import > Image Sequence in ImageJ, and save them as one TIFF."));
    }
    TiffPage page = movie.stack.page;
    int[] chosen = colours(file, movie.axes.colours, options);
    int planes = chosen.length * movie.axes.slices;
    Limits.check(
        file,
        "pixels in a frame",
        (long) page.width * page.height * planes,
        ArrayFrames.MOST_PIXELS);
    Limits.requireHeap(file, page.workingBytes() * planes);
    Frames frames =
        new TiffFrames(
            movie.stack,
            movie.stacks,
            planes,
            (part, frame) -> movie.plane(chosen[part % chosen.length], part / chosen.length, frame),
            movie.frames);
    String unit = movie.stack.description.text("vunit", "").replace("Gray Value", "");
    Grid grid = Grid.of(page.width, page.height, chosen.length, movie.axes.slices);
    double rate = rate(movie, options);
    return Recording.of(rate, pixels(frames.pixels(), unit), new FrameSignal(frames))
        .withClock(Clock.of(seconds -> seconds * rate - movie.lateness()))
        .withGrid(movie.stack.description.calibrated(grid));
  }

  static List<Channel> pixels(int count, String unit) {
    return Channel.numbered("pixel", count, unit);
  }

  private static int[] colours(Path file, int colours, ReadOptions options) {
    for (String name : options.channels()) {
      if (!name.matches("[1-9]\\d{0,5}") || Integer.parseInt(name) > colours) {
        throw new InputException(
            file
                + ": there is no channel \""
                + name
                + "\". A stack's channels are its colours,"
                + " numbered from 1, and this one has "
                + colours
                + ".");
      }
    }
    return options.channels().isEmpty()
        ? IntStream.range(0, colours).toArray()
        : options.channels().stream()
            .mapToInt(name -> Integer.parseInt(name) - 1)
            .distinct()
            .toArray();
  }

  private static double rate(Hyperstack movie, ReadOptions options) {
    OptionalDouble rate = movie.stack.description.rate();
    rate = rate.isPresent() ? rate : options.rate();
    rate = rate.isPresent() ? rate : Bids.rate(movie.stack.path);
    rate = rate.isPresent() ? rate : movie.acquiredRate;
    return rate.orElseThrow(
        () ->
            new InputException(
                movie.stack.path
                    + ": it has no frame interval in a unit of time. Give the frames per second with "
                    + InputSettings.RATE
                    + ", or set the interval with Image > Properties in ImageJ."));
  }
}
