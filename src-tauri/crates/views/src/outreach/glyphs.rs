//! Glyphs from records: one for each record, or one for each site with the counts of its finds.

use std::{collections::BTreeMap, path::PathBuf};

use serde::{Deserialize, Serialize};
use sherd_figures::{
    glyphs::{Glyph, GlyphSet, GlyphType},
    paper::PageSize,
    scene::Format,
    style::palette::DISTINCT_CLASSES,
};
use sherd_formats::Sheet;
use sherd_model::{
    Classes, Field, FieldType, Kind, Query, Record, key, numbering::sort_key, text::capitalised,
};
use sherd_records::{
    Error, Project, Result,
    classify::{Classified, amount, words_in},
    output,
    publication::{Publisher, Tally},
};
use sherd_store::Store;
use ts_rs::TS;

use super::{UsedFields, published};
use crate::common::written::{
    FigureWritten, PaperPreview, format_of, preview_of, write_numbers, write_scene,
};

const MOST_SHAPES: usize = 7;
const MOST_PERIODS: usize = 12;

/// Fields are named by key or label; those that the type does not use are ignored.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct GlyphSettings {
    pub query: Query,
    pub title: String,
    pub r#type: GlyphType,
    pub shape: String,
    /// For counts, the class.
    pub colour: String,
    /// For counts, the field that holds them; without one, records are counted.
    pub size: String,
    pub logarithmic: bool,
    /// For a stack or bars. A stack also takes one field of several terms.
    pub fields: Vec<String>,
    /// For counts: what each glyph stands for.
    pub by: String,
    pub period: String,
    /// The periods from the earliest, where their names do not tell.
    pub periods: Vec<String>,
    pub paper: PageSize,
}

impl Default for GlyphSettings {
    fn default() -> Self {
        let (title, r#type, shape, colour, size, logarithmic, fields, by, period, periods, paper) =
            Default::default();
        Self {
            query: Query::all(Kind::Site),
            title,
            r#type,
            shape,
            colour,
            size,
            logarithmic,
            fields,
            by,
            period,
            periods,
            paper,
        }
    }
}

/// Glyphs, each with the record that locates it.
pub(super) struct LocatedGlyphs {
    pub set: GlyphSet,
    pub records: Vec<Record>,
    /// On what was left out. They are printed too.
    pub notes: Vec<String>,
    pub tally: Tally,
    pub used: UsedFields,
}

pub(super) fn chart(store: &Store, settings: &GlyphSettings, limit: Option<usize>) -> Result<LocatedGlyphs> {
    let (records, tally) = published(store, &settings.query, limit)?;
    let (notes, mut used) = (tally.notes(), UsedFields::default());
    let mut set =
        GlyphSet { r#type: settings.r#type, logarithmic: settings.logarithmic, ..GlyphSet::default() };
    if settings.r#type.is_of_counts() {
        return counts(store, settings, LocatedGlyphs { set, records, notes, tally, used });
    }
    set.glyphs = records
        .iter()
        .map(|record| Glyph { label: used.name_of(record, key::NAME), ..Glyph::default() })
        .collect();
    let mut field = |name: &str, usual: &[&str]| used.choose(store, &records, name, usual);
    if settings.r#type == GlyphType::Symbol {
        let plain = settings.shape.is_empty() && settings.size.is_empty();
        let colours = Classified::commonest(
            store,
            &records,
            field(&settings.colour, if plain { &[key::TYPE, "categories"] } else { &[] })?.as_ref(),
            DISTINCT_CLASSES,
        )?;
        let (shapes, size) = (
            Classified::commonest(store, &records, field(&settings.shape, &[])?.as_ref(), MOST_SHAPES)?,
            field(&settings.size, &[])?,
        );
        for (at, glyph) in set.glyphs.iter_mut().enumerate() {
            (glyph.colour, glyph.shape) = (colours.of[at].first().copied(), shapes.of[at].first().copied());
            glyph.size = size.as_ref().and_then(|field| amount(&records[at], field));
        }
        (set.colours, set.shapes, set.measure) = (
            colours.classes,
            shapes.classes,
            size.map(|field| capitalised(&field.label)).unwrap_or_default(),
        );
    } else {
        let fields: Vec<Field> =
            settings.fields.iter().filter_map(|name| field(name, &[]).transpose()).collect::<Result<_>>()?;
        let rows: Vec<Vec<Option<f64>>> = match &fields[..] {
            [] => {
                return Err(Error::refused("Choose the fields that the glyphs should show.")
                    .with_hint("On the command line, with --fields."));
            }
            [terms] if terms.r#type.is_term() && settings.r#type == GlyphType::Stack => {
                let Classified { classes, of } =
                    Classified::commonest(store, &records, Some(terms), DISTINCT_CLASSES)?;
                set.colours = classes;
                let row = |own: &Vec<usize>| {
                    (0..set.colours.names.len())
                        .map(|class| (!own.is_empty()).then(|| f64::from(own.contains(&class))))
                        .collect()
                };
                of.iter().map(row).collect()
            }
            _ => {
                set.colours = Classes {
                    title: "Fields".into(),
                    names: fields.iter().map(|field| field.label.clone()).collect(),
                };
                records
                    .iter()
                    .map(|record| fields.iter().map(|field| amount(record, field)).collect())
                    .collect()
            }
        };
        set.glyphs.iter_mut().zip(rows).for_each(|(glyph, row)| glyph.values = vec![row]);
        set.measure = if settings.r#type == GlyphType::Bars { "Height".into() } else { String::new() };
    }
    Ok(LocatedGlyphs { set, records, notes, tally, used })
}

