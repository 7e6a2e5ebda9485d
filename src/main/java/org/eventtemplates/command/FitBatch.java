package org.eventtemplates.command;

import ij.measure.ResultsTable;
import java.io.File;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eventtemplates.imagej.Log;
import org.eventtemplates.imagej.ResultsTables;
import org.eventtemplates.imagej.actions.internal.ResultViews;
import org.eventtemplates.imagej.actions.internal.ViewKind;
import org.eventtemplates.imagej.dialog.internal.Field;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.viewer.internal.ShownResult;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.workflow.Batch;
import org.eventtemplates.workflow.Group;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Outcome;
import org.eventtemplates.workflow.Results;
import org.eventtemplates.workflow.Settings;
import org.eventtemplates.workflow.Study;
import org.eventtemplates.workflow.Summary;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/**
 * Fits a study, as {@code batch} and {@code group} on the command line. Recordings that fail do not
 * throw: they are in the outcomes, and stop a macro once the others are done.
 */
@Plugin(
    type = Command.class,
    label = "Batch...",
    description =
        "Fits every recording of a study into a folder of its own, and averages the results. A"
            + " second run fits only what is missing.",
    headless = true,
    visible = false)
public final class FitBatch extends GroupingCommand {
  @Parameter(
      label = "Study",
      description =
          "A folder of recordings, a BIDS data set, or a manifest: a table with the columns id,"
              + " recording and, optionally, events.",
      style = Field.FILE_OR_FOLDER,
      required = false)
  private File study;

  @Parameter(
      label = "BIDS task",
      description = "Take only this task of a BIDS data set. Default: all.",
      required = false)
  private String bidsTask;

  @Parameter(
      label = "Task number",
      description =
          "Fit only this id, counted from 0, as one element of a job array. Default: all.",
      required = false)
  private Integer task;

  @Parameter(
      label = "Group mean folder",
      description = "A folder to save the mean over the recordings in. Default: no mean.",
      style = FileWidget.DIRECTORY_STYLE,
      required = false)
  private File group;

  @Parameter(type = ItemIO.OUTPUT, label = "Outcomes", description = "What became of each id.")
  private List<Outcome> outcomes;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Group mean",
      description = "The mean with its standard errors between recordings; null if not asked for.")
  private Result mean;

  /** A command with every input at its default. */
  public FitBatch() {
    super(
        Stream.concat(
                Options.ALL.stream().filter(o -> o != Options.RECORDING), Group.OPTIONS.stream())
            .collect(Collectors.toList()));
  }

  @Override
  int pages() {
    return 1;
  }

  @Override
  Page page(int index) {
    Page page = new Page().show("study", "events", "types", "channels", "window", "band");
    ModelPage.method(page).show("out", "group", "overwrite").suggest("window", "-0.2,0.8");
    page.note(
        "Leave these empty to use each recording's own events and all its channels:", "events");
    page.note("The fit:", "window").note("The results:", "out");
    page.hide("Study", "bids-task", "task").hide(options(), option -> true);
    return page.identify("study").tie(Arrays.asList("events", "types", "channels"), "");
  }

  @Override
  void execute(Settings settings, Monitor monitor) {
    if (study == null) {
      throw new InputException(field("study") + " is required. " + field("study").description());
    }
    subject = study.getName();
    Settings fitting = settings;
    for (Option<?> option : Group.OPTIONS) {
      if (group == null && settings.has(option)) {
        throw new InputException(
            option + " is for the mean over recordings. Give " + field("group") + ".");
      }
      fitting = fitting.without(option);
    }
    Batch batch = Batch.of(Study.of(study.toPath(), bidsTask == null ? "" : bidsTask), fitting);
    outcomes =
        task == null ? batch.run(monitor) : Collections.singletonList(batch.runTask(task, monitor));
    ResultsTable table = ResultsTables.empty();
    for (Outcome outcome : outcomes) {
      String status = outcome.status().name().toLowerCase(Locale.ROOT);
      table.incrementCounter();
      table.addValue("id", ResultsTables.text(outcome.id()));
      table.addValue("status", status);
      table.addValue("events", outcome.events());
      table.addValue("warnings", outcome.report().map(done -> done.warnings().size()).orElse(0));
      table.addValue("message", ResultsTables.text(outcome.message()));
      Log.write("Batch: " + outcome.id() + " " + status + ". " + outcome.message());
    }
    displays.add(titled("Batch"), table);
    if (group != null && failed().size() < outcomes.size()) {
      average(settings, monitor);
    }
  }

  private void average(Settings settings, Monitor monitor) {
    mean = Group.of(settings.require(Options.OUT), settings, monitor);
    Results.save(mean, group.toPath(), settings.require(Options.OVERWRITE) || isEarlierMean());
    displays.log(Summary.of(mean));
    ShownResult shown = ShownResult.saved(subject, mean, group.toPath());
    if (asked) {
      ResultViews.of(ViewKind.WINDOW, ViewKind.MEASUREMENTS).add(displays, shown);
    } else {
      ResultViews.of(ViewKind.MEASUREMENTS).add(displays, shown);
      ResultViews.addTemplates(displays, titled("Group mean"), mean, false);
    }
  }

  /** A rerun may bring up to date a mean of some of the same recordings under the same settings. */
  private boolean isEarlierMean() {
    if (!ResultFolder.exists(group.toPath())) {
      return false;
    }
    Report earlier = ResultFolder.read(group.toPath()).report();
    return !earlier.recordings().isEmpty()
        && mean.report().recordings().containsAll(earlier.recordings())
        && mean.report().settings().equals(earlier.settings());
  }

  private List<String> failed() {
    return outcomes.stream()
        .filter(outcome -> !outcome.report().isPresent())
        .map(Outcome::id)
        .collect(Collectors.toList());
  }

  @Override
  Optional<String> shortfall() {
    return failed().isEmpty()
        ? Optional.empty()
        : Optional.of(
            "No result for "
                + String.join(", ", failed())
                + ". The Log says why; mend the cause and run the batch again.");
  }
}
