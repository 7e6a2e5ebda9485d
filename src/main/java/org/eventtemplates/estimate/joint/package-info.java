/** An older name of {@link org.eventtemplates.estimate.Estimators#joint()}. */
package org.eventtemplates.estimate.joint;
