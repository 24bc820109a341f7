//! Suggests a kind and a mapping from the headers and the values.
//!
//! A suggestion changes the stratigraphy only where a header is a relation's own name, or belongs to a
//! known format. One that makes further records needs a header that names their kind. Anything looser is left to
//! `offers` and `questions`.

use sherd_formats::{
    EARLIEST_COLUMN, FIELDS_COLUMN, KIND_COLUMN, LATEST_COLUMN, plain_name, pyarchinit_lists, relation_named,
    relation_with_name, relations_in_words,
};
use sherd_model::{Field, FieldType, Kind, State, key};
use sherd_records::Result;
use sherd_store::Store;

use super::{
    Column, Part, Plan, Target,
    header::{AS_WRITTEN, FORMS},
    looks::{number, whole_number},
    vocabulary::{KIND_NOUNS, PAIR_SYNONYMS, names_of, rank_as_number_of, synonyms_of},
};

/// Where Sherd's own tables keep the years of words that it cannot read.
const YEAR_COLUMNS: [(&str, Part); 2] = [(EARLIEST_COLUMN, Part::Earliest), (LATEST_COLUMN, Part::Latest)];

impl Plan<'_> {
    pub(super) fn suggest_kind(&self) -> Option<Kind> {
        let has = |names: &str| self.columns.iter().any(|column| column.header.rank(names).is_some());
        let names = |target: &str| PAIR_SYNONYMS.iter().any(|(known, names)| *known == target && has(names));
        if (names("later") && names("earlier") && self.columns.len() <= 5)
            || (names("from") && names("relation") && names("to"))
        {
            return Some(Kind::Relation);
        }
        let file = self.request.path.file_stem().unwrap_or_default().to_string_lossy();
        let words =
            [&*self.table.name, &file].into_iter().flat_map(|name| name.split(|c: char| !c.is_alphabetic()));
        let by_name = words
            .filter_map(|word| {
                word.parse()
                    .ok()
                    .or_else(|| self.schema.kinds().into_iter().find(|kind| kind.is_called(word)))
            })
            .find(|kind| kind.is_recorded() || *kind == Kind::Relation);
        let is_register = self
            .columns
            .iter()
            .any(|column| relation_with_name(&column.name).is_some() || self.is_pyarchinit(column));
        let is_numbered = |kind: Kind| {
            self.columns.iter().any(|column| {
                rank_as_number_of(kind, &column.plain).is_some() && column.survey.distinctness() > 0.9
            })
        };
        let by_header = KIND_NOUNS
            .iter()
            .map(|(kind, _)| *kind)
            .take(4)
            .filter(|kind| is_numbered(*kind))
            .collect::<Vec<_>>();
        is_register
            .then_some(Kind::Context)
            .or(by_name)
            .or(by_header.first().copied().filter(|_| by_header.len() == 1))
            // In a short list of finds, every one may have another context.
            .or(by_header.iter().copied().find(|kind| {
                *kind != Kind::Context && rank_as_number_of(*kind, &self.columns[0].plain).is_some()
            }))
    }

    pub(super) fn suggest(&mut self, store: &Store, was_bc: bool) -> Result<()> {
        let is_own = self.is_own_export();
        let is_mixed = is_own && self.table.shares_its_columns();
        self.assign(|_, column| {
            let is_marker = [KIND_COLUMN, FIELDS_COLUMN].contains(&&*column.name.to_lowercase());
            (is_marker || (is_mixed && column.survey.filled == 0)).then_some(Target::Ignore)
        });
        if self.kind == Kind::Relation {
            self.suggest_pairs();
            return Ok(());
        }
        self.assign(|plan, column| {
            let field = plan.schema.field(plan.kind, &column.name).filter(|_| plan.table.verbatim);
            field.map(Target::field).or_else(|| plan.relations_in(column))
        });
        if self.table.verbatim {
            self.assign(|_, column| {
                YEAR_COLUMNS
                    .iter()
                    .find(|(name, _)| *name == column.name)
                    .map(|(_, part)| Target::Part(*part))
            });
            return Ok(());
        }
        self.suggest_units();
        if self.built_in(key::DATING).is_some() {
            self.suggest_radiocarbon();
            self.suggest_years(was_bc);
        }
        self.suggest_day_of_record();
        self.assign(|plan, column| plan.built_in_named(column));
        self.suggest_number();
        self.assign(|plan, column| plan.own_field(&column.name).map(Target::field));
        if let Some(context) = self.schema.field(self.kind, key::CONTEXT).map(Target::field) {
            self.assign_best(context, |_, column| {
                let of_field_desktop = (column.plain == "relationsischildof").then_some(1_000);
                (0..=AS_WRITTEN)
                    .find_map(|form| rank_as_number_of(Kind::Context, column.header.form(form)))
                    .or(of_field_desktop)
            });
        }
        self.suggest_dating();
        self.suggest_by_names();
        self.withdraw_doubtful_links(store)?;
        self.drop_lone_coordinates();
        if self.part_column(Part::Members).is_some() {
            self.suggest_memberships();
        }
        Ok(())
    }

    /// Every field and part takes the best column that is named for it, in the nearest form of the headers first.
    fn suggest_by_names(&mut self) {
        let schema = self.schema.clone();
        // In a specialist's table, "feature type" or "class" is seldom the type of the row itself.
        let keeps_names = self.kind.is_own();
        let is_plain = |field: &&Field| {
            field.built_in
                && !(keeps_names && field.key == key::TYPE)
                && !field.hidden
                && field.r#type != FieldType::Media
                && ![key::NUMBER, key::DATING].contains(&&*field.key)
        };
        let fields = schema
            .fields(self.kind)
            .iter()
            .filter(is_plain)
            .map(|field| (Target::field(field), names_of(self.kind, field)));
        let parts = ["members", "longitude", "latitude", "x", "y", "z"].into_iter();
        let parts =
            parts.filter_map(|name| Some((Target::named(name, &schema, self.kind)?, synonyms_of(name))));
        let targets: Vec<(Target, String)> = fields.chain(parts).collect();
        for form in 0..FORMS {
            for (target, names) in &targets {
                let makes_records = matches!(target, Target::Field(field) if field.r#type.is_link())
                    || *target == Target::Part(Part::Members);
                if (makes_records && form > AS_WRITTEN) || !self.has_room_for(target) {
                    continue;
                }
                self.assign_best(target.clone(), |plan, column| {
                    let rank = column.header.rank_in_form(names, form);
                    rank.filter(|_| {
                        !column.survey.samples.is_empty()
                            && plan.fits(column, target)
                            && !plan.is_a_layer(column, target)
                            && !plan.translates_another(column)
                    })
                });
            }
        }
    }

    /// Beside "Category", "Category DE" says the same again, and is not for a field of its own choosing.
    pub(super) fn translates_another(&self, column: &Column) -> bool {
        let is_original = |other: &Column| {
            !other.header.is_translation && other.header.core == column.header.core && other.survey.filled > 0
        };
        column.header.is_translation && self.columns.iter().any(is_original)
    }

    /// "Level" is as often a layer's number as a height.
    fn is_a_layer(&self, column: &Column, target: &Target) -> bool {
        let is_counted =
            column.survey.share(|cell| whole_number(cell).is_some() || number(cell).is_none()) == 1.0;
        target.is_field("level")
            && column.header.unit.is_none()
            && (is_counted || self.columns.iter().any(|other| other.plain == "z"))
    }

    /// Some headers name a link only if their values are the numbers of records: "Parent" may hold the ids of pictures,
    /// and "Unit" the squares of a grid. Else each value would invent a record.
    fn withdraw_doubtful_links(&mut self, store: &Store) -> Result<()> {
        let own_numbers = self.field_column(key::NUMBER).map(|at| self.columns[at].survey.clone());
        for column in
            self.columns.iter_mut().filter(|column| !column.is_chosen && !column.survey.samples.is_empty())
        {
            let Some(Target::Field(field)) = &column.target else { continue };
            let is_square = |cell: &str| {
                cell.len() <= 4
                    && cell.starts_with(char::is_alphabetic)
                    && whole_number(&cell[cell.chars().next().map_or(0, char::len_utf8)..]).is_some()
            };
            let kind = match field.linked_kind() {
                Some(kind @ (Kind::Object | Kind::Find)) if field.built_in && self.kind == Kind::Object => {
                    kind
                }
                Some(Kind::Context)
                    if column.plain == "unit"
                        && column.survey.share(|cell| {
                            is_square(cell) || !cell.contains(|c: char| c.is_ascii_digit())
                        }) > 0.5 =>
                {
                    Kind::Context
                }
                _ => continue,
            };
            let (mut known, values) = (0, &column.survey.samples[..column.survey.samples.len().min(50)]);
            for value in values {
                let in_file = own_numbers.as_ref().filter(|_| kind == self.kind).is_some_and(|numbers| {
                    numbers.has(value) || numbers.values().any(|part| part.starts_with(value.as_str()))
                });
                known += usize::from(in_file || !store.numbered(kind, value, State::Live)?.is_empty());
            }
            column.target.take_if(|_| known * 2 < values.len());
        }
        Ok(())
    }

    /// A table may have a row for each member, so that the group's number repeats and other columns are
    /// not about the group.
    fn suggest_memberships(&mut self) {
        let repeats = |column: &Column| column.survey.distinctness() < 1.0;
        let counter = self
            .field_column(key::NUMBER)
            .filter(|at| !self.columns[*at].is_chosen && self.columns[*at].plain == "id");
        let group = self.columns.iter().position(|column| column.target.is_none() && repeats(column));
        if let (Some(counter), Some(group), 3) = (counter, group, self.columns.len()) {
            self.columns[group].target = self.columns[counter].target.take();
        }
        self.assign_best(
            self.schema.field(self.kind, key::NUMBER).map_or(Target::Ignore, Target::field),
            |_, column| rank_as_number_of(Kind::Group, &column.plain),
        );
        self.lists_members = self.field_column(key::NUMBER).is_some_and(|at| repeats(&self.columns[at]));
    }

    /// Gives each column that has no target yet the one that `suggest` names, if that is free.
    fn assign(&mut self, suggest: impl Fn(&Self, &Column) -> Option<Target>) {
        for at in 0..self.columns.len() {
            if self.columns[at].target.is_none() {
                self.columns[at].target =
                    suggest(self, &self.columns[at]).filter(|target| self.is_free(target));
            }
        }
    }

    /// Gives a target, if it is free, to the column with the lowest rank.
    pub(super) fn assign_best(&mut self, target: Target, rank: impl Fn(&Self, &Column) -> Option<usize>) {
        let open = self.columns.iter().enumerate().filter(|(_, column)| column.target.is_none());
        let best = open.filter_map(|(at, column)| Some((rank(self, column)?, at))).min();
        if let Some((_, at)) = best.filter(|_| self.is_free(&target)) {
            self.columns[at].target = Some(target);
        }
    }

    fn is_pyarchinit(&self, column: &Column) -> bool {
        let is_list =
            |cell: &str| pyarchinit_lists(cell).is_some_and(|items| items.iter().any(|item| item.len() >= 2));
        let is_sentence = |cell: &str| {
            relations_in_words(cell).iter().any(|item| item.len() == 2 && relation_named(&item[0]).is_some())
        };
        ["rapporti", "relations", "relationships"].contains(&&*column.plain)
            && column.survey.share(|cell| is_list(cell) || is_sentence(cell)) > 0.0
    }

    fn relations_in(&self, column: &Column) -> Option<Target> {
        let named = relation_with_name(&column.name).map(Target::Relation);
        named
            .or_else(|| self.is_pyarchinit(column).then_some(Target::Part(Part::Relations)))
            .filter(|_| self.kind == Kind::Context)
    }

    /// The built-in field whose key or label heads the column.
    fn built_in_named(&self, column: &Column) -> Option<Target> {
        let fields = || {
            self.schema
                .fields(self.kind)
                .iter()
                .filter(|field| field.built_in && field.r#type != FieldType::Media)
        };
        let by_key = fields().find(|field| plain_name(&field.key) == column.plain);
        // A column that has a field's very key is meant for it, however badly it is filled in.
        let outright =
            by_key.filter(|field| field.r#type != FieldType::Location || column.survey.filled == 0);
        let by_label = || {
            let is_measure = |field: &Field| {
                field.r#type == FieldType::Number
                    && column.header.unit.is_some()
                    && plain_name(&field.key) == column.header.form(AS_WRITTEN)
            };
            by_key.or_else(|| {
                fields().find(|field| {
                    !field.hidden && (plain_name(&field.label) == column.plain || is_measure(field))
                })
            })
        };
        let likely = || {
            by_label()
                .map(Target::field)
                .filter(|target| self.fits(column, target) && self.has_room_for(target))
        };
        outright
            .map(Target::field)
            .filter(|target| self.has_room_for(target))
            .or_else(likely)
            .filter(|target| !self.is_a_layer(column, target))
    }

    /// A record has one location, wherever it comes from.
    pub(super) fn has_room_for(&self, target: &Target) -> bool {
        let has = |parts: &[Part]| parts.iter().any(|part| self.part_column(*part).is_some());
        let is_located = self.table.crs.is_some() || self.field_column(key::LOCATION).is_some();
        let (degrees, grid) = (has(&[Part::Longitude, Part::Latitude]), has(&[Part::X, Part::Y]));
        match target {
            Target::Part(Part::Longitude | Part::Latitude) => !is_located && !grid,
            Target::Part(Part::X | Part::Y) => {
                !(is_located || (has(&[Part::Longitude]) && has(&[Part::Latitude])))
            }
            field if field.is_field(key::LOCATION) => !is_located && !degrees && !grid,
            _ => true,
        }
    }

    fn drop_lone_coordinates(&mut self) {
        let mut is_located = false;
        for pair in [[Part::Longitude, Part::Latitude], [Part::X, Part::Y], [Part::Z, Part::Z]] {
            let found = pair.map(|part| self.part_column(part));
            let is_whole = if pair[0] == Part::Z { is_located } else { found.iter().all(Option::is_some) };
            is_located |= is_whole;
            for at in found.into_iter().flatten().filter(|_| !is_whole) {
                let column = &mut self.columns[at];
                column.target.take_if(|_| !column.is_chosen);
            }
        }
    }

    pub(super) fn fits(&self, column: &Column, target: &Target) -> bool {
        column.fits(target, &self.schema.settings)
    }

    fn suggest_pairs(&mut self) {
        for (name, synonyms) in PAIR_SYNONYMS {
            let Some(target) = Target::named(name, &self.schema, Kind::Relation) else { continue };
            let is_ordered =
                [Part::Later, Part::Earlier].iter().any(|part| self.part_column(*part).is_some());
            let is_directed = [Part::From, Part::To].iter().any(|part| {
                self.columns.iter().any(|c| c.is_chosen && c.target == Some(Target::Part(*part)))
            });
            let clashes = match target {
                Target::Part(Part::From | Part::To | Part::Type) => is_ordered,
                Target::Part(Part::Later | Part::Earlier) => is_directed,
                _ => false,
            };
            let is_type = target == Target::Part(Part::Type);
            self.assign_best(target, |_, column| {
                let fits = !is_type
                    || column.plain == "relation"
                    || column.survey.share(|cell| relation_named(cell).is_some()) >= 0.5;
                let by_values = is_type && column.survey.share(|cell| relation_named(cell).is_some()) >= 0.8;
                column.header.rank(synonyms).or(by_values.then_some(usize::MAX)).filter(|_| fits && !clashes)
            });
        }
        if self.part_column(Part::Later).is_none() && self.part_column(Part::Earlier).is_none() {
            self.assign(|_, column| relation_with_name(&column.name).map(Target::Relation));
            self.assign_best(Target::Part(Part::From), |_, column| {
                rank_as_number_of(Kind::Context, &column.plain).or((column.plain == key::NUMBER).then_some(0))
            });
        }
    }
}
