// @ts-check
"use strict";

/**
 * @typedef {object} Step
 * @property {number | null} draw
 * @property {string} what
 * @property {string} pixels
 * @property {number} nanoseconds
 * @property {number[]} corners
 * @property {string} equations
 * @property {string} changes
 * @property {string} traps
 * @property {number[]} textures
 */
/** @typedef {(place: number) => number} Painter Gives 0xRRGGBB for a place in the planes. */

const [AUX, OVERDRAW, PLANES] = [2, 3, 4];
const OVERDRAW_COLOURS = [0x000000, 0x1b3a8c, 0x1f8a70, 0x7cc242, 0xf2e03a, 0xf59331, 0xe0342c, 0xffffff];
/** Rows of the table of steps. */
const ROWS = 11;

/** @type {(id: string) => any} */
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { side, plane: shownPlane } = data.film;
/** @type {[steps: number, end: number][]} */
const shots = data.film.shots;

/** @type {(place: number | null) => string} */
const text = (place) => (place === null ? "(left out, to keep the page small)" : data.frame.texts[place]);

/** Entry N is the frame after N steps. @type {Step[]} */
const steps = [
  { draw: null, what: "start of the frame", pixels: "", nanoseconds: 0, corners: [], equations: "", changes: "", traps: "", textures: [] },
  ...data.frame.steps.map(
    (/** @type {any[]} */ [draw, what, pixels, nanoseconds, corners, equations, changes, traps, textures]) => ({
      draw, what, pixels, nanoseconds, corners, textures,
      equations: text(equations), changes: text(changes), traps: text(traps),
    }),
  ),
];

/** The two colour buffers, the aux buffer and the overdraw, at any shot. */
class Film {
  /** @param {ArrayBuffer} bytes */
  constructor(bytes) {
    const count = shots[shots.length - 1][1];
    this.places = new Uint32Array(bytes, 0, count);
    for (let n = 1; n < count; n++) this.places[n] += this.places[n - 1];
    this.deltas = Array.from({ length: PLANES }, (_, n) => new Uint16Array(bytes, (4 + 2 * n) * count, count));
    this.planes = this.deltas.map(() => new Uint16Array(side * side));
    /** How many changes have been applied. */
    this.applied = 0;
  }

  /** @returns {Promise<Film>} */
  static async unpack() {
    const packed = atob(data.film.changes);
    const bytes = new Uint8Array(packed.length).map((_, n) => packed.charCodeAt(n));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Film(await new Response(stream).arrayBuffer());
  }

  /**
   * Goes to the first shot at or after a step, and returns the step of that shot.
   * @param {number} step
   * @returns {number}
   */
  seek(step) {
    const [reached, end] = shots.find(([after]) => after >= step) ?? shots[shots.length - 1];
    const sign = Math.sign(end - this.applied);
    const [from, to] = [Math.min(end, this.applied), Math.max(end, this.applied)];
    this.planes.forEach((plane, n) => {
      for (let at = from; at < to; at++) plane[this.places[at]] += sign * this.deltas[n][at];
    });
    this.applied = end;
    return reached;
  }

  /**
   * The step of the last shot so far that changed a place, if one did.
   * @param {number} place
   * @returns {number | undefined}
   */
  lastChange(place) {
    const at = this.places.subarray(0, this.applied).lastIndexOf(place);
    return at < 0 ? undefined : shots.find(([, end]) => end > at)?.[0];
  }
}

/** @type {(visit: (place: number, index: number) => void) => void} */
function forEachPixel(visit) {
  for (let y = 0; y < data.height; y++) {
    for (let x = 0; x < data.width; x++) visit(y * side + x, y * data.width + x);
  }
}

/** @type {(value: number) => string} */
const hex = (value) => "0x" + value.toString(16).padStart(4, "0");
/** @type {(step: Step) => string} */
const microseconds = (step) => (step.nanoseconds / 1000).toFixed(2);

