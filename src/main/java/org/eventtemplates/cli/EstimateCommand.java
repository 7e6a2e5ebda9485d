package org.eventtemplates.cli;

import java.nio.file.Path;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.Settings;
import org.eventtemplates.workflow.Summary;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code estimate}: fits one model and writes a result folder. */
final class EstimateCommand implements Subcommand {
  @Override
  public String name() {
    return "estimate";
  }

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Arguments.command(
            name(),
            "RECORDING... --window A,B --out DIR [OPTIONS]",
            "Estimate each event type's template from a recording.",
            "Lists take commas; put a name that holds a comma in double quotes, as in '\"a,b\",c'.");
    Arguments.add(spec, Options.ALL);
    Arguments.option(
        spec,
        "--repeat",
        "DIR",
        Path.class,
        "Start from the settings of the result in this folder; other options change them.");
    Arguments.examples(
        spec,
        "estimate 119.hea --types N,V --band 0.5,40 --window -0.35,0.35 --out results",
        "estimate trace.csv --events events.tsv --rate 30 --window -1,4 --out results");
    return spec;
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) {
    Path earlier = arguments.matchedOptionValue("--repeat", null);
    Settings base =
        earlier == null
            ? Settings.DEFAULTS
            : Settings.of(ResultFolder.read(earlier).report().settings());
    Method chosen = Arguments.settings(arguments, Options.ALL, base).require(Options.METHOD);
    if (chosen != base.require(Options.METHOD)) {
      for (Setting<?> setting : base.require(Options.METHOD).ownSettings()) {
        base = base.with(setting.key(), null);
      }
    }
    Settings settings = Arguments.settings(arguments, Options.ALL, base);
    if (!settings.has(Options.RECORDING)) {
      throw new InputException("Name a recording to fit. See estimate --help.");
    }
    if (base.has(Options.EVENTS)
        && !arguments.hasMatchedOption("--events")
        && !settings.text(Options.RECORDING).equals(base.text(Options.RECORDING))) {
      throw new InputException(
          "The result in "
              + earlier
              + " took its events from a table of another recording. Give this"
              + " recording's table with --events, or --events - for its own events.");
    }
    Path out = settings.require(Options.OUT);
    terminal.print(Summary.of(Pipeline.of(settings, terminal).run()));
    terminal.print("Saved in " + out);
    return 0;
  }
}
