//! The island's museums, and the store, pots and paperwork of one of them.

use sherd_figures::vessel::Vessel;
use sherd_model::{Kind, Record, RecordId, Value, geometry::Geometry, key, text::capitalised};
use sherd_records::{
    Result,
    museum::{Procedure, RecordEvent, add_event},
    recording::require_by_number,
};

use crate::{
    Demo,
    island::{inland, located},
};

/// Name, type, ownership, practices, collection size, object types, online catalogue, and bearing.
type Institution<'a> = (&'a str, &'a str, &'a str, &'a str, &'a str, &'a str, &'a str, f64);
const INSTITUTIONS: [Institution; 5] = [
    (
        "Kalythra Island Museum",
        "archaeology",
        "governmental",
        "events; research; object donation",
        "4200",
        "ceramics; lithics; animal remains",
        "yes",
        299.0,
    ),
    (
        "House of the Sponge Divers",
        "history",
        "grassroots",
        "community staffing; living museum",
        "650",
        "shell and coral; wood and plants",
        "no",
        324.0,
    ),
    ("Monastery Treasury", "art", "private", "events", "180", "metalwork; wood and plants", "no", 104.0),
    (
        "Obsidian Trail Centre",
        "nature and science",
        "mixed ownership",
        "ecomuseum; interactive displays; activities",
        "900",
        "lithics",
        "yes",
        35.0,
    ),
    (
        "Livadia Olive Mill",
        "built heritage",
        "grassroots",
        "living museum; local achievements",
        "120",
        "wood and plants; ceramics",
        "unknown",
        220.0,
    ),
];

/// Number, name, type, and the number of what it is in.
const STORE: [(&str, &str, &str, &str); 10] = [
    ("M", "Island Museum", "building", ""),
    ("M-G", "Gallery", "room", "M"),
    ("M-G1", "Case 1", "display case", "M-G"),
    ("M-G2", "Case 2", "display case", "M-G"),
    ("M-S", "Store room", "room", "M"),
    ("M-S1", "Shelf 1", "shelf", "M-S"),
    ("M-S2", "Shelf 2", "shelf", "M-S"),
    ("Box 1", "", "box", "M-S1"),
    ("Box 2", "", "box", "M-S1"),
    ("Box 3", "", "box", "M-S2"),
];

struct Ware {
    name: &'static str,
    use_for: &'static str,
    datings: &'static [&'static str],
    sites: &'static [&'static str],
    /// Centimetres to the picture's side.
    scale: f64,
    profile: &'static [[f64; 2]],
    handles: &'static [(usize, usize, f64)],
}

