package org.eventtemplates.workflow;

import static org.eventtemplates.workflow.Option.Section.INPUT;
import static org.eventtemplates.workflow.Option.Section.MODEL;
import static org.eventtemplates.workflow.Option.Section.OUTPUT;
import static org.eventtemplates.workflow.Option.Section.PREPARATION;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.io.table.OnsetUnit;
import org.eventtemplates.model.InputException;
import org.eventtemplates.workflow.Option.Section;

/** Every option of a fit, once. Help, dialogs, macros and reports are derived from this list. */
public final class Options {
  /** How the noise is estimated. */
  public enum NoiseKind {
    /** From the autocovariance of the least-squares residual. */
    RESIDUAL,
    /** As AR(1), from the baselines. */
    AR1,
    /** As white, from differences between epochs of one type. */
    PAIRWISE,
    /** As white, from the baselines. */
    WHITE
  }

  /** The decimal mark of a table. */
  public enum DecimalMark {
    /** As in 0.5. */
    POINT,
    /** As in 0,5. */
    COMMA
  }

  private static final String ORDER = "Give the earlier time first, as in -0.2,0.8.";
  private static final Syntax<Interval> SPAN = Syntax.PAIR.where(Options::ordered, ORDER);
  private static final Syntax<Double> POSITIVE =
      Syntax.NUMBER.where(value -> value > 0, "Give a value above 0.");
  private static final Syntax<Double> NOT_NEGATIVE =
      Syntax.NUMBER.where(value -> value >= 0, "Give 0 or more.");
  private static final Syntax<Integer> COUNT =
      Syntax.WHOLE.where(value -> value >= 1, "Give 1 or more.");

  /** {@code --recording}. */
  public static final Option<List<Path>> RECORDING =
      new Option<>(
              INPUT,
              "recording",
              Syntax.FILES,
              "Recording",
              "A recording file, or several runs to fit as one model.")
          .shownAs("RECORDING", "");

  /** {@code --events}. */
  public static final Option<List<Path>> EVENTS =
      new Option<>(
              INPUT,
              "events",
              Syntax.FILES,
              "Events table",
              "A table of event onsets and types, one for each recording. Default: the"
                  + " recording's own events, else its BIDS sidecar.")
          .shownAs("FILE", "");

  /** {@code --event-column}. */
  public static final Option<String> EVENT_COLUMN =
      new Option<>(
              INPUT,
              "event-column",
              Syntax.TEXT,
              "Marker column",
              "A column of the recording that marks the events.")
          .shownAs("NAME", "");

  /** {@code --rate}. */
  public static final Option<Double> RATE =
      new Option<>(
              INPUT,
              "rate",
              POSITIVE,
              "Sampling rate",
              "The sampling rate in Hz. Default: the file's own, or that of its time column.")
          .shownAs("HZ", "Hz");

  /** {@code --channels}. */
  public static final Option<List<String>> CHANNELS =
      new Option<>(
              INPUT,
              "channels",
              Syntax.NAMES,
              "Channels",
              "The channels to fit. Default: all but trigger, marker and time columns.")
          .shownAs("NAMES", "");

  /** {@code --annotator}. */
  public static final Option<String> ANNOTATOR =
      new Option<>(
              INPUT,
              "annotator",
              Syntax.TEXT,
              "WFDB annotator",
              "The extension of a WFDB record's annotation file. Default: atr.")
          .shownAs("NAME", "");

  /** {@code --type-column}. */
  public static final Option<String> TYPE_COLUMN =
      new Option<>(
              INPUT,
              "type-column",
              Syntax.TEXT,
              "Type column",
              "The events table's column of types. Default: trial_type, or the like.")
          .shownAs("NAME", "");

  /** {@code --onset-column}. */
  public static final Option<String> ONSET_COLUMN =
      new Option<>(
              INPUT,
              "onset-column",
              Syntax.TEXT,
              "Onset column",
              "The events table's column of onsets. Default: onset, or the like.")
          .shownAs("NAME", "");

  /** {@code --onset-unit}. */
  public static final Option<OnsetUnit> ONSET_UNIT =
      new Option<>(
              INPUT,
              "onset-unit",
              Syntax.choice(OnsetUnit.values()),
              "Onset unit",
              "The unit of the events table's onsets; samples count from 0 and frames from 1."
                  + " Default: what the column's name says, else seconds.")
          .shownAs("UNIT", "");

  /** {@code --time-column}. */
  public static final Option<String> TIME_COLUMN =
      new Option<>(
              INPUT,
              "time-column",
              Syntax.TEXT,
              "Time column",
              "A table recording's column of times. Default: found by its name.")
          .shownAs("NAME", "");

  /** {@code --encoding}. */
  public static final Option<String> ENCODING =
      new Option<>(
              INPUT,
              "encoding",
              Syntax.textOf(Options::encoding),
              "Text encoding",
              "The character encoding of tables, such as windows-1250. Default: detected.")
          .shownAs("NAME", "");

