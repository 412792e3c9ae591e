//! Reading OSC. A packet may come from anyone, so it can say only what a [`Message`] can.

use rosc::{OscMessage, OscPacket, OscType};
use serde_json::Value as Json;

use crate::error::{Error, Result, refuse};
use crate::limits;
use crate::params::{Kind, Param, Value};
use crate::text::{excerpt, number_from_json, number_to_json, parse_seed};

const BUNDLE: &[u8] = b"#bundle\0";
const TIME_TAG_BYTES: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Message {
    Param { name: String, value: Argument },
    Seed(u32),
    Next,
    Previous,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Argument {
    /// Always finite.
    Number(f64),
    Text(String),
}

/// A packet's messages, in order. One that is wrong leaves the others be, but a broken bundle gives only its fault.
pub(super) fn read_packet(packet: &[u8]) -> Vec<Result<Message>> {
    let mut parts = Vec::new();
    match unbundle(packet, 0, &mut parts) {
        Ok(()) => parts.into_iter().filter_map(|part| read_message(part).transpose()).collect(),
        Err(fault) => vec![Err(fault)],
    }
}

/// rosc would follow bundles to any depth, until the stack ran out, and would pass over a broken one in silence.
fn unbundle<'a>(packet: &'a [u8], depth: usize, parts: &mut Vec<&'a [u8]>) -> Result<()> {
    let Some(bundle) = packet.strip_prefix(BUNDLE) else {
        parts.push(packet);
        return Ok(());
    };
    if depth == limits::NESTING {
        refuse!("bundles are nested deeper than the limit of {}", limits::NESTING);
    }
    let cut_short = || Error::invalid("a bundle is cut short");
    let mut rest = bundle.get(TIME_TAG_BYTES..).ok_or_else(cut_short)?;
    while !rest.is_empty() {
        let (size, after) = rest.split_first_chunk().ok_or_else(cut_short)?;
        let (element, after) =
            after.split_at_checked(u32::from_be_bytes(*size) as usize).ok_or_else(cut_short)?;
        unbundle(element, depth + 1, parts)?;
        rest = after;
    }
    Ok(())
}

/// Gives nothing for a button's release.
fn read_message(bytes: &[u8]) -> Result<Option<Message>> {
    // This also bounds how deep its arrays go, which are dropped by recursion.
    if bytes.len() > limits::OSC_MESSAGE_BYTES {
        refuse!("a message is over the limit of {} bytes", limits::OSC_MESSAGE_BYTES);
    }
    let packet = bytes.starts_with(b"/").then(|| rosc::decoder::decode_udp(bytes));
    let Some(Ok((_, OscPacket::Message(OscMessage { addr, args })))) = packet else {
        refuse!("a packet is not valid OSC");
    };
    interpret(&addr, &args).map_err(|error| error.within(excerpt(&addr)))
}

fn interpret(address: &str, arguments: &[OscType]) -> Result<Option<Message>> {
    let only = || match arguments {
        [argument] => Argument::read(argument),
        _ => refuse!("expected one value, found {}", arguments.len()),
    };
    // A phone's button sends 1 as it goes down, and 0 as it comes up.
    let button = |message| Ok((arguments.is_empty() || only()? != Argument::Number(0.0)).then_some(message));
    match (address, address.strip_prefix("/strew/param/")) {
        (_, Some(name)) => Ok(Some(Message::Param { name: name.into(), value: only()? })),
        ("/strew/seed", _) => Ok(Some(Message::Seed(only()?.seed()?))),
        ("/strew/next", _) => button(Message::Next),
        ("/strew/previous", _) => button(Message::Previous),
        _ => refuse!("the addresses are /strew/param/NAME, /strew/seed, /strew/next and /strew/previous"),
    }
}

impl Argument {
    fn read(argument: &OscType) -> Result<Self> {
        let number = match argument {
            OscType::String(text) => return Ok(Self::Text(text.clone())),
            OscType::Color(color) => {
                return Ok(Self::Text(format!("#{:02x}{:02x}{:02x}", color.red, color.green, color.blue)));
            }
            OscType::Bool(flag) => f64::from(*flag),
            OscType::Int(number) => f64::from(*number),
            OscType::Long(number) => *number as f64,
            OscType::Float(number) if number.fract() == 0.0 => f64::from(*number),
            // By way of its digits, or 0.1 would become 0.10000000149.
            OscType::Float(number) => number.to_string().parse().unwrap_or(f64::NAN),
            OscType::Double(number) => *number,
            _ => refuse!("expected a number, a string, true, false or a colour"),
        };
        if !number.is_finite() {
            refuse!("{number} is not a finite number");
        }
        Ok(Self::Number(number))
    }

    fn seed(&self) -> Result<u32> {
        match self {
            Self::Number(number) => {
                Ok(number_from_json(&number.round().into(), 0.0..=u32::MAX.into(), true)? as u32)
            }
            Self::Text(text) => parse_seed(text),
        }
    }

    /// Checks it as `--set` would, but never reads a file. Faders send fractions and overshoot, so a number is rounded
    /// if it must be whole, and stops at the end of its range.
    pub(crate) fn value_of(&self, param: &Param) -> Result<Value> {
        let json: Json = match (&param.kind, self) {
            (Kind::Picture { .. } | Kind::Points(_) | Kind::Strokes(_), _) => {
                refuse!("pictures, points and strokes cannot be set from outside")
            }
            (_, Self::Text(text)) => text.as_str().into(),
            (Kind::Number(span), Self::Number(number)) => {
                let number = if span.whole { number.round() } else { *number };
                number.clamp(*span.range.start(), *span.range.end()).into()
            }
            (Kind::Flag, Self::Number(number)) => (*number >= 0.5).into(),
            (Kind::Choice { names, .. }, Self::Number(number)) => {
                if names.iter().any(|name| name.parse::<f64>().is_ok()) {
                    number_to_json(*number)
                } else {
                    names[(number.round() as usize).min(names.len() - 1)].as_str().into()
                }
            }
            (Kind::Palette | Kind::Color, Self::Number(_)) => refuse!("expected a colour, found a number"),
        };
        param.read(&json, None)
    }
}
