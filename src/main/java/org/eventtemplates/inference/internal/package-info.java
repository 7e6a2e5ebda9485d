/** P-values and intervals, from the unpenalised whitened fit. It may change in any release. */
package org.eventtemplates.inference.internal;
