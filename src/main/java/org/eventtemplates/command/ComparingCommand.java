// Generated from the options by OptionInputs. Do not edit.
package org.eventtemplates.command;

import java.util.List;
import org.eventtemplates.workflow.Option;
import org.scijava.plugin.Parameter;

/** A command with a SciJava input for each option of a comparison. */
abstract class ComparingCommand extends RecordingCommand {
  @Parameter(
      label = "Methods",
      description =
          "The estimators to compare, from average, ols, tikhonov, gcv, l-curve, empirical-bayes, sure-lambda, sure-kernel, joint, gls. The zero template is always added. Default: all but gls; tikhonov only if its kernel or lambda is given.",
      required = false)
  private String methods;

  @Parameter(
      label = "Events per type",
      description =
          "The numbers of events of each type that a draw keeps. The default is lowered for a recording with too few.",
      required = false)
  private String counts;

  @Parameter(
      label = "Draws",
      description = "The number of random draws for each number of events; a test needs 6 or more.",
      required = false)
  private Integer draws;

  @Parameter(
      label = "Measure",
      description =
          "The error: against a fit of all events, against the events that were not drawn, or against a known response planted in the recording.",
      required = false)
  private String measure;

  @Parameter(
      label = "Reference",
      description = "For the reference measure: the estimator that is fitted to all events.",
      required = false)
  private String reference;

  @Parameter(label = "Seed", description = "The same seed gives the same draws.", required = false)
  private Integer seed;

  ComparingCommand(List<Option<?>> options) {
    super(options);
  }
}
