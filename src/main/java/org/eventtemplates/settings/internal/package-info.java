/**
 * Every setting, declared once in the file of its topic. Flags, help, macro keys, dialog fields and
 * the keys of ops follow from these declarations, and any layer may read a setting or name it in a
 * message.
 */
package org.eventtemplates.settings.internal;
