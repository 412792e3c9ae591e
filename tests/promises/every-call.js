// Version 1 of the script API: what each call gives ends up in some mark.
export const canvas = [600, 400];
export const params = {
  palette: { type: "palette" },
  picture: { type: "picture", value: "sample" },
  suns: { type: "points", value: [[0.3, 0.6]], radius: 0.1, twist: 20 },
};

export function draw(s) {
  const { palette, picture, suns } = s.params, blend = s.gradient(palette);
  let place = 0;
  const show = number => s.disc(10 + 12 * (place % 48), 10 + 12 * Math.floor(place++ / 48), 1 + Math.abs(number) % 4);
  s.background(s.mix(s.ground, "white", 0.1));
  for (const name of "sin cos tan asin acos atan sinh cosh tanh asinh atanh exp expm1 cbrt log log1p log2 log10".split(" ")) {
    show(Math[name](Math.random()) * 1e9);
  }
  [Math.acosh(7.7), Math.pow(1.7, 9.3), Math.atan2(3, -7), Math.hypot(1.1, 2.2, 3.3)].forEach(number => show(number * 1e9));
  [s.random(), s.random(3), s.random(2, 4), s.integer(1, 99), s.gaussian(2, 3), +s.chance(0.5), s.seed].forEach(show);
  [s.pick([1.1, 2.2, 3.3]), ...s.shuffle([0.5, 1.5, 2.5, 3.5]), s.brightness("teal"), picture.tone(99, 199)].forEach(show);
  for (const kind of ["simplex", "perlin", "value", "worley"]) {
    const field = s.field({ kind, octaves: 3, variant: 2 });
    [field.noise(1.3, -2.7, 0.4), ...field.curl(1.3, -2.7)].forEach(number => show(number * 1e3));
  }
  [s.noise(0.3), ...s.curl(4.1, 5.2, 6.3), suns[0].x, suns[0].radius, suns[0].twist].forEach(show);

  s.phase(2);
  const points = s.poisson(70), index = s.index(points);
  s.voronoi(points).forEach((cell, i) => s.fill(cell, picture.color(...points[i]), 0.3));
  for (const corners of s.delaunay(points)) s.stroke(s.polygon(corners.map(i => points[i])), 0.5, s.ink);
  [index.add(300, 200, 30), index.nearest(9, 9), index.distance(250, 250), ...index.within(300, 200, 80)].forEach(show);
  for (const { x, y, radius } of s.pack({ tries: 60 })) s.ring(x, y, radius, 2, blend(x / s.width));
  for (const loops of s.contours((x, y) => s.noise(x / 200, y / 200), [0.4, 0.6], 10)) {
    s.stroke(loops.map(loop => s.curve(loop, true)), 1.5, "hsl(20 80% 50% / 0.7)");
  }

  s.push();
  s.translate(300, 250);
  s.rotate(0.4);
  s.square(-90, 0, 30, 0.2, palette[0]);
  s.line(-60, -30, -20, 40, 4, palette[0]);
  s.scale(1.5, 0.8);
  s.rect(-10, -10, 30, 20, "gold");
  s.ring(50, 0, 20, 6, "gold");
  s.fill(s.path().moveTo(80, 0).lineTo(120, 0).bezierTo(130, 30, 100, 40, 90, 60).close().arc(102, 15, 6), "plum");
  s.pop();

  const layer = s.grow("deposition", { params: { count: 60 } });
  s.draw(layer, 0.5);
  s.draw(layer.marks.slice(0, 9).map(mark => ({ ...mark, x: mark.x + layer.count, color: layer.ground })));
  if (!s.stencil) return;
  const [x, y] = s.stencil.point();
  [+s.stencil.contains(x, y), s.stencil.depth(x, y), ...s.stencil.inward(x, y), s.stencil.thickness].forEach(show);
  s.fill(s.stencil.outline(), "white", 0.3);
}
