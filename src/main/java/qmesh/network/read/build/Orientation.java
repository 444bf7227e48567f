package qmesh.network.read.build;

/** What a format says about the direction of its edges. */
public enum Orientation {
    /** Each edge is directed or not, as the reader marked it. */
    MARKED,
    DIRECTED,
    /** The file is an edge list, which is directed if it measures some pair both ways, or network.directed is set. */
    UNSTATED,
    /** Each entry is one direction, which is worth a note only if the matrix is not symmetric. */
    MATRIX
}
