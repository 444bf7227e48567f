// The left half: the sensors at their positions, the links and the colour scale.

const FIELD = { width: 600, height: 480, margin: 36 };
const MOST_NAMED_SENSORS = 80;


class NetworkView {
  /** @param {Recording} run @param {(sensor: number) => void} choose */
  constructor(run, choose) {
    this.run = run;
    this.wholeRun = new LogScale(run.frames.flatMap((frame) => run.scoredValues(frame)));
    const distinct = [...new Set(run.frames.map((frame) => run.positions(frame)))];
    const [x, y] = [0, 1].map((axis) => extentOf(distinct, axis));
    const { width, height, margin } = FIELD;
    const zoom = Math.min((width - 2 * margin) / x.length, (height - 2 * margin) / y.length);
    this.field = { x, y, zoom: Number.isFinite(zoom) ? zoom : 0 };
    this.radius = Math.max(3.5, Math.min(12, 70 / Math.sqrt(run.network.ids.length)));
    this.marks = run.network.ids.map((_, sensor) => {
      const mark = addShape(byId("sensors"), "path", {});
      addShape(mark, "title", {});
      mark.addEventListener("click", () => choose(sensor));
      return mark;
    });
    const moves = distinct.length > 1;
    const wrapping = wrappingLinks(moves ? [] : run.network.links, distinct[0], x.length, y.length);
    this.links = new LinkView(run, this.radius, wrapping);
    const symbols = [
      run.frames.some((frame) => frame.down) && "⊗ down",
      run.network.byzantine.length > 0 && "◆ Byzantine",
      wrapping.size > 0 && "a stub leads to the opposite side",
    ];
    byId("symbols").textContent = symbols.filter((symbol) => symbol).join(" · ");
  }

  /** @param {Frame} frame @param {number} chosen @param {ArcState[]} arcs @param {string} period of their shares */
  draw(frame, chosen, arcs, period) {
    const { run } = this;
    const { x, y, zoom } = this.field;
    const positions = run.positions(frame);
    const spots = this.marks.map((_, sensor) => [
      FIELD.width / 2 + (positions[2 * sensor] - x.middle) * zoom,
      FIELD.height / 2 - (positions[2 * sensor + 1] - y.middle) * zoom,
    ]);
    const links = run.links(frame);
    this.links.draw(frame, arcs, spots, chosen);
    this.links.explain(period);
    const keyOf = run.network.directed ? arcKey : linkKey;
    const cut = new Set(arcs.filter((arc) => arc.cut).map((arc) => keyOf(arc.from, arc.to)));
    const scale = control("rescale").checked ? new LogScale(run.scoredValues(frame)) : this.wholeRun;
    this.marks.forEach((_, sensor) => this.drawSensor(frame, sensor, spots[sensor], scale));
    this.drawNames(chosen, spots);
    this.drawColours(scale);
    const leftOut = run.linksLeftOut(frame);
    byId("status").textContent =
      `In round ${count(Math.max(0, frame.round - 1))}: ${some(links.length + leftOut, "link")}` +
      (leftOut ? `, of which ${count(links.length)} are drawn` : "") +
      (cut.size ? `, ${count(cut.size)} cut` : "") +
      (frame.down ? `, ${some(frame.down.length, "sensor")} down` : "") +
      `. Largest ${run.measure} shown: ${numeral(frame.values[run.farthestOff(frame)], 3)}.`;
  }

