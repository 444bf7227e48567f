/** Internal: from files and flags to one validated, immutable {@link qmesh.scenario.Scenario}. */
@NullMarked
package qmesh.scenario;

import org.jspecify.annotations.NullMarked;
