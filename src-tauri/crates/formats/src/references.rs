//! Lists of context numbers as they are written in a register: `1023;1005;`, `0095?`, `1158(natural)`,
//! `0174/175/176`. What exists decides wherever a cell could be read two ways.

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Reference {
    pub number: String,
    pub uncertain: bool,
    pub remark: String,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct References {
    pub found: Vec<Reference>,
    /// The pieces that name no context, each with the reason.
    pub unread: Vec<(String, &'static str)>,
}

const MANGLED: &str = "looks like a list that a spreadsheet has turned into one large number";
const NOT_A_NUMBER: &str = "does not look like a context's number";
const NOTHING: [&str; 9] = ["0", "-", "--", "–", "/", "n/a", "na", "none", "null"];
/// Words that make a remark of a number, as in "includes 414". No context is called so.
const HEDGES: [&str; 11] =
    ["incl", "includes", "including", "etc", "part", "see", "cf", "poss", "possibly", "prob", "probably"];
const MOST_SEPARATORS_IN_A_NUMBER: usize = 3;
const LONGEST_RUN: u64 = 50;

/// `exists` says whether the project or the file has a context of that number, leading zeros aside.
pub fn read_references(cell: &str, exists: &dyn Fn(&str) -> bool) -> References {
    let mut reader = Reader { exists, list: References::default() };
    reader.read(cell, 0);
    reader.list
}

struct Reader<'a> {
    exists: &'a dyn Fn(&str) -> bool,
    list: References,
}

/// From the firmest separator to the least. Each cut is made only in what does not exist as it stands.
const SEPARATORS: [&[&str]; 3] =
    [&[";", "\n", "|"], &[",", "&", " and ", " und ", " et ", " e ", " y ", " en ", " + "], &[" "]];
/// What registers write before a context's number.
const CONTEXT_WORDS: [&str; 14] = [
    "context", "ctx", "cxt", "unit", "su", "us", "usm", "ue", "se", "befund", "bef", "locus", "spoor",
    "layer",
];

impl Reader<'_> {
    fn read(&mut self, text: &str, level: usize) {
        let text = text.trim();
        if (self.exists)(text) {
            return self.push(text, false, "");
        }
        if text.is_empty() || NOTHING.contains(&&*text.to_lowercase()) {
            return;
        }
        let (name, uncertain, remark) = undecorated(text);
        if (self.exists)(name) {
            return self.push(name, uncertain, remark);
        }
        if let Some(number) = after_context_word(name).filter(|number| (self.exists)(number)) {
            return self.push(number, uncertain, remark);
        }
        if level == 1 && self.is_mangled(name) {
            return self.list.unread.push((text.to_owned(), MANGLED));
        }
        if let Some(separators) = SEPARATORS.get(level) {
            let pieces = split_outside_brackets(text, separators);
            // "SU 12" is one name, but "12 13" is two.
            let is_item = |piece: &&str| {
                let name = undecorated(piece).0;
                name.starts_with(|c: char| c.is_ascii_digit()) || (self.exists)(name)
            };
            if pieces.len() > 1 && (level < 2 || pieces.iter().all(is_item)) {
                return self
                    .rejoined(text, &pieces)
                    .into_iter()
                    .for_each(|piece| self.read(piece, level + 1));
            }
            return self.read(pieces.first().filter(|_| pieces.len() == 1).unwrap_or(&text), level + 1);
        }
        let is_hedged = name.contains(' ')
            && name.split([' ', '.', ':']).any(|word| HEDGES.contains(&&*word.to_lowercase()));
        if name.is_empty() || name.split_whitespace().count() > 3 || name.starts_with('#') || is_hedged {
            return self.list.unread.push((text.to_owned(), NOT_A_NUMBER));
        }
        let previous = self.list.found.last().map(|reference| reference.number.clone());
        let numbers = self
            .shorthand(name)
            .or_else(|| self.run(name))
            .or_else(|| Some(vec![sibling(&previous?, name)?]));
        for number in numbers.unwrap_or_else(|| vec![name.to_owned()]) {
            self.push(&number, uncertain, remark);
        }
    }

    /// In "T;1; 5" the first two pieces are one number, if a context has it. The pieces are slices of `text`.
    fn rejoined<'t>(&self, text: &'t str, pieces: &[&'t str]) -> Vec<&'t str> {
        let start = |piece: &str| piece.as_ptr().addr() - text.as_ptr().addr();
        let (mut items, mut rest) = (Vec::new(), pieces);
        while let [first, others @ ..] = rest {
            let runs = others.iter().take(MOST_SEPARATORS_IN_A_NUMBER).enumerate();
            let runs = runs.map(|(more, last)| (more + 1, &text[start(first)..start(last) + last.len()]));
            let (more, item) =
                runs.rev().find(|(_, run)| (self.exists)(undecorated(run).0)).unwrap_or((0, first));
            items.push(item);
            rest = &others[more..];
        }
        items
    }

    fn push(&mut self, number: &str, uncertain: bool, remark: &str) {
        self.list.found.push(Reference { number: number.to_owned(), uncertain, remark: remark.to_owned() });
    }

    /// "11,321,140" was "1132,1140". But "4,105" or "101,102" is a list if its contexts exist.
    fn is_mangled(&self, text: &str) -> bool {
        let is_exponent = text.split_once(['E', 'e']).is_some_and(|(_, power)| power.starts_with('+'))
            && text.parse::<f64>().is_ok();
        let groups: Vec<&str> = text.split('.').next().unwrap_or_default().split(',').collect();
        let is_grouped = groups.len() > 1
            && (1..=3).contains(&groups[0].len())
            && groups[1..].iter().all(|group| group.len() == 3)
            && groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()));
        let all_exist = || text.split(',').all(|part| (self.exists)(part));
        let is_even = groups[0].len() == 3 && groups.iter().all(|group| !group.starts_with('0'));
        is_exponent
            || (is_grouped && !all_exist() && !(is_even && groups.iter().any(|group| (self.exists)(group))))
    }

    /// "0174/175/176", "1174/5" or "1098/.2/.3".
    fn shorthand(&self, name: &str) -> Option<Vec<String>> {
        let (first, rest) = name.split_once('/')?;
        let first = first.trim();
        let complete = |part: &str| {
            let all_figures = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
            let is_short = all_figures(first) && all_figures(part) && part.len() < first.len();
            let completed = is_short.then(|| format!("{}{part}", &first[..first.len() - part.len()]));
            completed
                .into_iter()
                .chain(sibling(first, part))
                .chain([part.to_owned()])
                .find(|number| (self.exists)(number))
        };
        let others: Vec<String> = rest.split('/').map(|part| complete(part.trim())).collect::<Option<_>>()?;
        // "1098/.2" starts with 1098 itself, or with 1098.1 if only its parts have rows.
        let head =
            [first.to_owned(), format!("{first}.1")].into_iter().find(|number| (self.exists)(number))?;
        Some([vec![head], others].concat())
    }

    /// "101-104", if every context in between exists.
    fn run(&self, name: &str) -> Option<Vec<String>> {
        let (first, last) = name.split_once(['-', '–'])?;
        let (from, to) = (first.trim().parse::<u64>().ok()?, last.trim().parse::<u64>().ok()?);
        let width = first.trim().len();
        let numbers = (from < to && to - from <= LONGEST_RUN)
            .then(|| (from..=to).map(|number| format!("{number:0width$}")))?;
        numbers.map(|number| (self.exists)(&number).then_some(number)).collect()
    }
}

