// Elements, numbers and scales. Users' text only ever goes into textContent.

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * A field of the form.
 * @param {string} id
 */
function control(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** @param {Element} parent @param {string} tag @param {string} text */
function addElement(parent, tag, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

/** @param {Element} parent @param {string} tag @param {Record<string, string | number>} attributes */
function addShape(parent, tag, attributes, text = "") {
  const shape = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  Object.entries(attributes).forEach(([name, value]) => shape.setAttribute(name, String(value)));
  shape.textContent = text;
  return shape;
}

/** @param {number} x @param {number} y */
function point(x, y) {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

/** @param {number} whole */
function count(whole) {
  return whole.toLocaleString("en-US");
}

/** @param {number} whole @param {string} noun */
function some(whole, noun) {
  return `${count(whole)} ${noun}${whole === 1 ? "" : "s"}`;
}

/** @param {number | null} value null for one that is not finite @param {number} digits */
function numeral(value, digits) {
  if (value === null) {
    return "not finite";
  }
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  return (size !== 0 && (size < 1e-4 || size >= 1e6) ? rounded.toExponential() : String(rounded)).replace(/-/g, "−");
}

/** @param {string} text @param {number} most */
function shortened(text, most) {
  const letters = Array.from(text);
  return letters.length > most ? letters.slice(0, most - 1).join("") + "…" : text;
}

/**
 * Lists the first few ids, and counts the others.
 * @param {string[]} ids @param {string[]} remarks what follows each
 */
function listOf(ids, remarks = []) {
  const listed = ids.slice(0, 8).map((id, place) => shortened(id, 14) + (remarks[place] ?? ""));
  return listed.join(", ") + (ids.length > listed.length ? ` and ${ids.length - listed.length} more` : "");
}

/** A logarithmic scale over the positive values among some. */
class LogScale {
  /** @param {(number | null)[]} values */
  constructor(values) {
    const positive = /** @type {number[]} */ (values.filter((value) => value !== null && value > 0));
    const low = positive.length ? positive.reduce((a, b) => Math.min(a, b)) : 1;
    const high = positive.length ? positive.reduce((a, b) => Math.max(a, b)) : 1;
    // Differences in the last digits must not fill the whole scale.
    const margin = high < 1.02 * low ? 1.01 : 1;
    this.low = low / margin;
    this.high = high * margin;
  }

  /**
   * The place of a value on the scale, from 0 to 1. What is not finite counts as large.
   * @param {number | null} value
   */
  share(value) {
    const from = Math.log(this.low);
    return value === null ? 1 : Math.max(0, Math.min(1, (Math.log(value) - from) / (Math.log(this.high) - from)));
  }

  /** Two to six round values. */
  ticks() {
    const first = Math.floor(Math.log10(this.low));
    const decades = Math.log10(this.high) - Math.log10(this.low);
    if (decades < 0.8) {
      return [this.low, Math.sqrt(this.low * this.high), this.high];
    }
    const ticks = [];
    for (let power = first; power <= first + decades + 1; power += Math.ceil(decades / 6)) {
      ticks.push(...(decades < 1.7 ? [1, 2, 5] : decades < 2.6 ? [1, 3] : [1]).map((digit) => digit * 10 ** power));
    }
    return ticks.filter((tick) => tick >= this.low && tick <= this.high);
  }
}
