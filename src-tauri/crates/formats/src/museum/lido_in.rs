//! LIDO 1.0 and 1.1, as a table of objects. What has no field in Sherd is kept in a column of its own.

use std::collections::HashSet;

use sherd_model::{
    Kind, LIST_SEPARATOR,
    dating::{DatingRules, read_dating},
    reading::read_number,
    text::fold,
};

use super::lido_out::{FINDING, PRODUCTION, PROVENANCE, SOURCE, SUPPLIED, TECHNIQUE, point_words};
use crate::{
    EARLIEST_COLUMN, FormatError, LATEST_COLUMN, Note, Result, Row, Table,
    table::NamedRows,
    xml::{self, Element},
};

const MANDATORY: [&str; 6] =
    ["lidoRecID", "objectWorkType", "titleSet", "recordID", "recordType", "recordSource"];
const PREFERRED: [&str; 2] = ["preferred", "http://terminology.lido-schema.org/lido00169"];
const LEFTOVERS: &str = "Other LIDO content";
const MEASURES: [(&str, &str, &[&str]); 6] = [
    ("height", "cm", &["height", "hohe", "hauteur", "altezza", "altura", "hoogte"]),
    ("length", "cm", &["length", "lange", "longueur", "lunghezza", "lengte"]),
    ("width", "cm", &["width", "breite", "largeur", "larghezza", "anchura", "breedte"]),
    ("depth", "cm", &["depth", "tiefe", "profondeur", "profondita", "profundidad", "diepte"]),
    ("diameter", "cm", &["diameter", "durchmesser", "diametre", "diametro"]),
    ("weight", "g", &["weight", "gewicht", "poids", "peso"]),
];

pub(crate) fn looks_like_lido(start: &str) -> bool {
    start.contains("lido-schema.org") || start.contains("lidoRecID")
}

pub(crate) fn read_lido(text: &str, notes: &mut Vec<Note>) -> Result<Table> {
    let records = match xml::parse(text) {
        Ok(root) => records_in(root).into_iter().map(|record| (record, None)).collect(),
        Err(error) if text.contains("<!ENTITY") => return Err(error),
        Err(error) => Some(salvaged(text)).filter(|records| !records.is_empty()).ok_or(error)?,
    };
    if records.is_empty() {
        return Err(FormatError::new("it has no LIDO records", "Check that it is the right file."));
    }
    let (mut rows, mut unknown_events) = (NamedRows::default(), HashSet::new());
    for ((record, damage), number) in records.iter().zip(1..) {
        let (cells, unknown_event) = Reading::of(record);
        if let Some(name) = unknown_event.filter(|name| unknown_events.insert(name.clone())) {
            let message = format!(
                "Sherd does not know the LIDO event “{name}”. Its date and actor are kept in the field “{LEFTOVERS}”, and are not the dating and the maker."
            );
            notes.push(Note { row: Some(number), message });
        }
        let lacking: Vec<&str> = MANDATORY.into_iter().filter(|name| record.find(name).is_none()).collect();
        let fault =
            damage.clone().or((!lacking.is_empty()).then(|| format!("it has no {}", lacking.join(", "))));
        if let Some(fault) = fault {
            let name = cells
                .iter()
                .find(|(key, _)| key == "number")
                .map_or_else(|| number.to_string(), |(_, name)| name.clone());
            notes.push(Note {
                row: Some(number),
                message: format!(
                    "LIDO record {name} is not valid: {fault}. What could be read of it is taken."
                ),
            });
        }
        rows.push(Row { number, ..Row::default() }, cells)?;
    }
    Ok(Table { holds: Some(Kind::Object), verbatim: true, ..rows.into_table("") })
}

/// At any depth, so that an OAI-PMH harvest reads too.
fn records_in(element: Element) -> Vec<Element> {
    if element.name == "lido" {
        vec![element]
    } else {
        element.children.into_iter().flat_map(records_in).collect()
    }
}

