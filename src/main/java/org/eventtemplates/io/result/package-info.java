/** Results, and the folders that they are saved in and read back from. */
package org.eventtemplates.io.result;
