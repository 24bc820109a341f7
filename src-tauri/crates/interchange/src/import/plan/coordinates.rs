//! Which system a table's coordinates are in, and which way round.

use sherd_formats::{DeclaredCrs, Row};
use sherd_model::{
    geometry::{Crs, Geometry, Location},
    key,
};
use sherd_records::{Error, Result};

use super::{Part, Plan, plain_number};
use crate::import::{Answer, AxisOrder, DecimalMark};

#[derive(Debug, Clone)]
pub(in crate::import) struct Coordinates {
    pub crs: Crs,
    /// Whether x and y, or the two numbers of a pair, change places before they are read.
    pub swapped: bool,
}

impl Plan<'_> {
    pub(super) fn settle_coordinates(&mut self) -> Result<()> {
        let given = self.request.crs.as_deref().map(str::parse::<Crs>).transpose();
        let given = given.map_err(|unknown| Error::refused(format!("{unknown}.")))?;
        let project = self.schema.settings.crs.clone();
        self.coordinates = if self.part_column(Part::Longitude).is_some() {
            Some(Coordinates { crs: given.unwrap_or(Crs::WGS84), swapped: false })
        } else if let Some((x, y)) = self.part_column(Part::X).zip(self.part_column(Part::Y)) {
            let named = [x, y].into_iter().find_map(|at| self.columns[at].header.crs.clone());
            Some(self.grid_columns(x, y, given.or(named), project))
        } else if let Some(declared) = &self.table.crs {
            Some(Coordinates {
                crs: given.unwrap_or_else(|| self.layer_system(declared, &project)),
                swapped: false,
            })
        } else {
            let crs = given.unwrap_or(project);
            self.field_column(key::LOCATION).map(|at| self.pair_column(at, crs))
        };
        Ok(())
    }

    fn system_answer(&self, label: impl Into<String>, crs: &Crs) -> Answer {
        let flags =
            if crs.to_string().contains(' ') { format!("--crs '{crs}'") } else { format!("--crs {crs}") };
        self.answer(label, flags, |request| request.crs = Some(crs.to_string()))
    }

    fn layer_system(&mut self, declared: &DeclaredCrs, project: &Crs) -> Crs {
        let site_grid = if matches!(project, Crs::Local(_)) { project.clone() } else { Crs::Local(None) };
        let name = match declared {
            DeclaredCrs::Known(Crs::Local(None)) => return site_grid,
            DeclaredCrs::Known(crs) => {
                let geometries = self
                    .top
                    .iter()
                    .filter_map(|row| row.geometry.clone()?.ok())
                    .filter(|geometry| *geometry != Geometry::point(0.0, 0.0));
                let doubts: Vec<bool> = geometries.map(|geometry| is_doubtful(geometry, crs)).collect();
                if !doubts.is_empty() && doubts.iter().all(|doubt| *doubt) && !self.table.verbatim {
                    let text = format!(
                        "The file claims {crs} ({}), but its coordinates do not fit that system.",
                        crs.name()
                    );
                    self.offer(text, self.system_answer("Take them as a local site grid", &site_grid));
                }
                return crs.clone();
            }
            DeclaredCrs::Unknown(name) => name,
        };
        let mut answers = vec![
            self.system_answer("A local site grid", &site_grid),
            self.system_answer("Degrees (WGS 84)", &Crs::WGS84),
        ];
        answers.extend(
            (*project != Crs::WGS84 && *project != site_grid)
                .then(|| self.system_answer(project.name(), project)),
        );
        answers.push(Answer { label: "Another".into(), flags: "--crs EPSG:N".into(), request: None });
        let cause = if name.is_empty() {
            "The file does not name its coordinate system".to_owned()
        } else {
            format!("The coordinate system “{name}” is not recognised")
        };
        self.ask(format!("{cause}. Which is it?"), answers);
        site_grid
    }

    fn grid_columns(&mut self, x: usize, y: usize, given: Option<Crs>, project: Crs) -> Coordinates {
        let number = |row: &Row, at: usize| {
            plain_number(row.cell(at).trim(), self.columns[at].decimal.unwrap_or(DecimalMark::Point))?
                .parse::<f64>()
                .ok()
        };
        let points: Vec<(f64, f64)> = self
            .top
            .iter()
            .filter_map(|row| number(row, x).zip(number(row, y)))
            .filter(|point| *point != (0.0, 0.0))
            .collect();
        let fits = |crs: &Crs, swapped: bool| {
            let doubtful = points.iter().filter(|(x, y)| {
                is_doubtful(if swapped { Geometry::point(*y, *x) } else { Geometry::point(*x, *y) }, crs)
            });
            doubtful.count() * 2 <= points.len()
        };
        let [x_name, y_name] = [x, y].map(|at| self.columns[at].name.clone());
        // Small numbers are degrees only if they have more decimals than a survey in metres would.
        let is_fine = |at: usize| {
            self.columns[at]
                .survey
                .share(|cell| cell.rsplit_once(['.', ',']).is_some_and(|(_, decimals)| decimals.len() > 3))
                >= 0.5
        };
        let is_projects = if project.is_geographic() {
            fits(&project, false) && is_fine(x) && is_fine(y)
        } else {
            fits(&project, false) || fits(&project, true)
        };
        let is_assumed = given.is_none() && (project.is_geographic() || !is_projects);
        let crs = given.unwrap_or(if is_projects { project } else { Crs::Local(None) });
        let looks_swapped = !fits(&crs, false) && fits(&crs, true);
        if is_assumed {
            let taken_as = if crs.is_geographic() { "longitude and latitude" } else { "a local site grid" };
            self.notes.push(format!("“{x_name}” and “{y_name}” are taken as {taken_as}. If they are in another coordinate system, name it."));
        }
        if looks_swapped && self.request.axes.is_none() {
            self.ask_axes(format!("“{x_name}” and “{y_name}” fit {crs} only if they change places. Is “{x_name}” east or north?"), "East", "North");
        }
        Coordinates { crs, swapped: self.request.axes == Some(AxisOrder::NorthFirst) }
    }

    /// A typed location has latitude first, but a column of bare pairs from elsewhere may have either.
    fn pair_column(&mut self, at: usize, crs: Crs) -> Coordinates {
        let column = &self.columns[at];
        let pair = |cell: &str| {
            let (first, second) = cell.split_once([',', ';', ' '])?;
            first.trim().parse::<f64>().ok().zip(second.trim().parse::<f64>().ok())
        };
        let pairs: Vec<(f64, f64)> = column.survey.samples.iter().filter_map(|cell| pair(cell)).collect();
        let is_said = column.plain == key::LOCATION
            || column.plain.starts_with("lat")
            || pairs.iter().any(|(_, second)| second.abs() > 90.0);
        let swapped = self.request.axes
            == Some(if crs.is_geographic() { AxisOrder::EastFirst } else { AxisOrder::NorthFirst });
        if let (Some((first, second)), true, None) =
            (pairs.first(), crs.is_geographic() && !is_said, self.request.axes)
        {
            let text = format!(
                "“{}” does not say whether north or east comes first. What is {first}, {second}?",
                column.name
            );
            self.ask_axes(
                text,
                &format!("{first} east, {second} north"),
                &format!("{first} north, {second} east"),
            );
        }
        Coordinates { crs, swapped }
    }

    fn ask_axes(&mut self, text: String, east_first: &str, north_first: &str) {
        let answers = vec![
            self.answer(east_first, "--axes east-first", |request| request.axes = Some(AxisOrder::EastFirst)),
            self.answer(north_first, "--axes north-first", |request| {
                request.axes = Some(AxisOrder::NorthFirst)
            }),
        ];
        self.ask(text, answers);
    }
}

fn is_doubtful(geometry: Geometry, crs: &Crs) -> bool {
    Location { text: String::new(), crs: crs.clone(), geometry }.doubt().is_some()
}
