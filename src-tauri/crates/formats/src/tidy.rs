//! Takes out of a cell what its writer never meant: HTML remnants, odd spaces, control codes.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

const BREAKING_TAGS: &[&str] = &[
    "br",
    "p",
    "div",
    "li",
    "ul",
    "ol",
    "tr",
    "table",
    "tbody",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "blockquote",
    "hr",
];
const INLINE_TAGS: &[&str] = &[
    "a", "b", "i", "u", "em", "strong", "span", "font", "sup", "sub", "small", "td", "th", "html", "body",
    "o:p", "cite", "abbr",
];

/// The cell trimmed, with plain spaces and line ends, composed accents and no control codes.
pub fn tidy(cell: &str) -> Cow<'_, str> {
    let cell = cell.trim();
    if cell.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n' | b'\t')) {
        return cell.into();
    }
    let lines = cell.replace("\r\n", "\n");
    let kept = lines.chars().filter_map(|letter| match letter {
        '\r' | '\u{b}' => Some('\n'),
        '\u{a0}' | '\u{202f}' => Some(' '),
        '\0' | '\u{feff}' | '\u{200b}' => None,
        other => Some(other),
    });
    let text: String = kept.collect();
    let text = text.trim();
    if is_nfc(text) { text.to_owned() } else { text.nfc().collect() }.into()
}

/// The text without HTML tags and entities, or `None` if it has none. A link keeps its address, and
/// anything that only looks like a tag, such as the small find `<12>`, stays.
pub fn without_html(text: &str) -> Option<String> {
    if !text.contains(['<', '&']) {
        return None;
    }
    let (mut plain, mut rest, mut address) = (String::new(), text, None);
    while let Some((before, after)) = rest.split_once('<') {
        plain.push_str(before);
        let Some((tag, name)) = tag_at(after) else {
            plain.push('<');
            rest = after;
            continue;
        };
        if BREAKING_TAGS.contains(&&*name) && !plain.ends_with('\n') {
            plain.truncate(plain.trim_end_matches(' ').len());
            plain.push('\n');
        } else if name == "td" || name == "th" {
            plain.push(' ');
        } else if name == "a" {
            let opened = tag.split_once("href=").and_then(|(_, quoted)| quoted.split(['"', '\'']).nth(1));
            if let Some(closed) =
                std::mem::replace(&mut address, opened).filter(|closed| !plain.ends_with(closed))
            {
                plain.push_str(&format!(" ({closed})"));
            }
        }
        rest = &after[tag.len() + 1..];
    }
    plain.push_str(rest);
    let decoded = html_escape::decode_html_entities(&plain);
    (decoded != text).then(|| tidy(&decoded).into_owned())
}

/// The inside of a known tag, and its name.
fn tag_at(text: &str) -> Option<(&str, String)> {
    let end = text.find(['>', '<']).filter(|end| text[*end..].starts_with('>'))?;
    let inside = text[..end].strip_prefix('/').unwrap_or(&text[..end]).trim_end_matches(['/', ' ']);
    let (name, attributes) = inside.split_once(char::is_whitespace).unwrap_or((inside, "="));
    let name = name.to_lowercase();
    let known = BREAKING_TAGS.contains(&&*name) || INLINE_TAGS.contains(&&*name);
    (known && attributes.contains('=')).then_some((&text[..end], name))
}
