//! Angles as people write them: `51.357`, `51°21.4' N`, `W 1 04 55`, `1,082 E`.

/// Which of the two angles a text gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Latitude,
    Longitude,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Piece {
    /// A number, and which of degrees (0), minutes (1) and seconds (2) it was marked as.
    Number(f64, Option<usize>),
    Hemisphere(Axis, f64),
    Separator,
}

/// Reads one angle, and the axis if a hemisphere names it.
pub fn read_degrees(text: &str) -> Option<(f64, Option<Axis>)> {
    angle(&pieces(&if text.contains('.') { text.to_owned() } else { text.replace(',', ".") })?)
}

/// Reads two angles that are marked as such by a hemisphere or a degree sign, as longitude and latitude.
pub(super) fn read_pair(text: &str) -> Option<(f64, f64)> {
    let pieces = pieces(text)?;
    let marked = |piece: &Piece| matches!(piece, Piece::Hemisphere(..) | Piece::Number(_, Some(_)));
    if !pieces.iter().any(marked) {
        return None;
    }
    (1..pieces.len()).find_map(|at| {
        let (first, second) = pieces.split_at(at);
        let second = second.strip_prefix(&[Piece::Separator]).unwrap_or(second);
        match (angle(first)?, angle(second)?) {
            ((y, None), (x, None))
            | ((y, Some(Axis::Latitude)), (x, Some(Axis::Longitude)))
            | ((x, Some(Axis::Longitude)), (y, Some(Axis::Latitude))) => Some((x, y)),
            _ => None,
        }
    })
}

pub(super) fn write(longitude: f64, latitude: f64) -> String {
    let north = if latitude < 0.0 { 'S' } else { 'N' };
    let east = if longitude < 0.0 { 'W' } else { 'E' };
    format!("{}° {north}, {}° {east}", latitude.abs(), longitude.abs())
}

fn angle(pieces: &[Piece]) -> Option<(f64, Option<Axis>)> {
    let (numbers, axis, sign) = match pieces {
        [Piece::Hemisphere(axis, sign), rest @ ..] | [rest @ .., Piece::Hemisphere(axis, sign)] => {
            (rest, Some(*axis), *sign)
        }
        _ => (pieces, None, 1.0),
    };
    let [Piece::Number(degrees, None | Some(0)), smaller @ ..] = numbers else { return None };
    if smaller.len() > 2 || (axis.is_some() && degrees.is_sign_negative()) {
        return None;
    }
    let (mut total, mut previous) = (degrees.abs(), *degrees);
    for (place, piece) in (1..).zip(smaller) {
        let Piece::Number(value, mark) = *piece else { return None };
        if mark.is_some_and(|mark| mark != place) || !(0.0..60.0).contains(&value) || previous.fract() != 0.0
        {
            return None;
        }
        total += value / if place == 1 { 60.0 } else { 3600.0 };
        previous = value;
    }
    Some((total.copysign(*degrees) * sign, axis))
}

fn pieces(text: &str) -> Option<Vec<Piece>> {
    let text = text.to_uppercase().replace("''", "\"").replace("′′", "\"").replace("DEG", "°");
    let mut pieces = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        let mark = ["°º˚", "'′’´", "\"″”"].iter().position(|marks| marks.contains(first));
        match first {
            '0'..='9' | '-' | '+' | '.' => {
                length += rest[1..].find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(rest.len() - 1);
                pieces
                    .push(Piece::Number(rest[..length].parse().ok().filter(|n: &f64| n.is_finite())?, None));
            }
            'N' => pieces.push(Piece::Hemisphere(Axis::Latitude, 1.0)),
            'S' => pieces.push(Piece::Hemisphere(Axis::Latitude, -1.0)),
            'E' => pieces.push(Piece::Hemisphere(Axis::Longitude, 1.0)),
            // O is east in German and west in French, so it is not read.
            'W' => pieces.push(Piece::Hemisphere(Axis::Longitude, -1.0)),
            ',' | ';' | '/' => pieces.push(Piece::Separator),
            ':' => {}
            _ => match pieces.last_mut()? {
                Piece::Number(_, unmarked @ None) => *unmarked = Some(mark?),
                _ => return None,
            },
        }
        rest = rest[length..].trim_start();
    }
    (pieces.len() <= 9).then_some(pieces)
}
