//! What columns are called in English, German, French, Italian, Spanish and Dutch.
//!
//! Names are plain (see `plain_name`) and parted by commas, the likeliest first.

use sherd_formats::{plain_name, relation_with_name};
use sherd_model::{Kind, RelationType, text::fold};
use sherd_records::layers::features::COORDINATE_HEADERS;

const CONTEXT: &str = "context,su,us,ue,se,unit,locus,befund,spoor,contexte,contesto,contexto,kontext,stratigraphicunit,\
    stratigraphischeeinheit,unitestratigraphique,unitastratigrafica,unidadestratigrafica,cxt,ctx,ctxt,cntxt";

/// What each kind is called at the head of the column that holds its numbers.
pub(super) const KIND_NOUNS: [(Kind, &str); 9] = [
    (
        Kind::Find,
        "find,smallfind,sf,fund,kleinfund,vondst,reperto,hallazgo,mobilier,artefact,artifact,pot,inventory,inventar,inventario,inventaire,inv,object",
    ),
    (Kind::Sample, "sample,probe,echantillon,prelevement,campione,muestra,monster"),
    (
        Kind::Object,
        "accession,object,inventory,inventar,inventario,inventaire,inventaris,inv,objekt,objet,oggetto,objeto,museum,catalogue,catalog,pot",
    ),
    (Kind::Context, CONTEXT),
    (Kind::Group, "group,subgroup,phase,gruppe,groupe,gruppo,grupo,groep,fase"),
    (Kind::Site, "site,sito,fundstelle,fundplatz,yacimiento,vindplaats"),
    (Kind::Place, "place,ort,lieu,luogo,lugar,plaats"),
    (Kind::Period, "period,periode,periodo,epoche"),
    (Kind::Heritage, "heritage,monument,denkmal"),
];
const NUMBER_WORDS: [&str; 11] =
    ["", "number", "no", "nr", "num", "nummer", "numero", "n", "id", "code", "ref"];
/// Names that hold a record's number if no two rows have the same.
pub(super) const IDENTIFIERS: &str = "no,nr,num,nummer,numero,n,identifier,identifiant,id,idno,code,codice,codigo,ref,reference,label,uid,uniquenumber";

/// Other names for fields and parts. They count only where the kind has the field and the values fit it.
pub(super) const SYNONYMS: &[(&str, &str)] = &[
    (
        "name",
        "title,titel,titre,titolo,titulo,nom,nome,nombre,naam,bezeichnung,nameen,sitename,placename,shortdescription,label",
    ),
    (
        "type",
        "typ,tipo,contexttype,unittype,findtype,objecttype,sampletype,sitetype,featuretype,objectname,placetype,placetypes,befundart,unitatipo,soort,aard,category,kategorie,categorie,categoria,class",
    ),
    (
        "description",
        "beschreibung,descrizione,descripcion,beschrijving,omschrijving,descriptio,descript,descrip,descr,desc,descriptionen,shortdescriptionen",
    ),
    ("interpretation", "interpretazione,interpretacion,interpretatie,deutung,interp"),
    (
        "dating",
        "datierung,datation,datazione,datacion,datering,datetext,displaydate,objectdate,daterange,cronologia,chronologie,chronology,zeitstellung,spotdate,date,datum,fecha,data",
    ),
    (
        "location",
        "wkt,geometry,geom,thegeom,geometrie,latlon,latlong,latlng,coordinates,coords,koordinaten,coordonnees,coordinate,coordenadas,coordinaten",
    ),
    ("site", "sitecode,sito,fundstelle,yacimiento,vindplaats"),
    ("group", "gruppe,groupe,gruppo,grupo,groep"),
    ("members", "members,member,contexts,context,units,befunde"),
    ("findspot", "fundort,provenience,lieudedecouverte,luogodirinvenimento,geographyterm,placeoforigin"),
    ("maker", "artist,creator,author,kunstler,hersteller,auteur,autore,autor"),
    ("former_numbers", "formernumber,oldnumber,previousnumber,othernumbers"),
    ("trench", "schnitt,sondage,tranchee,saggio,trincea,sondeo,werkput,sleuf"),
    ("material", "materiau,matiere,materiale,materiaal,werkstoff"),
    ("count", "quantity,qty,anzahl,quantite,quantita,cantidad,aantal"),
    ("weight", "gewicht,poids,peso,wt"),
    ("length", "lange,laenge,longueur,lunghezza,lengte"),
    ("width", "breite,largeur,larghezza,anchura,breedte"),
    ("depth", "tiefe,profondeur,profondita,profundidad,diepte"),
    ("thickness", "dicke,epaisseur,spessore,grosor,dikte"),
    ("diameter", "durchmesser,diametre,diametro"),
    ("colour", "color,farbe,couleur,colore,kleur"),
    ("recorder", "recordedby,bearbeiter,schedatore"),
    COORDINATE_HEADERS[0],
    COORDINATE_HEADERS[1],
    COORDINATE_HEADERS[2],
    COORDINATE_HEADERS[3],
    ("z", "z,zcoord,zcoordinate,coordz,pointz"),
];

