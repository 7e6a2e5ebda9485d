/** What can be done with a result without fitting it again: show, save, draw and measure it. */
package org.eventtemplates.imagej.actions.internal;
