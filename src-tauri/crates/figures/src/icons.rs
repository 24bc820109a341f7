//! Icons in one colour: Sherd's own, a user's SVG, or a category's initial.

use resvg::{
    tiny_skia::{self},
    usvg,
};
use sherd_model::text::fold;

use crate::scene::{Colour, Item, Path, Text};

const LARGEST_SVG: usize = 200_000;
const PEN: &str =
    r#"fill="none" stroke="black" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round""#;

/// Beginnings of the words that an icon suits (a space ends the word), and its lines on a grid of 24.
const OWN: [(&[&str], &str); 11] = [
    (
        &["archaeol", "archeol", "ceramic", "potter"],
        "M8.5 3h7M10 3v4c-5 2-4 8 .5 12v2h3v-2c4.5-4 5.5-10 .5-12V3M10 5C5 4 4.5 8 7 10M14 5c5-1 5.5 3 3 5M7.3 12.5h9.4",
    ),
    (
        &["architec", "cultur", "monument", "build", "histor", "amphith"],
        "M3 9l9-5.5L21 9zM6 12v6M10 12v6M14 12v6M18 12v6M3.5 20.5h17",
    ),
    (
        &["natur", "landscape", "park"],
        "M5.5 17.5C3 9 10 4 20 4c0 10-5 16-13 14.5M4 21L15 9M10 14.5V10M11 13.5h4",
    ),
    (
        &["relig", "sacred", "church", "sanct"],
        "M4.5 17.5c2.5-3 .5-12 7.5-12s5 9 7.5 12zM12 3v2.5M10 20c1 1.5 3 1.5 4 0",
    ),
    (&["craft", "art ", "arts ", "artis", "indust", "work"], "M4 20l9.5-9.5M9.5 6.5L13 3l8 8-3.5 3.5z"),
    (
        &["sea ", "seaf", "marit", "ship", "harbo", "fish"],
        "M3 16.5h18l-3 4H6zM12 3v13M12 4c4.5 2 6.5 6 7 9.5h-7M9 7l-4 6.5h4z",
    ),
    (
        &["defen", "fort", "milit", "castle"],
        "M6 21l1.5-11L5.5 8V3.5h3v2h2.2v-2h2.6v2h2.2v-2h3V8l-2 2L18 21zM10.3 21v-4a1.7 1.7 0 013.4 0v4",
    ),
    (
        &["tradit", "music", "perform", "festiv", "dance"],
        "M9 18V6l10-2.5V15M9 10l10-2.5M9 18a2.5 2.5 0 11-5 0 2.5 2.5 0 015 0M19 15.5a2.5 2.5 0 11-5 0 2.5 2.5 0 015 0",
    ),
    (
        &["culin", "food", "cuisine"],
        "M3.5 12h17c0 4-2.5 6-5 7v1.5h-7V19c-2.5-1-5-3-5-7zM9 9c-2-2 2-3 0-5.5M14.5 9c-2-2 2-3 0-5.5",
    ),
    (&["mixed", "mountain"], "M2.5 19.5L9 8l4 7 2.5-4 6 8.5zM19 6a2 2 0 11-4 0 2 2 0 014 0"),
    (
        &["other "],
        "M6 12a1 1 0 11-2 0 1 1 0 012 0M13 12a1 1 0 11-2 0 1 1 0 012 0M20 12a1 1 0 11-2 0 1 1 0 012 0",
    ),
];

/// In a square of side 1 round the origin.
#[derive(Clone)]
pub struct Icon {
    /// Each with whether it is white, and so shows the background.
    shapes: Vec<(Path, bool)>,
    initials: String,
}

impl Icon {
    /// Sherd's icon for each category, or else two of its letters. No two are alike.
    pub fn for_categories(names: &[String]) -> Vec<Self> {
        let mut taken = std::collections::HashSet::new();
        let icon = |(at, name): (usize, &String)| {
            let words = format!(" {} ", fold(name).replace('-', " "));
            let own = OWN.iter().find(|(stems, lines)| {
                stems.iter().any(|stem| words.contains(&format!(" {stem}")))
                    && taken.insert((*lines).to_owned())
            });
            let drawn = own.and_then(|(_, lines)| Self::from_outline(lines, PEN).ok());
            drawn.unwrap_or_else(|| {
                let mut letters = name.chars().filter(|letter| letter.is_alphanumeric());
                let first: String = letters.next().into_iter().flat_map(char::to_uppercase).collect();
                let pairs = letters.map(|second| format!("{first}{second}"));
                let initials = pairs
                    .chain([first.clone(), (at + 1).to_string()])
                    .find(|pair| !pair.is_empty() && taken.insert(pair.clone()));
                Self { shapes: Vec::new(), initials: initials.unwrap_or_default() }
            })
        };
        names.iter().enumerate().map(icon).collect()
    }

