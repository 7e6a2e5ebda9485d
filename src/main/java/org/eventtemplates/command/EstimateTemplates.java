package org.eventtemplates.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.imagej.Plots;
import org.eventtemplates.imagej.Stacks;
import org.eventtemplates.imagej.dialog.internal.Field;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.Settings;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The whole fit, as {@code estimate} on the command line. */
@Plugin(
    type = Command.class,
    label = "Estimate Templates...",
    description = "Estimates the response to each type of event from a continuous recording.",
    headless = true,
    visible = false)
public final class EstimateTemplates extends RecordingCommand {
  @Parameter(
      label = "Show",
      description =
          "The windows to open: templates, overview (a figure of all channels), table, errors,"
              + " kernel, methods (a paragraph in the log), design, fitted, residual; or none.",
      style = Field.LIST,
      required = false)
  private String show = ResultViews.USUAL;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Result",
      description = "The templates, their standard errors, the report and the methods paragraph.")
  private Result result;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Risk",
      description = "The fit's estimated squared error, up to a constant; null if it has none.")
  private Double risk;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Fitted signal",
      description = "The signal that the templates and the drift predict, computed as it is read.")
  private Recording fitted;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Residual",
      description = "The prepared signal less the fitted one, computed as it is read.")
  private Recording residual;

  /** A command with every input at its default. */
  public EstimateTemplates() {
    super(Options.ALL);
  }

  private static List<String> views() {
    List<String> views = new ArrayList<>(ResultViews.SAVED);
    views.addAll(Arrays.asList("design", "fitted", "residual"));
    return views;
  }

  @Override
  Page finish(Page model) {
    ModelPage.method(model.show("band")).show("out", "overwrite");
    model.hide(options(), option -> option.section() != Option.Section.INPUT);
    return ResultViews.offer(model, views());
  }

  @Override
  void execute(Settings settings, Monitor monitor) {
    ResultViews views = ResultViews.of(this, views());
    Pipeline pipeline = pipeline(settings, monitor);
    result = pipeline.run();
    risk = pipeline.fit().risk().isPresent() ? pipeline.fit().risk().getAsDouble() : null;
    fitted = pipeline.fitted();
    residual = pipeline.residual();
    views.add(result);
    settings.get(Options.OUT).ifPresent(out -> displays.log("Saved in " + out.toAbsolutePath()));
    if (views.wants("design")) {
      displays.add(Stacks.design(titled("Design matrix"), pipeline.design()));
    }
    if (views.wants("fitted")) {
      add("Fitted signal", fitted, pipeline.prepared(), fitted.signal());
    }
    if (views.wants("residual")) {
      add("Residual", residual, residual, null);
    }
  }

  private void add(String name, Recording movie, Recording traces, Signal over) {
    if (movie.grid().isPresent()) {
      displays.add(Stacks.movie(titled(name), movie));
    } else {
      displays.add(Plots.traces(titled(name), traces, over));
    }
  }
}
