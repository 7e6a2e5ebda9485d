/**
 * What follows a fit: templates on the scale that was asked for, which channels respond, and how
 * large the responses are.
 */
package org.eventtemplates.answers.internal;
