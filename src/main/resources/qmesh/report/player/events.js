// A sensor's events. The rules give those that are certain, the log those that it has, and the frames the rest.

/** @typedef {{round: number, text: string, until?: number}} SensorEvent the start of an outage has its end */

/** @param {number} round @param {string} what @returns {SensorEvent} */
function eventIn(round, what) {
  return { round, text: `Round ${count(round)}: ${what}` };
}

/**
 * A sensor's events, in the order of their rounds.
 * @param {Recording} run @param {number} sensor
 */
function eventsOf(run, sensor) {
  const id = run.network.ids[sensor];
  const logged = run.faults
    .filter((fault) => (fault.sensor ?? fault.to) === id)
    .map((fault) => eventIn(fault.round, describeFault(fault)));
  const events = [...outageEvents(run, sensor), ...logged, ...frameEvents(run, sensor)];
  return events.sort((a, b) => a.round - b.round);
}

/** @param {Recording} run @param {number} sensor */
function outageEvents(run, sensor) {
  return run.outagesOf(sensor).flatMap((outage) => {
    const cause = `(${outage.rule}, ${outage.type})`;
    const start = outage.down ? "is taken down" : `loses ${describeLinks(run, outage, sensor)}`;
    const end = outage.down ? `its crash ends ${cause}` : `the ${outage.type} ends (${outage.rule})`;
    const edges = [{ ...eventIn(outage.from, `${start} ${cause}`), until: outage.until }, eventIn(outage.until, end)];
    const firstUnlogged = outage.down ? run.extras.crashesUntil : 0;
    return edges.filter((event) => event.round >= firstUnlogged && event.round < run.lastRound);
  });
}

/** @param {Recording} run @param {Outage} outage @param {number} sensor */
function describeLinks(run, outage, sensor) {
  if (!outage.arcs) {
    return outage.sensors ? "some of its links" : "all its links";
  }
  const arcs = pairsOf(outage.arcs);
  const senders = arcs.filter(([, to]) => to === sensor).map(([from]) => from);
  const receivers = arcs.filter(([from]) => from === sensor).map(([, to]) => to);
  const named = (/** @type {string} */ way, /** @type {number[]} */ others) =>
    others.length &&
    `the link${others.length > 1 ? "s" : ""} ${way} ${listOf(others.map((other) => run.network.ids[other]))}`;
  const groups = [
    named("with", senders.filter((other) => receivers.includes(other))),
    named("from", senders.filter((other) => !receivers.includes(other))),
    named("to", receivers.filter((other) => !senders.includes(other))),
  ];
  return groups.filter((group) => group).join(" and ");
}

/**
 * What has changed from one frame to the next, unless a rule or the log has told it already.
 * @param {Recording} run @param {number} sensor
 */
function frameEvents(run, sensor) {
  const crashEdges = run.outagesOf(sensor).flatMap((outage) => (outage.down ? [outage.from, outage.until] : []));
  /** @type {SensorEvent[]} */
  const events = [];
  run.frames.forEach((frame, place) => {
    const before = run.frames[Math.max(0, place - 1)];
    const round = frame.round - 1;
    const when = before.round === round ? "Round" : `Rounds ${count(before.round)} to`;
    const add = (/** @type {string} */ what) => events.push({ round, text: `${when} ${count(round)}: ${what}` });
    const told = round < run.extras.crashesUntil || crashEdges.some((edge) => edge >= before.round && edge <= round);
    if (!told && run.isDown(frame, sensor) !== run.isDown(before, sensor)) {
      add(run.isDown(frame, sensor) ? "goes down" : "comes up");
    }
    if (frame.links && !run.linksLeftOut(frame) && !run.linksLeftOut(before)) {
      const [had, has] = [run.senders(before, sensor), run.senders(frame, sensor)];
      const [met, left] = [has.filter((id) => !had.includes(id)), had.filter((id) => !has.includes(id))];
      if (met.length + left.length) {
        const changes = [met.length && `meets ${listOf(met)}`, left.length && `leaves ${listOf(left)}`];
        add(changes.filter((change) => change).join("; "));
      }
    }
  });
  return events;
}

/** @param {Fault} fault */
function describeFault(fault) {
  const delay = fault.delay === undefined ? "" : ` by ${some(fault.delay, "round")}`;
  const what =
    fault.from !== undefined
      ? `message from ${shortened(fault.from, 24)} ${fault.outcome}${delay}`
      : fault.outcome === "down"
        ? "goes down"
        : "comes up";
  return `${what} (${fault.rule}, ${fault.type})`;
}
