//! What relations are called in other languages and programs, and pyArchInit's lists of them.

use sherd_model::RelationType::{self, *};
use sherd_model::text::fold;

/// Each relation's own names, and those that Field Desktop gives its columns.
const NAMES: [(RelationType, &str); 10] = [
    (
        LaterThan,
        "laterthan,islaterthan,youngerthan,jungerals,juengerals,spaterals,posterieura,posteriorea,posteriora,jongerdan,copre,relationsisabove,relationsisafter",
    ),
    (
        EarlierThan,
        "earlierthan,isearlierthan,olderthan,alterals,aelterals,fruherals,anterieura,anteriorea,anteriora,ouderdan,copertoda,relationsisbelow,relationsisbefore",
    ),
    (Cuts, "cuts,schneidet,recoupe,taglia,cortaa,doorsnijdt,relationscuts"),
    (
        CutBy,
        "cutby,iscutby,geschnittenvon,wirdgeschnittenvon,wirdgeschnitten,coupepar,recoupepar,tagliatoda,cortadopor,cortadapor,doorsnedendoor,relationsiscutby",
    ),
    (Fills, "fills,verfullt,remplit,riempie,rellenaa,vult,relationsfills"),
    (
        FilledBy,
        "filledby,isfilledby,verfulltvon,verfulltdurch,wirdverfulltdurch,remplipar,comblepar,riempitoda,rellenadopor,rellenopor,gevulddoor,relationsisfilledby",
    ),
    (
        Abuts,
        "abuts,stosstan,stutztsichauf,sappuiesur,sappuiecontre,siappoggiaa,seapoyaen,seadosaa,relationsabuts",
    ),
    (
        AbuttedBy,
        "abuttedby,isabuttedby,wirdgestutztvon,glisiappoggia,seleapoya,seleadosa,relationsisabuttedby",
    ),
    (SameAs, "sameas,identischmit,egala,identiquea,ugualea,iguala,gelijkaan,relationsissameas"),
    (
        ContemporaryWith,
        "contemporarywith,zeitgleichmit,gleichzeitigmit,contemporainde,contemporaneoa,contemporaneode,gelijktijdigmet,relationsiscontemporarywith,relationsbondswith",
    ),
];

/// Words that are clear between two numbers, but could mean something else at the head of a column.
const VERBS: [(RelationType, &str); 9] = [
    (
        LaterThan,
        "covers,overlies,seals,above,isabove,liesabove,over,later,after,isafter,liegtuber,uber,couvre,sur,cubre,cubrea,sopra,boven",
    ),
    (
        EarlierThan,
        "coveredby,overlainby,sealedby,underlies,below,isbelow,liesbelow,under,earlier,before,isbefore,liegtunter,unter,couvertpar,sous,cubiertopor,sotto,onder",
    ),
    (Cuts, "truncates,coupe,corta"),
    (CutBy, "truncatedby"),
    (Fills, "fillof,isfillof,rellena,comble"),
    (Abuts, "butts,buttsagainst"),
    (AbuttedBy, "buttedby,supports"),
    (SameAs, "equal,equals,equalto,same,equivalent,equivalentto,entspricht,gleich,correlates"),
    (
        ContemporaryWith,
        "contemporary,bondedwith,bondswith,bondedto,connectedto,silegaa,bindetan,seliea,seunea",
    ),
];

