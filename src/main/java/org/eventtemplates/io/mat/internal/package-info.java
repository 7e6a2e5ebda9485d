/** MATLAB files of version 5 to 7.3. */
package org.eventtemplates.io.mat.internal;
