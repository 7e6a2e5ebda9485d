/** Time stamps, as any reader may meet them. Not for scripts. */
package org.eventtemplates.io.internal;