/// What pyArchInit writes in its further languages, and other words of graph programs. All are folded.
const FURTHER_VERBS: [(RelationType, &str); 10] = [
    (LaterThan, "يغطي,cobreix,acopera,cobre,καλυπτει"),
    (EarlierThan, "مغطىمن,cobertper,acoperitde,cobertopor,καλυπτεταιαπο"),
    (Cuts, "يقطع,talla,taie,τεμνει,cutting"),
    (CutBy, "مقطوعمن,tallatper,taiatde,τεμνεταιαπο"),
    (Fills, "يملا,omple,umple,preenche,γεμιζει,filling"),
    (FilledBy, "ممتليمن,omplertper,umplutde,preenchidopor,γεμιζεταιαπο"),
    (
        Abuts,
        "يستندالى,srecolzaen,esrecolzaen,sesprijinape,apoiaseem,εφαπτεται,leansagainst,leanson,restsagainst",
    ),
    (
        AbuttedBy,
        "يستندعليه,liesrecolza,isesprijina,apoiadopor,υποστηριζει,leseapoya,luisappuie,leanedagainstby,leanedonby",
    ),
    (SameAs, "مساويل,egalcu,ισομε"),
    (ContemporaryWith, "يرتبطب,seligaa,eslligaa,seleagade,ligasea,συνδεεταιμε"),
];

/// Only the letters and figures of a name, folded, so that `Cut By`, `cut_by` and `cutBy` are alike.
pub fn plain_name(name: &str) -> String {
    fold(name).chars().filter(|letter| letter.is_alphanumeric()).collect()
}

fn look_up(table: &[(RelationType, &str)], words: &str) -> Option<RelationType> {
    let plain = plain_name(words);
    table.iter().find(|(_, names)| names.split(',').any(|name| name == plain)).map(|(relation, _)| *relation)
}

/// The relation whose own name this is.
pub fn relation_with_name(header: &str) -> Option<RelationType> {
    look_up(&NAMES, header)
}

/// The relation that these words state when they stand between two contexts.
pub fn relation_named(words: &str) -> Option<RelationType> {
    let named = || [&NAMES[..], &VERBS, &FURTHER_VERBS].into_iter().find_map(|table| look_up(table, words));
    if words.trim() == "=" { Some(SameAs) } else { named() }
}

/// Parts "Copre 2, 4, Taglia 3" into pairs of words and a number, as [`pyarchinit_lists`] gives them. A piece that is
/// no such pair stands alone.
pub fn relations_in_words(cell: &str) -> Vec<Vec<String>> {
    let mut words = "";
    let pieces = cell.split([',', ';', '\n']).map(str::trim).filter(|piece| !piece.is_empty());
    let pair = |piece| {
        let (before, number) = str::rsplit_once(piece, [' ', ':']).unwrap_or(("", piece));
        if !before.is_empty() {
            // "Copre US 2" names the kind of unit too.
            words =
                ["US", "USM", "SU", "UE"].iter().find_map(|unit| before.strip_suffix(unit)).unwrap_or(before);
        }
        let is_pair = !words.is_empty() && number.contains(|c: char| c.is_ascii_digit());
        if is_pair { vec![words.trim().to_owned(), number.to_owned()] } else { vec![piece.to_owned()] }
    };
    pieces.map(pair).collect()
}

/// Reads pyArchInit's `[['Copre', '2'], ['Taglia', '8']]`, which is a Python list of lists.
pub fn pyarchinit_lists(cell: &str) -> Option<Vec<Vec<String>>> {
    let mut letters = cell.trim().strip_prefix('[')?.strip_suffix(']')?.chars().peekable();
    let (mut lists, mut current) = (Vec::new(), None::<Vec<String>>);
    while let Some(letter) = letters.next() {
        match letter {
            '[' if current.is_none() => current = Some(Vec::new()),
            ']' => lists.push(current.take()?),
            '\'' | '"' => {
                let mut item = String::new();
                loop {
                    match letters.next()? {
                        '\\' => item.push(letters.next()?),
                        end if end == letter => break,
                        other => item.push(other),
                    }
                }
                current.as_mut()?.push(item);
            }
            '0'..='9' => {
                let figures = std::iter::once(letter)
                    .chain(std::iter::from_fn(|| letters.next_if(char::is_ascii_digit)));
                current.as_mut()?.push(figures.collect());
            }
            // Python 2 wrote u'Copre'.
            ',' | 'u' => {}
            other if other.is_whitespace() => {}
            _ => return None,
        }
    }
    current.is_none().then_some(lists)
}
