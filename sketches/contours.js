// Sheets of cut paper, each a contour of the land, found by marching squares: the flat form of William Lorensen
// and Harvey Cline's marching cubes. One noise stirs another, as in Inigo Quilez's domain warping.
export const summary = "Contour lines of a landscape";
export const params = {
  palette: ["#1e1238", "#6b2a6b", "#d9566a", "#f5a572", "#fbe3c4"],
  ground: "#fbf5ea",
  levels: { value: 16, min: 2, max: 60, step: 1, shuffle: [12, 20], help: "How many sheets there are." },
  scale: { value: 290, min: 100, max: 1500, log: true, shuffle: [230, 360], help: "The size of the hills." },
  warp: { value: 2, min: 0, max: 4, shuffle: [1.2, 2.4], help: "How much the land is stirred." },
  frame: { value: 0, min: 0, max: 1, shuffle: false, help: "How far the land rises toward the edges." },
  shadow: { value: 9, min: 0, max: 20, shuffle: [5, 12], help: "How far each sheet's shadow falls." },
  style: { choices: ["paper", "lines"], shuffle: false, help: "Filled sheets, or lines for a pen." },
  pools: { type: "points", value: [[0.56, 0.46]], radius: 0.3, help: "Hollows to place by hand." },
};
export const presets = {
  map: { style: "lines", palette: ["#153f73", "#2f7d78", "#a8552a"], levels: 40, scale: 200, warp: 1, frame: 1 },
  lagoon: { palette: ["#06203b", "#0b5f85", "#3fb5b5", "#c9ecd9"], frame: 1, levels: 11, seed: 3 },
  chalk: { palette: ["#b3261e", "#d9d2c7", "#f1ede6", "#f8f6f1"], ground: "#ffffff", levels: 22, scale: 280, seed: 8 },
};

export function draw(s) {
  const { palette, levels, warp, frame, shadow, style, pools } = s.params, { stencil } = s;
  const unit = Math.sqrt(s.width * s.height) / 1000, scale = s.params.scale * unit;
  const color = s.gradient(style === "paper" ? [...palette, s.ground] : palette);

  function height(x, y) {
    const u = x / scale, v = y / scale;
    let land = 1.3 * s.noise(u + warp * s.noise(u, v, 4), v + warp * s.noise(u, v, 9)) - 0.15;
    if (stencil) {
      const away = -stencil.depth(x, y) / unit; // A cliff at the outline, and then a slope.
      return 0.25 + 0.22 * Math.tanh(away / 3) + Math.max(0, away) * (0.3 + land * land) / 200;
    }
    for (const pool of pools) {
      land -= 0.2 * Math.exp(-2 * Math.pow(Math.hypot(x - pool.x, y - pool.y) / pool.radius, 2));
    }
    const rim = Math.pow(Math.hypot(2 * x / s.width - 1, 2 * y / s.height - 1) / 0.95, 5);
    return land + frame * Math.min(1, rim) * (1.1 - land);
  }

  const heights = Array.from({ length: levels }, (_, level) => (level + 1) / (levels + 1));
  if (style === "paper") s.background(color(0));
  s.contours(height, heights, (stencil ? 4 : 6) * unit).forEach((loops, level) => {
    const sheet = loops.map(loop => s.curve(loop, true)), own = color((level + 1) / levels);
    if (style === "lines") return s.stroke(sheet, (level % 5 ? 1 : 2.2) * unit, own);

    // Several faint strokes, each wider and farther off, make a soft shadow.
    s.push();
    for (let copy = 1; copy <= 5; copy++) {
      s.translate(shadow * unit / 12, shadow * unit / 8);
      s.stroke(sheet, copy * shadow * unit / 2.5, "#140a1e", 0.06);
    }
    s.pop();
    s.fill(sheet, own);
    s.stroke(sheet, unit, s.mix(own, "#ffffff", 0.2));
  });
}
