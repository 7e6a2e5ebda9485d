/** The Extensible Data Format, in which Lab Streaming Layer sessions are recorded. */
package org.eventtemplates.io.xdf.internal;
