//! What is offered for the columns that are left as text: a doubtful guess is never made unasked.

use sherd_model::{FieldType, Kind, key, text::listed};

use super::looks::{
    has_short_year, is_dating, is_day, is_plainly_dating, is_plainly_position, number, whole_number,
};
use super::vocabulary::{self, DATE, DATING, GENERAL_DATE, PHASE, names_of, rank_in};
use super::{Column, Part, Plan, Target};
use crate::import::DayOrder;

/// A header with one of these is about its other word, and does not hold it: "Artist Nationality", "Title ID".
const ABOUT: &str = "id,url,uri,link,code,key,sort,alpha,role,bio,biography,nationality,gender,birth,death,prefix,suffix,\
    date,year,unit,units,note,notes,comment,flag,is,has,qualifier,certainty,source,image,file,language,other,secondary,\
    alternative,previous,former,range,end";
/// Dates of other things than the record's making.
const OTHER_DATES: &str = "acquired,acquisition,accession,accessioned,modified,updated,recorded,entered,entry,found,\
    discovered,discovery,excavated,excavation,birth,born,death,died,artist,maker,inscribed,exhibition,loan,published,\
    publication,metadata,completed,checked,taken,input,scavo,id,secondary";
const PERIOD: &str = "period,periode,periodo,epoch,epoche,epoque,epoca,era,century,dynasty,chronology,age";
const POSITION: &str =
    "latitude,longitude,lat,lon,lng,easting,eastings,northing,northings,rechtswert,hochwert";

