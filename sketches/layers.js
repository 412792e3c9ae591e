// Two of Strew's own sketches in one piece: a moon of Fit's shapes over a Splatter, which is after Danielle Navarro.
export const summary = "Fit, laid over a Splatter";
export const params = {
  sky: { value: ["#070b1f", "#111f4d", "#27479a", "#7fa3d6"], help: "The colours of the paint." },
  moon: { value: ["#8a5218", "#dba23c", "#fff0bf"], shuffle: false, help: "The shapes' colours, from shade to light." },
  ground: "#070b1f",
  paint: { choices: ["wave", "silk", "smoke", "impasto", "none"], help: "The preset of Splatter below." },
  shapes: { choices: ["nocturne", "whirlpool", "mosaic"], help: "The preset of Fit above." },
  size: { value: 0.7, min: 0.4, max: 2, log: true, shuffle: [0.6, 1], help: "Of the shapes." },
  shade: { value: 0.6, min: 0, max: 1, shuffle: [0.3, 0.8], help: "How much the shapes shrink away from the light." },
  moons: { type: "points", value: [[0.54, 0.45]], radius: 0.31, help: "Where the shapes show." },
};
export const presets = {
  sun: { sky: ["#15151a", "#6d6c70", "#e9e3d6"], moon: ["#e8642c", "#b81c1c"], ground: "#f6f1e6", paint: "smoke" },
  pearl: {
    sky: ["#1c0818", "#4d1233", "#a52f4d", "#f2a08a"], moon: ["#b76f86", "#fffaf0"], ground: "#1c0818",
    paint: "silk", shapes: "whirlpool", moons: [[0.42, 0.56, 0.33]], seed: 3,
  },
  pen: { moon: ["#c8321e"], ground: "#fbfaf7", paint: "none", size: 1.1, moons: [[0.5, 0.5, 0.44]] },
};

export function draw(s) {
  const { sky, moon, paint, shapes, size, shade, moons } = s.params, { stencil } = s, color = s.gradient(moon);

  // A layer can be drawn as it is.
  if (paint !== "none") s.draw(s.grow(`splatter/${paint}`, { params: { palette: sky }, stencil: false }));

  s.phase(0.4);
  if (stencil) {
    s.stroke(stencil.outline().map(loop => s.polygon(loop)), stencil.thickness / 3, s.ground);
    s.fill(stencil.outline(), s.ground);
  } else {
    for (const { x, y, radius } of moons) s.disc(x, y, 1.02 * radius, s.ground);
  }

  // From 0 in the shade to 1 in the light, which comes from the upper left. Null where there is no moon.
  function lightOn({ x, y, radius }) {
    if (stencil) return 1;
    const under = moons.find(at => Math.hypot(x - at.x, y - at.y) + radius < at.radius);
    if (!under) return null;
    const away = Math.hypot((x - under.x) / under.radius + 0.4, (y - under.y) / under.radius + 0.4) / 1.5;
    return Math.max(0, 1 - away * away);
  }

  // Or its marks can be read, and changed one by one.
  s.phase(3);
  for (const mark of s.grow(`fit/${shapes}`, { params: { scale: size, edge: "bleed", fill: "solid" } }).marks) {
    const light = lightOn(mark);
    if (light === null) continue;
    const radius = mark.radius * (1 - shade * (1 - light));
    s.draw({ ...mark, radius, color: color(0.7 * light + 0.5 * s.brightness(mark.color)) });
  }
}
