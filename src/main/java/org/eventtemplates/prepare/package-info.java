/**
 * Steps from a recording to a recording: join runs, leave out missing samples and artefacts, filter
 * and decimate. {@link org.eventtemplates.prepare.Preparation} takes them in the right order.
 */
package org.eventtemplates.prepare;
