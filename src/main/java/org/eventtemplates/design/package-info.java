/**
 * The linear model X = D·Φ + drift + noise: the design matrix D as an operator, and the normal
 * equations built straight from event times.
 */
package org.eventtemplates.design;
