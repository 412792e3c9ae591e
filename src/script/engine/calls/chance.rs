//! Random numbers and noise.

use rquickjs::Object;

use crate::error::Error;
use crate::script::engine::host::Host;
use crate::script::engine::native::{Answer, Call, Calls, Numbers};
use crate::text::find_name;
use crate::toolkit::random::Random;
use crate::tools::Noise;

type Kind = fn(u32) -> Noise;

const KINDS: [(&str, Kind); 4] = [
    ("simplex", Noise::simplex),
    ("perlin", Noise::perlin),
    ("value", Noise::value),
    ("worley", Noise::worley),
];

/// From 0 up to, but never, 1.
#[inline]
pub(super) fn unit(host: &Host) -> f64 {
    f64::from(host.random.borrow_mut().word()) / 4_294_967_296.0
}

pub(super) fn install<'js>(s: &Calls<'js>, inner: &Calls<'js>) -> rquickjs::Result<()> {
    s.add("random", |call| {
        let (low, high) = match call.count() {
            0 => (0.0, 1.0),
            1 => (0.0, call.number(0, "the highest")?),
            _ => (call.number(0, "the lowest")?, call.number(1, "the highest")?),
        };
        Ok(low + (high - low) * unit(call.host))
    })?;
    inner.add("field", |call| {
        let kind = KINDS[find_name("kind", &call.text(0, "the kind")?, KINDS.map(|(name, _)| name))?].1;
        let (octaves, variant) = (call.number(1, "octaves")?, call.number(2, "variant")?);
        if !(1.0..=Noise::MOST_OCTAVES.into()).contains(&octaves) {
            return Err(
                Error::Invalid(format!("octaves is {octaves}, not 1 to {}", Noise::MOST_OCTAVES)).into()
            );
        }
        // Not from the stream of random numbers, so that drawing more of those leaves the noise as it is.
        let seed = call.host.inputs.context(&call.host.progress).seed("layout");
        let noise = kind(Random::numbered(seed, variant as i64 as u64).word());
        let field = Calls::on(Object::new(call.ctx().clone())?, "s.", call.host);
        field.add("noise", move |call| Ok(noise.sample(place(call)?, octaves as u32)))?;
        field.add("curl", move |call| Ok(Numbers(noise.curl(place(call)?, octaves as u32))))?;
        Ok(field.object)
    })
}

#[inline]
fn place(call: &Call) -> Answer<[f64; 3]> {
    Ok([call.number(0, "x")?, call.number_or(1, "y", 0.0)?, call.number_or(2, "z", 0.0)?])
}
