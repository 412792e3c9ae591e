// Voronoi cells, small where a noise or a photograph is dark, evened out by Lloyd's method and worn like pebbles.
export const summary = "Voronoi cells";
export const params = {
  palette: ["#0f2a3f", "#1f6f78", "#8cc5b3", "#f3e3b8", "#ec9a4c", "#c4452d"],
  ground: "#12161f",
  size: { value: 62, min: 10, max: 200, log: true, shuffle: [30, 90], help: "Of the largest cells." },
  contrast: { value: 5, min: 1, max: 8, shuffle: [2, 6], help: "How many times smaller the smallest are." },
  relax: { value: 2, min: 0, max: 10, step: 1, shuffle: [1, 3], help: "Rounds in which the cells even out." },
  gap: { value: 0.07, min: 0, max: 0.5, shuffle: [0.03, 0.15], help: "The share of a cell that is left bare." },
  round: { value: 0.7, min: 0, max: 1, help: "How worn the corners are." },
  picture: { type: "picture", help: "A photograph to take the colours from." },
};
export const presets = {
  glass: { palette: "generated", ground: "#0c0c0f", round: 0, contrast: 3, relax: 0, seed: 6 },
  portrait: { picture: "sample", size: 26, contrast: 3, gap: 0.05 },
};

export function draw(s) {
  const { palette, contrast, relax, gap, round, picture } = s.params, { stencil } = s;
  const side = Math.sqrt(s.width * s.height), color = s.gradient(palette), clouds = s.field({ octaves: 2 });
  const size = Math.max(side / 100, Math.min(s.params.size * side / 1000, stencil ? stencil.thickness / 3 : Infinity));
  const tone = picture?.tone ?? ((x, y) => 0.5 + 1.9 * (clouds.noise(2.1 * x / side, 2.1 * y / side) - 0.5));
  const wanted = (x, y) => size / Math.pow(contrast, 1 - Math.min(1, picture ? tone(x, y) : Math.abs(2 * tone(x, y) - 1)));

  let points = [];
  const index = s.index(), tries = Math.min(60000, 3 * Math.pow(side * contrast / size, 2));
  for (let i = 0; i < tries; i++) {
    const x = s.random(s.width), y = s.random(s.height);
    if (index.distance(x, y) > wanted(x, y)) index.add(x, y), points.push([x, y]);
  }
  const middle = cell => [0, 1].map(axis => cell.reduce((sum, corner) => sum + corner[axis], 0) / cell.length);
  const cells = () => s.voronoi(points).filter(cell => cell.length);
  for (let i = 0; i < relax; i++) points = cells().map(middle);

  const toward = (from, to, share) => [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
  for (const cell of cells()) {
    const [x, y] = middle(cell), corners = cell.map(corner => toward(corner, [x, y], gap)), path = s.path();
    if (stencil && !stencil.contains(x, y)) continue;
    corners.forEach((corner, i) => {
      const [from, to] = [i - 1, i + 1 - corners.length].map(next => toward(corner, corners.at(next), round / 2));
      path.lineTo(...from).bezierTo(...toward(from, corner, 0.7), ...toward(to, corner, 0.7), ...to);
    });
    s.fill(path, picture?.color(x, y) ?? color(stencil ? s.random(0.3, 1) : tone(x, y) + s.gaussian(0, 0.05)));
  }
}
