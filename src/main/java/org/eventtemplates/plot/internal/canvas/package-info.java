/**
 * Pages to draw lines, shapes and text on, as pixels or as SVG. Not for use outside the project.
 *
 * <p>Lines and PNG files are written here rather than by Java2D, ImageIO or a chart library, each
 * of which takes longer to draw 128 channels in a new JVM than the fit takes. AWT supplies only the
 * outlines of letters.
 */
package org.eventtemplates.plot.internal.canvas;
