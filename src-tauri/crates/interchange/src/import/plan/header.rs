//! A column's name as words, with the unit, the era and the coordinate system that it may name.
//!
//! `dcterms:creator`, `Artist Display Name` and `Numéro d'inventaire` all come down to a name that `vocabulary` has.
//! Each step away from the header as written is a *form*, and a match in an earlier form wins.

use sherd_formats::plain_name;
use sherd_model::{Kind, geometry::Crs, text::fold};

use super::vocabulary::{is_noun_of, rank_in};

pub(super) const FORMS: usize = 5;
/// The forms up to this one differ from the header only in how it is written.
pub(super) const AS_WRITTEN: usize = 1;

const UNITS: [(&str, &str); 13] = [
    ("mm", "mm,millimetres,millimeters"),
    ("cm", "cm,centimetres,centimeters"),
    ("m", "m,metres,meters"),
    ("km", "km"),
    ("mg", "mg"),
    ("g", "g,gr,gram,grams,gramm,grammes"),
    ("kg", "kg,kilograms"),
    ("ml", "ml"),
    ("l", "l,litres,liters"),
    ("ft", "ft,feet"),
    ("in", "in,inch,inches"),
    ("oz", "oz,ounces"),
    ("lb", "lb,lbs,pounds"),
];
const SMALL_WORDS: &str = "of,the,and,or,in,de,d,du,des,la,le,l,et,di,del,della,e,y,van,der,und";
const ERA_WORDS: &str = "bc,bce,ad,ce,bp,cal,calbp,calbc,calad,calibrated";
const SYSTEM_WORDS: &str = "wgs,84,4326,epsg,dd,deg,degrees,decimal,gps,geo,utm,osgb,36,bng,etrs,89";
const OTHER_LANGUAGES: &str = "de,fr,it,es,nl,pt,el,ar,ru,zh,tc,sc,ja,sv,fi,da,pl,tr,ger,deu,fre,fra,ita,spa";
/// Words that add nothing to the word beside them.
const NEUTRAL: &str = "display,text,txt,primary,main,full,preferred,term,value,input,literal,verbatim,list,string,general,\
    brief,physical,overall,dimension,dimensions,measurement,position,coord,coords,coordinate,coordinates";
const NEUTRAL_OF_THINGS: &str = "object,obj,item,work,artwork,artefact,artifact,objet,objekt,oggetto,objeto";

/// How a header says that its years are counted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::import) enum Era {
    Bc,
    /// Radiocarbon years, unless nothing says so.
    Bp,
    CalBp,
}

impl Era {
    pub fn words(self) -> &'static str {
        match self {
            Self::Bc => "BC",
            Self::Bp => "BP",
            Self::CalBp => "cal BP",
        }
    }
}

#[derive(Debug, Clone, Default)]
pub(in crate::import) struct Header {
    /// Every word, folded.
    words: Vec<String>,
    /// The words that say what the column is.
    pub(super) core: Vec<String>,
    forms: [String; FORMS],
    pub(super) is_translation: bool,
    pub unit: Option<&'static str>,
    pub era: Option<Era>,
    pub(super) crs: Option<Crs>,
}

