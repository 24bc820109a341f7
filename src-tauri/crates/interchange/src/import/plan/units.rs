//! Finds the columns that give each row's unit of measure.

use sherd_model::reading::read_number;

use super::{Column, Part, Plan, Target, looks::is_unit, vocabulary::rank_in};

const UNIT: &str = "unit,units,uom,einheit,masseinheit,unite,unita,unidad,eenheid";

impl Column {
    /// For a column of units: the words that say which measure they are of.
    pub(super) fn unit_subject(&self) -> Vec<&String> {
        let is_general = |word: &str| {
            [UNIT, "measure,measures,size,linear"].iter().any(|names| rank_in(names, word).is_some())
        };
        self.header.core.iter().filter(|word| !is_general(word)).collect()
    }
}

impl Plan<'_> {
    /// A column of units belongs to the measures that it names, or with no name to all of them.
    /// A bare "Unit" may as well be that of a quantity, or a trench's letter, so its values must leave no doubt.
    pub(super) fn suggest_units(&mut self) {
        let has_quantity =
            self.columns.iter().any(|column| column.header.has("quantity,qty,amount,menge,quantite"));
        for at in 0..self.columns.len() {
            let column = &self.columns[at];
            let is_all_of =
                |unit| column.survey.share(|cell| read_number(&format!("1 {cell}"), unit).is_ok()) == 1.0;
            let is_clear = match column.unit_subject()[..] {
                [] if column.header.core.len() == 1
                    && !column.header.has("dimension,dimensions,measurement") =>
                {
                    let is_letter = |cell: &str| cell.len() == 1 && cell.starts_with(char::is_uppercase);
                    !has_quantity
                        && column.survey.share(is_letter) == 0.0
                        && ["m", "g"].into_iter().any(is_all_of)
                }
                ref subject => self.columns.iter().any(|other| {
                    !other.header.has(UNIT) && subject.iter().all(|word| other.header.core.contains(word))
                }),
            };
            if column.target.is_none()
                && column.header.has(UNIT)
                && is_clear
                && column.survey.share(is_unit) >= 0.8
            {
                (self.columns[at].target, self.columns[at].is_also_kept) =
                    (Some(Target::Part(Part::Unit)), true);
            }
        }
    }
}
