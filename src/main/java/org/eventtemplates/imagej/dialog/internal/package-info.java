/**
 * Dialogs and macro lines for any SciJava command whose inputs text can stand for. It knows no
 * particular command, and is not part of the offered interface.
 */
package org.eventtemplates.imagej.dialog.internal;
