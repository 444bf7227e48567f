package qmesh.algorithm.program;

/** The operations that work entry by entry. An argument of size 1 stands for that number in every entry. */
public enum Entrywise implements Operation {
    COPY,
    NEGATE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    ABS,
    SQRT,
    MIN,
    MAX,
    FLOOR,
    SIGN,
    EXP,
    LOG,
    POWER,
    /** 1 if the first argument is above the second, else 0. */
    ABOVE,
    /** 1 if the arguments are equal, else 0. */
    EQUAL;

    boolean commutes() {
        return this == ADD || this == MULTIPLY || this == MIN || this == MAX || this == EQUAL;
    }

    /** Whether HotSpot has vector instructions for it. One operation that has none keeps a whole loop scalar. */
    boolean vectorizes() {
        return compareTo(FLOOR) < 0;
    }

    static double above(double a, double b) {
        return a > b ? 1 : 0;
    }

    static double equal(double a, double b) {
        return a == b ? 1 : 0;
    }
}
