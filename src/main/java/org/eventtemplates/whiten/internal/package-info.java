/**
 * Least squares after the noise has been whitened in time and its bursts weighted down. The tests,
 * {@code gls} and {@code joint} all start from it. It may change in any release.
 */
package org.eventtemplates.whiten.internal;
