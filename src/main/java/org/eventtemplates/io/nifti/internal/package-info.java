/** Series of volumes from NIfTI-1 and NIfTI-2 files, and results as NIfTI in the same space. */
package org.eventtemplates.io.nifti.internal;
