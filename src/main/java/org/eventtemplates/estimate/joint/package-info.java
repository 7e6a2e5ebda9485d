/**
 * The joint estimator: a Gaussian prior over lags and channels, learned from the recording by its
 * marginal likelihood. {@link org.eventtemplates.estimate.joint.JointEstimator} lists the steps.
 */
package org.eventtemplates.estimate.joint;
