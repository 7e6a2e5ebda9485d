/** Time stamps, trigger lines and the clocks of logs, as any reader meets them. Not for scripts. */
package org.eventtemplates.io.internal;
