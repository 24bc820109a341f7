//! Drawings of invented pots, for the demo.

use std::fmt::Write;

use resvg::{tiny_skia, usvg};

use crate::scene::SceneError;

const SIDE: u32 = 640;

/// Lengths are shares of the picture's side.
pub struct Vessel {
    /// The outline from rim to foot, as radius and depth.
    pub profile: Vec<[f64; 2]>,
    /// Each from one point of the profile to another, with how far it swings out: negative on the left.
    pub handles: Vec<(usize, usize, f64)>,
    /// The clay's colour and the paint's, as in CSS.
    pub colours: [&'static str; 2],
    /// Painted bands, as their place down the pot and their pattern: 0 solid, 1 zigzag, 2 dots, 3 waves.
    pub bands: Vec<(f64, u8)>,
}

impl Vessel {
    /// A PNG on a white ground.
    pub fn draw(&self) -> Result<Vec<u8>, SceneError> {
        rasterised(&self.svg())
    }

    fn svg(&self) -> String {
        let [clay, paint] = self.colours;
        let depth = self.profile.last().map_or(0.0, |foot| foot[1]);
        let point = |at: usize, side: f64| [side * self.profile[at][0], self.profile[at][1] - depth / 2.0];
        let last = self.profile.len() - 1;
        // Down the right side and up the left, curving through the midpoints.
        let mut outline = String::new();
        for (side, order) in [(1.0, (0..=last).collect::<Vec<_>>()), (-1.0, (0..=last).rev().collect())] {
            let [x, y] = point(order[0], side);
            write!(outline, "{}{x} {y}", if side > 0.0 { 'M' } else { 'L' }).ok();
            for step in 1..last {
                let ([x, y], [next_x, next_y]) = (point(order[step], side), point(order[step + 1], side));
                let share = if step + 1 == last { 1.0 } else { 0.5 };
                write!(outline, "Q{x} {y} {} {}", x + (next_x - x) * share, y + (next_y - y) * share).ok();
            }
        }
        let handles: String = self
            .handles
            .iter()
            .map(|&(from, to, swing)| {
                let ([x1, y1], [x2, y2]) =
                    (point(from, swing.signum() * 0.8), point(to, swing.signum() * 0.8));
                let out = swing + swing.signum() * x1.abs().max(x2.abs());
                format!("M{x1} {y1}C{out} {} {out} {} {x2} {y2}", y1 - 0.05, y1.midpoint(y2))
            })
            .collect();
        let bands: String =
            self.bands.iter().map(|&(place, pattern)| band(depth * (place - 0.5), pattern)).collect();
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{SIDE}" height="{SIDE}" viewBox="-.5 -.5 1 1">
            <linearGradient id="light"><stop stop-color="#000" stop-opacity=".22"/><stop offset=".32" stop-color="#fff" stop-opacity=".16"/>
            <stop offset=".6" stop-color="#000" stop-opacity=".04"/><stop offset="1" stop-color="#000" stop-opacity=".42"/></linearGradient>
            <clipPath id="pot"><path d="{outline}Z"/></clipPath><rect x="-1" y="-1" width="2" height="2" fill="#fff"/>
            <g fill="none"><path d="{handles}" stroke="#3a2a20" stroke-width=".032"/><path d="{handles}" stroke="{clay}" stroke-width=".025"/></g>
            <path d="{outline}Z" fill="{clay}"/><g clip-path="url(#pot)" fill="none" stroke="{paint}" stroke-width=".007">{bands}</g>
            <path d="{outline}Z" fill="url(#light)" stroke="#3a2a20" stroke-width=".004"/></svg>"##
        )
    }
}

fn band(y: f64, pattern: u8) -> String {
    let borders = format!(r#"<path d="M-1 {}h2M-1 {}h2"/>"#, y - 0.034, y + 0.034);
    match pattern {
        0 => format!(r#"<path d="M-1 {y}h2" stroke-width=".03"/>"#),
        1 => format!(r#"{borders}<path d="M-.5 {}{}"/>"#, y + 0.02, "l.025-.04l.025.04".repeat(20)),
        2 => format!(
            r#"{borders}<path d="M-.48 {y}h1" stroke-width=".022" stroke-linecap="round" stroke-dasharray=".0001 .04"/>"#
        ),
        _ => format!(r#"{borders}<path d="M-.5 {y}{}"/>"#, "q.02-.04.04 0t.04 0".repeat(13)),
    }
}

/// One of the demo's own SVG pictures, as a PNG.
pub(crate) fn rasterised(svg: &str) -> Result<Vec<u8>, SceneError> {
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default())
        .map_err(|why| SceneError::Writing(why.to_string()))?;
    let size = tree.size().to_int_size();
    let mut pixels = tiny_skia::Pixmap::new(size.width(), size.height())
        .ok_or(SceneError::Writing("it is empty".into()))?;
    resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixels.as_mut());
    pixels.encode_png().map_err(|why| SceneError::Writing(why.to_string()))
}
