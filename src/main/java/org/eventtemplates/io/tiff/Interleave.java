package org.eventtemplates.io.tiff;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.FormatSettings;

/** How the planes of a stack run through channels (C), slices (Z) and time (T). */
final class Interleave {
  private static final Pattern AXIS = Pattern.compile("([CZT])=?(\\d{0,7})(?:\\+(\\d{1,7}))?,?");

  final int colours;

  /** The slices that hold an image. */
  final int slices;

  /** The frames that the file claims; 0 if it claims no number. */
  final int frames;

  /** The three letters, the one that changes fastest first. */
  private final String order;

  /** The planes after each volume's slices that a scanner took on its way back. */
  private int flyback;

  /** The planes before the first whole frame. */
  private int skipped;

  Interleave(String order, int colours, int slices, int frames) {
    this.order = order;
    this.colours = colours;
    this.slices = slices;
    this.frames = frames;
  }

  /** The error for planes whose order cannot be known; read as frames, they would mislead. */
  static InputException unknown(Path file, String cause) {
    return new InputException(
        file
            + ": "
            + cause
            + ". State the order of its planes with "
            + FormatSettings.INTERLEAVE
            + ", as in C2,Z5 for two channels in each of five slices, or set it in Fiji with Image"
            + " > Hyperstacks > Stack to Hyperstack.");
  }

  /** This order with its slices as time. With one slice, the file decides unless it is counted. */
  Interleave withSlicesAsFrames(boolean counted) {
    String changed = order.replace("T", "").replace("Z", "TZ");
    return new Interleave(changed, colours, 1, slices > 1 || counted ? slices : 0);
  }

  /** What a user states, as in {@code C2,Z5+1} or {@code T,C2}. */
  static Interleave parse(String text) {
    String compact = text.replaceAll("\\s", "").toUpperCase(Locale.ROOT);
    StringBuilder order = new StringBuilder();
    int[] sizes = {1, 1, 0};
    int flyback = 0;
    Matcher axis = AXIS.matcher(compact);
    for (int at = 0; at < compact.length() || at == 0; at = axis.end()) {
      boolean found = axis.region(at, compact.length()).lookingAt();
      int index = found ? "CZT".indexOf(axis.group(1)) : 0;
      int size = found && !axis.group(2).isEmpty() ? Integer.parseInt(axis.group(2)) : 0;
      if (!found
          || order.indexOf(axis.group(1)) >= 0
          || size == 0 && index < 2
          || axis.group(3) != null && index != 1) {
        throw new InputException(
            FormatSettings.INTERLEAVE
                + " is "
                + Text.quote(text)
                + ". List the axes from the one that changes fastest, with the number of channels"
                + " (C) and slices (Z): C2,Z5, or Z5+1 with a flyback frame, or T for plain frames.");
      }
      order.append(axis.group(1));
      sizes[index] = size;
      flyback += axis.group(3) == null ? 0 : Integer.parseInt(axis.group(3));
    }
    return new Interleave(completed(order.toString()), sizes[0], sizes[1], sizes[2])
        .withFlyback(flyback, 0);
  }

  /** An order with the letters that it lacks as its slowest. */
  static String completed(String order) {
    return order + "CZT".replaceAll("[ " + order + "]", "");
  }

  /** This order with planes that hold no image: some after each volume, and some at the start. */
  Interleave withFlyback(int perVolume, int atStart) {
    Interleave copy = new Interleave(order, colours, slices, frames);
    copy.flyback = perVolume;
    copy.skipped = atStart;
    return copy;
  }

  long planesInFrame() {
    return colours * ((long) slices + flyback);
  }

  /** The planes before the first whole frame. */
  int skipped() {
    return skipped;
  }

  /** Whether each frame lies in one piece, so that a file which ends early still has its first. */
  boolean isFrameByFrame() {
    return stride('T', 1) == planesInFrame();
  }

  /** The plane at a place in a stack of so many frames. */
  int plane(int colour, int slice, int frame, int allFrames) {
    return (int)
        (skipped
            + colour * stride('C', allFrames)
            + slice * stride('Z', allFrames)
            + frame * stride('T', allFrames));
  }

  private long stride(char axis, int allFrames) {
    long stride = 1;
    for (int i = 0; order.charAt(i) != axis; i++) {
      char faster = order.charAt(i);
      stride *= faster == 'C' ? colours : faster == 'Z' ? (long) slices + flyback : allFrames;
    }
    return stride;
  }
}
