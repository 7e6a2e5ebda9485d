package org.eventtemplates.io.table;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.Values;

/** The stimulus programs whose logs count time in their own unit, from their own start. */
enum LogProgram {
  PRESENTATION("Presentation", 1e4, "tenths of a millisecond"),
  E_PRIME("E-Prime", 1e3, "milliseconds"),
  OTHER("", 1, "");

  /** E-Prime logs the times of each object on the screen, as in Stim.OnsetTime. */
  private static final Pattern OBJECT_TIME =
      Pattern.compile(".+\\.(Onset|Offset|RT|Start|Finish|Action|TargetOnset)Time(\\[\\w+])?");

  final double perSecond;
  private final String title;
  private final String unit;

  LogProgram(String title, double perSecond, String unit) {
    this.title = title;
    this.perSecond = perSecond;
    this.unit = unit;
  }

  /** The program whose times a column holds. */
  static LogProgram of(Columns columns, int onset) {
    if (OBJECT_TIME.matcher(columns.names.get(onset)).matches()) {
      return E_PRIME;
    }
    return isPresentation(columns)
            && columns.meaning(onset).key.equals("time")
            && columns.meaning(onset).unit.isEmpty()
        ? PRESENTATION
        : OTHER;
  }

  static boolean isPresentation(Columns columns) {
    return Stream.of("TTime", "Event Type", "Code").allMatch(name -> columns.indexOf(name) >= 0);
  }

  /** Whether a time stands for something that did not happen, such as a missed response. */
  boolean meansNone(double time) {
    return this == E_PRIME && time == 0;
  }

  /** Says what was assumed, unless the user has placed the log's clock. */
  void warnOfOrigin(Columns columns, Values settings, Monitor monitor) {
    if (this != OTHER
        && !settings.has(EventSettings.EVENT_SHIFT)
        && !settings.has(EventSettings.ALIGN_EVENTS)) {
      monitor.warn(
          columns.source
              + ": "
              + title
              + " counts "
              + unit
              + " from its own start, which is taken as the recording's. If they differ, give "
              + EventSettings.EVENT_SHIFT
              + " or "
              + EventSettings.ALIGN_EVENTS
              + ".");
    }
  }
}
