package org.eventtemplates.command;

import ij.measure.ResultsTable;
import org.eventtemplates.imagej.Plots;
import org.eventtemplates.imagej.ResultsTables;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.Settings;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The noise model that a fit with the same inputs would use. */
@Plugin(
    type = Command.class,
    label = "Estimate Noise...",
    description = "Estimates the noise's variance and its correlation in time.",
    headless = true,
    visible = false)
public final class EstimateNoise extends RecordingCommand {
  @Parameter(type = ItemIO.OUTPUT, label = "Noise model", description = "The estimated model.")
  private NoiseModel model;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Variance",
      description = "The variance, as a mean over channels, in the signal's unit squared.")
  private double variance;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Phi",
      description = "The correlation between neighbouring samples.")
  private double phi;

  /** A command with every input at its default. */
  public EstimateNoise() {
    super(upTo(Option.Section.MODEL, Options.NOISE, Options.BASELINE));
  }

  @Override
  Page finish(Page page) {
    return page.show("band", "noise", "baseline")
        .hide(options(), option -> option.section() != Option.Section.INPUT);
  }

  @Override
  void execute(Settings settings, Monitor monitor) {
    Pipeline pipeline = pipeline(settings, monitor);
    model = pipeline.noise();
    variance = model.variance();
    phi = model.phi();
    int lags = pipeline.design().terms().get(0).window().length();
    displays.add(
        Plots.noise(titled("Noise"), model, Math.max(2, lags), pipeline.prepared().rate()));
    ResultsTable table = ResultsTables.empty();
    table.incrementCounter();
    table.addValue("model", model.name());
    table.addValue("variance", variance);
    table.addValue("phi", phi);
    displays.add(titled("Noise model"), table);
    displays.log(titled("Noise") + ": " + model.name() + ", variance " + variance + ", phi " + phi);
  }
}
