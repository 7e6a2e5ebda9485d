/** What every other package may use: the mark of internal types, and the wording of messages. */
package org.eventtemplates.internal;
