package qmesh.cluster.transport;

import akka.event.EventStream;
import akka.remote.FailureDetector;
import com.typesafe.config.Config;
import java.util.function.LongSupplier;

/**
 * Declares a node lost once this process has listened in vain for its heartbeat for long enough. Akka's own detectors
 * go by the clock, so a process that wakes from a pause would declare all the others lost.
 */
public final class SilenceDetector implements FailureDetector {
    private final LongSupplier nanoClock;
    /** The interval at which Akka polls the detector. A longer gap between two polls was a pause of this process. */
    private final long intervalNanos;

    private final long patienceNanos;
    private boolean monitoring;
    private long askedAt;
    private long silentNanos;

    /** Akka finds this constructor by reflection. */
    public SilenceDetector(Config settings, EventStream unused) {
        this(settings, System::nanoTime);
    }

    SilenceDetector(Config settings, LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        intervalNanos = settings.getDuration("heartbeat-interval").toNanos();
        patienceNanos = settings.getDuration("acceptable-heartbeat-pause").toNanos() + intervalNanos;
    }

    @Override
    public synchronized void heartbeat() {
        monitoring = true;
        askedAt = nanoClock.getAsLong();
        silentNanos = 0;
    }

    @Override
    public synchronized boolean isMonitoring() {
        return monitoring;
    }

    @Override
    public synchronized boolean isAvailable() {
        if (monitoring) {
            long now = nanoClock.getAsLong();
            silentNanos += Math.min(now - askedAt, intervalNanos);
            askedAt = now;
        }
        return silentNanos < patienceNanos;
    }
}
