//! SVGs and pictures.

use image::{Rgba, RgbaImage};
use resvg::{tiny_skia, usvg};

use super::*;
use crate::error::Result;

fn opened(name: &str, bytes: impl AsRef<[u8]>) -> Result<Region> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    RgbaImage::from_pixel(4, 4, Rgba([0, 0, 0, 255])).save(folder.path().join("beside.png")).unwrap();
    Ok(Stencil::from_json(&name.into(), SQUARE, Some(folder.path()))?.region(SQUARE)?.unwrap())
}

fn svg(body: &str) -> String {
    format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='-10 20 200 100'>{body}</svg>")
}

#[test]
fn an_svg_covers_what_resvg_paints_dark() {
    for body in [
        "<path fill-rule='evenodd' d='M0 30h90v80h-90z M20 50h30v30h-30z'/><circle cx='140' cy='70' r='30' fill='red'/>",
        "<g transform='translate(90 70) rotate(30) skewX(20) scale(2 1)'><rect x='-20' y='-20' width='40' height='30' rx='6'/></g>",
        "<path d='M0 40C60 0 90 160 180 60L150 40' fill='none' stroke='navy' stroke-width='7' stroke-dasharray='40 9' stroke-linecap='round'/>",
        "<rect x='-10' y='20' width='200' height='100' fill='white'/><circle cx='90' cy='70' r='45'/><circle cx='90' cy='70' r='20' fill='#fff'/>",
        "<rect x='-10' y='20' width='200' height='100' fill='gold'/><circle cx='90' cy='70' r='45' fill='navy'/>",
        "<clipPath id='c'><circle cx='60' cy='70' r='40'/></clipPath><g transform='translate(30)' clip-path='url(#c)'><rect x='50' y='0' width='200' height='90'/></g>",
        "<mask id='m'><rect width='300' height='300' fill='#fff'/><circle cx='60' cy='70' r='20'/></mask><rect x='20' y='30' width='99' height='80' mask='url(#m)'/>",
        "<style>.a{display:none}</style><circle id='d' cx='20' cy='60' r='15'/><use href='#d' x='70'/><rect class='a' width='99' height='99'/>",
    ] {
        let region = opened("shape.svg", svg(body)).unwrap();
        let mut pixmap = tiny_skia::Pixmap::new(1000, 1000).unwrap();
        pixmap.fill(tiny_skia::Color::WHITE);
        let tree = usvg::Tree::from_str(&svg(body), &Default::default(), &Default::default()).unwrap();
        resvg::render(
            &tree,
            tiny_skia::Transform::from_row(5.0, 0.0, 0.0, 5.0, 0.0, 250.0),
            &mut pixmap.as_mut(),
        );
        for (index, pixel) in pixmap.pixels().iter().enumerate().step_by(7) {
            let depth = region.depth(Point::new((index % 1000) as f32 + 0.5, (index / 1000) as f32 + 0.5));
            assert!((depth > 0.0) == (pixel.green() < 128) || depth.abs() < 1.5, "{body} at {index}");
        }
    }
}

#[test]
fn an_svg_may_be_white_or_be_text_in_a_font_that_is_not_there() {
    assert_eq!(
        opened("a.svg", svg("<circle cx='90' cy='70' r='9' fill='white'/>")).unwrap().islands().len(),
        1
    );
    let text = svg("<text x='0' y='100' font-size='70' font-family='Unheard Of'>Hi</text>");
    assert_eq!(opened("a.svg", text).unwrap().islands().len(), 3);
}

#[test]
fn yellow_beside_a_darker_colour_is_paint_and_not_paper() {
    let area = |fill: &str| {
        let body = format!(
            "<rect width='20' height='99' fill='blue'/><circle cx='60' cy='60' r='25' fill='{fill}'/>"
        );
        opened("a.svg", svg(&body)).unwrap().area()
    };
    assert!(area("yellow") == area("red") && area("white") < area("red"));
    let on_yellow = "<rect x='-10' width='999' height='999' fill='yellow'/><circle cx='60' cy='60' r='25' fill='#ff8000'/>";
    assert!(opened("a.svg", svg(on_yellow)).unwrap().area() < area("red"));
}

