/**
 * Movies from TIFF stacks, and their templates as ImageJ hyperstacks.
 *
 * <p>Files are written by ImageJ's encoder, but not read by its decoder, which allocates whatever a
 * header claims, never returns from some damaged files, and reads neither BigTIFF nor tiles.
 */
package org.eventtemplates.io.tiff;
