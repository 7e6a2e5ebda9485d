package org.eventtemplates.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.answers.internal.Amplitudes;
import org.eventtemplates.answers.internal.Responses;
import org.eventtemplates.io.result.AtomicFolder.Content;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.plot.Figure;
import org.eventtemplates.plot.KernelFigure;
import org.eventtemplates.plot.TemplateFigure;
import org.eventtemplates.settings.internal.Values;

/** Draws and saves results. {@link ResultFolder#read} opens them again. */
public final class Results {
  private Results() {}

  /** Writes a result folder, figures included, whole or not at all. */
  public static void save(Result result, Path folder, boolean overwrite) {
    List<Content> figures = new ArrayList<>();
    figures.add(into -> templateFigure(result).writePng(into.resolve("templates.png")));
    kernelFigure(result)
        .ifPresent(figure -> figures.add(into -> figure.writePng(into.resolve("kernel.png"))));
    TemplateFigure.ofDifference(result)
        .ifPresent(figure -> figures.add(into -> figure.writePng(into.resolve("difference.png"))));
    ResultFolder.write(result, figures, folder, overwrite);
  }

  /**
   * A result with the mean, peak and latency of its templates in one more window, in seconds. They
   * have no standard errors or p-values, which only {@link Pipeline#measure} can give.
   *
   * @throws org.eventtemplates.model.InputException if the window is outside every template
   */
  public static Result measure(Result result, Interval window) {
    return Amplitudes.measure(result, window.bounds());
  }

  /**
   * The indices of the channels that respond to a template, or to the difference, at a false
   * discovery rate below 0.05; empty if there is no such test.
   */
  public static Optional<int[]> responding(Result result, String name) {
    return Responses.responding(result, name);
  }

  /** The templates, with bands where there are standard errors. */
  public static Figure templateFigure(Result result) {
    return TemplateFigure.of(result, Values.DEFAULTS);
  }

  /** The kernel's frequency response, if the fit has a finite kernel that is not zero. */
  public static Optional<Figure> kernelFigure(Result result) {
    double[] kernel = result.report().kernel();
    double size = Arrays.stream(kernel).map(Math::abs).sum();
    return size > 0 && Double.isFinite(size)
        ? Optional.of(KernelFigure.of(kernel, result.templates().rate()))
        : Optional.empty();
  }
}
