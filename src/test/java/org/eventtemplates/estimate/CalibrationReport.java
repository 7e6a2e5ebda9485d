package org.eventtemplates.estimate;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.eventtemplates.estimate.Calibration.Colour;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.prepare.BandPass;

/** Prints the coverage and false-alarm figures of the manual. */
public final class CalibrationReport {
  private CalibrationReport() {}

  /** Takes the number of draws, then any EEG recordings to put random events into. */
  public static void main(String[] args) {
    int draws = Integer.parseInt(args[0]);
    for (Colour colour : args.length == 1 ? Colour.values() : new Colour[0]) {
      for (int count : new int[] {5, 40}) {
        for (int gap : new int[] {40, 150}) {
          for (int channels : new int[] {1, 8}) {
            String name =
                colour
                    + ", "
                    + count
                    + " events, mean gap "
                    + gap
                    + ", "
                    + channels
                    + " channel(s)";
            print(
                name, Calibration.simulated(Estimators.ols(), colour, channels, count, gap, draws));
          }
        }
      }
    }
    for (Method method :
        args.length == 1
            ? Arrays.asList(Method.SURE_LAMBDA, Method.SURE_KERNEL)
            : Arrays.<Method>asList()) {
      for (int count : new int[] {5, 40}) {
        print(
            method.key() + ", AR1, " + count + " events",
            Calibration.simulated(method.estimator(), Colour.AR1, 8, count, 40, draws / 10));
      }
    }
    for (int i = 1; i < args.length; i++) {
      for (int count : new int[] {5, 40}) {
        Path file = Paths.get(args[i]);
        print(file.getFileName() + ", " + count + " events", real(file, count, draws));
      }
    }
  }

  /** Random event times, with one-second windows, in a recording filtered to 1–30 Hz. */
  static Calibration real(Path file, int count, int draws) {
    Recording recording =
        BandPass.of(1, 30)
            .apply(Recordings.read(file, ReadOptions.DEFAULT, Monitor.SILENT), Monitor.SILENT);
    double[][] data = new double[recording.channels().size()][];
    Arrays.setAll(data, recording.signal()::copy);
    int lags = (int) recording.rate();
    Calibration calibration = new Calibration();
    Random random = new Random(count);
    for (int draw = 0; draw < draws; draw++) {
      Events.Builder events = new Events.Builder();
      for (int e = 0; e < 2 * count; e++) {
        events.add(random.nextInt(data[0].length - lags), e % 2 == 0 ? "a" : "b");
      }
      calibration.add(Estimators.ols(), data, events.build(), lags, 10);
    }
    return calibration;
  }

  private static void print(String name, Calibration result) {
    System.out.printf(
        Locale.ROOT,
        "%-56s coverage %.1f %%, false alarms %.1f %%, power %.0f %%%n",
        name,
        100 * result.coverage(),
        100 * result.falseAlarms(),
        100 * result.power());
  }
}
