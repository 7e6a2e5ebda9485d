/** NumPy arrays, and the folders of them that Suite2p writes. */
package org.eventtemplates.io.numpy.internal;
