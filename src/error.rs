//! The one error type. Every message is written for the person at the keyboard.

use std::fmt::Display;
use std::path::{Path, PathBuf};

/// Why something could not be done.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is wrong or past a limit; the text says how.
    #[error("{0}")]
    Invalid(String),
    /// A file could not be read or written.
    #[error("{}: {source}", path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// What the system said.
        source: std::io::Error,
    },
    /// The work was called off, by the user or by a newer recipe.
    #[error("cancelled")]
    Cancelled,
    /// A script came inside a file or a paste, and the user has yet to agree to run it.
    #[doc(hidden)]
    #[error("{message}")]
    Untrusted { message: String, name: String, code: String },
}

/// A result whose error is an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// An [`Error::Invalid`] with this text.
    pub fn invalid(message: impl Display) -> Self {
        Self::Invalid(message.to_string())
    }

    /// For `map_err`: ties a system error to the file that it concerns.
    pub(crate) fn at(path: &Path) -> impl Fn(std::io::Error) -> Self + '_ {
        |source| Self::File { path: path.to_owned(), source }
    }

    /// Puts the place of the fault (a file, a slide, a field) before the message.
    pub(crate) fn within(self, place: impl Display) -> Self {
        match self {
            Self::Cancelled => self,
            Self::Untrusted { message, name, code } => {
                Self::Untrusted { message: format!("{place}: {message}"), name, code }
            }
            other => Self::Invalid(format!("{place}: {other}")),
        }
    }
}

/// Returns early with an [`Error::Invalid`], formatted as by `format!`.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::error::Error::Invalid(format!($($message)*)))
    };
}
pub(crate) use refuse;

/// Runs `work` and turns a panic inside it into an error that blames `who`.
pub(crate) fn catch_panic<T>(who: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work))
        .unwrap_or_else(|payload| Err(Error::Invalid(format!("{who} crashed: {}", panic_message(&*payload)))))
}

/// The words that a panic was raised with.
pub(crate) fn panic_message(payload: &(dyn std::any::Any + Send)) -> &str {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    formatted.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("no reason given")
}
