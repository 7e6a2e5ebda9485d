/** Immutable values that every other package shares: recordings, events, windows and templates. */
package org.eventtemplates.model;
