package org.eventtemplates.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.eventtemplates.fitting.internal.MethodsText;
import org.eventtemplates.fitting.internal.Warnings;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.EventSummary;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Templates;
import org.eventtemplates.settings.internal.GroupSettings;
import org.eventtemplates.settings.internal.OutputSettings;
import org.eventtemplates.settings.internal.Values;
import org.eventtemplates.study.internal.BatchFiles;
import org.eventtemplates.study.internal.Fingerprint;
import org.eventtemplates.study.internal.Folders;
import org.eventtemplates.study.internal.GroupContrast;
import org.eventtemplates.study.internal.RunningMean;

/** The mean over the results in a folder, with standard errors between recordings. */
public final class Group {
  /** The options of the cluster test. {@link Settings} carries them like those of a fit. */
  public static final List<Option<?>> OPTIONS = Option.of(GroupSettings.TOPIC);

  private static final EventSummary NONE = new EventSummary(0, 0, 0, OptionalDouble.empty());

  private final Warnings warnings;
  private final RunningMean templates;
  private final RunningMean differences = new RunningMean(Monitor.SILENT);
  private final List<String> ids = new ArrayList<>();
  private final List<String> warned = new ArrayList<>();
  private final Map<String, EventSummary> events = new LinkedHashMap<>();
  private final Set<String> methods = new TreeSet<>();
  private final Set<String> differing = new TreeSet<>();
  private Map<String, String> shared;

  private final Values options;

  /** Null unless a test is asked for. */
  private final GroupContrast contrast;

  private Group(Values options, Monitor monitor) {
    this.options = options;
    warnings = new Warnings(monitor);
    templates = new RunningMean(warnings);
    contrast = options.has(GroupSettings.TEST) ? new GroupContrast(options, warnings) : null;
    for (Option<?> option : OPTIONS) {
      if (contrast == null && options.has(option.setting())) {
        warnings.warn(option + " has no effect without " + GroupSettings.TEST + ".");
      }
    }
  }

  /**
   * The mean of the result folders inside a folder, each recording with the same weight. Types and
   * channels are matched by name, and the recordings of a batch that have no result are named.
   *
   * @throws InputException if there is no result, or rates, windows or units differ
   */
  public static Result of(Path folder, Monitor monitor) {
    return of(folder, Settings.DEFAULTS, monitor);
  }

