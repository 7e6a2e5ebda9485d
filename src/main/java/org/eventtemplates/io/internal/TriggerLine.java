package org.eventtemplates.io.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Limits;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.TriggerSettings;
import org.eventtemplates.settings.internal.TriggerSettings.Edge;
import org.eventtemplates.settings.internal.Values;

/**
 * Finds the events on a trigger line: each departure from its resting level, named by its code in
 * decimal, or after the line if it has no codes. Whatever goes beyond that is told in a warning.
 */
public final class TriggerLine {
  /** Codes are held, or return to 0; a signal goes from value to value at most samples. */
  private static final double MOST_STEPS_PER_SAMPLE = 0.25;

  private static final int FEW_STEPS = 100;
  private static final int MOST_FRACTIONAL_CODES = 10;

  /** Below this rate in Hz, a code of one sample is no glitch. */
  private static final double GLITCH_RATE = 50;

  private static final double SETTLING_SECONDS = 0.001;
  private static final double BOUNCE_SECONDS = 0.005;

  /** A line that spends this share of its time at one level rests there. */
  private static final double MOSTLY = 2 / 3.0;

  private final Path file;
  private final String name;
  private final double rate;
  private final Values settings;
  private final Monitor monitor;
  private Levels line;
  private boolean analog;
  private double rest;
  private final Optional<Edge> edge;

  /** A line of so many samples at a rate in Hz. */
  public TriggerLine(
      Path file,
      String name,
      Trace trace,
      int samples,
      double rate,
      Values settings,
      Monitor monitor) {
    this.file = file;
    this.name = name;
    this.rate = rate;
    this.settings = settings;
    this.monitor = monitor;
    this.edge = settings.get(TriggerSettings.TRIGGER_EDGE);
    this.line = Levels.of(file, trace, samples);
    settings
        .get(TriggerSettings.TRIGGER_MASK)
        .ifPresent(mask -> line = line.map(value -> Math.round(value) & mask));
    cut()
        .ifPresent(
            cut -> {
              line = cut.binary();
              analog = true;
            });
  }

  private Optional<AnalogLine> cut() {
    Optional<AnalogLine> given =
        settings.get(TriggerSettings.TRIGGER_THRESHOLD).map(level -> new AnalogLine(line, level));
    if (given.isPresent() && !given.get().isCrossed()) {
      throw new InputException(
          place()
              + " never crosses "
              + code(given.get().threshold)
              + range()
              + ". Give another "
              + TriggerSettings.TRIGGER_THRESHOLD
              + ".");
    }
    if (given.isPresent() || line.distinct(3) < 3) {
      return given;
    }
    Optional<AnalogLine> found =
        AnalogLine.twoLevel(line).filter(cut -> !line.isWhole() || !holdsCodes() || cut.flickers());
    found.ifPresent(
        cut ->
            warn(
                "is analog, with two levels, and is cut at "
                    + Words.number(cut.threshold, 3)
                    + ". To cut it elsewhere, give "
                    + TriggerSettings.TRIGGER_THRESHOLD
                    + "."));
    return found;
  }

  /** Whether a trace behaves like event codes as it stands, and not like a measurement. */
  public static boolean holdsCodes(Path file, Trace trace, int samples) {
    return holdsCodes(Levels.of(file, trace, samples));
  }

  private static boolean holdsCodes(Levels line) {
    double usual = line.median(value -> true);
    long steps = line.count() - 1 - Math.max(line.visits(0), line.visits(usual) * 2 - 1);
    long fractions =
        line.values()
            .filter(value -> value != Math.rint(value))
            .distinct()
            .limit(MOST_FRACTIONAL_CODES + 1)
            .count();
    return steps <= Math.max(FEW_STEPS, MOST_STEPS_PER_SAMPLE * line.samples)
        && fractions <= MOST_FRACTIONAL_CODES;
  }

  /** Whether events can be read from this line. */
  public boolean holdsCodes() {
    return analog || holdsCodes(line);
  }

  /** Whether it has only a few whole values, however often it changes. */
  public boolean hasFewCodes() {
    return line.isWhole() && line.distinct(FEW_STEPS) < FEW_STEPS;
  }

