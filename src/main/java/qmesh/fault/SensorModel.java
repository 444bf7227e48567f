package qmesh.fault;

/** Decides how a sensor behaves in a round. Instances are shared as those of {@link LinkModel} are. */
@FunctionalInterface
public interface SensorModel {
    /** Called once in each round of the rule, before the sensor sends. */
    void act(Sensor sensor);

    /**
     * Called for each receiver of the sensor's message, after {@link #act} and before the link rules. The model may
     * change what this one receiver gets, and can read the honest messages around it. It is not called for a sensor
     * that is down or silent.
     */
    default void tell(Receiver receiver) {}

    /** False leaves the rule's sensors out of the estimate, the errors and the disagreement. */
    default boolean honest() {
        return true;
    }
}
