//! Adding kinds of record. A project's own kind is nothing but the definitions of its fields, so history, undo and
//! merging treat it as they do those, and two copies that add the same name have added one kind.

use serde::{Deserialize, Serialize};
use sherd_model::{Field, FieldType, Kind, OwnKind, Schema, key, text::capitalised};
use sherd_store::Writer;
use ts_rs::TS;

use crate::{Error, Project, Result, recording::require_recorded};

/// A kind's name is also that of an SQL view, of a file in an archive, and of the field that links to it.
const TAKEN_NAMES: &str = "record,action,change,tip,content,link,tally,search,project,merging,arrival,dispute,seal,\
    history,terms,own,ignore,picture,heritage entry,id,parent,file,unrecorded,con,prn,aux,nul";
const TAKEN_STARTS: [&str; 8] =
    ["sqlite_", "gpkg_", "sherd_", "search_", "record_in", "change_", "action_is", "arrival_in"];

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct NewKind {
    pub name: String,
    /// The kind of record that each of its records is part of.
    pub belongs_to: Option<Kind>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct KindAdded {
    pub kind: Kind,
}

/// Adds a kind of record, which stands alone or belongs to another.
pub fn add_kind(project: &mut Project, NewKind { name, belongs_to }: NewKind) -> Result<KindAdded> {
    let kind = kind_to_be_called(&name)?;
    project.write(&format!("Add the kind “{kind}”"), |writer| {
        if let Some(known) = writer.schema()?.kinds().into_iter().find(|known| known.is_called(kind.key())) {
            return Err(Error::refused(format!("There is already a kind “{known}”.")));
        }
        if let Some(owner) = belongs_to {
            require_recorded(owner)?;
            writer.require_kind(owner)?;
            if owner == Kind::Media {
                return Err(Error::refused("A record cannot belong to a picture.")
                    .with_hint("Leave the owner out: every record can have pictures."));
            }
        }
        define_kind(writer, kind)?;
        belongs_to.into_iter().try_for_each(|owner| give_owner(writer, kind, owner))?;
        Ok(KindAdded { kind })
    })
}

/// The kind that a project gets by adding this name, or why it cannot.
pub fn kind_to_be_called(name: &str) -> Result<Kind> {
    let name = name.trim();
    let taken =
        || Error::refused(format!("Sherd uses the name “{name}” itself.")).with_hint("Choose another.");
    if name.parse::<Kind>().is_ok() {
        return Err(taken());
    }
    let kind = Kind::own(name).ok_or_else(|| {
        Error::refused(format!("“{name}” cannot be the name of a kind.")).with_hint(format!(
            "Begin with a letter, and use at most {} letters, figures, spaces, hyphens and underscores.",
            OwnKind::MOST_LETTERS
        ))
    })?;
    let fields = Schema::form_of_new_kind().iter().map(|field| field.key.as_str());
    let is_taken = TAKEN_NAMES.split(',').chain(fields).any(|known| known == kind.key())
        || TAKEN_STARTS.iter().any(|start| kind.key().starts_with(start));
    if is_taken { Err(taken()) } else { Ok(kind) }
}

/// Gives the project a kind, if it lacks it.
pub fn define_kind(writer: &mut Writer, kind: Kind) -> Result<()> {
    if !writer.schema()?.knows(kind) {
        writer.put_field(kind, &Schema::form_of_new_kind()[0])?;
    }
    Ok(())
}

/// Adds the link to an owner. What belongs to a site, or to something in one, is numbered in that site.
pub fn give_owner(writer: &mut Writer, kind: Kind, owner: Kind) -> Result<()> {
    let schema = writer.schema()?;
    let (site, number) = (schema.is_per_site(owner).then_some(Kind::Site), &Schema::form_of_new_kind()[0]);
    for target in [owner].into_iter().chain(site).filter(|target| schema.field(kind, target.key()).is_none())
    {
        let is_site = target.key() == key::SITE;
        let position = number.position + if is_site { 0.6 } else { 0.3 };
        let link = Field {
            target: Some(target),
            section: number.section.clone(),
            in_table: !is_site,
            ..Field::custom(target.key(), &capitalised(target.singular()), FieldType::Link, position)
        };
        writer.put_field(kind, &link)?;
    }
    Ok(())
}
