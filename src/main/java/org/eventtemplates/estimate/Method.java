package org.eventtemplates.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eventtemplates.model.InputException;

/** The built-in estimators, by the names that users give. */
public enum Method {
  AVERAGE("average", Estimators::average),
  OLS("ols", Estimators::ols),
  TIKHONOV("tikhonov", Method::withoutPenalty),
  GCV("gcv", Estimators::gcv),
  L_CURVE("l-curve", Estimators::lCurve),
  EMPIRICAL_BAYES("empirical-bayes", Estimators::empiricalBayes),
  SURE_LAMBDA("sure-lambda", Estimators::sureLambda),
  SURE_KERNEL("sure-kernel", () -> Estimators.sureKernel(3, true)),
  JOINT("joint", Estimators::joint);

  private final String key;
  private final Supplier<Estimator> standard;

  Method(String key, Supplier<Estimator> standard) {
    this.key = key;
    this.standard = standard;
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

  /** The estimator with its default settings, which {@link #TIKHONOV} does not have. */
  public Estimator estimator() {
    return standard.get();
  }

  private static Estimator withoutPenalty() {
    throw new InputException("The method tikhonov needs a penalty. Give a kernel or a lambda.");
  }
}
