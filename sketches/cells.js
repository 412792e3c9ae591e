// Georgy Voronoi's cells, evened out by Stuart Lloyd's method. They are small along veins, or where a picture is dark.
export const summary = "Voronoi cells";
export const params = {
  palette: ["#f4efc0", "#c3d35a", "#4f9d4a", "#14604a", "#0d3a3c"],
  ground: "#081a19",
  size: { value: 74, min: 16, max: 200, log: true, shuffle: [50, 110], help: "Of the largest cells." },
  contrast: { value: 8, min: 1, max: 10, shuffle: [5, 9], help: "How many times smaller the smallest are." },
  gap: { value: 0.06, min: 0, max: 0.5, shuffle: [0.03, 0.12], help: "The share of a cell that is left bare." },
  round: { value: 0.9, min: 0, max: 1, shuffle: [0.4, 1], help: "How worn the corners are." },
  rings: { value: 5, min: 1, max: 10, step: 1, shuffle: [1, 6], help: "How many layers the largest cells have." },
  picture: { type: "picture", help: "A photograph to take the colours from." },
};
export const presets = {
  glass: { palette: ["#ffd75e", "#e8552d", "#a3174f", "#35249a", "#1673c9"], round: 0, rings: 1, seed: 6 },
  shore: { palette: ["#d19a5b", "#d9cfc0", "#7c8590", "#232a36"], ground: "#f4f0e8", size: 96, rings: 7, seed: 3 },
  portrait: { picture: "sample", ground: "#14110f", size: 28, contrast: 2.5, rings: 1 },
};

const toward = ([x, y], [toX, toY], share) => [x + (toX - x) * share, y + (toY - y) * share];
const middle = corners => corners.reduce((mean, corner, i) => toward(mean, corner, 1 / (i + 1)));

export function draw(s) {
  const { palette, contrast, gap, round, rings, picture } = s.params, { stencil } = s;
  const side = Math.sqrt(s.width * s.height), size = s.params.size * side / 1000, color = s.gradient(palette);
  function tone(x, y) {
    if (picture) return picture.tone(x, y);
    if (stencil) return Math.min(1, Math.max(0, -5 * stencil.depth(x, y) / side));
    return Math.abs(Math.sin(3 * (x + y) / side + 5 * s.noise(2.4 * x / side, 2.4 * y / side)));
  }

  // Keeps each random place that has room, then moves it to the middle of its cell.
  const index = s.index(), points = [];
  for (let tries = 0; tries < 20000; tries++) {
    const x = s.random(s.width), y = s.random(s.height), room = index.distance(x, y);
    if (room < size / contrast || room < size / Math.pow(contrast, 1 - tone(x, y))) continue;
    index.add(x, y);
    points.push([x, y]);
  }

  const cellsOf = points => s.voronoi(points).filter(cell => cell.length > 0);
  for (const cell of cellsOf(cellsOf(points).map(middle))) {
    const [x, y] = middle(cell), corners = cell.map(([cornerX, cornerY]) => [cornerX - x, cornerY - y]);
    const pebble = s.path();
    corners.forEach((corner, i) => {
      const from = toward(corner, corners.at(i - 1), round / 2);
      const to = toward(corner, corners[(i + 1) % corners.length], round / 2);
      pebble.lineTo(...from).bezierTo(...toward(from, corner, 0.7), ...toward(to, corner, 0.7), ...to);
    });
    const shade = (stencil && !stencil.contains(x, y) ? 0.9 : tone(x, y)) + s.gaussian(0, 0.08);
    const count = Math.max(1, Math.ceil(rings * tone(x, y)));
    for (let ring = 0; ring < count; ring++) {
      s.push();
      s.translate(x, y);
      s.scale((1 - gap) * (1 - ring / count));
      s.fill(pebble, picture ? picture.color(x, y) : color(shade - 0.25 * (ring % 2) - 0.05 * ring));
      s.pop();
    }
  }
}
