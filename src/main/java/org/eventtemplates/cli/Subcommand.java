package org.eventtemplates.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** One subcommand. Its model is built in code, since reading annotations slows every start. */
interface Subcommand {
  /** The word that selects it. */
  String name();

  /** Whether it draws figures, so that graphics should start loading at once. */
  default boolean draws() {
    return true;
  }

  /** Its help and arguments; start from {@link Arguments#command}. */
  CommandSpec spec();

  /** Runs it and returns the exit status. {@link Main} turns exceptions into messages. */
  int run(ParseResult arguments, Terminal terminal);
}
