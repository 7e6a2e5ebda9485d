package org.eventtemplates.command;

import java.util.stream.Collectors;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.imagej.ComparisonViews;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.workflow.CompareOptions;
import org.eventtemplates.workflow.Comparisons;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Settings;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Scores the estimators on a recording, as {@code compare} on the command line. */
@Plugin(
    type = Command.class,
    label = "Compare Estimators...",
    description =
        "Fits repeated draws of a few events with each estimator, and shows which errs least.",
    headless = true,
    visible = false)
public final class CompareEstimators extends ComparingCommand {
  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Comparison",
      description = "Each method's error at each number of events, with intervals and tests.")
  private Comparison comparison;

  /** A command with every input at its default. */
  public CompareEstimators() {
    super(CompareOptions.ALL);
  }

  @Override
  Page finish(Page page) {
    Options.METHOD.choices().forEach(method -> page.offer("methods", method, method));
    page.suggest(
        "methods",
        CompareOptions.methods(Settings.DEFAULTS).stream()
            .map(Method::key)
            .collect(Collectors.joining(",")));
    page.show("band", "methods", "counts", "draws", "measure", "out", "overwrite");
    return page.hide(options(), option -> option.section() != Option.Section.INPUT);
  }

  @Override
  void execute(Settings settings, Monitor monitor) {
    comparison =
        onInput(
            settings,
            monitor,
            files -> Comparisons.run(files, monitor),
            (recording, rest) -> Comparisons.run(recording, rest, monitor));
    displays.add(ComparisonViews.plot(titled("Comparison"), comparison));
    displays.add(titled("Comparison table"), ComparisonViews.table(comparison));
    for (int count : comparison.counts()) {
      comparison
          .best(count)
          .ifPresent(
              best -> displays.log("Least error with " + count + " events per type: " + best));
    }
    settings.get(Options.OUT).ifPresent(out -> displays.log("Saved in " + out.toAbsolutePath()));
  }
}
