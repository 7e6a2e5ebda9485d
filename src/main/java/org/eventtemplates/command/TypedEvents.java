package org.eventtemplates.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.eventtemplates.imagej.dialog.internal.Field;
import org.eventtemplates.io.table.Table;

/** Events typed as {@code 2, 5.5, 9}, or by type as {@code flash: 2, 9; tone: 5.5}. */
final class TypedEvents {
  private static final String UNNAMED = "event";
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern TIGHT_COMMA = Pattern.compile("\\d,\\d");
  private static final Pattern OTHER_GAP = Pattern.compile("\\d,?\\s+\\d");

  /** Two types with no semicolon between them, or a clock time such as 1:30. */
  private static final Pattern UNCLEAR = Pattern.compile(".*:\\s*\\d.*:.*|\\s*\\d+:\\d.*");

  private TypedEvents() {}

  /** The events in a field as an events table. */
  static Table table(Field field) {
    String text = field.text();
    List<List<String>> rows = new ArrayList<>();
    String type = UNNAMED;
    for (String group : text.split(";")) {
      int colon = group.lastIndexOf(':');
      String onsets = group.substring(colon + 1).trim();
      if (colon >= 0) {
        type = group.substring(0, colon).trim();
      }
      if (type.isEmpty() || UNCLEAR.matcher(group).matches() || colon >= 0 && onsets.isEmpty()) {
        throw field.refusal(text, "Give each type, then its events, as in flash: 2, 9; tone: 5.");
      }
      boolean mixed = OTHER_GAP.matcher(onsets).find() || colon < 0 && text.contains(";");
      if (mixed && TIGHT_COMMA.matcher(onsets).find()) {
        throw field.refusal(text, "Write decimals with a point, and separate all numbers alike.");
      }
      for (String onset : onsets.isEmpty() ? new String[0] : onsets.split("[,\\s]+")) {
        if (!NUMBER.matcher(onset).matches()) {
          throw field.refusal(text, "\"" + onset + "\" is no number. Give a list such as 2, 5, 9.");
        }
        rows.add(Arrays.asList(onset, type));
      }
    }
    return Table.of(field.toString(), Arrays.asList("onset", "trial_type"), rows);
  }
}
