//! A show as a PDF: a page and a bookmark for each slide.

use std::sync::OnceLock;

use jpeg_encoder::{ColorType, Encoder, SamplingFactor};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, TextStr};

use super::on_slide;
use super::screen::Screen;
use crate::error::{Error, Result};
use crate::files::Draft;
use crate::paint;
use crate::recipe::{Grower, Recipe};
use crate::show::{Show, Slide};
use crate::work::{Progress, on_all_cores};

const QUALITY: u8 = 92;
/// In points. It is the height of a wide slide in most presentation programs.
const PAGE_HEIGHT: f32 = 540.0;

pub(super) fn write(draft: &Draft, show: &Show, screen: Screen, progress: &Progress) -> Result<()> {
    let pages: Vec<(usize, OnceLock<Vec<u8>>)> =
        (0..show.slides.len()).map(|at| (at, OnceLock::new())).collect();
    on_all_cores(&pages, progress, |(index, page), progress| {
        let jpeg = jpeg(&show.slides[*index], screen, progress).map_err(on_slide(*index))?;
        page.get_or_init(|| jpeg);
        Ok(())
    })?;
    let jpegs: Vec<Vec<u8>> = pages.into_iter().filter_map(|(_, page)| page.into_inner()).collect();
    draft.write(|out| Ok(out.write_all(&document(show, &jpegs, screen))?))
}

/// The moment of `recipe` that stands for its slide. An overlay has nothing to show at the end, nor a motion at its start.
fn still(slide: &Slide, recipe: &Recipe) -> Recipe {
    match &recipe.motion {
        Some(motion) => recipe.at(motion.seconds / 2.0),
        None if slide.explain && slide.plays() => recipe.with_time(slide.from.midpoint(recipe.time)),
        None => recipe.clone(),
    }
}

fn jpeg(slide: &Slide, screen: Screen, progress: &Progress) -> Result<Vec<u8>> {
    let mut grower = Grower::default();
    let played = grower.run_of(&still(slide, &slide.recipe), None, progress)?.as_played(&slide.recipe);
    let recipe = still(slide, &played);
    let image = screen.paint(slide, (grower.run_of(&recipe, None, progress)?, recipe.time), paint::paint)?;
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, QUALITY);
    encoder.set_sampling_factor(SamplingFactor::R_4_4_4);
    encoder
        .encode(image.pixels.as_flattened(), image.width as u16, image.height as u16, ColorType::Rgba)
        .map_err(Error::invalid)?;
    Ok(bytes)
}

/// The objects of one slide.
struct Objects {
    page: Ref,
    picture: Ref,
    bookmark: Ref,
}

fn document(show: &Show, jpegs: &[Vec<u8>], screen: Screen) -> Vec<u8> {
    let mut next = Ref::new(1);
    let [catalog, tree, outline, info, contents] = [(); 5].map(|()| next.bump());
    let objects: Vec<Objects> = jpegs
        .iter()
        .map(|_| Objects { page: next.bump(), picture: next.bump(), bookmark: next.bump() })
        .collect();
    let (count, width) = (objects.len() as i32, PAGE_HEIGHT * screen.width as f32 / screen.height as f32);

    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(tree).outlines(outline);
    pdf.document_info(info).producer(TextStr("Strew"));
    pdf.pages(tree).kids(objects.iter().map(|slide| slide.page)).count(count);
    if let (Some(first), Some(last)) = (objects.first(), objects.last()) {
        pdf.outline(outline).first(first.bookmark).last(last.bookmark).count(count);
    }
    let (name, mut content) = (Name(b"Slide"), Content::new());
    content.transform([width, 0.0, 0.0, PAGE_HEIGHT, 0.0, 0.0]).x_object(name);
    pdf.stream(contents, &content.finish());

    for (index, (&Objects { page, picture, bookmark }, jpeg)) in objects.iter().zip(jpegs).enumerate() {
        let mut sheet = pdf.page(page);
        sheet.parent(tree).media_box(Rect::new(0.0, 0.0, width, PAGE_HEIGHT)).contents(contents);
        sheet.resources().x_objects().pair(name, picture);
        sheet.finish();

        let mut image = pdf.image_xobject(picture, jpeg);
        image.filter(Filter::DctDecode);
        image.width(screen.width as i32).height(screen.height as i32).bits_per_component(8);
        image.color_space().device_rgb();
        image.finish();

        let mut item = pdf.outline_item(bookmark);
        item.title(TextStr(&show.slides[index].name())).parent(outline);
        if let Some(before) = index.checked_sub(1) {
            item.prev(objects[before].bookmark);
        }
        if let Some(after) = objects.get(index + 1) {
            item.next(after.bookmark);
        }
        item.dest().page(page).fit();
    }
    pdf.finish()
}
