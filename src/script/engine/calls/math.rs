//! `Math`, with libm in place of the system's functions, which differ from machine to machine.

use rquickjs::{Coerced, Value};

use crate::script::engine::native::{Answer, Call, Calls};

type Unary = fn(f64) -> f64;

/// The rest of `Math` is exact, and so the same everywhere.
#[rustfmt::skip]
const UNARY: [(&str, Unary); 19] = [
    ("sin", libm::sin), ("cos", libm::cos), ("tan", libm::tan),
    ("asin", libm::asin), ("acos", libm::acos), ("atan", libm::atan),
    ("sinh", libm::sinh), ("cosh", libm::cosh), ("tanh", libm::tanh),
    ("asinh", libm::asinh), ("acosh", acosh), ("atanh", libm::atanh),
    ("exp", libm::exp), ("expm1", libm::expm1), ("cbrt", libm::cbrt),
    ("log", libm::log), ("log1p", libm::log1p), ("log2", libm::log2), ("log10", libm::log10),
];

pub(super) fn install<'js>(math: &Calls<'js>) -> rquickjs::Result<()> {
    // rquickjs would turn -0 into 0.
    let float = |call: &Call<'_, 'js>, number| Ok(Value::new_float(call.ctx().clone(), number));
    for (name, function) in UNARY {
        math.add(name, move |call| float(call, function(coerced(call, 0)?)))?;
    }
    math.add("atan2", move |call| float(call, libm::atan2(coerced(call, 0)?, coerced(call, 1)?)))?;
    math.add("pow", move |call| float(call, pow(coerced(call, 0)?, coerced(call, 1)?)))?;
    math.add("hypot", |call| {
        (0..call.count()).try_fold(0.0, |so_far, index| Ok(libm::hypot(so_far, coerced(call, index)?)))
    })?;
    math.add("random", |call| Ok(super::chance::unit(call.host)))
}

#[inline]
fn coerced(call: &Call, index: usize) -> Answer<f64> {
    let value = call.value(index);
    value.as_number().map_or_else(|| Ok(value.get::<Coerced<f64>>()?.0), Ok)
}

/// Unlike C, JavaScript gives no meaning to 1 raised to what is not a finite number.
fn pow(base: f64, power: f64) -> f64 {
    if base.abs() == 1.0 && !power.is_finite() { f64::NAN } else { libm::pow(base, power) }
}

/// libm's gives a number for some that are below its range.
fn acosh(number: f64) -> f64 {
    if number < 1.0 { f64::NAN } else { libm::acosh(number) }
}
