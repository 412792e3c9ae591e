//! The socket that OSC arrives on. Nothing is ever sent from it.

use std::net::{IpAddr, Ipv4Addr, SocketAddr, UdpSocket};
use std::time::{Duration, Instant};

use super::inbox::{FLOOD, Inbox};
use super::osc::read_packet;
use crate::error::{Error, Result, refuse};

/// How long the thread may outlast its inbox.
const PATIENCE: Duration = Duration::from_secs(1);
/// In each period only so many bytes are read, so a flood cannot take a core from the picture. The system drops the rest.
const PERIOD: Duration = Duration::from_millis(100);
const BYTES_A_PERIOD: usize = 100_000;
/// What a smaller packet counts as.
const LEAST_BYTES: usize = 100;

/// Reads `PORT`, which is on the loopback address, or `ADDRESS:PORT`. No name is looked up.
pub(crate) fn parse_address(typed: &str) -> Result<SocketAddr> {
    match (typed.strip_prefix("localhost:").unwrap_or(typed).parse(), typed.parse()) {
        (Ok(port), _) => Ok(SocketAddr::new(IpAddr::V4(Ipv4Addr::LOCALHOST), port)),
        (_, Ok(address)) => Ok(address),
        _ => refuse!(
            "expected a port up to 65535, such as 9000, or an IP address and a port, such as 0.0.0.0:9000"
        ),
    }
}

pub(crate) struct OscSocket {
    socket: UdpSocket,
    /// With the port that the system chose, if 0 was asked for.
    pub(crate) address: SocketAddr,
}

impl OscSocket {
    pub(crate) fn bind(address: SocketAddr) -> Result<Self> {
        let bind = || {
            let socket = UdpSocket::bind(address)?;
            socket.set_read_timeout(Some(PATIENCE))?;
            std::io::Result::Ok(Self { address: socket.local_addr()?, socket })
        };
        bind().map_err(|error| Error::Invalid(format!("cannot listen for OSC on {address}: {error}")))
    }

    /// Starts a thread that lasts until the inbox is closed.
    pub(crate) fn listen(self, inbox: Inbox) {
        std::thread::spawn(move || {
            let mut packet = vec![0; 1 << 16];
            let (mut period_ends, mut bytes) = (Instant::now(), 0);
            while !inbox.is_closed() {
                let received = self.socket.recv(&mut packet).ok();
                if Instant::now() >= period_ends {
                    period_ends = Instant::now() + PERIOD;
                    bytes = 0;
                }
                if let Some(length) = received {
                    inbox.post_messages(read_packet(&packet[..length]));
                }
                // A failure counts too, so that one which comes at once and for ever does not spin.
                bytes += received.unwrap_or(0).max(LEAST_BYTES);
                if bytes > BYTES_A_PERIOD {
                    inbox.post_messages(vec![Err(Error::invalid(FLOOD))]);
                    std::thread::sleep(period_ends.saturating_duration_since(Instant::now()));
                }
            }
        });
    }
}
