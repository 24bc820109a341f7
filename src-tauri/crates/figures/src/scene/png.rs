//! A page as pixels on white.

use resvg::tiny_skia::{self, FillRule, LineCap, Mask, Paint, PathBuilder, Pixmap, StrokeDash, Transform};
use rustybuzz::ttf_parser::{GlyphId, OutlineBuilder};

use super::path::Segment;
use super::{Colour, Image, Item, Page, Path, SceneError, Text, shaping};

const POINTS_PER_INCH: f32 = 72.0;
const PRINT_DPI: f32 = 300.0;
/// Under this, small text cannot be read.
const LEGIBLE_DPI: f32 = 60.0;
/// What common viewers still open.
const MOST_PIXELS: f32 = 64e6;
const LONGEST_SIDE: f32 = 32_000.0;

/// Pixels to the point: print quality, or as near as a picture of this size can come.
pub(super) fn print_scale(page: &Page, warnings: &mut Vec<String>) -> f32 {
    let most =
        (MOST_PIXELS / (page.width * page.height)).sqrt().min(LONGEST_SIDE / page.width.max(page.height));
    let dpi = PRINT_DPI.min(most * POINTS_PER_INCH);
    if dpi < LEGIBLE_DPI {
        warnings.push(format!(
            "The picture is so large that its PNG has only {dpi:.0} dots to the inch, too few for small text. \
             PDF and SVG keep every detail."
        ));
    }
    dpi / POINTS_PER_INCH
}

pub(super) fn write(page: &Page, scale: f32) -> Result<Vec<u8>, SceneError> {
    let pixels = |length: f32| ((length * scale).round() as u32).max(1);
    let (width, height) = (pixels(page.width), pixels(page.height));
    let mut pixmap = Pixmap::new(width, height).ok_or(SceneError::Writing("it is too large".to_owned()))?;
    pixmap.data_mut().fill(u8::MAX);
    draw(&mut pixmap, &page.items, Transform::from_scale(scale, scale));

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgba);
    let per_metre = (scale * POINTS_PER_INCH / 0.0254).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    encoder.set_compression(png::Compression::Fast);
    let written = encoder.write_header().and_then(|mut writer| {
        writer.write_image_data(pixmap.data())?;
        writer.finish()
    });
    written.map_err(|error| SceneError::Writing(error.to_string()))?;
    Ok(bytes)
}

fn draw(pixmap: &mut Pixmap, items: &[Item], transform: Transform) {
    for item in items {
        match item {
            Item::Shape { path, fill, stroke } => {
                let Some(path) = outline(path) else { continue };
                if let Some(colour) = fill {
                    pixmap.fill_path(&path, &paint(*colour), FillRule::Winding, transform, None);
                }
                if let Some(stroke) = stroke {
                    let pen = tiny_skia::Stroke {
                        line_join: tiny_skia::LineJoin::Round,
                        width: stroke.width,
                        line_cap: if stroke.dash.is_some() { LineCap::Butt } else { LineCap::Square },
                        dash: stroke.dash.and_then(|lengths| StrokeDash::new(lengths.to_vec(), 0.0)),
                        ..Default::default()
                    };
                    pixmap.stroke_path(&path, &paint(stroke.colour), &pen, transform, None);
                }
            }
            Item::Text(text) => {
                if let Some(letters) = letters(text) {
                    pixmap.fill_path(&letters, &paint(text.colour), FillRule::Winding, transform, None);
                }
            }
            Item::Image { image, area } => drop(picture(pixmap, image, *area, transform)),
            Item::Turned { at, degrees, items } => {
                draw(pixmap, items, transform.pre_translate(at[0], at[1]).pre_rotate(*degrees))
            }
            Item::Group { at, scale, clip, items } => {
                let inner = transform.pre_translate(at[0], at[1]).pre_scale(*scale, *scale);
                match clip.as_ref().and_then(outline) {
                    Some(clip) => drop(clipped(pixmap, &clip, transform, |layer, shift| {
                        draw(layer, items, inner.post_concat(shift))
                    })),
                    None => draw(pixmap, items, inner),
                }
            }
        }
    }
}

/// Draws on a layer only as large as the clip, so that hundreds of small clips on a large page stay cheap.
fn clipped(
    pixmap: &mut Pixmap,
    clip: &tiny_skia::Path,
    transform: Transform,
    fill: impl FnOnce(&mut Pixmap, Transform),
) -> Option<()> {
    let clip = clip.clone().transform(transform)?;
    let area = clip.bounds().round_out()?.intersect(&tiny_skia::IntRect::from_xywh(
        0,
        0,
        pixmap.width(),
        pixmap.height(),
    )?)?;
    let shift = Transform::from_translate(-area.x() as f32, -area.y() as f32);
    let (mut layer, mut inside) =
        (Pixmap::new(area.width(), area.height())?, Mask::new(area.width(), area.height())?);
    fill(&mut layer, shift);
    inside.fill_path(&clip, FillRule::Winding, true, shift);
    layer.apply_mask(&inside);
    pixmap.draw_pixmap(area.x(), area.y(), layer.as_ref(), &Default::default(), Transform::identity(), None);
    Some(())
}

