// The links of the left half. Of a two-way link, the half next to a sensor shows what reaches that sensor.

const MOST_FULL_LINKS = 400;

/** The pixels of one dash and its gap. */
const DASH = 10;

/**
 * The dashes that cover a share of a line, in steps of a tenth. Only a share of 0 gets no dash, and all get a gap.
 * @param {number} share
 */
function dashes(share) {
  const tenths = share === 0 ? 0 : Math.min(9, Math.max(1, Math.round(10 * share)));
  return `${(tenths * DASH) / 10} ${((10 - tenths) * DASH) / 10}`;
}

/** @param {number[]} spot @param {number} arm */
function cross([x, y], arm) {
  return `M${point(x - arm, y - arm)}L${point(x + arm, y + arm)}M${point(x - arm, y + arm)}L${point(x + arm, y - arm)}`;
}

class LinkView {
  /** @param {Recording} run @param {number} radius of a sensor @param {Set<string>} wrapping links drawn as stubs */
  constructor(run, radius, wrapping) {
    this.run = run;
    this.radius = radius;
    this.wrapping = wrapping;
    this.seen = {
      lossy: run.frames.some((frame) => frame.dropped?.some((dropped) => dropped > 0)),
      cut: run.frames.some((frame) => frame.cut),
      idle: run.frames.some((frame) => frame.down),
      dropped: run.faults.some((fault) => fault.outcome === "dropped"),
    };
  }

  /** @param {Frame} frame @param {ArcState[]} arcs @param {number[][]} spots @param {number} chosen */
  draw(frame, arcs, spots, chosen) {
    const cut = new Set(arcs.filter((arc) => arc.cut).map(({ from, to }) => arcKey(from, to)));
    const present = new Set(arcs.map(({ from, to }) => arcKey(from, to)));
    const dropped = new Set(this.run.losses(frame).map(([from, to]) => arcKey(from, to)));
    /** Arcs that look alike share a path, since a page with thousands of elements plays slowly. */
    const paths = new Map();
    const add = (/** @type {string} */ look, /** @type {string} */ piece, dashing = "") =>
      paths.set(`${look}|${dashing}`, (paths.get(`${look}|${dashing}`) ?? "") + piece);
    for (const arc of arcs) {
      const { from, to } = arc;
      const twoWay = present.has(arcKey(to, from));
      const own = from === chosen || to === chosen ? " own" : "";
      const shape = this.shape(spots[from], spots[to], twoWay, this.wrapping.has(linkKey(from, to)));
      const look = arc.cut ? "cut" : arc.idle ? "idle" : arc.share < 1 ? "lossy" : "whole";
      if (look === "lossy") {
        add("track", shape.line);
      }
      add(look + own, shape.line, look === "lossy" ? dashes(arc.share) : "");
      if (!twoWay) {
        add("arrow" + own, shape.arrow);
      }
      if (arc.cut) {
        add("cross", cross(cut.has(arcKey(to, from)) ? shape.start : shape.centre, Math.min(5, this.radius)));
      } else if (dropped.has(arcKey(from, to))) {
        add("dropped", `M${point(shape.centre[0], shape.centre[1])}h0`);
      }
    }
    const group = byId("links");
    group.replaceChildren();
    group.classList.toggle("crowded", this.run.links(frame).length > MOST_FULL_LINKS);
    const layer = (/** @type {string} */ key) => (/^track/.test(key) ? 0 : /^(cross|dropped)/.test(key) ? 2 : 1);
    for (const key of [...paths.keys()].sort((a, b) => layer(a) - layer(b))) {
      const [look, dashing] = key.split("|");
      addShape(group, "path", { class: look, d: paths.get(key), ...(dashing && { "stroke-dasharray": dashing }) });
    }
  }

  /**
   * An arc ends at its receiver. It starts at its sender, in the middle of a two-way link, or at the end of a stub.
   * @param {number[]} sender @param {number[]} receiver @param {boolean} twoWay @param {boolean} wraps
   */
  shape([x1, y1], [x2, y2], twoWay, wraps) {
    const length = Math.hypot(x2 - x1, y2 - y1) || 1;
    const [dx, dy] = [(x1 - x2) / length, (y1 - y2) / length].map((part) => (wraps ? -part : part));
    const reach = wraps ? this.radius + 12 : twoWay ? length / 2 : length;
    /** From the receiver, so far back along the arc and so far aside. */
    const near = (/** @type {number} */ back, aside = 0) => [x2 + back * dx - aside * dy, y2 + back * dy + aside * dx];
    const path = (/** @type {number[][]} */ ...spots) => `M${spots.map(([x, y]) => point(x, y)).join("L")}`;
    const tip = this.radius + 1;
    return {
      start: near(reach),
      centre: near((reach + this.radius) / 2),
      line: path(near(reach), near(0)),
      arrow: path(near(tip + 7, 3), near(tip), near(tip + 7, -3)),
    };
  }

  /**
   * Writes the key of the looks that occur in the run.
   * @param {string} period over which the shares are taken
   */
  explain(period) {
    const key = byId("link-key");
    key.replaceChildren();
    const entry = (/** @type {string} */ text, /** @type {Record<string, string>[]} */ ...paths) => {
      const item = addElement(key, "span");
      const sample = addShape(item, "svg", { width: 30, height: 12 });
      paths.forEach((path) => addShape(sample, "path", { d: "M0 6H30", ...path }));
      item.append(text);
    };
    if (this.seen.cut) {
      entry("cut", { class: "cut" }, { class: "cross", d: cross([15, 6], 4) });
    }
    if (this.seen.idle) {
      entry("an end is down", { class: "idle" });
    }
    if (this.seen.dropped) {
      entry("dropped a message in this round", { class: "dropped", d: "M15 6h0" });
    }
    if (this.seen.lossy) {
      entry("100%", { class: "whole" });
      entry("80%", { class: "track" }, { class: "lossy", "stroke-dasharray": dashes(0.8) });
      entry(`30% delivered ${period}`, { class: "track" }, { class: "lossy", "stroke-dasharray": dashes(0.3) });
    }
  }
}
