// What each arc has lately delivered. A frame holds the counts since round 0, so two frames give those in between.

/** "Lately" reaches back at least so many rounds, or chance would make the picture flicker. */
const RECENT_ROUNDS = 20;

/**
 * @typedef {{from: number, to: number, cut: boolean, idle: boolean, share: number}} ArcState An arc is idle while one
 *   of its ends is down. The share of its messages that it lately delivered is NaN if none came or none was counted.
 */

/** @param {number} from @param {number} to */
function arcKey(from, to) {
  return from * 65536 + to;
}

/**
 * Makes pairs of a list that has senders and receivers in turn.
 * @param {number[]} ends
 */
function pairsOf(ends) {
  return Array.from({ length: ends.length / 2 }, (_, pair) => [ends[2 * pair], ends[2 * pair + 1]]);
}

class Delivery {
  /** @param {Recording} run */
  constructor(run) {
    this.run = run;
    this.counted = run.frames.filter((frame) => frame.dropped);
    /** @type {Map<number[], Map<number, number>>} */
    this.placesByWiring = new Map();
  }

  /**
   * A frame's arcs in the order of its counts: each link and, if it goes both ways, its reverse after it.
   * @param {Frame} frame
   */
  arcs(frame) {
    const { run } = this;
    return run.links(frame).flatMap(([from, to]) => (run.network.directed ? [[from, to]] : [[from, to], [to, from]]));
  }

  /** @param {Frame} frame @param {number} key @returns {number[] | undefined} delivered and dropped */
  counts(frame, key) {
    const wiring = frame.links ?? this.run.network.links;
    const places =
      this.placesByWiring.get(wiring) ??
      new Map(this.arcs(frame).map(([from, to], place) => [arcKey(from, to), place]));
    this.placesByWiring.set(wiring, places);
    const place = places.get(key);
    return place === undefined || !frame.delivered || !frame.dropped
      ? undefined
      : [frame.delivered[place], frame.dropped[place]];
  }

  /**
   * The frames that "lately" can start from, the latest first.
   * @param {Frame} frame
   */
  earlier(frame) {
    return this.counted.filter((other) => other.round <= frame.round - RECENT_ROUNDS).reverse();
  }

  /** @param {Frame} frame @returns {ArcState[]} */
  states(frame) {
    const earlier = this.earlier(frame);
    const cut = new Set(pairsOf(frame.cut ?? []).map(([from, to]) => arcKey(from, to)));
    const down = new Set(frame.down);
    return this.arcs(frame).map(([from, to]) => {
      const key = arcKey(from, to);
      const start = earlier.find((other) => this.counts(other, key));
      const [deliveredBefore, droppedBefore] = (start && this.counts(start, key)) ?? [0, 0];
      const [delivered, dropped] = this.counts(frame, key) ?? [NaN, NaN];
      const share = (delivered - deliveredBefore) / (delivered - deliveredBefore + dropped - droppedBefore);
      return { from, to, cut: cut.has(key), idle: down.has(from) || down.has(to), share };
    });
  }

  /**
   * The rounds that the shares of a frame are taken over, in words.
   * @param {Frame} frame
   */
  period(frame) {
    const first = this.earlier(frame)[0]?.round ?? 0;
    const last = Math.max(0, frame.round - 1);
    const rounds = first === last ? `round ${count(first)}` : `rounds ${count(first)} to ${count(last)}`;
    return `in ${rounds}${this.run.network.changes && first > 0 ? ", or since the link was last drawn" : ""}`;
  }
}

/**
 * A share in per cent, which is never rounded to 0% or 100%.
 * @param {number} share
 */
function percent(share) {
  return `${share > 0 && share < 1 ? Math.min(99, Math.max(1, Math.round(100 * share))) : 100 * share}%`;
}