/** @type {(plane: Uint16Array, gamma: boolean) => [Painter, string]} */
function colourView(plane, gamma) {
  /** @type {(n: number) => number} */
  const plain = (n) => ((n >> 1 << 3) | (n >> 3)) * 0x010001 + ((n << 2) | (n >> 4)) * 0x100;
  /** @type {number[]} */
  const ramp = gamma ? data.gamma : Array.from({ length: 64 }, (_, n) => plain(n));
  /** @type {Painter} */
  const paint = (place) => {
    const pixel = plane[place];
    return (ramp[(pixel >> 11) * 2] & 0xff0000) | (ramp[(pixel >> 5) & 63] & 0xff00) | (ramp[(pixel & 31) * 2] & 0xff);
  };
  return [paint, gamma ? "Through the gamma table." : "As memory holds it."];
}

/**
 * Depths crowd together, so greys go by their rank among the values present.
 * @type {(plane: Uint16Array) => [Painter, string]}
 */
function depthView(plane) {
  const ranks = new Uint32Array(1 << 16);
  forEachPixel((place) => (ranks[plane[place]] = 1));
  const [low, high] = [ranks.indexOf(1), ranks.lastIndexOf(1)];
  for (let value = 1; value < ranks.length; value++) ranks[value] += ranks[value - 1];
  const scale = 255 / Math.max(1, ranks[high] - 1);
  /** @type {Painter} */
  const paint = (place) => Math.round(255 - (ranks[plane[place]] - 1) * scale) * 0x010101;
  return [paint, `The aux buffer, from ${hex(low)} (white) to ${hex(high)} (black).`];
}

/** @type {(plane: Uint16Array) => [Painter, string]} */
function overdrawView(plane) {
  let [sum, most] = [0, 0];
  forEachPixel((place) => {
    sum += plane[place];
    most = Math.max(most, plane[place]);
  });
  const mean = (sum / (data.width * data.height)).toFixed(2);
  return [
    (place) => OVERDRAW_COLOURS[Math.min(plane[place], OVERDRAW_COLOURS.length - 1)],
    `Triangles over each pixel, drawn or rejected: mean ${mean}, most ${most}. ` +
      "Black 0, blue 1, teal 2, green 3, yellow 4, orange 5, red 6, white more.",
  ];
}

/** @type {(film: Film, step: number) => void} */
function showPicture(film, step) {
  const reached = film.seek(step);
  const { view, gamma, outline } = byId("views").elements;
  const [paint, legend] =
    view.value === "depth" ? depthView(film.planes[AUX])
    : view.value === "overdraw" ? overdrawView(film.planes[OVERDRAW])
    : colourView(film.planes[view.value === "colour" ? shownPlane : 1 - shownPlane], gamma.checked);
  const image = new ImageData(data.width, data.height);
  const pixels = new DataView(image.data.buffer);
  forEachPixel((place, index) => pixels.setUint32(4 * index, (paint(place) << 8) | 0xff));
  byId("canvas").getContext("2d").putImageData(image, 0, 0);
  byId("outline").setAttribute("points", outline.checked ? steps[step].corners.join(" ") : "");
  const ahead = ` The frame is large, so some pictures are left out: this one is ${reached - step} steps ahead.`;
  byId("legend").textContent = legend + (reached > step ? ahead : "");
}

/**
 * Text goes into the page only through here or `textContent`, so it is never taken for markup.
 * @type {(tag: string, properties: object, ...children: (Node | string)[]) => HTMLElement}
 */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @type {(texture: number, properties: object) => HTMLElement} */
function figure(texture, properties) {
  const { label, url } = data.frame.textures.listed[texture];
  /** @type {(event: any) => void} */
  const onload = ({ target }) => (target.style[target.naturalWidth < target.naturalHeight ? "height" : "width"] = "144px");
  return element("figure", properties, element("img", { src: url, alt: "", onload }), element("figcaption", {}, label));
}

/** @type {(current: number, go: (step: number) => void) => void} */
function showDetails(current, go) {
  const first = Math.max(0, Math.min(current - (ROWS >> 1), steps.length - ROWS));
  const rows = steps.slice(first, first + ROWS).map((step, n) => {
    const cells = [String(step.draw ?? ""), step.what, microseconds(step)].map((cell) => element("td", {}, cell));
    const className = `${first + n === current ? "current" : ""} ${step.traps ? "trap" : ""}`;
    return element("tr", { className, onclick: () => go(first + n) }, ...cells);
  });
  byId("steps").replaceChildren(...rows);
  const step = steps[current];
  byId("heading").textContent = (step.draw === null ? "" : `Draw ${step.draw}: `) + step.what;
  byId("effect").textContent = [step.pixels, `${microseconds(step)} \u00b5s`].filter(Boolean).join("; ");
  byId("traps").textContent = step.traps;
  byId("equations").textContent = step.equations || "none: only triangles have one";
  byId("changes").textContent = step.changes || "none";
  byId("used").replaceChildren(...step.textures.map((texture) => figure(texture, {})));
}

