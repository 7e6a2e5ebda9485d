package org.eventtemplates.ops;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.eventtemplates.estimate.Uncertainty;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Templates;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.workflow.Difference;

/**
 * Ops on the output of an estimator. They may read its signal again, so leave that unchanged until
 * they are done.
 */
public final class UncertaintyOps {
  private UncertaintyOps() {}

  /**
   * Gives the standard errors of templates, allowing for overlap and coloured noise.
   *
   * @param templates the output of an estimator
   * @param noise the noise model of its signal
   * @return the standard errors, in the shape of the templates
   * @implNote op names='templates.standardErrors', type=Function
   */
  public static TemplateArray standardErrors(TemplateArray templates, NoiseModel noise) {
    double[][] errors =
        measure(templates, noise, Uncertainty::standardErrors).orElseThrow(UncertaintyOps::noNoise);
    return templates.with(templates.values.withValues(templates.values.terms(), errors));
  }

  /**
   * Tests each term for any response.
   *
   * @param templates the output of an estimator
   * @param noise the noise model of its signal
   * @return the p-values by name; a term that cannot be tested is left out, with a warning
   * @implNote op names='templates.pValues', type=Function
   */
  public static Map<String, Double> pValues(TemplateArray templates, NoiseModel noise) {
    return measure(
        templates,
        noise,
        uncertainty -> {
          Map<String, Double> found = new LinkedHashMap<>();
          for (int term = 0; term < templates.names().size(); term++) {
            String name = templates.names().get(term);
            uncertainty.pValue(term).ifPresent(p -> found.put(name, p));
          }
          return found;
        });
  }

  /**
   * Subtracts one template from another, over the lags that their windows share.
   *
   * @param templates the output of an estimator
   * @param first the name of a term
   * @param second the name of the term to subtract
   * @return the difference, as one term
   * @implNote op names='templates.difference', type=Function
   */
  public static TemplateArray difference(TemplateArray templates, String first, String second) {
    return templates.with(Difference.of(templates.values, first, second));
  }

  /**
   * Gives the standard errors of a difference between two templates.
   *
   * @param templates the output of an estimator
   * @param noise the noise model of its signal
   * @param first the name of a term
   * @param second the name of the term to subtract
   * @return the standard errors, in the shape of the difference
   * @implNote op names='templates.differenceErrors', type=Function
   */
  public static TemplateArray differenceErrors(
      TemplateArray templates, NoiseModel noise, String first, String second) {
    Templates values = templates.values;
    Templates difference = Difference.of(values, first, second);
    double[][] errors =
        measure(
                templates,
                noise,
                found -> found.differenceErrors(values.indexOf(first), values.indexOf(second)))
            .orElseThrow(UncertaintyOps::noNoise);
    return templates.with(values.withValues(difference.terms(), errors));
  }

  private static <R> R measure(
      TemplateArray templates, NoiseModel noise, Function<Uncertainty, R> part) {
    return Steps.run(
        monitor ->
            part.apply(Uncertainty.of(templates.equations(), noise, templates.fit(), monitor)));
  }

  private static InputException noNoise() {
    return new InputException(
        "Standard errors need a noise model. Give one, such as templates.noise.residual's.");
  }
}
