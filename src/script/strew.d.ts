// Strew's script API, version 1. `strew new` writes this file, and replaces it with a newer one.

declare namespace Strew {
  /** A place, as `[x, y]` or as `{ x, y }`. */
  type Point = number[] | { x: number; y: number };
  /** A CSS name, hex code or function, such as `"#e63946"`, `"teal"` or `"hsl(200 60% 40% / 0.5)"`. */
  type Color = string;
  /** A list of points that straight lines join, a path, or a list of shapes that count as one. */
  type Shape = Point[] | Path | Shape[];

  /** What `draw` is given. Lengths are in canvas units, y runs downward, and angles are radians, clockwise. A mark with no `color` has `s.ink`, which is also what to pass to give only an opacity; `opacity` is from 0 to 1. */
  interface S {
    // The piece

    /** Of the canvas. */
    readonly width: number;
    /** Of the canvas. */
    readonly height: number;
    /** The value of each parameter, by name. */
    readonly params: Record<string, any>;
    /** The `layout` seed, from which all random numbers and noise come. */
    readonly seed: number;
    /** The colour of the empty canvas: a parameter named `ground`, or else the first palette's own, or else white. */
    readonly ground: Color;
    /** A colour that stands out on the ground. */
    readonly ink: Color;
    /** Null if the piece has none. A script that never reads this, and grows no layer, loses the marks outside. */
    readonly stencil: Stencil | null;
    /** Seconds into the motion. A script that reads this is an animation, and is run again for each frame. */
    readonly time: number;
    /** The length of the motion, so `s.time / s.seconds` goes from 0 to 1. It is 6 unless the piece says otherwise. */
    readonly seconds: number;

    // Marks

    /** Gives the canvas another colour, under all marks. `s.ground` and `s.ink` follow. */
    background(color: Color): void;
    /** A filled circle. */
    disc(x: number, y: number, radius: number, color?: Color, opacity?: number): void;
    /** A circle's outline, from `radius` inward by `width`. */
    ring(x: number, y: number, radius: number, width: number, color?: Color, opacity?: number): void;
    /** A filled square about its middle. */
    square(x: number, y: number, side: number, angle: number, color?: Color, opacity?: number): void;
    /** A filled rectangle from its top left corner. */
    rect(x: number, y: number, width: number, height: number, color?: Color, opacity?: number): void;
    /** A straight stroke with round ends. */
    line(x1: number, y1: number, x2: number, y2: number, width: number, color?: Color, opacity?: number): void;
    /** Draws along a shape, with round ends and corners. */
    stroke(shape: Shape, width: number, color?: Color, opacity?: number): void;
    /** Fills a shape. Where its outlines overlap there is a hole. */
    fill(shape: Shape, color?: Color, opacity?: number): void;
    /** The marks after this have a stretch of the timeline to themselves, of 4 seconds unless given. */
    phase(seconds?: number): void;

    // Shapes

    /** The closed outline with these corners. */
    polygon(points: Point[]): Path;
    /** A smooth curve through these points. */
    curve(points: Point[], closed?: boolean): Path;
    /** An empty path, to build step by step. */
    path(): Path;

    // Transforms

    /** Moves the origin of the marks that follow. */
    translate(x: number, y: number): void;
    /** Turns them about the origin. */
    rotate(angle: number): void;
    /** Stretches them from the origin. A factor below 0 mirrors. A stroke keeps an even width. */
    scale(factor: number, down?: number): void;
    /** Remembers the transform. */
    push(): void;
    /** Goes back to the transform that was last remembered. */
    pop(): void;

    // Chance

    /** From `low` up to `high`. With one number it starts at 0, and with none it is `Math.random`. */
    random(low?: number, high?: number): number;
    /** A whole number. Both ends can come up. */
    integer(low: number, high: number): number;
    /** From a bell curve, about 0 and with a spread of 1 unless given. */
    gaussian(mean?: number, spread?: number): number;
    /** True for this share of calls. */
    chance(share: number): boolean;
    /** One item. */
    pick<T>(list: readonly T[]): T;
    /** A copy in random order. */
    shuffle<T>(list: readonly T[]): T[];

    // Noise

    /** Smooth noise from 0 to 1, with about one hill to the unit: divide a place by the size that hills should have. */
    noise(x: number, y?: number, z?: number): number;
    /** The flow along the contours of `noise`, as `[across, down]`. Its length is seldom over 1.5. */
    curl(x: number, y?: number, z?: number): [number, number];
    /** Another noise, with its own `noise` and `curl`. */
    field(options?: FieldOptions): Field;

    // Colours

    /** The colour `share` of the way from one to the other. It is opaque, as a gradient is. */
    mix(from: Color, to: Color, share: number): Color;
    /** A function from a number between 0 and 1 to a smooth blend of the colours. Make it once, outside any loop. */
    gradient(colors: Color[]): (share: number) => Color;
    /** From 0 for black to 1 for white. */
    brightness(color: Color): number;

    // Geometry

