/** What the names and positions of channels say about the sensors behind them. Not for callers. */
package org.eventtemplates.model.internal;
