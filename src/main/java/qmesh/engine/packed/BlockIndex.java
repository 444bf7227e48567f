package qmesh.engine.packed;

import java.util.Arrays;
import java.util.List;
import qmesh.engine.PartPlan;
import qmesh.engine.Placement;

/**
 * Numbers the sensors whose estimates a block needs: first its members, in an order of its choice, then each peer's
 * incoming sensors.
 */
public final class BlockIndex {
    private final PartPlan plan;
    private final List<Placement.Peer> peers;
    private final int[] addressOfMember;
    private final int[] firstAddresses;
    private final int[] peerOfPart;
    private final int[][] outgoing;

    public BlockIndex(PartPlan plan, List<Placement.Peer> peers, int[] addressOfMember) {
        this.plan = plan;
        this.peers = peers;
        this.addressOfMember = addressOfMember;
        firstAddresses = new int[peers.size() + 1];
        firstAddresses[0] = addressOfMember.length;
        peerOfPart = new int[plan.placement().parts()];
        outgoing = new int[peers.size()][];
        for (int peer = 0; peer < peers.size(); peer++) {
            firstAddresses[peer + 1] = firstAddresses[peer] + peers.get(peer).incoming().length;
            peerOfPart[peers.get(peer).part()] = peer;
            outgoing[peer] = Arrays.stream(peers.get(peer).outgoing())
                    .map(sensor -> addressOfMember[plan.placement().memberOf(sensor)])
                    .toArray();
        }
    }

    public int count() {
        return firstAddresses[peers.size()];
    }

    /** The address of a member or of a member's neighbour. */
    public int of(int sensor) {
        int part = plan.placement().partOf(sensor);
        if (part == plan.part()) {
            return addressOfMember[plan.placement().memberOf(sensor)];
        }
        int peer = peerOfPart[part];
        int[] incoming = peers.get(peer).incoming();
        boolean all = incoming.length == plan.placement().members(part).length;
        return firstAddresses[peer] + (all ? plan.placement().memberOf(sensor) : Arrays.binarySearch(incoming, sensor));
    }

    public int firstIncoming(int peer) {
        return firstAddresses[peer];
    }

    /** The addresses of the members that a peer needs. */
    public int[] outgoing(int peer) {
        return outgoing[peer];
    }
}
