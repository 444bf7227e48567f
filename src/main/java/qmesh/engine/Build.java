package qmesh.engine;

/** Which qmesh this is. */
public final class Build {
    private Build() {}

    public static String version() {
        String version = Build.class.getPackage().getImplementationVersion();
        return version == null ? "unpackaged" : version;
    }
}
