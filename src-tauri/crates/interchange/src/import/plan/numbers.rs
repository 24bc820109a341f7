//! Finds the column that gives the records their numbers.

use sherd_model::{Kind, key};

use super::{
    Column, Plan, Target,
    datings::LABORATORY,
    header::AS_WRITTEN,
    vocabulary::{self, IDENTIFIERS, rank_as_number_of, rank_in},
};

const NUMBER_ENDS: [&str; 6] = ["number", "no", "nr", "num", "nummer", "numero"];

impl Plan<'_> {
    pub(super) fn suggest_number(&mut self) {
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
        let named = |column: &Column| {
            (0..=AS_WRITTEN).find_map(|form| rank_as_number_of(kind, column.header.form(form)))
        };
        // A number that people gave may be there twice by mistake, and is still better than the database's row id.
        let nearly_identifies = |column: &Column| {
            let survey = &column.survey;
            survey.distinctness() > 0.5
                && survey.filled * 10 >= rows * 9
                && (kind == Kind::Object || survey.repeats() <= 2)
        };
        // A context may have many plans, so its number need not be distinct.
        self.assign_best(number.clone(), |_, column| {
            let is_called_number =
                NUMBER_ENDS.iter().any(|end| column.plain.ends_with(end) || column.plain.starts_with(end));
            named(column)
                .filter(|_| {
                    !(column.plain == "object"
                        && column.survey.share(|cell| !cell.contains(|c: char| c.is_ascii_digit())) > 0.5)
                })
                .filter(|_| {
                    kind == Kind::Context
                        || identifies(column)
                        || (is_called_number && nearly_identifies(column))
                })
        });
        // Collection systems put words of their own round it, as in "TitAccessionNo".
        self.assign_best(number.clone(), |_, column| {
            let header = &column.header;
            let is_named = header.has("accession,inventory,registration") && header.has("no,nr,num,number");
            let is_other = header.has("lot,old,former,previous,other,parent,related,sort,alt");
            (kind == Kind::Object && is_named && !is_other && nearly_identifies(column)).then_some(0)
        });
        self.assign_best(number.clone(), |_, column| {
            // A surveyor's "code" says what was shot, and does not number it.
            let is_a_word = |cell: &str| cell.chars().all(|c| c.is_lowercase() || c == ' ');
            let is_descriptive =
                column.header.has("code,codice,codigo,label") && column.survey.share(is_a_word) > 0.5;
            let rank = (0..=AS_WRITTEN).find_map(|form| {
                rank_in(IDENTIFIERS, column.header.form(form))
                    .or((column.header.form(form) == key::NUMBER).then_some(0))
            });
            rank.filter(|_| identifies(column) && !is_descriptive)
        });
        self.assign_best(number.clone(), |_, column| {
            named(column).filter(|_| {
                column.survey.distinctness() > 0.5
                    && column.survey.share(|cell| cell.contains(|c: char| c.is_ascii_digit())) >= 0.5
            })
        });
        // A list of dates often has no other number than the laboratory's.
        self.assign_best(number.clone(), |_, column| {
            column.header.rank(LABORATORY).filter(|_| kind == Kind::Sample && identifies(column))
        });
        let of_laboratory = |at: &usize| self.columns[*at].header.rank(LABORATORY).is_some();
        if let Some(at) = self.field_column(key::NUMBER).filter(of_laboratory) {
            let is_alone =
                self.columns.iter().filter(|column| column.header.rank(LABORATORY).is_some()).count() == 1;
            self.columns[at].copy = self.schema.field(kind, "laboratory_code").filter(|_| is_alone).cloned();
        }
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
}
