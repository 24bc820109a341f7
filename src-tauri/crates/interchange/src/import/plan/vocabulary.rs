//! What columns are called in English, German, French, Italian, Spanish and Dutch.
//!
//! Names are plain (see `plain_name`) and parted by commas, the likeliest first.

use sherd_formats::{plain_name, relation_with_name};
use sherd_model::{Field, Kind, RelationType, key, text::fold};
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
        "accession,object,inventory,registration,reg,acc,accessions,inventar,inventario,inventaire,inventaris,inv,objekt,objet,oggetto,objeto,museum,catalogue,catalog,pot",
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
const SYNONYMS: &[(&str, &str)] = &[
    (
        "name",
        "title,titel,titre,titolo,titulo,nom,nome,nombre,naam,bezeichnung,nameen,shortdescription,label",
    ),
    (
        "type",
        "typ,tipo,contexttype,unittype,findtype,objecttype,sampletype,sitetype,featuretype,objectname,placetype,placetypes,befundart,unitatipo,soort,aard,\
         denomination,objektbezeichnung,objekttyp,objektart,sachbegriff,objectnaam,definizione,monumenttype,buildingtype,category,kategorie,categorie,categoria,class",
    ),
    (
        "description",
        "beschreibung,descrizione,descripcion,beschrijving,omschrijving,descriptio,descript,descrip,descr,desc,descriptionen,shortdescriptionen,abstract,summary",
    ),
    ("interpretation", "interpretazione,interpretacion,interpretatie,deutung,interp"),
    (
        "location",
        "wkt,geometry,geom,thegeom,geometrie,latlon,latlong,latlng,coordinates,coords,koordinaten,coordonnees,coordinate,coordenadas,coordinaten",
    ),
    ("site", "sitecode,sito,fundstelle,yacimiento,vindplaats"),
    ("group", "gruppe,groupe,gruppo,grupo,groep"),
    ("members", "members,member,contexts,context,units,befunde"),
    (
        "findspot",
        "fundort,provenience,lieudedecouverte,lieudecouverte,luogodirinvenimento,luogorinvenimento,lugarhallazgo,placefound,findplace,fundplatz,geographyterm,placeoforigin",
    ),
    (
        "maker",
        "artist,creator,author,artistmaker,manufacturer,producer,madeby,craftsman,potter,painter,kunstler,kuenstler,hersteller,urheber,auteur,artiste,autore,artista,autor,vervaardiger,kunstenaar",
    ),
    ("former_numbers", "formernumber,oldnumber,previousnumber,othernumbers,othernumber,alternativenumber"),
    ("trench", "schnitt,sondage,tranchee,saggio,trincea,sondeo,werkput,sleuf"),
    ("material", MATERIAL),
    ("materials", MATERIAL),
    (
        "techniques",
        "technique,technik,techniken,tecnica,tecniche,techniek,technieken,methodmanufacture,manufacture",
    ),
    (
        "medium",
        "materialstechniques,materialtechnique,materialstechnique,materialtechnik,materiauxtechniques,materiautechnique,matieretechnique,materiatecnica,materiaaltechniek,mediumsupport",
    ),
    (
        "classification",
        "klassifikation,sachgruppe,gattung,domaine,classificazione,clasificacion,classificatie,objectcategorie,category,class",
    ),
    ("culture", "kultur,cultura,cultuur,culturalgroup,civilisation,civilization"),
    (
        "dimensions",
        "dimension,measurements,measurement,size,mesures,masse,abmessungen,misure,dimensioni,medidas,dimensiones,afmetingen,extent",
    ),
    ("credit_line", "credit,creditline,acknowledgement"),
    ("provenance", "provenienz,ownershiphistory,herkomst"),
    (
        "rights",
        "copyright,license,licence,rightsreproduction,rightsstatement,rechte,droits,diritti,derechos,rechten",
    ),
    (
        "bibliography",
        "references,literature,bibliographiccitation,bibreferences,literatur,bibliographie,bibliografia,literatuur",
    ),
    (
        "inscriptions",
        "inscription,marksinscriptions,inschrift,inschriften,iscrizione,iscrizioni,inscripcion,inscripciones,opschrift,opschriften",
    ),
    (
        "count",
        "quantity,qty,amount,sherdcount,numbersherds,nosherds,fragments,anzahl,stuckzahl,quantite,quantita,cantidad,aantal",
    ),
    ("weight", "gewicht,poids,peso,wt,wgt"),
    ("height", "hohe,hoehe,hauteur,altezza,altura,hoogte,ht"),
    ("length", "lange,laenge,longueur,lunghezza,lengte,len"),
    ("width", "breite,largeur,larghezza,anchura,ancho,breedte"),
    ("depth", "tiefe,profondeur,profondita,profundidad,diepte"),
    ("thickness", "dicke,epaisseur,spessore,grosor,dikte"),
    ("diameter", "durchmesser,diametre,diametro,diam"),
    ("volume", "volumen,vol"),
    ("colour", "color,farbe,couleur,colore,kleur"),
    ("recorder", "recordedby,bearbeiter,schedatore"),
    ("laboratory_code", "labcode,labid,labnr,labno,labnumber,laboratorynumber,labref"),
    ("elevation", "altitude,quota"),
    COORDINATE_HEADERS[0],
    COORDINATE_HEADERS[1],
    COORDINATE_HEADERS[2],
    COORDINATE_HEADERS[3],
    ("longitude", "xlong,xlon,xlongitude,longx,longitudex"),
    ("latitude", "ylat,ylatitude,laty,latitudey"),
    ("z", "z,zcoord,zcoordinate,coordz,pointz"),
];
const MATERIAL: &str = "material,materiau,materiaux,matiere,materiale,materiali,materiales,materia,materiaal,materialen,materialien,werkstoff";

