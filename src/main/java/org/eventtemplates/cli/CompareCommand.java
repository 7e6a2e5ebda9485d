package org.eventtemplates.cli;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.evaluate.Score;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.InputException;
import org.eventtemplates.plot.ComparisonFigure;
import org.eventtemplates.workflow.CompareOptions;
import org.eventtemplates.workflow.Comparisons;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code compare}: measures each estimator's error on a few events of a recording. */
final class CompareCommand implements Subcommand {
  @Override
  public String name() {
    return "compare";
  }

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Arguments.command(
            name(),
            "RECORDING... --window A,B --out DIR [OPTIONS]",
            "Compare the estimators on a few events of your own recording.",
            "Each draw keeps K events of each type and fits every method to them. The results are"
                + " comparison.csv, comparison.png, tests.csv and draws.csv.");
    Arguments.add(spec, CompareOptions.ALL);
    Arguments.examples(
        spec,
        "compare 119.hea --types N,V --band 0.5,40 --window -0.35,0.35 --out compared",
        "compare S1.vhdr --window -0.2,0.8 --counts 5,30 --measure planted --out compared");
    return spec;
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) {
    Settings settings = Arguments.settings(arguments, CompareOptions.ALL, Settings.DEFAULTS);
    if (!settings.has(Options.RECORDING)) {
      throw new InputException("Name a recording to compare on. See compare --help.");
    }
    Path out = settings.require(Options.OUT);
    Comparison comparison = Comparisons.run(settings, terminal);
    String unit = comparison.unit().isEmpty() ? "" : " (" + comparison.unit() + ")";
    terminal.print(
        ComparisonFigure.errorLabel(comparison)
            + unit
            + ", mean of "
            + comparison.draws()
            + " draws:");
    TextTable table = new TextTable("K", "Method", "Error", "95 % interval", "p against the best");
    for (int count : comparison.counts()) {
      addRows(table, comparison, count);
    }
    terminal.print(table.toString());
    terminal.print("Saved in " + out);
    return 0;
  }

  private static void addRows(TextTable table, Comparison comparison, int count) {
    String first = Integer.toString(count);
    String best = comparison.best(count).orElse(null);
    if (best == null) {
      table.add(first, "all", "none", "see the warning", "");
      return;
    }
    for (String method : comparison.methods()) {
      Score score = comparison.score(count, method).orElse(null);
      if (score == null) {
        table.add(first, method, "none", "see the warning", "");
      } else {
        OptionalDouble p = comparison.pValue(count, method, best);
        String test = p.isPresent() ? Words.padded(p.getAsDouble(), 2) : "no test";
        table.add(
            first,
            method,
            Words.padded(score.mean(), 3),
            interval(score),
            method.equals(best) ? "best" : test);
      }
      first = "";
    }
  }

  static String interval(Score score) {
    return Words.padded(score.low(), 3) + " to " + Words.padded(score.high(), 3);
  }
}
