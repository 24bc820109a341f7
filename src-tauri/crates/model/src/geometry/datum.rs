//! Shifts between a datum and WGS 84, and which of a system's shifts holds at a place.

use geo::Rect;

use super::epsg::{degrees_outside, read_area, read_numbers};

const ARC_SECONDS: f64 = 3_600.0;

#[derive(Debug)]
pub(super) struct Shift {
    pub area: Rect,
    /// In metres, if EPSG states it.
    pub accuracy: Option<f64>,
    is_offshore: bool,
    /// Each with whether it is taken forwards.
    steps: Vec<(Step, bool)>,
}

#[derive(Debug)]
enum Step {
    Offset([f64; 2]),
    /// With the ellipsoid's two radii.
    Geocentric([f64; 2]),
    Helmert([f64; 7]),
}

impl Shift {
    pub fn read(line: &str) -> Option<Self> {
        let [area, accuracy, offshore, steps] = line.split('|').collect::<Vec<_>>()[..] else { return None };
        let step = |text: &str| {
            let step = match text.trim_start_matches('-').split_once(' ')? {
                ("offset", numbers) => Step::Offset(read_numbers(numbers)?),
                ("geocentric", numbers) => Step::Geocentric(read_numbers(numbers)?),
                ("helmert", numbers) => Step::Helmert(read_numbers(numbers)?),
                _ => return None,
            };
            Some((step, !text.starts_with('-')))
        };
        Some(Self {
            area: read_area(area)?,
            accuracy: accuracy.parse().ok(),
            is_offshore: !offshore.is_empty(),
            steps: steps.split_terminator(';').map(step).collect::<Option<_>>()?,
        })
    }

    /// As PROJ chooses: of those whose area has the place, the most accurate and then the most local, and one for
    /// use offshore only if it comes first. Where none has it, the nearest is better than no shift at all.
    pub fn choose(shifts: &[Self], at: [f64; 2]) -> Option<&Self> {
        let outside = |shift: &&Self| degrees_outside(shift.area, at);
        let rank = |shift: &Self| {
            let [south, north] =
                [shift.area.min().y, shift.area.max().y].map(|angle| angle.to_radians().sin());
            (shift.accuracy.unwrap_or(f64::INFINITY), shift.area.width() * (north - south))
        };
        let better = |best, next: &'_ Self| !next.is_offshore && rank(next) < rank(best);
        let covering = shifts.iter().filter(|shift| outside(shift) == 0.0);
        let best = covering.reduce(|best, next| if better(best, next) { next } else { best });
        best.or_else(|| shifts.iter().min_by(|a, b| outside(a).total_cmp(&outside(b))))
    }

    /// Takes a longitude and latitude to WGS 84, or back.
    pub fn apply(&self, [longitude, latitude]: [f64; 2], to_wgs84: bool) -> [f64; 2] {
        let take = |at, (step, forwards): &(Step, bool)| step.apply(at, *forwards == to_wgs84);
        let (steps, at) = (self.steps.iter(), [longitude, latitude, 0.0]);
        let [longitude, latitude, _] =
            if to_wgs84 { steps.fold(at, take) } else { steps.rev().fold(at, take) };
        [if longitude.abs() > 180.0 { longitude - 360f64.copysign(longitude) } else { longitude }, latitude]
    }

    /// Its seven parameters for a PROJ string, if it needs no more.
    pub fn as_towgs84(&self) -> Option<String> {
        match &self.steps[..] {
            [] => Some("0,0,0,0,0,0,0".to_owned()),
            [(Step::Geocentric(_), _), (Step::Helmert(all), forwards), _] => {
                Some(all.map(|value| if *forwards { value } else { 0.0 - value }.to_string()).join(","))
            }
            _ => None,
        }
    }
}

impl Step {
    fn apply(&self, at @ [x, y, z]: [f64; 3], forwards: bool) -> [f64; 3] {
        let sign = if forwards { 1.0 } else { -1.0 };
        match *self {
            Self::Offset([east, north]) => [x + sign * east / ARC_SECONDS, y + sign * north / ARC_SECONDS, z],
            Self::Geocentric(radii) if forwards => geocentric(radii, x, y),
            Self::Geocentric(radii) => geodetic(radii, at),
            Self::Helmert([dx, dy, dz, rx, ry, rz, ppm]) => {
                let [rx, ry, rz] = [rx, ry, rz].map(|angle| (sign * angle / ARC_SECONDS).to_radians());
                let turn =
                    |[x, y, z]: [f64; 3]| [x - rz * y + ry * z, rz * x + y - rx * z, rx * y - ry * x + z];
                let scale = 1.0 + ppm / 1e6;
                if forwards {
                    let [x, y, z] = turn(at).map(|part| part * scale);
                    [x + dx, y + dy, z + dz]
                } else {
                    turn([x - dx, y - dy, z - dz].map(|part| part / scale))
                }
            }
        }
    }
}

/// For a point on the ellipsoid itself.
fn geocentric([a, b]: [f64; 2], longitude: f64, latitude: f64) -> [f64; 3] {
    let [(sin_east, cos_east), (sin, cos)] = [longitude, latitude].map(|angle| angle.to_radians().sin_cos());
    let radius = a * a / (a * cos).hypot(b * sin);
    [radius * cos * cos_east, radius * cos * sin_east, radius * (b / a).powi(2) * sin]
}

/// Bowring's formula, which near the ellipsoid is good to far less than a millimetre.
fn geodetic([a, b]: [f64; 2], [x, y, z]: [f64; 3]) -> [f64; 3] {
    let (across, squares) = (x.hypot(y), a * a - b * b);
    let (sin, cos) = (z * a).atan2(across * b).sin_cos();
    let latitude = (z + squares / b * sin.powi(3)).atan2(across - squares / a * cos.powi(3));
    [y.atan2(x).to_degrees(), latitude.to_degrees(), 0.0]
}