#[test]
fn an_svgs_text_is_read_in_the_code_page_that_it_declares() {
    let text = svg("<text y='100' font-size='70'>é</text>");
    let latin: Vec<u8> = text.chars().map(|letter| letter as u8).collect();
    let declared = [b"<?xml version='1.0' encoding='ISO-8859-1'?>", &latin[..]].concat();
    assert_eq!(opened("a.svg", declared).unwrap(), opened("a.svg", text).unwrap());
    assert!(opened("a.svg", latin).unwrap_err().to_string().contains("UTF-8"));
}

#[test]
fn a_picture_goes_by_its_transparency_or_else_its_darkness() {
    for (inside, outside) in
        [([255; 4], [0; 4]), ([90, 90, 90, 255], [200, 220, 200, 255]), ([0, 0, 0, 99], [0; 4])]
    {
        let depth = |at: Point| 150.0 - (at.distance(SQUARE.center()) - 250.0).abs() - 100.0;
        let place = |x: u32, y: u32| {
            Point::new(x as f32 + 0.5, y as f32 + 0.5) * (1000.0 / 1200.0) + Point::new(125.0, 0.0)
        };
        let picture = RgbaImage::from_fn(900, 1200, |x, y| {
            Rgba(if depth(place(x, y)) > 0.0 { inside } else { outside })
        });
        let mut png = std::io::Cursor::new(Vec::new());
        picture.write_to(&mut png, image::ImageFormat::Png).unwrap();
        let (region, mut random) = (opened("ring.png", png.get_ref()).unwrap(), Random::new(1, "ring"));
        assert!((0..3000).map(|_| random.point(SQUARE)).all(|at| (region.depth(at) - depth(at)).abs() < 2.2));
    }
}

#[test]
fn files_that_are_empty_damaged_or_too_much_are_named_and_links_are_not_followed() {
    let mut blank = std::io::Cursor::new(Vec::new());
    RgbaImage::new(9, 9).write_to(&mut blank, image::ImageFormat::Png).unwrap();
    let chain = |clips: u32| {
        let clip = |number| {
            format!("<clipPath id='c{number}' clip-path='url(#c{})'><circle r='99'/></clipPath>", number + 1)
        };
        svg(&((0..clips).map(clip).collect::<String>() + "<circle r='99' clip-path='url(#c0)'/>"))
    };
    let linked =
        concat!("<image width='99' height='99' href='", env!("CARGO_MANIFEST_DIR"), "/assets/strew.svg'/>");
    for (name, bytes, words) in [
        ("a.svg", Vec::new(), "is empty"),
        ("a.svg", svg("").into(), "no shapes"),
        ("a.svg", svg(linked).into(), "no shapes"),
        ("a.svg", svg("<image width='99' height='99' href='beside.png'/>").into(), "no shapes"),
        ("a.svg", svg("<circle r='99'/>")[..70].into(), "damaged"),
        ("a.svg", b"plain words".to_vec(), "not an SVG"),
        ("a.svg", svg(&"<g>".repeat(50_000)).into(), "limit of 64"),
        (
            "a.svg",
            format!("<!DOCTYPE svg [<!ENTITY e '{}'>]>{}", "<g>".repeat(50_000), svg("&e;")).into(),
            "entities",
        ),
        ("a.svg", chain(8000).into(), "limit of 2,000"),
        ("a.svg", svg(&"<g/>".repeat(100_001)).into(), "limit of 100,000"),
        (
            "a.svg",
            svg(&format!("<path d='M0 20{}'/>", "l.001 99 .001-99".repeat(20_000))).into(),
            "limit of detail",
        ),
        ("a.svg", svg("<text y='90'>\u{10fffd}</text>").into(), "U+10FFFD"),
        ("a.png", blank.get_ref().clone(), "nothing in the picture"),
        ("a.png", blank.get_ref()[..40].to_vec(), "damaged"),
    ] {
        let fault = opened(name, bytes).unwrap_err().to_string();
        assert!(fault.contains(words) && fault.contains(name), "{fault}");
    }
}
