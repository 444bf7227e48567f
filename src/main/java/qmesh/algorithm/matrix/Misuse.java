package qmesh.algorithm.matrix;

/** An algorithm asked for arithmetic that makes no sense, such as the sum of matrices of different shapes. */
final class Misuse extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    Misuse(String problem) {
        super(problem + authorsLine());
    }

    private static String authorsLine() {
        return StackWalker.getInstance()
                .walk(frames -> frames.filter(
                                frame -> !frame.getClassName()
                                        .matches(
                                                "java\\..*|qmesh\\.algorithm\\.(Agent|Matrix|Neighbour|(matrix|program)\\."
                                                        + "(Misuse|Expression|Tape|Tracer|TracedInputs|Variables|NamedParts|TracedNeighbour).*)"))
                        .findFirst())
                .map(frame -> " (at " + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
    }
}
