//! A scene as a vector PDF with subset fonts. It holds no date, so the same scene gives the same file.

use std::collections::HashMap;

use krilla::color::rgb;
use krilla::geom::{PathBuilder, Point, Transform};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, FillRule, LineCap, Paint, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};

use super::path::Segment;
use super::{Colour, Item, Path, Scene, SceneError, Stroke, Text, shaping};

/// Readers refuse or crop a page with a longer side, in points.
const LONGEST_SIDE: f32 = 14_400.0;

type Fonts = HashMap<&'static str, Option<Font>>;

pub(super) fn write(scene: &Scene, warnings: &mut Vec<String>) -> Result<Vec<u8>, SceneError> {
    let mut document = krilla::Document::new();
    document.set_metadata(Metadata::new().title(scene.title.clone()).creator("Sherd".to_owned()));
    let mut fonts = Fonts::new();
    for page in &scene.pages {
        let scale = (LONGEST_SIDE / page.width.max(page.height)).min(1.0);
        if scale < 1.0 {
            warnings.push(format!(
                "A PDF page can be at most 5.08 m long, so the picture is scaled to {:.0}%. No detail is lost.",
                scale * 100.0
            ));
        }
        let side = |length: f32| (length * scale).clamp(3.0, LONGEST_SIDE);
        let settings = PageSettings::from_wh(side(page.width), side(page.height)).unwrap_or_default();
        let inset = |by: f32| {
            krilla::geom::Rect::from_ltrb(by, by, page.width - by, page.height - by)
                .filter(|_| scene.bleed > 0.0)
        };
        let mut sheet =
            document.start_page_with(settings.with_trim_box(inset(scene.bleed)).with_bleed_box(inset(0.0)));
        let mut surface = sheet.surface();
        surface.push_transform(&Transform::from_scale(scale, scale));
        draw(&mut surface, &page.items, &mut fonts);
        surface.pop();
    }
    document.finish().map_err(|error| SceneError::Writing(format!("{error:?}")))
}

fn draw(surface: &mut Surface, items: &[Item], fonts: &mut Fonts) {
    for item in items {
        match item {
            Item::Shape { path, fill, stroke } => {
                surface.set_fill(fill.map(solid));
                surface.set_stroke(stroke.map(pen));
                outline(path).inspect(|path| surface.draw_path(path));
            }
            Item::Text(text) => write_text(surface, text, fonts),
            Item::Image { image, area: [left, top, right, bottom] } => {
                let read = if image.is_png() {
                    krilla::image::Image::from_png
                } else {
                    krilla::image::Image::from_jpeg
                };
                if let (Ok(image), Some(size)) = (
                    read(image.0.clone().into(), true),
                    krilla::geom::Size::from_wh(right - left, bottom - top),
                ) {
                    surface.push_transform(&Transform::from_translate(*left, *top));
                    surface.draw_image(image, size);
                    surface.pop();
                }
            }
            Item::Turned { at, degrees, items } => {
                let (sine, cosine) = degrees.to_radians().sin_cos();
                surface.push_transform(&Transform::from_row(cosine, sine, -sine, cosine, at[0], at[1]));
                draw(surface, items, fonts);
                surface.pop();
            }
            Item::Group { at, scale, clip, items } => {
                let clip = clip.as_ref().and_then(outline);
                clip.iter().for_each(|clip| surface.push_clip_path(clip, &FillRule::NonZero));
                surface.push_transform(&Transform::from_row(*scale, 0.0, 0.0, *scale, at[0], at[1]));
                draw(surface, items, fonts);
                (0..=usize::from(clip.is_some())).for_each(|_| surface.pop());
            }
        }
    }
}

fn write_text(surface: &mut Surface, text: &Text, fonts: &mut Fonts) {
    surface.set_fill(Some(solid(text.colour)));
    surface.set_stroke(None);
    for run in shaping::runs(text) {
        let font =
            fonts.entry(&run.font.name).or_insert_with(|| Font::new(run.font.data.into(), run.font.index));
        let glyph = |glyph: shaping::Glyph| {
            let [x, y] = glyph.offset;
            KrillaGlyph::new(GlyphId::new(glyph.id.into()), glyph.advance, x, y, 0.0, glyph.text, None)
        };
        let glyphs: Vec<KrillaGlyph> = run.glyphs.into_iter().map(glyph).collect();
        if let Some(font) = font {
            surface.draw_glyphs(
                Point::from_xy(run.x, text.y),
                &glyphs,
                font.clone(),
                run.text,
                text.size,
                false,
            );
        }
    }
}

fn paint(Colour(red, green, blue): Colour) -> Paint {
    rgb::Color::new(red, green, blue).into()
}

fn solid(colour: Colour) -> Fill {
    Fill { paint: paint(colour), ..Fill::default() }
}

fn pen(stroke: Stroke) -> krilla::paint::Stroke {
    krilla::paint::Stroke {
        line_join: krilla::paint::LineJoin::Round,
        paint: paint(stroke.colour),
        width: stroke.width,
        line_cap: if stroke.dash.is_some() { LineCap::Butt } else { LineCap::Square },
        dash: stroke.dash.map(|lengths| StrokeDash { array: lengths.to_vec(), offset: 0.0 }),
        ..Default::default()
    }
}

fn outline(path: &Path) -> Option<krilla::geom::Path> {
    let mut builder = PathBuilder::new();
    for segment in &path.0 {
        match *segment {
            Segment::Move([x, y]) => builder.move_to(x, y),
            Segment::Line([x, y]) => builder.line_to(x, y),
            Segment::Curve([[x1, y1], [x2, y2], [x, y]]) => builder.cubic_to(x1, y1, x2, y2, x, y),
            Segment::Close => builder.close(),
        }
    }
    builder.finish()
}
