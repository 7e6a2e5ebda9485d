package org.eventtemplates.io.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntPredicate;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.EventList;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Events;

/** A marker file: events, the starts of segments, and stretches marked as bad. */
final class MarkerFile {
  private static final String BAD = "Bad Interval";
  private static final String SEGMENT = "New Segment";

  private final Path file;
  private final IntPredicate chosen;
  private final double scale;
  private final EventList found;

  private MarkerFile(Path file, IntPredicate chosen, double scale) {
    this.file = file;
    this.chosen = chosen;
    this.scale = scale;
    this.found = new EventList(file);
  }

  /**
   * The markers, without the bad stretches of other channels than the chosen.
   *
   * @param scale the samples of the recording for each sample of the file
   */
  static Events read(Path file, IntPredicate chosen, double scale, ReadOptions options)
      throws IOException {
    MarkerFile markers = new MarkerFile(file, chosen, scale);
    Sections.read(file, Limits.MARKER_BYTES, options, markers::add);
    return markers.found.build();
  }

  private void add(String section, String key, String value) {
    if (!section.equals("marker infos") || !key.startsWith("mk")) {
      return;
    }
    String[] fields = value.split(",", 6);
    String type = Sections.field(fields, 0);
    String place = "the position of marker " + key.substring(2);
    double position = Text.number(file, place, Sections.field(fields, 2));
    double size = Text.parse(Sections.field(fields, 3));
    int channel = (int) Text.parse(Sections.field(fields, 4));
    if (!type.equals(BAD) || channel == 0 || chosen.test(channel - 1)) {
      // Positions count from 1, but ANT Neuro's exporter puts a marker at the very start on 0.
      found.add(
          position == 0 ? 0 : (position - 1) * scale,
          size * scale,
          type.equalsIgnoreCase(SEGMENT) ? SEGMENT : type + "/" + Sections.field(fields, 1));
    }
  }
}
