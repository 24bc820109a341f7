//! What the writers of tables and layers take.

use std::collections::HashSet;

use sherd_model::geometry::Location;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Sheet {
    pub name: String,
    pub columns: Vec<String>,
    /// The columns that hold quantities. All others stay text, so that 0087 keeps its zeros.
    pub quantities: HashSet<String>,
    pub rows: Vec<SheetRow>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct SheetRow {
    pub cells: Vec<String>,
    pub location: Option<Location>,
}

impl Sheet {
    /// A sheet of text, with no locations.
    pub fn new(
        name: &str,
        columns: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = String>>,
    ) -> Self {
        let rows = rows.into_iter().map(|cells| SheetRow { cells: Vec::from_iter(cells), location: None });
        let columns = columns.into_iter().map(Into::into).collect();
        Self { name: name.to_owned(), columns, quantities: HashSet::new(), rows: rows.collect() }
    }

    pub fn with_quantities(self, columns: &[&str]) -> Self {
        Self { quantities: columns.iter().map(|&name| name.to_owned()).collect(), ..self }
    }

    /// Several sheets as one, with the columns of all.
    pub fn stacked(sheets: Vec<Sheet>) -> Sheet {
        let mut all = Sheet::default();
        for sheet in sheets {
            let places: Vec<usize> = sheet.columns.iter().map(|name| all.column(name)).collect();
            all.quantities.extend(sheet.quantities);
            all.rows.extend(sheet.rows.into_iter().map(|row| {
                let mut cells = vec![String::new(); all.columns.len()];
                places.iter().zip(row.cells).for_each(|(place, cell)| cells[*place] = cell);
                SheetRow { cells, location: row.location }
            }));
        }
        all
    }

    fn column(&mut self, name: &str) -> usize {
        self.columns.iter().position(|known| known == name).unwrap_or_else(|| {
            self.columns.push(name.to_owned());
            self.columns.len() - 1
        })
    }

    /// A cell as a number, if it is a quantity whose words would come back exactly.
    pub(crate) fn quantity(&self, column: usize, text: &str) -> Option<f64> {
        let number = text
            .parse::<f64>()
            .ok()
            .filter(|number| number.is_finite() && number.to_string() == text && text != "-0");
        number.filter(|_| self.quantities.contains(&self.columns[column]))
    }
}
