//! Works out how a text file is encoded, and reads it as UTF-8.

use std::borrow::Cow;
use std::io::Read;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::{FormatError, Note, Result};

/// How much text with accents in it the detector is given.
const EVIDENCE_BYTES: usize = 1 << 18;

pub(crate) fn named(label: &str) -> Result<&'static Encoding> {
    let plain = label.trim().to_lowercase().replace('_', "-");
    let code_page = plain.trim_start_matches("windows-").trim_start_matches("cp").trim_start_matches("ansi ");
    let label = match code_page {
        "latin-1" | "ansi" | "88591" => "windows-1252".to_owned(),
        "utf-8-sig" | "65001" => "utf-8".to_owned(),
        "utf16" => "utf-16".to_owned(),
        "macroman" | "mac-roman" => "macintosh".to_owned(),
        "866" => "ibm866".to_owned(),
        "932" => "shift_jis".to_owned(),
        "936" => "gbk".to_owned(),
        "949" => "euc-kr".to_owned(),
        "950" => "big5".to_owned(),
        number if number.parse::<u16>().is_ok() => format!("windows-{number}"),
        _ => plain,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        FormatError::new(
            format!("“{label}” is not an encoding that Sherd knows"),
            "Name one such as utf-8, utf-16, windows-1252, iso-8859-2 or macintosh.",
        )
    })
}

/// Reads the whole source, because the first accent may be on the last line. A guess is noted.
pub(crate) fn detect(mut source: impl Read, notes: &mut Vec<Note>) -> Result<&'static Encoding> {
    let mut block = Vec::new();
    source.by_ref().take(1 << 16).read_to_end(&mut block)?;
    if let Some(marked) = marked_encoding(&block)? {
        return Ok(marked);
    }
    let (mut sound, mut stray, mut evidence) = (0_usize, 0_usize, Vec::new());
    loop {
        // A character may be cut at the end of a block, so what follows the last plain byte waits.
        let more = source.by_ref().take(1 << 16).read_to_end(&mut block)? > 0;
        let whole =
            block.iter().rposition(u8::is_ascii).filter(|_| more).map_or(block.len(), |last| last + 1);
        if !block[..whole].is_ascii() {
            for chunk in block[..whole].utf8_chunks() {
                sound += chunk.valid().bytes().filter(|byte| *byte >= 0xC0).count();
                stray += usize::from(!chunk.invalid().is_empty());
            }
            for line in block[..whole].split_inclusive(|byte| *byte == b'\n').filter(|line| !line.is_ascii())
            {
                evidence.extend(line.iter().take(EVIDENCE_BYTES.saturating_sub(evidence.len())));
            }
        }
        block.drain(..whole);
        if !more {
            break;
        }
    }
    if stray == 0 {
        return Ok(UTF_8);
    }
    if sound > stray {
        notes.push(Note::new(format!(
            "The file is UTF-8 but for {stray} stray bytes, which were read as windows-1252."
        )));
        return Ok(UTF_8);
    }
    let guess = guess(&evidence);
    notes.push(Note::new(format!(
        "The file does not say how it is encoded, and was read as {}. If accents look wrong, choose another encoding.",
        guess.name()
    )));
    Ok(guess)
}

/// A byte-order mark, or the zero bytes of UTF-16 that has none.
fn marked_encoding(start: &[u8]) -> Result<Option<&'static Encoding>> {
    let not_text =
        || FormatError::new("it is not text, nor any format that Sherd reads", crate::open::FORMATS_HINT);
    if start.starts_with(&[0xFF, 0xFE, 0, 0]) || start.starts_with(&[0, 0, 0xFE, 0xFF]) {
        return Err(FormatError::new("it is encoded as UTF-32", "Save it as UTF-8."));
    }
    if let Some((encoding, _)) = Encoding::for_bom(start) {
        return Ok(Some(encoding));
    }
    let zeros = |offset: usize| start.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count();
    let controls = start.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25)).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd * 4 > start.len() && even * 10 < odd => Ok(Some(UTF_16LE)),
        (even, odd) if even * 4 > start.len() && odd * 10 < even => Ok(Some(UTF_16BE)),
        (even, odd) if (even + odd) * 5 > start.len() || controls * 30 > start.len() => Err(not_text()),
        _ => Ok(None),
    }
}

fn guess(evidence: &[u8]) -> &'static Encoding {
    // A few signs such as ° and ½ in English text are too little for the detector, which weighs letters.
    let is_sign = |byte: &u8| {
        b"\x80\x85\x91\x92\x93\x94\x95\x96\x97\xA0\xA3\xA7\xB0\xB1\xB2\xB5\xBC\xBD\xBE\xD7".contains(byte)
    };
    if evidence.iter().all(|byte| byte.is_ascii() || is_sign(byte)) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(evidence, false);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // An accent and the letter after it can pass for one Chinese character, but those do not come singly.
    let has_runs = evidence.windows(2).any(|pair| !pair[0].is_ascii() && !pair[1].is_ascii());
    if guess.is_single_byte() || has_runs { guess } else { WINDOWS_1252 }
}

/// The source as UTF-8 without a byte-order mark. Stray bytes in UTF-8 pass through, for [`mended`].
pub(crate) fn decoding(source: impl Read, encoding: &'static Encoding) -> impl Read {
    DecodeReaderBytesBuilder::new()
        .encoding(Some(encoding).filter(|encoding| *encoding != UTF_8))
        .utf8_passthru(true)
        .strip_bom(true)
        .bom_override(true)
        .build(source)
}

/// UTF-8, with any stray byte read as windows-1252.
pub(crate) fn mended(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = std::str::from_utf8(bytes) {
        return text.into();
    }
    let pieces = bytes.utf8_chunks().flat_map(|chunk| {
        [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
    });
    pieces.collect::<String>().into()
}

pub(crate) fn decode(bytes: &[u8], encoding: &'static Encoding) -> String {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((encoding, 0));
    let bytes = &bytes[mark..];
    if encoding == UTF_8 { mended(bytes) } else { encoding.decode_without_bom_handling(bytes).0 }.into_owned()
}
