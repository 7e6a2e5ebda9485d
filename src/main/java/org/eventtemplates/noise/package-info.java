/** Stationary noise models, and their estimation from baselines, epoch pairs or the residual. */
package org.eventtemplates.noise;
