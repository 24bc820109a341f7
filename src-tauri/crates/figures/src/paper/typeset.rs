//! Running Typst on a template, with no files and no network in reach.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use typst::{
    Library, LibraryExt, World,
    diag::{FileError, FileResult, SourceDiagnostic},
    foundations::{Bytes, Datetime, Dict, Duration, Value},
    layout::Abs,
    syntax::{FileId, Source},
    text::{Font, FontBook},
    utils::{LazyHash, Scalar},
};
use typst_layout::PagedDocument;

use crate::{
    fonts,
    scene::{Format, SceneError, Written},
};

const COMMON: &str = include_str!("common.typ");
/// How many layouts a memoised result outlives: enough for a preview to reuse the last one's.
const CACHE_AGE: usize = 2;
const PRINT_DPI: f64 = 300.0;
/// Below this, small print and QR codes cannot be read.
const LEAST_DPI: f64 = 100.0;
const MOST_PIXELS: f64 = 60e6;

/// Laid-out pages.
pub struct Document {
    pages: PagedDocument,
    warnings: Vec<String>,
}

impl Document {
    /// Lays out a template. It finds `data` under that name, and each of `files` in `files`.
    pub(crate) fn compile(
        template: &str,
        data: &impl Serialize,
        files: impl IntoIterator<Item = (String, Vec<u8>)>,
    ) -> Result<Self, SceneError> {
        let data = serde_json::to_value(data).map_err(failed)?;
        let (fonts, missing) = fonts_for(&data.to_string());
        let files: Dict =
            files.into_iter().map(|(name, bytes)| (name.into(), Value::Bytes(Bytes::new(bytes)))).collect();
        let inputs = [
            ("data".into(), Value::deserialize(data).map_err(failed)?),
            ("files".into(), Value::Dict(files)),
        ];
        let world = Sealed {
            library: LazyHash::new(Library::builder().with_inputs(inputs.into_iter().collect()).build()),
            book: LazyHash::new(FontBook::from_fonts(&fonts)),
            source: Source::detached(format!("{COMMON}\n{template}")),
            fonts,
        };
        let pages = typst::compile(&world).output.map_err(|errors| diagnosed(&errors));
        typst::comemo::evict(CACHE_AGE);
        let warning = (!missing.is_empty()).then(|| {
            let some: String = missing.into_iter().take(20).collect();
            format!("No font on this computer has the characters {some}. Install one that does, such as one of the Noto family.")
        });
        Ok(Self { pages: pages?, warnings: warning.into_iter().collect() })
    }

    pub fn page_count(&self) -> usize {
        self.pages.pages().len()
    }

    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// In an SVG or a PNG the pages stand one below the other.
    pub fn write(&self, format: Format) -> Result<Written, SceneError> {
        let mut warnings = self.warnings.clone();
        let bytes = match format {
            Format::Pdf => return self.pdf(),
            Format::Svg => typst_svg::svg_merged(&self.pages, &Default::default(), Abs::zero()).into_bytes(),
            Format::Png => self.png(&mut warnings)?,
        };
        Ok(Written { bytes, warnings })
    }

    fn png(&self, warnings: &mut Vec<String>) -> Result<Vec<u8>, SceneError> {
        let sizes = self.pages.pages().iter().map(|page| page.frame.size());
        let square_inches: f64 = sizes.map(|size| size.x.to_inches() * size.y.to_inches()).sum();
        let dpi = (MOST_PIXELS / square_inches).sqrt().floor().min(PRINT_DPI);
        if dpi < LEAST_DPI {
            let pages = self.page_count();
            return Err(failed(format!(
                "{pages} pages are too many for one PNG. Write a PDF, or choose fewer records."
            )));
        }
        warnings.extend(
            (dpi < PRINT_DPI)
                .then(|| format!("To hold all the pages, the PNG has only {dpi} dots per inch.")),
        );
        let options =
            typst_render::RenderOptions { pixel_per_pt: Scalar::new(dpi / 72.0), render_bleed: false };
        typst_render::render_merged(&self.pages, &options, Abs::zero(), None).encode_png().map_err(failed)
    }

    pub fn pdf(&self) -> Result<Written, SceneError> {
        // Tags would make a long register several times larger and slower, and paper does not need them.
        let options = typst_pdf::PdfOptions { tagged: false, ..Default::default() };
        let bytes = typst_pdf::pdf(&self.pages, &options).map_err(|errors| diagnosed(&errors))?;
        Ok(Written { bytes, warnings: self.warnings.clone() })
    }

    /// One page as a PNG that fits a square of `pixels`.
    pub fn preview(&self, page: usize, pixels: u16) -> Result<Vec<u8>, SceneError> {
        let page =
            self.pages.pages().get(page).ok_or_else(|| failed(format!("it has no page {}", page + 1)))?;
        let longer_side = page.frame.width().max(page.frame.height()).to_pt();
        let options = typst_render::RenderOptions {
            pixel_per_pt: Scalar::new(f64::from(pixels) / longer_side),
            render_bleed: false,
        };
        typst_render::render(page, &options).encode_png().map_err(failed)
    }
}

fn failed(why: impl ToString) -> SceneError {
    SceneError::Writing(why.to_string())
}

fn diagnosed(errors: &[SourceDiagnostic]) -> SceneError {
    failed(errors.iter().map(|error| error.message.as_str()).collect::<Vec<_>>().join("; "))
}

/// The bundled fonts and whichever installed ones the text needs, and the characters that none has.
/// Typst would draw those as empty boxes without a word.
fn fonts_for(text: &str) -> (Vec<Font>, BTreeSet<char>) {
    let mut sources: Vec<(&'static [u8], u32)> = fonts::bundled().map(|data| (data, 0)).into();
    let mut missing = BTreeSet::new();
    let characters: BTreeSet<char> =
        text.chars().filter(|c| !c.is_ascii() && !c.is_whitespace() && !c.is_control()).collect();
    for character in characters {
        match fonts::covering(character, false) {
            Some(font) if sources.iter().any(|(data, _)| std::ptr::eq(*data, font.data)) => {}
            Some(font) => sources.push((font.data, font.index)),
            None => drop(missing.insert(character)),
        }
    }
    (sources.into_iter().filter_map(|(data, index)| Font::new(Bytes::new(data), index)).collect(), missing)
}

struct Sealed {
    library: LazyHash<Library>,
    book: LazyHash<FontBook>,
    fonts: Vec<Font>,
    source: Source,
}

impl World for Sealed {
    fn library(&self) -> &LazyHash<Library> {
        &self.library
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &self.book
    }

    fn main(&self) -> FileId {
        self.source.id()
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        if id == self.source.id() { Ok(self.source.clone()) } else { Err(FileError::AccessDenied) }
    }

    fn file(&self, _: FileId) -> FileResult<Bytes> {
        Err(FileError::AccessDenied)
    }

    fn font(&self, index: usize) -> Option<Font> {
        self.fonts.get(index).cloned()
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        None
    }
}