impl Plan<'_> {
    pub(super) fn make_offers(&mut self) {
        if self.kind == Kind::Context {
            self.offer_relations();
        }
        self.offer_days();
        self.offer_gathering();
        self.offer_dating();
        self.offer_location();
        self.offer_fields();
    }

    fn is_offered(&self, at: usize) -> bool {
        self.confidence(at) == crate::import::Confidence::Doubtful
    }

    /// The undecided columns that pass a test and have no offer yet.
    fn left_as_text(&self, test: impl Fn(&Column) -> bool) -> Vec<usize> {
        let is_text = |column: &Column| {
            column.target.is_none()
                || !matches!(column.target(), Target::Field(field) if [FieldType::Dating, FieldType::Day, FieldType::Location].contains(&field.r#type))
        };
        let is_wanted = |at: &usize| {
            let column = &self.columns[*at];
            is_text(column)
                && !column.survey.samples.is_empty()
                && !self.is_offered(*at)
                && !self.translates_another(column)
                && test(column)
        };
        self.undecided().into_iter().filter(is_wanted).collect()
    }

    fn offer_days(&mut self) {
        for at in self.left_as_text(|column| column.target.is_none() && column.survey.share(is_day) > 0.9) {
            let column = &self.columns[at];
            let is_of_record =
                column.header.rank(GENERAL_DATE).or(column.header.rank(vocabulary::DAY_OF_RECORD)).is_some();
            let recorded_on =
                self.built_in("recorded_on").filter(|target| is_of_record && self.is_free(target));
            let target = if recorded_on.is_some() { "recorded_on" } else { "new:day" };
            let (name, example) = (column.name.clone(), column.survey.samples[0].clone());
            let text = format!("“{name}” is kept as text, but may hold days, such as {example}.");
            if column.survey.share(has_short_year) > 0.0 {
                let answers =
                    [("day", DayOrder::DayFirst), ("month", DayOrder::MonthFirst)].map(|(first, order)| {
                        let mut answer = self
                            .mapping(format!("Read them as days, with the {first} first"), &[(at, target)]);
                        answer.flags += &format!(" --days {first}-first");
                        answer.request.iter_mut().for_each(|request| request.days = Some(order));
                        answer
                    });
                self.offer_any(text, answers.into());
                self.unmapped.push(format!(
                    "“{name}” has days with two-figure years, such as {example}, and is kept as text."
                ));
            } else if column.survey.suitable_type(false, false) != FieldType::Day {
                self.offer(text, self.mapping("Read them as days", &[(at, target)]));
            }
        }
    }

    fn offer_gathering(&mut self) {
        let repeats = self.field_column(key::NUMBER).is_some_and(|at| {
            self.columns[at].survey.filled > 0 && self.columns[at].survey.distinctness() < 1.0
        });
        if repeats && self.table.crs.is_some() && !self.request.gather {
            let answer =
                self.answer("Make one record of each number, with all its shapes", "--gather", |request| {
                    request.gather = true
                });
            self.offer("Several features share a number.".into(), answer);
        }
    }

    fn offer_relations(&mut self) {
        for at in self.undecided() {
            let name = self.columns[at].name.clone();
            if let Some(relation) = vocabulary::likeness(&name) {
                let (this, other) = self.example(self.field_column(key::NUMBER), at);
                let answer = self.mapping(
                    format!("Read it so: {this} {} {other}", relation.phrase()),
                    &[(at, relation.key())],
                );
                self.offer(format!("“{name}” is kept as a field, but may hold relations."), answer);
            } else if rank_in(PHASE, &self.columns[at].plain).is_some()
                && self.field_column(key::GROUP).is_none()
            {
                let answer = self.mapping("Put the contexts into those phases", &[(at, key::GROUP)]);
                self.offer(format!("“{name}” is kept as a field, but may name phases."), answer);
            }
        }
    }

    fn offer_dating(&mut self) {
        let (rules, is_object) = (self.schema.settings.dating.clone(), self.kind == Kind::Object);
        let is_dated =
            [Part::Earliest, Part::Latest, Part::Age].iter().any(|part| self.part_column(*part).is_some())
                || self.field_column(key::DATING).is_some();
        let found = self.left_as_text(|column| {
            let (header, survey) = (&column.header, &column.survey);
            let is_named = header.has(DATE)
                || header.has(PERIOD)
                || header.rank(DATING).is_some()
                || header.era.is_some();
            let is_year = |cell: &str| whole_number(cell).is_none_or(|year| year.abs() >= 100);
            let reads = survey
                .share(|cell| is_dating(cell, &rules) && is_year(cell) && (is_object || !is_day(cell)))
                >= 0.5;
            // Periods that the project does not have yet cannot be read, but are datings all the same.
            let names_periods = !is_dated
                && (header.rank(PERIOD).is_some()
                    || header.rank(DATING).is_some()
                    || header.rank(GENERAL_DATE).is_some())
                && survey
                    .share(|cell| cell.chars().filter(|c| c.is_alphabetic()).count() > 3 && !is_day(cell))
                    >= 0.25;
            // Beside a column that dates the records, a rarely filled one is not worth a warning.
            let is_rare = is_dated && survey.filled * 5 < self.table.row_count;
            !header.has(OTHER_DATES)
                && !is_rare
                && ((is_named && reads)
                    || names_periods
                    || survey.share(|cell| is_plainly_dating(cell, &rules)) >= 0.6)
        });
        self.say_left_as_text(
            &found,
            "a dating",
            Some(key::DATING).filter(|_| self.field_column(key::DATING).is_none()),
        );
    }

    fn offer_location(&mut self) {
        let is_free = self
            .built_in(key::LOCATION)
            .is_some_and(|target| self.is_free(&target) && self.has_room_for(&target));
        let whole = self.left_as_text(|column| column.survey.share(is_plainly_position) >= 0.6);
        let can_be_read = self
            .built_in(key::LOCATION)
            .zip(whole.first())
            .is_some_and(|(target, at)| self.fits(&self.columns[*at], &target));
        self.say_left_as_text(&whole, "a position", Some(key::LOCATION).filter(|_| is_free && can_be_read));
        let is_surveyed = |cell: &str| number(cell).is_some_and(|number| number != 0.0);
        let halves = self.left_as_text(|column| {
            (column.header.has(POSITION) || column.header.has("long"))
                && column.survey.share(is_surveyed) >= 0.5
        });
        let half = |names| halves.iter().copied().find(|at| self.columns[*at].header.has(names));
        let pairs = [
            ("longitude", "longitude,lon,lng,long", "latitude", "latitude,lat"),
            ("x", "easting,eastings", "y", "northing,northings"),
        ];
        let pair =
            pairs.into_iter().find_map(|(x, of_x, y, of_y)| Some([(half(of_x)?, x), (half(of_y)?, y)]));
        if let Some(pair) = pair.filter(|_| is_free) {
            let [x, y] = pair.map(|(at, _)| &self.columns[at].name);
            self.offer(
                format!("“{x}” and “{y}” are kept as fields, but may be a position."),
                self.mapping("Make the location of them", &pair),
            );
        }
        self.say_left_as_text(&halves, "coordinates", None);
    }

    /// Says what some columns look like, and offers the first of them a target.
    fn say_left_as_text(&mut self, columns: &[usize], look: &str, target: Option<&str>) {
        let names: Vec<String> = columns.iter().map(|at| format!("“{}”", self.columns[*at].name)).collect();
        let (Some(&first), verbs) =
            (columns.first(), if names.len() == 1 { ["looks", "is"] } else { ["look", "are"] })
        else {
            return;
        };
        self.unmapped.push(format!(
            "{} {} like {look}, and {} kept as text.",
            listed(&names, 6),
            verbs[0],
            verbs[1]
        ));
        if let Some(target) = target {
            let text =
                format!("{} may be {look}, such as “{}”.", names[0], self.columns[first].survey.samples[0]);
            self.offer(text, self.mapping(format!("Make it the {target}"), &[(first, target)]));
        }
    }

    /// For each field that got no column: one whose header names it among other words, or whose values left a doubt.
    fn offer_fields(&mut self) {
        let schema = self.schema.clone();
        let is_plain = |field: &&sherd_model::Field| {
            field.built_in
                && !field.hidden
                && ![key::NUMBER, key::DATING, key::LOCATION, key::MEDIA].contains(&&*field.key)
        };
        for field in schema.fields(self.kind).iter().filter(is_plain) {
            let (target, names) = (Target::field(field), names_of(self.kind, field));
            let is_near = |column: &Column| {
                let is_named = column.header.rank(&names).is_some()
                    || (column.header.is_near(&names)
                        && !column.header.has(ABOUT)
                        && column.header.core.len() == 2
                        && ![key::NAME, key::TYPE].contains(&&*field.key)
                        && !field.r#type.is_link());
                column.target.is_none() && is_named && self.fits(column, &target)
            };
            let Some(&at) = self.left_as_text(is_near).first().filter(|_| self.is_free(&target)) else {
                continue;
            };
            let label = match field.linked_kind() {
                Some(kind) => format!("Link them, and add the {} that are missing", kind.plural()),
                None => format!("Put it into “{}”", field.label),
            };
            let text = format!(
                "“{}” is kept under its own name, but may be “{}”.",
                self.columns[at].name, field.label
            );
            self.offer(text, self.mapping(label, &[(at, &target.name(&schema, self.kind))]));
        }
    }
}