#[rustfmt::skip]
const WARES: [Ware; 6] = [
    Ware { name: "bowl", use_for: "It was laid in front of the face of the dead.", datings: &["c. 2800-2500 BC", "Early Bronze Age"], sites: &["MEG", "ANE", "XER"], scale: 26.0,
        profile: &[[0.38, 0.0], [0.38, 0.1], [0.3, 0.25], [0.13, 0.31], [0.14, 0.35]], handles: &[] },
    Ware { name: "jug", use_for: "Its rim is worn on one side from pouring.", datings: &["15th century BC", "14th century BC"], sites: &["PLA", "KAS", "THO"], scale: 34.0,
        profile: &[[0.11, 0.0], [0.06, 0.09], [0.06, 0.22], [0.27, 0.32], [0.27, 0.55], [0.11, 0.72], [0.13, 0.76]], handles: &[(1, 3, 0.16)] },
    Ware { name: "stemmed cup", use_for: "Cups like it were smashed after a feast; this one escaped.", datings: &["13th century BC", "c. 1350 BC"], sites: &["THO", "KOR", "KAS"], scale: 28.0,
        profile: &[[0.3, 0.0], [0.29, 0.12], [0.17, 0.24], [0.03, 0.28], [0.03, 0.5], [0.15, 0.53], [0.16, 0.56]], handles: &[(1, 2, 0.24), (1, 2, -0.24)] },
    Ware { name: "krater", use_for: "Wine and water were mixed in it.", datings: &["late 7th century BC", "c. 560 BC"], sites: &["KRY", "PET"], scale: 58.0,
        profile: &[[0.31, 0.0], [0.24, 0.06], [0.25, 0.14], [0.34, 0.26], [0.25, 0.52], [0.07, 0.6], [0.17, 0.7]], handles: &[(2, 3, 0.19), (2, 3, -0.19)] },
    Ware { name: "amphora", use_for: "Its inside is lined with pine resin, for wine.", datings: &["2nd century BC", "c. 150-100 BC"], sites: &["GLA", "GLA", "GAL"], scale: 96.0,
        profile: &[[0.07, 0.0], [0.05, 0.06], [0.055, 0.2], [0.19, 0.28], [0.18, 0.52], [0.04, 0.78], [0.022, 0.86]], handles: &[(1, 3, 0.04), (1, 3, -0.04)] },
    Ware { name: "oil flask", use_for: "It held scented oil, and was left in a grave.", datings: &["1st century AD", "2nd century AD"], sites: &["AMM", "AMM", "ELI"], scale: 19.0,
        profile: &[[0.075, 0.0], [0.03, 0.05], [0.03, 0.34], [0.12, 0.44], [0.18, 0.66], [0.13, 0.78], [0.09, 0.79]], handles: &[] },
];
const POTS_OF_EACH: usize = 7;
const FABRICS: [(&str, [&str; 2]); 4] = [
    ("red", ["#b9593a", "#f1e2c6"]),
    ("buff", ["#d9b382", "#5a2c1a"]),
    ("orange", ["#d9824a", "#2d211c"]),
    ("grey", ["#7d7268", "#e6d9c3"]),
];