    fn from_outline(outline: &str, paint: &str) -> Result<Self, String> {
        let path = format!(r#"<path d="{outline}" {paint}/>"#);
        Self::from_svg(&format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">{path}</svg>"#
        ))
    }

    /// The silhouette of an SVG file. Nothing that it refers to is fetched.
    pub fn from_svg(svg: &str) -> Result<Self, String> {
        if svg.len() > LARGEST_SVG || svg.contains("<!ENTITY") {
            return Err(format!("it is over {} kB, or defines XML entities", LARGEST_SVG / 1000));
        }
        let image_href_resolver = usvg::ImageHrefResolver {
            resolve_data: Box::new(|_, _, _| None),
            resolve_string: Box::new(|_, _| None),
        };
        let tree = usvg::Tree::from_str(svg, &usvg::Options { image_href_resolver, ..Default::default() })
            .map_err(|why| why.to_string())?;
        let (size, mut shapes) = (tree.size(), Vec::new());
        let unit = 1.0 / size.width().max(size.height());
        let fit = tiny_skia::Transform::from_scale(unit, unit)
            .pre_translate(-size.width() / 2.0, -size.height() / 2.0);
        let mut pending: Vec<&usvg::Node> = tree.root().children().iter().rev().collect();
        // Icon sets pad their icons with a square that cannot be seen.
        let shows = |opacity: usvg::Opacity| opacity.get() > 0.1;
        while let Some(node) = pending.pop() {
            match node {
                usvg::Node::Group(group) if shows(group.opacity()) => {
                    pending.extend(group.children().iter().rev())
                }
                usvg::Node::Path(path) if path.is_visible() => {
                    let filled = path
                        .fill()
                        .filter(|fill| shows(fill.opacity()))
                        .map(|fill| (Some(path.data().clone()), fill.paint(), fill.rule()));
                    let stroked = path.stroke().filter(|stroke| shows(stroke.opacity())).map(|stroke| {
                        let outline = path.data().stroke(&stroke.to_tiny_skia(), 20.0);
                        (outline, stroke.paint(), usvg::FillRule::NonZero)
                    });
                    for (outline, paint, rule) in filled.into_iter().chain(stroked) {
                        let white = *paint == usvg::Paint::Color(usvg::Color::white());
                        let to_unit = fit.pre_concat(path.abs_transform());
                        let Some(outline) = outline.and_then(|it| it.transform(to_unit)) else { continue };
                        let shape = Path::from(&outline).scaled(GRAIN);
                        let is_even_odd = rule == usvg::FillRule::EvenOdd;
                        shapes.push((if is_even_odd { shape.with_holes() } else { shape }, white));
                    }
                }
                _ => {}
            }
        }
        if shapes.iter().all(|(_, white)| *white) {
            Err("it has no shapes to draw but white ones, text or bitmaps".into())
        } else {
            Ok(Self { shapes, initials: String::new() })
        }
    }

    pub(crate) fn drawn(&self, centre: [f32; 2], side: f32, colour: Colour, background: Colour) -> Item {
        if self.shapes.is_empty() {
            return Text::new(&self.initials, [centre[0], centre[1] + side * 0.25], side * 0.7, colour)
                .bold()
                .centred()
                .into();
        }
        // Drawn a hundred times too large, because SVG keeps two decimals.
        let shape = |(path, white): &(Path, bool)| {
            Item::filled(path.clone(), if *white { background } else { colour })
        };
        Item::placed(centre, side / GRAIN, self.shapes.iter().map(shape).collect())
    }
}

const GRAIN: f32 = 100.0;

/// Spades, hearts, diamonds and clubs.
pub(crate) fn suit(index: usize) -> Icon {
    const SUITS: [&str; 4] = [
        "M12 1C9 6 2 9 2 14.5c0 5 6.5 5.5 9 2-.3 3-1.5 5-3 6.5h8c-1.5-1.5-2.7-3.5-3-6.5 2.5 3.5 9 3 9-2C22 9 15 6 12 1z",
        "M12 22.5C8 17 1.5 13.5 1.5 7.8 1.5 1.5 10 .5 12 6.5c2-6 10.5-5 10.5 1.3C22.5 13.5 16 17 12 22.5z",
        "M12 .5Q15.5 7 21 12q-5.5 5-9 11.5Q8.5 17 3 12 8.5 7 12 .5z",
        "M9 10.2a5 5 0 116 0 5 5 0 11-2 6.3c.3 3 1.5 5 3 6.5H8c1.5-1.5 2.7-3.5 3-6.5a5 5 0 11-2-6.3z",
    ];
    static DRAWN: std::sync::LazyLock<[Icon; 4]> = std::sync::LazyLock::new(|| {
        SUITS.map(|outline| Icon::from_outline(outline, "").expect("a suit is valid SVG"))
    });
    DRAWN[index % 4].clone()
}
