//! Comparing and searching text as people do: blind to case and accents.

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// Lower case without accents: "Çatalhöyük" and "catalhoyuk" fold alike.
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::with_capacity(text.len());
    for letter in text.nfkd().filter(|c| !is_combining_mark(*c)).flat_map(char::to_lowercase) {
        // Unicode does not decompose these, yet people type them as plain letters.
        match letter {
            'ß' => folded.push_str("ss"),
            'æ' => folded.push_str("ae"),
            'œ' => folded.push_str("oe"),
            'þ' => folded.push_str("th"),
            'ø' => folded.push('o'),
            'ł' => folded.push('l'),
            'đ' | 'ð' => folded.push('d'),
            'ħ' => folded.push('h'),
            'ı' => folded.push('i'),
            'ς' => folded.push('σ'),
            other => folded.push(other),
        }
    }
    folded
}

/// Whether two names differ at most in letter case.
pub fn same_name(a: &str, b: &str) -> bool {
    a.eq_ignore_ascii_case(b) || (!a.is_ascii() && a.to_lowercase() == b.to_lowercase())
}

/// Appends the folded words of `text`, each followed by a space. Scripts that are written without
/// spaces give a word for each character, so that any run of them can be found as a phrase.
pub fn push_search_words(text: &str, words: &mut String) {
    if text.is_ascii() {
        let letter = |byte: u8| if byte.is_ascii_alphanumeric() { byte.to_ascii_lowercase() } else { b' ' };
        return words.extend(text.bytes().chain([b' ']).map(letter).map(char::from));
    }
    for letter in fold(text).chars() {
        if is_unspaced(letter) {
            words.extend([' ', letter, ' ']);
        } else {
            words.push(if letter.is_alphanumeric() { letter } else { ' ' });
        }
    }
    words.push(' ');
}

fn is_unspaced(letter: char) -> bool {
    matches!(letter, '\u{0e00}'..='\u{0eff}' | '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}' | '\u{20000}'..='\u{323af}')
}

/// "a, b and c"; a long list ends in "and 5 more".
pub fn listed<T: AsRef<str>>(items: &[T], at_most: usize) -> String {
    let mut names: Vec<String> = items.iter().take(at_most).map(|item| item.as_ref().to_owned()).collect();
    if items.len() > at_most {
        names.push(format!("{} more", items.len() - at_most));
    }
    match names.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
        None => String::new(),
    }
}

/// "Left out: a, b and c.", or nothing if there are no names.
pub fn note_on<T: AsRef<str>>(
    opening: &str,
    names: impl IntoIterator<Item = T>,
    at_most: usize,
) -> Option<String> {
    let names = Vec::from_iter(names);
    (!names.is_empty()).then(|| format!("{opening}: {}.", listed(&names, at_most)))
}

/// "1 row", "2 rows".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The text with its first letter in upper case.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_uppercase().chain(letters).collect()).unwrap_or_default()
}

/// "26,377" for "26377".
pub fn in_thousands(digits: &str) -> String {
    digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect::<Vec<_>>().join(",")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_ignores_case_and_accents_in_any_script() {
        assert_eq!(fold("Çatalhöyük"), "catalhoyuk");
        assert_eq!(fold("Łódź Straße İZMİR"), "lodz strasse izmir");
        assert_eq!(fold("ΚΝΩΣΌΣ"), fold("Κνωσος"));
    }

    #[test]
    fn unspaced_scripts_are_split_into_characters() {
        let mut words = String::new();
        push_search_words("长城 Wall-2", &mut words);
        assert_eq!(words.split_whitespace().collect::<Vec<_>>(), ["长", "城", "wall", "2"]);
    }

    #[test]
    fn long_lists_are_cut_with_a_count() {
        assert_eq!(listed(&["a"], 2), "a");
        assert_eq!(listed(&["a", "b", "c"], 3), "a, b and c");
        assert_eq!(listed(&["a", "b", "c", "d"], 2), "a, b and 2 more");
    }
}
