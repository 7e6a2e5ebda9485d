package org.eventtemplates.workflow;

/** The version of Event Templates. */
public final class Version {
  private Version() {}

  /** The version in the jar's manifest, or "unreleased" for classes outside a jar. */
  public static String current() {
    Package own = Version.class.getPackage();
    String version = own == null ? null : own.getImplementationVersion();
    return version == null ? "unreleased" : version;
  }
}
