// Generated from the options by OptionInputs. Do not edit.
package org.eventtemplates.command;

import java.io.File;
import java.util.List;
import org.eventtemplates.workflow.Option;
import org.scijava.plugin.Parameter;

/** A command with a SciJava input for each option of a fit. */
abstract class FittingCommand extends ReadingCommand {
  @Parameter(
      label = "Re-reference to",
      description =
          "Subtract from each channel the mean of the fitted channels (average), or of the channels named. Default: off.",
      required = false)
  private String rereference;

  @Parameter(
      label = "Notch at",
      description =
          "Remove mains hum at this frequency, 50 or 60 Hz, and its harmonics. Default: off.",
      required = false)
  private Double notch;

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
      label = "Spline covariates",
      description =
          "Numeric columns of the events table whose effect is a smooth curve; each adds the template at up to five of its values, named type:covariate=value.",
      required = false)
  private String splines;

  @Parameter(
      label = "Spline values",
      description =
          "The values at which a spline's templates are given, so that the recordings of a study share them. Repeat it for more splines. Default: the knots.",
      required = false)
  private String splineValues;

  @Parameter(
      label = "Model durations",
      description =
          "Keep each event on for its duration, so that its template is the response to one sample of stimulus.",
      required = false)
  private boolean durations;

  @Parameter(
      label = "Oversample by",
      description =
          "Lags N times finer than the samples, for slow frames with precise onsets. Default: off.",
      required = false)
  private Integer oversample;

  @Parameter(
      label = "Regressors",
      description =
          "Continuous signals, each with a template of its name: channels, which are then not fitted, or columns of the regressor table. No events are needed.",
      required = false)
  private String regressors;

  @Parameter(
      label = "Confounds",
      description =
          "Continuous signals, such as motion, that are fitted at lag 0 and have no template: channels, which are then not fitted, or columns of the regressor table.",
      required = false)
  private String confounds;

  @Parameter(
      label = "Regressor table",
      description =
          "A table with a row for each sample, whose columns may be named as regressors or confounds. Give one for each recording.",
      required = false)
  private File regressorTable;

  @Parameter(
      label = "Drift",
      description =
          "Slow terms fitted in each run: none, constant, linear, or the cut-off period in seconds of a cosine basis. Default: constant; none after a high-pass.",
      required = false)
  private String drift;

  @Parameter(
      label = "Single events",
      description =
          "Also give each event's size as a multiple of its template, with its standard error.",
      required = false)
  private boolean singleEvents;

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
      label = "Noise baseline",
      description =
          "For the noise models ar1 and white: seconds from each event that hold only noise. It subtracts nothing. Default: the window's part before 0, else a quarter window before each event.",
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
      label = "Subtract baseline",
      description =
          "Subtract from each template its mean over these seconds, as in -0.2,0. Errors, tests and amplitudes follow. Default: off.",
      required = false)
  private String subtractBaseline;

  @Parameter(
      label = "As dF/F",
      description =
          "Give templates as a fraction of each channel's resting level, the mean of its fitted drift.",
      required = false)
  private boolean dff;

  @Parameter(
      label = "Measure amplitudes",
      description =
          "Measure each template's mean, with its error and p-value, and its peak in these seconds, as in 0.3,0.5. For several windows, write 0.1,0.2;0.3,0.5. Default: none.",
      required = false)
  private String amplitudes;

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
