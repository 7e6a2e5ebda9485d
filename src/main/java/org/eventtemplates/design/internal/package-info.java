/** The arithmetic behind the design's terms. It may change in any release. */
package org.eventtemplates.design.internal;
