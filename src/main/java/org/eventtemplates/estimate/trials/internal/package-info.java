/** The size of each single event. It may change in any release. */
package org.eventtemplates.estimate.trials.internal;
