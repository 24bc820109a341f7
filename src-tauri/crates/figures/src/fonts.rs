//! The fonts of every picture. The bundled ones cover Latin, Greek, Cyrillic, Arabic and Hebrew on a machine that
//! has none; the system's are searched only for a character that these lack.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use resvg::usvg::fontdb;

/// Noto Sans regular, bold, italic and bold italic, then DejaVu Sans regular and bold.
pub(crate) fn bundled() -> [&'static [u8]; 6] {
    use notosans::{BOLD_ITALIC_TTF, BOLD_TTF, ITALIC_TTF, REGULAR_TTF};
    [REGULAR_TTF, BOLD_TTF, ITALIC_TTF, BOLD_ITALIC_TTF, dejavu::sans::regular(), dejavu::sans::bold()]
}

/// The installed fonts, listed on first use.
pub(crate) fn system() -> &'static fontdb::Database {
    static INSTALLED: LazyLock<fontdb::Database> = LazyLock::new(|| {
        let mut database = fontdb::Database::new();
        database.load_system_fonts();
        database
    });
    &INSTALLED
}

/// A loaded font. Fonts stay loaded for as long as the program runs.
pub(crate) struct Font {
    /// Unique among loaded fonts.
    pub name: String,
    pub family: String,
    pub data: &'static [u8],
    /// Its place in a collection file.
    pub index: u32,
    pub face: rustybuzz::Face<'static>,
}

impl Font {
    fn new(name: &str, family: &str, data: &'static [u8], index: u32) -> Option<Self> {
        let face = rustybuzz::Face::from_slice(data, index)?;
        Some(Self { name: name.to_owned(), family: family.to_owned(), data, index, face })
    }

    pub fn has(&self, character: char) -> bool {
        self.face.glyph_index(character).is_some()
    }
}

/// The first choice and the second, for regular or bold text.
pub(crate) fn preferred(bold: bool) -> &'static [Font] {
    static FONTS: LazyLock<[Vec<Font>; 2]> = LazyLock::new(|| {
        [(0, "Regular"), (1, "Bold")].map(|(place, weight)| {
            let choices = [("Noto Sans", bundled()[place]), ("DejaVu Sans", bundled()[4 + place])];
            let load = |(family, data)| Font::new(&format!("{family} {weight}"), family, data, 0);
            choices.into_iter().filter_map(load).collect()
        })
    });
    &FONTS[usize::from(bold)]
}

/// A font that has `character`, if there is any.
pub(crate) fn covering(character: char, bold: bool) -> Option<&'static Font> {
    static FOUND: LazyLock<Mutex<HashMap<char, Option<&'static Font>>>> = LazyLock::new(Mutex::default);
    if let Some(font) = preferred(bold).iter().chain(preferred(false)).find(|font| font.has(character)) {
        return Some(font);
    }
    let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = found.get(&character) {
        return *known;
    }
    let loaded = found.values().flatten().copied().filter(|font| font.has(character));
    let font = loaded.min_by_key(|font| &font.name).or_else(|| load_installed(character));
    found.insert(character, font);
    font
}

fn load_installed(character: char) -> Option<&'static Font> {
    let mut faces: Vec<&fontdb::FaceInfo> = system().faces().collect();
    faces.sort_by_key(|face| {
        let plain = (face.style != fontdb::Style::Normal, face.weight.0.abs_diff(400), face.monospaced);
        (plain, &face.post_script_name)
    });
    faces.into_iter().find_map(|info| {
        let with_outline = |data: &[u8], index| {
            let face = rustybuzz::ttf_parser::Face::parse(data, index).ok()?;
            face.glyph_bounding_box(face.glyph_index(character)?)?;
            Some(data.to_vec())
        };
        let data = system().with_face_data(info.id, with_outline)??;
        let font = Font::new(&info.post_script_name, &info.families.first()?.0, data.leak(), info.index)?;
        Some(&*Box::leak(Box::new(font)))
    })
}
