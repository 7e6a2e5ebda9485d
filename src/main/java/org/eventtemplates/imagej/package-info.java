/** Between ImageJ's images, ROIs, tables and plots and the model. No image is ever changed. */
package org.eventtemplates.imagej;
