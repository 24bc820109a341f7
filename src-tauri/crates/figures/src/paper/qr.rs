//! QR codes as vectors.

use std::fmt::Write;

use qrcode::{Color, EcLevel, QrCode};

use crate::scene::SceneError;

/// A file for each code, which a template finds under the code's own text.
pub(super) fn qr_files<'a>(
    codes: impl Iterator<Item = &'a String>,
) -> Result<Vec<(String, Vec<u8>)>, SceneError> {
    codes.map(|code| Ok((code.clone(), qr_svg(code)?))).collect()
}

/// The code as an SVG file with no margin: the page leaves the quiet zone.
fn qr_svg(text: &str) -> Result<Vec<u8>, SceneError> {
    let code = QrCode::with_error_correction_level(text, EcLevel::M)
        .map_err(|why| SceneError::Writing(why.to_string()))?;
    let (side, mut path) = (code.width(), String::new());
    for (y, row) in code.to_colors().chunks(side).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|a, b| a == b) {
            if run[0] == Color::Dark {
                write!(path, "M{x} {y}h{0}v1h-{0}z", run.len()).ok();
            }
            x += run.len();
        }
    }
    Ok(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {side} {side}"><path d="{path}"/></svg>"#
    )
    .into_bytes())
}
