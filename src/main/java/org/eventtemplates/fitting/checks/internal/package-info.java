/** What looks at every finished fit, and warns where its templates should not be believed. */
package org.eventtemplates.fitting.checks.internal;