  /**
   * The same, with the cluster test that the settings ask for by the keys of {@link #OPTIONS}. The
   * clusters are a table of the result, and the difference of two tested types is its difference.
   */
  public static Result of(Path folder, Settings settings, Monitor monitor) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          folder + " is not a folder. Give the " + OutputSettings.OUT + " folder of a batch.");
    }
    try {
      return new Group(settings.values(), monitor).average(folder);
    } catch (IOException e) {
      throw new InputException(folder + " cannot be read (" + e + "). Check its access rights.", e);
    }
  }

  private Result average(Path folder) throws IOException {
    long start = System.nanoTime();
    List<Path> entries = Folders.visible(folder);
    for (int i = 0; i < entries.size(); i++) {
      warnings.progress("Averaging", (double) i / entries.size());
      if (ResultFolder.exists(entries.get(i))) {
        add(entries.get(i).getFileName().toString(), ResultFolder.read(entries.get(i)));
      }
    }
    if (ids.isEmpty()) {
      throw new InputException(
          folder
              + " has no result folders inside it. Give the "
              + OutputSettings.OUT
              + " folder of a batch.");
    }
    if (contrast != null) {
      contrast.check();
    }
    warnOfGaps(BatchFiles.readIds(folder));
    warnOfStale(entries);
    return result((System.nanoTime() - start) / 1e9);
  }

  private void add(String id, Result result) {
    Report report = result.report();
    if (!report.recordings().isEmpty()) {
      return;
    }
    ids.add(id);
    templates.add(id, result.templates());
    Optional<Templates> tested = contrast == null ? Optional.empty() : contrast.add(id, result);
    (isPaired() ? tested : result.difference()).ifPresent(values -> differences.add(id, values));
    report.events().forEach((type, counts) -> events.merge(type, sum(counts, NONE), Group::sum));
    methods.add(report.method());
    if (!report.warnings().isEmpty()) {
      warned.add(id);
    }
    Map<String, String> settings = Fingerprint.essential(report.settings());
    shared = shared == null ? settings : shared;
    differing.addAll(Fingerprint.differingKeys(shared, settings));
  }

  private static EventSummary sum(EventSummary a, EventSummary b) {
    return new EventSummary(
        a.used() + b.used(), a.clipped() + b.clipped(), a.dropped() + b.dropped(), NONE.pValue());
  }

  private void warnOfStale(List<Path> entries) {
    List<String> stale =
        entries.stream()
            .filter(BatchFiles::isStale)
            .map(entry -> entry.getFileName().toString())
            .filter(ids::contains)
            .collect(Collectors.toList());
    if (!stale.isEmpty()) {
      warnings.warn(
          "The latest batch refused or failed to fit "
              + Words.list(stale)
              + ", so the mean has their results from an earlier batch."
              + " Mend what it reported and run it again, with "
              + OutputSettings.OVERWRITE
              + " if the settings or files have changed.");
    }
  }

  private void warnOfGaps(List<String> planned) {
    Set<String> missing = new LinkedHashSet<>(planned);
    ids.forEach(missing::remove);
    if (!missing.isEmpty()) {
      warnings.warn(
          "Missing from the mean, with no result: "
              + String.join(", ", missing)
              + ". Run the batch again to fit them.");
    }
    Set<String> extra = new LinkedHashSet<>(ids);
    planned.forEach(extra::remove);
    if (!planned.isEmpty() && !extra.isEmpty()) {
      warnings.warn(
          "In the mean, but not in the latest batch: "
              + Words.list(extra)
              + ". Move their folders away to leave them out.");
    }
    if (!differing.isEmpty()) {
      warnings.warn("The results differ in their settings of " + Words.list(differing) + ".");
    }
    if (!warned.isEmpty()) {
      warnings.warn("There are warnings in the reports of " + Words.list(warned) + ".");
    }
    if (ids.size() == 1) {
      warnings.warn("There are no standard errors: they need two recordings or more.");
    }
  }

  private Result result(double seconds) {
    Templates mean = templates.mean();
    events.keySet().removeIf(type -> mean.terms().stream().noneMatch(t -> t.type().equals(type)));
    differing.forEach(shared::remove);
    boolean subtracted =
        isPaired()
            || differences.count() == ids.size() && shared.containsKey(Options.DIFFERENCE.key());
    ResultTable clusters = contrast == null ? null : test(mean);
    Report report =
        warnings.addTo(
            new Report(Version.current(), String.join(", ", methods), shared)
                .withEvents(events)
                .withRecordings(ids)
                .withSeconds(seconds, 0));
    boolean spread = ids.size() > 1;
    String text = MethodsText.ofGroup(report, mean, differing.isEmpty(), warnings.sentences());
    Result result =
        new Result(mean, report, text)
            .withStandardErrors(spread ? templates.standardErrors() : null);
    if (subtracted) {
      Templates errors = spread ? over(mean, differences.standardErrors()) : null;
      result = result.withDifference(over(mean, differences.mean()), errors);
    }
    return clusters == null ? result : result.withTable(clusters);
  }

  private boolean isPaired() {
    return contrast != null && contrast.isPaired();
  }

  /** Runs the test, and adds its settings to those of the report. */
  private ResultTable test(Templates mean) {
    for (Option<?> option : OPTIONS) {
      shared.put(option.key(), options.text(option.setting()));
      shared.remove(option.key(), "");
    }
    if (isPaired()) {
      shared.put(Options.DIFFERENCE.key(), options.text(GroupSettings.TEST));
    }
    return contrast.test(mean);
  }

  /** Values over the channels of the mean; NaN in a channel that they lack. */
  private static Templates over(Templates mean, Templates values) {
    Map<String, Integer> places = GroupContrast.places(values);
    int[] own = mean.channels().stream().mapToInt(c -> places.getOrDefault(c.name(), -1)).toArray();
    double[][] rows = values.toArray();
    for (int lag = 0; lag < rows.length; lag++) {
      double[] row = rows[lag];
      rows[lag] = Arrays.stream(own).mapToDouble(c -> c < 0 ? Double.NaN : row[c]).toArray();
    }
    return mean.withValues(values.terms(), rows);
  }
}
