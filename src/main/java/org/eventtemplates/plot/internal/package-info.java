/** What figures and windows share. */
package org.eventtemplates.plot.internal;
