/** Typed views of the tables of a result. Not for callers. */
package org.eventtemplates.io.result.internal;
