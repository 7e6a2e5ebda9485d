/** What the dialogs, the result window and the commands share. */
package org.eventtemplates.imagej.internal;
