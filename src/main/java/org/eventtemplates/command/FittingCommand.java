// Generated from the options by OptionInputs. Do not edit.
package org.eventtemplates.command;

import java.io.File;
import java.util.List;
import org.eventtemplates.workflow.Option;
import org.scijava.plugin.Parameter;

/** A command with a SciJava input for each option of a fit. */
abstract class FittingCommand extends ReadingCommand {
  @Parameter(
      label = "Band-pass",
      description = "A zero-phase band-pass in Hz; 0 leaves that side open. Default: no filter.",
      required = false)
  private String band;

  @Parameter(
      label = "Decimate by",
      description = "Keep every Nth sample, after an anti-alias filter.",
      required = false)
  private Integer decimate;

  @Parameter(
      label = "Reject above",
      description =
          "Leave out stretches whose peak-to-peak amplitude, in the recording's unit, exceeds this. Default: off.",
      required = false)
  private Double reject;

  @Parameter(
      label = "Window",
      description = "Start and end of the templates, in seconds from each event, as in -0.2,0.8.",
      required = false)
  private String window;

  @Parameter(
      label = "Event types",
      description = "The event types to fit. Default: all (for WFDB, all beat types).",
      required = false)
  private String types;

  @Parameter(
      label = "Window by type",
      description = "Types with a window of their own, in seconds, as in V,-0.2,0.6.",
      required = false)
  private String typeWindow;

  @Parameter(
      label = "Covariates",
      description =
          "Numeric columns of the events table; each adds a template of slopes, named type:covariate, to every type that has values in it.",
      required = false)
  private String covariates;

  @Parameter(
      label = "Drift",
      description =
          "Slow terms fitted in each run: none, constant, linear, or the cut-off period in seconds of a cosine basis. Default: constant; none after a high-pass.",
      required = false)
  private String drift;

  @Parameter(label = "Method", description = "The estimator.", required = false)
  private String method;

  @Parameter(
      label = "Kernel length",
      description = "For sure-kernel: the number of taps to learn, 1 (ridge) to 9.",
      required = false)
  private Integer kernelLength;

  @Parameter(
      label = "Asymmetric kernel",
      description = "For sure-kernel: do not force the kernel to be symmetric.",
      required = false)
  private boolean asymmetric;

  @Parameter(
      label = "Kernel",
      description = "For tikhonov: the taps of the kernel, as in 10,-20,10.",
      required = false)
  private String kernel;

  @Parameter(
      label = "Lambda",
      description = "For tikhonov: the weight of the second-difference penalty.",
      required = false)
  private Double lambda;

  @Parameter(
      label = "Regularizer per channel",
      description = "Learn a regularizer for each channel instead of one for all.",
      required = false)
  private boolean perChannel;

  @Parameter(label = "Noise model", description = "How the noise is estimated.", required = false)
  private String noise;

  @Parameter(
      label = "Baseline",
      description =
          "Seconds from each event that hold only noise. Default: the window's part before 0, else a quarter window before each event.",
      required = false)
  private String baseline;

  @Parameter(
      label = "Noise variance",
      description = "A known noise variance, in place of the estimated one.",
      required = false)
  private Double noiseVariance;

  @Parameter(
      label = "Noise phi",
      description = "A known lag-1 correlation of AR(1) noise, in place of the estimated one.",
      required = false)
  private Double noisePhi;

  @Parameter(
      label = "Difference",
      description = "Also report the first type minus the second, with its standard error.",
      required = false)
  private String difference;

  @Parameter(
      label = "Result folder",
      description = "The folder to write the results to.",
      style = "directory",
      required = false)
  private File out;

  @Parameter(
      label = "Overwrite",
      description = "Replace earlier results in that folder.",
      required = false)
  private boolean overwrite;

  @Parameter(
      label = "Threads",
      description = "The number of threads; the results do not depend on it. Default: all cores.",
      required = false)
  private Integer threads;

  FittingCommand(List<Option<?>> options) {
    super(options);
  }
}
