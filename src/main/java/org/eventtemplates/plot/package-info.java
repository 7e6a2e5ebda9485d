/** Figures from results, as PNG or SVG. They need no display and no installed font. */
package org.eventtemplates.plot;
