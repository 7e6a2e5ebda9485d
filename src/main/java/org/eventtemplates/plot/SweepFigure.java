package org.eventtemplates.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.evaluate.Experiment;
import org.eventtemplates.evaluate.Sweep;
import org.eventtemplates.plot.internal.chart.Axis;
import org.eventtemplates.plot.internal.chart.LinePanel;
import org.eventtemplates.plot.internal.chart.Panel;
import org.eventtemplates.plot.internal.chart.PanelGrid;

/** Draws each method's accuracy through a sweep, as it is and less that of a baseline method. */
public final class SweepFigure {
  private SweepFigure() {}

  /** The figure of a sweep. */
  public static Figure of(Sweep sweep) {
    Experiment experiment = sweep.experiment();
    double[] x = experiment.settings();
    String baseline = experiment.baseline();
    ScoreCurves levels =
        new ScoreCurves(
            x,
            sweep.methods(),
            name -> Palette.method(name, sweep.methods()),
            (step, method) -> Optional.of(sweep.snr(step, method)));
    ScoreCurves gains =
        new ScoreCurves(
            x,
            sweep.methods(),
            name -> Palette.method(name, sweep.methods()),
            (step, method) -> Optional.of(sweep.gain(step, method, baseline)));
    Axis across = Axis.at(experiment.quantity(), x, x[0] > 0 && x[x.length - 1] > 10 * x[0]);
    Axis snr = Axis.linear("SNR", "dB", levels.all(), 0.04, 8);
    Axis gain = Axis.linear("Gain", "dB", gains.estimators().add(gains.all().high()), 0.04, 8);
    List<Panel> panels =
        Arrays.asList(
            new LinePanel("Accuracy; higher is better", across, snr, levels.series()).gridded(),
            new LinePanel("Gain over " + baseline, across, gain, gains.series()).gridded());
    String caption =
        "Means of "
            + sweep.repetitions()
            + " simulations, with 95 % intervals. \"zero\" is a template of all zeros.";
    return new Figure(new PanelGrid(panels, 2, 320, 400), levels.series(), caption);
  }
}