pub fn add(demo: &mut Demo) -> Result<()> {
    for ((name, r#type, ownership, practices, size, holds, online, bearing), number) in
        INSTITUTIONS.into_iter().zip(1..)
    {
        let typed = [
            (key::NUMBER, &*format!("I{number}")),
            (key::NAME, name),
            (key::TYPE, r#type),
            ("ownership", ownership),
            ("practices", practices),
            ("languages", "Greek; English"),
            ("collection_size", size),
            ("object_types", holds),
            ("online_catalogue", online),
            ("origins", "Kalythra"),
        ];
        demo.add(
            Kind::Institution,
            &typed,
            [located(Geometry::Point {
                coordinates: inland(bearing.to_radians(), 0.62 + 0.06 * f64::from(number % 5)),
            })],
        )?;
    }
    for (number, name, r#type, within) in STORE {
        let parent = (!within.is_empty())
            .then(|| require_by_number(demo.writer, Kind::Place, None, within))
            .transpose()?;
        demo.add(
            Kind::Place,
            &[(key::NUMBER, number), (key::NAME, name), (key::TYPE, r#type)],
            parent.map(|parent| (key::PARENT, Value::link(parent.id))),
        )?;
    }
    let mut wares = Vec::new();
    for (at, ware) in WARES.iter().enumerate() {
        let year = 1962 + 9 * at;
        let pots =
            (1..=POTS_OF_EACH).map(|count| pot(demo, ware, year, count)).collect::<Result<Vec<_>>>()?;
        let to = ["M-G1", "Box 1", "M-G2", "M-S2", "Box 3", "Box 2"][at];
        event(
            demo,
            Procedure::Acquisition,
            &pots,
            &[
                ("on", &format!("{year}-10-01")),
                ("to", to),
                ("method", "transfer"),
                ("party", "The island's survey"),
            ],
        )?;
        wares.push(pots);
    }
    let box_one = require_by_number(demo.writer, Kind::Place, None, "Box 1")?.id;
    event(
        demo,
        Procedure::Movement,
        &[box_one],
        &[("on", "2024-02-12"), ("to", "M-S2"), ("reason", "The roof leaked over shelf 1")],
    )?;
    event(
        demo,
        Procedure::ConditionCheck,
        &wares[4][..2],
        &[("on", "2025-03-03"), ("condition", "fair"), ("reason", "Before lending")],
    )?;
    let terms = "To be shown in a locked case, out of direct sun.";
    event(
        demo,
        Procedure::LoanOut,
        &wares[4][..2],
        &[
            ("on", "2025-04-01"),
            ("institution", "I2"),
            ("due", "2025-10-31"),
            ("reason", "Exhibition on wrecks"),
            ("terms", terms),
        ],
    )
}

fn event(demo: &mut Demo, procedure: Procedure, ids: &[RecordId], typed: &[(&str, &str)]) -> Result<()> {
    let values = [("by", "Registrar")]
        .iter()
        .chain(typed)
        .map(|(name, text)| ((*name).to_owned(), (*text).to_owned()))
        .collect();
    add_event(demo.writer, &RecordEvent { procedure, ids: ids.to_vec(), values }, []).map(drop)
}

fn pot(demo: &mut Demo, ware: &Ware, year: usize, count: usize) -> Result<RecordId> {
    let (number, (clay, colours), stout) =
        (format!("{year}.{count}"), demo.pick(&FABRICS), demo.between(0.88, 1.1));
    let profile: Vec<[f64; 2]> = ware
        .profile
        .iter()
        .map(|[radius, depth]| [radius * stout * demo.between(0.94, 1.06), *depth])
        .collect();
    let (pattern, patterned) = demo.pick(&[(1, "a zigzag"), (2, "a row of dots"), (3, "a wavy line")]);
    let middle = profile
        .iter()
        .max_by(|a, b| a[0].total_cmp(&b[0]))
        .map_or(0.5, |widest| widest[1] / ware.profile[ware.profile.len() - 1][1])
        .clamp(0.26, 0.7);
    let scale = ware.scale * demo.between(0.85, 1.15);
    let [height, diameter] = [(1, 1.0), (0, 2.0)].map(|(axis, times)| {
        format!("{:.1}", profile.iter().map(|point| point[axis]).fold(0.0, f64::max) * times * scale)
    });
    let drawing = Vessel {
        profile,
        handles: ware.handles.to_vec(),
        colours,
        bands: vec![(0.02, 0), (middle + 0.04, pattern), (0.97, 0)],
    }
    .draw();
    let drawn = demo.picture(&format!("{number}.png"), drawing)?;

    let code = demo.pick(ware.sites);
    let site: Record = require_by_number(demo.writer, Kind::Site, None, code)?;
    let provenance = format!(
        "Found at {}, {}; the island's survey, {}-{year}; Kalythra Island Museum, {year}, by transfer",
        site.text(key::NAME),
        year - 4,
        year - 3
    );
    let typed = [
        (key::NUMBER, &*number),
        (key::NAME, &capitalised(&format!("{} with {patterned}", ware.name))),
        (key::TYPE, ware.name),
        ("classification", "ceramics"),
        ("materials", "pottery"),
        ("techniques", if ware.name == "bowl" { "hand-built; painted" } else { "wheel-thrown; painted" }),
        ("culture", "Kalythran"),
        (key::DATING, demo.pick(ware.datings)),
        (
            key::DESCRIPTION,
            &format!("Of {clay} clay, painted with {patterned} between bands. {}", ware.use_for),
        ),
        ("height", &height),
        ("diameter", &diameter),
        ("provenance", &provenance),
        ("credit_line", &format!("Transferred by the island's survey, {year}")),
    ];
    let located = [key::LOCATION, "place"].into_iter().filter_map(|key| Some((key, site.get(key)?.clone())));
    demo.add(Kind::Object, &typed, located.chain([(key::SITE, Value::link(site.id)), drawn]))
}