  /** Stops if the user named this line, which holds no codes; warns otherwise. */
  public void refuse(boolean named) {
    String cause = place() + " holds a signal" + range() + ", not event codes or two clear levels";
    String cure =
        ". To take its pulses, give "
            + TriggerSettings.TRIGGER_THRESHOLD
            + "; else name a marker channel with "
            + TriggerSettings.EVENT_COLUMN
            + ", or give an events table with "
            + EventSettings.EVENTS
            + ".";
    if (named) {
      throw new InputException(cause + cure);
    }
    monitor.warn(cause + ", so it gives no events" + cure);
  }

  /** Whether the line is known to hold its pulses, so that two samples in a row are one event. */
  public boolean holdsPulses() {
    return analog
        || rest != 0
        || edge.isPresent()
        || settings.get(TriggerSettings.DEBOUNCE).orElse(0.0) > 0;
  }

  /**
   * The events.
   *
   * @param several whether it is one of several lines that the user named, so that its types carry
   *     its name
   * @param fromRest whether a code at the first sample is an event
   */
  public List<Pulse> pulses(boolean several, boolean fromRest) {
    List<Pulse> pulses = new ArrayList<>();
    if (line.count() < 2) {
      return pulses;
    }
    boolean tidy = rate >= GLITCH_RATE && settings.get(TriggerSettings.DEBOUNCE).orElse(1.0) > 0;
    if (tidy && line.distinct(3) > 2) {
      Levels settled = Glitches.settled(line, samples(SETTLING_SECONDS));
      tell(line.count() - settled.count(), "brief step", "on the way to the next code");
      line = settled;
    }
    boolean twoLevel = line.distinct(3) == 2;
    rest = findRest(twoLevel);
    for (Levels whole : parts()) {
      Levels part = debounced(whole, tidy);
      Limits.check(file, "events", part.count() / 2, Limits.EVENTS);
      Limits.requireHeap(file, 100L * part.count());
      Map<Double, String> types = new HashMap<>();
      // If the chosen edge ends the pulses, what follows it is a rest, and no duration.
      boolean timed = !edge.isPresent() || part.share(rest) >= 0.5;
      boolean zeroIsCode = twoLevel || part.visits(0) > 2;
      for (int i = fromRest && !holdsPulses() ? 0 : 1; i < part.count(); i++) {
        double code = part.value(i);
        if (code != rest && (code != 0 || zeroIsCode)) {
          boolean byLine = analog || twoLevel && (several || code == 0);
          String type =
              types.computeIfAbsent(
                  code, c -> byLine ? name : several ? name + "/" + code(c) : code(c));
          pulse(part, i, type, timed).ifPresent(pulses::add);
        }
      }
    }
    return pulses;
  }

  /** The event of a level: at its start, or at its end if that is the edge that the user chose. */
  private Optional<Pulse> pulse(Levels part, int level, String type, boolean timed) {
    boolean last = level + 1 == part.count();
    boolean up = part.value(level) > rest;
    if (edge.map(chosen -> chosen == Edge.RISING == up).orElse(true)) {
      boolean ends = timed && !last && part.value(level + 1) == rest;
      return Optional.of(new Pulse(part.start(level), part.length(level), ends, type));
    }
    return last ? Optional.empty() : Optional.of(new Pulse(part.end(level), 1, false, type));
  }

  private double findRest(boolean twoLevel) {
    DoubleSummaryStatistics range = line.values().summaryStatistics();
    if (twoLevel && edge.isPresent()) {
      return edge.get() == Edge.RISING ? range.getMin() : range.getMax();
    }
    double found = restingCode();
    if (settings
        .get(ModelSettings.TYPES)
        .filter(types -> types.contains(code(found)))
        .isPresent()) {
      return 0;
    }
    String otherEdge = " For the other edge, give " + TriggerSettings.TRIGGER_EDGE;
    double high = line.share(range.getMax());
    if (twoLevel && found == range.getMax() && found != 0) {
      warn(
          "is high "
              + Words.percent(high, 1)
              + " of the time, so its dips are the events."
              + otherEdge
              + " rising.");
    } else if (found != 0) {
      warn(
          "rests at "
              + code(found)
              + ", so a return to that is no event. To leave out bits that are always set, give "
              + TriggerSettings.TRIGGER_MASK
              + ".");
    } else if (twoLevel
        && range.getMin() == 0
        && high > (line.value(0) == 0 ? MOSTLY : 0.5)
        && line.count() > 6) {
      warn(
          "is high "
              + Words.percent(high, 1)
              + " of the time, and its rises are taken as the events."
              + otherEdge
              + " falling.");
    }
    return found;
  }

