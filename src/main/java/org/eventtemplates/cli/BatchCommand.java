package org.eventtemplates.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.eventtemplates.workflow.Batch;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Outcome;
import org.eventtemplates.workflow.Outcome.Status;
import org.eventtemplates.workflow.Settings;
import org.eventtemplates.workflow.Study;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code batch}: fits every recording of a study. */
final class BatchCommand implements Subcommand {
  private static List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>(Options.ALL);
    options.remove(Options.RECORDING);
    return options;
  }

  @Override
  public String name() {
    return "batch";
  }

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Arguments.command(
            name(),
            "STUDY --window A,B --out DIR [--task N] [OPTIONS]",
            "Fit every recording of a study, each into DIR/<id>/.",
            "A bad recording does not stop the others. Run it again to fit what is missing;"
                + " --overwrite also replaces results from other settings or changed files.");
    Arguments.operand(
        spec,
        "STUDY",
        "A manifest (a table with the columns id, recording and, optionally, events), a folder of"
            + " recordings, or a BIDS data set.");
    Arguments.option(
        spec, "--task", "N", int.class, "Fit only the Nth id, counted from 0, as in a job array.");
    Arguments.option(
        spec, "--bids-task", "NAME", String.class, "Take only this task of a BIDS data set.");
    Arguments.option(
        spec,
        "--list",
        "",
        boolean.class,
        "Print the ids in the order of --task, and fit nothing.");
    Arguments.add(spec, options());
    Arguments.examples(spec, "batch manifest.tsv --band 1,30 --window -0.2,0.8 --out results");
    return spec;
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) {
    Settings settings = Arguments.settings(arguments, options(), Settings.DEFAULTS);
    Study study =
        Study.of(
            arguments.matchedPositional(0).getValue(),
            arguments.matchedOptionValue("--bids-task", ""));
    if (arguments.matchedOptionValue("--list", false)) {
      if (settings.has(Options.OUT)) {
        // A submission script learns of bad settings before it queues anything.
        Batch.of(study, settings);
      }
      study.ids(settings, terminal).forEach(terminal::print);
      return 0;
    }
    Batch batch = Batch.of(study, settings);
    List<Outcome> outcomes =
        arguments.hasMatchedOption("--task")
            ? Collections.singletonList(
                batch.runTask(arguments.matchedOptionValue("--task", 0), terminal))
            : batch.run(terminal);
    printTable(outcomes, terminal);
    for (Outcome outcome : outcomes) {
      if (!outcome.report().isPresent()) {
        terminal.error(outcome.id() + ": " + outcome.message());
      }
    }
    if (count(outcomes, Status.FAILED) > 0) {
      return Main.FAILURE;
    }
    return count(outcomes, Status.REFUSED) > 0 ? Main.BAD_INPUT : 0;
  }

  private static void printTable(List<Outcome> outcomes, Terminal terminal) {
    TextTable table = new TextTable("id", "status", "events", "warnings");
    for (Outcome outcome : outcomes) {
      table.add(
          outcome.id(),
          word(outcome.status()),
          outcome.report().isPresent() ? String.valueOf(outcome.events()) : "",
          outcome.report().map(report -> String.valueOf(report.warnings().size())).orElse(""));
    }
    terminal.print(table.toString());
    List<String> totals = new ArrayList<>();
    for (Status status : Status.values()) {
      if (count(outcomes, status) > 0) {
        totals.add(count(outcomes, status) + " " + word(status));
      }
    }
    terminal.print(String.join(", ", totals));
  }

  private static String word(Status status) {
    return status.name().toLowerCase(Locale.ROOT);
  }

  private static long count(List<Outcome> outcomes, Status status) {
    return outcomes.stream().filter(outcome -> outcome.status() == status).count();
  }
}
