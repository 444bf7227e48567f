/** Internal: the built-in fault models. Scenarios reach them by their {@code type}. */
@NullMarked
package qmesh.fault.models;

import org.jspecify.annotations.NullMarked;
