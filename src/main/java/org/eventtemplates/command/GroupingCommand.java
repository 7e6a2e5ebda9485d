// Generated from the options by OptionInputs. Do not edit.
package org.eventtemplates.command;

import java.util.List;
import org.eventtemplates.workflow.Option;
import org.scijava.plugin.Parameter;

/** A command with a SciJava input for each option of a test over recordings. */
abstract class GroupingCommand extends FittingCommand {
  @Parameter(
      label = "Test",
      description =
          "Test a type against zero, or the paired difference of two, by a cluster permutation test over recordings.",
      required = false)
  private String test;

  @Parameter(
      label = "Test window",
      description = "Test these seconds only. Default: the whole template.",
      required = false)
  private String testWindow;

  @Parameter(
      label = "Test channels",
      description =
          "Test these channels only. Default: all but those named as EOG, ECG or EMG among EEG.",
      required = false)
  private String testChannels;

  @Parameter(
      label = "Neighbours",
      description =
          "Which channels can join in a cluster. With auto, these are adjacent pixels and adjacent sensors on the scalp.",
      required = false)
  private String neighbours;

  @Parameter(
      label = "Cluster threshold",
      description = "The two-sided p-value of a t-test below which a point joins a cluster.",
      required = false)
  private Double clusterThreshold;

  @Parameter(
      label = "Permutations",
      description =
          "The number of random sign flips. If there are no more than this, all are used.",
      required = false)
  private Integer permutations;

  @Parameter(
      label = "Seed",
      description = "The same seed gives the same sign flips.",
      required = false)
  private Integer seed;

  GroupingCommand(List<Option<?>> options) {
    super(options);
  }
}
