/**
 * The one way from a recording to a result. The command line, the ImageJ commands and the batch
 * runner all fill in {@link org.eventtemplates.workflow.Settings} and call the same pipeline.
 */
package org.eventtemplates.workflow;
