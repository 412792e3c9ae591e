// Ribbons that follow a flow field and never cross, after Jobard and Lefer's evenly spaced streamlines.
export const summary = "Ribbons in a flow field";
export const params = {
  palette: ["#d9482b", "#f0a830", "#1d5c63", "#16263b", "#e9b8a4", "#7fa99b"],
  ground: "#f3ebdc",
  width: { value: 46, min: 4, max: 120, shuffle: [14, 70], help: "Of the widest ribbon." },
  gap: { value: 4, min: 0, max: 30, shuffle: [2, 8], help: "Between ribbons." },
  length: { value: 520, min: 40, max: 1500, shuffle: [150, 900], help: "Of the longest ribbon." },
  scale: { value: 620, min: 100, max: 2000, shuffle: [400, 1100], log: true, help: "The size of the field's bends." },
  bend: { value: 0.7, min: 0, max: 3, shuffle: [0.3, 1.1], help: "How far the field turns." },
  count: { value: 2200, min: 50, max: 8000, step: 1, shuffle: false, help: "How many ribbons are tried." },
};
export const presets = {
  night: { palette: ["#f2e8cf", "#f4b942", "#4fa3a5", "#2b5876"], ground: "#10182a", width: 20, length: 900, gap: 3 },
  pebbles: { palette: "generated", ground: "auto", width: 60, length: 110, bend: 1.1, seed: 12 },
};

export function draw(s) {
  const { palette, scale, bend, count } = s.params, side = Math.min(s.width, s.height), taken = s.index();
  const fine = s.stencil ? Math.min(1, s.stencil.thickness / 3 / s.params.width) : 1, gap = s.params.gap * fine;
  const edge = (x, y) => Math.min(x, y, s.width - x, s.height - y);
  const depth = s.stencil ? (x, y) => Math.min(s.stencil.depth(x, y), edge(x, y)) : (x, y) => edge(x, y) - side / 20;
  const turn = s.random(Math.PI);

  for (let i = 0; i < count; i++) {
    // The wide ones come first, and the thin ones fill what is left.
    const radius = Math.max(0.6, fine * s.params.width / 2 * (0.08 + 0.92 * Math.pow(1 - i / count, 14)));
    const step = Math.max(radius * 0.6, 4 * fine), steps = s.random(0.3, 1) * s.params.length / step / 2;
    const start = s.stencil ? s.stencil.point() : [s.random(s.width), s.random(s.height)];
    const follow = way => {
      const points = [];
      let [x, y] = start;
      while (points.length < steps && depth(x, y) > radius && taken.distance(x, y) > radius + gap) {
        points.push([x, y]);
        const angle = turn + s.noise(x / scale, y / scale) * bend * 2 * Math.PI;
        x += way * step * Math.cos(angle), y += way * step * Math.sin(angle);
      }
      return points;
    };
    const points = [...follow(-1).reverse(), ...follow(1).slice(1)], color = s.pick(palette);
    if (points.length < Math.min(steps, 7)) continue;
    for (const [x, y] of points) taken.add(x, y, radius);
    s.stroke(s.curve(points), 2 * radius, color);
    if (radius > 7 * fine && s.chance(0.3)) s.stroke(s.curve(points), radius * 0.5, s.ground);
  }
}
