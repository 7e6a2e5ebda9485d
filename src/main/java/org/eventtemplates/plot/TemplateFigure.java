package org.eventtemplates.plot;

import org.eventtemplates.model.Templates;

/**
 * Draws templates in a layout that suits their number. A few channels get a panel each, with the
 * types overlaid. Many channels or types get a panel for each type, with the channels overlaid. A
 * movie gets maps and the time courses of its strongest pixels. Panels share a vertical axis when
 * they show the same quantity in the same unit.
 */
public final class TemplateFigure {
  private TemplateFigure() {}

  /** A figure of templates. */
  public static Figure of(Templates templates) {
    return of(new Waveforms(templates, null));
  }

  /**
   * A figure of templates with bands of one standard error either side.
   *
   * @param errors in the layout of {@code templates}; NaN leaves a gap in the band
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
    return of(new Waveforms(templates, errors));
  }

  private static Figure of(Waveforms waveforms) {
    if (waveforms.terms() == 0 || waveforms.channels() == 0) {
      throw new IllegalArgumentException("there are no templates to draw");
    }
    if (waveforms.templates().grid().isPresent()) {
      return new MovieLayout(waveforms, waveforms.templates().grid().get()).figure();
    }
    ChannelLayout byChannel = new ChannelLayout(waveforms);
    return byChannel.suits() ? byChannel.figure() : new TermLayout(waveforms).figure();
  }
}
