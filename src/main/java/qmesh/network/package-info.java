/** Internal: the sensors' graph, its generators and its mixing weights. */
@NullMarked
package qmesh.network;

import org.jspecify.annotations.NullMarked;
