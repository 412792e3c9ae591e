// Sébastien Truchet's tiles, with Cyril Stanley Smith's quarter circles. A tile may split into four, as in
// Christopher Carlson's patterns. All have bands of the same width, so that large and small ones join.
export const summary = "Truchet tiles";
export const params = {
  palette: ["#1c1b20", "#f7efe0", "#f0b429", "#d9731f"],
  ground: "#f7efe0",
  ink: { value: "#1c1b20", help: "The colour of the lines." },
  tiles: { value: 3, min: 1, max: 6, step: 1, shuffle: [2, 4], help: "Large tiles across the shorter side." },
  split: { value: 0.5, min: 0, max: 1, shuffle: [0.35, 0.65], help: "The chance that a tile splits into four." },
  bands: { value: 6, min: 2, max: 8, step: 1, shuffle: [4, 7], help: "Lines on a side of the smallest tile." },
  weight: { value: 0.12, min: 0, max: 0.6, shuffle: [0.05, 0.25], help: "A line's width, as a share of a band's." },
};
export const presets = {
  pen: { palette: ["#fbfaf7"], ground: "#fbfaf7", ink: "#1c3f94", tiles: 4, bands: 5, weight: 0.16, seed: 5 },
  neon: { palette: ["#ff3d81", "#5b2bd9", "#38e1d3"], ground: "#140f26", ink: "#140f26", bands: 4, weight: 0.5 },
};

export function draw(s) {
  const { palette, ink, tiles, split, bands, weight } = s.params, { stencil } = s;
  const short = Math.min(s.width, s.height), large = (stencil ? 0.45 : 0.9) * short / tiles, band = large / 4 / bands;

  // Quarter circles about a corner. Colours mirror within each small tile, to match however it is turned.
  function fan(side) {
    const corner = -side / 2, quarter = Math.PI / 2;
    for (let i = Math.round(side / band) - 1; i >= 0; i--) {
      const radius = (i + 0.5) * band, color = palette[Math.min(i % bands, bands - i % bands) % palette.length];
      const seam = Math.min(0.1, short / 1500 / radius); // A slight overlap hides the joins.
      const outer = s.path().arc(corner, corner, radius, -seam, quarter + seam);
      s.fill(outer.arc(corner, corner, Math.max(0, radius - band), quarter + seam, -seam), color);
      s.stroke(s.path().arc(corner, corner, radius, 0, quarter), weight * band, ink);
    }
  }

  function tile(x, y, side) {
    if (side > large / 3 && s.chance(split)) {
      for (const down of [0, side / 2]) for (const across of [0, side / 2]) tile(x + across, y + down, side / 2);
      return;
    }
    s.rect(x, y, side, side, palette[0]);
    s.push();
    s.translate(x + side / 2, y + side / 2);
    s.rotate(s.integer(0, 3) * Math.PI / 2);
    fan(side);
    s.rotate(Math.PI);
    fan(side);
    s.pop();
  }

  const count = length => stencil ? Math.ceil(length / large) : Math.floor((length - 0.09 * short) / large);
  const columns = count(s.width), rows = count(s.height);
  const left = (s.width - columns * large) / 2, top = (s.height - rows * large) / 2;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) tile(left + column * large, top + row * large, large);
  }
  if (!stencil) return;
  const cover = [[0, 0], [s.width, 0], [s.width, s.height], [0, s.height]];
  s.fill([cover, stencil.outline()], s.ground); // The stencil's outline makes holes in the cover.
  s.stroke(stencil.outline().map(loop => s.polygon(loop)), short / 300, ink);
}
