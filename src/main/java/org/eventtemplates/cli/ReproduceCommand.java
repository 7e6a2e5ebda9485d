package org.eventtemplates.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import org.eventtemplates.internal.Words;
import org.eventtemplates.workflow.Finding;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Reproduction;
import org.eventtemplates.workflow.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code reproduce}: reruns the paper's experiments. */
final class ReproduceCommand implements Subcommand {
  @Override
  public String name() {
    return "reproduce";
  }

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Arguments.command(
            name(),
            "--out DIR [--ecg 119.hea] [OPTIONS]",
            "Rerun the experiments of Murin and Gramfort's paper.",
            "The simulations vary the number of events, the noise level, the noise correlation phi,"
                + " and the kernel's length and symmetry. Each gives a table and a figure, and"
                + " paper.csv sets the paper's numbers beside these.");
    Arguments.add(spec, Reproduction.OPTIONS);
    Arguments.examples(
        spec, "reproduce --ecg 119.hea --out paper", "reproduce --experiments phi --out paper");
    return spec;
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) {
    Settings settings = Arguments.settings(arguments, Reproduction.OPTIONS, Settings.DEFAULTS);
    Path out = settings.require(Options.OUT);
    TextTable table = new TextTable("Quantity", "Paper", "Here", "95 % interval");
    for (Finding finding : Reproduction.run(settings, terminal)) {
      table.add(
          finding.quantity(),
          BigDecimal.valueOf(finding.paper()).stripTrailingZeros().toPlainString(),
          finding.value().isPresent() ? Words.padded(finding.value().getAsDouble(), 3) : "none",
          finding.score().map(CompareCommand::interval).orElse(""));
    }
    terminal.print(table.toString());
    if (!settings.has(Reproduction.ECG)) {
      terminal.print("For the ECG table, give MIT-BIH record 119 with " + Reproduction.ECG + ".");
    }
    terminal.print("Saved in " + out);
    return 0;
  }
}
