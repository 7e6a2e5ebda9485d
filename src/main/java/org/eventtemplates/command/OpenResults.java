package org.eventtemplates.command;

import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.Function;
import org.eventtemplates.imagej.actions.internal.ResultViews;
import org.eventtemplates.imagej.actions.internal.ViewKind;
import org.eventtemplates.imagej.dialog.internal.Field;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.viewer.internal.ShownResult;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.workflow.Settings;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Reads a result folder back. */
@Plugin(
    type = Command.class,
    label = "Open Results...",
    description = "Shows a result folder again, from the menu, the command line or a batch.",
    headless = true,
    visible = false)
public final class OpenResults extends TemplateCommand {
  @Parameter(
      label = "Result folder",
      description = "A folder with report.json in it.",
      style = FileWidget.DIRECTORY_STYLE,
      required = false)
  private File folder;

  @Parameter(
      label = "Show",
      description = ResultViews.DESCRIPTION + "; or none.",
      style = Field.LIST,
      required = false)
  private String show = ResultViews.USUAL;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Result",
      description = "The templates, their standard errors, the report and the methods paragraph.")
  private Result result;

  /** A command with every input at its default. */
  public OpenResults() {
    super(Collections.emptyList());
  }

  @Override
  int pages() {
    return 1;
  }

  @Override
  Page page(int index) {
    return ResultViews.offer(
        new Page().show("folder").hide("Windows", "show"), ViewKind.SAVED, ViewKind.WINDOW);
  }

  @Override
  void execute(Settings settings, Monitor monitor) {
    if (folder == null) {
      throw new InputException(
          field("folder") + " is required. Give the folder that holds report.json.");
    }
    result = open(this, folder.toPath(), ResultViews.of(field("show"), ViewKind.SAVED), monitor);
  }

  /** Reads a folder, repeats its warnings, and adds its views to a command's displays. */
  static Result open(TemplateCommand command, Path folder, ResultViews views, Monitor monitor) {
    command.subject = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    Function<Monitor, ShownResult> reading =
        heard -> {
          Result saved = ResultFolder.read(folder);
          saved.report().warnings().forEach(heard::warn);
          return ShownResult.saved(command.subject, saved, folder);
        };
    return views.present(command.displays, monitor, reading).result();
  }
}
