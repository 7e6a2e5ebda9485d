/**
 * Figures from results. They need no display and no installed font.
 *
 * <p>Lines and PNG files are written here rather than by Java2D, ImageIO or a chart library, each
 * of which takes longer to draw 128 channels in a new JVM than the fit takes. AWT supplies only the
 * outlines of letters.
 */
package org.eventtemplates.plot;
