package org.eventtemplates.prepare;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.InputSettings;

/** Checks that channels are in one unit. */
public final class Units {
  private Units() {}

  /** Warns if the channels state different units, because the risk is summed over them. */
  static void warnIfMixed(Recording recording, Monitor monitor) {
    if (examples(recording).size() > 1) {
      monitor.warn(
          "The channels are in different units: "
              + describe(recording)
              + ". Those with the largest numbers will choose the kernel. Fit each kind alone"
              + " with "
              + InputSettings.CHANNELS
              + ".");
    }
  }

  /** The first channel in each unit that is stated. */
  static Collection<Channel> examples(Recording recording) {
    Map<String, Channel> examples = new LinkedHashMap<>();
    int checked = recording.grid().isPresent() ? 1 : recording.channels().size();
    for (Channel channel : recording.channels().subList(0, checked)) {
      examples.putIfAbsent(spelling(channel.unit()), channel);
    }
    examples.remove("");
    return examples.values();
  }

  static String describe(Recording recording) {
    return Words.list(
        examples(recording).stream().map(Channel::toString).collect(Collectors.toList()));
  }

  /** Whether two units are both stated, and not just spellings of one, as uV and µV are. */
  public static boolean differ(String one, String other) {
    return !one.equals(other)
        && isStated(one)
        && isStated(other)
        && !spelling(one).equals(spelling(other));
  }

  /** Whether a unit is given at all. */
  public static boolean isStated(String unit) {
    return !spelling(unit).isEmpty();
  }

  private static String spelling(String unit) {
    String plain = unit.trim().toLowerCase(Locale.ROOT).replace('µ', 'u').replace('μ', 'u');
    return plain.equals("n/a")
        ? ""
        : plain.replace("micro", "u").replace("milli", "m").replaceAll("volts?", "v");
  }
}
