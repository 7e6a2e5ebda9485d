/**
 * The SciJava commands, and the one bridge that gives each a menu entry, dialogs and a macro line.
 *
 * <p>An input's name is its macro key in camel case: {@code kernel-length} is {@code kernelLength}.
 * Dialog fields and macro keys come from the declarations in {@link
 * org.eventtemplates.workflow.Options}. SciJava knows only annotated fields, so those of the
 * options are generated, and a test fails when they are out of date. The commands are hidden from
 * Fiji's search bar, which would run them with no dialog; it lists their menu entries instead.
 */
package org.eventtemplates.command;
