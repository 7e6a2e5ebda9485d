/** Continuous MEG and EEG, events and annotations from the FIF files of Neuromag and MNE. */
package org.eventtemplates.io.fif.internal;
