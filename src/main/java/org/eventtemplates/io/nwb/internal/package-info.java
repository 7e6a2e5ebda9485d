/** Neurodata Without Borders, version 2. */
package org.eventtemplates.io.nwb.internal;
