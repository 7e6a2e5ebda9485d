package org.eventtemplates.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.Lists;

/** How every reader names its channels and finds those that the user chose. */
@Internal
public final class ChannelChoice {
  private ChannelChoice() {}

  /**
   * A distinct name for each label. An empty label becomes {@code ch} and its position from 1; the
   * second {@code Fz} becomes {@code Fz-2}.
   */
  public static List<String> unique(List<String> labels) {
    Set<String> taken = new HashSet<>(labels);
    Set<String> seen = new HashSet<>();
    Map<String, Integer> uses = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (String label : labels) {
      String stem = label.isEmpty() ? "ch" + (names.size() + 1) : label;
      String name = stem;
      if (label.isEmpty() || !seen.add(label)) {
        while (!taken.add(name)) {
          uses.putIfAbsent(stem, 1);
          name = stem + "-" + uses.merge(stem, 1, Integer::sum);
        }
      }
      names.add(name);
    }
    return names;
  }

  /** These channels with the names that {@link #unique} gives. */
  public static List<Channel> distinct(List<Channel> channels) {
    List<String> names = unique(channels.stream().map(Channel::name).collect(Collectors.toList()));
    return IntStream.range(0, names.size())
        .mapToObj(i -> channels.get(i).withName(names.get(i)))
        .collect(Collectors.toList());
  }

  /**
   * The positions of the chosen channels, in the user's order and without repeats.
   *
   * @param names the file's distinct channel names
   * @param auxiliary tells the trigger, marker and time channels, which are read only when named.
   *     The options' event column always counts as one.
   */
  public static int[] choose(
      Path file, List<String> names, ReadOptions options, IntPredicate auxiliary) {
    if (!options.channels().isEmpty()) {
      Map<String, Integer> exact = new HashMap<>();
      for (int i = 0; i < names.size(); i++) {
        exact.put(names.get(i), i);
      }
      return options.channels().stream()
          .mapToInt(name -> exact.containsKey(name) ? exact.get(name) : find(file, names, name))
          .distinct()
          .toArray();
    }
    int[] markers = eventColumns(file, names, options);
    int[] chosen =
        IntStream.range(0, names.size())
            .filter(i -> IntStream.of(markers).noneMatch(m -> m == i) && !auxiliary.test(i))
            .toArray();
    if (chosen.length == 0) {
      throw new InputException(
          file
              + ": it has no signal channels"
              + (names.isEmpty()
                  ? ". Give a file that holds a signal."
                  : ", only "
                      + Names.list(names)
                      + ". To fit one, name it with "
                      + InputSettings.CHANNELS
                      + "."));
    }
    return chosen;
  }

  /** The positions of the options' event columns. A name that holds a comma comes before a list. */
  public static int[] eventColumns(Path file, List<String> names, ReadOptions options) {
    return eventColumns(options, name -> names.stream().anyMatch(name::equalsIgnoreCase)).stream()
        .mapToInt(name -> find(file, names, name))
        .distinct()
        .toArray();
  }

  /** Their names, given a test of whether the file has a column. */
  public static List<String> eventColumns(ReadOptions options, Predicate<String> exists) {
    return options
        .eventColumn()
        .map(text -> exists.test(text) ? Collections.singletonList(text) : Lists.split(text, ','))
        .orElse(Collections.emptyList());
  }

  /** The position of a channel: by its exact name, or else the only one in another letter case. */
  public static int find(Path file, List<String> names, String name) {
    if (names.contains(name)) {
      return names.indexOf(name);
    }
    int[] alike =
        IntStream.range(0, names.size())
            .filter(i -> names.get(i).trim().equalsIgnoreCase(name.trim()))
            .toArray();
    if (alike.length != 1) {
      throw new InputException(
          file + ": there is no channel \"" + name + "\". Choose from " + Names.list(names) + ".");
    }
    return alike[0];
  }
}
