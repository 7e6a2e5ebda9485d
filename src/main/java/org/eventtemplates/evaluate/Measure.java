package org.eventtemplates.evaluate;

/** How the error of a fit to a few events is measured, when the true templates are unknown. */
public enum Measure {
  /**
   * The paper's: the Frobenius distance to a fit of all events, averaged over types, in the
   * recording's unit. The reference contains the drawn events, so it is a fair stand-in for the
   * truth only while they are a small share of all.
   */
  REFERENCE,

  /**
   * ⟨f − r₁, f − r₂⟩, where r₁ and r₂ are least-squares fits to two halves of the events that were
   * not drawn, relative to the same for the zero template. Noise in the halves cancels on average,
   * so this estimates the squared error. It is too noisy for dense, nearly periodic events.
   */
  HELD_OUT,

  /**
   * The squared error, relative to that of the zero template, after adding the average of all
   * events to the recording at random times and fitting those. The noise is real and the truth is
   * known, but every planted response is the same.
   */
  PLANTED
}