/// Sums the records by site, period and class.
fn counts(
    store: &Store,
    settings: &GlyphSettings,
    LocatedGlyphs { mut set, records, mut notes, tally, mut used }: LocatedGlyphs,
) -> Result<LocatedGlyphs> {
    let mut need = |name: &str, usual: &[&str], what: &str| {
        used.choose(store, &records, name, usual)?
            .ok_or_else(|| Error::refused(format!("Choose the field that gives each record's {what}.")))
    };
    let (by, class) = (
        need(&settings.by, &[key::SITE, "place", key::NAME], "site")?,
        need(&settings.colour, &["material", key::TYPE], "class")?,
    );
    let (period, count) = (
        need(&settings.period, &[key::DATING], "period")?,
        used.choose(store, &records, &settings.size, &["count"])?,
    );
    let (records, uncounted): (Vec<Record>, Vec<Record>) = records.into_iter().partition(|record| {
        [&by, &period, &class].iter().all(|field| !words_in(store, record, field).is_empty())
    });
    if records.is_empty() {
        return Err(Error::refused(format!(
            "No record has all of “{}”, “{}” and “{}”.",
            by.label, period.label, class.label
        ))
        .with_details(notes));
    }
    let periods =
        Classified::in_order_of_time(store, &records, Some(&period), MOST_PERIODS, &settings.periods)?;
    let classes = Classified::commonest(store, &records, Some(&class), DISTINCT_CLASSES)?;

    let (mut sites, mut publisher) = (BTreeMap::new(), Publisher::new(store)?);
    for (at, record) in records.iter().chain(&uncounted).enumerate() {
        let Some(name) = words_in(store, record, &by).into_iter().next() else { continue };
        let linked = record.link(&by.key).filter(|_| by.r#type == FieldType::Link);
        let (glyph, _) = match sites.entry((sort_key(&name), linked)) {
            std::collections::btree_map::Entry::Occupied(known) => known.into_mut(),
            std::collections::btree_map::Entry::Vacant(new) => {
                let site = linked
                    .map(|id| publisher.publish(store.record(id)?))
                    .transpose()?
                    .flatten()
                    .unwrap_or_else(|| record.clone());
                let values = vec![vec![Some(0.0); classes.classes.names.len()]; periods.classes.names.len()];
                new.insert((Glyph { label: name, values, ..Glyph::default() }, site))
            }
        };
        let first = |classified: &Classified| classified.of.get(at)?.first().copied();
        let Some((period, class)) = first(&periods).zip(first(&classes)) else {
            glyph.incomplete = true;
            continue;
        };
        let cell = &mut glyph.values[period][class];
        match count.as_ref().map_or(Some(1.0), |field| amount(record, field)) {
            Some(more) => *cell = Some(cell.unwrap_or(0.0) + more),
            None => (*cell, glyph.incomplete) = (cell.filter(|known| *known > 0.0), true),
        }
    }
    let several =
        periods.of.iter().zip(&classes.of).filter(|(when, what)| when.len() + what.len() > 2).count();
    let (glyphs, located) = sites.into_values().unzip();
    (set.glyphs, set.colours, set.periods, set.measure) = (
        glyphs,
        classes.classes,
        periods.classes,
        count.map_or_else(|| "Records".into(), |field| capitalised(&field.label)),
    );
    notes.extend(publisher.notes());
    for (count, why) in [
        (uncounted.len(), "Not counted, for lack of a site, period or class"),
        (several, "Counted under the first of several periods or classes"),
    ] {
        notes.extend((count > 0).then(|| format!("{why}: {}.", settings.query.kind.counted(count))));
    }
    Ok(LocatedGlyphs { set, records: located, notes, tally, used })
}

/// For a sheet: in the query's order if it has one, or else by shape, colour and falling size.
fn sorted(store: &Store, settings: &GlyphSettings) -> Result<(LocatedGlyphs, String)> {
    let mut charted = store.long_read(&|_, _, _| true, |store| chart(store, settings, None))?;
    if settings.query.sort.is_none() || settings.r#type.is_of_counts() {
        let class = |glyph: &Glyph| [glyph.shape, glyph.colour].map(|class| class.unwrap_or(usize::MAX));
        charted.set.glyphs.sort_by(|a, b| class(a).cmp(&class(b)).then(b.total().total_cmp(&a.total())));
    }
    let title = Some(settings.title.trim().to_owned()).filter(|title| !title.is_empty());
    Ok((charted, title.unwrap_or_else(|| capitalised(settings.query.kind.plural()))))
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct PreviewGlyphs {
    pub settings: GlyphSettings,
    pub part: usize,
}

/// A picture of one page of glyphs.
pub fn preview_glyphs(
    project: &mut Project,
    PreviewGlyphs { settings, part }: PreviewGlyphs,
) -> Result<PaperPreview> {
    let (LocatedGlyphs { set, notes, tally, used, .. }, title) = sorted(&project.store, &settings)?;
    let scene = set.sheet(&title, &notes, settings.paper.points(), false);
    let (parts, part) = (scene.page_sizes().len(), part.min(scene.page_sizes().len() - 1));
    Ok(PaperPreview {
        pages: vec![preview_of(&scene, part, 1400)?],
        part,
        parts,
        notes,
        published: used.announcement(&tally),
    })
}

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct ExportGlyphs {
    pub settings: GlyphSettings,
    /// A `.pdf`, `.svg` or `.png` of the sheet, or a `.csv` of its numbers.
    pub path: PathBuf,
    /// Whether `path` is a folder, to hold an SVG of each glyph and one of the legend.
    pub singles: Option<bool>,
}

/// Writes a sheet of glyphs, each glyph alone, or their numbers.
pub fn export_glyphs(
    project: &mut Project,
    ExportGlyphs { settings, path, singles }: ExportGlyphs,
) -> Result<FigureWritten> {
    let (LocatedGlyphs { set, notes, tally, used, .. }, title) = sorted(&project.store, &settings)?;
    project.progress.announce(&used.announcement(&tally));
    if singles == Some(true) {
        std::fs::create_dir_all(&path).map_err(|cause| Error::file("write", &path, cause))?;
        let plain = |label: &str| {
            label.chars().take(60).map(|c| if c.is_alphanumeric() { c } else { '-' }).collect::<String>()
        };
        let names = set
            .glyphs
            .iter()
            .zip(1..)
            .map(|(glyph, number)| format!("{number}-{}.svg", plain(&glyph.label)))
            .chain(["legend.svg".to_owned()]);
        set.singles()
            .iter()
            .zip(names)
            .try_for_each(|(scene, name)| write_scene(scene, &path.join(name), Vec::new()).map(drop))?;
        return Ok(FigureWritten { path, pages: set.glyphs.len() + 1, notes });
    }
    if output::format_of(&path, &["pdf", "svg", "png", "csv"])? == "csv" {
        return write_numbers(&numbers(&set), path, notes);
    }
    write_scene(
        &set.sheet(&title, &notes, settings.paper.points(), format_of(&path)? != Format::Pdf),
        &path,
        notes,
    )
}

/// A row for each glyph. What is unknown is an empty cell.
pub(super) fn numbers(set: &GlyphSet) -> Sheet {
    let mut columns = vec!["name".to_owned()];
    if set.r#type == GlyphType::Symbol {
        columns.extend(["shape", "colour", "size"].map(String::from));
    } else if set.r#type.is_of_counts() {
        columns.extend(
            set.periods
                .names
                .iter()
                .flat_map(|period| set.colours.names.iter().map(move |class| format!("{period}: {class}"))),
        );
        columns.push("some unknown".into());
    } else {
        columns.extend(set.colours.names.clone());
    }
    let figure = |value: &Option<f64>| value.map(|value| value.to_string()).unwrap_or_default();
    let named =
        |classes: &Classes, at: Option<usize>| at.map(|at| classes.names[at].clone()).unwrap_or_default();
    let row = |glyph: &Glyph| {
        let symbol = (set.r#type == GlyphType::Symbol).then(|| {
            [named(&set.shapes, glyph.shape), named(&set.colours, glyph.colour), figure(&glyph.size)]
        });
        [glyph.label.clone()]
            .into_iter()
            .chain(symbol.into_iter().flatten())
            .chain(glyph.values.iter().flatten().map(figure))
            .chain(set.r#type.is_of_counts().then(|| if glyph.incomplete { "yes" } else { "no" }.into()))
            .collect::<Vec<_>>()
    };
    Sheet::new("glyphs", columns, set.glyphs.iter().map(row))
}
