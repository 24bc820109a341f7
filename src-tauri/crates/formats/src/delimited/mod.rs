//! CSV and TSV, in any encoding and with any of the usual separators. Rows are streamed, never held.

mod splitter;

use std::borrow::Cow;
use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use splitter::Splitter;

use crate::table::Rows;
use crate::{FormatError, Note, Result, Row, Sheet, Table, encoding, header, limits};

/// In order of preference, when two fit equally: commas are the commonest inside cells.
const SEPARATORS: [u8; 4] = *b"\t;,|";

const MOST_NOTES: usize = 100;

/// The data rows of a file on disk.
#[derive(Debug, Clone)]
pub(crate) struct Stream {
    path: PathBuf,
    encoding: &'static Encoding,
    pub separator: u8,
    /// Excel does not show a `sep=` line, so it has no row number.
    has_sep_line: bool,
    header_row: u64,
}

impl Stream {
    /// All the rows of a file. `start` is its first text, decoded.
    pub fn new(path: &Path, encoding: &'static Encoding, start: &str) -> Self {
        let first_line = start.lines().next().unwrap_or_default().trim_start_matches('"').to_lowercase();
        let declared =
            first_line.strip_prefix("sep=").and_then(|rest| rest.bytes().next()).filter(u8::is_ascii);
        let separator = declared.unwrap_or_else(|| likeliest_separator(start));
        Self { path: path.into(), encoding, separator, has_sep_line: declared.is_some(), header_row: 0 }
    }

    pub fn for_each_row<E: From<FormatError>>(
        &self,
        mut visit: impl FnMut(&Row) -> std::result::Result<ControlFlow<()>, E>,
    ) -> std::result::Result<(), E> {
        let mut splitter = self.splitter()?;
        let mut row = Row::default();
        while splitter.read(&mut row)? {
            row.number -= u64::from(self.has_sep_line);
            // A code fence from a web page, or the end-of-file mark of DOS.
            let is_wrapping = matches!(&row.cells[..], [only] if only.starts_with("```") || only == "\u{1a}");
            if row.number > self.header_row && !row.is_blank() && !is_wrapping && visit(&row)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    fn splitter(&self) -> Result<Splitter<impl BufRead>> {
        let text = encoding::decoding(File::open(&self.path)?, self.encoding);
        Ok(Splitter::new(BufReader::with_capacity(1 << 16, text), self.separator))
    }

    /// Reads the file through once, to find its header and to refuse it early if it must be refused.
    pub fn into_table(self, is_known: fn(&str) -> bool, notes: &mut Vec<Note>) -> Result<Table> {
        let (mut top, mut width, mut count) = (Vec::new(), 0, 0);
        self.for_each_row(|row| {
            count += 1;
            limits::check_rows(count - 1)?;
            if notes.len() < MOST_NOTES && holds_rows(row, self.separator, width) {
                let message = "A cell seems to hold whole rows, which are not imported as records. Look for a stray quotation mark at its start.";
                notes.push(Note { row: Some(row.number), message: message.into() });
            }
            width = row.width().max(width);
            if top.len() < header::SAMPLE_ROWS {
                top.push(row.clone());
            }
            Ok::<_, FormatError>(ControlFlow::Continue(()))
        })?;
        let header = header::find(&top, width, is_known, notes);
        let above = top.iter().filter(|row| row.number <= header.row).count() as u64;
        Ok(Table::new(
            "",
            &header.names,
            count - above,
            Rows::Streamed(Self { header_row: header.row, ..self }),
        ))
    }
}

/// Whether a row would be several rows of the table's width, if its quotation marks were plain text.
fn holds_rows(row: &Row, separator: u8, width: usize) -> bool {
    if width < 2 || !row.cells.iter().any(|cell| cell.contains('\n')) {
        return false;
    }
    let text = row.cells.join(&char::from(separator).to_string());
    text.lines().all(|line| line.bytes().filter(|byte| *byte == separator).count() + 1 == width)
}

/// The separator that cuts the most rows, and cuts them into the same number of cells.
fn likeliest_separator(start: &str) -> u8 {
    let score = |separator: u8| {
        let (mut splitter, mut row, mut widths) =
            (Splitter::new(start.as_bytes(), separator), Row::default(), Vec::new());
        let mut rows = 0;
        while rows < 200 && splitter.read(&mut row).unwrap_or(false) {
            rows += usize::from(!row.is_blank());
            widths.extend(Some(row.cells.len()).filter(|width| *width > 1 && !row.is_blank()));
        }
        widths.sort_unstable();
        let usual = widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).unwrap_or_default();
        let share = (widths.len() + usual.len()) * 100 / rows.max(1);
        // A few semicolons in a file of one column do not make it two.
        (if share > 60 { share } else { 0 }, usual.first().copied().filter(|_| share > 60))
    };
    let scores = SEPARATORS.map(|separator| (score(separator), separator));
    scores
        .into_iter()
        .rev()
        .filter(|((share, _), _)| *share > 0)
        .max_by_key(|(score, _)| *score)
        .map_or(b',', |(_, found)| found)
}

/// Whether a spreadsheet would run the text, or the text already looks guarded against that.
fn needs_guard(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    let is_number = bare.len() == text.len()
        && text.starts_with('-')
        && text[1..].bytes().all(|b| b.is_ascii_digit() || b == b'.');
    bare.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_number
}

fn guarded(text: &str) -> Cow<'_, str> {
    if needs_guard(text) { format!("'{text}").into() } else { text.into() }
}

fn unguarded(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(text)
}

/// Writes UTF-8 with a byte-order mark, without which Excel garbles accents.
pub fn write_csv(sheet: &Sheet, mut out: impl Write) -> Result<()> {
    out.write_all("\u{feff}".as_bytes())?;
    let mut writer = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(out);
    for cells in std::iter::once(&sheet.columns).chain(sheet.rows.iter().map(|row| &row.cells)) {
        let fields = (0..sheet.columns.len())
            .map(|column| guarded(cells.get(column).map_or("", String::as_str)).into_owned());
        writer.write_record(fields).map_err(std::io::Error::from)?;
    }
    Ok(writer.flush()?)
}
