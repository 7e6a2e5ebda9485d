package org.eventtemplates.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.model.InputException;
import org.eventtemplates.plot.Figure;
import org.eventtemplates.workflow.Failures;
import org.eventtemplates.workflow.Version;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. It exits with 0 on success, 2 for bad input or usage, and 1 otherwise. */
public final class Main {
  static final String NAME = "event-templates";
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;

  private Main() {}

  static List<Subcommand> subcommands() {
    return Arrays.asList(
        new EstimateCommand(),
        new InspectCommand(),
        new SimulateCommand(),
        new CompareCommand(),
        new ReproduceCommand(),
        new BatchCommand(),
        new GroupCommand(),
        new PlotCommand());
  }

  /** Runs a subcommand and exits. */
  public static void main(String[] args) {
    Utf8Restart.ifNeeded(args).ifPresent(System::exit);
    System.setProperty("java.awt.headless", "true");
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    // System.out would hide a failure to write.
    PrintWriter out =
        new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8));
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8));
    System.exit(run(args, new Terminal(out, err, System.console() != null)));
  }

  static int run(String[] args, Terminal terminal) {
    int status = attempt(args, terminal);
    if (!terminal.lostOutput()) {
      return status;
    }
    terminal.error("Could not write to standard output. Its disk may be full, or its pipe closed.");
    return status == 0 ? FAILURE : status;
  }

  private static int attempt(String[] args, Terminal terminal) {
    try {
      for (Subcommand command : subcommands()) {
        if (args.length > 0 && command.name().equals(args[0])) {
          return run(command, Arrays.copyOfRange(args, 1, args.length), terminal);
        }
      }
      return overview(args, terminal);
    } catch (ParameterException e) {
      terminal.error(explain(e));
      return BAD_INPUT;
    } catch (RuntimeException | Error e) {
      terminal.error(Failures.explain(e));
      return e instanceof InputException ? BAD_INPUT : FAILURE;
    }
  }

  private static int run(Subcommand command, String[] args, Terminal terminal) {
    if (command.draws()) {
      Figure.warmUp();
    }
    CommandLine line = parser(command.spec());
    ParseResult parsed = line.parseArgs(args);
    if (!parsed.isUsageHelpRequested()) {
      return command.run(parsed, terminal);
    }
    terminal.print(usage(line));
    return 0;
  }

  private static int overview(String[] args, Terminal terminal) {
    CommandSpec spec =
        Arguments.command(
            NAME,
            "COMMAND [ARGUMENTS]",
            "Event Templates estimates the response to each type of event in a continuous"
                + " recording. Run a command with --help for its arguments.");
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    for (Subcommand command : subcommands()) {
      spec.addSubcommand(command.name(), command.spec());
    }
    spec.usageMessage().commandListHeading("%nCommands:%n");
    CommandLine line = parser(spec);
    ParseResult parsed = line.parseArgs(args);
    if (parsed.isVersionHelpRequested()) {
      terminal.print("Event Templates " + Version.current());
    } else if (parsed.isUsageHelpRequested()) {
      terminal.print(usage(line));
    } else {
      terminal.note(usage(line));
      return BAD_INPUT;
    }
    return 0;
  }

  private static CommandLine parser(CommandSpec spec) {
    return new CommandLine(spec)
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .setInterpolateVariables(false);
  }

  private static String usage(CommandLine line) {
    return line.setSeparator(" ").getUsageMessage(Ansi.OFF).trim();
  }

  private static String explain(ParameterException e) {
    String command = e.getCommandLine().getCommandName();
    String message = e.getMessage() + ".";
    if (e instanceof UnmatchedArgumentException) {
      List<String> near = ((UnmatchedArgumentException) e).getSuggestions();
      message += near.isEmpty() ? "" : " Did you mean " + String.join(" or ", near) + "?";
    }
    return message + " See " + (command.equals(NAME) ? "" : command + " ") + "--help.";
  }
}
