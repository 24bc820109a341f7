//! Finds the columns that make up a record's dating: its words, its first and last year, a radiocarbon age and its error.

use sherd_model::{Kind, key};

use super::header::Era;
use super::looks::{has_short_year, is_dating, is_day, whole_number, without_time};
use super::target::NEW;
use super::vocabulary::{BEGIN, DATE, DATING, DAY_OF_RECORD, END, GENERAL_DATE, rank_in};
use super::{Column, Part, Plan, Target};

/// Words of a header that say what the date is of, without making it another date than the record's own.
const OF_MAKING: &str =
    "production,creation,created,made,making,manufacture,range,age,search,herstellung,entstehung";
const RADIOCARBON: &str = "bp,radiocarbon,uncal,uncalibrated,cra,rcybp,conventional,rcyr";
const ERROR: &str = "error,err,sd,std,stdev,sigma,uncertainty,se,errorterm,deviation,fehler,erreur,errore";
pub(super) const LABORATORY: &str =
    "labcode,labid,labnr,labno,labnumber,laboratorycode,laboratorynumber,lab,labref";
/// From this year on, a find's or a site's bare year is as likely to be that of the fieldwork.
const FIELDWORK_FROM: i64 = 1950;

/// "1850", "27 BC" or "AD 14".
fn is_year(cell: &str) -> bool {
    let is_era = |word: &&str| ["BC", "BCE", "AD", "CE"].contains(word);
    matches!(cell.split(' ').filter(|word| !is_era(word)).collect::<Vec<_>>()[..], [year] if whole_number(year).is_some())
}

impl Column {
    /// Whether its header names one end of a span of years, and if so, whether it also says that they are dates.
    fn names_end(&self, ends: &str) -> Option<bool> {
        let is_date = |word: &str| [DATE, OF_MAKING].iter().any(|names| rank_in(names, word).is_some());
        let rest: Vec<&String> = self.header.core.iter().filter(|word| !is_date(word)).collect();
        let [word] = rest[..] else { return None };
        let glued =
            DATE.split(',').filter_map(|date| word.strip_prefix(date).or_else(|| word.strip_suffix(date)));
        if glued.into_iter().any(|end| rank_in(ends, end).is_some()) {
            return Some(true);
        }
        let is_said =
            self.header.core.len() > 1 || self.header.has("bc,bce,ad,ce,bp,cal,tpq,taq,earliest,latest");
        // Field Desktop keeps each year's era in a further column, and its reader has joined them already.
        rank_in(ends, word).map(|_| is_said).filter(|_| !self.header.has("input"))
    }

    fn holds_years(&self) -> bool {
        self.survey.share(|cell| whole_number(cell).is_some()) > 0.9
    }

    fn has_only_recent_years(&self) -> bool {
        self.header.era.is_none()
            && self.survey.share(|cell| whole_number(cell).is_some_and(|year| year >= FIELDWORK_FROM)) == 1.0
    }

    fn names_radiocarbon(&self) -> bool {
        let is_isotope = self.header.has("14") && self.header.has("c");
        (is_isotope || self.header.has(RADIOCARBON))
            && self.header.era != Some(Era::CalBp)
            && !self.header.has("cal")
    }
}