/// Parts `DateBegin`, `x_long`, `SFNumber` and `14C age` at signs, at capitals and between letters and figures.
fn words_of(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.chars().collect();
    let mut spaced = String::new();
    for (at, &letter) in letters.iter().enumerate() {
        let (before, after) = (at.checked_sub(1).map(|at| letters[at]), letters.get(at + 1));
        let begins_word = before.is_some_and(|before| {
            let ends_capitals =
                before.is_uppercase() && after.is_some_and(|after| after.is_lowercase() && *after != 's');
            (letter.is_uppercase() && (before.is_lowercase() || ends_capitals))
                || letter.is_ascii_digit() != before.is_ascii_digit()
        });
        spaced.extend(begins_word.then_some(' ').into_iter().chain([letter]));
    }
    fold(&spaced)
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

/// The words without those that `is_dropped` names, unless none would be left.
fn without(words: &[String], is_dropped: impl Fn(&str) -> bool) -> Vec<String> {
    let kept: Vec<String> = words.iter().filter(|word| !is_dropped(word)).cloned().collect();
    if kept.is_empty() { words.to_vec() } else { kept }
}

fn is_in(names: &str, word: &str) -> bool {
    rank_in(names, word).is_some()
}

impl Header {
    pub(super) fn new(name: &str, kind: Kind) -> Self {
        let is_namespace =
            |prefix: &str| prefix.len() <= 8 && prefix.bytes().all(|byte| byte.is_ascii_lowercase());
        let prefixed =
            name.split_once(':').filter(|(prefix, rest)| is_namespace(prefix) && !rest.trim().is_empty());
        let mut words = words_of(prefixed.map_or(name, |(_, rest)| rest));
        if words.len() > 1 && is_in("dc,dcterms,dwc", &words[0]) {
            words.remove(0);
        }
        let has = |names: &str| words.iter().any(|word| is_in(names, word));
        let era = match (
            has("bp,calbp"),
            has("cal,calbp,calibrated"),
            has("bc,bce,calbc") && !has("ad,ce,calad"),
        ) {
            (true, true, _) => Some(Era::CalBp),
            (true, false, _) => Some(Era::Bp),
            (_, _, bc) => bc.then_some(Era::Bc),
        };
        let code = words.iter().skip_while(|word| *word != "epsg").nth(1).cloned();
        let crs = code.or_else(|| has("osgb,bng").then(|| "27700".to_owned()));

        let mut core = words.clone();
        let last = |core: &[String]| core.last().filter(|_| core.len() > 1).cloned().unwrap_or_default();
        let unit = UNITS.iter().find(|(_, names)| is_in(names, &last(&core))).map(|(unit, _)| *unit);
        let is_translation = is_in(OTHER_LANGUAGES, &last(&core));
        if unit.is_some() || is_translation || is_in("en,eng,english", &last(&core)) {
            core.pop();
        }
        let is_noise = |word: &str| {
            [ERA_WORDS, SYSTEM_WORDS, "0,1"].iter().any(|names| is_in(names, word))
                || crs.as_deref() == Some(word)
        };
        let core = without(&without(&core, is_noise), |word| is_in(SMALL_WORDS, word));
        // The "y" of "Position Y" is no Spanish "and".
        let core =
            match words.last().filter(|word| ["y", "e"].contains(&word.as_str()) && !core.contains(word)) {
                Some(axis) => [core, vec![axis.clone()]].concat(),
                None => core,
            };
        let is_of_things = matches!(kind, Kind::Object | Kind::Find);
        let is_neutral =
            |word: &str| is_in(NEUTRAL, word) || (is_of_things && is_in(NEUTRAL_OF_THINGS, word));
        let essential = without(&without(&core, |word| is_noun_of(kind, word)), is_neutral);
        let bare = without(&essential, |word| is_in("name,names,number,nom,nome,nombre,naam", word));
        let turned = bare.iter().rev().cloned().collect::<Vec<_>>().concat();
        let forms = [plain_name(name), core.concat(), essential.concat(), bare.concat(), turned];
        let crs = crs.and_then(|code| format!("EPSG:{code}").parse().ok());
        Self { words, core: bare, forms, is_translation, unit, era, crs }
    }

    pub(super) fn form(&self, form: usize) -> &str {
        &self.forms[form]
    }

    /// The place among `names` of the header in one of its forms, or of its singular. A translation comes last.
    pub(super) fn rank_in_form(&self, names: &str, form: usize) -> Option<usize> {
        let own = self.form(form);
        let singular = || rank_in(names, own.strip_suffix('s').filter(|_| form > 0)?);
        rank_in(names, own).or_else(singular).map(|rank| rank + if self.is_translation { 500 } else { 0 })
    }

    /// The best match in any form; 0 is best.
    pub(super) fn rank(&self, names: &str) -> Option<usize> {
        (0..FORMS).find_map(|form| Some(form * 1_000 + self.rank_in_form(names, form)?))
    }

    /// Whether any of its words is among `names`.
    pub(super) fn has(&self, names: &str) -> bool {
        self.words.iter().any(|word| is_in(names, word))
    }

    /// Whether it begins or ends in one of `names`, beside words that may change its meaning.
    pub(super) fn is_near(&self, names: &str) -> bool {
        let ends = self.core.first().into_iter().chain(self.core.last());
        !self.is_translation && ends.filter(|word| word.len() > 2).any(|word| is_in(names, word))
    }
}
