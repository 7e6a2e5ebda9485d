/** PhysioNet's WFDB records, as its manual pages header(5), signal(5) and annot(5) define them. */
package org.eventtemplates.io.wfdb;