/** Draws a bar chart over the slider. Its scale is a square root, so that clears do not flatten it. */
function showCosts() {
  const canvas = byId("costs");
  const bars = new Float64Array((canvas.width = 640));
  steps.forEach((step, n) => (bars[Math.round((n * (bars.length - 1)) / (steps.length - 1))] += step.nanoseconds));
  const [context, highest] = [canvas.getContext("2d"), Math.max(1, ...bars)];
  context.fillStyle = "#5cc8ff";
  bars.forEach((cost, x) => context.fillRect(x, canvas.height, 1, -canvas.height * Math.sqrt(cost / highest)));
}

/** @type {(go: (step: number) => void) => void} */
function showTextures(go) {
  const { listed, partial } = data.frame.textures;
  /** @type {(texture: number) => void} */
  const goToFirstUse = (texture) => {
    go(steps.findIndex((step) => step.textures.includes(texture)));
    scrollTo(0, 0);
  };
  byId("textures").append(...[...listed.keys()].map((n) => figure(n, { onclick: () => goToFirstUse(n) })));
  byId("textures-note").textContent =
    listed.length === 0 ? "None."
    : "The largest level of each. Click one for its first draw." + (partial ? " Some are left out, to keep the page small." : "");
}

/** @type {(film: Film, go: (step: number) => void) => void} */
function followPointer(film, go) {
  const screen = byId("screen");
  /** @type {(event: MouseEvent) => number[]} */
  const pixelAt = ({ clientX, clientY }) => {
    const { left, top, width, height } = screen.getBoundingClientRect();
    return [((clientX - left) / width) * data.width, ((clientY - top) / height) * data.height].map(Math.trunc);
  };
  screen.onmousemove = (/** @type {MouseEvent} */ event) => {
    const [x, y] = pixelAt(event);
    const [colour, aux, triangles] = [shownPlane, AUX, OVERDRAW].map((n) => film.planes[n][y * side + x] ?? 0);
    byId("pixel").textContent = `--pixel ${x},${y}: colour ${hex(colour)}, aux ${hex(aux)}, overdraw ${triangles}`;
  };
  screen.onclick = (/** @type {MouseEvent} */ event) => {
    const [x, y] = pixelAt(event);
    go(film.lastChange(y * side + x) ?? 0);
  };
}

/** @returns {Promise<void>} */
async function main() {
  const film = await Film.unpack();
  const [slider, views] = [byId("slider"), byId("views")];
  Object.assign(byId("canvas"), { width: data.width, height: data.height });
  byId("overlay").setAttribute("viewBox", `0 0 ${data.width} ${data.height}`);
  slider.max = steps.length - 1;

  /** @type {(step: number) => void} */
  const go = (step) => {
    slider.value = step;
    showPicture(film, step);
    showDetails(step, go);
  };
  // An address such as page.html#draw=12&view=depth opens on that draw and view.
  const followAddress = () => {
    const wanted = new URLSearchParams(location.hash.slice(1));
    views.elements.view.value = wanted.get("view") ?? views.elements.view.value;
    const found = steps.findIndex((step) => String(step.draw ?? "none") === wanted.get("draw"));
    go(found < 0 ? steps.length - 1 : found);
  };
  slider.oninput = views.oninput = () => go(slider.valueAsNumber);
  onhashchange = followAddress;
  for (const { draw, text } of data.warnings) {
    const link = element("a", { href: `#draw=${draw}`, onclick: () => setTimeout(followAddress) }, text);
    byId("warnings").append(element("li", {}, "Warning: ", link));
  }
  showCosts();
  showTextures(go);
  followPointer(film, go);
  followAddress();
  slider.focus({ preventScroll: true });
}

main().catch((error) => (byId("legend").textContent = `This browser cannot show the draws: ${error}`));
