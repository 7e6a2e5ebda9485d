package org.eventtemplates.io.wfdb;

/** Brings a signal with several samples in a frame down to fewer, by the mean of neighbours. */
final class Averaging {
  /** The samples that each signal keeps of a frame; it divides every chosen signal's own number. */
  final int perFrame;

  private final boolean spoiledByInvalid;

  /**
   * An averaging to whole counts, rounded towards zero.
   *
   * @param spoiledByInvalid whether one invalid sample makes a mean invalid, or counts as stored
   */
  Averaging(int perFrame, boolean spoiledByInvalid) {
    this.perFrame = perFrame;
    this.spoiledByInvalid = spoiledByInvalid;
  }

  /** Replaces the start of a signal's samples in one frame with their means. */
  void apply(int[] samples, int at, SignalLine line) {
    int width = line.perFrame / perFrame;
    long invalid = line.format.invalid();
    for (int k = 0; width > 1 && k < perFrame; k++) {
      long sum = 0;
      boolean spoiled = false;
      for (int i = at + k * width; i < at + (k + 1) * width; i++) {
        sum += samples[i];
        spoiled |= samples[i] == invalid;
      }
      samples[at + k] = (int) (spoiled && spoiledByInvalid ? invalid : sum / width);
    }
  }
}
