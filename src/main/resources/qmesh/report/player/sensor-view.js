// The right half: the chosen sensor's curve, gain and events.

const PLOT = { left: 52, top: 8, width: 334, height: 180 };
const EVENTS_BEFORE = 6;
const EVENTS_AFTER = 3;
const LATE = 0.2;

class SensorView {
  /** @param {Recording} run @param {(round: number) => void} goTo */
  constructor(run, goTo) {
    this.run = run;
    this.goTo = goTo;
    this.sensor = 0;
    this.scale = new LogScale([]);
    /** @type {SensorEvent[]} */
    this.events = [];
    const edges = (run.network.outages ?? []).flatMap((outage) => [outage.from, outage.until]);
    // A logarithmic axis gives the start the most room, and would leave none for a fault that comes late.
    this.linear = edges.some((round) => round > LATE * run.lastRound && round < run.lastRound);
    const optimal = run.extras.optimalGain;
    byId("optimum").hidden = optimal.length === 0;
    this.fillMatrix("optimal-gain", optimal.flat());
    byId("curve").addEventListener("click", (click) => {
      const box = byId("curve").getBoundingClientRect();
      const share = (((click.clientX - box.left) * 400) / box.width - PLOT.left) / PLOT.width;
      goTo(Math.round(this.linear ? share * run.lastRound : Math.expm1(share * Math.log1p(run.lastRound))));
    });
  }

  /** @param {number} round */
  x(round) {
    const last = Math.max(1, this.run.lastRound);
    return PLOT.left + PLOT.width * (this.linear ? round / last : Math.log1p(round) / Math.log1p(last));
  }

  /** @param {number | null} value */
  y(value) {
    return PLOT.top + PLOT.height * (1 - this.scale.share(value));
  }

  /**
   * Draws what is the same in every round.
   * @param {number} sensor
   */
  choose(sensor) {
    const { run } = this;
    this.sensor = sensor;
    this.events = eventsOf(run, sensor);
    this.scale = new LogScale(run.frames.flatMap((frame) => [...run.scoredValues(frame), frame.values[sensor]]));
    const chart = byId("curve");
    chart.replaceChildren();
    this.drawAxes(chart);
    const outages = this.troubledRounds().map(
      ([from, until]) => `M${this.x(from)} ${PLOT.top}H${this.x(until)}v${PLOT.height}H${this.x(from)}Z`,
    );
    addShape(chart, "path", { class: "outage", d: outages.join("") });
    const edge = (/** @type {(...heights: number[]) => number} */ pick) =>
      run.frames.map((frame) => point(this.x(frame.round), pick(...run.scoredValues(frame).map((v) => this.y(v)))));
    addShape(chart, "path", { class: "range", d: `M${[...edge(Math.min), ...edge(Math.max).reverse()].join("L")}Z` });
    const own = run.frames.map((frame) => point(this.x(frame.round), this.y(frame.values[sensor])));
    addShape(chart, "path", { class: "own", d: `M${own.join("L")}` });
    addShape(chart, "path", { id: "cursor", class: "cursor" });
    addShape(chart, "circle", { id: "now", r: 3.5, fill: "#0072b2" });
    byId("curve-key").textContent =
      `Its ${run.measure} against the round, over the range of the honest sensors shown (grey).` +
      (outages.length ? " Shaded: it was down, or links of it were cut." : "");
  }

  /** The stretches in which a rule has the sensor down or its links cut, and those after which it was down. */
  troubledRounds() {
    const { run, sensor } = this;
    const outages = run.outagesOf(sensor);
    const crashed = (/** @type {number} */ round) =>
      outages.some((outage) => outage.down && outage.from <= round && round < outage.until);
    const foundDown = run.frames.flatMap((frame, place) =>
      run.isDown(frame, sensor) && !crashed(frame.round - 1)
        ? [[run.frames[Math.max(0, place - 1)].round, frame.round]]
        : [],
    );
    return [...outages.map((outage) => [outage.from, Math.min(outage.until, run.lastRound)]), ...foundDown];
  }