  /** {@code --decimal}. */
  public static final Option<DecimalMark> DECIMAL =
      new Option<>(
              INPUT,
              "decimal",
              Syntax.choice(DecimalMark.values()),
              "Decimal mark",
              "The decimal mark of tables. Default: detected.")
          .shownAs("MARK", "");

  /** {@code --allow-truncated}. */
  public static final Option<Boolean> ALLOW_TRUNCATED =
      new Option<>(
          INPUT,
          "allow-truncated",
          Syntax.FLAG,
          "Allow a truncated file",
          "Read what there is of a data file that was cut short, instead of stopping.");

  /** {@code --band}. */
  public static final Option<Interval> BAND =
      new Option<>(
              PREPARATION,
              "band",
              Syntax.PAIR.where(
                  band -> band.start() >= 0 && (band.end() == 0 || band.end() > band.start()),
                  "Give the lower frequency first, as in 0.5,40, or 0 to leave a side open."),
              "Band-pass",
              "A zero-phase band-pass in Hz; 0 leaves that side open. Default: no filter.")
          .shownAs("LOW,HIGH", "Hz");

  /** {@code --decimate}. */
  public static final Option<Integer> DECIMATE =
      new Option<>(
              PREPARATION,
              "decimate",
              COUNT,
              "Decimate by",
              "Keep every Nth sample, after an anti-alias filter.")
          .shownAs("N", "")
          .byDefault("1");

  /** {@code --reject}. */
  public static final Option<Double> REJECT =
      new Option<>(
              PREPARATION,
              "reject",
              POSITIVE,
              "Reject above",
              "Leave out stretches whose peak-to-peak amplitude, in the recording's unit, exceeds"
                  + " this. Default: off.")
          .shownAs("PEAK_TO_PEAK", "signal units");

  /** {@code --window}. */
  public static final Option<Interval> WINDOW =
      new Option<>(
              MODEL,
              "window",
              SPAN,
              "Window",
              "Start and end of the templates, in seconds from each event, as in -0.2,0.8.")
          .shownAs("A,B", "s");

  /** {@code --types}. */
  public static final Option<List<String>> TYPES =
      new Option<>(
              MODEL,
              "types",
              Syntax.NAMES,
              "Event types",
              "The event types to fit. Default: all (for WFDB, all beat types).")
          .shownAs("NAMES", "");

  /** {@code --type-window}. */
  public static final Option<Map<String, Interval>> TYPE_WINDOW =
      new Option<>(
              MODEL,
              "type-window",
              Syntax.NAMED_WINDOWS.where(
                  windows -> windows.values().stream().allMatch(Options::ordered), ORDER),
              "Window by type",
              "Types with a window of their own, in seconds, as in V,-0.2,0.6.")
          .shownAs("TYPE,A,B", "s");

  /** {@code --covariates}. */
  public static final Option<List<String>> COVARIATES =
      new Option<>(
              MODEL,
              "covariates",
              Syntax.NAMES,
              "Covariates",
              "Numeric columns of the events table; each adds a template of slopes, named"
                  + " type:covariate, to every type that has values in it.")
          .shownAs("NAMES", "");

  /** {@code --drift}. */
  public static final Option<String> DRIFT =
      new Option<>(
              MODEL,
              "drift",
              Syntax.textOf(Options::drift),
              "Drift",
              "Slow terms fitted in each run: none, constant, linear, or the cut-off period in"
                  + " seconds of a cosine basis. Default: constant; none after a high-pass.")
          .shownAs("DRIFT", "");

  /** {@code --method}. */
  public static final Option<Method> METHOD =
      new Option<>(
              Section.METHOD, "method", Syntax.choice(Method.values()), "Method", "The estimator.")
          .shownAs("METHOD", "")
          .byDefault("sure-kernel");

  /** {@code --kernel-length}. */
  public static final Option<Integer> KERNEL_LENGTH =
      new Option<>(
              Section.METHOD,
              "kernel-length",
              Syntax.WHOLE.where(taps -> taps >= 1 && taps <= 9, "Give a length from 1 to 9."),
              "Kernel length",
              "For sure-kernel: the number of taps to learn, 1 (ridge) to 9.")
          .shownAs("Q", "taps")
          .byDefault("3");

  /** {@code --asymmetric}. */
  public static final Option<Boolean> ASYMMETRIC =
      new Option<>(
          Section.METHOD,
          "asymmetric",
          Syntax.FLAG,
          "Asymmetric kernel",
          "For sure-kernel: do not force the kernel to be symmetric.");

  /** {@code --kernel}. */
  public static final Option<double[]> KERNEL =
      new Option<>(
              Section.METHOD,
              "kernel",
              Syntax.NUMBERS,
              "Kernel",
              "For tikhonov: the taps of the kernel, as in 10,-20,10.")
          .shownAs("TAPS", "");

  /** {@code --lambda}. */
  public static final Option<Double> LAMBDA =
      new Option<>(
              Section.METHOD,
              "lambda",
              NOT_NEGATIVE,
              "Lambda",
              "For tikhonov: the weight of the second-difference penalty.")
          .shownAs("LAMBDA", "");

