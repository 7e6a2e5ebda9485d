/** The European Data Format: EDF, EDF+ (continuous or not), and their 24-bit forms BDF and BDF+. */
package org.eventtemplates.io.edf;
