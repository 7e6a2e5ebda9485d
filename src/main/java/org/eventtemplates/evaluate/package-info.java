/** Simulations with a known truth, and comparisons of estimators with their statistics. */
package org.eventtemplates.evaluate;
