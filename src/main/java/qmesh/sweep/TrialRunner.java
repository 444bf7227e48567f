package qmesh.sweep;

import java.util.List;
import qmesh.run.TrialResult;

/** Where a sweep's trials run. */
public interface TrialRunner extends AutoCloseable {
    /** How many batches it can run at once. The sweep calls {@link #run} from that many threads. */
    int batchesAtOnce();

    /**
     * Runs trials to their end, and gives a result for each seed. A fault of a trial's own gives it a failed result. An
     * exception means that the runner cannot go on: it ends the sweep, which can then be resumed. When the sweep is
     * stopped, the calling thread is interrupted and the results are not used.
     */
    List<TrialResult> run(TrialBatch batch) throws InterruptedException;

    @Override
    void close();
}
