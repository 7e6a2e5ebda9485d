/** Signals and events from text tables, as people, programs and spreadsheets save them. */
package org.eventtemplates.io.table;
