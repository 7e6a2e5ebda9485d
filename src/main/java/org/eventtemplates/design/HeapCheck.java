package org.eventtemplates.design;

import org.eventtemplates.model.InputException;

/** Refuses a model that cannot fit in memory, before any of it is built. */
final class HeapCheck {
  /** P × P matrices that are alive at once in the hungriest step of a fit. */
  private static final int SQUARE_MATRICES = 9;

  private HeapCheck() {}

  /** The bytes that the matrices of so many unknowns take. */
  static double bytes(double unknowns) {
    return 8 * SQUARE_MATRICES * unknowns * unknowns;
  }

  /** Stops unless the heap can hold the design's matrices and this many other numbers. */
  static void require(Design design, long numbers, String otherCure) {
    double matrices =
        ShiftStructure.ifQuicker(design)
            .map(ShiftStructure::bytes)
            .orElse(bytes(design.unknowns()));
    requireBytes(design, matrices + 8.0 * numbers, otherCure);
  }

  /** Stops unless the heap can hold P × P matrices, for a design that turns out to need them. */
  static void requireStored(Design design) {
    requireBytes(
        design,
        bytes(design.unknowns()),
        "leave out types that cannot be told apart, such as one at a fixed delay from another");
  }

  private static void requireBytes(Design design, double needed, String otherCure) {
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new InputException(
          "The model is too large: "
              + design.unknowns()
              + " unknowns (types times lags) need about "
              + (long) (needed / (1 << 20))
              + " MB of memory, and Java may use "
              + (heap >> 20)
              + " MB. Shorten the window, decimate, choose fewer types, "
              + otherCure
              + ", or give Java more memory.");
    }
  }
}
