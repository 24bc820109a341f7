//! A small XML tree. Entities are never expanded and nothing outside the text is ever fetched.

use encoding_rs::Encoding;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::{FormatError, Result, limits};

/// Names are without their namespace prefix.
#[derive(Debug, Default)]
pub(crate) struct Element {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
    pub text: String,
}

impl Element {
    /// Empty if there is none.
    pub fn attribute(&self, name: &str) -> &str {
        self.attributes.iter().find(|(known, _)| known == name).map_or("", |(_, value)| value)
    }

    pub fn children_named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Element> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// The first element of this name at any depth.
    pub fn find(&self, name: &str) -> Option<&Element> {
        self.children.iter().find_map(|child| if child.name == name { Some(child) } else { child.find(name) })
    }
}

fn damaged(error: impl std::fmt::Display) -> FormatError {
    FormatError::damaged("XML file", error)
}

/// The encoding that an XML declaration in single bytes names.
pub(crate) fn declared_encoding(start: &[u8]) -> Option<&'static Encoding> {
    let declaration = start.strip_prefix(b"<?xml")?.split(|byte| *byte == b'>').next()?;
    let (_, after) = std::str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let named = Encoding::for_label(after.split(['"', '\'']).nth(1)?.as_bytes())?;
    // A claim of UTF-8 is often left behind when a file is saved again, so that one is checked.
    Some(named).filter(|named| named.output_encoding() != encoding_rs::UTF_8)
}

pub(crate) fn parse(text: &str) -> Result<Element> {
    parse_into(text, &mut Vec::new())
}

/// The first element with whatever of it could be read, and the fault if there was one.
pub(crate) fn parse_as_far_as_possible(text: &str) -> (Option<Element>, Option<FormatError>) {
    let mut open = Vec::new();
    match parse_into(text, &mut open) {
        Ok(root) => (Some(root), None),
        Err(error) => {
            let close = |inner, mut outer: Element| {
                outer.children.push(inner);
                outer
            };
            (open.into_iter().rev().reduce(close), Some(error))
        }
    }
}

fn parse_into(text: &str, open: &mut Vec<Element>) -> Result<Element> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    loop {
        let event = reader.read_event().map_err(|error| {
            let line =
                text.bytes().take(reader.error_position() as usize).filter(|byte| *byte == b'\n').count() + 1;
            damaged(format!("line {line}: {error}"))
        })?;
        let words = match event {
            Event::Start(start) => {
                open.push(element(&start)?);
                limits::check_nesting(open.len())?;
                continue;
            }
            Event::End(_) => match (open.pop(), open.last_mut()) {
                (Some(closed), Some(parent)) => {
                    parent.children.push(closed);
                    continue;
                }
                (root, _) => return root.ok_or_else(|| damaged("an element ends before any begins")),
            },
            Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                return Err(FormatError::new(
                    "it defines XML entities, which Sherd never expands",
                    "Export it again without them.",
                ));
            }
            Event::Text(words) => words.xml10_content().into_owned(),
            Event::CData(words) => words.xml10_content().into_owned(),
            Event::GeneralRef(name) => {
                quick_xml::escape::unescape(&format!("&{};", &*name)).map_err(damaged)?.into_owned()
            }
            Event::Eof => return Err(damaged("it is cut short")),
            _ => continue,
        };
        if let Some(current) = open.last_mut() {
            current.text.push_str(&words);
        }
    }
}

pub(crate) fn element(start: &BytesStart) -> Result<Element> {
    let attributes = start.attributes().map(|attribute| {
        let attribute = attribute.map_err(damaged)?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(damaged)?.into_owned();
        Ok((attribute.key.local_name().as_ref().to_owned(), value))
    });
    Ok(Element {
        name: start.local_name().as_ref().to_owned(),
        attributes: attributes.collect::<Result<_>>()?,
        ..Element::default()
    })
}

/// Text for an element or an attribute. XML cannot hold control codes, so those become U+FFFD.
pub(crate) fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\n' | '\r' | '\t' => out.push_str(&format!("&#{};", u32::from(letter))),
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => out.push('\u{fffd}'),
            other => out.push(other),
        }
    }
    out
}