/// The 12 of "SU 12" or "Bef. 12".
fn after_context_word(name: &str) -> Option<&str> {
    let (word, number) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    CONTEXT_WORDS.contains(&&*word.trim_end_matches([' ', '.']).to_lowercase()).then_some(number)
}

/// ".3" after "1098.2" is 1098.3.
fn sibling(before: &str, part: &str) -> Option<String> {
    part.starts_with('.').then(|| format!("{}{part}", before.split('.').next().unwrap_or(before)))
}

/// Parts "1158? (natural)" into the name, its doubt and its remark. "(1001)" and "[1002]" are just numbers.
fn undecorated(text: &str) -> (&str, bool, &str) {
    let doubt = |c: char| c == '?' || c.is_whitespace();
    let bare = text.trim_matches(doubt);
    let (name, remark) = match bare.strip_suffix(')').and_then(|open| open.split_once('(')) {
        Some((name, remark)) if !name.is_empty() && is_balanced(remark) => (name, remark.trim()),
        _ => (bare, ""),
    };
    let trimmed = name.trim_matches(doubt);
    let uncertain = bare.len() < text.trim().len() || name.trim().len() > trimmed.len() || remark == "?";
    let inside = trimmed.strip_prefix(['(', '[']).and_then(|open| open.strip_suffix([')', ']']));
    let name = inside.filter(|inside| !inside.contains(['(', '[', ',', ';'])).unwrap_or(trimmed).trim();
    (name, uncertain, if remark == "?" { "" } else { remark })
}

fn is_balanced(text: &str) -> bool {
    let depth = text.chars().try_fold(0_usize, |depth, letter| match letter {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0)
}

fn split_outside_brackets<'a>(text: &'a str, separators: &[&str]) -> Vec<&'a str> {
    let counts_brackets = is_balanced(text);
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, letter) in text.char_indices() {
        depth += i32::from(counts_brackets && letter == '(') - i32::from(counts_brackets && letter == ')');
        let Some(separator) = separators
            .iter()
            .find(|separator| depth == 0 && at >= start && text[at..].starts_with(**separator))
        else {
            continue;
        };
        // A doubt or a remark belongs to the number before it, even after a space.
        let next = text[at + separator.len()..].trim_start();
        let continues =
            next.starts_with('?') || (next.starts_with('(') && !text[start..].trim_start().starts_with('('));
        if *separator != " " || !continues {
            pieces.push(text[start..at].trim());
            start = at + separator.len();
        }
    }
    pieces.push(text[start..].trim());
    pieces.retain(|piece| !piece.is_empty());
    pieces
}
