package org.eventtemplates.command;

import ij.ImagePlus;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.evaluate.MovieSimulation;
import org.eventtemplates.evaluate.Simulated;
import org.eventtemplates.evaluate.Simulation;
import org.eventtemplates.imagej.Plots;
import org.eventtemplates.imagej.Stacks;
import org.eventtemplates.imagej.dialog.internal.Field;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.internal.Origin;
import org.eventtemplates.io.result.SimulationFolder;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Templates;
import org.eventtemplates.workflow.Interval;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Settings;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Makes a recording whose templates are known. The other commands can start from its window. */
@Plugin(
    type = Command.class,
    label = "Simulate Recording...",
    description = "Makes a recording with known templates, to try the other commands on.",
    headless = true,
    visible = false)
public final class SimulateRecording extends TemplateCommand {
  private static final String TRACES = "traces";
  private static final String MOVIE = "movie";

  @Parameter(
      label = "Kind",
      description =
          "The paper's 8 traces with overlapping wavelets, or a movie of calcium responses.",
      choices = {TRACES, MOVIE},
      required = false)
  private String kind = TRACES;

  @Parameter(
      label = "Events",
      description = "The number of events of each type. Default: 20; for a movie, 15.",
      attrs = @Attr(name = Field.UNIT, value = "of each type"),
      required = false)
  private Integer count;

  @Parameter(
      label = "Noise SD",
      description = "The noise's standard deviation. Default: 0.1; for a movie, 10.",
      attrs = @Attr(name = Field.UNIT, value = "signal units"),
      required = false)
  private Double sigma;

  @Parameter(
      label = "Noise phi",
      description = "For traces: the noise's lag-1 correlation, between -1 and 1. Default: 0.",
      required = false)
  private Double phi;

  @Parameter(
      label = "Least gap",
      description =
          "For traces: the least gap between events; the mean is twice that. Default: 50.",
      attrs = @Attr(name = Field.UNIT, value = "samples"),
      required = false)
  private Double gap;

  @Parameter(
      label = "Size",
      description = "For a movie: its width and height. Default: 48.",
      attrs = @Attr(name = Field.UNIT, value = "pixels"),
      required = false)
  private Integer size;

  @Parameter(
      label = "Seed",
      description = "The same seed gives the same recording.",
      required = false)
  private Integer seed = 0;

  @Parameter(
      label = "Result folder",
      description = "The folder to write the results to.",
      style = FileWidget.DIRECTORY_STYLE,
      required = false)
  private File out;

  @Parameter(
      label = "Overwrite",
      description = "Replace earlier results in that folder.",
      required = false)
  private boolean overwrite;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Recording",
      description = "The signal and its events, for the input data of the other commands.")
  private Recording data;

  @Parameter(type = ItemIO.OUTPUT, label = "Truth", description = "The true templates.")
  private Templates truth;

  /** A command with every input at its default. */
  public SimulateRecording() {
    super(Arrays.asList(Options.OUT, Options.OVERWRITE));
  }

  @Override
  int pages() {
    return 1;
  }

  @Override
  Page page(int index) {
    Page page = new Page().show("kind", "count", "sigma", "phi", "gap", "size", "seed");
    page.show("out", "overwrite").note("Empty fields keep their defaults.", "count");
    page.offer("kind", TRACES, "Traces: 8 channels at 100 Hz");
    page.offer("kind", MOVIE, "A calcium movie at 10 Hz").onlyIf("size", "kind", MOVIE);
    Arrays.asList("phi", "gap", "out", "overwrite")
        .forEach(key -> page.onlyIf(key, "kind", TRACES));
    return page;
  }

  @Override
  void execute(Settings settings, Monitor monitor) {
    Simulated simulated = field("kind").chosen(kind).equals(MOVIE) ? movie(settings) : traces();
    data = simulated.recording();
    truth = simulated.truth();
    boolean overwrite = settings.require(Options.OVERWRITE);
    settings.get(Options.OUT).ifPresent(out -> SimulationFolder.write(data, truth, out, overwrite));
    subject = "Simulated " + kind;
    OpenRecording.add(this, data);
    if (truth.grid().isPresent()) {
      displays.add(Stacks.templates(titled("True templates"), truth));
    } else {
      displays.add(Plots.templates(titled("True templates"), truth, null));
    }
  }

  private Simulated traces() {
    if (size != null) {
      throw new InputException(
          field("size") + " is for a movie. Leave it out, or give kind=movie.");
    }
    Simulation simulation = Simulation.standard();
    simulation = count == null ? simulation : simulation.withEventsPerType(count);
    simulation = sigma == null ? simulation : simulation.withNoise(sigma);
    simulation = phi == null ? simulation : simulation.withPhi(phi);
    return (gap == null ? simulation : simulation.withGap(gap)).draw(seed);
  }

  private Simulated movie(Settings settings) {
    if (phi != null || gap != null || settings.has(Options.OUT)) {
      throw new InputException(
          field("phi")
              + ", "
              + field("gap")
              + " and "
              + Options.OUT
              + " are for traces. Leave them out; save a movie with File > Save As.");
    }
    MovieSimulation simulation = MovieSimulation.standard();
    simulation = count == null ? simulation : simulation.withEventsPerType(count);
    simulation = sigma == null ? simulation : simulation.withNoise(sigma);
    return (size == null ? simulation : simulation.withSize(size)).draw(seed);
  }

  @Override
  void shown(List<ImagePlus> windows) {
    double[] times = truth.times(0);
    Interval window = new Interval(times[0], times[times.length - 1]);
    new Origin(data, Settings.DEFAULTS.with(Options.WINDOW, window)).attach(windows);
  }
}
