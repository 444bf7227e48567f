package qmesh.control;

import java.util.Optional;

/**
 * What the solver found.
 *
 * @param reason why there is no reference, as a clause that can follow "no stabilizing solution: ". With a reference
 *     it is empty, or a caveat that the user should see.
 */
public record Verdict(Optional<Reference> reference, String reason) {
    static Verdict none(String reason) {
        return new Verdict(Optional.empty(), reason);
    }
}
