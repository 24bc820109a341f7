//! The systems that EPSG has registered. `data/epsg/README.md` describes the tables.

use std::sync::{LazyLock, OnceLock};

use geo::Rect;

use super::datum::Shift;

type Lines = LazyLock<Vec<&'static str>>;

static AREAS: Lines = LazyLock::new(|| include_str!("../../data/epsg/areas.txt").lines().collect());
static FORMS: Lines = LazyLock::new(|| include_str!("../../data/epsg/forms.txt").lines().collect());
static SHIFTS: Lines = LazyLock::new(|| include_str!("../../data/epsg/shifts.txt").lines().collect());
/// In the order of their codes. A line is read when its system is first asked for.
static SYSTEMS: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let entry = |line: &'static str| {
        Some(Entry { code: line.split_once('|')?.0.parse().ok()?, line, read: OnceLock::new() })
    };
    include_str!("../../data/epsg/systems.txt").lines().filter_map(entry).collect()
});

struct Entry {
    code: u32,
    line: &'static str,
    read: OnceLock<Option<Box<EpsgSystem>>>,
}

impl Entry {
    fn system(&self) -> Option<&EpsgSystem> {
        self.read.get_or_init(|| EpsgSystem::read(self.code, self.line).map(Box::new)).as_deref()
    }
}

/// The two ways of writing a system as well-known text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Ogc,
    Esri,
}

#[derive(Debug)]
pub struct EpsgSystem {
    pub code: u32,
    pub name: &'static str,
    /// Where it is used. An area that straddles the 180th meridian runs on east of it.
    pub area: Rect,
    /// The area in words, with its countries.
    pub area_name: &'static str,
    pub is_geographic: bool,
    pub is_deprecated: bool,
    /// Whether it is another system with heights added.
    pub has_heights: bool,
    /// The first letters of the axes' directions in EPSG's order, such as `ne`.
    pub axes: &'static str,
    /// Metres to a unit, or degrees if it is geographic.
    pub unit: f64,
    /// In degrees east of Greenwich.
    pub prime_meridian: f64,
    /// The geographic system that it rests on.
    pub(super) base: u32,
    pub(super) shifts: Vec<Shift>,
    esri_name: &'static str,
    form: &'static str,
    values: &'static str,
    proj_string: OnceLock<Option<String>>,
    wkt: [OnceLock<Option<String>>; 2],
}

impl EpsgSystem {
    pub fn of(code: u32) -> Option<&'static Self> {
        SYSTEMS[SYSTEMS.binary_search_by_key(&code, |entry| entry.code).ok()?].system()
    }

    pub fn all() -> impl Iterator<Item = &'static Self> {
        SYSTEMS.iter().filter_map(Entry::system)
    }

    fn read(code: u32, line: &'static str) -> Option<Self> {
        let fields: Vec<&str> = line.split('|').collect();
        let [_, name, esri_name, marks, axes, unit, base, meridian, area, form, values, shifts] = fields[..]
        else {
            return None;
        };
        let line_of = |table: &Lines, place: &str| table.get(place.parse::<usize>().ok()?).copied();
        let (bounds, area_name) = line_of(&AREAS, area)?.split_once('|')?;
        let shifts = shifts.split_whitespace().map(|place| Shift::read(line_of(&SHIFTS, place)?));
        Some(Self {
            code,
            name,
            area: read_area(bounds)?,
            area_name,
            is_geographic: marks.contains('g'),
            is_deprecated: marks.contains('d'),
            has_heights: marks.contains('h'),
            axes,
            unit: unit.parse().ok()?,
            prime_meridian: meridian.parse().ok()?,
            base: base.parse().ok()?,
            shifts: shifts.collect::<Option<_>>()?,
            esri_name,
            form: line_of(&FORMS, form)?,
            values,
            proj_string: OnceLock::new(),
            wkt: Default::default(),
        })
    }

    fn filled(&self, part: usize) -> Option<String> {
        let form = self.form.split('|').nth(part).filter(|form| !form.is_empty())?;
        let fill = |text: String, (slot, value)| text.replace(&format!("{{{slot}}}"), value);
        Some(self.values.split(' ').enumerate().fold(form.to_owned(), fill))
    }

    pub(super) fn has_projection(&self) -> bool {
        self.form.starts_with('+')
    }

    /// The projection and its ellipsoid as a PROJ string, with no shift of datum.
    pub(super) fn projection(&self) -> Option<String> {
        let ellipsoids = [("WGS84", "WGS84"), ("NAD83", "GRS80"), ("NAD27", "clrk66")];
        let bare = |text: String, (datum, shape)| {
            text.replace(&format!("+datum={datum}"), &format!("+ellps={shape}"))
        };
        Some(ellipsoids.into_iter().fold(self.filled(0)?, bare).replace(" +nadgrids=@null", ""))
    }

    /// A PROJ string holds one shift at most. This has the one for the middle of the area, if it can be written so.
    pub fn proj_string(&self) -> Option<&str> {
        let write = || {
            let text = self.filled(0)?;
            let shift = Shift::choose(&self.shifts, self.area.center().into()).and_then(Shift::as_towgs84);
            Some(match shift.filter(|_| !text.contains("+datum=") && !text.contains("+nadgrids=")) {
                Some(shift) => text.replace("+no_defs", &format!("+towgs84={shift} +no_defs")),
                None => text,
            })
        };
        self.proj_string.get_or_init(write).as_deref()
    }

    pub fn wkt(&self, dialect: Dialect) -> Option<&str> {
        let write = || {
            let name = if dialect == Dialect::Esri { self.esri_name } else { self.name };
            let text = self.filled(1 + dialect as usize)?.replace("{name}", name);
            let text = text.replace("{code}", &self.code.to_string());
            if !text.contains("{base}") {
                return Some(text);
            }
            Some(text.replace("{base}", Self::of(self.base)?.wkt(dialect)?))
        };
        self.wkt[dialect as usize].get_or_init(write).as_deref()
    }
}

pub(super) fn read_numbers<const N: usize>(text: &str) -> Option<[f64; N]> {
    text.split(' ').map(|number| number.parse().ok()).collect::<Option<Vec<f64>>>()?.try_into().ok()
}

pub(super) fn read_area(text: &str) -> Option<Rect> {
    let [west, south, east, north] = read_numbers(text)?;
    Some(Rect::new((west, south), (if east < west { east + 360.0 } else { east }, north)))
}

/// How many degrees a longitude and latitude lie outside an area: 0 within it.
pub(super) fn degrees_outside(area: Rect, [longitude, latitude]: [f64; 2]) -> f64 {
    let across = (longitude - area.center().x + 180.0).rem_euclid(360.0) - 180.0;
    (across.abs() - area.width() / 2.0).max((latitude - area.center().y).abs() - area.height() / 2.0).max(0.0)
}
