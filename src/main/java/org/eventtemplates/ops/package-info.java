/**
 * The steps of a fit as SciJava ops over ImgLib2 arrays. They are plain static methods too, so a
 * script needs no Ops engine.
 *
 * <pre>{@code
 * design    = DesignOps.design(signal, DesignOps.events(onsets, types), -5, 30)
 * noise     = NoiseOps.residual(signal, design)
 * templates = EstimatorOps.sureKernel(signal, design, noise)
 * predicted = FitOps.predict(design, templates)
 * }</pre>
 *
 * <p>A signal is an array or view of any real type. Time is dimension 0 of a 1-D or 2-D array and
 * the last dimension of a larger one, unless the design was given an axis. Onsets are coordinates
 * along that axis, so they stay valid in a cropped view. NaN marks a missing sample. No input is
 * changed. Bad input throws {@link org.eventtemplates.model.InputException}, and warnings go to
 * ImageJ's log.
 */
package org.eventtemplates.ops;
