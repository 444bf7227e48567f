package qmesh.network;

/**
 * The extreme eigenvalues of a Laplacian, leaving out the zero of each connected part. Unless {@code exact}, the true
 * ones lie further out.
 */
record Spectrum(double smallest, double largest, boolean exact) {}
