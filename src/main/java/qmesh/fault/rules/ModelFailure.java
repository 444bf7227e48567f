package qmesh.fault.rules;

import java.util.Arrays;

/** A fault model or an algorithm threw. It ends the run with exit code 1. */
public final class ModelFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final String CALLED_BY_MODELS =
            "qmesh\\.fault\\.Link|(qmesh\\.(engine|linalg|random|algorithm\\.(qfactor|matrix|program))|org\\.(nd4j|ejml|bytedeco))\\..*";

    /** {@code where} names the rule, the model and the moment. */
    public ModelFailure(String where, Throwable cause) {
        super(where + " failed: " + cause + origin(cause), cause);
    }

    /** For a fault that qmesh has found itself. */
    public ModelFailure(String where, String problem) {
        super(where + " failed: " + problem);
    }

    public static ModelFailure ofAlgorithm(String name, String sensor, int round, Throwable cause) {
        return new ModelFailure("the algorithm " + name + " at sensor " + sensor + " in round " + round, cause);
    }

    /** The innermost frame of the author's own code. There is none if the engine objects to what it returned. */
    private static String origin(Throwable cause) {
        return Arrays.stream(cause.getStackTrace())
                .takeWhile(frame -> !frame.getClassName().startsWith("akka."))
                .filter(frame ->
                        frame.getModuleName() == null && !frame.getClassName().matches(CALLED_BY_MODELS))
                .findFirst()
                .map(frame -> " (at " + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
    }
}
