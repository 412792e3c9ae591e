//! Moving through a parameter's range: redrawing, nudging and sweeping.

use std::ops::RangeInclusive;

use super::param::{Kind, Param, Span};
use super::value::Value;
use crate::toolkit::palette::Palette;
use crate::toolkit::random::Random;

impl Span {
    fn warp(&self, number: f64) -> f64 {
        if self.log { libm::log(number) } else { number }
    }

    /// The number `share` of the way from `from` to `to`, on this slider's scale.
    pub(crate) fn glide(&self, from: f64, to: f64, share: f64) -> f64 {
        let number = match share {
            0.0 => from,
            1.0 => to,
            _ => {
                let warped = self.warp(from) + (self.warp(to) - self.warp(from)) * share;
                if self.log { libm::exp(warped) } else { warped }
            }
        };
        if self.whole { number.round() } else { number }.clamp(*self.range.start(), *self.range.end())
    }

    /// How far through `range` a number lies, on this slider's scale.
    pub(crate) fn share(&self, range: &RangeInclusive<f64>, number: f64) -> f64 {
        let (low, high) = (self.warp(*range.start()), self.warp(*range.end()));
        if high > low { (self.warp(number) - low) / (high - low) } else { 0.0 }
    }

    /// The number `share` of the way through `range`, cut to three figures so that it reads well.
    pub(crate) fn at(&self, range: &RangeInclusive<f64>, share: f64) -> f64 {
        let number = self.glide(*range.start(), *range.end(), share);
        let tidy: f64 = format!("{number:.2e}").parse().unwrap_or(number);
        // Rounding errors near zero would keep their three figures.
        let tidy = if !self.log && tidy.abs() < 1e-9 { 0.0 } else { tidy };
        self.stepped(tidy.clamp(range.start().min(number), range.end().max(number)))
    }

    /// The nearest number at which the slider stops.
    fn stepped(&self, number: f64) -> f64 {
        let Some(step) = self.step else { return number };
        let (start, end) = self.range.clone().into_inner();
        let stop = start + ((number - start) / step).round() * step;
        // Sums of tenths would otherwise show their rounding.
        let stop =
            if stop.abs() < step * 1e-9 { 0.0 } else { format!("{stop:.13e}").parse().unwrap_or(stop) };
        stop.clamp(start, end)
    }
}

impl Param {
    /// A fresh value from the tasteful range.
    pub(crate) fn shuffled(&self, current: &Value, random: &mut Random) -> Value {
        match &self.kind {
            _ if self.steady => current.clone(),
            Kind::Number(span) => Value::Number(span.at(&span.taste, random.unit().into())),
            Kind::Flag => Value::Flag(random.chance(0.5)),
            Kind::Choice { taste, .. } => Value::Choice(random.pick(taste)),
            // Sampled colours take no account of the ground, so they suit only a sketch that is made for them.
            Kind::Palette
                if matches!(self.default, Value::Palette(Palette::Sampled(_))) && random.chance(0.7) =>
            {
                Value::Palette(Palette::Sampled(3 + random.below(4)))
            }
            Kind::Palette => Value::Palette(Palette::Generated),
            Kind::Color | Kind::Picture { .. } => self.default.clone(),
            Kind::Points(_) | Kind::Strokes(_) => current.clone(),
        }
    }

    /// A value near `current`. At `amount` 1 a number may cross its whole tasteful range.
    pub(crate) fn mutated(&self, current: &Value, amount: f32, random: &mut Random) -> Value {
        match (&self.kind, current) {
            _ if self.steady => current.clone(),
            (Kind::Number(span), Value::Number(number)) => {
                let share = span.share(&span.taste, *number);
                let nudged = share + f64::from(amount * random.between(-1.0, 1.0));
                // A value that was set outside the tasteful range may stay there, but goes no further out.
                Value::Number(span.at(&span.taste, nudged.clamp(share.min(0.0), share.max(1.0))))
            }
            (Kind::Flag | Kind::Choice { .. }, _) if random.chance(amount / 2.0) => {
                self.shuffled(current, random)
            }
            _ => current.clone(),
        }
    }

    /// Up to `count` values from low to high, or none if this kind of parameter has no order.
    pub(crate) fn ladder(&self, count: usize) -> Vec<Value> {
        let mut values: Vec<Value> = match &self.kind {
            Kind::Number(span) => {
                let share = |rung: usize| rung as f64 / (count.max(2) - 1) as f64;
                (0..count).map(|rung| Value::Number(span.at(&span.taste, share(rung)))).collect()
            }
            Kind::Flag => vec![Value::Flag(false), Value::Flag(true)],
            Kind::Choice { names, .. } => names.iter().cloned().map(Value::Choice).collect(),
            Kind::Palette | Kind::Color | Kind::Picture { .. } | Kind::Points(_) | Kind::Strokes(_) => {
                Vec::new()
            }
        };
        values.dedup();
        values
    }
}
