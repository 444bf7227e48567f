package qmesh.fault;

/** Decides how a sensor behaves in a round. Instances are shared as those of {@link LinkModel} are. */
@FunctionalInterface
public interface SensorModel {
    /** Called once in each round of the rule, before the sensor sends. */
    void act(Sensor sensor);

    /** False leaves the rule's sensors out of the estimate, the errors and the disagreement. */
    default boolean honest() {
        return true;
    }
}
