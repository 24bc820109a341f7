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
/// anything that only looks like a tag, such as the small find `<12>` or the editor's `fec<i>t`, stays.
pub fn without_html(text: &str) -> Option<String> {
    if !text.contains(['<', '&']) {
        return None;
    }
    let (mut plain, mut rest, mut address) = (String::new(), text, None);
    let is_markup = is_markup(text);
    while let Some((before, after)) = rest.split_once('<') {
        plain.push_str(before);
        let Some((tag, name)) = tag_at(after).filter(|_| is_markup) else {
            plain.push('<');
            rest = after;
            continue;
        };
        rest = &after[tag.len() + 1..];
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
        } else if let Some((figures, length)) = shifted_figures(tag, rest) {
            plain.push_str(&figures);
            rest = &rest[length..];
        }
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

/// A lone `<i>` or `<p>` may be a letter that an editor supplied. Some tag must be more than that.
fn is_markup(text: &str) -> bool {
    text.split('<').skip(1).filter_map(|after| Some((tag_at(after)?.0, after))).any(|(tag, after)| {
        let opens_paragraph = tag == "p" && after[2..].starts_with(char::is_uppercase);
        tag.len() > 1 || opens_paragraph
    })
}

/// The figures after `<sup>` or `<sub>`, raised or lowered so that 10² does not become 102, and their length.
fn shifted_figures(tag: &str, rest: &str) -> Option<(String, usize)> {
    let shifted = match &*tag.to_lowercase() {
        "sup" => "⁰¹²³⁴⁵⁶⁷⁸⁹",
        "sub" => "₀₁₂₃₄₅₆₇₈₉",
        _ => return None,
    };
    let figures = rest.split('<').next()?;
    let each = figures.chars().map(|figure| shifted.chars().nth(figure.to_digit(10)? as usize));
    Some((each.collect::<Option<_>>()?, figures.len()))
}
