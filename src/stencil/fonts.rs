//! The bundled font, and the installed ones. Those are looked at only when something needs them.

use std::sync::{Arc, LazyLock};

use usvg::fontdb::{Database, Family, ID, Query, Source, Weight};
use usvg::{FontResolver, ImageHrefResolver, Node, Options};

use crate::error::{Result, refuse};
use crate::text::find_name;

static BUNDLED: LazyLock<(Arc<Database>, ID)> = LazyLock::new(|| {
    let (mut fonts, file) = (Database::new(), include_bytes!("../../assets/fonts/OpenSans-ExtraBold.ttf"));
    let id = fonts.load_font_source(Source::Binary(Arc::new(&file[..])))[0];
    (Arc::new(fonts), id)
});

/// The bundled font keeps its id here.
static ALL: LazyLock<Arc<Database>> = LazyLock::new(|| {
    let mut fonts = Database::clone(&BUNDLED.0);
    fonts.load_system_fonts();
    Arc::new(fonts)
});

/// The families' names, in order. The first call reads the system's font folders.
pub(crate) fn installed_fonts() -> &'static [String] {
    static NAMES: LazyLock<Vec<String>> = LazyLock::new(|| {
        let mut names: Vec<String> =
            ALL.faces().filter_map(|face| Some(face.families.first()?.0.clone())).collect();
        names.sort_by_key(|name| (name.to_lowercase(), name.clone()));
        names.dedup();
        names
    });
    &NAMES
}

/// Which font text is set in.
#[derive(Clone, Copy)]
pub(super) enum Face {
    Bundled,
    Installed(ID),
    /// The one that an SVG asks for, or else the bundled one.
    AsNamed,
}

impl Face {
    /// A heavy face of an installed family, since thin letters leave nothing room to grow.
    pub(super) fn of(family: &str) -> Result<Self> {
        let names = installed_fonts();
        let name = &names[find_name("font", family, names.iter().map(String::as_str))?];
        let query = Query { families: &[Family::Name(name)], weight: Weight::EXTRA_BOLD, ..Query::default() };
        Ok(ALL.query(&query).map_or(Self::Bundled, Self::Installed))
    }

    /// How to read an SVG with this font, and without loading anything that it links to.
    pub(super) fn options(self) -> Options<'static> {
        let select_font = Box::new(move |font: &usvg::Font, fonts: &mut Arc<Database>| {
            if !matches!(self, Self::Bundled) {
                *fonts = ALL.clone();
            }
            Some(match self {
                Self::Bundled => BUNDLED.1,
                Self::Installed(id) => id,
                Self::AsNamed => FontResolver::default_font_selector()(font, fonts).unwrap_or(BUNDLED.1),
            })
        });
        let select_fallback = Box::new(|letter: char, tried: &[ID], fonts: &mut Arc<Database>| {
            *fonts = ALL.clone();
            let light =
                ALL.faces().filter(|face| face.weight < Weight::BOLD || face.style != Default::default());
            let passed_over: Vec<ID> = tried.iter().copied().chain(light.map(|face| face.id)).collect();
            let select = FontResolver::default_fallback_selector();
            select(letter, &passed_over, fonts).or_else(|| select(letter, tried, fonts))
        });
        Options {
            fontdb: BUNDLED.0.clone(),
            font_resolver: FontResolver { select_font, select_fallback },
            image_href_resolver: ImageHrefResolver {
                resolve_data: Box::new(|_, _, _| None),
                resolve_string: Box::new(|_, _| None),
            },
            ..Options::default()
        }
    }
}

/// Fails, and names the character, if no font had an outline for one.
pub(super) fn check_glyphs(text: &usvg::Text) -> Result<()> {
    let glyphs = text.layouted().iter().flat_map(|span| &span.positioned_glyphs);
    let mut missing = glyphs.filter(|glyph| glyph.id.0 == 0).flat_map(|glyph| glyph.text.chars());
    if let Some(letter) = missing.find(|letter| !letter.is_whitespace()) {
        refuse!("no installed font has \"{letter}\" (U+{:04X})", u32::from(letter));
    }
    fn has_bitmap(group: &usvg::Group) -> bool {
        group.children().iter().any(|node| {
            matches!(node, Node::Image(_)) || matches!(node, Node::Group(inner) if has_bitmap(inner))
        })
    }
    if has_bitmap(text.flattened()) {
        let symbols = text.chunks().iter().flat_map(|chunk| chunk.text().chars());
        let symbols: String =
            symbols.filter(|letter| !letter.is_ascii() && !letter.is_alphanumeric()).collect();
        refuse!("the font for \"{symbols}\" has only pictures, and a stencil needs outlines");
    }
    Ok(())
}
