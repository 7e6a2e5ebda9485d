package org.eventtemplates.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.workflow.Group;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Results;
import org.eventtemplates.workflow.Settings;
import org.eventtemplates.workflow.Summary;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code group}: writes the mean of a batch's results. */
final class GroupCommand implements Subcommand {
  private static List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>(Arrays.asList(Options.OUT, Options.OVERWRITE));
    options.addAll(Group.OPTIONS);
    return options;
  }

  @Override
  public String name() {
    return "group";
  }

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Arguments.command(
            name(),
            "RESULTS --out DIR [--test TYPE[,TYPE2]] [OPTIONS]",
            "Average the results of a batch, and test a template or a difference over recordings.",
            "Types and channels are matched by name. Rates and windows must agree.");
    Arguments.operand(spec, "RESULTS", "The --out folder of a batch.");
    Arguments.add(spec, options());
    Arguments.examples(
        spec, "group results --out mean", "group results --out p300 --test target,standard");
    return spec;
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) {
    Settings settings = Arguments.settings(arguments, options(), Settings.DEFAULTS);
    Path out = settings.require(Options.OUT);
    boolean overwrite = settings.require(Options.OVERWRITE);
    ResultFolder.check(out, overwrite);
    Result mean = Group.of(arguments.matchedPositional(0).getValue(), settings, terminal);
    Results.save(mean, out, overwrite);
    terminal.print(Summary.of(mean));
    terminal.print("Saved in " + out);
    return 0;
  }
}
