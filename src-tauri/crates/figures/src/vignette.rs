//! Pictures of invented places, for the demo: a motif in a flat landscape.

use crate::{scene::SceneError, vessel::rasterised};

/// Sky above and below, the sun, the far hills, the sea and the near ground.
const LIGHTS: [[&str; 6]; 4] = [
    ["#6fb1d6", "#e4f1ef", "#fff8dc", "#9db8b5", "#2f7fa3", "#c9b26b"],
    ["#e9885a", "#fbe0a6", "#fff3d0", "#b9786b", "#4d6f8c", "#8f7a45"],
    ["#8ec5d6", "#fdf3d8", "#ffffff", "#a9b98e", "#3a93a6", "#8fa35a"],
    ["#4a5a94", "#f2b999", "#fdeccd", "#7d7399", "#39517d", "#66683f"],
];

/// Each stands on the origin. W is whitewash, S stone, R roof, D dark and G leaf.
const MOTIFS: [(&str, &str); 12] = [
    (
        "tower",
        r#"<path S d="M-17 0l3-50h-4v-12h7v5h7v-5h8v5h7v-5h7v12h-4l3 50z"/><path D d="M-5 0v-11a5 5 0 0110 0v11zM-2-42h4v9h-4z"/><path D opacity=".2" d="M7-50h7l3 50H8z"/>"#,
    ),
    (
        "chapel",
        r##"<path fill="#2b66a8" d="M-15-32a15 16 0 0130 0z"/><path W d="M-27 0v-24h11v-8h32v8h11v24zM27 0v-38a7 7 0 0114 0V0zM-1-58h2v11h-2zM-4-55h8v2h-8z"/><path D d="M-5 0v-11a5 5 0 0110 0v11zM31-30v-6a3 3 0 016 0v6zM-20-16h5v7h-5zM15-16h5v7h-5z"/>"##,
    ),
    (
        "windmill",
        r##"<path W d="M-15 0l3-38h24l3 38z"/><path R d="M-15-38L0-53l15 15z"/><path D d="M-4 0v-11h8V0z"/><g transform="translate(0-39)" stroke="#3a2f2a" stroke-width=".8"><path W d="M0 0l0-30 11 4zM0 0l26-15 2 11zM0 0l26 15-9 8zM0 0l0 30-11-4zM0 0l-26 15-2-11zM0 0l-26-15 9-8z"/></g>"##,
    ),
    (
        "boat",
        r#"<path R d="M-40-13q40 8 80-3Q33 1 22 1h-48Q-35-1-40-13z"/><path D d="M-1-66h2v57h-2z"/><path W d="M3-64Q32-44 33-16L3-13zM-3-56Q-24-38-30-14L-3-13z"/>"#,
    ),
    (
        "temple",
        r#"<path W d="M-42 0v-4h4v-4h76v4h4v4zM-33-8l1-32h6l1 32zM-18-8l1-32h6l1 32zM-3-8l1-32h6l1 32zM12-8l1-19 6 4 1 15zM26-8l1-9h6l1 9zM-36-40v-7h43v7zM-37-48L0-60l5 12z"/>"#,
    ),
    (
        "cave",
        r#"<path S d="M-60 2l10-30 16-17 24-10 26 5 22 17 22 35z"/><path D d="M-21 2q0-31 19-34Q19-28 22 2z"/><path G d="M-34-44q6-14 20-11zM14-50q12-6 20 13z"/>"#,
    ),
    (
        "tree",
        r#"<path D d="M-9 0q7-12 1-24l-9-11 12 7 4-12 3 12 12-8-8 14Q3-10 10 0z"/><g G><ellipse cx="-19" cy="-39" rx="20" ry="12"/><ellipse cx="19" cy="-40" rx="21" ry="13"/><ellipse cy="-52" rx="23" ry="13"/></g>"#,
    ),
    (
        "houses",
        r#"<path W d="M-48 0v-20h24v20zM-20 0v-42h26V0zM10 0v-27h34V0z"/><path R d="M-51-20l15-10 15 10zM-23-42l16-11 16 11zM7-27l20-11 20 11z"/><path D d="M-39 0v-11h6V0zM-11 0v-12h8V0zM-10-33h6v8h-6zM17-19h6v7h-6zM31-19h6v7h-6z"/>"#,
    ),
    (
        "jars",
        r#"<path R d="M-27 0q-16-22-8-36l5-5-2-6h24l-2 6 5 5q8 14-8 36z"/><path S d="M12 0q-11-14-5-25l3-3-1-5h18l-1 5 3 3q6 11-5 25z"/><path W d="M-37-30h34v3h-34zM6-20h24v2H6z"/>"#,
    ),
    (
        "lighthouse",
        r##"<path fill="#fff6c9" opacity=".6" d="M0-56l110-20v34z"/><path W d="M-11 0l4-50h14l4 50z"/><path R d="M-9.7-16l.9-11H8.8l.9 11zM-8-60l8-8 8 8z"/><path D d="M-10-50v-2h4v-8H6v8h4v2z"/><path fill="#ffe28a" d="M-4-59h8v6h-8z"/>"##,
    ),
    (
        "bridge",
        r#"<path S d="M-62 3v-22L0-38l62 19V3H50Q42-18 32 3H24Q0-56-24 3h-8q-10-21-18 0z"/><path W opacity=".5" d="M-62-19L0-38l62 19v3L0-35l-62 19z"/>"#,
    ),
    (
        "dancers",
        r##"<g id="d"><path W d="M-10 0l7-22-1-12h8L3-22l7 22z"/><path R d="M-4-25h8v4h-8zM-9-4h18l1 4h-20z"/><circle D cy="-39" r="4"/><path stroke="#f6f1e6" stroke-width="2.4" fill="none" d="M-14-40l10 8h8l10-8"/></g><use href="#d" x="-28"/><use href="#d" x="28"/>"##,
    ),
];

