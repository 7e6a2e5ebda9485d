/** The cells of Excel workbooks, as rows of text. */
package org.eventtemplates.io.xlsx.internal;
