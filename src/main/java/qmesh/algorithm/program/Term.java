package qmesh.algorithm.program;

import java.util.List;

/** An array that an operation computes from other arrays. {@link Terms} makes each term once, so equal means same. */
public final class Term {
    /** The size of an array that has one number for each lane, however many lanes there are when it runs. */
    public static final int PER_LANE = -1;

    /** The {@link #fold} of a term that depends on no neighbour. */
    public static final int OUTSIDE = 0;

    /** Terms are numbered as they are made, so a term's number is above those of its arguments. */
    public final int number;

    public final Operation operation;
    public final int size;
    public final List<Term> arguments;

    /** The number of the fold over neighbours in whose body it is computed. */
    public final int fold;

    /** Whether it gets a loop and an array of its own, even if it has a single user. */
    boolean unfused;

    Term(int number, Operation operation, int size, List<Term> arguments, int fold) {
        this.number = number;
        this.operation = operation;
        this.size = size;
        this.arguments = arguments;
        this.fold = fold;
    }

    @Override
    public int hashCode() {
        return number;
    }

    @Override
    public boolean equals(Object other) {
        return this == other;
    }
}
