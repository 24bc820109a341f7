//! Suggests a kind and a mapping from the headers and the values.
//!
//! A suggestion changes the stratigraphy only where a header is a relation's own name, or belongs to a
//! known format. Anything looser is left to `questions`.

use sherd_formats::{
    FIELDS_COLUMN, KIND_COLUMN, plain_name, pyarchinit_lists, relation_named, relation_with_name,
};
use sherd_model::dating::{UnreadDating, read_dating};
use sherd_model::geometry::{Crs, read_degrees, read_location};
use sherd_model::reading::{read_day, read_number};
use sherd_model::{Field, FieldType, Kind, key};

use super::vocabulary::{self, IDENTIFIERS, KIND_NOUNS, PAIR_SYNONYMS, SYNONYMS, rank_as_number_of, rank_in};
use super::{Column, Part, Plan, Target, day_parts};

impl Plan<'_> {
    pub(super) fn suggest_kind(&self) -> Option<Kind> {
        let has = |names: &str| self.columns.iter().any(|column| rank_in(names, &column.plain).is_some());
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
            .filter_map(|word| word.parse::<Kind>().ok())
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
    }

    pub(super) fn suggest(&mut self) {
        let is_own = self.is_own_export();
        let is_mixed = is_own && self.table.shares_its_columns();
        self.assign(|_, column| {
            let is_marker = [KIND_COLUMN, FIELDS_COLUMN].contains(&&*column.name.to_lowercase());
            (is_marker || (is_mixed && column.survey.filled == 0)).then_some(Target::Ignore)
        });
        if self.kind == Kind::Relation {
            return self.suggest_pairs();
        }
        self.assign(|plan, column| {
            let field = plan.schema.field(plan.kind, &column.name).filter(|_| plan.table.verbatim);
            field.map(Target::field).or_else(|| plan.relations_in(column))
        });
        if self.table.verbatim {
            return;
        }
        self.assign(|plan, column| plan.built_in_named(column));
        self.suggest_number();
        self.assign(|plan, column| plan.own_field(&column.name).map(Target::field));
        if let Some(context) = self.schema.field(self.kind, key::CONTEXT).map(Target::field) {
            self.assign_best(context, |_, column| rank_as_number_of(Kind::Context, &column.plain));
        }
        for (name, synonyms) in SYNONYMS {
            let Some(target) =
                Target::named(name, &self.schema, self.kind).filter(|target| self.has_room_for(target))
            else {
                continue;
            };
            self.assign_best(target.clone(), |plan, column| {
                let without_unit = vocabulary::split_unit(&column.name).map(|(name, _)| name);
                let rank = rank_in(synonyms, &column.plain).or_else(|| rank_in(synonyms, &without_unit?));
                rank.filter(|_| plan.fits(column, &target) && column.survey.filled > 0)
            });
        }
        self.drop_lone_coordinates();
        if self.part_column(Part::Members).is_some() {
            self.suggest_memberships();
        }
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
    fn assign_best(&mut self, target: Target, rank: impl Fn(&Self, &Column) -> Option<usize>) {
        let open = self.columns.iter().enumerate().filter(|(_, column)| column.target.is_none());
        let best = open.filter_map(|(at, column)| Some((rank(self, column)?, at))).min();
        if let Some((_, at)) = best.filter(|_| self.is_free(&target)) {
            self.columns[at].target = Some(target);
        }
    }

    fn is_pyarchinit(&self, column: &Column) -> bool {
        let is_relation = |item: &Vec<String>| item.len() >= 2 && relation_named(&item[0]).is_some();
        ["rapporti", "relations", "relationships"].contains(&&*column.plain)
            && column
                .survey
                .share(|cell| pyarchinit_lists(cell).is_some_and(|items| items.iter().any(is_relation)))
                > 0.0
    }

    fn relations_in(&self, column: &Column) -> Option<Target> {
        let named = relation_with_name(&column.name).map(Target::Relation);
        named
            .or_else(|| self.is_pyarchinit(column).then_some(Target::Part(Part::Relations)))
            .filter(|_| self.kind == Kind::Context)
    }

    /// The built-in field whose key or label heads the column.
    fn built_in_named(&self, column: &Column) -> Option<Target> {
        let without_unit = vocabulary::split_unit(&column.name).map(|(name, _)| name);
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
                field.r#type == FieldType::Number && Some(plain_name(&field.key)) == without_unit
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
        outright.map(Target::field).filter(|target| self.has_room_for(target)).or_else(likely)
    }

    fn suggest_number(&mut self) {
        let Some(number) = self
            .schema
            .field(self.kind, key::NUMBER)
            .map(Target::field)
            .filter(|_| self.match_field.is_none())
        else {
            return;
        };
        let (kind, rows, is_layer) = (self.kind, self.table.row_count, self.table.crs.is_some());
        let identifies =
            |column: &Column| column.survey.distinctness() > 0.9 && column.survey.filled * 10 >= rows * 9;
        let named = |column: &Column| rank_as_number_of(kind, &column.plain);
        // A context may have many plans, so its number need not be distinct.
        self.assign_best(number.clone(), |_, column| {
            named(column).filter(|_| kind == Kind::Context || identifies(column))
        });
        self.assign_best(number.clone(), |_, column| {
            rank_in(IDENTIFIERS, &column.plain).filter(|_| identifies(column))
        });
        self.assign_best(number.clone(), |_, column| {
            named(column).filter(|_| column.survey.distinctness() > 0.5)
        });
        // Failing those, a table's first column usually names its rows.
        if !is_layer {
            let first = self.columns.first().map(|column| column.name.clone());
            self.assign_best(number, |_, column| {
                let is_plain =
                    column.survey.share(|cell| cell.len() <= 24 && !cell.contains([' ', '.', ','])) == 1.0;
                let is_spoken_for = vocabulary::is_known_header(&column.name)
                    && rank_as_number_of(Kind::Find, &column.plain).is_none();
                (Some(&column.name) == first.as_ref()
                    && column.survey.distinctness() == 1.0
                    && identifies(column)
                    && is_plain
                    && !is_spoken_for)
                    .then_some(0)
            });
        }
    }

    /// A record has one location and one dating, wherever they come from.
    fn has_room_for(&self, target: &Target) -> bool {
        let has = |parts: &[Part]| parts.iter().any(|part| self.part_column(*part).is_some());
        let is_located = self.table.crs.is_some() || self.field_column(key::LOCATION).is_some();
        let (degrees, grid) = (has(&[Part::Longitude, Part::Latitude]), has(&[Part::X, Part::Y]));
        match target {
            Target::Part(Part::Longitude | Part::Latitude) => !is_located && !grid,
            Target::Part(Part::X | Part::Y) => {
                !(is_located || (has(&[Part::Longitude]) && has(&[Part::Latitude])))
            }
            field if field.is_field(key::LOCATION) => !is_located && !degrees && !grid,
            field if field.is_field(key::DATING) => !has(&[Part::Earliest, Part::Latest]),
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

    /// Whether most of a column's values can be read as the target needs.
    fn fits(&self, column: &Column, target: &Target) -> bool {
        let settings = &self.schema.settings;
        let is_number = |cell: &str| read_number(cell, "").is_ok() || read_degrees(cell).is_some();
        let is_day = |cell: &str| read_day(cell).is_ok() || day_parts(cell).is_some();
        let passes = |cell: &str| match target {
            Target::Field(field) => match field.r#type {
                FieldType::Dating => {
                    !is_day(cell)
                        && matches!(
                            read_dating(cell, &settings.dating),
                            Ok(_) | Err(UnreadDating::Backwards | UnreadDating::Undated)
                        )
                }
                FieldType::Location => read_location(cell, &Crs::Local(None)).is_ok(),
                FieldType::Day => is_day(cell),
                FieldType::Number => is_number(cell) || field.read(cell, settings).is_ok(),
                FieldType::YesNo => field.read(cell, settings).is_ok(),
                _ => true,
            },
            Target::Part(Part::Members) => true,
            _ => is_number(cell),
        };
        column.survey.filled == 0 || column.survey.share(passes) >= 0.5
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
                rank_in(synonyms, &column.plain).filter(|_| fits && !clashes)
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
