//! Telling a `#` that starts a comment from one that starts a code.

use super::cell::{Cell, is_letter};

/// What a whole text shows about its comments.
#[derive(Clone, Copy)]
pub(super) struct Comments {
    /// Where codes are quoted, `#word` is a comment and not a mistyped code.
    quotes_its_codes: bool,
    /// In R's or Python's list of quoted codes, even `#bad` is a comment.
    is_program: bool,
}

impl Comments {
    pub(super) fn of(text: &str) -> Self {
        let mut parts = text.split(['"', '\'']).skip(1).map(Cell::bare);
        let has_quoted_code = parts.any(|part| part.is_code() && part.is_color());
        Self {
            quotes_its_codes: text.contains("\"#") || text.contains("'#"),
            is_program: has_quoted_code && ["[", "{", "c(", "= ("].iter().any(|start| text.contains(start)),
        }
    }

    /// Whether `rest` starts with a comment that runs to the line's end.
    pub(super) fn starts(self, rest: &str, is_in_brackets: bool, expects_value: bool) -> bool {
        let Some(after) = rest.strip_prefix('#') else { return rest.starts_with("//") };
        // `# 264653` is a colour with a stray space.
        let word = after.trim_start_matches(' ').split(|letter| !is_letter(letter)).next().unwrap_or("");
        let word = Cell::bare(word);
        // A comment cannot hold the bracket that ends its list.
        let leaves_list_whole = || {
            let closers = [']', ')', '}'];
            let mut lines = after.split('\n');
            !is_in_brackets
                || !lines.next().unwrap_or("").contains(closers)
                || lines.any(|it| it.contains(closers))
        };
        // A code whose quotes were forgotten still has its comma.
        let is_item =
            word.is_code() && after.strip_prefix(&word.text).is_some_and(|rest| rest.starts_with(','));
        (!word.is_code() && (!after.starts_with(is_letter) || (self.quotes_its_codes && !word.is_hex())))
            || (self.is_program && !expects_value && !is_item && leaves_list_whole())
    }
}
