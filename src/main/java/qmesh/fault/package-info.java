/**
 * Supported: the interfaces for fault models. Implement {@link qmesh.fault.LinkModel} or {@link
 * qmesh.fault.SensorModel} in a public class whose public constructor takes {@link qmesh.fault.Settings} or nothing.
 */
@NullMarked
package qmesh.fault;

import org.jspecify.annotations.NullMarked;