/// Other names for the columns of a file of pairs.
pub(super) const PAIR_SYNONYMS: &[(&str, &str)] = &[
    (
        "later",
        "later,younger,latercontext,youngercontext,junger,juenger,spater,posterieur,plusrecent,posteriore,piurecente,posterior,jonger",
    ),
    (
        "earlier",
        "earlier,older,earliercontext,oldercontext,alter,aelter,fruher,anterieur,plusancien,anteriore,piuantico,anterior,ouder",
    ),
    ("from", "from,source,subject,von,de,da,van"),
    ("to", "to,target,object,related,relatedcontext,nach,zu,vers,naar"),
    ("relation", "relation,relationship,relationtype,type,beziehung,rapporto,relazione,relacion,relatie"),
    ("uncertain", "uncertain,unsicher,incertain,incerto,incierto,onzeker"),
    ("set_aside", "setaside"),
    ("note", "note,notes,remark,remarks,comment,comments,bemerkung,remarque,nota,opmerking"),
    ("site", "site,sitecode,sito"),
];

pub(super) const EARLIEST: &str = "earliest,earliestdate,earliestyear,start,startdate,startyear,begin,begindate,datebeginyear,datefrom,fromyear,mindate,tpq";
pub(super) const LATEST: &str =
    "latest,latestdate,latestyear,end,enddate,endyear,dateendyear,dateto,toyear,maxdate,taq";
pub(super) const PHASE: &str = "phase,fase";

const UP: [&str; 11] =
    ["above", "over", "uber", "ueber", "oben", "sopra", "dessus", "audessus", "encima", "boven", "upper"];
const DOWN: [&str; 11] = [
    "below",
    "under",
    "unter",
    "beneath",
    "unten",
    "sotto",
    "dessous",
    "audessous",
    "debajo",
    "onder",
    "lower",
];
const AROUND_DIRECTION: [&str; 16] = [
    "context",
    "contexts",
    "unit",
    "units",
    "su",
    "us",
    "ue",
    "strat",
    "stratigraphically",
    "stratigraphic",
    "physically",
    "is",
    "lies",
    "liegt",
    "au",
    "de",
];

pub(super) fn rank_in(names: &str, plain: &str) -> Option<usize> {
    names.split(',').position(|name| name == plain)
}

/// How well a header such as "Context No." or "n° US" names the numbers of a kind; 0 is best.
pub(super) fn rank_as_number_of(kind: Kind, plain: &str) -> Option<usize> {
    let (_, nouns) = KIND_NOUNS.iter().find(|(known, _)| *known == kind)?;
    nouns.split(',').enumerate().find_map(|(rank, noun)| {
        let rest = plain.strip_prefix(noun).or_else(|| plain.strip_suffix(noun))?;
        // A database's own "id" is rarely the number that people use.
        NUMBER_WORDS.contains(&rest).then_some(rank + if rest == "id" { 100 } else { 0 })
    })
}

/// Whether a header says "above" (true) or "below", which leaves open what is above what.
pub(super) fn direction_word(header: &str) -> Option<bool> {
    let mut plain = plain_name(header);
    // The longest first, so that "units" does not leave an "s".
    while let Some(word) = AROUND_DIRECTION
        .iter()
        .filter(|word| plain.starts_with(**word) || plain.ends_with(**word))
        .max_by_key(|word| word.len())
    {
        if UP.contains(&&*plain) || DOWN.contains(&&*plain) {
            break;
        }
        plain = plain.strip_prefix(word).or_else(|| plain.strip_suffix(word)).unwrap_or_default().to_owned();
    }
    (UP.contains(&&*plain) || DOWN.contains(&&*plain)).then(|| UP.contains(&&*plain))
}

/// The relation that a header resembles, without being its name.
pub(super) fn likeness(header: &str) -> Option<RelationType> {
    sherd_formats::relation_named(header).filter(|_| direction_word(header).is_none())
}

/// Whether the values under a header are likely to be names and not quantities.
pub(super) fn names_identifiers(header: &str) -> bool {
    let labels = ["phase", "fase", "period", "periodo", "group", "plan", "section", "layer", "trench"];
    let folded = fold(header);
    let mut words = folded.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_label = |word: &str| {
        NUMBER_WORDS.contains(&word) || rank_in(CONTEXT, word).is_some() || labels.contains(&word)
    };
    words.any(is_label)
        || folded.ends_with("number")
        || likeness(header).is_some()
        || direction_word(header).is_some()
}

/// Parts "Length (cm)" or "weight_kg" into a plain name and a unit.
pub(super) fn split_unit(header: &str) -> Option<(String, &'static str)> {
    let folded = fold(header);
    let (name, last) = folded
        .trim_end_matches(|c: char| !c.is_alphanumeric())
        .rsplit_once(|c: char| !c.is_alphanumeric())?;
    let unit = ["mm", "cm", "m", "km", "mg", "g", "kg", "ml", "l", "ft", "in", "oz", "lb"]
        .into_iter()
        .find(|unit| *unit == last)?;
    Some((plain_name(name.trim_end_matches(" in")), unit))
}

pub(in crate::import) fn is_known_header(header: &str) -> bool {
    let plain = plain_name(header);
    let in_table = |table: &[(&str, &str)]| {
        table.iter().any(|(target, names)| *target == plain || rank_in(names, &plain).is_some())
    };
    plain == "number"
        || rank_in(IDENTIFIERS, &plain).is_some()
        || in_table(SYNONYMS)
        || in_table(PAIR_SYNONYMS)
        || KIND_NOUNS.iter().any(|(kind, _)| rank_as_number_of(*kind, &plain).is_some())
        || relation_with_name(header).is_some()
}
