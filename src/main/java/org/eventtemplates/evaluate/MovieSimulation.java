package org.eventtemplates.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Trace;
import org.eventtemplates.model.Window;

/**
 * A simulated calcium movie at 10 Hz: five cells on a background of 100 counts, of which two answer
 * {@code tone}, one answers {@code flash}, one answers both and one neither. A response rises in
 * 0.1 s, decays in 0.6 s and overlaps the next; its window is −0.5 to 3 s. The noise is white and
 * Gaussian. Instances are immutable.
 */
public final class MovieSimulation {
  private static final double RATE = 10;
  private static final double GAP = 12;
  private static final double BACKGROUND = 100;
  private static final double RESTING = 60;
  private static final Window WINDOW = Window.ofLags(-5, 30);
  private static final List<Term> TERMS =
      Arrays.asList(Term.of("flash", WINDOW), Term.of("tone", WINDOW));

  /** x, y and radius as fractions of the frame, then the peak response to each type in counts. */
  private static final double[][] CELLS = {
    {0.24, 0.26, 0.10, 0, 40},
    {0.72, 0.22, 0.08, 35, 0},
    {0.50, 0.54, 0.09, 25, 20},
    {0.22, 0.76, 0.08, 0, 0},
    {0.78, 0.76, 0.10, 0, 25},
  };

  private final int size;
  private final int eventsPerType;
  private final double noise;

  private MovieSimulation(int size, int eventsPerType, double noise) {
    this.size = size;
    this.eventsPerType = eventsPerType;
    this.noise = noise;
  }

  /** 48 × 48 pixels, 15 events of each type, and noise of standard deviation 10 counts. */
  public static MovieSimulation standard() {
    return new MovieSimulation(48, 15, 10);
  }

  /** This simulation with frames of {@code pixels × pixels}. */
  public MovieSimulation withSize(int pixels) {
    if (pixels < 8 || pixels > 4096) {
      throw new InputException("The movie is " + pixels + " pixels wide. Give 8 to 4096.");
    }
    return new MovieSimulation(pixels, eventsPerType, noise);
  }

  /** This simulation with K events of each type. */
  public MovieSimulation withEventsPerType(int count) {
    if (count < 1) {
      throw new InputException("There are " + count + " events per type. Give 1 or more.");
    }
    return new MovieSimulation(size, count, noise);
  }

  /** This simulation with noise of this standard deviation, in counts. */
  public MovieSimulation withNoise(double standardDeviation) {
    if (!(standardDeviation >= 0) || Double.isInfinite(standardDeviation)) {
      throw new InputException(
          "The noise level is " + standardDeviation + ". Give a standard deviation of 0 or more.");
    }
    return new MovieSimulation(size, eventsPerType, standardDeviation);
  }

  /** One movie, the same for the same seed. Its signal is a {@link FrameSignal} held in memory. */
  public Simulated draw(long seed) {
    checkSize();
    Random random = Randomness.stream(seed);
    int[] types = Randomness.balancedOrder(TERMS.size(), eventsPerType, random);
    int[] onsets = new int[types.length];
    int onset = -WINDOW.first();
    for (int i = 0; i < onsets.length; i++) {
      onset += Randomness.gap(GAP, random);
      onsets[i] = onset;
    }
    int length = WINDOW.length();
    double[] resting = new double[size * size];
    double[][] truth = new double[TERMS.size() * length][resting.length];
    for (double[] cell : CELLS) {
      addCell(cell, resting, truth);
    }
    float[][] frames = new float[onset + length][resting.length];
    for (float[] frame : frames) {
      for (int pixel = 0; pixel < frame.length; pixel++) {
        frame[pixel] = (float) (BACKGROUND + resting[pixel] + noise * random.nextGaussian());
      }
    }
    for (int i = 0; i < onsets.length; i++) {
      for (int lag = 0; lag < length; lag++) {
        float[] frame = frames[onsets[i] + WINDOW.first() + lag];
        for (int pixel = 0; pixel < frame.length; pixel++) {
          frame[pixel] += (float) truth[types[i] * length + lag][pixel];
        }
      }
    }
    String[] names = Arrays.stream(types).mapToObj(m -> TERMS.get(m).type()).toArray(String[]::new);
    Recording recording =
        Recording.of(
                RATE,
                Channel.numbered("pixel", resting.length, "counts"),
                new FrameSignal(new FloatFrames(frames)))
            .withGrid(Grid.of(size, size, 1, 1))
            .withEvents(Events.of(onsets, names));
    return new Simulated(recording, Templates.of(TERMS, recording, truth));
  }

  private void checkSize() {
    double frames = 2 * GAP * TERMS.size() * eventsPerType;
    double bytesPerPixel = 4 * 1.5 * frames + 8 * TERMS.size() * WINDOW.length();
    if (frames > 1e9 || bytesPerPixel * size * size > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "A movie of about "
              + Math.round(frames)
              + " frames does not fit in memory. Lower the events per type or the size.");
    }
  }

  private void addCell(double[] cell, double[] resting, double[][] truth) {
    double[] course = calciumTransient();
    for (int pixel = 0; pixel < resting.length; pixel++) {
      double x = (pixel % size + 0.5) / size - cell[0];
      double y = (pixel / size + 0.5) / size - cell[1];
      double squared = (x * x + y * y) / (cell[2] * cell[2]);
      double weight = squared > 4 ? 0 : StrictMath.exp(-squared * squared);
      resting[pixel] += RESTING * weight;
      for (int row = 0; row < truth.length; row++) {
        truth[row][pixel] += weight * cell[3 + row / course.length] * course[row % course.length];
      }
    }
  }

  /** The time course of a response over the window, with a peak of 1. */
  private static double[] calciumTransient() {
    double[] course = new double[WINDOW.length()];
    double peak = 0;
    for (int i = 0; i < course.length; i++) {
      double time = Math.max(0, (WINDOW.first() + i) / RATE);
      course[i] = StrictMath.exp(-time / 0.6) - StrictMath.exp(-time / 0.1);
      peak = Math.max(peak, course[i]);
    }
    for (int i = 0; i < course.length; i++) {
      course[i] /= peak;
    }
    return course;
  }

  private static final class FloatFrames implements Frames {
    private final float[][] frames;

    FloatFrames(float[][] frames) {
      this.frames = frames;
    }

    @Override
    public int pixels() {
      return frames[0].length;
    }

    @Override
    public int count() {
      return frames.length;
    }

    @Override
    public boolean mayHaveMissing() {
      return false;
    }

    @Override
    public Trace frame(int index) {
      return Trace.of(frames[index], 1);
    }
  }
}
