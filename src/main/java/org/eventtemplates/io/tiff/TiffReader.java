package org.eventtemplates.io.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.eventtemplates.io.Bids;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.RecordingReader;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;

/**
 * Reads a TIFF stack, ImageJ hyperstack or OME-TIFF as a movie with a channel for each pixel. The
 * frames stay on disk. In a stack with no time axis, the slices are the frames. The options'
 * channels are colour channels, numbered from 1.
 */
public final class TiffReader implements RecordingReader {
  /** A reader; it has no state. */
  public TiffReader() {}

  @Override
  public List<String> extensions() {
    return Arrays.asList("tif", "tiff", "btf");
  }

  @Override
  public List<Path> companions(Path file, ReadOptions options) {
    return Bids.sidecars(file);
  }

  @Override
  public Recording read(Path file, ReadOptions options, Monitor monitor) throws IOException {
    if (options.eventColumn().isPresent()) {
      throw new InputException(
          file + ": a stack has no marker column. List the events in a table and give --events.");
    }
    Stack stack = new Stack(file, monitor);
    Description description = stack.description;
    int colours = description.count("channels");
    int slices = description.count("slices");
    int frames = description.count("frames");
    String order = description.order();
    if (frames == 1) {
      frames = slices > 1 ? slices : Math.max(stack.planes, description.count("images")) / colours;
      slices = 1;
      order = order.replace("T", "").replace("Z", "TZ");
    }
    long perFrame = (long) colours * slices;
    Limits.check(file, "planes in a frame", perFrame, Limits.CHANNELS);
    int whole = wholeFrames(stack, perFrame, frames, order, options, monitor);
    int[] chosen = colours(file, colours, options);
    long pixels = (long) stack.page.width * stack.page.height * chosen.length * slices;
    Limits.check(file, "pixels in a frame", pixels, Page.MOST_PIXELS);
    Limits.requireHeap(file, stack.page.workingBytes() * chosen.length * slices);
    int[] sizes = {colours, slices, frames};
    int colourStride = stride('C', order, sizes);
    int sliceStride = stride('Z', order, sizes);
    int[] planes =
        IntStream.range(0, chosen.length * slices)
            .map(i -> chosen[i % chosen.length] * colourStride + i / chosen.length * sliceStride)
            .toArray();
    Frames movie = new TiffFrames(stack, planes, stride('T', order, sizes), whole);
    String unit = description.text("vunit", "").replace("Gray Value", "");
    Grid grid = Grid.of(stack.page.width, stack.page.height, chosen.length, slices);
    return Recording.of(rate(stack, options), pixels(movie.pixels(), unit), new FrameSignal(movie))
        .withGrid(description.calibrated(grid));
  }

  static List<Channel> pixels(int count, String unit) {
    return Channel.numbered("pixel", count, unit);
  }

  private static int stride(char axis, String order, int[] sizes) {
    return order
        .chars()
        .limit(order.indexOf(axis))
        .map(c -> sizes["CZT".indexOf(c)])
        .reduce(1, (a, b) -> a * b);
  }

  private static int wholeFrames(
      Stack stack, long perFrame, int frames, String order, ReadOptions options, Monitor monitor) {
    long claimed = perFrame * frames;
    if (stack.planes > claimed
        || stack.planes < claimed && perFrame > 1 && !order.matches(".*TZ?")) {
      throw Faults.damaged(
          stack.path,
          "its description claims " + claimed + " images, and it holds " + stack.planes);
    }
    int whole = (int) (stack.planes / perFrame);
    if (stack.cutShort || whole < frames) {
      String cause = "it ends after " + whole + (whole < frames ? " of " + frames : "") + " frames";
      Faults.truncated(stack.path, cause, whole, options, monitor);
    }
    if (whole < 2) {
      throw new InputException(
          stack.path
              + ": it holds a single frame. Give a time series; join single images with"
              + " File > Import > Image Sequence in ImageJ, and save them as one TIFF.");
    }
    return whole;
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

  private static double rate(Stack stack, ReadOptions options) {
    OptionalDouble rate = stack.description.rate();
    rate = rate.isPresent() ? rate : options.rate();
    rate = rate.isPresent() ? rate : Bids.rate(stack.path);
    return rate.orElseThrow(
        () ->
            new InputException(
                stack.path
                    + ": it has no frame interval in a unit of time. Give the frames per"
                    + " second with --rate, or set the interval with Image > Properties in ImageJ."));
  }
}