impl Plan<'_> {
    /// The open column with the lowest rank.
    pub(super) fn best(&self, rank: impl Fn(&Column) -> Option<usize>) -> Option<usize> {
        let open = self.columns.iter().enumerate().filter(|(_, column)| column.target.is_none());
        open.filter_map(|(at, column)| Some((rank(column)?, at))).min().map(|(_, at)| at)
    }

    /// A column that Sherd puts into a larger value by itself also stays a field, so that nothing of it is lost.
    fn give_and_keep(&mut self, at: usize, target: Target) {
        (self.columns[at].target, self.columns[at].is_also_kept) = (Some(target), true);
    }

    fn may_be_fieldwork(&self, column: &Column) -> bool {
        !matches!(self.kind, Kind::Object | Kind::Period | Kind::Institution)
            && column.has_only_recent_years()
    }

    pub(super) fn suggest_radiocarbon(&mut self) {
        let is_error = |column: &Column| {
            column.header.has(ERROR) || column.name.contains('±') || column.name.contains("+/-")
        };
        let is_of_other = |column: &Column| column.header.has("13,15,delta,reservoir,r,depth");
        let error = self.best(|column| {
            (is_error(column) && !is_of_other(column) && column.holds_years())
                .then_some(column.header.core.len())
        });
        let has_laboratory = self.columns.iter().any(|column| column.header.rank(LABORATORY).is_some());
        let is_age = |column: &Column| {
            let is_named =
                column.names_radiocarbon() || (has_laboratory && column.header.rank("age").is_some());
            let is_end = [BEGIN, END].iter().any(|ends| column.header.has(ends));
            is_named && column.holds_years() && !is_error(column) && !is_end
        };
        // A column that the user sent to the dating is an age too, if its header says so.
        if let Some(at) =
            self.field_column(key::DATING).filter(|at| error.is_some() && is_age(&self.columns[*at]))
        {
            self.columns[at].target = Some(Target::Part(Part::Age));
        }
        let found = self.best(|column| is_age(column).then_some(column.header.core.len()));
        let is_wanted = self.part_column(Part::Age).is_none() && self.field_column(key::DATING).is_none();
        if let Some(at) = found.filter(|_| is_wanted && error.or(self.part_column(Part::Error)).is_some()) {
            self.give_and_keep(at, Target::Part(Part::Age));
        }
        if let (Some(at), Some(_), None) = (error, self.part_column(Part::Age), self.part_column(Part::Error))
        {
            self.give_and_keep(at, Target::Part(Part::Error));
        }
    }

    /// `was_bc` is the answer for an earlier file with these columns.
    pub(super) fn suggest_years(&mut self, was_bc: bool) {
        let end = |ends| {
            self.best(|column| {
                Some(usize::from(!column.names_end(ends)?)).filter(|_| column.survey.share(is_year) > 0.9)
            })
        };
        let is_open = [Part::Earliest, Part::Latest].iter().all(|part| self.part_column(*part).is_none());
        let (Some(from), Some(to), true) = (end(BEGIN), end(END), is_open) else { return };
        let [first, last] = [from, to].map(|at| &self.columns[at]);
        let years = self
            .top
            .iter()
            .filter_map(|row| whole_number(row.cell(from).trim()).zip(whole_number(row.cell(to).trim())));
        let years: Vec<(i64, i64)> = years.filter(|(first, last)| *first != 0 && *last != 0).collect();
        let count = |test: fn(&(i64, i64)) -> bool| years.iter().filter(|pair| test(pair)).count();
        let falls = first.header.era.is_none() && count(|(a, b)| a > b && *b > 0) > count(|(a, b)| a < b);
        let has_words = self
            .columns
            .iter()
            .any(|column| column.header.rank(DATING).or(column.header.rank(GENERAL_DATE)).is_some());
        let is_said = first.names_end(BEGIN) == Some(true) || last.names_end(END) == Some(true);
        let are_years = first.header.era.is_some() || count(|(a, b)| *a.max(b) > 2100) == 0;
        let is_bc = self.request.bc.unwrap_or(was_bc && falls);
        let is_sure =
            (is_said || has_words || count(|(a, _)| *a < -100) > 0) && !self.may_be_fieldwork(first);
        if is_sure && (is_bc || (are_years && !falls)) {
            self.bc |= is_bc;
            self.give_and_keep(from, Target::Part(Part::Earliest));
            self.give_and_keep(to, Target::Part(Part::Latest));
        } else if !(falls && has_words) {
            let text =
                format!("“{}” and “{}” are kept as fields, but may be a dating.", first.name, last.name);
            let label = if falls { "Make a dating of them, in years BC" } else { "Make a dating of them" };
            let mut answer = self.mapping(label, &[(from, "earliest"), (to, "latest")]);
            if falls {
                answer.flags += " --bc";
                answer.request.iter_mut().for_each(|request| request.bc = Some(true));
            }
            self.offer(text, answer);
        }
    }

    /// In the field, a column of days under "Date" is the day of recording.
    pub(super) fn suggest_day_of_record(&mut self) {
        let Some(target) = self.built_in("recorded_on").filter(|target| self.is_free(target)) else { return };
        let rank = |column: &Column| {
            column.header.rank(DAY_OF_RECORD).or(column.header.rank(GENERAL_DATE).map(|rank| rank + 10_000))
        };
        let Some(at) = self.best(|column| rank(column).filter(|_| column.survey.share(is_day) > 0.9)) else {
            return;
        };
        let column = &self.columns[at];
        let has_time = column.survey.share(|cell| without_time(cell) != cell) > 0.0;
        let is_clear = column.survey.share(has_short_year) == 0.0
            && (column.survey.days.ambiguous.is_none() || column.survey.days.convention().is_some());
        if (is_clear || self.request.days.is_some()) && (has_time || self.own_field(&column.name).is_none()) {
            (self.columns[at].target, self.columns[at].is_also_kept) = (Some(target), has_time);
        }
    }

    pub(super) fn suggest_dating(&mut self) {
        let Some(target) = self.built_in(key::DATING).filter(|target| self.is_free(target)) else { return };
        let (rules, is_object) = (&self.schema.settings.dating, self.kind == Kind::Object);
        let has_years = self.part_column(Part::Earliest).is_some();
        let rank = |column: &Column| {
            let (own, general) = (column.header.rank(DATING), column.header.rank(GENERAL_DATE));
            // An object can be made on a known day, but not at a known second.
            let allows_days = is_object && (own.is_some() || column.name.contains(':'));
            let passes = |cell: &str| {
                is_dating(cell, rules) && (!is_day(cell) || (allows_days && without_time(cell) == cell))
            };
            // With years beside them, even words that are mostly not understood are the dating.
            let is_words = has_years && column.survey.share(|cell| !is_day(cell)) > 0.9;
            let year = column.header.rank("year,jahr,annee,anno,ano,jaar").filter(|_| is_object);
            let rank = own.or(general.map(|rank| rank + 100)).or(year.map(|rank| rank + 10_000))?;
            (column.survey.share(passes) >= 0.5 || is_words).then_some(rank)
        };
        let Some(at) = self.best(rank) else { return };
        let column = &self.columns[at];
        if column.header.rank(DATING).is_none() && self.may_be_fieldwork(column) {
            let text =
                format!("“{}” has years such as {}. What are they?", column.name, column.survey.samples[0]);
            let answers = vec![
                self.mapping("The age of the things recorded", &[(at, key::DATING)]),
                self.mapping("Something else, such as the season: keep it as text", &[(at, NEW)]),
            ];
            return self.ask(text, answers);
        }
        self.columns[at].target = Some(target);
    }
}
