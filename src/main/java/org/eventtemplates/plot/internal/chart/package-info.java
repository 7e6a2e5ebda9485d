/** Axes, curves, maps and their places on a page. Not for use outside the project. */
package org.eventtemplates.plot.internal.chart;