/// Parses each record alone, so that one that is broken spoils only the rest of itself.
fn salvaged(text: &str) -> Vec<(Element, Option<String>)> {
    let opens_record = |at: &usize| {
        let name = text[at + 1..]
            .split(|c: char| c.is_whitespace() || c == '>' || c == '<')
            .next()
            .unwrap_or_default();
        !name.starts_with('/') && name.rsplit(':').next() == Some("lido")
    };
    let starts: Vec<usize> =
        text.match_indices('<').map(|(at, _)| at).filter(opens_record).chain([text.len()]).collect();
    let pieces = starts.windows(2).map(|ends| xml::parse_as_far_as_possible(&text[ends[0]..ends[1]]));
    pieces.filter_map(|(record, error)| Some((record?, error.map(|error| error.cause)))).collect()
}

/// Elements at a path of names, the first at any depth.
fn all<'a>(root: &'a Element, path: &str) -> Vec<&'a Element> {
    let (first, rest) = path.split_once('/').unwrap_or((path, ""));
    let mut found = Vec::new();
    let mut pending: Vec<&Element> = root.children.iter().rev().collect();
    while let Some(element) = pending.pop() {
        if element.name == first {
            found.push(element)
        } else {
            pending.extend(element.children.iter().rev())
        }
    }
    rest.split('/').filter(|name| !name.is_empty()).fold(found, |outer, name| {
        outer.into_iter().flat_map(|element| &element.children).filter(|child| child.name == name).collect()
    })
}

/// LIDO 1.1 may name a concept by its SKOS label in place of a term.
fn preferred<'a>(set: &'a Element, name: &str) -> Option<&'a Element> {
    let labels = if name == "term" { all(set, "prefLabel") } else { Vec::new() };
    let values = all(set, name).into_iter().chain(labels).filter(|value| !value.text.trim().is_empty());
    values.min_by_key(|value| !PREFERRED.contains(&value.attribute("pref")))
}

/// A point's longitude and latitude, unless it is in a system other than WGS 84.
fn degrees(point: &Element, position: &Element) -> Option<[f64; 2]> {
    let numbers: Option<Vec<f64>> =
        position.text.split_whitespace().map(|number| number.parse().ok()).collect();
    let [first, second] = <[f64; 2]>::try_from(numbers?).ok()?;
    let system = [position, point]
        .map(|element| element.attribute("srsName"))
        .into_iter()
        .find(|name| !name.is_empty());
    let [x, y] = match system.and_then(|name| name.rsplit([':', '/', '#']).next()) {
        None | Some("4326") => [second, first],
        Some("CRS84") => [first, second],
        Some(_) => return None,
    };
    (x.abs() <= 180.0 && y.abs() <= 90.0).then_some([x, y])
}

struct Reading {
    /// Whether Sherd wrote it, so that its text is exact and its typed descriptions are fields.
    own: bool,
    cells: Vec<(String, String)>,
    used: HashSet<*const Element>,
    /// The type of the first event that has a date or an actor and was not understood.
    unknown_event: Option<String>,
}

impl Reading {
    /// The cells, and an unknown event that may have been the object's making.
    fn of(record: &Element) -> (Vec<(String, String)>, Option<String>) {
        let own = record.find("lidoRecID").is_some_and(|id| id.attribute("source") == SOURCE);
        let mut reading = Self { own, cells: Vec::new(), used: HashSet::new(), unknown_event: None };
        // A record in several languages repeats its whole description, and the first stands for all.
        let described = record.find("descriptiveMetadata").unwrap_or(record);
        reading.numbers(record, described);
        reading.identification(described);
        for set in all(described, "eventSet") {
            reading.event(set);
        }
        let administered = record.find("administrativeMetadata").unwrap_or(record);
        reading.take_first("rights", all(administered, "rightsWorkSet/rightsType"), "term");
        reading.take("credit_line", all(administered, "rightsWorkSet/creditLine"));
        if !own {
            reading.measurements(described);
            let mut lines = Vec::new();
            reading.leftovers(record, "", &mut lines);
            reading.put(LEFTOVERS, lines.join("\n"));
        }
        let is_made = own || reading.has("dating") || reading.has("maker");
        (reading.cells, reading.unknown_event.filter(|_| !is_made))
    }

