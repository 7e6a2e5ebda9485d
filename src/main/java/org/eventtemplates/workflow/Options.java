package org.eventtemplates.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.io.table.OnsetUnit;
import org.eventtemplates.settings.internal.AnswerSettings;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.Catalog;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.MethodSettings;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.NoiseSettings;
import org.eventtemplates.settings.internal.OutputSettings;
import org.eventtemplates.settings.internal.PreparationSettings;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.settings.internal.TableSettings;
import org.eventtemplates.settings.internal.TriggerSettings;

/** The options of a fit. Help, dialogs, macros and reports are derived from {@link #ALL}. */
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

  private static final Map<String, Option<?>> BY_KEY = new HashMap<>();

  /** {@code --recording}. */
  public static final Option<List<Path>> RECORDING = of(InputSettings.RECORDING);

  /** {@code --rate}. */
  public static final Option<Double> RATE = of(InputSettings.RATE);

  /** {@code --channels}. */
  public static final Option<List<String>> CHANNELS = of(InputSettings.CHANNELS);

  /** {@code --events}. */
  public static final Option<List<Path>> EVENTS = of(EventSettings.EVENTS);

  /** {@code --annotator}. */
  public static final Option<String> ANNOTATOR = of(EventSettings.ANNOTATOR);

  /** {@code --type-column}. */
  public static final Option<String> TYPE_COLUMN = of(EventSettings.TYPE_COLUMN);

  /** {@code --onset-column}. */
  public static final Option<String> ONSET_COLUMN = of(EventSettings.ONSET_COLUMN);

  /** {@code --onset-unit}. */
  public static final Option<OnsetUnit> ONSET_UNIT =
      of(EventSettings.ONSET_UNIT.as(Syntax.choice(OnsetUnit.values())));

  /** {@code --event-column}. */
  public static final Option<String> EVENT_COLUMN = of(TriggerSettings.EVENT_COLUMN);

  /** {@code --time-column}. */
  public static final Option<String> TIME_COLUMN = of(TableSettings.TIME_COLUMN);

  /** {@code --encoding}. */
  public static final Option<String> ENCODING = of(TableSettings.ENCODING);

  /** {@code --decimal}. */
  public static final Option<DecimalMark> DECIMAL =
      of(TableSettings.DECIMAL.as(Syntax.choice(DecimalMark.values())));

  /** {@code --allow-truncated}. */
  public static final Option<Boolean> ALLOW_TRUNCATED = of(FormatSettings.ALLOW_TRUNCATED);

  /** {@code --band}. */
  public static final Option<Interval> BAND = interval(PreparationSettings.BAND);

  /** {@code --decimate}. */
  public static final Option<Integer> DECIMATE = of(PreparationSettings.DECIMATE);

  /** {@code --reject}. */
  public static final Option<Double> REJECT = of(PreparationSettings.REJECT);

  /** {@code --window}. */
  public static final Option<Interval> WINDOW = interval(ModelSettings.WINDOW);

  /** {@code --types}. */
  public static final Option<List<String>> TYPES = of(ModelSettings.TYPES);

  /** {@code --type-window}. */
  public static final Option<Map<String, Interval>> TYPE_WINDOW =
      of(
          ModelSettings.TYPE_WINDOW.as(
              Syntax.NAMED_WINDOWS.map(
                  w -> each(w, Interval::of), w -> each(w, Interval::bounds))));

  /** {@code --covariates}. */
  public static final Option<List<String>> COVARIATES = of(ModelSettings.COVARIATES);

  /** {@code --drift}. */
  public static final Option<String> DRIFT = of(ModelSettings.DRIFT);

  /** {@code --method}. */
  public static final Option<Method> METHOD =
      of(MethodSettings.METHOD.as(Syntax.choice(Method.values())));

  /** {@code --kernel-length}. */
  public static final Option<Integer> KERNEL_LENGTH = of(MethodSettings.KERNEL_LENGTH);

  /** {@code --asymmetric}. */
  public static final Option<Boolean> ASYMMETRIC = of(MethodSettings.ASYMMETRIC);

  /** {@code --kernel}. */
  public static final Option<double[]> KERNEL = of(MethodSettings.KERNEL);

  /** {@code --lambda}. */
  public static final Option<Double> LAMBDA = of(MethodSettings.LAMBDA);

  /** {@code --per-channel}. */
  public static final Option<Boolean> PER_CHANNEL = of(MethodSettings.PER_CHANNEL);

  /** {@code --noise}. */
  public static final Option<NoiseKind> NOISE =
      of(NoiseSettings.NOISE.as(Syntax.choice(NoiseKind.values())));

  /** {@code --baseline}. */
  public static final Option<Interval> BASELINE = interval(NoiseSettings.BASELINE);

  /** {@code --noise-variance}. */
  public static final Option<Double> NOISE_VARIANCE = of(NoiseSettings.NOISE_VARIANCE);

  /** {@code --noise-phi}. */
  public static final Option<Double> NOISE_PHI = of(NoiseSettings.NOISE_PHI);

  /** {@code --difference}. */
  public static final Option<List<String>> DIFFERENCE = of(AnswerSettings.DIFFERENCE);

  /** {@code --out}. */
  public static final Option<Path> OUT = of(OutputSettings.OUT);

  /** {@code --overwrite}. */
  public static final Option<Boolean> OVERWRITE = of(OutputSettings.OVERWRITE);

  /** {@code --threads}. */
  public static final Option<Integer> THREADS = of(OutputSettings.THREADS);

  /** All options of a fit, by section. Those with no constant here are set by their keys. */
  public static final List<Option<?>> ALL = all();

  private Options() {}

  private static <T> Option<T> of(Setting<T> setting) {
    Option<T> option = new Option<>(setting);
    BY_KEY.put(option.key(), option);
    return option;
  }

  private static Option<Interval> interval(Setting<Bounds> setting) {
    return of(setting.as(setting.syntax().map(Interval::of, Interval::bounds)));
  }

  private static <A, B> Map<String, B> each(Map<String, A> values, Function<A, B> change) {
    Map<String, B> changed = new LinkedHashMap<>();
    values.forEach((name, value) -> changed.put(name, change.apply(value)));
    return changed;
  }

  private static List<Option<?>> all() {
    List<Option<?>> options = new ArrayList<>();
    for (Setting<?> setting : Catalog.FIT) {
      options.add(BY_KEY.containsKey(setting.key()) ? BY_KEY.get(setting.key()) : of(setting));
    }
    return Collections.unmodifiableList(options);
  }
}
