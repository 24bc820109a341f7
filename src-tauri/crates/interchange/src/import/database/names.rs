//! What the names of a database's tables and columns say.

use sherd_formats::plain_name;
use sherd_model::{Kind, OwnKind, text::fold};
use sherd_records::setup::kind_to_be_called;

/// Words that only say that something is a table.
const FILLERS: &str =
    "t,tb,tbl,tab,table,tabelle,tabella,register,list,data,record,records,index,sheet,sheets,main";
/// What a table of each kind is called. A specialist's table of pottery or bone is none of them.
const TABLE_NOUNS: [(Kind, &str); 9] = [
    (
        Kind::Context,
        "context,contexte,contesto,contesti,contexto,kontext,us,su,ue,stratigraphicunit,stratunit,unitastratigrafiche,locus,loci,befund,befunde,sporen",
    ),
    (
        Kind::Find,
        "find,smallfind,registeredfind,specialfind,artefact,artifact,fund,funde,kleinfunde,reperti,inventariomateriali,mobilier,hallazgo,vondsten",
    ),
    (
        Kind::Sample,
        "sample,soilsample,environmentalsample,probe,proben,campioni,echantillon,prelevement,muestra,monster",
    ),
    (Kind::Object, "object,museumobject,objekt,objekte,objet,oggetti,objeto,objecten"),
    (Kind::Group, "group,contextgroup,gruppe,gruppen,groupe,gruppi,grupo"),
    (Kind::Site, "site,sito,siti,fundstelle,fundstellen,yacimiento,vindplaatsen"),
    (Kind::Place, "place,orte,lieux,luoghi,lugare"),
    (Kind::Heritage, "heritage,monument"),
    (
        Kind::Relation,
        "relation,relationship,usrelationship,contextrelation,contextrelationship,stratigraphicrelation,stratigraphicrelationship,stratigraphy,matrix,harrismatrix,rapporti",
    ),
];
const LOOKUP_WORDS: &str =
    "lookup,lookups,lu,lut,lkp,tlkp,type,types,code,codes,terms,category,categories,vocabulary,thesaurus";

pub(super) fn is_among(names: &str, name: &str) -> bool {
    names.split(',').any(|known| known == name)
}

/// Folded, and parted at punctuation and at capitals: `tblSmallFinds` and `TSite` have three and two.
pub(super) fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.chars().collect();
    let mut spaced = String::new();
    for (at, letter) in letters.iter().enumerate() {
        let before = at.checked_sub(1).map(|before| letters[before]);
        let ends_capitals = before.is_some_and(char::is_uppercase)
            && letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase() && (before.is_some_and(char::is_lowercase) || ends_capitals) {
            spaced.push(' ');
        }
        spaced.push(*letter);
    }
    fold(&spaced)
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

/// The names without the words that all of them begin with, as those of a converted database do.
pub(super) fn labels(names: &[String]) -> Vec<String> {
    let first = names.first().filter(|_| names.len() > 2).map_or("", String::as_str);
    let mut starts = first.match_indices(['_', ' ', '.']).map(|(at, _)| &first[..=at]).rev();
    let shared =
        starts.find(|start| names.iter().all(|name| name.len() > start.len() && name.starts_with(start)));
    // In "context_sheet", "context_finds" and "context_samples", the shared word is what matters.
    let shared = shared.filter(|start| kind_named(start).is_none()).unwrap_or_default();
    names.iter().map(|name| name[shared.len()..].to_owned()).collect()
}

/// What one row is, as a plain name: "smallfind" for `tblSmallFinds`.
pub(super) fn stem(label: &str) -> String {
    let stem: String = words(label).into_iter().filter(|word| !is_among(FILLERS, word)).collect();
    match stem.strip_suffix("ies") {
        Some(start) => format!("{start}y"),
        None => stem
            .strip_suffix('s')
            .filter(|_| !stem.ends_with("us") && !stem.ends_with("ss"))
            .unwrap_or(&stem)
            .to_owned(),
    }
}

pub(super) fn kind_named(label: &str) -> Option<Kind> {
    let stem = stem(label);
    TABLE_NOUNS.iter().find(|(_, nouns)| is_among(nouns, &stem)).map(|(kind, _)| *kind)
}

pub(super) fn names_a_lookup(label: &str) -> bool {
    words(label).iter().any(|word| is_among(LOOKUP_WORDS, word))
}

/// Whether a column is called after a table, as `trench`, `trench_no` and `id_trench` are after `trenches`.
pub(super) fn is_called_after(column: &str, stem: &str) -> bool {
    let column = plain_name(column);
    let rest = |stem: &str| column.strip_prefix(stem).or_else(|| column.strip_suffix(stem));
    let stems = [Some(stem), stem.strip_suffix('e')].into_iter().flatten().filter(|stem| !stem.is_empty());
    stems.filter_map(rest).any(|rest| is_among(",id,fk,no,nr,num,number,code,ref,key", rest))
}

/// "material" for `material_id`.
pub(super) fn without_id(column: &str) -> String {
    let all = words(column);
    let kept: Vec<&str> = all.iter().map(String::as_str).filter(|word| !is_among("id,fk", word)).collect();
    if kept.is_empty() || kept.len() == all.len() { column.to_owned() } else { kept.join(" ") }
}

/// A kind that is called as nearly like a table as a kind can be.
pub(super) fn own_kind(label: &str, is_free: impl Fn(Kind) -> bool) -> Option<Kind> {
    let parts = label.split(|letter: char| !letter.is_alphanumeric()).filter(|part| !part.is_empty());
    let name = parts.collect::<Vec<_>>().join("_");
    let cut = |name: &str, end: &str| {
        let start: String = name.chars().take(OwnKind::MOST_LETTERS - end.len()).collect();
        format!("{}{end}", start.trim_end_matches('_'))
    };
    let numbered = (2..100_000).flat_map(|count| {
        let end = format!("_{count}");
        [cut(&name, &end), cut("table", &end)]
    });
    let mut names =
        [cut(&name, ""), cut(&name, "_table"), cut(&format!("table_{name}"), "")].into_iter().chain(numbered);
    names.find_map(|name| kind_to_be_called(&name).ok().filter(|kind| is_free(*kind)))
}
