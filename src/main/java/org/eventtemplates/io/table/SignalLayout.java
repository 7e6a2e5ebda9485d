package org.eventtemplates.io.table;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.Sheet;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.TableSettings;
import org.eventtemplates.settings.internal.TriggerSettings;

/** Which columns of a signal table are read: its times, its markers and its channels. */
final class SignalLayout {
  /** The time column, or -1. */
  final int time;

  /** All time columns that are read, each with how many of its unit make a second. */
  final Map<Integer, Double> clocks = new TreeMap<>();

  /** The column that says which channel a row belongs to, or -1. */
  final int split;

  /** The column that numbers a movie's frames, or -1. */
  final int frames;

  final int[] markers;
  final int[] channels;
  final ColumnRoles roles;

  private final Columns columns;
  private final Monitor monitor;

  /** With {@code rated} if the rate is known without a time column. */
  SignalLayout(Sheet sheet, ReadOptions options, boolean rated, Monitor monitor) {
    this.columns = sheet.columns;
    this.monitor = monitor;
    this.roles = new ColumnRoles(sheet);
    this.split = options.settings().get(TableSettings.SPLIT_ROWS).map(columns::find).orElse(-1);
    this.frames =
        columns.best(
            Arrays.asList("frame", "slice"), c -> roles.isWhole(c) && roles.steps(c).getMax() > 0);
    int stamps = options.timeColumn().map(columns::find).orElseGet(roles::time);
    int[] named = options.channels().stream().mapToInt(this::columnOf).distinct().toArray();
    int[] lines =
        ChannelChoice.eventColumns(options, name -> columns.indexOf(name) >= 0).stream()
            .mapToInt(columns::find)
            .distinct()
            .toArray();
    this.markers =
        lines.length > 0
            ? lines
            : columns.where(c -> c != stamps && c != split && roles.isMarker(c) && !has(named, c));
    if (split < 0) {
      refuseInterleaved(stamps);
    }
    IntPredicate known =
        c ->
            c == stamps
                || c == split
                || c == frames && split >= 0
                || has(lines, c)
                || roles.isMarker(c)
                || roles.isClock(c)
                || roles.isIndex(c)
                || roles.isUnused(c);
    this.channels = named.length > 0 ? named : signals(known);
    this.time = stamps < 0 ? -1 : findClocks(stamps, known, options, rated);
  }

  private static boolean has(int[] some, int column) {
    return IntStream.of(some).anyMatch(other -> other == column);
  }

  /** The column of a channel, whose name may end in a slash and a value of the splitting column. */
  int columnOf(String channel) {
    int found = columns.indexOf(channel);
    for (int at = channel.lastIndexOf('/');
        found < 0 && split >= 0 && at > 0;
        at = channel.lastIndexOf('/', at - 1)) {
      found = columns.indexOf(channel.substring(0, at));
    }
    return found >= 0 ? found : columns.find(channel);
  }

  private int[] signals(IntPredicate known) {
    Set<Integer> out = IntStream.of(columns.where(known)).boxed().collect(Collectors.toSet());

    leaveOut(out, roles::isText, "the text in ", true);
    leaveOut(out, roles::isState, "the states in ", false);

    return ChannelChoice.choose(columns.source, columns.names, ReadOptions.DEFAULT, out::contains);
  }

  private void leaveOut(Set<Integer> out, IntPredicate test, String what, boolean evenAll) {
    Set<Integer> found =
        IntStream.of(columns.where(c -> !out.contains(c) && test.test(c)))
            .boxed()
            .collect(Collectors.toSet());
    if (!found.isEmpty() && (evenAll || out.size() + found.size() < columns.size())) {
      out.addAll(found);
      monitor.warn(
          columns.source
              + ": left out "
              + what
              + columns.list(found::contains)
              + ". If a column marks events, name it with "
              + TriggerSettings.EVENT_COLUMN
              + ".");
    }
  }

  private void refuseInterleaved(int stamps) {
    int shared = frames >= 0 ? frames : stamps;
    boolean repeated = shared >= 0 && roles.repeats(shared) > 0.4;
    int[] found =
        columns.where(
            c ->
                c != shared
                    && !has(markers, c)
                    && (roles.isIdentity(c)
                            && (roles.cycles(c) || repeated && roles.repeats(c) < 0.1)
                        || (RowSplit.namesLeds(columns, c) || repeated && roles.isText(c))
                            && roles.cycles(c)));
    if (found.length > 0
        || repeated && frames >= 0 && (stamps < 0 || roles.repeats(stamps) > 0.4)) {
      throw interleaved(found.length > 0 ? found[0] : frames);
    }
    IntStream.range(0, Math.min(columns.size(), 64))
        .filter(
            c ->
                !has(markers, c)
                    && !roles.isIndex(c)
                    && (roles.isText(c) || roles.isWhole(c))
                    && roles.takesFewTurns(c))
        .findFirst()
        .ifPresent(
            c ->
                monitor.warn(
                    columns.source
                        + ": the values in column "
                        + columns.quoted(c)
                        + " take turns. If the rows belong to several channels, give "
                        + TableSettings.SPLIT_ROWS.set(columns.names.get(c))
                        + "."));
  }

