//! A table of numbers with the names of its rows in the first column, from any spreadsheet or CSV file.

use std::{collections::HashSet, ops::ControlFlow, path::Path};

use sherd_model::{reading::read_number, text::listed};

use crate::{FormatError, ReadOptions, Result, Row, Table, open};

const MOST_CELLS: usize = 20_000_000;
/// Past this, whole numbers are no longer exact.
const LARGEST: f64 = 1e15;
const TOTALS: [&str; 9] = ["total", "totals", "sum", "grand total", "all", "summe", "gesamt", "totale", "σ"];

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Counts {
    /// What stands above the names of the rows.
    pub corner: String,
    pub rows: Vec<String>,
    pub columns: Vec<String>,
    /// Row by row. A missing cell is NaN.
    pub values: Vec<f64>,
    /// Where the first negative number stands, worded as a cause. Only some analyses can take one.
    pub negative: Option<String>,
    pub notes: Vec<String>,
}

/// `NA` and `?` are missing. A blank or a dash is missing too, unless `blank_is_zero` says otherwise, or is `None`
/// and the table looks like one whose zeros were left out.
pub fn read_counts(path: &Path, options: &ReadOptions, blank_is_zero: Option<bool>) -> Result<Counts> {
    let contents = open(path, options)?;
    let no_table = || {
        FormatError::new(
            "it has no table of numbers",
            "Put names in the first row and the first column, and numbers in the rest.",
        )
    };
    let table = contents
        .tables
        .iter()
        .find(|table| table.columns.len() > 1 && table.row_count > 0)
        .ok_or_else(no_table)?;
    let mut reader = Reader::new(table)?;
    table.for_each_row(|row| reader.read(row).map(ControlFlow::Continue))?;
    let Reader { mut counts, blanks, grouped, has_decimal_points, has_commas, .. } = reader;
    if counts.rows.is_empty() {
        return Err(no_table());
    }
    if let Some(cause) =
        grouped.filter(|_| has_commas || !has_decimal_points && table.may_have_decimal_commas())
    {
        return Err(FormatError::new(
            cause,
            "Write thousands with no separator, and decimals with a comma or one more zero.",
        ));
    }
    let told = contents.notes.iter().filter(|note| !note.message.starts_with("The first row holds numbers"));
    counts.notes.extend(told.map(|note| note.message.replace("was not imported", "is left out")));
    if contents.sheets.len() > 1 && options.sheet.is_none() {
        counts.notes.push(format!("This is the sheet “{}”, of {}.", table.name, listed(&contents.sheets, 8)));
    }
    counts.fill(&blanks, blank_is_zero);
    counts.drop_totals();
    for name in
        [counts.rows.last(), counts.columns.last()].into_iter().flatten().filter(|name| is_total(name))
    {
        counts.notes.push(format!("“{name}” is not the sum of the others, and is counted like any of them."));
    }
    Ok(counts)
}

struct Reader {
    counts: Counts,
    /// Column names that are all numbers are taken for a row of data by the general reader.
    header_is_next: bool,
    taken: HashSet<String>,
    blanks: Vec<usize>,
    /// The first number like 1.234, and whether any other shows that the point, or the comma, is a decimal mark.
    grouped: Option<String>,
    has_decimal_points: bool,
    has_commas: bool,
}

impl Reader {
    fn new(table: &Table) -> Result<Self> {
        if table.row_count as usize * table.columns.len() > MOST_CELLS {
            let cause = format!("it has more than the limit of {} million cells", MOST_CELLS / 1_000_000);
            return Err(FormatError::new(cause, "Join some of its rows or columns."));
        }
        let mut names = table.header.clone();
        names.resize(table.columns.len(), String::new());
        let header_is_next = names.iter().all(|name| name.trim().is_empty());
        let (corner, mut all_are_full) = (tidied(&names[0]), names[names.len() - 1].trim().is_empty());
        table.for_each_row(|row| {
            all_are_full &= row.width() == names.len() && !corner.is_empty();
            Ok::<_, FormatError>(if all_are_full {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            })
        })?;
        // R leaves out the cell above the row names.
        let counts = if all_are_full {
            names.pop();
            let notes = vec![
                "The header is one cell short, so its names are taken to begin at the second column.".into(),
            ];
            Counts { columns: column_names(&names), notes, ..Counts::default() }
        } else {
            Counts { corner, columns: column_names(&names[1..]), ..Counts::default() }
        };
        Ok(Self {
            counts,
            header_is_next,
            taken: HashSet::new(),
            blanks: Vec::new(),
            grouped: None,
            has_decimal_points: false,
            has_commas: false,
        })
    }

