/** The command line: a thin front for {@link org.eventtemplates.workflow}. */
package org.eventtemplates.cli;
