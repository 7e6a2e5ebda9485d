/** HDF5 files, read through jHDF within the limits. */
package org.eventtemplates.io.hdf5.internal;
