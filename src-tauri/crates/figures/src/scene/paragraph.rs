//! Text in a box: broken into lines, shrunk to a readable floor, and then ended at a sentence.

use unicode_bidi::{Direction, get_base_direction};
use unicode_linebreak::{BreakOpportunity, linebreaks};

use super::{Anchor, Colour, Item, Text, text_width};

const SIZE_STEP: f32 = 0.25;
/// A card could not hold this much, so the rest need not be measured.
const MOST_CHARACTERS: usize = 4_000;
/// Keeps a line right to left even if it begins with a Latin word.
const RIGHT_TO_LEFT_MARK: char = '\u{200f}';

#[derive(Clone, Copy)]
pub(crate) struct Style {
    /// The size that is wanted, and the least that is allowed.
    pub sizes: [f32; 2],
    /// From one baseline to the next, as a multiple of the size.
    pub leading: f32,
    pub colour: Colour,
    pub bold: bool,
    /// `Start` is the right-hand side for Arabic and Hebrew.
    pub anchor: Anchor,
    /// Whether it is centred from top to bottom.
    pub middle: bool,
}

impl Style {
    pub const fn plain(sizes: [f32; 2], colour: Colour) -> Self {
        Self { sizes, leading: 1.2, colour, bold: false, anchor: Anchor::Start, middle: false }
    }

    /// As [`paragraph`], for a caller that need not know whether the text was cut.
    pub fn lines(self, text: &str, area: [f32; 4]) -> Vec<Item> {
        paragraph(text, area, self).0
    }
}

/// What cannot be broken, with its widths at size 1: with the space after it, and without.
struct Word<'a> {
    text: &'a str,
    advance: f32,
    width: f32,
    ends_line: bool,
}

/// The lines of a text within left, top, right and bottom, and whether some of it had to be left out.
pub(crate) fn paragraph(
    whole: &str,
    [left, top, right, bottom]: [f32; 4],
    style: Style,
) -> (Vec<Item>, bool) {
    let whole = whole.trim();
    let text = &whole[..whole.char_indices().nth(MOST_CHARACTERS).map_or(whole.len(), |(at, _)| at)];
    let (width, words) = (right - left, words(text, style.bold, (right - left) / style.sizes[1]));
    // Words of several scripts can come out wider together than apart, so they are broken narrower until they fit.
    let mut usable = width;
    let (set, size) = loop {
        let (set, size) = fitted(&words, [usable, bottom - top], style, text.len() < whole.len());
        if usable < width * 0.7
            || set.iter().all(|line| text_width(&joined(line), size, style.bold) <= width + 0.4)
        {
            break (set, size);
        }
        usable *= 0.97;
    };
    let cut = set.iter().map(|line| line.len()).sum::<usize>() < words.len() || text.len() < whole.len();
    let backwards = get_base_direction(text) == Direction::Rtl;
    let (x, anchor) = match (style.anchor, backwards) {
        (Anchor::Middle, _) => (left.midpoint(right), Anchor::Middle),
        (Anchor::Start, false) | (Anchor::End, true) => (left, Anchor::Start),
        _ => (right, Anchor::End),
    };
    let step = size * style.leading;
    let first = top
        + if style.middle { (bottom - top - set.len() as f32 * step) / 2.0 } else { 0.0 }
        + step / 2.0
        + size * 0.36;
    let line = |(at, line): (usize, &&[Word])| {
        let mut words: String = backwards.then_some(RIGHT_TO_LEFT_MARK).into_iter().collect();
        words += &joined(line);
        words.extend(
            (at + 1 == set.len() && cut && !line.last().is_some_and(|last| is_full_stop(last.text)))
                .then_some('…'),
        );
        Text {
            bold: style.bold,
            anchor,
            ..Text::new(&words, [x, first + at as f32 * step], size, style.colour)
        }
        .within(width + 0.5)
        .into()
    };
    (set.iter().enumerate().map(line).collect(), cut)
}

/// The lines of a text at one size, however many they are.
pub(crate) fn wrapped(text: &str, size: f32, bold: bool, width: f32) -> Vec<String> {
    let words = words(text.trim(), bold, width / size);
    lines(&words, width / size).into_iter().map(joined).collect()
}

fn joined(line: &[Word]) -> String {
    line.iter().map(|word| word.text).collect::<String>().trim_end().to_owned()
}

