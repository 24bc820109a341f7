//! A picture as pages of paths and text, in points with y growing downwards. It is laid out once and written as
//! PDF, SVG or PNG, or handed to the window by `screen`. Text stays text in all but PNG, with its fonts embedded.

mod paragraph;
mod path;
mod pdf;
mod png;
mod screen;
mod shapes;
mod shaping;
mod svg;
mod tiling;
mod web_font;

pub(crate) use paragraph::{Style, paragraph, wrapped};
pub(crate) use path::Path;
pub(crate) use png::letter_outlines;
pub use screen::{Drawing, ScreenDrawing};
pub(crate) use screen::{PIXELS_PER_POINT, ScreenMark, ScreenSpot, Spot, screen_marks};
pub(crate) use shapes::polar;
pub(crate) use shaping::missing as missing_characters;
pub use shaping::text_width;
pub(crate) use tiling::Tiling;

/// Points to a millimetre.
pub const MM: f32 = 72.0 / 25.4;

/// A JPEG or PNG file.
#[derive(Clone)]
pub struct Image(std::sync::Arc<Vec<u8>>);

impl Image {
    pub fn new(file: Vec<u8>) -> Self {
        Self(file.into())
    }

    fn is_png(&self) -> bool {
        self.0.starts_with(b"\x89PNG")
    }

    /// The whole file as a `data:` address.
    pub fn data_url(&self) -> String {
        let data = base64::Engine::encode(&base64::engine::general_purpose::STANDARD, &*self.0);
        format!("data:image/{};base64,{data}", if self.is_png() { "png" } else { "jpeg" })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Pdf,
    Svg,
    Png,
}

#[derive(Debug, thiserror::Error)]
pub enum SceneError {
    #[error("This picture has {0} pages, and only a PDF can hold more than one.")]
    Pages(usize),
    #[error("The picture could not be written: {0}")]
    Writing(String),
}

/// A file's content, and what the user should know about it.
pub struct Written {
    pub bytes: Vec<u8>,
    pub warnings: Vec<String>,
}

pub struct Scene {
    pub(crate) title: String,
    pub(crate) pages: Vec<Page>,
    /// How much of each edge a press trims off.
    pub(crate) bleed: f32,
}

pub(crate) struct Page {
    pub width: f32,
    pub height: f32,
    pub items: Vec<Item>,
}

#[derive(Clone)]
pub(crate) enum Item {
    Shape {
        path: Path,
        fill: Option<Colour>,
        stroke: Option<Stroke>,
    },
    Text(Text),
    /// Stretched over left, top, right and bottom.
    Image {
        image: Image,
        area: [f32; 4],
    },
    /// Items turned clockwise about their origin, and then moved to `at`.
    Turned {
        at: [f32; 2],
        degrees: f32,
        items: Vec<Item>,
    },
    /// Items scaled and then moved to `at`. The clip is in the coordinates outside the group.
    Group {
        at: [f32; 2],
        scale: f32,
        clip: Option<Path>,
        items: Vec<Item>,
    },
}

impl Item {
    pub fn filled(path: Path, colour: Colour) -> Self {
        Self::Shape { path, fill: Some(colour), stroke: None }
    }

    pub fn stroked(path: Path, stroke: Stroke) -> Self {
        Self::Shape { path, fill: None, stroke: Some(stroke) }
    }

    pub fn line(from: [f32; 2], to: [f32; 2], stroke: Stroke) -> Self {
        Self::stroked(Path::line(from, to), stroke)
    }

    pub fn rectangle(area: [f32; 4], colour: Colour) -> Self {
        Self::filled(Path::rectangle(area), colour)
    }

    pub fn disc(centre: [f32; 2], radius: f32, colour: Colour) -> Self {
        Self::filled(Path::circle(centre, radius), colour)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Colour(pub u8, pub u8, pub u8);

impl Colour {
    pub const WHITE: Self = Self(255, 255, 255);

    pub const fn hex(value: u32) -> Self {
        Self((value >> 16) as u8, (value >> 8) as u8, value as u8)
    }
}

impl std::fmt::Display for Colour {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "#{:02x}{:02x}{:02x}", self.0, self.1, self.2)
    }
}

/// Solid lines have square ends, so that they meet in clean corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub colour: Colour,
    pub width: f32,
    /// The lengths of dash and gap.
    pub dash: Option<[f32; 2]>,
}