fn picture(
    pixmap: &mut Pixmap,
    file: &Image,
    [left, top, right, bottom]: [f32; 4],
    transform: Transform,
) -> Option<()> {
    let mut pixels = image::load_from_memory(&file.0).ok()?;
    // Sampling alone would make a picture that is shown small look gritty.
    let shown = ((right - left).max(bottom - top) * transform.get_scale().0 * 1.5) as u32;
    if shown < pixels.width().max(pixels.height()) {
        pixels = pixels.thumbnail(shown.max(1), shown.max(1));
    }
    let size = tiny_skia::IntSize::from_wh(pixels.width(), pixels.height())?;
    let mut bytes = pixels.into_rgba8().into_raw();
    if file.is_png() {
        bytes.chunks_exact_mut(4).for_each(|pixel| {
            (0..3).for_each(|at| pixel[at] = (u16::from(pixel[at]) * u16::from(pixel[3]) / 255) as u8)
        });
    }
    let fit = transform
        .pre_translate(left, top)
        .pre_scale((right - left) / size.width() as f32, (bottom - top) / size.height() as f32);
    let smooth = tiny_skia::PixmapPaint { quality: tiny_skia::FilterQuality::Bilinear, ..Default::default() };
    pixmap.draw_pixmap(0, 0, Pixmap::from_vec(bytes, size)?.as_ref(), &smooth, fit, None);
    Some(())
}

fn paint(Colour(red, green, blue): Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    paint
}

fn outline(path: &Path) -> Option<tiny_skia::Path> {
    let mut builder = PathBuilder::new();
    path.0.iter().for_each(|segment| match *segment {
        Segment::Move([x, y]) => builder.move_to(x, y),
        Segment::Line([x, y]) => builder.line_to(x, y),
        Segment::Curve([first, second, end]) => {
            builder.cubic_to(first[0], first[1], second[0], second[1], end[0], end[1])
        }
        Segment::Close => builder.close(),
    });
    builder.finish()
}

fn letters(text: &Text) -> Option<tiny_skia::Path> {
    let mut all = PathBuilder::new();
    for run in shaping::runs(text) {
        let (mut x, scale) = (run.x, text.size / run.font.face.units_per_em() as f32);
        for glyph in run.glyphs {
            let mut pen = GlyphPen(PathBuilder::new());
            run.font.face.outline_glyph(GlyphId(glyph.id), &mut pen);
            let [right, up] = glyph.offset.map(|by| by * text.size);
            // In a font, y grows upwards.
            let to_page = Transform::from_row(scale, 0.0, 0.0, -scale, x + right, text.y - up);
            pen.0.finish().and_then(|path| path.transform(to_page)).inspect(|path| all.push_path(path));
            x += glyph.advance * text.size;
        }
    }
    all.finish()
}

/// The outlines of a text's letters, to be stroked as a halo under it.
pub(crate) fn letter_outlines(text: &Text) -> Path {
    letters(text).as_ref().map(Path::from).unwrap_or_default()
}

impl From<&tiny_skia::Path> for Path {
    fn from(outline: &tiny_skia::Path) -> Self {
        use tiny_skia::PathSegment::{Close, CubicTo, LineTo, MoveTo, QuadTo};
        let (point, mut last) = (|at: tiny_skia::Point| [at.x, at.y], [0.0; 2]);
        let segment = |segment| {
            let (start, by_two_thirds) = (last, |from: f32, to: f32| from + (to - from) * 2.0 / 3.0);
            let towards = |end: [f32; 2], by| [0, 1].map(|axis| by_two_thirds(end[axis], point(by)[axis]));
            if let MoveTo(to) | LineTo(to) | QuadTo(_, to) | CubicTo(.., to) = segment {
                last = point(to);
            }
            match segment {
                MoveTo(_) => Segment::Move(last),
                LineTo(_) => Segment::Line(last),
                QuadTo(by, _) => Segment::Curve([towards(start, by), towards(last, by), last]),
                CubicTo(first, second, to) => Segment::Curve([first, second, to].map(point)),
                Close => Segment::Close,
            }
        };
        Self(outline.segments().map(segment).collect())
    }
}

struct GlyphPen(PathBuilder);

impl OutlineBuilder for GlyphPen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
