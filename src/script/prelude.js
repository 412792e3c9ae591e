// Builds `s` from the functions in Rust. Gives the function that is called with the script's exports.
(inner, pieceAsJson) => {
  const { parse, stringify } = JSON;
  const { abs, ceil, cos, floor, log, max, min, random, sin, sqrt, tan, PI } = Math;
  const fail = message => {
    throw Object.assign(new Error(message), { name: "StrewError" });
  };
  // JSON would make these null, which reads as "left out".
  const toJson = value => stringify(value, (_, item) => typeof item === "number" && !isFinite(item) ? `${item}` : item);
  const shown = value => {
    try {
      if (value instanceof Map || value instanceof Set) return toJson([...value]);
      return typeof value === "object" && !(value instanceof Error) ? toJson(value) : String(value);
    } catch {
      return "[object]";
    }
  };
  const print = (...values) => inner.print(values.map(shown).join(" "));
  globalThis.console = { log: print, info: print, warn: print, error: print, debug: print };
  delete globalThis.Atomics;
  delete globalThis.SharedArrayBuffer;

  // The engine looks for an interruption only once in thousands of calls, and these may each take seconds.
  const slow = [
    [Array.prototype, "sort toSorted toReversed reverse"],
    [Object.getPrototypeOf(Int8Array.prototype), "sort toSorted toReversed reverse fill slice set copyWithin"],
  ];
  for (const [owner, names] of slow) {
    for (const name of names.split(" ")) {
      const plain = owner[name];
      owner[name] = function (...values) {
        if (this?.length > 1000) inner.check();
        return plain.apply(this, values);
      };
    }
  }

  if (!pieceAsJson) {
    return ({ draw, api, summary, canvas, params, presets }) => {
      if (typeof draw !== "function") fail("it has no `export function draw(s)`");
      if (/Generator/.test(draw[Symbol.toStringTag])) fail("draw cannot be a generator; its marks play in the order drawn");
      return toJson({ api, summary, canvas, params, presets });
    };
  }

  // Reading a name that `object` lacks is an error, which offers the nearest that it has.
  const strict = (object, kind) => Object.setPrototypeOf(object, new Proxy({}, {
    get: (plain, key) => typeof key === "symbol" || key in plain || key === "then" || key === "toJSON"
      ? plain[key]
      : fail(inner.unknown(kind, key, Object.keys(object).join("\n"))),
  }));
  const withDefaults = (caller, given = {}, defaults) => {
    if (typeof given !== "object") fail(`${caller}: expected options such as ${toJson(defaults)}`);
    for (const key in given) {
      if (!(key in defaults)) fail(`${caller}: ${inner.unknown("option", key, Object.keys(defaults).join("\n"))}`);
    }
    return Object.keys(defaults).map(key => given?.[key] ?? defaults[key]);
  };
  const checked = (caller, number) =>
    Number.isFinite(number) ? number : fail(`${caller}: ${shown(number)} is not a number`);

  class Path {
    contours = [];
    #add(step) {
      const last = this.contours.at(-1);
      if (last?.steps && !last.closed) last.steps.push(step);
      else this.contours.push({ steps: [step], closed: false });
      return this;
    }
    moveTo(x, y) {
      this.contours.push({ steps: [], closed: false });
      return this.#add([checked("moveTo", x), checked("moveTo", y)]);
    }
    lineTo(x, y) {
      return this.#add([checked("lineTo", x), checked("lineTo", y)]);
    }
    bezierTo(x1, y1, x2, y2, x, y) {
      return this.#add([x1, y1, x2, y2, x, y].map(number => checked("bezierTo", number)));
    }
    arc(x, y, radius, from = 0, to = from + 2 * PI) {
      for (const number of [x, y, radius, from, to]) checked("arc", number);
      const sweep = max(-2 * PI, min(2 * PI, to - from));
      const pieces = ceil(abs(sweep) / (PI / 2) - 1e-9), turn = sweep / pieces, handle = 4 / 3 * tan(turn / 4);
      const at = (angle, along) =>
        [x + radius * (cos(angle) - along * sin(angle)), y + radius * (sin(angle) + along * cos(angle))];
      this.#add(at(from, 0));
      for (let piece = 0; piece < pieces; piece++) {
        const start = from + piece * turn;
        this.#add([...at(start, handle), ...at(start + turn, -handle), ...at(start + turn, 0)]);
      }
      return this;
    }
    close() {
      if (this.contours.length) this.contours.at(-1).closed = true;
      return this;
    }
  }
  const through = (points, closed, smooth) => Object.assign(new Path(), { contours: [{ points, closed, smooth }] });

  const makeMark = (shape, color, x, y, radius, opacity, first, second) =>
    shape === "disc" ? { shape, x, y, radius, color, opacity }
    : shape === "ring" ? { shape, x, y, radius, color, opacity, width: first }
    : shape === "square" ? { shape, x, y, radius, color, opacity, angle: first }
    : { shape, x, y, radius, color, opacity, x2: first, y2: second };
  const numbers = new Map();

  const { params, ...facts } = parse(pieceAsJson), s = inner.s;
  const { background, disc, ring, square, line, fill, gradient } = s;
  const draw = (thing, opacity = 1) => {
    if (numbers.has(thing)) return inner.draw(numbers.get(thing), opacity);
    if (Array.isArray(thing)) return thing.forEach(item => draw(item, opacity));
    const { shape, x, y, radius, color } = thing ?? {}, both = opacity * (thing?.opacity ?? 1);
    switch (shape) {
      case "disc": return disc(x, y, radius, color, both);
      case "ring": return ring(x, y, radius, thing.width, color, both);
      case "square": return square(x, y, 2 * radius, thing.angle ?? 0, color, both);
      case "line": return line(x, y, thing.x2, thing.y2, 2 * radius, color, both);
      default: fail("s.draw: expected a layer, a mark with a `shape`, or a list of them");
    }
  };
  const field = options => inner.field(...withDefaults("s.field", options, { kind: "simplex", octaves: 1, variant: 0 }));
  const integer = (low, high) => {
    const first = ceil(checked("s.integer", low)), last = floor(checked("s.integer", high));
    if (first > last) fail(`s.integer: there is no whole number from ${low} to ${high}`);
    return first + floor(random() * (last - first + 1));
  };

  for (const [name, value] of Object.entries(params)) {
    if (value && typeof value === "object" && !Array.isArray(value)) params[name] = inner.picture();
  }
  Object.assign(s, facts, field(), {
    params: strict(params, "parameter"),
    background(color) {
      [s.ground, s.ink] = background(color);
    },
    draw,
    field,
    integer,
    chance: share => random() < checked("s.chance", share),
    gaussian: (mean = 0, spread = 1) =>
      checked("s.gaussian", mean) + checked("s.gaussian", spread) * sqrt(-2 * log(1 - random())) * cos(2 * PI * random()),
    pick: list => list?.length ? list[integer(0, list.length - 1)] : fail("s.pick: expected a list with something in it"),
    shuffle(list) {
      const copy = [...list];
      for (let last = copy.length - 1; last > 0; last--) {
        const other = integer(0, last);
        [copy[last], copy[other]] = [copy[other], copy[last]];
      }
      return copy;
    },
    gradient(colors) {
      const table = gradient(colors), last = table.length / 7 - 1;
      return share => table.substr(7 * floor(max(0, min(1, checked("a gradient", share))) * last + 0.5), 7);
    },
    rect(x, y, width, height, ...paint) {
      for (const number of [x, y, width, height]) checked("s.rect", number);
      fill([[x, y], [x + width, y], [x + width, y + height], [x, y + height]], ...paint);
    },
    path: () => new Path(),
    polygon: points => through(points, true, false),
    curve: (points, closed = false) => through(points, !!closed, true),
    pack(options) {
      const side = min(facts.width, facts.height);
      const defaults = { min: min(side / 250, options?.max || Infinity), max: side / 12, gap: 0, tries: 20000 };
      return inner.pack(...withDefaults("s.pack", options, defaults)).map(([x, y, radius]) => ({ x, y, radius }));
    },
    grow(recipe, changes) {
      const whole = { ...(typeof recipe === "string" ? { sketch: recipe } : recipe), ...changes };
      const { number, ground, count } = inner.grow(toJson(whole));
      let marks;
      const layer = { ground, count, get marks() { return marks ??= inner.marks(number, makeMark); } };
      numbers.set(layer, number);
      return layer;
    },
  });
  let stencil;
  Object.defineProperty(s, "stencil", {
    enumerable: true,
    get: () => stencil === undefined ? stencil = inner.stencil() ?? null : stencil,
  });
  // A run that never asks for these serves every frame.
  ["time", "seconds"].forEach((name, index) => {
    let value;
    Object.defineProperty(s, name, { enumerable: true, get: () => value ??= inner.clock()[index] });
  });
  strict(s, "part of s");

  return async exports => {
    await exports.draw(s);
    return "";
  };
}
