//! What the name of a key or a variable says about a value that may or may not be a colour.

use super::cell::Cell;

const COLORS: &str = "color colour colors colours rgb hex background foreground bg fg ground ink accent primary \
    secondary tertiary brand surface fill highlight light dark success warning danger error info muted";
const OTHERS: &str = "space spaces spacing spacer spacers margin margins padding gap gaps gutter inset offset \
    size sizes width widths height radius radii scale step steps grid columns breakpoint breakpoints weight \
    weights font layer z index zindex order duration delay time ease easing motion ratio opacity count max min \
    id uid hash commit date year version likes views";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    Color,
    /// A measure, a count or an id.
    Other,
    Unknown,
}

pub(super) fn meaning(name: &str) -> Meaning {
    // The last word that says anything decides: `font-color` is a colour, and `color-count` is not.
    meanings(name).pop().unwrap_or(Meaning::Unknown)
}

/// Whether any word of the name is for a measure, as in `font-weight-light`.
pub(super) fn has_measure(name: &str) -> bool {
    meanings(name).contains(&Meaning::Other)
}

fn meanings(name: &str) -> Vec<Meaning> {
    let spaced: String = name
        .chars()
        .scan(' ', |last, it| Some((std::mem::replace(last, it), it)))
        .flat_map(word_break)
        .collect();
    let words = spaced.split(|letter: char| !letter.is_alphabetic()).map(Cell::bare);
    let of_word = |word: Cell| {
        let is_in = |list: &str| list.split(' ').any(|known| word.is(&[known]));
        if is_in(COLORS) || word.is_name() {
            Some(Meaning::Color)
        } else {
            is_in(OTHERS).then_some(Meaning::Other)
        }
    };
    words.filter_map(of_word).collect()
}

/// Puts a space where `fontColor` starts a new word.
fn word_break((last, letter): (char, char)) -> impl Iterator<Item = char> {
    (last.is_lowercase() && letter.is_uppercase()).then_some(' ').into_iter().chain([letter])
}