/// A PNG of one of the motifs; `variant` chooses the light and the lie of the land.
pub fn vignette(motif: &str, variant: usize) -> Result<Vec<u8>, SceneError> {
    let [high, low, sun, hills, sea, ground] = LIGHTS[variant % LIGHTS.len()];
    let paints = [("W", "#f6f1e6"), ("S", "#cdb48c"), ("R", "#b5482a"), ("D", "#3a2f2a"), ("G", "#55703f")];
    let plain = MOTIFS.iter().find(|(name, _)| *name == motif).map_or("", |(_, shapes)| shapes).to_owned();
    let shapes = paints.iter().fold(plain, |shapes, (letter, colour)| {
        shapes
            .replace(&format!(" {letter} "), &format!(r#" fill="{colour}" "#))
            .replace(&format!(" {letter}>"), &format!(r#" fill="{colour}">"#))
    });
    let (side, shift) = (if variant.is_multiple_of(3) { -1 } else { 1 }, (variant * 37 % 50) as i32);
    let land = if motif == "boat" {
        String::new()
    } else {
        format!(
            r##"<path fill="{ground}" d="M-90 60V40Q-40 22 10 30T90 46V60z"/><path fill="#3f5733" d="M{0} 44q-7-16 0-36 7 20 0 36zM{1} 47q-5-11 0-25 5 14 0 25z"/>"##,
            62 + shift / 8,
            72 + shift / 8
        )
    };
    rasterised(&format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="630" height="420" viewBox="-90 -60 180 120">
        <linearGradient id="sky" x2="0" y2="1"><stop stop-color="{high}"/><stop offset=".65" stop-color="{low}"/></linearGradient>
        <rect x="-90" y="-60" width="180" height="120" fill="url(#sky)"/><g transform="scale({side} 1)"><circle cx="{}" cy="{}" r="11" fill="{sun}"/>
        <path fill="{hills}" d="M-90 16V0l{} -14 24 12 20-6 42 24z"/><rect x="-90" y="14" width="180" height="46" fill="{sea}"/>
        <path stroke="#fff" opacity=".35" stroke-width=".8" d="M40 20h26M58 26h24M-70 21h20M-50 48h30M20 52h34"/>{land}
        <g transform="translate(-6 36) scale(1.15)">{shapes}</g></g></svg>"##,
        38 + shift / 2,
        -38 + shift / 2,
        14 + shift / 2,
    ))
}