  InputException interleaved(int column) {
    return columns.error(
        "its rows belong to several channels, as column "
            + columns.quoted(column)
            + " shows, and are not one series of samples. Give "
            + TableSettings.SPLIT_ROWS.set(columns.names.get(column))
            + ".");
  }

  /** The main time column, after noting it and those of single channels; -1 if it is of no use. */
  private int findClocks(int stamps, IntPredicate known, ReadOptions options, boolean rated) {
    if (Double.isNaN(roles.perSecond(stamps))) {
      String cause =
          "the unit of column "
              + columns.quoted(stamps)
              + ", "
              + Columns.quoted(columns.meaning(stamps).unit)
              + ", is not a known unit of time";
      if (!rated) {
        throw columns.error(
            cause + ". Give the sampling rate in Hz with " + InputSettings.RATE + ".");
      }
      monitor.warn(columns.source + ": " + cause + ". Times count from the first row.");
      return -1;
    }
    if (!columns.named && !options.timeColumn().isPresent()) {
      monitor.warn(
          columns.source
              + ": the table has no header. Its first column rises evenly, and is taken as the time in seconds.");
    }
    if (!rated
        && Double.isNaN(columns.meaning(stamps).perSecond())
        && roles.first(stamps) < 5e8
        && roles.isPlainlyWhole(stamps)) {
      monitor.warn(
          columns.source
              + ": the times in column "
              + columns.quoted(stamps)
              + " are whole numbers with no unit, and are taken as seconds. If they are milliseconds or frames, give "
              + InputSettings.RATE
              + ".");
    }
    int[] all = columns.where(c -> c == stamps || roles.isClock(c) && isAlike(c, stamps));
    boolean sideBySide =
        split < 0
            && (all[0] == 0 && all[all.length - 1] < columns.size() - 1
                || all[0] > 0 && all[all.length - 1] == columns.size() - 1
                || all[0] == 1 && roles.isIndex(0))
            && IntStream.range(1, all.length)
                .allMatch(
                    i ->
                        IntStream.range(all[i - 1], all[i])
                            .anyMatch(c -> !known.test(c) || roles.isMarker(c)));
    for (int other : sideBySide ? new int[0] : all) {
      if (Math.abs(step(other) / step(stamps) - 1) > 0.05) {
        monitor.warn(
            columns.source
                + ": the times in column "
                + columns.quoted(other)
                + " are not used, and differ from those in "
                + columns.quoted(stamps)
                + ". If some channels follow them, put each time column before its channels.");
      }
    }
    IntStream.of(sideBySide ? all : new int[] {stamps})
        .forEach(c -> clocks.put(c, roles.perSecond(c)));
    return stamps;
  }

  private double step(int clock) {
    return roles.steps(clock).getAverage() / roles.perSecond(clock);
  }

  /** Whether a second column of times is on the same axis: by its name, or by where it starts. */
  private boolean isAlike(int column, int stamps) {
    double apart =
        Math.abs(
            roles.first(column) / roles.perSecond(column)
                - roles.first(stamps) / roles.perSecond(stamps));
    boolean namesake =
        columns
            .meaning(column)
            .key
            .replaceFirst("\\d+$", "")
            .equals(columns.meaning(stamps).key.replaceFirst("\\d+$", ""));
    boolean united =
        !Double.isNaN(columns.meaning(column).perSecond())
            || Double.isNaN(columns.meaning(stamps).perSecond());
    double ratio = roles.steps(column).getAverage() / roles.steps(stamps).getAverage();
    boolean inMilliseconds =
        Double.isNaN(columns.meaning(column).perSecond()) && Math.abs(ratio / 1000 - 1) < 0.01;
    return Double.isFinite(apart)
        && (namesake
            || united
                && !inMilliseconds
                && apart < roles.steps(stamps).getSum() / roles.perSecond(stamps));
  }

  /**
   * The time column of a channel or marker: the one before it, unless times follow their channels.
   */
  int clockOf(int column) {
    boolean following = clocks.containsKey(columns.size() - 1);
    IntStream all = clocks.keySet().stream().mapToInt(c -> c);
    return (following ? all.filter(c -> c > column).min() : all.filter(c -> c < column).max())
        .orElse(time);
  }
}