    /** Points at least `distance` apart that fill the canvas, or the stencil if there is one. */
    poisson(distance: number): [number, number][];
    /** Circles that do not overlap, within the canvas or the stencil. */
    pack(options?: PackOptions): { x: number; y: number; radius: number }[];
    /** An index for finding neighbours, which starts with these points. One with a `radius` is a circle. */
    index(points?: Point[]): Index;
    /** Delaunay's triangles, each as the indices of three points. */
    delaunay(points: Point[]): [number, number, number][];
    /** For each point, the corners of the part of the canvas that is nearest to it. That may be none. */
    voronoi(points: Point[]): [number, number][][];
    /** For each level, the loops around all that is higher. `height` is asked once in each `step`, which is 1/250 of the canvas unless given. */
    contours(height: (x: number, y: number) => number, levels: number[], step?: number): [number, number][][][];

    // Built-in sketches

    /** Grows a sketch such as `"fit"`, a preset such as `"fit/silk"`, or a recipe. It draws nothing. */
    grow(recipe: string | Recipe, changes?: Recipe): Layer;
    /** Draws a layer, a mark or a list of marks. */
    draw(marks: Layer | Mark | Mark[], opacity?: number): void;
  }

  /** Each function gives the path back, so that calls can be chained. */
  interface Path {
    /** Starts another outline. */
    moveTo(x: number, y: number): Path;
    /** Goes straight on to a place. */
    lineTo(x: number, y: number): Path;
    /** Goes on to `x`, `y` in a cubic curve with two control points. */
    bezierTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): Path;
    /** Goes on along a circle, between two angles or all the way round. */
    arc(x: number, y: number, radius: number, from?: number, to?: number): Path;
    /** Joins the outline to its start. */
    close(): Path;
  }

  /** What `s.field` takes. */
  interface FieldOptions {
    /** Simplex unless given. */
    kind?: "simplex" | "perlin" | "value" | "worley";
    /** From 1 to 10. Each adds detail twice as fine and half as strong. */
    octaves?: number;
    /** Each whole number gives an unrelated noise. */
    variant?: number;
  }

  /** What `s.field` gives. */
  interface Field {
    /** As `s.noise`. */
    noise(x: number, y?: number, z?: number): number;
    /** As `s.curl`. */
    curl(x: number, y?: number, z?: number): [number, number];
  }

  /** What `s.pack` takes. Each try picks a place, and puts there the largest circle that fits. */
  interface PackOptions {
    /** The least radius: 1/250 of the canvas's short side unless given. */
    min?: number;
    /** The greatest radius: 1/12 of that side unless given. */
    max?: number;
    /** The space between circles: 0 unless given. */
    gap?: number;
    /** 20,000 unless given. */
    tries?: number;
  }

  /** Points and circles, numbered from 0 as they are added. Distances are to a circle's edge. */
  interface Index {
    /** Adds one, and gives its number. */
    add(x: number, y: number, radius?: number): number;
    /** The number of the nearest, or -1 if there is none. */
    nearest(x: number, y: number): number;
    /** How far the nearest is: below 0 inside a circle, and `Infinity` if there is none. */
    distance(x: number, y: number): number;
    /** The numbers of all within `reach`, in order. */
    within(x: number, y: number, reach: number): number[];
  }

  /** The words, shapes and brush strokes that say where the piece should grow. */
  interface Stencil {
    /** How wide its parts typically are. */
    readonly thickness: number;
    /** Whether a place is inside. */
    contains(x: number, y: number): boolean;
    /** The distance to the outline: above 0 inside, and below it outside. */
    depth(x: number, y: number): number;
    /** The way in which the depth grows, as a step of length 1. */
    inward(x: number, y: number): [number, number];
    /** A random place inside. */
    point(): [number, number];
    /** Its loops, to fill as they are, or to close with `s.polygon` and stroke. */
    outline(): [number, number][][];
  }

  /** The value of a picture parameter. It covers the canvas. */
  interface Picture {
    /** The colour at a place. */
    color(x: number, y: number): Color;
    /** From 0 at its darkest to 1 at its lightest. */
    tone(x: number, y: number): number;
  }

  /** What `s.grow` takes. The canvas and the seeds are the script's own unless given. */
  interface Recipe {
    /** A built-in sketch, or one of its presets. */
    sketch?: string;
    /** Values by name, as `strew list` gives them. A palette or picture of the script's can be passed on. */
    params?: Record<string, unknown>;
    /** The main seed. */
    seed?: number | string;
    /** Named seeds to pin. */
    seeds?: Record<string, number | string>;
    /** Width and height. */
    canvas?: number[];
    /** How far it has grown, from 0 to 1. */
    time?: number;
    /** False lets it grow outside the piece's stencil. */
    stencil?: boolean;
  }

  /** What `s.grow` gives. */
  interface Layer {
    /** The colour that it would lie on. */
    readonly ground: Color;
    /** How many marks it has. */
    readonly count: number;
    /** To read, or to change and give to `s.draw`. Drawing the layer itself is far quicker, and shows no changes. */
    readonly marks: Mark[];
  }

  /** One mark of a layer. */
  interface Mark {
    /** What it is. */
    shape: "disc" | "ring" | "square" | "line";
    /** Its middle, or a line's start. */
    x: number;
    /** Its middle, or a line's start. */
    y: number;
    /** For a square it is half the side, and for a line half the width. */
    radius: number;
    /** As `#rrggbb`. */
    color: Color;
    /** From 0 to 1. */
    opacity?: number;
    /** A ring's thickness. */
    width?: number;
    /** A square's turn. */
    angle?: number;
    /** A line's end. */
    x2?: number;
    /** A line's end. */
    y2?: number;
  }
}
