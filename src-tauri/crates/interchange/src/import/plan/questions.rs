//! The questions that an import puts to the user about a table's rows and columns.

use sherd_formats::relation_named;
use sherd_model::{Kind, RecordId, RelationType, State, key};
use sherd_records::Result;
use sherd_store::Store;

use super::{Column, Part, Plan, Target, looks, target::NEW, vocabulary};
use crate::import::{Answer, DROP_PREFIX, ImportRequest, Question, REPLACE};

const MOST_WORDS_ASKED: usize = 12;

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

    pub(super) fn mapping(&self, label: impl Into<String>, targets: &[(usize, &str)]) -> Answer {
        let named =
            || targets.iter().map(|(at, target)| (self.table.qualified(&self.columns[*at].name), *target));
        let flags: Vec<String> = named()
            .map(|(column, target)| format!("--map {}", shell_word(&format!("{column}={target}"))))
            .collect();
        self.answer(label, flags.join(" "), |request| {
            named().for_each(|(column, target)| request.set_target(&column, target))
        })
    }

    pub(super) fn ask(&mut self, text: String, answers: Vec<Answer>) {
        self.questions.push(Question { text, required: true, answers });
    }

    pub(super) fn offer(&mut self, text: String, answer: Answer) {
        self.offer_any(text, vec![answer]);
    }

    pub(super) fn offer_any(&mut self, text: String, answers: Vec<Answer>) {
        self.questions.push(Question { text, required: false, answers });
    }

    pub(super) fn ask_kind(&mut self) {
        let kinds =
            self.schema.kinds().into_iter().filter(|kind| *kind != Kind::Media).chain([Kind::Relation]);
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
            self.ask_relation_words();
            return self.ask_pair();
        }
        if self.table.verbatim {
            return;
        }
        if !self.ask_columns() && self.kind == Kind::Context {
            self.ask_context_number();
            self.ask_directions(self.field_column(key::NUMBER));
        }
        self.make_offers();
    }

    /// The columns that hold something and that nobody has decided on: they would be kept as fields.
    pub(super) fn undecided(&self) -> Vec<usize> {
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
    pub(super) fn example(&self, own: Option<usize>, other: usize) -> (String, String) {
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

    /// A drawing's unknown label may turn the order round, so it must be answered. A table's row is skipped until it is.
    fn ask_relation_words(&mut self) {
        let Some(at) = self.part_column(Part::Type) else { return };
        let (name, ends) =
            (self.columns[at].name.clone(), [Part::From, Part::To].map(|end| self.part_column(end)));
        let mut words: Vec<String> = self.columns[at]
            .survey
            .values()
            .filter(|word| relation_named(word).is_none())
            .map(str::to_owned)
            .collect();
        words.sort();
        for word in words.into_iter().take(MOST_WORDS_ASKED) {
            let row = self.top.iter().find(|row| row.cell(at).trim() == word);
            let [from, to] = [(ends[0], "the first"), (ends[1], "the second")]
                .map(|(end, other)| row.zip(end).map_or(other, |(row, end)| row.cell(end).trim()).to_owned());
            let meaning = |label: String, key: &str| {
                let flags = format!("--replace {}", shell_word(&format!("{name}={word}={key}")));
                self.answer(label, flags, |request| {
                    request.map.push((name.clone(), format!("{REPLACE}{word}={key}")))
                })
            };
            let relations =
                RelationType::ALL.map(|one| meaning(format!("{from} {} {to}", one.phrase()), one.key()));
            let answers = [meaning("It is no relation: leave these out".into(), "")]
                .into_iter()
                .chain(relations)
                .collect();
            let text = format!(
                "Between {from} and {to} the file has “{word}”, which Sherd does not know. What does it mean?"
            );
            self.questions.push(Question { text, required: self.table.verbatim, answers });
        }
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

    /// A file with no header, such as a total station's list of points.
    fn ask_columns(&mut self) -> bool {
        let is_nameless =
            (1..).zip(&self.columns).all(|(place, column)| column.name == format!("Column {place}"));
        if !is_nameless || self.columns.len() < 2 || self.columns.iter().any(|column| column.is_chosen) {
            return false;
        }
        let cell = |at: usize| self.top.first().map_or("", |row| row.cell(at).trim());
        let is_measured =
            |at: &usize| self.columns[*at].survey.share(|cell| looks::number(cell).is_some()) > 0.9;
        let measured: Vec<usize> = (1..self.columns.len()).take_while(is_measured).take(3).collect();
        let mut answers = Vec::new();
        for axes in [["x", "y", "z"], ["y", "x", "z"]].into_iter().filter(|_| measured.len() >= 2) {
            let targets: Vec<(usize, &str)> =
                [(0, key::NUMBER)].into_iter().chain(measured.iter().copied().zip(axes)).collect();
            let [east, north] = if axes[0] == "x" { [1, 2] } else { [2, 1] }.map(cell);
            answers.push(
                self.mapping(format!("Points: {} lies {east} east and {north} north", cell(0)), &targets),
            );
        }
        answers.push(
            self.mapping(format!("{} is the number; keep the rest as text", cell(0)), &[(0, key::NUMBER)]),
        );
        self.ask("The file has no row of names. What are its columns?".into(), answers);
        true
    }

    /// A list may mark its contexts with letters, as C101, that their own numbers do not have.
    pub(super) fn offer_prefix(&mut self, store: &Store) -> Result<()> {
        let names_contexts = |column: &Column| match column.target() {
            Target::Field(field) => field.linked_kind() == Some(Kind::Context),
            Target::Part(part) => {
                [Part::Members, Part::Later, Part::Earlier, Part::From, Part::To].contains(part)
            }
            _ => false,
        };
        for at in (0..self.columns.len()).filter(|at| names_contexts(&self.columns[*at])).collect::<Vec<_>>()
        {
            let (column, mut found) = (&self.columns[at], None);
            let exists = |number: &str| {
                store.numbered(Kind::Context, number, State::Live).map(|found| !found.is_empty())
            };
            for value in column.survey.samples.iter().take(20) {
                let (prefix, number) = value.split_at(value.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
                if found.is_none() && !prefix.is_empty() && !exists(value)? && exists(number)? {
                    found = Some((prefix.trim_end().to_owned(), value, number));
                }
            }
            let Some((prefix, value, number)) = found else { continue };
            let name = self.table.qualified(&column.name);
            let flags = format!("--drop-prefix {}", shell_word(&format!("{name}={prefix}")));
            let wish = (name, format!("{DROP_PREFIX}{prefix}"));
            let answer = self
                .answer(format!("Drop the prefix “{prefix}”"), flags, |request| request.map.push(wish));
            self.offer(
                format!("“{}” has {value}, and the project has a context {number}.", column.name),
                answer,
            );
        }
        Ok(())
    }
}
