/**
 * The SciJava commands, and the one bridge that gives each a menu entry, dialogs and a macro line.
 *
 * <p>An input's name is its macro key in camel case: {@code kernel-length} is {@code kernelLength}.
 * An input that is named after one of the {@link org.eventtemplates.workflow.Options} takes its
 * default and check from there. Annotations hold only constants, so its label and description are
 * copies, which a test keeps equal.
 */
package org.eventtemplates.command;
