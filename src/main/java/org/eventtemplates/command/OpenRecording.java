package org.eventtemplates.command;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.eventtemplates.imagej.Plots;
import org.eventtemplates.imagej.ResultsTables;
import org.eventtemplates.imagej.Stacks;
import org.eventtemplates.imagej.actions.internal.ResultViews;
import org.eventtemplates.imagej.actions.internal.ViewKind;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.internal.Origin;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.Settings;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * Reads a recording and shows it; the other commands can start from its window. Given a result
 * folder, it does as {@link OpenResults}.
 */
@Plugin(
    type = Command.class,
    label = "Open Recording...",
    description =
        "Shows a recording file with its events; the other commands can then use its window.",
    headless = true,
    visible = false)
public final class OpenRecording extends ReadingCommand {
  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Recording",
      description = "The signal and its events, for the input data of the other commands.")
  private Recording data;

  /** A command with every input at its default. */
  public OpenRecording() {
    super(upTo(Option.Section.INPUT));
  }

  @Override
  int pages() {
    return 1;
  }

  @Override
  Page page(int index) {
    Page page = new Page().show("recording", "rate", "events").hide(options(), option -> true);
    page.note("A file ending in " + String.join(" ", Recordings.extensions()), "recording");
    page.note("Leave these empty if the recording has its own:", "rate");
    return page.identify("recording").tie(page.keys().subList(1, page.keys().size()), "");
  }

  @Override
  void execute(Settings settings, Monitor monitor) {
    Path file = settings.require(Options.RECORDING).get(0).toAbsolutePath();
    Path folder = file.endsWith("report.json") ? file.getParent() : file;
    if (ResultFolder.exists(folder)) {
      data = null;
      ResultViews views =
          asked
              ? ResultViews.of(ViewKind.WINDOW)
              : ResultViews.of(ViewKind.TEMPLATES, ViewKind.TABLE, ViewKind.KERNEL);
      OpenResults.open(this, folder, views, monitor);
      return;
    }
    subject = String.valueOf(file.getFileName());
    data = Pipeline.of(settings, monitor).recording();
    add(this, data);
  }

  /** Adds a recording under the command's subject, with a table of its events. */
  static void add(TemplateCommand command, Recording recording) {
    if (recording.grid().isPresent()) {
      command.displays.add(Stacks.movie(command.subject, recording));
    } else {
      command.displays.add(Plots.traces(command.subject, recording, null));
    }
    if (recording.events().size() > 0) {
      command.displays.add(command.titled("Events"), ResultsTables.events(recording));
    }
    StringJoiner counts = new StringJoiner(", ");
    recording.events().counts().forEach((type, n) -> counts.add(type + " (" + n + ")"));
    command.displays.log(
        ModelPage.describe(command.subject, recording, recording.channels())
            + "; events: "
            + (counts.length() == 0 ? "none" : counts));
  }

  @Override
  void shown(List<ImagePlus> windows) {
    if (data == null) {
      super.shown(windows);
    } else {
      new Origin(data, settings()).attach(windows);
    }
  }
}
