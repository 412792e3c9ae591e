//! Parameters. One declaration gives the typed field, the control, the JSON, validation and shuffling.

mod declare;
pub mod field;
mod param;
mod shuffle;
mod value;

pub use declare::{Choice, Lookup, ParamType, Params};
pub use param::Param;
pub(crate) use param::{Kind, Selection, Span};
pub(crate) use value::{Value, Values};
