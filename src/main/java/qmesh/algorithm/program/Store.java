package qmesh.algorithm.program;

/**
 * Gives a variable a new value. All stores of a program take effect together, so each value is computed from the old
 * variables.
 */
public record Store(Term variable, Term value) {}