impl Stroke {
    pub const fn solid(colour: Colour, width: f32) -> Self {
        Self { colour, width, dash: None }
    }

    pub const fn dashed(self, dash: f32, gap: f32) -> Self {
        Self { dash: Some([dash, gap]), ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

/// One line of text, with `y` on its baseline.
#[derive(Clone)]
pub(crate) struct Text {
    pub text: String,
    pub x: f32,
    pub y: f32,
    pub size: f32,
    pub colour: Colour,
    pub bold: bool,
    pub anchor: Anchor,
}

impl Text {
    pub fn new(text: &str, [x, y]: [f32; 2], size: f32, colour: Colour) -> Self {
        Self { text: shaping::one_line(text), x, y, size, colour, bold: false, anchor: Anchor::Start }
    }

    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub fn anchored(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    pub fn centred(self) -> Self {
        self.anchored(Anchor::Middle)
    }

    pub fn right_aligned(self) -> Self {
        self.anchored(Anchor::End)
    }

    /// Cuts the text short with an ellipsis if it is wider than `width`.
    pub fn within(mut self, width: f32) -> Self {
        let fits = |text: &str| text_width(text, self.size, self.bold) <= width;
        if !fits(&self.text) {
            let ends: Vec<usize> = self.text.char_indices().map(|(index, _)| index).collect();
            let cut = |end: usize| format!("{}…", self.text[..end].trim_end());
            self.text =
                cut(ends[..ends.partition_point(|&end| fits(&cut(end)))].last().copied().unwrap_or(0));
        }
        self
    }
}

impl From<Text> for Item {
    fn from(text: Text) -> Self {
        Self::Text(text)
    }
}

impl Scene {
    pub(crate) fn new(title: &str, pages: Vec<Page>) -> Self {
        Self { title: title.to_owned(), pages, bleed: 0.0 }
    }

    pub(crate) fn single(title: &str, [width, height]: [f32; 2], items: Vec<Item>) -> Self {
        Self::new(title, vec![Page { width, height, items }])
    }

    /// The width and height of each page, in points.
    pub fn page_sizes(&self) -> Vec<[f32; 2]> {
        self.pages.iter().map(|page| [page.width, page.height]).collect()
    }

    pub fn write(&self, format: Format) -> Result<Written, SceneError> {
        let mut warnings = Vec::new();
        let bytes = match (format, &self.pages[..]) {
            (Format::Pdf, _) => pdf::write(self, &mut warnings)?,
            (Format::Svg, [page]) => svg::write(page, &self.title).into_bytes(),
            (Format::Png, [page]) => png::write(page, png::print_scale(page, &mut warnings))?,
            (_, pages) => return Err(SceneError::Pages(pages.len())),
        };
        let mut missing = std::collections::BTreeSet::new();
        let mut items: Vec<&Item> = self.pages.iter().flat_map(|page| &page.items).collect();
        while let Some(item) = items.pop() {
            match item {
                Item::Text(text) => missing.extend(shaping::missing(&text.text)),
                Item::Group { items: inner, .. } | Item::Turned { items: inner, .. } => items.extend(inner),
                Item::Shape { .. } | Item::Image { .. } => {}
            }
        }
        if !missing.is_empty() {
            let some: String = missing.into_iter().take(20).collect();
            warnings.push(format!(
                "No font on this computer has the characters {some}, so they are drawn as empty boxes. \
                 Install a font that has them, such as one of the Noto family."
            ));
        }
        Ok(Written { bytes, warnings })
    }

    /// One page as a PNG that fits a square of `pixels`, to be shown on a screen.
    pub fn preview(&self, page: usize, pixels: u16) -> Result<Vec<u8>, SceneError> {
        let page = self
            .pages
            .get(page)
            .ok_or_else(|| SceneError::Writing(format!("it has no page {}", page + 1)))?;
        png::write(page, f32::from(pixels.min(4096)) / page.width.max(page.height))
    }
}
