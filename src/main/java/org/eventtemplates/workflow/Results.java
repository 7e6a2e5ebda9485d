package org.eventtemplates.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.io.result.AtomicFolder.Content;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.model.Templates;
import org.eventtemplates.plot.Figure;
import org.eventtemplates.plot.KernelFigure;
import org.eventtemplates.plot.TemplateFigure;

/** Draws and saves results. {@link ResultFolder#read} opens them again. */
public final class Results {
  private Results() {}

  /** Writes a result folder, figures included, whole or not at all. */
  public static void save(Result result, Path folder, boolean overwrite) {
    List<Content> figures = new ArrayList<>();
    figures.add(into -> templateFigure(result).writePng(into.resolve("templates.png")));
    kernelFigure(result)
        .ifPresent(figure -> figures.add(into -> figure.writePng(into.resolve("kernel.png"))));
    differenceFigure(result)
        .ifPresent(figure -> figures.add(into -> figure.writePng(into.resolve("difference.png"))));
    ResultFolder.write(result, figures, folder, overwrite);
  }

  /** The templates, with bands where there are standard errors. */
  public static Figure templateFigure(Result result) {
    return figure(result.templates(), result.standardErrors());
  }

  /** The difference between two types, if the result has one. */
  private static Optional<Figure> differenceFigure(Result result) {
    return result.difference().map(values -> figure(values, result.differenceErrors()));
  }

  /** The kernel's frequency response, if the fit has a finite kernel that is not zero. */
  public static Optional<Figure> kernelFigure(Result result) {
    double[] kernel = result.report().kernel();
    double size = Arrays.stream(kernel).map(Math::abs).sum();
    return size > 0 && Double.isFinite(size)
        ? Optional.of(KernelFigure.of(kernel, result.templates().rate()))
        : Optional.empty();
  }

  private static Figure figure(Templates values, Optional<Templates> errors) {
    return errors.isPresent() ? TemplateFigure.of(values, errors.get()) : TemplateFigure.of(values);
  }
}
