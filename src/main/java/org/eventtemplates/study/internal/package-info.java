/**
 * A study's recordings and results: finding them, telling whether they have changed, and their
 * mean.
 */
package org.eventtemplates.study.internal;
