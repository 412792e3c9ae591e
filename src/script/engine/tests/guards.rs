//! Errors, limits, and what a script cannot reach.

use super::*;

#[test]
fn an_error_gives_the_line_of_the_script_and_nothing_of_the_prelude() {
    for (body, expected) in [
        ("let x = ;", "t.js:2: SyntaxError: "),
        ("\n\nmissing + 1", "t.js:4: ReferenceError: missing is not defined"),
        ("s.disc(0 / 0, 1, 1)", "t.js:2: s.disc: x is NaN, not a number"),
        ("s.disc(1, 1, '4')", "t.js:2: s.disc: the radius is \"4\", not a number"),
        ("s.line(1, 1, 2, 1 / 0, 1)", "t.js:2: s.line: y2 is Infinity, not a number"),
        ("s.disc(1, 1, 1, 'red', NaN)", "t.js:2: s.disc: the opacity is NaN"),
        ("s.disc(1, 1, 1, [][0])", "t.js:2: s.disc: the colour is undefined, not a CSS colour"),
        ("s.disc(1, 1, 1, `hsl(${NaN} 5% 5%)`)", "t.js:2: s.disc: the colour is \"hsl(NaN 5% 5%)\""),
        ("s.stroke([[0, 0], [1]], 1)", "t.js:2: s.stroke: points[1]: y is undefined, not a number"),
        ("s.path().lineTo(1)", "t.js:2: lineTo: undefined is not a number"),
        ("s.draw({ shape: 'disc', x: 1, y: NaN, radius: 1, color: 'red' })", "t.js:2: s.disc: y is NaN"),
        ("s.dics(1, 1, 1)", "t.js:2: unknown part of s \"dics\"; the nearest is \"disc\""),
        ("s.params.count", "t.js:2: unknown parameter \"count\"; there are none"),
        ("s.pack({ gaps: 3 })", "t.js:2: s.pack: unknown option \"gaps\"; the nearest is \"gap\""),
        ("s.grow('fit', { params: { scael: 1 } })", "t.js:2: s.grow: params: unknown parameter \"scael\""),
        ("s.pop()", "t.js:2: s.pop: no s.push came before it"),
        ("[].puhs(1)", "t.js:2: TypeError: not a function, in `[].puhs(1)`"),
        ("const f = () => { throw Error('no') };\nf()", "t.js:2: Error: no (called from line 3)"),
        (
            "console.log('so', [1]); null.x",
            "t.js:2: TypeError: cannot read property 'x' of null\nBefore that it printed:\nso [1]",
        ),
        ("(async () => s.disc(NaN))()", "t.js:2: s.disc: x is NaN"),
        ("s.pack({ min: 5, max: 3 })", "t.js:2: s.pack: the least radius is 5, which is above"),
        ("s.integer(5, 1)", "t.js:2: s.integer: there is no whole number from 5 to 1"),
        ("s.gaussian('a')", "t.js:2: s.gaussian: a is not a number"),
        ("throw 'words'", "t.js: it threw words"),
        ("return new Promise(() => {})", "t.js: it awaits something that never comes"),
    ] {
        let message = complaint(&drawing(body));
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn an_error_that_is_handled_is_no_failure_and_a_generator_is_one() {
    let body = "(async () => { throw 1 })().catch(() => s.disc(1, 1, 1)); s.background('black'); s.disc(1, 1, 1, s.ink)";
    assert_eq!(marks(body).iter().map(|mark| mark.color.to_string()).collect::<Vec<_>>(), ["#ffffff"; 2]);
    assert!(complaint("export function* draw() {}").contains("cannot be a generator"));
    assert!(complaint("console.log(new Set([1])); null.x").ends_with("printed:\n[1]"));
}

#[test]
fn a_script_finds_only_the_language() {
    let language = "AggregateError Array ArrayBuffer AsyncDisposableStack BigInt BigInt64Array BigUint64Array Boolean \
        DataView DisposableStack Error EvalError Float16Array Float32Array Float64Array Function Infinity Int16Array \
        Int32Array Int8Array InternalError Iterator JSON Map Math NaN Number Object Promise Proxy RangeError \
        ReferenceError Reflect RegExp Set String SuppressedError Symbol SyntaxError TypeError URIError Uint16Array \
        Uint32Array Uint8Array Uint8ClampedArray WeakMap WeakSet console decodeURI decodeURIComponent encodeURI \
        encodeURIComponent escape eval globalThis isFinite isNaN parseFloat parseInt queueMicrotask undefined unescape";
    let others = format!(
        "Object.getOwnPropertyNames(globalThis).filter(name => !{:?}.includes(name))",
        Vec::from_iter(language.split(' '))
    );
    assert_eq!(value_of(&others), "[]");
    assert!(complaint(&drawing("Date.now()")).starts_with("t.js:2: a script has no clock"));
    for source in
        ["import 'std'; export function draw() {}", "export const draw = () => import('./Cargo.toml')"]
    {
        assert!(complaint(source).contains("cannot import other files"), "{}", complaint(source));
    }
    for (recipe, refusal) in [
        ("{ sketch: 'fit', params: { palette: 'Cargo.txt' } }", "by its path"),
        ("{ sketch: 'fit', stencil: { file: 'logo.svg' } }", "a layer has the piece's stencil"),
        ("{ sketch: 'fit', script: 'other.js' }", "only a built-in sketch"),
        ("'other.js'", "unknown sketch"),
    ] {
        assert!(complaint(&drawing(&format!("s.grow({recipe})"))).contains(refusal), "{recipe}");
    }
}

#[test]
fn memory_stack_and_marks_have_limits_with_plain_messages() {
    for (body, expected) in [
        ("new Float64Array(2e8)", "t.js:2: the script has passed the limit of 1024 MB of memory"),
        ("const f = n => 1 + f(n); f(0)", "t.js:2: the script has passed the limit of its stack"),
        ("const f = () => s.contours(f, [0]); f()", "t.js:2: the script has passed the limit of its stack"),
        (
            "s.fill(new Array(4e9))",
            "t.js:2: s.fill: the script has passed the limit of 20,000,000 marks and points",
        ),
        ("const a = []; a.push(a); s.fill(a)", "t.js:2: s.fill: the shape[0]: the shape[0]"),
        ("s.poisson(0.01)", "t.js:2: s.poisson: this could make"),
        ("s.contours(s.noise, [0], 0.01)", "t.js:2: s.contours: the step is too small"),
        ("for (;;) s.push()", "t.js:2: s.push: too many have had no s.pop"),
        ("for (;;) s.scale(9)", "t.js:2: s.scale: the transform has grown too large"),
    ] {
        let message = complaint(&drawing(body));
        assert!(message.starts_with(expected), "{message}");
    }
    assert_eq!(value_of("(function depth(n) { return n && 1 + depth(n - 1) })(5000)"), "5000");
}

#[test]
fn an_endless_loop_ends_at_the_time_limit_whatever_it_catches() {
    let read = |source: &str, seconds| {
        Recipe::from_json(
            &json!({"sketch": "t", "script": source}),
            &catalog_with(Rules { seconds, echoes: false }),
            None,
        )
    };
    let at_the_top = read(&format!("for (;;);\n{}", drawing("")), 0.3).unwrap_err().to_string();
    assert!(at_the_top.contains("the code outside draw ran past the limit of 0.05 s"), "{at_the_top}");
    // Restored, so that a busy machine cannot miss the limit for declaring.
    let hurried = |body: &str| {
        let declared = read(&drawing(body), 1e6).unwrap().sketch.declared.clone().unwrap();
        Recipe::new(&catalog_with(Rules { seconds: 0.2, echoes: false }).library.restore(declared).unwrap())
    };
    let loops = [
        "for (;;);",
        "for (;;) try { for (;;) s.random() } catch {}",
        "const again = () => Promise.resolve().then(again); return again()",
        "/(a*)*b/.test('a'.repeat(99))",
        "const many = new Float64Array(1e6).map(Math.random); for (;;) many.slice().sort()",
    ];
    // More than may be left running, so this fails unless they do end.
    for body in loops.iter().chain(&loops) {
        let message = Piece::grow(&hurried(body), &Progress::default()).err().unwrap().to_string();
        assert!(
            message.contains("ran past the limit of 0.2 s") && message.contains("--time-limit"),
            "{message}"
        );
    }
}

#[test]
fn no_call_panics_whatever_it_is_given() {
    let body = "const index = s.index([[1, 2]]), again = { get x() { index.add(1, 1); s.disc(1, 1, 1); return s.random() }, y: 1 };
        const values = [undefined, null, NaN, 0, -1, 40, 300, 1e15, -1e15, 1e-40, 'red', '\\ud800', 7n, Symbol(), [], {}, [[1, 2]], s.noise,
          [[0, 0], [1e15, -1e15], [0, 0], again], [again, again], [1, 2], ['red'], s.path().arc(1, 1, 1e15), { contours: [1, { steps: [[]] }] }];
        const path = s.path(), steps = ['moveTo', 'lineTo', 'bezierTo', 'arc', 'close'].map(name => path[name].bind(path));
        const calls = [s, index, s.stencil, Math].flatMap(object => Object.values(object)).concat(steps);
        values.push(path, { tries: 9, min: 1e-40 }, { tries: 9, gap: -1e15 });
        for (let round = 0; round < 6000; round++) {
          const call = s.pick(calls);
          if (call === s.pack && s.chance(0.9)) continue;
          try { call(...Array.from({ length: s.integer(0, 7) }, () => s.pick(s.chance(0.5) ? values : [40, 300]))) } catch {}
        }";
    for seed in 0..crate::testing::fuzz_rounds(3) {
        let scene = scene(&drawing(body), json!({"seed": seed, "stencil": "text:a"}));
        assert!(scene.shown > 0 && scene.artwork().all(Mark::is_finite));
    }
}