    fn read(&mut self, row: &Row) -> Result<()> {
        if std::mem::take(&mut self.header_is_next) {
            let names = (1..=self.counts.columns.len()).map(|at| row.cell(at).to_owned());
            self.counts.columns = column_names(&names.collect::<Vec<_>>());
            return Ok(());
        }
        let stem = Some(tidied(row.cell(0))).filter(|name| !name.is_empty());
        let stem = stem.unwrap_or_else(|| format!("Row {}", row.number));
        let mut name = stem.clone();
        while !self.taken.insert(name.clone()) {
            name = format!("{name} (row {})", row.number);
        }
        if name != stem && self.counts.notes.len() < 10 {
            self.counts
                .notes
                .push(format!("A second row is called “{stem}”. It is kept apart, as “{name}”."));
        }
        for (at, column) in self.counts.columns.iter().enumerate() {
            let text = row.cell(at + 1).trim();
            let cause = |fault: &str| {
                format!(
                    "cell {}{} (row “{name}”, column “{column}”) has “{text}”, which {fault}",
                    letters(at + 1),
                    row.number
                )
            };
            let value = match text {
                "" | "-" | "–" | "—" | "." => {
                    self.blanks.push(self.counts.values.len());
                    f64::NAN
                }
                "NA" | "?" => f64::NAN,
                _ => match read_number(text, "") {
                    Ok(number) if number.abs() <= LARGEST => number + 0.0,
                    Ok(_) => return Err(FormatError::new(cause("is too large"), "Use a larger unit.")),
                    Err(why) if why.contains("could be") => {
                        return Err(FormatError::new(cause("can be read in two ways"), why));
                    }
                    Err(_) => {
                        let hint = "Write a number there, or NA if it is not known. Only the first column, of names, may hold words.";
                        return Err(FormatError::new(cause("is not a number"), hint));
                    }
                },
            };
            self.has_commas |= text.contains(',') && !text.contains('.');
            match text.split_once('.').filter(|_| !value.is_nan() && !text.contains(',')) {
                Some((whole, rest))
                    if rest.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0') =>
                {
                    self.grouped.get_or_insert_with(|| cause("may be thousands or a decimal"));
                }
                Some((_, rest)) => self.has_decimal_points |= !rest.contains('.'),
                None => {}
            }
            if value < 0.0 {
                self.counts.negative.get_or_insert_with(|| cause("is negative"));
            }
            self.counts.values.push(value);
        }
        self.counts.rows.push(name);
        Ok(())
    }
}

fn tidied(name: &str) -> String {
    name.replace(['\0', '\u{feff}'], "").split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Types `A` and `a` are two. A name that is empty or taken gets its column's letters.
fn column_names(typed: &[String]) -> Vec<String> {
    let mut taken = HashSet::new();
    let name = |(typed, column): (&String, usize)| {
        let mut name = Some(tidied(typed))
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| format!("Column {}", letters(column)));
        while !taken.insert(name.clone()) {
            name = format!("{name} (column {})", letters(column));
        }
        name
    };
    typed.iter().zip(1..).map(name).collect()
}

fn is_total(name: &str) -> bool {
    TOTALS.contains(&&*name.to_lowercase())
}

/// A column as a spreadsheet names it, from 0: A, B, … Z, AA.
fn letters(column: usize) -> String {
    let places = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    places.map(|place| char::from(b'A' + (place % 26) as u8)).collect::<Vec<_>>().into_iter().rev().collect()
}

impl Counts {
    fn fill(&mut self, blanks: &[usize], blank_is_zero: Option<bool>) {
        let zeros_left_out = blanks.len() * 4 > self.values.len() && !self.values.contains(&0.0);
        let are_zero = blank_is_zero.unwrap_or(zeros_left_out);
        if are_zero {
            blanks.iter().for_each(|at| self.values[*at] = 0.0);
        }
        if blank_is_zero.is_none() && !blanks.is_empty() {
            self.notes.push(match are_zero {
                true => format!(
                    "Blank cells ({}) are read as zero, since the table has no zeros of its own.",
                    blanks.len()
                ),
                false => format!("Blank cells ({}) are read as missing, not as zero.", blanks.len()),
            });
        }
    }

    /// Leaves out a last row or column that is called a total, and is one.
    fn drop_totals(&mut self) {
        let is_sum = |names: &[String], across: usize, cell: &dyn Fn(usize, usize) -> f64| {
            let adds_up = |other: usize| {
                let known =
                    |line: usize| Some(cell(line, other)).filter(|value| !value.is_nan()).unwrap_or(0.0);
                let sum: f64 = (0..names.len() - 1).map(known).sum();
                (sum - known(names.len() - 1)).abs() <= sum.abs() * 1e-6
            };
            names.len() > 1 && is_total(&names[names.len() - 1]) && (0..across).all(adds_up)
        };
        let width = self.columns.len();
        if is_sum(&self.rows, width, &|row, column| self.values[row * width + column]) {
            self.notes.extend(
                self.rows
                    .pop()
                    .map(|name| format!("The row “{name}” only adds up the others, and is left out.")),
            );
            self.values.truncate(self.rows.len() * width);
        }
        if is_sum(&self.columns, self.rows.len(), &|column, row| self.values[row * width + column]) {
            self.notes.extend(
                self.columns
                    .pop()
                    .map(|name| format!("The column “{name}” only adds up the others, and is left out.")),
            );
            self.values = self.values.chunks(width).flat_map(|row| &row[..width - 1]).copied().collect();
        }
    }
}
