//! Records on paper: sheets, registers and labels, and a museum's catalogues and forms.

mod content;
mod form_text;
mod forms;
mod museum;

use std::{ops::Range, path::PathBuf};

use serde::{Deserialize, Serialize};
use sherd_figures::paper::{self, Document, Imprint, LabelStock, PageSize};
use sherd_model::{Query, Record, RecordId, text::capitalised};
use sherd_records::{
    Error, Progress, Project, Result, output, publication::Publisher, recording::require_recorded,
};
use sherd_store::Store;
use ts_rs::TS;

use crate::common::written::{PaperPreview, format_of, png_address, refused};

pub use forms::{FormChoice, FormVersion, PrintForms, form_versions, print_forms};

const PREVIEW_PIXELS: u16 = 1400;
/// More rows of a register than its first page can hold.
const PREVIEW_ROWS: usize = 90;
/// More entries of a catalogue than its first page can hold.
const PREVIEW_ENTRIES: usize = 14;
const MOST_COPIES: usize = 100;

#[derive(Debug, Clone, Deserialize, TS)]
#[serde(tag = "layout", rename_all = "snake_case")]
pub enum PaperLayout {
    Sheets {
        paper: PageSize,
        /// Whether empty fields are printed too, to be filled in by hand.
        empty_fields: bool,
    },
    Register {
        paper: PageSize,
        /// The table's own columns if there are none.
        columns: Vec<String>,
    },
    Labels {
        stock: LabelStock,
        /// How many labels of the first sheet are already used.
        skip: usize,
        copies: usize,
        outlines: bool,
    },
    /// For the public, so without what is not for publication.
    Catalogue { paper: PageSize, title: String },
    /// For the public too.
    ExhibitionLabels { paper: PageSize },
    /// Of events: entry, loan and exit forms.
    Forms { paper: PageSize },
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct PaperJob {
    pub query: Query,
    /// If there are any, these are printed in place of the query's records.
    #[serde(default)]
    pub ids: Vec<RecordId>,
    pub layout: PaperLayout,
}

fn imprint(store: &Store, title: String, paper: PageSize) -> Result<Imprint> {
    let printed = chrono::Local::now().format("%-d %B %Y").to_string();
    Ok(Imprint { title, project: store.schema()?.settings.name.clone(), printed, paper })
}

struct Gathered<'a> {
    store: &'a Store,
    job: &'a PaperJob,
    ids: Vec<RecordId>,
    /// For a public document: the records as they may be published.
    published: Vec<Record>,
    /// Sentences that name the fields that it publishes.
    announcement: Vec<String>,
    notes: Vec<String>,
}

impl<'a> Gathered<'a> {
    fn new(store: &'a Store, job: &'a PaperJob) -> Result<Self> {
        let kind = job.query.kind;
        require_recorded(kind)?;
        let (mut ids, mut notes) = (job.ids.clone(), Vec::new());
        if ids.is_empty() {
            let mut records = store.matching(&job.query)?;
            let all = records.len();
            records.retain(|record| {
                !record.is_unrecorded() || !matches!(job.layout, PaperLayout::Sheets { .. })
            });
            if records.len() < all {
                notes.push(format!("Left out as not yet recorded: {}.", kind.counted(all - records.len())));
            }
            ids = records.iter().map(|record| record.id).collect();
        }
        let (mut published, mut announcement) = (Vec::new(), Vec::new());
        if matches!(job.layout, PaperLayout::Catalogue { .. } | PaperLayout::ExhibitionLabels { .. }) {
            let mut publisher = Publisher::new(store)?;
            published = match job.ids.is_empty() {
                true => publisher.select(&job.query, None)?,
                false => publisher
                    .publish_all(ids.iter().map(|id| store.record(*id)).collect::<Result<_, _>>()?)?,
            };
            let in_catalogue = matches!(job.layout, PaperLayout::Catalogue { .. });
            announcement = publisher.tally().announcement(|key| museum::is_exhibited(key, in_catalogue));
            (ids, notes) = (published.iter().map(|record| record.id).collect(), publisher.notes());
        }
        if matches!(job.layout, PaperLayout::Forms { .. }) && kind != sherd_model::Kind::Event {
            return Err(Error::refused("Forms are printed for events, such as an entry, a loan or an exit."));
        }
        if ids.is_empty() {
            return Err(Error::not_found(format!("There are no {} to print.", kind.plural()))
                .with_details(notes)
                .with_hint("Add some, or widen the filter."));
        }
        Ok(Self { store, job, ids, published, announcement, notes })
    }

