/** Files in and out. {@link org.eventtemplates.io.Recordings} reads a recording in any format. */
package org.eventtemplates.io;