  /** {@code --per-channel}. */
  public static final Option<Boolean> PER_CHANNEL =
      new Option<>(
          Section.METHOD,
          "per-channel",
          Syntax.FLAG,
          "Regularizer per channel",
          "Learn a regularizer for each channel instead of one for all.");

  /** {@code --noise}. */
  public static final Option<NoiseKind> NOISE =
      new Option<>(
              Section.NOISE,
              "noise",
              Syntax.choice(NoiseKind.values()),
              "Noise model",
              "How the noise is estimated.")
          .shownAs("MODEL", "")
          .byDefault("residual");

  /** {@code --baseline}. */
  public static final Option<Interval> BASELINE =
      new Option<>(
              Section.NOISE,
              "baseline",
              SPAN,
              "Baseline",
              "Seconds from each event that hold only noise. Default: the window's part before 0,"
                  + " else a quarter window before each event.")
          .shownAs("A,B", "s");

  /** {@code --noise-variance}. */
  public static final Option<Double> NOISE_VARIANCE =
      new Option<>(
              Section.NOISE,
              "noise-variance",
              NOT_NEGATIVE,
              "Noise variance",
              "A known noise variance, in place of the estimated one.")
          .shownAs("V", "signal units squared");

  /** {@code --noise-phi}. */
  public static final Option<Double> NOISE_PHI =
      new Option<>(
              Section.NOISE,
              "noise-phi",
              Syntax.NUMBER.where(phi -> Math.abs(phi) < 1, "Give a value between -1 and 1."),
              "Noise phi",
              "A known lag-1 correlation of AR(1) noise, in place of the estimated one.")
          .shownAs("F", "");

  /** {@code --difference}. */
  public static final Option<List<String>> DIFFERENCE =
      new Option<>(
              OUTPUT,
              "difference",
              Syntax.NAMES.where(
                  names -> names.size() == 2, "Give two types, as in target,standard."),
              "Difference",
              "Also report the first type minus the second, with its standard error.")
          .shownAs("TYPE1,TYPE2", "");

  /** {@code --out}. */
  public static final Option<Path> OUT =
      new Option<>(
              OUTPUT, "out", Syntax.FOLDER, "Result folder", "The folder to write the results to.")
          .shownAs("DIR", "");

  /** {@code --overwrite}. */
  public static final Option<Boolean> OVERWRITE =
      new Option<>(
          OUTPUT, "overwrite", Syntax.FLAG, "Overwrite", "Replace earlier results in that folder.");

  /** {@code --threads}. */
  public static final Option<Integer> THREADS =
      new Option<>(
              OUTPUT,
              "threads",
              COUNT.where(count -> count <= 4096, "Give at most 4096."),
              "Threads",
              "The number of threads; the results do not depend on it. Default: all cores.")
          .shownAs("N", "");

  /** All options, by section. */
  public static final List<Option<?>> ALL =
      Collections.unmodifiableList(
          Arrays.asList(
              RECORDING,
              EVENTS,
              EVENT_COLUMN,
              RATE,
              CHANNELS,
              ANNOTATOR,
              TYPE_COLUMN,
              ONSET_COLUMN,
              ONSET_UNIT,
              TIME_COLUMN,
              ENCODING,
              DECIMAL,
              ALLOW_TRUNCATED,
              BAND,
              DECIMATE,
              REJECT,
              WINDOW,
              TYPES,
              TYPE_WINDOW,
              COVARIATES,
              DRIFT,
              METHOD,
              KERNEL_LENGTH,
              ASYMMETRIC,
              KERNEL,
              LAMBDA,
              PER_CHANNEL,
              NOISE,
              BASELINE,
              NOISE_VARIANCE,
              NOISE_PHI,
              DIFFERENCE,
              OUT,
              OVERWRITE,
              THREADS));

  private Options() {}

  /** The option with this key. */
  static Option<?> withKey(String key) {
    List<String> keys = new ArrayList<>();
    for (Option<?> option : ALL) {
      if (option.key().equals(key)) {
        return option;
      }
      keys.add(option.key());
    }
    throw new InputException(
        "There is no option \"" + key + "\". Choose from " + String.join(", ", keys) + ".");
  }

  private static boolean ordered(Interval span) {
    return span.start() < span.end();
  }

  private static String drift(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    if (Arrays.asList("none", "constant", "linear").contains(word)) {
      return word;
    }
    if (Syntax.isNumber(word) && Syntax.number(word) > 0) {
      return Syntax.text(Syntax.number(word));
    }
    throw new InputException("Give none, constant, linear, or a period in seconds such as 128.");
  }

  private static String encoding(String text) {
    try {
      return Charset.forName(text.trim()).name();
    } catch (IllegalArgumentException e) {
      throw new InputException("Name an encoding such as UTF-8, UTF-16 or windows-1252.", e);
    }
  }
}
