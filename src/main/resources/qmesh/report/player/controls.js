// The slider, the buttons and the keys. The address keeps the view, as in player.html#round=50&sensor=a.

class Controls {
  /** @param {Recording} run */
  constructor(run) {
    this.run = run;
    this.delivery = new Delivery(run);
    this.network = new NetworkView(run, (sensor) => this.choose(sensor));
    this.sensor = new SensorView(run, (round) => this.show(run.frameAt(round)));
    this.slider = control("slider");
    this.slider.min = String(run.frames[0].round);
    this.slider.max = String(run.lastRound);
    this.place = 0;
    this.timer = 0;
    run.network.ids.forEach((_, sensor) => addElement(byId("sensor"), "option", shortened(run.name(sensor), 60)));
    this.listen();
    this.followAddress();
  }

  listen() {
    const on = (/** @type {string} */ id, /** @type {string} */ kind, /** @type {() => void} */ action) =>
      byId(id).addEventListener(kind, action);
    on("slider", "input", () => this.show(this.run.frameAt(this.slider.valueAsNumber)));
    on("rescale", "change", () => this.show(this.place));
    on("back", "click", () => this.show(this.place - 1));
    on("forward", "click", () => this.show(this.place + 1));
    on("play", "click", () => this.play(!this.timer));
    on("sensor", "change", () => this.choose(this.menu().selectedIndex));
    on("farthest", "click", () => this.choose(this.run.farthestOff(this.frame())));
    addEventListener("hashchange", () => this.followAddress());
    // Browsers limit how often the address may change, so it follows clicks and keys, and not the playing.
    ["click", "change", "keyup"].forEach((kind) => addEventListener(kind, () => this.updateAddress()));
    addEventListener("keydown", (key) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key.key];
      if (step && !key.altKey && !(key.target instanceof HTMLSelectElement)) {
        // The slider's own step of one round would often lead back to the same frame.
        key.preventDefault();
        this.show(this.place + step);
      }
    });
  }

  menu() {
    return /** @type {HTMLSelectElement} */ (byId("sensor"));
  }

  frame() {
    return this.run.frames[this.place];
  }

  /** @param {number} place of a frame; one outside the run stands for the nearest end */
  show(place) {
    this.place = Math.max(0, Math.min(this.run.frames.length - 1, place));
    const frame = this.frame();
    this.slider.valueAsNumber = frame.round;
    const text = `After ${count(frame.round)} of ${some(this.run.lastRound, "round")}`;
    byId("round").textContent = text;
    this.slider.setAttribute("aria-valuetext", text);
    const arcs = this.delivery.states(frame);
    const period = this.delivery.period(frame);
    this.network.draw(frame, this.sensor.sensor, arcs, period);
    this.sensor.draw(frame, arcs);
  }

  /** @param {number} sensor */
  choose(sensor) {
    this.menu().selectedIndex = sensor;
    this.sensor.choose(sensor);
    this.show(this.place);
  }

  /** @param {boolean} playing */
  play(playing) {
    const atEnd = () => this.place === this.run.frames.length - 1;
    const next = () => {
      this.show(atEnd() ? 0 : this.place + 1);
      this.play(!atEnd());
    };
    clearTimeout(this.timer);
    this.timer = playing ? setTimeout(next, 1000 / Number(control("speed").value)) : 0;
    byId("play").textContent = playing ? "Pause" : "Play";
  }

  /** Without an address it shows the start, and the first favourite that is drawn or else the farthest off. */
  followAddress() {
    const { run } = this;
    const asked = new URLSearchParams(location.hash.slice(1));
    this.place = run.frameAt(Number(asked.get("round")));
    const wanted = [...asked.getAll("sensor"), ...run.extras.favourites];
    const named = wanted.map((id) => run.places.get(id)).find((sensor) => sensor !== undefined);
    this.choose(named ?? run.farthestOff(run.frames[run.frames.length - 1]));
  }

  updateAddress() {
    const view = { round: String(this.frame().round), sensor: this.run.network.ids[this.sensor.sensor] };
    history.replaceState(null, "", "#" + new URLSearchParams(view));
  }
}

try {
  const run = new Recording();
  run.extras.notes.forEach((note) => addElement(byId("notes"), "li", note));
  new Controls(run);
} catch (error) {
  byId("round").textContent = "Nothing to play: traces/frames.jsonl is damaged.";
  throw error;
}
