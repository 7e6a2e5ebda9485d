/**
 * Dense, banded and Toeplitz kernels that know nothing of biosignals. A matrix is an array of rows,
 * because the JIT vectorizes a loop only when it reads every array at the same index.
 */
package org.eventtemplates.linalg;
