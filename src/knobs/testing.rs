//! Packets of OSC, for tests.

use rosc::{OscMessage, OscPacket, OscType};

pub(crate) fn message(address: &str, args: impl Into<Vec<OscType>>) -> Vec<u8> {
    rosc::encoder::encode(&OscPacket::Message(OscMessage { addr: address.into(), args: args.into() }))
        .unwrap()
}

pub(crate) fn bundle(elements: &[Vec<u8>]) -> Vec<u8> {
    let sized =
        elements.iter().flat_map(|element| [&(element.len() as u32).to_be_bytes(), &element[..]].concat());
    b"#bundle\0\0\0\0\0\0\0\0\x01".iter().copied().chain(sized).collect()
}
