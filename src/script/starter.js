/// <reference path="strew.d.ts" />

// Each of these is a control in the panel. Change anything here, save, and the picture follows.
export const params = {
  palette: { type: "palette" },
  size: { value: 90, min: 20, max: 250, help: "The radius of the largest circle." },
  spacing: { value: 7, min: 2, max: 30, help: "From one ring to the next." },
  weight: { value: 0.6, min: 0.05, max: 1, help: "How much of the spacing a ring fills." },
};

/** @param {Strew.S} s */
export function draw(s) {
  const { palette, size, spacing, weight } = s.params;
  for (const { x, y, radius } of s.pack({ min: 5, max: size, gap: 3 })) {
    const color = s.pick(palette);
    for (let r = radius; r > 0; r -= spacing) {
      s.ring(x, y, r, spacing * weight, color);
    }
  }
}