/// The lines that are kept, at the largest size that holds them. `goes_on` is for words that are not the whole text.
fn fitted<'a, 'text>(
    words: &'a [Word<'text>],
    [width, height]: [f32; 2],
    style: Style,
    goes_on: bool,
) -> (Vec<&'a [Word<'text>]>, f32) {
    let [wanted, floor] = style.sizes;
    let room = |size: f32| ((height + 0.01) / (size * style.leading)).floor().max(1.0) as usize;
    let fits = |words: &[Word], size: f32| {
        (size == floor || words.iter().all(|word| word.width * size <= width))
            && lines(words, width / size).len() <= room(size)
    };
    let mut kept = words.len();
    if !fits(words, floor) || goes_on {
        let most = lines(words, width / floor).iter().take(room(floor)).map(|line| line.len()).sum();
        kept = (1..=most).rfind(|count| ends_sentence(words, *count)).unwrap_or(most);
    }
    let mut sizes = (0..).map(|step| wanted - step as f32 * SIZE_STEP).take_while(|size| *size > floor);
    let size = sizes.find(|size| fits(&words[..kept], *size)).unwrap_or(floor);
    (lines(&words[..kept], width / size), size)
}

/// A word that is wider than `widest` is taken letter by letter.
fn words(text: &str, bold: bool, widest: f32) -> Vec<Word<'_>> {
    let space = text_width(" ", 1.0, bold);
    let word = |text, ends_line| {
        let width = text_width(str::trim_end(text), 1.0, bold);
        Word {
            text,
            width,
            // A space is as wide as the font of its word makes it.
            advance: if text.is_ascii() {
                width + space * (text.len() - text.trim_end().len()) as f32
            } else {
                text_width(text.trim_end_matches(['\n', '\r']), 1.0, bold)
            },
            ends_line,
        }
    };
    let (mut all, mut start) = (Vec::new(), 0);
    for (end, opportunity) in linebreaks(text) {
        let whole = word(&text[start..end], opportunity == BreakOpportunity::Mandatory);
        if whole.width <= widest {
            all.push(whole);
        } else {
            all.extend(whole.text.split_inclusive(|_| true).map(|letter| word(letter, letter == "\n")));
        }
        start = end;
    }
    all
}

fn lines<'a, 'text>(words: &'a [Word<'text>], width: f32) -> Vec<&'a [Word<'text>]> {
    let (mut all, mut start, mut used) = (Vec::new(), 0, 0.0);
    for (at, word) in words.iter().enumerate() {
        if at > start && (used + word.width > width || words[at - 1].ends_line) {
            all.push(&words[start..at]);
            (start, used) = (at, 0.0);
        }
        used += word.advance;
    }
    all.extend((start < words.len()).then(|| &words[start..]));
    all
}

fn is_full_stop(word: &str) -> bool {
    word.trim_end()
        .trim_end_matches(['”', '"', '’', '»', ')'])
        .ends_with(['.', '!', '?', '。', '！', '？', '؟', '।'])
}

/// Whether a sentence ends after so many words. "St. Peter" and "c. 500" do not end one.
fn ends_sentence(words: &[Word], count: usize) -> bool {
    let last = words[count - 1].text.trim_end();
    let abbreviated = last.ends_with('.')
        && last
            .rsplit('.')
            .nth(1)
            .is_some_and(|stem| stem.chars().count() < 3 && !["BC", "AD", "it"].contains(&stem));
    let goes_on = words.get(count).is_some_and(|next| next.text.starts_with(char::is_lowercase));
    is_full_stop(last) && !abbreviated && !goes_on
}

#[cfg(test)]
mod tests {
    use super::*;

    const STYLE: Style = Style::plain([10.0, 6.0], Colour::WHITE);

    fn set(text: &str) -> (Vec<Text>, bool) {
        let (items, cut) = paragraph(text, [0.0, 0.0, 100.0, 30.0], STYLE);
        (
            items
                .into_iter()
                .filter_map(|item| if let Item::Text(text) = item { Some(text) } else { None })
                .collect(),
            cut,
        )
    }

    #[test]
    fn text_shrinks_and_then_ends_at_a_sentence() {
        let first = "The chapel of St. Anne was built in c. 1200 by monks.";
        let sizes = ["A chapel.", first].map(|text| set(text).0[0].size);
        assert!(sizes[0] == 10.0 && (6.0..10.0).contains(&sizes[1]));
        let (lines, cut) =
            set(&format!("{first} {}", "It has a very long story that goes on and on and ".repeat(4)));
        assert!(cut);
        assert_eq!(lines.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join(" "), first);
    }

    #[test]
    fn nothing_leaves_its_box() {
        let pieces = [
            "word ",
            "W",
            "Ж",
            " ",
            ". ",
            "\n",
            "مدينة ",
            "Donaudampfschifffahrtsgesellschaftskapitän",
            "-",
            "…",
        ];
        for seed in 0..60 {
            let mut random = fastrand::Rng::with_seed(seed);
            let text: String =
                (0..random.usize(..70)).map(|_| pieces[random.usize(..pieces.len())]).collect();
            for line in set(&text).0 {
                assert!(
                    text_width(&line.text, line.size, false) <= 100.5 && line.y < 30.0 && line.size >= 6.0,
                    "{text:?}"
                );
            }
        }
    }
}