  /** @param {Element} chart */
  drawAxes(chart) {
    for (const tick of this.scale.ticks()) {
      const y = this.y(tick);
      addShape(chart, "path", { class: "grid", d: `M${PLOT.left} ${y}h${PLOT.width}` });
      addShape(chart, "text", { x: PLOT.left - 5, y: y + 4, "text-anchor": "end" }, numeral(tick, 3));
    }
    const last = Math.max(1, this.run.lastRound);
    const power = 10 ** Math.max(0, Math.floor(Math.log10(last / 5)));
    const step = [power, 2 * power, 5 * power].find((candidate) => last / candidate <= 5) ?? 10 * power;
    const next = (/** @type {number} */ round) =>
      this.linear ? round + step : Math.max(1, round * (last > 1e5 ? 100 : 10));
    for (let round = 0; round <= last; round = next(round)) {
      const x = this.x(round);
      addShape(chart, "path", { class: "grid", d: `M${x} ${PLOT.top}v${PLOT.height}` });
      addShape(chart, "text", { x, y: PLOT.top + PLOT.height + 16, "text-anchor": "middle" }, numeral(round, 2));
    }
  }

  /** @param {Frame} frame @param {ArcState[]} arcs */
  draw(frame, arcs) {
    const { run, sensor } = this;
    const value = frame.values[sensor];
    byId("cursor").setAttribute("d", `M${this.x(frame.round)} ${PLOT.top}v${PLOT.height}`);
    byId("now").setAttribute("transform", `translate(${point(this.x(frame.round), this.y(value))})`);
    byId("state").textContent =
      `Its ${run.measure} is ${numeral(value, 5)}. ` +
      (run.isHonest(sensor) ? "" : "It is Byzantine. ") +
      (run.isDown(frame, sensor) ? "It is down. " : "") +
      this.neighbours(frame, arcs);
    this.fillMatrix("gain", frame.gains[sensor]);
    this.listEvents(frame.round);
  }

  /** @param {Frame} frame @param {ArcState[]} arcs */
  neighbours(frame, arcs) {
    const { run, sensor } = this;
    const incoming = arcs.filter((arc) => arc.to === sensor);
    const delivered = (/** @type {number} */ share) => (Number.isNaN(share) ? "" : ` (${percent(share)} delivered)`);
    const fates = incoming.map((arc) =>
      arc.cut ? " (cut)" : run.isDown(frame, arc.from) ? " (down)" : delivered(arc.share),
    );
    const senders = incoming.map((arc) => run.network.ids[arc.from]);
    const whole = run.network.ids.length === run.network.sensors && !run.linksLeftOut(frame);
    return `Links from${whole ? "" : ", as far as drawn"}: ${senders.length ? listOf(senders, fates) : "nobody"}.`;
  }

  /** @param {string} id @param {Numbers} entries row by row */
  fillMatrix(id, entries) {
    const columns = this.run.network.gainColumns;
    byId(id).replaceChildren();
    for (let first = 0; first < entries.length; first += columns) {
      const row = addElement(byId(id), "tr");
      entries.slice(first, first + columns).forEach((entry) => addElement(row, "td", numeral(entry, 5)));
    }
  }

  /**
   * Lists the events around the present, and the starts of the outages that still last.
   * @param {number} roundsDone
   */
  listEvents(roundsDone) {
    const past = this.events.filter((event) => event.round < roundsDone).length;
    const first = Math.max(0, past - EVENTS_BEFORE);
    const lasting = this.events.slice(0, first).filter((event) => (event.until ?? -1) >= roundsDone);
    const listed = [...lasting.slice(-EVENTS_AFTER), ...this.events.slice(first, past + EVENTS_AFTER)];
    byId("events").replaceChildren();
    for (const event of listed) {
      const button = addElement(addElement(byId("events"), "li"), "button", event.text);
      button.classList.toggle("later", event.round >= roundsDone);
      button.addEventListener("click", () => this.goTo(event.round + 1));
    }
    byId("event-count").textContent =
      this.events.length ? `${count(past)} of ${some(this.events.length, "event")} so far.` : "None.";
  }
}
