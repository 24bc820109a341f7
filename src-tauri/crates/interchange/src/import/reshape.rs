//! What the user asks to be done to a table before its columns are mapped. Each wish is an entry of the request's `map`
//! whose target is `prefix:C` to drop a prefix, `split:/` to split a column, `replace:OLD=NEW` to change a value,
//! or `all:VALUE` to fill a field in every row.

use sherd_formats::{Contents, plain_name};
use sherd_records::{Error, Result, layers::raster::unreadable};

use super::{ImportRequest, TABLE_AS};

pub const DROP_PREFIX: &str = "prefix:";
pub const SPLIT_AT: &str = "split:";
pub const REPLACE: &str = "replace:";
pub const FILL_ALL: &str = "all:";

pub(super) fn is_reshaping(target: &str) -> bool {
    [DROP_PREFIX, SPLIT_AT, REPLACE, FILL_ALL, TABLE_AS].iter().any(|word| target.starts_with(word))
}

/// Changes the tables in the order asked, and gives the columns that were added for fields, with their targets.
pub(super) fn apply(contents: &mut Contents, request: &ImportRequest) -> Result<Vec<(String, String)>> {
    let mut constants = Vec::new();
    for (name, wish) in
        request.map.iter().filter(|(_, target)| is_reshaping(target) && !target.starts_with(TABLE_AS))
    {
        let mut is_used = false;
        let is_for_one = contents.tables.iter().any(|table| table.unqualified(name) != name);
        for table in contents.tables.iter_mut().filter(|table| !is_for_one || table.unqualified(name) != name)
        {
            let name = table.unqualified(name);
            let column = table.columns.iter().position(|own| own == name);
            let column =
                column.or_else(|| table.columns.iter().position(|own| plain_name(own) == plain_name(name)));
            if let Some(value) = wish.strip_prefix(FILL_ALL) {
                let column = table.add_constant(name, value).map_err(unreadable(&request.path))?;
                constants.push((table.qualified(&column), name.to_owned()));
            } else if let Some((at, prefix)) = column.zip(wish.strip_prefix(DROP_PREFIX)) {
                table.drop_prefix(at, prefix);
            } else if let Some((at, separator)) = column.zip(wish.strip_prefix(SPLIT_AT)) {
                table.split(at, separator).map_err(unreadable(&request.path))?;
            } else if let Some((at, values)) = column.zip(wish.strip_prefix(REPLACE)) {
                let malformed = || Error::refused(format!("“{values}” should be written as OLD=NEW."));
                let (old, new) = values.rsplit_once('=').ok_or_else(malformed)?;
                table.replace(at, old, new);
            } else {
                continue;
            }
            is_used = true;
        }
        if !is_used {
            return Err(Error::refused(format!("The file has no column “{name}”.")));
        }
    }
    Ok(constants)
}
