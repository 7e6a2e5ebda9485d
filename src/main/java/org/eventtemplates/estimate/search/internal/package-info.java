/** The global search for the kernel of least estimated risk. */
package org.eventtemplates.estimate.search.internal;
