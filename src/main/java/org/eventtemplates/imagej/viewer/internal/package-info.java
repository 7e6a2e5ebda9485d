/**
 * The result window: lists of types and channels beside the figure that they choose, and maps for a
 * movie. It is not part of the offered interface.
 */
package org.eventtemplates.imagej.viewer.internal;
