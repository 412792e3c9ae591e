//! Saying what went wrong in a script, and at which of its own lines.

use rquickjs::{Coerced, Ctx, Value};

use crate::error::Error;
use crate::limits;
use crate::sketch::Script;
use crate::text::excerpt;

/// What the engine calls the script, which tells its frames from the prelude's.
pub(super) const MODULE: &str = "<sketch>";
/// The `name` of an error that Strew throws. Its message needs no label.
pub(super) const OURS: &str = "StrewError";
const MOST_LETTERS: usize = 500;

pub(super) struct Failure {
    /// Where it happened, and then the lines that called that.
    lines: Vec<usize>,
    message: String,
}

impl Failure {
    pub(super) fn of(ctx: &Ctx, error: rquickjs::Error) -> Self {
        match error {
            rquickjs::Error::Exception => Self::thrown(&ctx.catch()),
            rquickjs::Error::Allocation => Self::out_of_memory(),
            rquickjs::Error::WouldBlock => Self::anywhere("it awaits something that never comes".into()),
            other => Self::anywhere(other.to_string()),
        }
    }

    pub(super) fn anywhere(message: String) -> Self {
        Self { lines: Vec::new(), message }
    }

    pub(super) fn out_of_memory() -> Self {
        Self::anywhere(format!(
            "the script has passed the limit of {} MB of memory",
            limits::SCRIPT_MEMORY >> 20
        ))
    }

    /// `stopped` is what the script threw when it was interrupted.
    pub(super) fn too_slow(stopped: Option<Self>, seconds: f64, is_declaring: bool) -> Self {
        let (what, advice) = match is_declaring {
            true => ("the code outside draw", "move slow work into draw"),
            false => ("the script", "raise the limit with --time-limit"),
        };
        let seconds = (seconds * 1000.0).round() / 1000.0;
        Self {
            lines: stopped.map(|stopped| stopped.lines).unwrap_or_default(),
            message: format!("{what} ran past the limit of {seconds} s; end any endless loop, or {advice}"),
        }
    }

    pub(super) fn thrown(value: &Value) -> Self {
        let text = |value: Value| value.get::<Coerced<String>>().map(|text| text.0).unwrap_or_default();
        let Some(error) = value.as_object().filter(|_| value.is_error()) else {
            // With no memory left for an error, the engine throws null.
            let is_null = value.is_null() || value.type_of() == rquickjs::Type::Uninitialized;
            return if is_null {
                Self::out_of_memory()
            } else {
                Self::anywhere(format!("it threw {}", text(value.clone())))
            };
        };
        let [name, message, stack] =
            ["name", "message", "stack"].map(|key| error.get(key).map(text).unwrap_or_default());
        let line = |frame: &str| frame.split_once(MODULE)?.1.split([':', ')']).nth(1)?.parse().ok();
        let mut lines: Vec<usize> = stack.lines().filter_map(line).collect();
        lines.dedup();
        let message = match message.as_str() {
            _ if name == OURS => message,
            "out of memory" => Self::out_of_memory().message,
            "Maximum call stack size exceeded" | "stack overflow" => {
                "the script has passed the limit of its stack; does a function call itself without end?"
                    .into()
            }
            "Date is not defined" | "performance is not defined" => {
                "a script has no clock, so that its picture is always the same".into()
            }
            _ if message.starts_with("could not load module") => "a script cannot import other files".into(),
            _ => format!("{name}: {message}"),
        };
        Self { lines, message }
    }

    pub(super) fn to_error(&self, script: &Script, printed: Option<String>) -> Error {
        let plain = self
            .message
            .chars()
            .take(MOST_LETTERS)
            .map(|letter| if letter.is_control() { ' ' } else { letter });
        let mut text = script.file_name();
        text.extend(self.lines.first().map(|line| format!(":{line}")));
        text.push_str(": ");
        text.extend(plain);
        // The engine does not say what was called.
        if self.message.ends_with("not a function") {
            let code = self.lines.first().and_then(|line| script.source.lines().nth(line.saturating_sub(1)));
            text.extend(code.map(|code| format!(", in `{}`", excerpt(code.trim()))));
        }
        text.extend(self.lines.get(1).map(|line| format!(" (called from line {line})")));
        text.extend(printed.map(|printed| format!("\nBefore that it printed:\n{printed}")));
        Error::Invalid(text)
    }
}
