// Contour lines of a warped noise, found by marching squares, as layers of cut paper.
export const summary = "Contour lines of a landscape";
export const params = {
  palette: ["#0d2c44", "#1b6f86", "#7cc3bd", "#f3ead0", "#e9a857", "#c8502f", "#59243a"],
  levels: { value: 20, min: 2, max: 80, step: 1, shuffle: [10, 30], help: "How many heights have a line." },
  scale: { value: 420, min: 100, max: 1500, log: true, shuffle: [280, 650], help: "The size of the hills." },
  warp: { value: 0.9, min: 0, max: 3, shuffle: [0.2, 1.5], help: "How much the land is stirred." },
  shadow: { value: 5, min: 0, max: 20, shuffle: [2, 8], help: "How far each layer's shadow falls." },
  style: { choices: ["paper", "lines"], shuffle: false, help: "Filled layers, or lines for a pen." },
  peaks: { type: "points", value: [[0.62, 0.4]], radius: 0.3, help: "Hills to place by hand." },
};
export const presets = {
  map: { style: "lines", palette: ["#1d5c8c", "#3c8d6e", "#a8552a"], levels: 48, warp: 0.5 },
  dunes: { palette: ["#3b1f2b", "#b4533c", "#f2b880", "#fff4e0"], levels: 14, warp: 1.8, scale: 620, seed: 5 },
};

export function draw(s) {
  const { palette, levels, warp, shadow, style, peaks } = s.params, { stencil } = s;
  const unit = Math.sqrt(s.width * s.height) / 1000, scale = s.params.scale * unit, color = s.gradient(palette);
  const land = s.field({ octaves: 2 }), stir = s.field({ variant: 1 });
  const height = (x, y) => {
    const u = x / scale, v = y / scale;
    let height = 0.45 + 1.5 * (land.noise(u + warp * stir.noise(u, v), v + warp * stir.noise(u, v, 9)) - 0.5);
    for (const peak of peaks) height += 0.35 * Math.exp(-2 * Math.pow(Math.hypot(x - peak.x, y - peak.y) / peak.radius, 2));
    if (!stencil) return height;
    const depth = stencil.depth(x, y) / stencil.thickness;
    return 0.1 + 0.2 * height + 0.35 * Math.tanh(12 * depth + 0.5) * (depth > 0 ? 1 : 0.3) + 0.8 * Math.max(0, depth);
  };

  const heights = [...Array(levels).keys()].map(level => (level + 1) / (levels + 1));
  if (style === "paper") s.background(color(0));
  s.contours(height, heights, (stencil ? 4 : 6) * unit).forEach((loops, level) => {
    const shape = loops.map(loop => s.curve(loop, true)), own = color(heights[level]);
    if (style === "lines") return s.stroke(shape, (level % 5 ? 1 : 2.4) * unit, own);
    s.push();
    for (let step = 0; step < 3; step++) {
      s.translate(shadow * unit / 4, shadow * unit / 3);
      s.fill(shape, "#10101c", 0.1);
    }
    s.pop();
    s.fill(shape, own);
  });
}
