/** Numeric arrays that lie in files, read as traces or as movies whatever format holds them. */
package org.eventtemplates.io.array.internal;
