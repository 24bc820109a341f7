//! GeoPackage's geometry blobs: a short header, then ISO well-known binary.

use sherd_model::geometry::{Geometry, Position};

type Read<T> = Result<T, String>;

/// Collections within collections, deeper than which no program writes.
const DEEPEST: usize = 16;

pub(super) fn read_blob(blob: &[u8]) -> Option<Read<Geometry>> {
    let [b'G', b'P', _, flags, ..] = *blob else {
        return Some(Err("it is not a GeoPackage geometry".into()));
    };
    if flags & 0x10 != 0 {
        return None;
    }
    let envelope = [0, 32, 48, 48, 64].get(usize::from(flags >> 1 & 7)).copied().unwrap_or(blob.len());
    let mut reader = Reader { bytes: blob.get(8 + envelope..).unwrap_or_default(), little_endian: true };
    match reader.geometry(0) {
        // An empty point has no other spelling than this.
        Ok(Geometry::Point { coordinates }) if coordinates.x.is_nan() && coordinates.y.is_nan() => None,
        read => super::checked(read),
    }
}

struct Reader<'a> {
    bytes: &'a [u8],
    little_endian: bool,
}

impl Reader<'_> {
    fn take<const N: usize>(&mut self) -> Read<[u8; N]> {
        let (taken, rest) = self.bytes.split_first_chunk::<N>().ok_or("it is cut short")?;
        self.bytes = rest;
        let mut taken = *taken;
        if !self.little_endian {
            taken.reverse();
        }
        Ok(taken)
    }

    fn many<T>(&mut self, mut item: impl FnMut(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        let count = u32::from_le_bytes(self.take()?);
        (0..count).map(|_| item(self)).collect()
    }

    fn geometry(&mut self, depth: usize) -> Read<Geometry> {
        if depth > DEEPEST {
            return Err("it is nested too deep".into());
        }
        self.little_endian = self.take::<1>()? == [1];
        let code = u32::from_le_bytes(self.take()?);
        let (extended, code) = (code >> 30, code & 0xFFFF);
        let (has_z, has_m) =
            (extended & 2 != 0 || matches!(code / 1000, 1 | 3), extended & 1 != 0 || code / 1000 >= 2);
        let position = move |reader: &mut Self| {
            let mut number = || reader.take().map(f64::from_le_bytes);
            let (x, y) = (number()?, number()?);
            let z = has_z.then(&mut number).transpose()?.filter(|z| !z.is_nan());
            has_m.then(number).transpose()?;
            Ok(Position { x, y, z })
        };
        let parts = |reader: &mut Self| reader.many(|reader| reader.geometry(depth + 1));
        Ok(match code % 1000 {
            1 => Geometry::Point { coordinates: position(self)? },
            2 => Geometry::LineString { coordinates: self.many(position)? },
            3 => Geometry::Polygon { coordinates: self.many(|reader| reader.many(position))? },
            // Multi-curves and multi-surfaces usually hold plain lines and polygons.
            4..=6 | 11 | 12 | 15 => Geometry::gathered(parts(self)?),
            7 => Geometry::GeometryCollection { geometries: parts(self)? },
            _ => {
                return Err(
                    "it has curves, which Sherd does not keep; convert them to straight segments".into()
                );
            }
        })
    }
}

pub(super) fn write_blob(geometry: &Geometry, srs_id: i32) -> Vec<u8> {
    let [west, south, east, north] = geometry.bounds().unwrap_or_default();
    // Little-endian, with an envelope of four numbers.
    let mut out = vec![b'G', b'P', 0, 0b11];
    out.extend(srs_id.to_le_bytes());
    out.extend([west, east, south, north].into_iter().flat_map(f64::to_le_bytes));
    write(geometry, geometry.positions().any(|at| at.z.is_some()), &mut out);
    out
}

fn write(geometry: &Geometry, heights: bool, out: &mut Vec<u8>) {
    let start = |code: u32, out: &mut Vec<u8>| {
        out.push(1);
        out.extend((code + if heights { 1000 } else { 0 }).to_le_bytes());
    };
    let count = |count: usize, out: &mut Vec<u8>| out.extend((count as u32).to_le_bytes());
    let position = |at: &Position, out: &mut Vec<u8>| {
        out.extend(
            [at.x, at.y].into_iter().chain(heights.then(|| at.z.unwrap_or(0.0))).flat_map(f64::to_le_bytes),
        );
    };
    let line = |line: &[Position], out: &mut Vec<u8>| {
        count(line.len(), out);
        line.iter().for_each(|at| position(at, out));
    };
    start(type_of(geometry).0, out);
    match geometry {
        Geometry::Point { coordinates } => position(coordinates, out),
        Geometry::LineString { coordinates } => line(coordinates, out),
        Geometry::Polygon { coordinates } => {
            count(coordinates.len(), out);
            coordinates.iter().for_each(|ring| line(ring, out));
        }
        many => {
            let parts = many.clone().into_parts();
            count(parts.len(), out);
            parts.iter().for_each(|part| write(part, heights, out));
        }
    }
}

/// The code and the name of a geometry's type.
pub(super) fn type_of(geometry: &Geometry) -> (u32, &'static str) {
    match geometry {
        Geometry::Point { .. } => (1, "POINT"),
        Geometry::LineString { .. } => (2, "LINESTRING"),
        Geometry::Polygon { .. } => (3, "POLYGON"),
        Geometry::MultiPoint { .. } => (4, "MULTIPOINT"),
        Geometry::MultiLineString { .. } => (5, "MULTILINESTRING"),
        Geometry::MultiPolygon { .. } => (6, "MULTIPOLYGON"),
        Geometry::GeometryCollection { .. } => (7, "GEOMETRYCOLLECTION"),
    }
}
