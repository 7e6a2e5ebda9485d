/**
 * Parts that the readers of binary formats share. They are for writing readers, not for scripts.
 */
package org.eventtemplates.io.raw;
