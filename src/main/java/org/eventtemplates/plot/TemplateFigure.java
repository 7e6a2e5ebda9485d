package org.eventtemplates.plot;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.internal.Montage;
import org.eventtemplates.plot.internal.chart.FigurePage;
import org.eventtemplates.settings.internal.FigureSettings;
import org.eventtemplates.settings.internal.Values;

/**
 * Draws templates in a layout that suits their number. A few channels get a panel each, with the
 * types overlaid. Many channels or types get a panel for each type, with the channels overlaid, and
 * EEG gets scalp maps. A movie gets maps and the time courses of its strongest pixels. Panels share
 * a vertical axis when they show the same quantity in the same unit.
 */
public final class TemplateFigure {
  private static final double NORMAL_95 = 1.959963984540054;

  private TemplateFigure() {}

  /** A figure of templates. */
  public static Figure of(Templates templates) {
    return of(bare(templates), Values.DEFAULTS);
  }

  /**
   * A figure of templates with 95 % bands.
   *
   * @param errors standard errors in the layout of {@code templates}; NaN leaves a gap in the band
   */
  public static Figure of(Templates templates, Templates errors) {
    boolean alike =
        errors.terms().size() == templates.terms().size()
            && errors.channels().size() == templates.channels().size();
    for (int term = 0; alike && term < errors.terms().size(); term++) {
      alike = errors.terms().get(term).window().equals(templates.terms().get(term).window());
    }
    if (!alike) {
      throw new IllegalArgumentException("the errors are not in the layout of the templates");
    }
    return of(bare(templates).withStandardErrors(errors), Values.DEFAULTS);
  }

  private static Result bare(Templates templates) {
    return new Result(templates, new Report("", "", Collections.emptyMap()), "");
  }

  /** A figure of a result, as {@link FigureSettings} choose. */
  @Internal
  public static Figure of(Result result, Values options) {
    if (result.templates().terms().isEmpty() || result.templates().channels().isEmpty()) {
      throw new IllegalArgumentException("there are no templates to draw");
    }
    return new Figure(page(new Selection(result, options)), options);
  }

  /** A figure of a result's difference, if it has one. */
  @Internal
  public static Optional<Figure> ofDifference(Result result) {
    return result
        .difference()
        .map(values -> Collections.singletonList(values.terms().get(0).name()))
        .map(name -> of(result, Values.DEFAULTS.with(FigureSettings.TYPES, name)));
  }

  private static FigurePage page(Selection selection) {
    FigureSettings.Panels panels = selection.options.require(FigureSettings.PANELS);
    boolean free = panels == FigureSettings.Panels.AUTO;
    boolean timed = selection.options.has(FigureSettings.SCALP_TIMES);
    if (panels == FigureSettings.Panels.SCALP) {
      return new FigurePage(
          Collections.singletonList(ScalpMaps.block(selection)),
          Collections.emptyList(),
          ScalpMaps.caption(selection));
    }
    Optional<Grid> grid = selection.axes.grid();
    if (free && grid.isPresent() && !timed && !selection.options.has(FigureSettings.CHANNELS)) {
      return new MovieLayout(selection, grid.get()).page();
    }
    ChannelLayout byChannel = new ChannelLayout(selection);
    TermLayout byTerm = new TermLayout(selection);
    boolean sideBySide = free ? byChannel.suits() : panels == FigureSettings.Panels.CHANNEL;
    FigurePage page = sideBySide ? byChannel.page() : byTerm.page();
    return timed && (sideBySide || !byTerm.hasMaps() || Montage.of(selection.axes).isEmpty())
        ? page.with(ScalpMaps.block(selection), ScalpMaps.caption(selection))
        : page;
  }

  /** The standard errors in half of a 95 % band: by Student's t for a mean over recordings. */
  @Internal
  public static double bandFactor(Result result) {
    int recordings = result.report().recordings().size();
    return recordings < 2
        ? NORMAL_95
        : new TDistribution(null, recordings - 1).inverseCumulativeProbability(0.975);
  }

  /** Whether a result's channels can be placed on a head. */
  @Internal
  public static boolean hasScalp(Result result) {
    return !Montage.of(result.templates()).isEmpty();
  }

  /**
   * Every channel, by its response in the named templates: those that respond first, eye channels
   * last, and otherwise the strongest first.
   */
  @Internal
  public static int[] ranked(Result result, Collection<String> names) {
    Map<String, ShownTerm> terms = ShownTerm.of(result);
    terms.keySet().retainAll(names);
    int count = result.templates().channels().size();
    return new Ranking(result.templates(), terms.values())
        .best(IntStream.range(0, count).toArray(), count);
  }
}