/// Headers that can only mean the age of the thing itself, and those that may mean any date.
pub(super) const DATING: &str = "dating,datierung,datation,datazione,datacion,datering,datetext,displaydate,objectdate,daterange,\
    cronologia,chronologie,chronology,zeitstellung,spotdate,dated,datemade,madedate,yearmade,productiondate,dateproduction,\
    creationdate,datecreation,datecreated,created,manufacturedate,datemanufacture,temporal,entstehungszeit,entstehungsjahr,\
    herstellungsdatum,herstellungsjahr,periodecreation,millesime,millesimecreation";
pub(super) const GENERAL_DATE: &str = "date,datum,fecha,data";
pub(super) const DAY_OF_RECORD: &str =
    "daterecorded,recordeddate,recordingdate,recorddate,datecompleted,dataschedatura,datetime,timestamp";
pub(super) const DATE: &str =
    "date,dates,year,years,yr,dating,datierung,datum,jahr,annee,anno,datering,jaar,datazione,fecha";
pub(super) const BEGIN: &str =
    "earliest,early,start,begin,beginning,from,min,lower,tpq,von,beginn,anfang,debut,inizio,da,desde,vanaf";
pub(super) const END: &str = "latest,late,end,ending,to,max,upper,taq,bis,ende,fin,fine,hasta,eind,tot";

/// Every name under which a built-in field's column may come.
pub(super) fn names_of(kind: Kind, field: &Field) -> String {
    // A site's name is its own, but an object's "site name" is not.
    let own = if field.key == key::NAME
        && !matches!(kind, Kind::Object | Kind::Find | Kind::Sample | Kind::Context)
    {
        "sitename,placename"
    } else {
        ""
    };
    let names = [plain_name(&field.key), plain_name(&field.label), synonyms_of(&field.key), own.to_owned()];
    names.into_iter().filter(|names| !names.is_empty()).collect::<Vec<_>>().join(",")
}

pub(super) fn synonyms_of(target: &str) -> String {
    let lists = SYNONYMS.iter().filter(|(known, _)| *known == target).map(|(_, names)| *names);
    lists.collect::<Vec<_>>().join(",")
}

/// Whether a word only says which kind of record the table holds, as "site" does in "site type".
pub(super) fn is_noun_of(kind: Kind, word: &str) -> bool {
    match kind {
        Kind::Relation => rank_in(CONTEXT, word).is_some(),
        _ => word == kind.key() || (kind == Kind::Heritage && ["site", "monument"].contains(&word)),
    }
}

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
    (
        "relation",
        "relation,relationship,relationtype,relationshiptype,type,beziehung,rapporto,relazione,relacion,relatie",
    ),
    ("uncertain", "uncertain,unsicher,incertain,incerto,incierto,onzeker"),
    ("set_aside", "setaside"),
    ("note", "note,notes,remark,remarks,comment,comments,bemerkung,remarque,nota,opmerking"),
    ("site", "site,sitecode,sito"),
];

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
    names.split(',').position(|name| name == plain).filter(|_| !plain.is_empty())
}

/// How well a header such as "Context No." or "n° US" names the numbers of a kind; 0 is best.
pub(in crate::import) fn rank_as_number_of(kind: Kind, plain: &str) -> Option<usize> {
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

pub(in crate::import) fn is_known_header(header: &str) -> bool {
    let plain = plain_name(header);
    let in_table = |table: &[(&str, &str)]| {
        table.iter().any(|(target, names)| *target == plain || rank_in(names, &plain).is_some())
    };
    plain == "number"
        || rank_in(IDENTIFIERS, &plain).is_some()
        || [DATING, GENERAL_DATE].iter().any(|names| rank_in(names, &plain).is_some())
        || in_table(SYNONYMS)
        || in_table(PAIR_SYNONYMS)
        || KIND_NOUNS.iter().any(|(kind, _)| rank_as_number_of(*kind, &plain).is_some())
        || relation_with_name(header).is_some()
}
