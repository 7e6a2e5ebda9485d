package org.eventtemplates.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.evaluate.Simulated;
import org.eventtemplates.evaluate.Simulation;
import org.eventtemplates.io.result.SimulationFolder;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code simulate}: writes a recording whose templates are known. */
final class SimulateCommand implements Subcommand {
  private static List<Option<?>> options() {
    return Arrays.asList(Options.OUT, Options.OVERWRITE);
  }

  @Override
  public String name() {
    return "simulate";
  }

  @Override
  public boolean draws() {
    return false;
  }

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Arguments.command(
            name(),
            "--out DIR [OPTIONS]",
            "Write a simulated recording, its events and its true templates.",
            "Types A and B evoke overlapping wavelets in 8 channels at 100 Hz, from -0.5 to 0.49 s."
                + " The files are recording.csv, events.tsv and truth.csv.");
    Arguments.option(spec, "--count", "K", int.class, "Events of each type. Default: 20.");
    Arguments.option(
        spec, "--sigma", "SD", double.class, "The noise's standard deviation. Default: 0.1.");
    Arguments.option(
        spec, "--phi", "F", double.class, "The noise's lag-1 correlation. Default: 0.");
    Arguments.option(
        spec,
        "--gap",
        "SAMPLES",
        double.class,
        "The least gap between events; the mean is twice that. Default: 50.");
    Arguments.option(
        spec, "--seed", "N", long.class, "The same seed gives the same files. Default: 0.");
    Arguments.add(spec, options());
    Arguments.examples(spec, "simulate --count 50 --phi 0.8 --out simulated");
    return spec;
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) {
    Settings settings = Arguments.settings(arguments, options(), Settings.DEFAULTS);
    Path out = settings.require(Options.OUT);
    Simulated simulated =
        Simulation.standard()
            .withEventsPerType(arguments.matchedOptionValue("--count", 20))
            .withNoise(arguments.matchedOptionValue("--sigma", 0.1))
            .withPhi(arguments.matchedOptionValue("--phi", 0.0))
            .withGap(arguments.matchedOptionValue("--gap", 50.0))
            .draw(arguments.matchedOptionValue("--seed", 0L));
    SimulationFolder.write(
        simulated.recording(), simulated.truth(), out, settings.require(Options.OVERWRITE));
    terminal.print(
        "Saved recording.csv, events.tsv and truth.csv in " + out + ". To fit them there:");
    terminal.print(
        "  "
            + Main.NAME
            + " estimate recording.csv --events events.tsv --window -0.5,0.49 --out results");
    return 0;
  }
}
