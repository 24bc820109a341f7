//! From the numbers in a cell to records, which are added if they are missing.

use sherd_formats::{References, Row, read_references};
use sherd_model::{Field, Kind, RecordId, Value, fields, key, reading::split_list};
use sherd_records::Result;

use super::{
    Run, cleaned,
    index::{Entry, Standing},
    spot,
};
use crate::import::{WarningKind, plan::Plan, report::Spot};

impl Run<'_, '_> {
    /// The site that the row names, or else the plan's.
    pub(super) fn site_of(&mut self, plan: &Plan, row: &Row) -> Result<Option<RecordId>> {
        let Some(at) = plan.site_column() else { return Ok(plan.site) };
        let named = cleaned(plan, row, at).0;
        // A sheet for one site often leaves the column blank here and there.
        let only = match &plan.columns[at].survey.samples[..] {
            [only] if !plan.table.verbatim => only.as_str(),
            _ => "",
        };
        match if named.is_empty() { only } else { named.trim() } {
            "" => Ok(plan.site),
            number => self.link_to(Kind::Site, None, number, spot(plan, row, at)).map(Some),
        }
    }

    pub(super) fn references(
        &mut self,
        cell: &str,
        site: Option<RecordId>,
        is_one_name: impl Fn(&str) -> bool,
    ) -> Result<References> {
        let number_index = self.index.number_index(self.writer, Kind::Context, site)?;
        number_index.prepare_loose();
        Ok(read_references(cell, &|number| {
            !number.is_empty() && (is_one_name(number) || number_index.alike(number).is_some())
        }))
    }

    pub(super) fn read_links(
        &mut self,
        plan: &Plan,
        row: &Row,
        at: usize,
        field: &Field,
        kind: Kind,
        site: Option<RecordId>,
    ) -> Result<Option<Value>> {
        let (text, here) = (cleaned(plan, row, at).0, spot(plan, row, at));
        let names: Vec<&str> =
            if field.r#type.is_list() { split_list(&text).collect() } else { vec![text.trim()] };
        let mut items = Vec::new();
        for name in names {
            let mut number = name.to_owned();
            if kind == Kind::Context && !plan.table.verbatim {
                let References { found, unread } = self.references(name, site, |_| false)?;
                match (&found[..], &unread[..]) {
                    ([], []) => {
                        self.report.warn_once(WarningKind::Reading, "no context", here, || {
                            format!("“{name}” is taken to mean no context, here and below.")
                        });
                        continue;
                    }
                    ([only], []) if !only.uncertain && only.remark.is_empty() => {
                        number.clone_from(&only.number)
                    }
                    _ => {
                        self.report.warn(
                            WarningKind::Unread,
                            here,
                            format!(
                                "“{name}” is not one context’s number. It is kept as typed, and flagged."
                            ),
                        );
                        items.push(name.into());
                        continue;
                    }
                }
            }
            // A picture cannot be made from its name.
            if kind == Kind::Media && self.index.number_index(self.writer, kind, None)?.get(name).is_none() {
                self.report.warn(
                    WarningKind::Unread,
                    here,
                    format!("The project has no picture “{name}”. Its name is kept, and flagged."),
                );
                items.push(name.into());
            } else {
                items.push(Value::link(self.link_to(kind, site, &number, here)?));
            }
        }
        Ok(if field.r#type.is_list() && !items.is_empty() { Some(Value::List(items)) } else { items.pop() })
    }

    /// The record with this number, or with one like it, or with this name. Failing those, a new one.
    pub(super) fn link_to(
        &mut self,
        kind: Kind,
        site: Option<RecordId>,
        number: &str,
        here: Spot,
    ) -> Result<RecordId> {
        let number_index = self.index.number_index(self.writer, kind, site)?;
        if number_index.get(number).is_none() {
            number_index.prepare_loose();
        }
        if let Some((stored, entry)) = number_index.alike(number) {
            if stored != number {
                self.report.warn_once(WarningKind::Reading, "alike", here, || {
                    format!("{number} is taken to be {} {stored}. Leading zeros and letter case are passed over unless both numbers exist.", kind.singular())
                });
            }
            if number_index.has_duplicates(stored) {
                let topic = format!("duplicates {kind} {stored}");
                self.report.warn_once(WarningKind::Duplicate, &topic, here, || {
                    format!("Several {} have the number {stored}. Links go to the first.", kind.plural())
                });
            }
            return Ok(entry.id);
        }
        if kind != Kind::Context
            && let Some(id) = self.index.named(self.writer, kind, site, number)?
        {
            return Ok(id);
        }
        let mut values = fields([(key::NUMBER, number.into())]);
        values.extend(
            site.filter(|_| self.schema.is_per_site(kind))
                .map(|site| (key::SITE.to_owned(), Value::link(site))),
        );
        values.extend((kind == Kind::Context).then(|| (key::UNRECORDED.to_owned(), "yes".into())));
        let is_phase = kind == Kind::Group
            && here.column.is_some_and(|name| ["phase", "fase"].contains(&&*name.to_lowercase()));
        values.extend(is_phase.then(|| (key::TYPE.to_owned(), "phase".into())));
        let id = self.writer.create(kind, values)?;
        self.index
            .number_index(self.writer, kind, site)?
            .add(number, Entry { id, standing: Standing::Named });
        self.count_only_named(kind, 1);
        Ok(id)
    }
}
