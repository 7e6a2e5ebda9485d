package org.eventtemplates.testing;

import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Trace;

/** Movies held in memory. */
public final class Movies {
  private Movies() {}

  /** A signal that is read frame by frame, over {@code frames[frame][pixel]}. */
  public static FrameSignal of(double[]... frames) {
    return new FrameSignal(
        new Frames() {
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
            return true;
          }

          @Override
          public Trace frame(int index) {
            return Trace.of(frames[index]);
          }
        });
  }
}
