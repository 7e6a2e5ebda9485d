/** The joint estimator's prior and posterior; see docs/joint.md. It may change in any release. */
package org.eventtemplates.estimate.bayes.internal;
