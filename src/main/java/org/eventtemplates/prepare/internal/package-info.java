/** Steps of preparation that the pipeline calls itself. */
package org.eventtemplates.prepare.internal;
