package org.eventtemplates.io.mat.internal;

/** How much of a MATLAB value is kept. A cell of one element stands for it, unless all is kept. */
public interface Wanted {
  /** Nothing; the value is passed over. */
  Wanted NOTHING = name -> Wanted.NOTHING;

  /** A text or one number. */
  Wanted SCALAR = name -> NOTHING;

  /** That, or the place of an array. */
  Wanted ARRAY = name -> NOTHING;

  /** Every field and cell, at any depth. */
  Wanted ALL = name -> Wanted.ALL;

  /** What is kept of one of this value's fields. */
  Wanted ofField(String name);

  /** Whether the place of an array is kept. */
  default boolean keepsArrays() {
    return this == ARRAY || this == ALL;
  }
}
