/** What the noise models and the estimators share, and others do not need. */
package org.eventtemplates.noise.internal;
