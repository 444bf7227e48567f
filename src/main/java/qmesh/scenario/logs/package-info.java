/** The keys of a log, the checks on what it can tell, and its shares for the sensors. */
@NullMarked
package qmesh.scenario.logs;

import org.jspecify.annotations.NullMarked;