  /** @param {Frame} frame @param {number} sensor @param {number[]} spot @param {LogScale} scale */
  drawSensor(frame, sensor, [x, y], scale) {
    const { run, radius: r } = this;
    const down = run.isDown(frame, sensor);
    const value = frame.values[sensor];
    const colours = run.extras.colours;
    const outline = run.isHonest(sensor)
      ? `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`
      : `M${-1.3 * r} 0L0 ${1.3 * r}L${1.3 * r} 0L0 ${-1.3 * r}Z`;
    const arm = 0.7 * r;
    const mark = this.marks[sensor];
    mark.setAttribute("d", outline + (down ? `M${-arm} ${-arm}L${arm} ${arm}M${-arm} ${arm}L${arm} ${-arm}` : ""));
    mark.setAttribute("transform", `translate(${point(x, y)})`);
    const step = Math.min(colours.length - 1, Math.floor(scale.share(value) * colours.length));
    mark.setAttribute("fill", down ? "#fff" : colours[step]);
    mark.classList.toggle("down", down);
    mark.children[0].textContent = `${run.name(sensor)}: ${run.measure} ${numeral(value, 5)}${down ? ", down" : ""}`;
  }

  /**
   * Draws the chosen sensor's name, and the others' where there is room.
   * @param {number} chosen @param {number[][]} spots
   */
  drawNames(chosen, spots) {
    const names = byId("names");
    names.replaceChildren();
    addShape(names, "circle", { cx: spots[chosen][0], cy: spots[chosen][1], r: this.radius + 4 });
    const { labels, ids } = this.run.network;
    const taken = spots.map(([x, y]) => ({ x, y, halfWidth: this.radius }));
    for (const sensor of new Set([chosen, ...(spots.length <= MOST_NAMED_SENSORS ? spots.keys() : [])])) {
      const name = shortened((labels ?? ids)[sensor], 14);
      const lift = sensor === chosen ? 13 : 10;
      const box = { x: spots[sensor][0], y: spots[sensor][1] - this.radius - lift, halfWidth: 3.3 * name.length };
      const hidden = taken.some(
        ({ x, y, halfWidth }) => Math.abs(x - box.x) < halfWidth + box.halfWidth && Math.abs(y - box.y) < 12,
      );
      if (sensor === chosen || !hidden) {
        taken.push(box);
        addShape(names, "text", { x: box.x, y: box.y + 4 }, name);
      }
    }
  }

  /** @param {LogScale} scale */
  drawColours(scale) {
    const [left, length] = [24, 252];
    const bar = byId("colours");
    const colours = this.run.extras.colours;
    const width = length / colours.length;
    bar.replaceChildren();
    addShape(bar, "text", { x: left, y: 11 }, this.run.measure);
    colours.forEach((fill, step) => addShape(bar, "rect", { x: left + step * width, y: 16, width, height: 10, fill }));
    for (const tick of scale.ticks()) {
      const x = left + scale.share(tick) * length;
      addShape(bar, "rect", { x: x - 0.4, y: 26, width: 0.8, height: 4 });
      addShape(bar, "text", { x, y: 42, "text-anchor": "middle" }, numeral(tick, 3));
    }
  }
}

/** @param {number[][]} positionsByFrame @param {number} axis */
function extentOf(positionsByFrame, axis) {
  const values = positionsByFrame.flatMap((positions) => positions.filter((_, i) => i % 2 === axis));
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  return { middle: (low + high) / 2, length: high - low };
}

/** @param {number} a @param {number} b */
function linkKey(a, b) {
  return `${Math.min(a, b)} ${Math.max(a, b)}`;
}

/**
 * The links of a torus that span its grid, and would hide under the others of their row or column.
 * @param {number[]} ends @param {number[]} positions @param {...number} lengths of the field, along x and y
 */
function wrappingLinks(ends, positions, ...lengths) {
  const wrapping = new Set();
  for (let i = 0; i < ends.length; i += 2) {
    const [a, b] = [2 * ends[i], 2 * ends[i + 1]];
    lengths.forEach((length, axis) => {
      const line = positions[a + 1 - axis];
      const spans = Math.abs(positions[a + axis] - positions[b + axis]) === length && positions[b + 1 - axis] === line;
      if (spans && positions.filter((value, at) => at % 2 !== axis && value === line).length > 2) {
        wrapping.add(linkKey(ends[i], ends[i + 1]));
      }
    });
  }
  return wrapping;
}
