package org.eventtemplates.command;

import org.eventtemplates.imagej.actions.internal.ResultViews;
import org.eventtemplates.imagej.actions.internal.ViewKind;
import org.eventtemplates.imagej.dialog.internal.Field;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.viewer.internal.ShownResult;
import org.eventtemplates.io.result.Result;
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
      description = ResultViews.DESCRIPTION + ", design, fitted, residual; or none.",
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

  @Override
  Page finish(Page model) {
    ModelPage.method(model.show("band")).show("out", "overwrite");
    model.hide(options(), option -> option.section() != Option.Section.INPUT);
    return ResultViews.offer(model.hide("Windows", "show"), ViewKind.FRESH, ViewKind.WINDOW);
  }

  @Override
  void execute(Settings settings, Monitor monitor) {
    ResultViews views = ResultViews.of(field("show"), ViewKind.FRESH).withMeasurements();
    views.present(displays, monitor, heard -> fit(settings, views.opensWindow(), heard));
    if (!views.opensWindow()) {
      settings.get(Options.OUT).ifPresent(out -> displays.log("Saved in " + out.toAbsolutePath()));
    }
  }

  private ShownResult fit(Settings settings, boolean pictured, Monitor monitor) {
    Pipeline pipeline = pipeline(settings, monitor);
    result = pipeline.run();
    risk = pipeline.fit().risk().isPresent() ? pipeline.fit().risk().getAsDouble() : null;
    fitted = pipeline.fitted();
    residual = pipeline.residual();
    return ShownResult.fitted(subject, pipeline, scene(pipeline.recording(), pictured));
  }
}
