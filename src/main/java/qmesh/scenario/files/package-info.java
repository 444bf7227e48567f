/** Internal: judges what a scenario's files hold: a workspace, labelled weights, a recording. */
@NullMarked
package qmesh.scenario.files;

import org.jspecify.annotations.NullMarked;
