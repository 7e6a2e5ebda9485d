/** The small tables and records that comparisons, experiments and batches write. */
package org.eventtemplates.tables.internal;
