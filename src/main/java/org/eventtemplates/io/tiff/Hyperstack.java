package org.eventtemplates.io.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.internal.SeriesChoice;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.FormatSettings;

/** The planes of a movie, in one file or several, arranged by channel, slice and frame. */
final class Hyperstack {
  /** ImageJ shows no more channels than this together, so more of them and no frames is a movie. */
  private static final int MOST_COLOURS = 8;

  final Stack stack;
  final List<Stack> stacks = new ArrayList<>();
  final Interleave axes;

  /** The frames whose planes are all there. */
  final int frames;

  /** The rate that the microscope's settings or time stamps give. */
  OptionalDouble acquiredRate = OptionalDouble.empty();

  /** The frames for which the file has room. */
  private final int claimed;

  /** Where each plane lies among those of all stacks; null if they follow one another. */
  private int[] places;

  private final Monitor monitor;
  private final Optional<ScanImage> scanImage;

  Hyperstack(Path file, ReadOptions options, Monitor monitor) throws IOException {
    this.monitor = monitor;
    stack = new Stack(file, monitor);
    Optional<String> stated = options.settings().get(FormatSettings.INTERLEAVE);
    List<OmeImage> images = omeImages(file, stack.description.whole, options, new ArrayList<>());
    scanImage = ScanImage.of(stack);
    OmeImage image = images.isEmpty() ? null : chosen(file, images, options);
    if (image != null) {
      stack.description.adopt(image);
      acquiredRate = image.rateOfPlanes();
    }
    Interleave found =
        stated.isPresent() ? Interleave.parse(stated.get()) : described(image, options);
    boolean listed = image != null && image.listsPlanes() && !stated.isPresent();
    for (Path part : listed ? image.files().values() : Collections.singleton(file)) {
      stacks.add(part.equals(file) ? stack : Stack.fellow(part, stack));
    }
    axes = stated.isPresent() ? found : asMovie(found, listed);
    Limits.check(file, "planes in a frame", axes.planesInFrame(), Limits.CHANNELS);
    int planes = Math.max(stack.planes, stack.description.count("images")) - axes.skipped();
    claimed = axes.frames > 0 ? axes.frames : (int) (planes / axes.planesInFrame());
    if (listed) {
      int listedFrames = Math.max(1, found.frames);
      places = image.places(found, listedFrames, stacks);
    }
    frames = listed ? listedFrames() : framesInTurn(stated.isPresent());
    if (stacks.stream().anyMatch(part -> part.cutShort) || frames < claimed) {
      String cause =
          "it ends after " + frames + (frames < claimed ? " of " + claimed : "") + " frames";
      Faults.truncated(file, cause, frames, options, monitor);
    }
  }

  /**
   * The images of an OME description. One that cannot be used is no fault if the axes are stated.
   */
  static List<OmeImage> omeImages(Path file, String text, ReadOptions options, List<Path> opened)
      throws IOException {
    try {
      return OmeImage.all(file, text, opened);
    } catch (InputException e) {
      if (options.settings().has(FormatSettings.INTERLEAVE)) {
        return Collections.emptyList();
      }
      throw e;
    }
  }

  static List<String> names(List<OmeImage> images) {
    return ChannelChoice.unique(
        IntStream.range(0, images.size())
            .mapToObj(i -> images.get(i).name.isEmpty() ? "image " + (i + 1) : images.get(i).name)
            .collect(Collectors.toList()));
  }

  static OmeImage chosen(Path file, List<OmeImage> images, ReadOptions options) {
    OmeImage image = images.get(SeriesChoice.choose(file, names(images), options));
    if (images.size() > 1 && !image.listsPlanes()) {
      throw Faults.damaged(file, "it does not say which planes belong to each of its OME images");
    }
    return image;
  }

  private Interleave described(OmeImage image, ReadOptions options) throws IOException {
    if (image != null || stack.description.isByImageJ() || !scanImage.isPresent()) {
      return stack.description.arrayAxes().orElseGet(stack.description::labelledAxes);
    }
    List<String> depths = scanImage.get().series();
    acquiredRate = scanImage.get().rate();
    return scanImage
        .get()
        .interleave(depths.isEmpty() ? 0 : SeriesChoice.choose(stack.path, depths, options));
  }

  /** Finds the time axis of a stack that labels none. */
  private Interleave asMovie(Interleave found, boolean listed) {
    if (found.frames != 1) {
      return found;
    }
    if (found.slices == 1
        && found.colours > MOST_COLOURS
        && (listed || found.colours >= stack.planes)) {
      monitor.warn(
          stack.path
              + " labels its "
              + found.colours
              + " planes as channels, as tifffile does when it is given no axes. They are read as"
              + " frames.");
      return new Interleave("CZT", 1, 1, found.colours);
    }
    return found.withSlicesAsFrames(listed);
  }

  private int listedFrames() {
    for (int frame = 0; frame < claimed; frame++) {
      for (int part = 0; part < axes.colours * axes.slices; part++) {
        if (plane(part % axes.colours, part / axes.colours, frame) < 0) {
          return frame;
        }
      }
    }
    return claimed;
  }

  private int framesInTurn(boolean stated) {
    long planes = (long) stack.planes - axes.skipped();
    long over = planes - claimed * axes.planesInFrame();
    boolean acquired = scanImage.isPresent() && !stack.description.isByImageJ();
    if (over != 0 && !axes.isFrameByFrame() || over > 0 && axes.frames > 0 && !acquired) {
      String cause = claimed * axes.planesInFrame() + " images, and it holds " + stack.planes;
      throw stated
          ? new InputException(
              stack.path
                  + ": "
                  + FormatSettings.INTERLEAVE
                  + " makes "
                  + cause
                  + ". Check its numbers.")
          : Faults.damaged(stack.path, "its description claims " + cause);
    }
    if (axes.frames == 0 && !stack.cutShort && (over > 0 || axes.skipped() > 0)) {
      monitor.warn(
          stack.path
              + ": with "
              + axes.planesInFrame()
              + " planes in a frame, "
              + axes.skipped()
              + " at its start and "
              + over
              + " at its end make no whole frame, and are left out.");
    }
    return (int) Math.min(claimed, planes / axes.planesInFrame());
  }

  /** The place of a plane, counted through all stacks in turn. */
  int plane(int colour, int slice, int frame) {
    int plane = axes.plane(colour, slice, frame, claimed);
    return places == null ? plane : places[plane];
  }

  /** The frames that passed between the start of the file and its first whole frame. */
  double lateness() {
    return axes.frames > 0 ? 0 : (double) axes.skipped() / axes.planesInFrame();
  }
}
