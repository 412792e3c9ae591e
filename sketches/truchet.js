// Truchet's tiles, with Cyril Stanley Smith's quarter circles, as bands that overlap like scales.
export const summary = "Truchet tiles";
export const params = {
  palette: ["#12355b", "#2f8f9d", "#f2c14e", "#e4572e"],
  ground: "#f7f1e3",
  tiles: { value: 9, min: 2, max: 60, step: 1, shuffle: [5, 16], help: "Across the shorter side." },
  bands: { value: 5, min: 1, max: 12, step: 1, shuffle: [2, 7], help: "On each side of a tile." },
  weight: { value: 0.62, min: 0.05, max: 0.95, shuffle: [0.3, 0.8], help: "How much of its lane a band fills." },
  straight: { value: 0.12, min: 0, max: 1, shuffle: [0, 0.3], help: "The share of tiles that are crossings." },
};
export const presets = {
  smith: { palette: ["#1b1b1e"], ground: "#fbfaf7", tiles: 22, bands: 1, weight: 0.3, straight: 0 },
  neon: { palette: ["#ff3d81", "#ffb347", "#38e1d3"], ground: "#140f26", tiles: 7, bands: 9, weight: 0.35 },
};

export function draw(s) {
  const { palette, bands, weight, straight } = s.params, { stencil } = s, color = s.gradient(palette);
  const side = Math.min(Math.min(s.width, s.height) * 0.9 / s.params.tiles, stencil ? stencil.thickness / 2 : Infinity);
  const count = length => Math.min(200, Math.max(1, Math.floor((length - (stencil ? 0 : side * s.params.tiles / 9.1)) / side)));
  const [columns, rows] = [count(s.width), count(s.height)];
  // A band's colour depends only on how far it is from the middle lane, so it matches in the next tile.
  const lanes = [...Array(bands).keys()].map(i => (i + 0.5) / bands)
    .map(at => ({ at, color: color(bands > 2 ? Math.abs(2 * at - 1) * bands / (bands - 1) : 0) }));
  const arc = (from, to) => s.path().arc(-0.5, -0.5, to, 0, Math.PI / 2).arc(-0.5, -0.5, from, Math.PI / 2, 0);
  const bar = (from, to) => [[from - 0.5, -0.5], [to - 0.5, -0.5], [to - 0.5, 0.5], [from - 0.5, 0.5]];
  const half = weight / bands / 2;

  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const x = s.width / 2 + (column + 0.5 - columns / 2) * side, y = s.height / 2 + (row + 0.5 - rows / 2) * side;
      const turns = s.integer(0, 3), band = s.chance(straight) ? bar : arc;
      if (stencil && !stencil.contains(x, y)) continue;
      for (const layer of [0, 1]) {
        s.push();
        s.translate(x, y);
        s.scale(side * 1.002);
        s.rotate((turns + layer * (band === arc ? 2 : 1)) * Math.PI / 2);
        if (layer && bands > 1) s.fill(band(0, 1), s.ground);
        for (const lane of lanes) s.fill(band(lane.at - half, lane.at + half), lane.color);
        s.pop();
      }
    }
  }
}
