/// <reference path="strew.d.ts" />

// Change anything and save: the picture follows.
// Each of these is a control in the panel.
export const params = {
  palette: ["#1d3557", "#2a9d8f", "#e9c46a", "#e76f51"],
  ground: "#f8f4e9",
  size: { value: 110, min: 20, max: 250 },
  spacing: { value: 8, min: 2, max: 30 },
  weight: { value: 0.6, min: 0.05, max: 1 },
};

/** @param {Strew.S} s */
export function draw(s) {
  const { palette, size, spacing, weight } = s.params;
  const circles = s.pack({ min: 5, max: size, gap: 3 });
  for (const { x, y, radius } of circles) {
    const color = s.pick(palette);
    for (let r = radius; r > 0; r -= spacing) {
      s.ring(x, y, r, spacing * weight, color);
    }
  }
}
