//! The words of the DOT language.

use crate::{FormatError, Result};

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Token {
    /// Unquoted, so it may be a keyword.
    Word(String),
    Quoted(String),
    Edge,
    Sign(char),
}

pub(super) fn broken(line: u64, what: &str) -> FormatError {
    FormatError::damaged("DOT file", format!("line {line}: {what}"))
}

/// Each token with its line.
pub(super) fn tokenize(text: &str) -> Result<Vec<(Token, u64)>> {
    let (mut tokens, mut rest, mut line) = (Vec::new(), text, 1);
    while let Some(first) = rest.chars().next() {
        let is_word =
            |c: char| c.is_alphanumeric() || c == '_' || c == '.' || (!c.is_ascii() && !c.is_whitespace());
        let (token, length) = if first.is_whitespace() {
            (None, first.len_utf8())
        } else if rest.starts_with("//") || first == '#' {
            (None, rest.find(['\n', '\r']).unwrap_or(rest.len()))
        } else if let Some(comment) = rest.strip_prefix("/*") {
            (None, comment.find("*/").ok_or_else(|| broken(line, "a comment is never closed"))? + 4)
        } else if rest.starts_with("->") || rest.starts_with("--") {
            (Some(Token::Edge), 2)
        } else if first == '"' {
            let (text, length) =
                quoted(rest).ok_or_else(|| broken(line, "a quotation mark is never closed"))?;
            (Some(Token::Quoted(text)), length)
        } else if first == '<' {
            let length = html_length(rest).ok_or_else(|| broken(line, "a < is never closed"))?;
            let inside = &rest[1..length - 1];
            (Some(Token::Quoted(crate::without_html(inside).unwrap_or_else(|| inside.to_owned()))), length)
        } else if is_word(first) || first == '-' {
            let after = &rest[first.len_utf8()..];
            let length = first.len_utf8() + after.find(|c| !is_word(c)).unwrap_or(after.len());
            (Some(Token::Word(rest[..length].to_owned())), length)
        } else {
            (Some(Token::Sign(first)), first.len_utf8())
        };
        tokens.extend(token.map(|token| (token, line)));
        line += rest[..length].matches('\n').count() as u64;
        rest = &rest[length..];
    }
    Ok(tokens)
}

fn quoted(text: &str) -> Option<(String, usize)> {
    let mut inside = String::new();
    let mut letters = text.char_indices().skip(1);
    loop {
        match letters.next()? {
            (at, '"') => return Some((inside, at + 1)),
            (_, '\\') => match letters.next()?.1 {
                escaped @ ('"' | '\\') => inside.push(escaped),
                'n' | 'l' => inside.push('\n'),
                '\n' => {}
                other => inside.extend(['\\', other]),
            },
            (_, letter) => inside.push(letter),
        }
    }
}

fn html_length(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    text.match_indices(['<', '>']).find_map(|(at, bracket)| {
        depth = if bracket == "<" { depth + 1 } else { depth - 1 };
        (depth == 0).then_some(at + 1)
    })
}