  /** The code to which the line keeps returning, if that is clearly not 0. */
  private double restingCode() {
    boolean zeroRecurs = line.visits(0) > 2;
    long stuck =
        line.values()
            .filter(value -> value != 0)
            .mapToLong(value -> (long) value)
            .reduce(-1, (a, b) -> a & b);
    if (!zeroRecurs && stuck > 0xff && line.visits(stuck) > 2) {
      return stuck;
    }
    double usual = line.median(value -> true);
    double first = line.value(0);
    double last = line.value(line.count() - 1);
    boolean framed = first == usual && last == usual;
    boolean returns =
        line.visits(usual) >= (usual == stuck && !zeroRecurs ? 0.125 : 0.4) * line.count();
    if (!returns || line.visits(usual) < (framed ? 2 : 3)) {
      return 0;
    }
    double share = line.share(usual);
    if (zeroRecurs) {
      return share >= MOSTLY && (first != 0 || last != 0) ? usual : 0;
    }
    return share >= MOSTLY || share > 0.5 && framed ? usual : 0;
  }

  /** The line, or its upper and its lower bits if they go their own ways. */
  private List<Levels> parts() {
    long upper = line.isWhole() ? Glitches.separateBits(line, rest) : 0;
    if (upper == 0) {
      return Collections.singletonList(line);
    }
    warn(
        "has bits from "
            + -upper
            + " up that come and go while lower ones are held. The two are read as separate lines. To read only some bits, give "
            + TriggerSettings.TRIGGER_MASK
            + ".");
    long idle = (long) rest;
    return Stream.of(upper, ~upper)
        .map(mask -> line.map(value -> (long) value & mask | idle & ~mask))
        .collect(Collectors.toList());
  }

  private Levels debounced(Levels part, boolean tidy) {
    Optional<Double> seconds = settings.get(TriggerSettings.DEBOUNCE);
    if (seconds.isPresent()) {
      return Glitches.debounced(part, rest, seconds.get() * rate - 1e-9);
    }
    int brief = samples(BOUNCE_SECONDS);
    Levels clean = tidy ? Glitches.withoutBounces(part, rest, brief) : part;
    tell((part.count() - clean.count()) / 2, "bounce", "at the ends of longer pulses");
    long close = clean.all().filter(i -> Glitches.resumes(clean, i, rest, 4 * brief)).count();
    long apart = clean.visits(rest) - close;
    long far =
        clean.all().filter(i -> clean.value(i) == rest && clean.length(i) > 40L * brief).count();
    if (tidy && close > 0.05 * apart && far > 0.8 * apart && apart > 2) {
      warn(
          "repeats a code within "
              + Words.number(4000 * brief / rate, 2)
              + " ms "
              + Words.count(close, "time")
              + ", and each is an event. If the line bounces, give "
              + TriggerSettings.DEBOUNCE
              + ".");
    }
    return clean;
  }

  private int samples(double seconds) {
    return (int) Math.max(1, Math.min(1e6, seconds * rate));
  }

  private void tell(int count, String glitch, String where) {
    if (count > 0) {
      warn(
          "has "
              + Words.count(count, glitch)
              + " "
              + where
              + ", taken as no events. To keep them, give "
              + TriggerSettings.DEBOUNCE.set(0.0)
              + ".");
    }
  }

  private void warn(String clause) {
    monitor.warn(place() + " " + clause);
  }

  private String place() {
    return file + ": \"" + name + "\"";
  }

  private String range() {
    DoubleSummaryStatistics range = line.values().summaryStatistics();
    return " (from "
        + Words.number(range.getMin(), 4)
        + " to "
        + Words.number(range.getMax(), 4)
        + ")";
  }

  /** The type of a code. */
  public static String code(double value) {
    return value == Math.rint(value) ? Words.exact(value) : Words.number(value, 12);
  }
}
