// Ribbons that follow a flow field and never cross. Each swells to fill the room that the earlier ones left,
// after Bruno Jobard and Wilfrid Lefer's evenly spaced, tapering streamlines.
export const summary = "Ribbons in a flow field";
export const params = {
  palette: ["#101f42", "#1c3f7c", "#4f86b8", "#a3c3d6", "#e3b985", "#d8432a"],
  ground: "#f5eee0",
  width: { value: 28, min: 1, max: 120, log: true, shuffle: [14, 44], help: "Of the widest ribbon." },
  gap: { value: 2, min: 0.5, max: 30, log: true, shuffle: [1.5, 4], help: "Between ribbons." },
  length: { value: 520, min: 40, max: 1500, log: true, shuffle: [200, 800], help: "Of the longest ribbon." },
  scale: { value: 440, min: 100, max: 2000, log: true, shuffle: [340, 700], help: "The size of the field's bends." },
  bend: { value: 1, min: 0, max: 3, shuffle: [0.6, 1.3], help: "How far the field turns." },
  mingle: { value: 0.2, min: 0, max: 1, shuffle: [0.1, 0.4], help: "How far colours stray from their own region." },
};
export const presets = {
  night: { palette: ["#3d2a5c", "#8a3a6b", "#e0694f", "#f6c564", "#fff3d6"], ground: "#120d1f", width: 16, seed: 4 },
  willow: { palette: ["#17352b", "#3d6b45", "#8fa85a", "#dcc96b"], width: 44, length: 170, mingle: 0.3, seed: 7 },
  pen: { palette: ["#16161d", "#c8321e"], width: 3, gap: 3, length: 1500, bend: 1.3, mingle: 0.05, seed: 3 },
};

export function draw(s) {
  const { palette, width, gap, length, scale, bend, mingle } = s.params, { stencil } = s;
  const whole = Math.sqrt(s.width * s.height) / 1000; // Sizes are given for a canvas of 1000 by 1000.
  const unit = stencil ? whole / 3 : whole, step = 4 * unit, turn = s.random(2 * Math.PI), taken = s.index();
  const visible = palette.filter(color => Math.abs(s.brightness(color) - s.brightness(s.ground)) > 0.07);
  const margin = Math.min(s.width, s.height) / 18;
  const depth = stencil?.depth ?? ((x, y) => Math.min(x, y, s.width - x, s.height - y) - margin);

  // Goes with the field (1) or against it (-1), until there is no room.
  function follow(x, y, way, steps) {
    const points = [];
    while (points.length < steps) {
      const room = Math.min(depth(x, y), taken.distance(x, y) - gap * unit);
      if (room < unit / 2) break;
      const angle = turn + 2 * Math.PI * bend * s.noise(x / scale / whole, y / scale / whole, 2);
      points.push({ x, y, room, angle });
      x += way * step * Math.cos(angle);
      y += way * step * Math.sin(angle);
    }
    return points;
  }

  for (let tries = 0; tries < 6000; tries++) {
    const [x, y] = stencil ? stencil.point() : [s.random(s.width), s.random(s.height)];
    const steps = s.random(0.5, 1) * length * unit / step / 2;
    const points = [...follow(x, y, -1, steps).reverse(), ...follow(x, y, 1, steps).slice(1)];
    if (points.length < Math.min(steps, tries < 1000 && !stencil ? 40 : 9)) continue; // Long ones come first.

    const left = [], right = [];
    points.forEach(({ x, y, room, angle }, i) => {
      const swell = Math.pow(Math.sin(Math.PI * (i + 0.3) / (points.length - 0.4)), 0.75);
      const radius = swell * room * Math.tanh(width * unit / 2 / room); // Nears `room`, but never passes it.
      left.push([x + radius * Math.sin(angle), y - radius * Math.cos(angle)]);
      right.push([x - radius * Math.sin(angle), y + radius * Math.cos(angle)]);
      taken.add(x, y, radius);
    });
    const region = 1.5 * s.noise(x / whole / 600, y / whole / 600, 5) - 0.3 + s.gaussian(0, mingle);
    s.fill([...left, ...right.reverse()], visible[Math.floor(region * visible.length)] ?? visible[0] ?? s.ink);
  }
}
