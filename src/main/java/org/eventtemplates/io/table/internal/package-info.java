/** Turns the text of a table into named columns and rows of cells. Not for scripts. */
package org.eventtemplates.io.table.internal;
