// Differential growth, after Anders Hoff: a loop gains points that keep apart, so it has to fold.
export const summary = "A line that grows until it folds";
export const params = {
  palette: ["#3a0f3a", "#8a1648", "#e03f4f", "#ff9d7a", "#ffe9d2"],
  ground: "#170a1c",
  rounds: { value: 78, min: 10, max: 120, step: 1, shuffle: [72, 90], help: "How long it grows." },
  fold: { value: 52, min: 36, max: 100, shuffle: [46, 70], help: "The space that each part of the line wants." },
  trace: { value: 0.7, min: 0, max: 1, shuffle: [0.4, 0.9], help: "How plainly the earlier rounds show." },
  fill: { value: 0, min: 0, max: 1, shuffle: [0, 0.3], help: "How solid the last shape is." },
};
export const presets = {
  ink: { palette: ["#1b1b1e"], ground: "#fbfaf7", fold: 46, rounds: 82, trace: 0, seed: 6 },
  reef: { palette: ["#e3efe6", "#7cc6c0", "#1c7293", "#0a2148"], ground: "#f7f4ea", fold: 68, rounds: 66, seed: 4 },
  lichen: { palette: ["#1d3b2c", "#9db856", "#f3f2c4"], ground: "#10231c", fold: 46, trace: 0.4, fill: 1, seed: 6 },
};

export function draw(s) {
  const { palette, trace, fill } = s.params, { stencil } = s, color = s.gradient(palette);
  const rounds = stencil ? s.params.rounds / 3 : s.params.rounds; // Letters fill sooner.
  const side = Math.min(s.width, s.height), fold = s.params.fold * (stencil ? stencil.thickness / 160 : side / 1000);
  const room = stencil?.depth ?? ((x, y) => 0.465 * side - Math.hypot(x - s.width / 2, y - s.height / 2));
  const rough = (x, y) => room(x, y) + fold * (s.noise(1.5 * x / fold, 1.5 * y / fold) - 0.5);
  let loops = s.contours(rough, [stencil ? stencil.thickness / 6 : 0.385 * side])[0];

  // Each point is drawn toward its two neighbours, and pushed by all that are near, less so toward the rim.
  const move = (loop, all, index) => loop.map(([x, y], i) => {
    const before = loop.at(i - 1), after = loop[(i + 1) % loop.length];
    const strength = 0.13 * Math.max(0, Math.min(1, room(x, y) / fold + (stencil ? 0.35 : 0)));
    let dx = 0.36 * (before[0] + after[0] - 2 * x), dy = 0.36 * (before[1] + after[1] - 2 * y);
    for (const near of index.within(x, y, fold)) {
      const other = all[near], awayX = x - other[0], awayY = y - other[1], distance = Math.hypot(awayX, awayY);
      if (distance === 0) continue;
      dx += strength * awayX * (fold / distance - 1);
      dy += strength * awayY * (fold / distance - 1);
    }
    const brake = Math.min(1, fold / 6 / Math.hypot(dx, dy)); // Short steps keep the line from crossing itself.
    return [x + brake * dx, y + brake * dy];
  });

  // Cuts every corner. A gap that has grown wide gains a point, and one that has closed loses one.
  const respace = loop => loop.flatMap(([x, y], i) => {
    const [nextX, nextY] = loop[(i + 1) % loop.length], gap = Math.hypot(nextX - x, nextY - y);
    const shares = gap > fold / 3 ? [0.25, 0.75] : gap < fold / 7 && i % 2 ? [] : [0.5];
    return shares.map(share => [x + share * (nextX - x), y + share * (nextY - y)]);
  });

  const outline = () => loops.map(loop => s.curve(loop, true));
  if (stencil) s.fill(stencil.outline(), color(0.3), trace);
  for (let round = 0; round < rounds; round++) {
    loops = loops.map(respace).filter(loop => loop.length > 8);
    const all = loops.flat(), index = s.index(all);
    if (all.length > 8000) break; // A large stencil could take minutes to fill.
    loops = loops.map(loop => move(loop, all, index));
    s.stroke(outline(), fold / 40, color(round / rounds), trace);
  }
  s.phase(0.5);
  s.fill(outline(), color(0.6), fill);
  s.stroke(outline(), fold / 20, s.mix(color(1), s.ink, 0.6));
}
