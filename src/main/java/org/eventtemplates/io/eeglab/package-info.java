/** EEGLAB datasets, and as much of MATLAB's level 5 and 7.3 files as they need. */
package org.eventtemplates.io.eeglab;