    fn words(&mut self, element: &Element) -> String {
        self.used.insert(element);
        if self.own {
            element.text.clone()
        } else {
            element.text.split_whitespace().collect::<Vec<_>>().join(" ")
        }
    }

    fn has(&self, key: &str) -> bool {
        self.cells.iter().any(|(known, _)| known == key)
    }

    fn put(&mut self, key: &str, text: String) {
        let separator =
            if ["description", "inscriptions", "provenance"].contains(&key) { "\n" } else { LIST_SEPARATOR };
        match self.cells.iter_mut().find(|(known, _)| known == key) {
            _ if text.is_empty() => {}
            Some((_, held)) => held.extend([separator, &text]),
            None => self.cells.push((key.into(), text)),
        }
    }

    fn take<'a>(&mut self, key: &str, elements: impl IntoIterator<Item = &'a Element>) {
        for element in elements {
            let words = self.words(element);
            self.put(key, words);
        }
    }

    /// The preferred or else the first value in each of some sets; the others are translations and synonyms.
    fn take_first(&mut self, key: &str, sets: Vec<&Element>, name: &str) {
        let firsts = sets
            .into_iter()
            .filter(|set| set.attribute("type") != SUPPLIED)
            .filter_map(|set| preferred(set, name));
        self.take(key, firsts);
    }

    fn numbers(&mut self, record: &Element, described: &Element) {
        let filled = |number: &&Element| !number.text.trim().is_empty();
        let numbers = [all(described, "workID"), all(record, "recordID"), all(record, "lidoRecID")];
        self.take("number", numbers.into_iter().flatten().find(filled));
        self.take("former_numbers", all(described, "workID").into_iter().filter(filled).skip(1));
    }

    fn identification(&mut self, record: &Element) {
        self.take_first("name", all(record, "titleSet").into_iter().take(1).collect(), "appellationValue");
        self.take_first("type", all(record, "objectWorkType"), "term");
        self.take_first("classification", all(record, "classification"), "term");
        self.take("inscriptions", all(record, "inscriptionTranscription"));
        self.take(
            "dimensions",
            all(record, "objectMeasurementsSet")
                .into_iter()
                .filter_map(|set| set.find("displayObjectMeasurements")),
        );
        for set in all(record, "objectDescriptionSet") {
            let key = Some(set.attribute("type")).filter(|key| self.own && !key.is_empty());
            self.take(key.unwrap_or("description"), set.find("descriptiveNoteValue"));
        }
        all(record, "objectMaterialsTechSet").into_iter().for_each(|set| self.materials(set));
    }

    fn materials(&mut self, within: &Element) {
        self.take("medium", all(within, "displayMaterialsTech"));
        for set in all(within, "termMaterialsTech") {
            let r#type = set.attribute("type");
            let is_technique = r#type == TECHNIQUE || fold(r#type).starts_with("tec");
            self.take_first(if is_technique { "techniques" } else { "materials" }, vec![set], "term");
        }
    }

    fn event(&mut self, set: &Element) {
        let names: Vec<String> = all(set, "eventType")
            .iter()
            .flat_map(|r#type| r#type.children.iter().chain(all(r#type, "prefLabel")))
            .flat_map(|name| [fold(name.text.trim()), name.attribute("about").to_owned()])
            .collect();
        let is = |uri: &str, terms: &[&str]| {
            names.iter().any(|name| name == uri || terms.contains(&name.as_str()))
        };
        if is(
            PRODUCTION,
            &[
                "production",
                "creation",
                "herstellung",
                "produzione",
                "produccion",
                "vervaardiging",
                "fabrication",
                "producao",
                "valmistus",
                "tillverkning",
                "produktion",
                "produksjon",
            ],
        ) {
            self.take_first("maker", all(set, "eventActor/actorInRole/actor"), "appellationValue");
            self.take_first("culture", all(set, "culture"), "term");
            if let Some(date) = set.find("eventDate").filter(|_| !self.has("dating")) {
                self.dating(date);
            }
            self.materials(set);
        } else if is(FINDING, &["finding", "find", "excavation", "fund", "ausgrabung"]) {
            self.take("findspot", all(set, "displayPlace"));
            if !self.own && !self.has("findspot") {
                self.take_first("findspot", all(set, "eventPlace"), "appellationValue");
            }
            let Some(point) = set.find("Point").filter(|_| !self.has("location")) else { return };
            let Some(position) = point.find("pos") else { return };
            if let Some(degrees) = degrees(point, position) {
                self.used.insert(position);
                self.put("location", point_words(degrees));
            }
        } else if is(PROVENANCE, &["provenance", "provenienz"]) && !self.own {
            self.take("provenance", set.find("displayEvent"));
        } else if self.unknown_event.is_none() && set.find("eventDate").or(set.find("eventActor")).is_some() {
            let term = set.find("eventType").and_then(|r#type| preferred(r#type, "term"));
            let name = term.map(|term| term.text.trim().to_owned());
            self.unknown_event =
                Some(name.or(names.into_iter().find(|name| !name.is_empty())).unwrap_or_default());
        }
    }

    /// The date as displayed; if Sherd cannot read that, its years, which are ISO 8601 as EDTF is.
    fn dating(&mut self, date: &Element) {
        let displayed = date.find("displayDate");
        let end = |name| date.find(name).map_or("..", |end| end.text.trim());
        let years = format!("{}/{}", end("earliestDate"), end("latestDate"));
        let reads = |text: &str| read_dating(text, &DatingRules::default()).is_ok();
        if !self.own && !displayed.is_some_and(|words| reads(&words.text)) && reads(&years) {
            self.put("dating", years);
        } else {
            self.take("dating", displayed);
            // Words that Sherd cannot read may have had years of their own.
            let given = read_dating(&years, &DatingRules::default())
                .ok()
                .filter(|_| self.own && !displayed.is_some_and(|words| reads(&words.text)));
            let ends = given.map_or([None; 2], |given| [given.earliest, given.latest]);
            for (column, year) in [EARLIEST_COLUMN, LATEST_COLUMN].into_iter().zip(ends) {
                self.put(column, year.map(|year| year.to_string()).unwrap_or_default());
            }
        }
    }

    fn measurements(&mut self, record: &Element) {
        for set in all(record, "objectMeasurements/measurementsSet") {
            let Some([name, unit, value]) = ["measurementType", "measurementUnit", "measurementValue"]
                .map(|part| set.find(part).map(|part| preferred(part, "term").unwrap_or(part)))
                .into_iter()
                .collect::<Option<Vec<_>>>()
                .and_then(|parts| <[_; 3]>::try_from(parts).ok())
            else {
                continue;
            };
            let words = format!("{} {}", value.text.trim(), unit.text.trim());
            let known = MEASURES.iter().find(|(key, unit, names)| {
                names.contains(&fold(name.text.trim()).as_str())
                    && !self.has(key)
                    && read_number(&words, unit).is_ok()
            });
            if let Some((key, ..)) = known {
                self.used.extend([name, unit, value].map(std::ptr::from_ref));
                self.put(key, words);
            }
        }
    }

    fn leftovers(&self, element: &Element, outer: &str, lines: &mut Vec<String>) {
        let words = element.text.split_whitespace().collect::<Vec<_>>().join(" ");
        for name in ["about", "srsName"].into_iter().filter(|name| !element.attribute(name).is_empty()) {
            lines.push(format!("{outer} {name}: {}", element.attribute(name)));
        }
        if !words.is_empty() && !self.used.contains(&std::ptr::from_ref(element)) {
            lines.push(format!("{outer} {}: {words}", element.name).trim_start().to_owned());
        }
        element.children.iter().for_each(|child| self.leftovers(child, &element.name, lines));
    }
}
