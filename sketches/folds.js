// Differential growth, after Anders Hoff: a loop gains points that keep apart, so it has to fold.
export const summary = "A line that grows until it folds";
export const params = {
  palette: ["#14213d", "#7b2d5e", "#e4572e", "#f6ae2d"],
  ground: "#f6f0e4",
  rounds: { value: 90, min: 10, max: 300, step: 1, shuffle: [70, 110], help: "How long it grows." },
  fold: { value: 44, min: 20, max: 100, shuffle: [36, 60], help: "The space that each part of the line wants." },
  trace: { value: 0.35, min: 0, max: 1, shuffle: [0.2, 0.6], help: "How plainly the earlier rounds show." },
};
export const presets = {
  ink: { palette: ["#1b1b1e"], ground: "#fbfaf7", trace: 0.15, fold: 32 },
  reef: { palette: ["#0b3c5d", "#1fa2a6", "#f9f1c7"], ground: "#06141f", fold: 60, trace: 0.6, seed: 4 },
};

export function draw(s) {
  const { palette, rounds, trace } = s.params, color = s.gradient(palette), { stencil } = s;
  const reach = Math.min(s.width, s.height) * 0.45, fold = s.params.fold * reach / 450 * (stencil ? 0.5 : 1);
  const circle = [...Array(60).keys()].map(i => i * Math.PI / 30).map(angle =>
    [s.width / 2 + 2.5 * fold * Math.cos(angle), s.height / 2 + 2.5 * fold * Math.sin(angle)]);
  let loops = stencil ? s.contours(stencil.depth, [0])[0] : [circle];
  const room = stencil?.depth ?? ((x, y) => reach - Math.hypot(x - s.width / 2, y - s.height / 2));

  const grow = (index, all) => loop => loop.flatMap(([x, y], i) => {
    const [ax, ay] = loop.at(i - 1), [bx, by] = loop[(i + 1) % loop.length], near = index.within(x, y, fold);
    // Each point is drawn toward its two neighbours, and pushed by all that are near.
    let dx = 0.5 * ((ax + bx) / 2 - x), dy = 0.5 * ((ay + by) / 2 - y);
    for (let n = 0; n < near.length; n++) {
      const other = all[near[n]], ex = x - other[0], ey = y - other[1], far = Math.sqrt(ex * ex + ey * ey);
      if (far > 0) dx += 0.14 * ex * (fold / far - 1), dy += 0.14 * ey * (fold / far - 1);
    }
    const here = room(x + dx, y + dy) > 0 ? [x + dx, y + dy] : [x, y], gap = Math.hypot(bx - x, by - y) / fold;
    const splits = gap > 0.5 || (near.length < 13 && s.chance(0.08));
    const middle = [(x + bx) / 2 + s.random(-0.02, 0.02) * fold, (y + by) / 2 + s.random(-0.02, 0.02) * fold];
    return splits && all.length < 6000 ? [here, middle] : [here];
  });

  const outline = () => loops.map(loop => s.curve(loop, true));
  for (let round = 0; round < rounds; round++) {
    const all = loops.flat();
    loops = loops.map(grow(s.index(all), all));
    if (round % 2) s.stroke(outline(), fold / 30, color(round / rounds), trace);
  }
  s.phase(0.5);
  s.fill(outline(), color(1), 0.25);
  s.stroke(outline(), fold / 11, color(0));
}
