// Prints the best points per second of three runs of the package whose folder is the argument.
const Sampler = require(process.argv[1]);

const rates = [1, 2, 3].map(() => {
  const start = performance.now();
  const points = new Sampler({ shape: [1000, 1000], radius: 1, tries: 30 }).fill();
  return points.length / ((performance.now() - start) / 1000);
});
console.log(String(Math.max(...rates)));
