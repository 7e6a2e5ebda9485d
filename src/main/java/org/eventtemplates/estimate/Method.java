package org.eventtemplates.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eventtemplates.model.InputException;

/** The built-in estimators, by the names that users give. */
public enum Method {
  AVERAGE("average", "Average", Estimators::average),
  OLS("ols", "OLS", Estimators::ols),
  TIKHONOV("tikhonov", "Tikhonov", Method::withoutPenalty),
  GCV("gcv", "GCV", Estimators::gcv),
  L_CURVE("l-curve", "L-curve", Estimators::lCurve),
  EMPIRICAL_BAYES("empirical-bayes", "Empirical Bayes", Estimators::empiricalBayes),
  SURE_LAMBDA("sure-lambda", "SURE(lambda)", Estimators::sureLambda),
  SURE_KERNEL("sure-kernel", "SURE(kernel)", () -> Estimators.sureKernel(3, true)),
  JOINT("joint", "Joint", Estimators::joint);

  private final String key;
  private final String label;
  private final Supplier<Estimator> standard;

  Method(String key, String label, Supplier<Estimator> standard) {
    this.key = key;
    this.label = label;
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

  /** The name in tables and figures. */
  public String label() {
    return label;
  }

  /** The estimator with its default settings, which {@link #TIKHONOV} does not have. */
  public Estimator estimator() {
    return standard.get();
  }

  private static Estimator withoutPenalty() {
    throw new InputException("The method tikhonov needs a penalty. Give a kernel or a lambda.");
  }
}
