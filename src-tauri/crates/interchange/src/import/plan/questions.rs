//! The questions and offers that an import puts to the user about a table's rows and columns.

use sherd_model::{Kind, RecordId, RelationType, key};

use super::target::NEW;
use super::vocabulary::{self, EARLIEST, LATEST, PHASE, rank_in};
use super::{Part, Plan, Target, day_parts};
use crate::import::{Answer, ImportRequest, Question};

/// A word as a shell needs it.
fn shell_word(word: &str) -> String {
    let is_plain = word.chars().all(|c| c.is_alphanumeric() || "_-=.:".contains(c));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

impl Plan<'_> {
    pub(super) fn answer(
        &self,
        label: impl Into<String>,
        flags: impl Into<String>,
        change: impl FnOnce(&mut ImportRequest),
    ) -> Answer {
        let mut request = self.request.clone();
        change(&mut request);
        Answer { label: label.into(), flags: flags.into(), request: Some(request) }
    }

    fn mapping(&self, label: impl Into<String>, targets: &[(usize, &str)]) -> Answer {
        let named = || targets.iter().map(|(at, target)| (&self.columns[*at].name, *target));
        let flags: Vec<String> = named()
            .map(|(column, target)| format!("--map {}", shell_word(&format!("{column}={target}"))))
            .collect();
        self.answer(label, flags.join(" "), |request| {
            named().for_each(|(column, target)| request.set_target(column, target))
        })
    }

    pub(super) fn ask(&mut self, text: String, answers: Vec<Answer>) {
        self.questions.push(Question { text, required: true, answers });
    }

    pub(super) fn offer(&mut self, text: String, answer: Answer) {
        self.questions.push(Question { text, required: false, answers: vec![answer] });
    }

    pub(super) fn ask_kind(&mut self) {
        let kinds = Kind::RECORDED.into_iter().filter(|kind| *kind != Kind::Media).chain([Kind::Relation]);
        let answer = |kind: Kind| {
            self.answer(sherd_model::text::capitalised(kind.plural()), format!("--as {kind}"), |request| {
                request.kind = Some(kind)
            })
        };
        self.ask("What are the rows?".into(), kinds.map(answer).collect());
        self.is_ready = false;
    }

    pub(super) fn ask_site(&mut self, sites: &[(RecordId, String)]) {
        let answer = |(_, site): &(RecordId, String)| {
            self.answer(site, format!("--site {}", shell_word(site)), |request| {
                request.site = Some(site.clone())
            })
        };
        self.ask(
            "The project has several sites. Which one are these records from?".into(),
            sites.iter().map(answer).collect(),
        );
    }

    pub(super) fn ask_about_columns(&mut self) {
        if self.kind == Kind::Relation {
            self.ask_directions(self.part_column(Part::From));
            return self.ask_pair();
        }
        if self.table.verbatim {
            return;
        }
        if self.kind == Kind::Context {
            self.ask_context_number();
            self.ask_directions(self.field_column(key::NUMBER));
            self.offer_relations();
        }
        self.offer_years();
        self.offer_days();
        self.offer_gathering();
    }

    fn offer_days(&mut self) {
        for at in self.undecided() {
            let column = &self.columns[at];
            if column.target.is_none() && column.survey.share(|cell| day_parts(cell).is_some()) > 0.9 {
                let text = format!(
                    "“{}” is kept as text, but may hold days, such as {}.",
                    column.name, column.survey.samples[0]
                );
                self.offer(text, self.mapping("Read them as days", &[(at, "new:day")]));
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

    /// The columns that hold something and that nobody has decided on: they would be kept as fields.
    fn undecided(&self) -> Vec<usize> {
        let is_open = |at: &usize| {
            let column = &self.columns[*at];
            let is_kept = column
                .target
                .as_ref()
                .is_none_or(|target| matches!(target, Target::Field(field) if !field.built_in));
            is_kept && !column.is_chosen && column.survey.filled > 0
        };
        (0..self.columns.len()).filter(is_open).collect()
    }

    /// Two contexts from one row of the file, to make a sentence of.
    fn example(&self, own: Option<usize>, other: usize) -> (String, String) {
        let first_of = |cell: &str| cell.split([';', ',', '&']).next().unwrap_or_default().trim().to_owned();
        let pairs = self.top.iter().map(|row| {
            (own.map_or("this context", |at| row.cell(at).trim()).to_owned(), first_of(row.cell(other)))
        });
        let found = pairs
            .into_iter()
            .find(|(own, other)| !own.is_empty() && !["", "0"].contains(&&**other) && own != other);
        found.unwrap_or_else(|| ("this context".to_owned(), "those listed".to_owned()))
    }

    fn ask_context_number(&mut self) {
        if self.field_column(key::NUMBER).is_some()
            || self.match_field.is_some()
            || self.table.crs.is_some()
            || self.table.row_count == 0
        {
            return;
        }
        let filled = (0..self.columns.len())
            .filter(|at| self.columns[*at].survey.filled > 0 && !self.columns[*at].survey.is_long);
        let answers =
            filled.take(12).map(|at| self.mapping(&self.columns[at].name, &[(at, key::NUMBER)])).collect();
        self.ask("Which column has the contexts’ numbers?".into(), answers);
    }

    /// "Above" lists the later contexts in some registers and the earlier in others.
    fn ask_directions(&mut self, own: Option<usize>) {
        let direction = |plan: &Self, at: usize| vocabulary::direction_word(&plan.columns[at].name);
        let lists_numbers = |at: &usize| {
            self.columns[*at]
                .survey
                .share(|cell| cell.contains(|c: char| c.is_ascii_digit()) || !cell.contains(' '))
                >= 0.5
        };
        let open: Vec<(usize, bool)> = self
            .undecided()
            .into_iter()
            .filter(lists_numbers)
            .filter_map(|at| Some((at, direction(self, at)?)))
            .collect();
        let (Some(&(first, first_is_up)), false) =
            (open.first(), self.kind == Kind::Relation && own.is_none())
        else {
            return;
        };
        let relations = |up_means: RelationType| {
            open.iter().map(move |(at, is_up)| (*at, if *is_up { up_means } else { up_means.inverse() }))
        };
        // The meaning of "above" settles that of "below".
        let settled = (0..self.columns.len()).find_map(|at| match self.columns[at].target() {
            Target::Relation(relation @ (RelationType::LaterThan | RelationType::EarlierThan)) => {
                let is_up = direction(self, at).filter(|is_up| open.len() == 1 && *is_up != first_is_up)?;
                Some(if is_up { *relation } else { relation.inverse() })
            }
            _ => None,
        });
        if let Some(up_means) = settled {
            return relations(up_means)
                .for_each(|(at, relation)| self.columns[at].target = Some(Target::Relation(relation)));
        }
        let (this, listed) = self.example(own, first);
        let name = &self.columns[first].name;
        // One answer covers a column and its opposite. Further columns may follow another habit.
        let partner = open.iter().find(|(_, is_up)| *is_up != first_is_up).map(|(at, _)| *at);
        let sentence = |upper: &str, lower: &str, relation: RelationType| {
            let targets: Vec<_> = [(first, relation.key())]
                .into_iter()
                .chain(partner.map(|at| (at, relation.inverse().key())))
                .collect();
            self.mapping(format!("{upper} lies above {lower}"), &targets)
        };
        let kept: Vec<_> = [first].into_iter().chain(partner).map(|at| (at, NEW)).collect();
        let answers = vec![
            sentence(&listed, &this, RelationType::EarlierThan),
            sentence(&this, &listed, RelationType::LaterThan),
            self.mapping("Neither: keep it as text", &kept),
        ];
        self.ask(format!("The row of {this} has {listed} under “{name}”. That could mean either direction; which is true?"), answers);
    }

    fn ask_pair(&mut self) {
        let has = |part| self.part_column(part).is_some();
        let has_typed_column =
            self.columns.iter().any(|column| matches!(column.target(), Target::Relation(_)));
        if (has(Part::Later) && has(Part::Earlier))
            || (has(Part::From) && (has_typed_column || (has(Part::Type) && has(Part::To))))
        {
            return;
        }
        self.is_ready = false;
        if !self.questions.is_empty() {
            return;
        }
        let ends = [Part::Later, Part::Earlier, Part::From, Part::To]
            .into_iter()
            .filter_map(|part| self.part_column(part));
        let is_counter = |at: &usize| self.columns[*at].plain == "id";
        let mut candidates: Vec<usize> =
            ends.chain(self.undecided().into_iter().filter(|at| !is_counter(at))).take(2).collect();
        candidates.sort_unstable();
        let [a, b] = candidates[..] else {
            return self.ask(
                "A file of relations needs two columns of context numbers, mapped to later and earlier."
                    .into(),
                Vec::new(),
            );
        };
        let (first, second) = self.example(Some(a), b);
        let answers = match self.part_column(Part::Type) {
            Some(_) => vec![
                self.mapping(format!("It reads from {first} to {second}"), &[(a, "from"), (b, "to")]),
                self.mapping(format!("It reads from {second} to {first}"), &[(a, "to"), (b, "from")]),
            ],
            None => vec![
                self.mapping(format!("{first} lies above {second}"), &[(a, "later"), (b, "earlier")]),
                self.mapping(format!("{second} lies above {first}"), &[(a, "earlier"), (b, "later")]),
                self.mapping(
                    format!("{first} is the same as {second}"),
                    &[(a, "from"), (b, RelationType::SameAs.key())],
                ),
            ],
        };
        let (left, right) = (&self.columns[a].name, &self.columns[b].name);
        self.ask(format!("A row has {first} under “{left}” and {second} under “{right}”, which does not give the direction. Which is true?"), answers);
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

    fn offer_years(&mut self) {
        let find = |names: &str| {
            let holds_years =
                |at: &usize| self.columns[*at].survey.share(|cell| cell.parse::<i64>().is_ok()) > 0.9;
            self.undecided()
                .into_iter()
                .filter(holds_years)
                .find(|at| rank_in(names, &self.columns[*at].plain).is_some())
        };
        if let (Some(from), Some(to), None) = (find(EARLIEST), find(LATEST), self.field_column(key::DATING)) {
            let text = format!(
                "“{}” and “{}” are kept as fields, but may be a dating.",
                self.columns[from].name, self.columns[to].name
            );
            self.offer(text, self.mapping("Make a dating of them", &[(from, "earliest"), (to, "latest")]));
        }
    }
}
