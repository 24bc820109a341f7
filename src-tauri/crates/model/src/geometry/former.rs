//! Transforms as earlier releases made them, to recognise what those releases stored and exported.

use std::collections::HashMap;
use std::sync::LazyLock;

use geo::{Distance, Haversine, Point};

use super::transform::Transform;
use super::{Crs, EpsgSystem, Geometry, Location, Position, TOLERANCE_METRES};

static FORMER: LazyLock<HashMap<u32, &str>> = LazyLock::new(|| {
    let lines = include_str!("../../data/epsg/former.txt").lines().filter_map(|line| line.split_once('|'));
    lines
        .flat_map(|(terms, codes)| codes.split(' ').filter_map(move |code| Some((code.parse().ok()?, terms))))
        .collect()
});

/// A system as earlier releases defined it, unless that is as now.
pub(super) fn proj_string(code: u32) -> Option<String> {
    let projection = || EpsgSystem::of(code)?.projection();
    match *FORMER.get(&code)? {
        "none" => projection(),
        whole if whole.starts_with('+') => Some(whole.to_owned()),
        shift => Some(format!("{} +towgs84={shift}", projection()?)),
    }
}

fn metres_between(one: &Geometry, other: &Geometry) -> Option<f64> {
    let point = |geometry: &Geometry| geometry.centre().map(|Position { x, y, .. }| Point::new(x, y));
    Some(Haversine.distance(point(one)?, point(other)?))
}

impl Crs {
    /// The system, or the one that it is tied to, as earlier releases defined it.
    pub(super) fn former(&self) -> Self {
        self.epsg_code().and_then(proj_string).map_or_else(|| self.clone(), Self::Proj)
    }

    /// Whether earlier releases gave far wrong coordinates in this system, somewhere in its area.
    pub fn was_far_off(&self) -> bool {
        let known = self.epsg_code().filter(|code| FORMER.contains_key(code));
        let Some(area) = known.and_then(EpsgSystem::of).map(|system| system.area) else { return false };
        (0..25_u8).any(|at| {
            let [across, up] = [at % 5, at / 5].map(|step| (f64::from(step) + 0.5) / 5.0);
            let place =
                Geometry::point(area.min().x + area.width() * across, area.min().y + area.height() * up);
            Location::new(place.clone(), Self::WGS84).formerly_transformed(self).is_some_and(|stored| {
                let truly = Location::new(stored, self.clone()).transformed(&Self::WGS84).ok();
                truly
                    .and_then(|truly| metres_between(&truly.geometry, &place))
                    .is_none_or(|off| off > TOLERANCE_METRES)
            })
        })
    }
}

impl Location {
    /// What earlier releases made of it in another system.
    pub fn formerly_transformed(&self, target: &Crs) -> Option<Geometry> {
        Transform::former(&self.crs, target).and_then(|former| former.apply_to(&self.geometry)).ok()
    }

    /// If earlier releases' maps showed it far from its place: by how many metres, and the location that truly
    /// lies where they showed it.
    pub fn formerly_misplaced(&self) -> Option<(f64, Self)> {
        let shown = self.formerly_transformed(&Crs::WGS84)?;
        let metres = metres_between(&shown, &self.transformed(&Crs::WGS84).ok()?.geometry)?;
        let meant = Self::new(shown, Crs::WGS84).transformed(&self.crs).ok()?;
        (metres > TOLERANCE_METRES).then_some((metres, meant))
    }
}
