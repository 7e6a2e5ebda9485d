package org.eventtemplates.estimate;

import static org.eventtemplates.settings.internal.MethodSettings.ASYMMETRIC;
import static org.eventtemplates.settings.internal.MethodSettings.KERNEL;
import static org.eventtemplates.settings.internal.MethodSettings.KERNEL_LENGTH;
import static org.eventtemplates.settings.internal.MethodSettings.LAMBDA;
import static org.eventtemplates.settings.internal.MethodSettings.METHOD;
import static org.eventtemplates.settings.internal.MethodSettings.PER_CHANNEL;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Values;

/** The built-in estimators, by the names that users give. */
public enum Method {
  AVERAGE(
      "average",
      0x0072B2,
      "The plain mean of epochs; wrong where responses overlap.",
      given -> Estimators.average()),
  OLS(
      "ols",
      0x56B4E9,
      "Separates overlapping responses without bias; noisy with few events.",
      given -> Estimators.ols()),
  TIKHONOV(
      "tikhonov",
      0x882255,
      "Smooths by a kernel or a lambda that you give.",
      Method::tikhonov,
      KERNEL,
      LAMBDA),
  GCV(
      "gcv",
      0xE69F00,
      "Smooths as cross-validation chooses; for comparison, as it assumes white noise.",
      given -> Estimators.gcv()),
  L_CURVE(
      "l-curve",
      0x999933,
      "Smooths at the corner of the L-curve; for comparison.",
      given -> Estimators.lCurve()),
  EMPIRICAL_BAYES(
      "empirical-bayes",
      0x009E73,
      "Smooths by the evidence; for comparison, as it assumes white noise.",
      given -> Estimators.empiricalBayes()),
  SURE_LAMBDA(
      "sure-lambda",
      0xCC79A7,
      "Learns how much to smooth, allowing for slow noise.",
      given -> Estimators.sureLambda()),
  SURE_KERNEL(
      "sure-kernel",
      0xD55E00,
      "The paper's method: learns how, and how much, to smooth.",
      given -> Estimators.sureKernel(given.require(KERNEL_LENGTH), !given.has(ASYMMETRIC)),
      KERNEL_LENGTH,
      ASYMMETRIC),
  JOINT(
      "joint",
      0x332288,
      "Start here: learns from all channels and types together.",
      given -> Estimators.joint()),
  GLS(
      "gls",
      0x44AA99,
      "Like ols, but whitens slow noise first: the most precise fit without bias.",
      given -> Estimators.gls());

  private final String key;
  private final int colour;
  private final String advice;
  private final Function<Values, Estimator> factory;

  /** The settings that are for this method alone. */
  private final List<Setting<?>> own;

  Method(
      String key,
      int colour,
      String advice,
      Function<Values, Estimator> factory,
      Setting<?>... own) {
    this.key = key;
    this.colour = colour;
    this.advice = advice;
    this.factory = factory;
    this.own = Arrays.asList(own);
  }

  /** The method with this name. */
  public static Method of(String key) {
    for (Method method : values()) {
      if (method.key.equals(key)) {
        return method;
      }
    }
    throw new InputException("There is no method \"" + key + "\". Choose from " + keys() + ".");
  }

  /** All the names. */
  public static List<String> keys() {
    return Arrays.stream(values()).map(Method::key).collect(Collectors.toList());
  }

  /** The name on the command line, in macros and in reports. */
  public String key() {
    return key;
  }

  /** A line that helps to choose it. */
  public String advice() {
    return advice;
  }

  /** Its colour in figures, as 0xRRGGBB. */
  public int colour() {
    return colour;
  }

  /** The estimator with its default settings, which {@link #TIKHONOV} does not have. */
  public Estimator estimator() {
    return estimator(Values.DEFAULTS);
  }

  /** The estimator with these settings. */
  @Internal
  public Estimator estimator(Values settings) {
    Estimator estimator = factory.apply(settings);
    return settings.has(PER_CHANNEL) && estimator.learns()
        ? Estimators.perChannel(estimator)
        : estimator;
  }

  /** The settings that are for this method alone. */
  @Internal
  public List<Setting<?>> ownSettings() {
    return Collections.unmodifiableList(own);
  }

  /** Whether it cannot run unless one of its own settings is given, as none has a default. */
  @Internal
  public boolean needsSetting() {
    return !own.isEmpty() && own.stream().allMatch(setting -> setting.defaultText().isEmpty());
  }

  /** Stops where settings contradict the choice of this method, and warns of idle ones. */
  @Internal
  public void check(Values settings, Monitor monitor) {
    String chosen = METHOD.set(key);
    for (Method other : values()) {
      for (Setting<?> setting : other.own) {
        if (!settings.has(setting) || own.contains(setting)) {
          continue;
        }
        if (other.needsSetting()) {
          throw new InputException(
              setting
                  + " does not apply to "
                  + chosen
                  + ". Leave it out, or give "
                  + METHOD.set(other.key)
                  + ".");
        }
        monitor.warn(setting + " has no effect with " + chosen + "; it is for " + other.key + ".");
      }
    }
    if (!estimator(settings).learns() && settings.has(PER_CHANNEL)) {
      monitor.warn(PER_CHANNEL + " has no effect with " + chosen + ", which learns nothing.");
    }
  }

  private static Estimator tikhonov(Values given) {
    if (given.has(KERNEL) == given.has(LAMBDA)) {
      throw new InputException(
          "The method tikhonov needs either " + KERNEL + " or " + LAMBDA + ". Give one of them.");
    }
    return given.has(KERNEL)
        ? Estimators.tikhonov(given.require(KERNEL))
        : Estimators.tikhonov(given.require(LAMBDA));
  }
}