    /// How many parts can be previewed, each laid out alone: a record's sheet, a page of labels.
    fn parts(&self) -> usize {
        match self.job.layout {
            PaperLayout::Sheets { .. } | PaperLayout::Forms { .. } => self.ids.len(),
            PaperLayout::Register { .. } | PaperLayout::Catalogue { .. } => 1,
            PaperLayout::ExhibitionLabels { .. } => {
                self.ids.len().div_ceil(paper::EXHIBITION_LABELS_PER_PAGE)
            }
            PaperLayout::Labels { stock, .. } => self.label_places().len().div_ceil(stock.per_page()),
        }
    }

    fn label_places(&self) -> Vec<Option<RecordId>> {
        let PaperLayout::Labels { stock, skip, copies, .. } = self.job.layout else { return Vec::new() };
        let repeated =
            self.ids.iter().flat_map(|id| std::iter::repeat_n(Some(*id), copies.clamp(1, MOST_COPIES)));
        std::iter::repeat_n(None, skip % stock.per_page()).chain(repeated).collect()
    }

    fn lay_out(&self, parts: Range<usize>, preview: bool, progress: &Progress) -> Result<Document> {
        let (store, kind) = (self.store, self.job.query.kind);
        let blank = imprint(store, String::new(), PageSize::default())?;
        let imprint = |title: String, paper| Imprint { title, paper, ..blank };
        let records = |ids: &[RecordId]| -> Result<Vec<Record>> {
            ids.iter().map(|id| Ok(store.record(*id)?)).collect()
        };
        progress.stage("Gathering the records", parts.len())?;
        let laid_out = match &self.job.layout {
            PaperLayout::Sheets { paper, empty_fields } => {
                let sheet = |record: &Record| {
                    progress.step().and_then(|()| content::sheet(store, record, *empty_fields))
                };
                let sheets = records(&self.ids[parts])?.iter().map(sheet).collect::<Result<Vec<_>>>()?;
                progress.stage("Laying out the sheets", 0)?;
                paper::sheets(&imprint(format!("{} sheets", capitalised(kind.singular())), *paper), &sheets)
            }
            PaperLayout::Register { paper, columns } => {
                let register = content::register(store, &self.job.query, &records(&self.ids)?, columns)?;
                progress.stage("Laying out the register", 0)?;
                let imprint = imprint(format!("{} register", capitalised(kind.singular())), *paper);
                paper::register(&imprint, &register, if preview { PREVIEW_ROWS } else { usize::MAX })
            }
            PaperLayout::Catalogue { paper, title } => {
                let shown = if preview { PREVIEW_ENTRIES } else { usize::MAX };
                progress.stage("Gathering the records", self.published.len())?;
                let mut publisher = Publisher::new(store)?;
                let exhibit = |(at, record)| {
                    progress.step()?;
                    let pictures = if at < shown { publisher.pictures(record)? } else { Vec::new() };
                    museum::exhibit(store, record, true, pictures.first())
                };
                let exhibits = self.published.iter().enumerate().map(exhibit).collect::<Result<Vec<_>>>()?;
                progress.stage("Laying out the catalogue", 0)?;
                paper::catalogue(&imprint(title.clone(), *paper), &exhibits, &self.notes, shown)
            }
            PaperLayout::ExhibitionLabels { paper } => {
                let pages = self
                    .published
                    .chunks(paper::EXHIBITION_LABELS_PER_PAGE)
                    .take(parts.end)
                    .skip(parts.start);
                paper::exhibition_labels(
                    *paper,
                    &pages
                        .flatten()
                        .map(|record| museum::exhibit(store, record, false, None))
                        .collect::<Result<Vec<_>>>()?,
                )
            }
            PaperLayout::Forms { paper } => {
                return forms::Prepared::new(store, &self.ids[parts], *paper, &FormChoice::Latest)?.lay_out();
            }
            PaperLayout::Labels { stock, outlines, .. } => {
                let places = self
                    .label_places()
                    .into_iter()
                    .take(parts.end * stock.per_page())
                    .skip(parts.start * stock.per_page());
                let label = |id: RecordId| content::label(store, &store.record(id)?);
                let labels = places.map(|place| place.map(label).transpose()).collect::<Result<Vec<_>>>()?;
                progress.stage("Laying out the labels", 0)?;
                paper::labels(&labels, *stock, *outlines)
            }
        };
        progress.check()?;
        laid_out.map_err(refused)
    }
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct PreviewPaper {
    pub job: PaperJob,
    pub part: usize,
}

impl PaperPreview {
    /// The first `pages` of a document, as part `part` of `parts`.
    pub(crate) fn of(
        document: &Document,
        pages: usize,
        (part, parts): (usize, usize),
        notes: Vec<String>,
    ) -> Result<Self> {
        let pages = (0..pages.min(document.page_count()))
            .map(|page| document.preview(page, PREVIEW_PIXELS).map(png_address));
        Ok(Self {
            pages: pages.collect::<Result<_, _>>().map_err(refused)?,
            part,
            parts,
            notes: [notes, document.warnings().to_vec()].concat(),
            published: Vec::new(),
        })
    }
}

/// Pictures of the first pages of one part of a document.
pub fn preview_paper(project: &mut Project, request: PreviewPaper) -> Result<PaperPreview> {
    let gathered = Gathered::new(&project.store, &request.job)?;
    let parts = gathered.parts();
    let pages = match request.job.layout {
        PaperLayout::Register { .. } => 1,
        PaperLayout::Catalogue { .. } => 2,
        _ => 4,
    };
    let part = request.part.min(parts - 1);
    if let PaperLayout::Forms { paper } = request.job.layout {
        let form =
            forms::Prepared::new(&project.store, &gathered.ids[part..=part], paper, &FormChoice::Latest)?;
        return PaperPreview::of(&form.lay_out()?, pages, (part, parts), form.notes);
    }
    let document = gathered.lay_out(part..part + 1, true, &project.progress)?;
    let preview = PaperPreview::of(&document, pages, (part, parts), gathered.notes)?;
    Ok(PaperPreview { published: gathered.announcement, ..preview })
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct PrintPaper {
    pub job: PaperJob,
    pub path: PathBuf,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Printed {
    pub records: usize,
    pub pages: usize,
    pub notes: Vec<String>,
}

impl Printed {
    /// Writes a document in the format that the file's name says.
    pub(crate) fn write(
        document: &Document,
        path: &std::path::Path,
        records: usize,
        notes: Vec<String>,
    ) -> Result<Self> {
        let written = document.write(format_of(path)?).map_err(refused)?;
        output::write_bytes(path, &written.bytes)?;
        Ok(Self { records, pages: document.page_count(), notes: [notes, written.warnings].concat() })
    }
}

/// Writes sheets, a register, labels, a catalogue or forms. Forms are issued by it, as by `print_forms`.
pub fn print_paper(project: &mut Project, request: PrintPaper) -> Result<Printed> {
    if let PaperLayout::Forms { paper } = request.job.layout {
        let (PaperJob { query, ids, .. }, path) = (request.job, request.path);
        return print_forms(project, PrintForms { query, ids, paper, choice: FormChoice::Latest, path });
    }
    format_of(&request.path)?;
    let gathered = Gathered::new(&project.store, &request.job)?;
    project.progress.announce(&gathered.announcement);
    let document = gathered.lay_out(0..gathered.parts(), false, &project.progress)?;
    Printed::write(&document, &request.path, gathered.ids.len(), gathered.notes)
}
