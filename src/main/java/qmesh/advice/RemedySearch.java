package qmesh.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import qmesh.advice.Reruns.Tried;
import qmesh.metrics.Status;

/** Tries changes in order, then adds others to the best one, until the run is good or nothing helps any more. */
final class RemedySearch {
    /** A change must lower the miss to this share to count, so that neither round-off nor a trifle decides. */
    private static final double PROGRESS = 0.8;

    private static final int MOST_COMBINED = 3;

    private final Outcome own;
    private final double goal;
    private final Reruns reruns;

    /** The changes so far that went some of the way. */
    private final List<Tried> promising = new ArrayList<>();

    /** The changes under which a diverged run still diverged. They may cure a second trouble that this one hides. */
    private final List<Tried> hidden = new ArrayList<>();

    /** @param goal the miss at which the search can stop */
    RemedySearch(Outcome own, double goal, Reruns reruns) {
        this.own = own;
        this.goal = goal;
        this.reruns = reruns;
    }

    /** The best remedy that has one of these changes in it, if that is much better than the run itself. */
    Optional<Tried> among(List<Change> changes) {
        Tried best = null;
        for (Change change : changes) {
            Tried tried = reruns.attempt(change).orElse(null);
            if (tried != null && improves(tried, own)) {
                if (cures(tried)) {
                    return Optional.of(tried);
                }
                promising.add(tried);
                best = best == null || improves(tried, best.outcome()) ? tried : best;
            } else if (tried != null && own.status() == Status.DIVERGED) {
                hidden.add(tried);
            }
        }
        for (int size = 1; best != null && size < MOST_COMBINED && !cures(best); size++) {
            best = extended(best);
        }
        return Optional.ofNullable(best).filter(tried -> tried.outcome().isMuchBetterThan(own));
    }

    private Tried extended(Tried base) {
        Tried best = base;
        Stream<Tried> closest = promising.stream()
                .filter(other -> other.change().fits(base.change()))
                .sorted(Comparator.comparingDouble(
                        other -> (float) other.outcome().miss()))
                .limit(MOST_COMBINED);
        List<Tried> others = Stream.concat(
                        closest, hidden.stream().filter(other -> other.change().fits(base.change())))
                .toList();
        for (Tried other : others) {
            Tried both = reruns.attempt(base.change().and(other.change())).orElse(null);
            if (both != null && improves(both, best.outcome())) {
                best = both;
            }
            if (cures(best)) {
                break;
            }
        }
        return best;
    }

    private static boolean improves(Tried tried, Outcome other) {
        return tried.outcome().miss() < PROGRESS * other.miss();
    }

    private boolean cures(Tried tried) {
        return tried.outcome().isMuchBetterThan(own) && tried.outcome().miss() <= goal;
    }
}
