// Two of Strew's own sketches in one piece: Fit's shapes lie over a Splatter, within a circle that you can drag.
export const summary = "Fit, laid over a Splatter";
export const params = {
  palette: ["#0b1d3a", "#16567a", "#e8734a", "#f4d6a0"],
  paint: { choices: ["wave", "silk", "published"], help: "The preset of Splatter below." },
  shapes: { choices: ["mosaic", "silk"], help: "The preset of Fit above." },
  veil: { value: 0.88, min: 0, max: 1, shuffle: [0.7, 1], help: "How much of the paint the circle hides." },
  size: { value: 0.95, min: 0.2, max: 1, shuffle: [0.7, 1], help: "Of the shapes." },
  circles: { type: "points", value: [[0.5, 0.5]], radius: 0.33, help: "Where the shapes show." },
};

export function draw(s) {
  const { palette, paint, shapes, veil, size, circles } = s.params, { stencil } = s;
  const byTone = [...palette].sort((a, b) => s.brightness(a) - s.brightness(b)), color = s.gradient(byTone);

  const below = s.grow(`splatter/${paint}`, { params: { palette }, stencil: false });
  s.background(below.ground);
  s.draw(below);

  s.phase(0.4);
  const dark = s.mix(byTone[0], "black", 0.4);
  if (stencil) s.fill(stencil.outline(), dark, veil);
  else for (const { x, y, radius } of circles) s.disc(x, y, radius, dark, veil);

  s.phase(3);
  const room = ({ x, y }) => Math.max(...circles.map(at => at.radius - Math.hypot(x - at.x, y - at.y)));
  for (const mark of s.grow(`fit/${shapes}`).marks) {
    if (!stencil && room(mark) < 1.5 * mark.radius) continue;
    s.draw({ ...mark, radius: mark.radius * size, color: color(0.4 + 0.7 * s.brightness(mark.color)) });
  }
}
