/** The BrainVision Data Exchange format: a header, a marker file, and binary or text samples. */
package org.eventtemplates.io.brainvision;
