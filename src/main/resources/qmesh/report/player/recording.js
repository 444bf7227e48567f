// The run as the page holds it. Sensors are numbered by their place in network.ids.

/**
 * @typedef {(number | null)[]} Numbers null stands for a number that is not finite
 * @typedef {{links: number[], linksLeftOut?: number, positions?: Numbers | null}} Wiring
 * @typedef {Wiring & {sensors: number, directed: boolean, changes: boolean, measure: string, gainRows: number,
 *   gainColumns: number, ids: string[], labels: string[] | null, byzantine: number[], outages?: Outage[]}} Network
 * @typedef {{rule: string, type: string, from: number, until: number, down: boolean, sensors?: number[],
 *   arcs?: number[]}} Outage a crash if `down`, else a cut of links; without `sensors` it befalls all
 * @typedef {Partial<Wiring> & {round: number, values: Numbers, gains: Numbers[], down?: number[],
 *   cut?: number[], delivered?: number[], dropped?: number[]}} Frame
 * @typedef {{outcome: string, round: number, sensor?: string, from?: string, to?: string, delay?: number,
 *   rule: string, type: string}} Fault
 * @typedef {{layout: number[] | null, optimalGain: number[][], colours: string[], notes: string[],
 *   favourites: string[], crashesUntil: number}} Extras
 */

/**
 * The objects in a block of the page, one a line.
 * @param {string} id @returns {unknown[]}
 */
function objectsIn(id) {
  const lines = (byId(id).textContent ?? "").split("\n");
  return lines.filter((line) => line).map((line) => JSON.parse(line));
}

class Recording {
  constructor() {
    const [network, ...frames] = objectsIn("frame-data");
    this.network = /** @type {Network} */ (network);
    this.frames = /** @type {Frame[]} */ (frames);
    this.faults = /** @type {Fault[]} */ (objectsIn("fault-data"));
    this.extras = /** @type {Extras} */ (objectsIn("extra-data")[0]);
    this.places = new Map(this.network.ids.map((id, sensor) => [id, sensor]));
    this.lastRound = this.frames[this.frames.length - 1].round;
    this.measure = this.network.measure === "error" ? "error" : "norm of G";
    const sensors = this.network.ids.map((_, sensor) => sensor);
    const honest = sensors.filter((sensor) => this.isHonest(sensor));
    this.scored = honest.length ? honest : sensors;
  }

  /** @param {number} sensor */
  name(sensor) {
    const id = this.network.ids[sensor];
    const label = this.network.labels?.[sensor] ?? id;
    return label === id ? id : `${label} (${id})`;
  }

  /** @param {number} sensor */
  isHonest(sensor) {
    return !this.network.byzantine.includes(sensor);
  }

  /** @param {Frame} frame @param {number} sensor */
  isDown(frame, sensor) {
    return frame.down?.includes(sensor) ?? false;
  }

  /**
   * The values of the honest sensors, which alone set the scales.
   * @param {Frame} frame
   */
  scoredValues(frame) {
    return this.scored.map((sensor) => frame.values[sensor]);
  }

  /** @param {Frame} frame */
  farthestOff(frame) {
    const value = (/** @type {number} */ sensor) => frame.values[sensor] ?? Infinity;
    return this.scored.reduce((farthest, sensor) => (value(sensor) > value(farthest) ? sensor : farthest));
  }

  /**
   * A frame's links, each as its sender and its receiver.
   * @param {Frame} frame
   */
  links(frame) {
    return pairsOf(frame.links ?? this.network.links);
  }

  /**
   * The ids of the sensors that have a link to a sensor.
   * @param {Frame} frame @param {number} sensor
   */
  senders(frame, sensor) {
    return this.links(frame)
      .filter(([from, to]) => to === sensor || (from === sensor && !this.network.directed))
      .map(([from, to]) => this.network.ids[to === sensor ? from : to]);
  }

  /** @param {Frame} frame */
  linksLeftOut(frame) {
    return (frame.links ? frame : this.network).linksLeftOut ?? 0;
  }

  /** @param {Frame} frame */
  positions(frame) {
    return /** @type {number[]} */ (this.extras.layout ?? frame.positions ?? this.network.positions);
  }

  /**
   * The links on which a message was dropped in the round before a frame.
   * @param {Frame} frame
   */
  losses(frame) {
    return this.faults
      .filter((fault) => fault.outcome === "dropped" && fault.round === frame.round - 1)
      .map((fault) => [fault.from, fault.to].map((id) => this.places.get(id ?? "") ?? -1))
      .filter((ends) => !ends.includes(-1));
  }

  /**
   * The place of the first frame at or after a round.
   * @param {number} round
   */
  frameAt(round) {
    const found = this.frames.findIndex((frame) => frame.round >= round);
    return found < 0 ? this.frames.length - 1 : found;
  }

  /**
   * The crashes, outages and partitions that befall a sensor within the run.
   * @param {number} sensor
   */
  outagesOf(sensor) {
    const outages = this.network.outages ?? [];
    return outages.filter((outage) => outage.from < this.lastRound && (outage.sensors?.includes(sensor) ?? true));
  }
}
