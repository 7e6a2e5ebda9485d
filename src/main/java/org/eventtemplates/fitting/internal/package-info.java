/** The steps of a fit as settings ask for them, from reading to the finished result. */
package org.eventtemplates.fitting.internal;
