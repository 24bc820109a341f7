//! Nothing private reaches the public: a marker is planted in every field of every kind, and every output is searched.

use std::{collections::BTreeSet, fs, process::Command};

use image::{ImageEncoder, Rgb, RgbImage, codecs::jpeg::JpegEncoder};
use serde_json::{Value as Json, json};
use sherd_model::{Field, FieldType, Kind};

use crate::Dig;

/// What the manual says of a hidden findspot, by kind. Every kind also keeps its number, name, type and dating.
const KEPT: [(Kind, &str); 3] = [
    (
        Kind::Object,
        "classification description maker culture materials techniques medium inscriptions dimensions credit_line \
         rights height length width depth diameter weight count",
    ),
    (Kind::Find, "material description condition length width thickness diameter weight count"),
    (Kind::Heritage, "categories description story"),
];
/// From the outside in: each lies in, or was made from, the one before.
const CHAIN: [(Kind, &str); 5] = [
    (Kind::Place, ""),
    (Kind::Site, "place"),
    (Kind::Context, "site"),
    (Kind::Find, "context"),
    (Kind::Object, "find"),
];

struct Marker {
    text: String,
    /// The kind and the key of its field.
    field: (Kind, String),
    is_secret: bool,
}

struct Planted {
    dig: Dig,
    markers: Vec<Marker>,
    private: BTreeSet<(Kind, String)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Open,
    Hidden,
    Withheld,
}

impl Planted {
    /// Every kind gets a field of its own of each type, and some of the fields are made private.
    fn new(random: &mut fastrand::Rng) -> Self {
        let (mut dig, mut private) = (Dig::new(), BTreeSet::new());
        let schema = dig.project.store.schema().unwrap();
        let set_up = |writer: &mut sherd_store::Writer| {
            for kind in Kind::RECORDED {
                let own = ["text", "long_text", "number", "terms", "day", "dating", "location"].map(|name| {
                    schema.new_field(kind, &format!("Own {name}"), FieldType::from_key(name).unwrap())
                });
                for mut field in schema.fields(kind).iter().cloned().chain(own) {
                    let is_chosen = !field.is_structural() && random.u8(..8) == 0;
                    field.private |= is_chosen;
                    private.extend((field.private || field.hidden).then(|| (kind, field.key.clone())));
                    if is_chosen || !field.built_in {
                        writer.put_field(kind, &field)?;
                    }
                }
            }
            Ok(())
        };
        dig.project.write("Set up", set_up).unwrap();
        Self { dig, markers: Vec::new(), private }
    }

    fn fields(&self, kind: Kind) -> Vec<Field> {
        self.dig.project.store.schema().unwrap().fields(kind).to_vec()
    }

    fn plant(&mut self, text: String, field: (Kind, &str), is_secret: bool) -> String {
        self.markers.push(Marker { text: text.to_lowercase(), field: (field.0, field.1.into()), is_secret });
        text
    }

    /// Letters only, so that it cannot be taken for coordinates.
    fn word(&self) -> String {
        let letters = format!("{:04}", self.markers.len())
            .bytes()
            .map(|digit| char::from(digit + 49))
            .collect::<String>();
        format!("zq{letters}x")
    }

    fn fill(&mut self, kind: Kind, id: &Json, standing: Standing) {
        let mut values = Vec::new();
        for field in self.fields(kind).iter().filter(|field| !["number", "file", "on"].contains(&&*field.key))
        {
            let kept = KEPT.iter().filter(|kept| kept.0 == kind).flat_map(|kept| kept.1.split(' '));
            let is_kept = match kind {
                Kind::Media => ["type", "credit"].contains(&&*field.key),
                _ => kept.chain(["name", "type", "dating"]).any(|key| key == field.key),
            };
            let is_secret = self.private.contains(&(kind, field.key.clone()))
                || standing == Standing::Withheld
                || (standing == Standing::Hidden && !is_kept);
            let (count, word) = (self.markers.len(), self.word());
            let (marker, typed) = match field.r#type {
                _ if kind == Kind::Event && field.key == "type" => continue,
                FieldType::Text | FieldType::LongText | FieldType::Term | FieldType::Terms => {
                    (word.clone(), word)
                }
                FieldType::Number => (format!("7{count:04}.75"), format!("7{count:04}.75")),
                FieldType::Day => (format!("{}-03-04", 1000 + count), format!("{}-03-04", 1000 + count)),
                FieldType::Dating => (format!("9{count:04} bc"), format!("9{count:04} BC")),
                FieldType::Location => (format!("52.1{count:04}"), format!("52.1{count:04}1, -1.654321")),
                _ => continue,
            };
            values.push((field.key.clone(), typed));
            self.plant(marker, (kind, &field.key), is_secret);
        }
        self.dig.call("set_record", json!({ "kind": kind, "number": id, "values": values }));
    }

    /// A record with every field filled and, if its kind has pictures, a photograph that knows where it was taken.
    fn add(
        &mut self,
        kind: Kind,
        number: &str,
        site: &Json,
        values: &[(&str, &str)],
        standing: Standing,
    ) -> Json {
        let request = json!({ "kind": kind, "site": site, "number": number, "values": values });
        let id = self.dig.call("set_record", request)["id"].take();
        self.fill(kind, &id, standing);
        if self.fields(kind).iter().any(|field| field.key == "media") {
            let name = self.plant(self.word(), (Kind::Media, "number"), standing != Standing::Open);
            let exif = self.plant(self.word(), (Kind::Media, "exif"), true);
            let path = self.dig.path(&format!("{name}.jpg"));
            fs::write(&path, photograph_noting(&exif)).unwrap();
            self.dig.call("add_pictures", json!({ "paths": [path], "to": id }));
            let pictures = self.dig.list("media");
            let picture = pictures.iter().find(|picture| picture["number"] == format!("{name}.jpg")).unwrap();
            self.fill(Kind::Media, &picture["id"], standing);
        }
        id
    }

    /// The output of a command, with its file. Previews are left out, being pictures of what the exports hold.
    fn output(&mut self, command: &str, mut request: Json, file: &str) -> Option<String> {
        let path = self.dig.path(file);
        request["path"] = json!(path);
        self.dig.try_call(command, request).ok()?;
        let mut bytes = fs::read(&path).unwrap();
        let unpacked = match file.rsplit('.').next() {
            Some("pdf") => Command::new("pdftotext").arg(&path).arg("-").output().unwrap().stdout,
            Some("xlsx") => sheets_of(&path),
            _ => Vec::new(),
        };
        bytes.extend(unpacked.into_iter().filter(|byte| *byte != b'\n'));
        Some(String::from_utf8_lossy(&bytes).replace('\u{200b}', "").to_lowercase())
    }

    fn search(&mut self, command: &str, request: Json, file: &str) -> Option<String> {
        let text = self.output(command, request.clone(), file)?;
        let leaks = self.markers.iter().filter(|marker| marker.is_secret && text.contains(&marker.text));
        let leaks: Vec<_> = leaks.map(|marker| &marker.field).collect();
        assert!(leaks.is_empty(), "{command} {request} to {file} holds {leaks:?}");
        Some(text)
    }
}

fn sheets_of(path: &std::path::Path) -> Vec<u8> {
    let mut cells = String::new();
    for table in sherd_formats::open(path, &Default::default()).unwrap().tables {
        let add = |row: &sherd_formats::Row| {
            cells += &format!("{row:?}");
            Ok::<_, sherd_formats::FormatError>(std::ops::ControlFlow::Continue(()))
        };
        table.for_each_row(add).unwrap();
    }
    cells.into_bytes()
}

/// A JPEG whose EXIF block has a GPS directory, with these words as its map datum.
fn photograph_noting(words: &str) -> Vec<u8> {
    let shade = words.bytes().fold(0_u8, |sum, byte| sum.wrapping_mul(7).wrapping_add(byte));
    let pointer = b"MM\0*\0\0\0\x08\0\x01\x88\x25\0\x04\0\0\0\x01\0\0\0\x1a\0\0\0\0";
    let directory = b"\0\x01\0\x12\0\x02\0\0\0\x08\0\0\0\x2c\0\0\0\0";
    let mut jpeg = Vec::new();
    let mut encoder = JpegEncoder::new(&mut jpeg);
    encoder.set_exif_metadata([&pointer[..], directory, words.as_bytes(), b"\0"].concat()).unwrap();
    encoder.encode_image(&RgbImage::from_pixel(24, 16, Rgb([shade, 90, 200]))).unwrap();
    jpeg
}

/// A hidden chain whose mark is on the record at `marked`, an open record and a withheld one of every kind.
fn planted(marked: usize) -> Planted {
    let mut planted = Planted::new(&mut fastrand::Rng::with_seed(marked as u64));
    let (none, mut site) = (Json::Null, Json::Null);
    for (at, (kind, link)) in CHAIN.into_iter().enumerate() {
        let number = |at: usize| format!("H{at}");
        let outer = number(at.saturating_sub(1));
        let link = (at > 0 && link != "site").then_some((link, &*outer));
        let values: Vec<_> =
            link.into_iter().chain((at == marked).then_some(("hide_findspot", "yes"))).collect();
        // A find is the very thing that its object is, so it is hidden with it.
        let is_hidden = at >= marked || kind == Kind::Find;
        let id = planted.add(
            kind,
            &number(at),
            &site,
            &values,
            if is_hidden { Standing::Hidden } else { Standing::Open },
        );
        site = if kind == Kind::Site { id } else { site };
    }
    planted.add(Kind::Object, "H5", &none, &[("parent", "H4")], Standing::Hidden);
    planted.add(Kind::Heritage, "H6", &none, &[("hide_findspot", "yes")], Standing::Hidden);
    let in_site = if marked <= 1 { Standing::Hidden } else { Standing::Open };
    planted.add(Kind::Group, "H7", &site, &[], in_site);
    planted.add(
        Kind::Sample,
        "H8",
        &site,
        &[("context", "H2")],
        if marked <= 2 { Standing::Hidden } else { Standing::Open },
    );
    let open_site = planted.add(Kind::Site, "O", &none, &[], Standing::Open);
    for kind in Kind::RECORDED.into_iter().filter(|kind| ![Kind::Media, Kind::Event].contains(kind)) {
        planted.add(kind, "O1", &open_site, &[], Standing::Open);
        planted.add(kind, "W1", &open_site, &[("not_for_publication", "yes")], Standing::Withheld);
    }
    planted.add(Kind::Event, "E1", &none, &[("on", "2026-01-02")], Standing::Withheld);
    planted
}

#[test]
fn no_secret_marker_reaches_an_export_wherever_the_mark_is_put() {
    for marked in 0..CHAIN.len() {
        let mut planted = planted(marked);
        let staff = planted.output("export_records", json!({}), "all.csv").unwrap();
        let lost =
            planted.markers.iter().find(|marker| marker.field.1 != "exif" && !staff.contains(&marker.text));
        assert_eq!(lost.map(|marker| &marker.field), None, "the search finds every marker where it may be");

        for file in ["all.csv", "all.xlsx", "all.geojson", "all.gpkg", "objects.xml", "objects.jsonld"] {
            let text = planted.search("export_records", json!({ "public": true }), file).unwrap();
            assert!(
                planted.markers.iter().any(|marker| text.contains(&marker.text)),
                "{file} holds no marker at all"
            );
        }
        let mut all = String::new();
        for kind in Kind::RECORDED {
            let request = json!({ "public": true, "query": { "kind": kind } });
            let text = planted.search("export_records", request.clone(), "one.csv").unwrap();
            let plan = planted
                .dig
                .call("plan_export", json!({ "path": "x.csv", "public": true, "query": request["query"] }));
            for field in planted.fields(kind) {
                let mut own =
                    planted.markers.iter().filter(|marker| marker.field == (kind, field.key.clone()));
                let is_out = own.any(|marker| text.contains(&marker.text));
                assert!(
                    !is_out || plan[0].as_str().unwrap().contains(&field.label),
                    "{} is not in {plan}",
                    field.label
                );
            }
            all += &text;
        }
        let is_of_pictures = |marker: &&Marker| marker.field.0 == Kind::Media;
        let public = planted.markers.iter().filter(|marker| !marker.is_secret && !is_of_pictures(marker));
        let missing: Vec<_> =
            public.filter(|marker| !all.contains(&marker.text)).map(|marker| &marker.field).collect();
        assert!(missing.is_empty(), "held back for no reason: {missing:?}");
    }
}

#[test]
fn no_secret_marker_reaches_a_print_whichever_field_it_is_told_to_show() {
    let (mut planted, mut printed) = (planted(1), 0);
    for kind in Kind::RECORDED {
        let query = json!({ "kind": kind });
        for Field { key, .. } in planted.fields(kind) {
            let glyphs = json!({ "query": query, "colour": key, "shape": key, "size": key });
            printed +=
                planted.search("export_glyphs", json!({ "settings": glyphs }), "glyphs.csv").iter().count();
            let deck = json!({ "query": query, "name_field": key, "text_field": key, "category_field": key, "family_field": key });
            let plan = planted.dig.try_call("deck_plan", json!({ "settings": deck })).unwrap_or_default();
            let shown = |card: &Json| format!("{} {}", card["name"], card["text"]);
            let cards: String = plan["cards"].as_array().into_iter().flatten().map(shown).collect();
            let text = format!("{cards} {} {}", plan["families"], plan["categories"]).to_lowercase();
            let leak = planted.markers.iter().find(|marker| marker.is_secret && text.contains(&marker.text));
            assert_eq!(leak.map(|marker| &marker.field), None, "cards of {kind} by {key}");
        }
        let poster = json!({ "settings": { "glyphs": { "query": query }, "size": "a4" } });
        printed += planted.search("export_poster", poster, "poster.csv").iter().count();
    }
    assert!(printed > 200, "only {printed} prints were made");

    for kind in ["object", "heritage", "media"] {
        let query = json!({ "kind": kind });
        let job = |layout: &str| json!({ "job": { "query": query, "layout": { "layout": layout, "paper": "a4", "title": "T" } } });
        let deck = json!({ "settings": { "query": query, "backs": false } });
        for (command, request) in [("print_paper", job("catalogue")), ("export_deck", deck)] {
            assert!(
                planted.search(command, request, "out.pdf").unwrap().contains("dctdecode"),
                "{command} has no picture"
            );
        }
        planted.search("print_paper", job("exhibition_labels"), "out.pdf").unwrap();
    }
    for layout in ["glyphs", "cards", "stacks", "ring", "grid"] {
        let settings = json!({ "layout": layout, "size": "a4", "glyphs": { "query": { "kind": "object" } } });
        planted.search("export_poster", json!({ "settings": settings }), "out.pdf").unwrap();
    }
}

fn public_csv(dig: &mut Dig, kind: Option<&str>) -> String {
    let (path, query) = (dig.path("out.csv"), kind.map(|kind| json!({ "kind": kind })));
    dig.call("export_records", json!({ "path": path, "public": true, "query": query }));
    fs::read_to_string(path).unwrap()
}

#[test]
fn a_text_that_names_the_findspot_or_holds_a_position_stays_in() {
    let mut dig = Dig::new();
    dig.set(
        "site",
        "WXF26",
        &[("name", "Long Meadow"), ("hide_findspot", "yes"), ("location", "52.123456, -1.654321")],
    );
    dig.set(
        "object",
        "1",
        &[
            ("site", "WXF26"),
            ("name", "The LONG-MEADOW ring"),
            ("description", "At SP 237 473."),
            ("medium", "Gold"),
        ],
    );
    dig.set(
        "object",
        "WXF26.2",
        &[("site", "WXF26"), ("name", "Bead"), ("credit_line", "Given by WXF26's team")],
    );
    dig.set(
        "object",
        "3",
        &[("findspot", "Near the church, Long Meadow"), ("location", "52.123456, -1.654321")],
    );
    let text = public_csv(&mut dig, None).to_lowercase();
    assert!(text.contains("gold") && text.contains("bead"), "{text}");
    assert!(
        !["meadow", "wxf", "237", "52.12", "church"].iter().any(|secret| text.contains(secret)),
        "{text}"
    );
}

#[test]
fn part_of_a_name_gives_nothing_away_and_nor_does_another_record() {
    let (mut dig, spot) = (Dig::new(), ("location", "52.123456, -1.654321"));
    dig.set("site", "QRS", &[("name", "Adderley Field"), ("hide_findspot", "yes"), spot]);
    dig.set("site", "Hushcombe", &[("not_for_publication", "yes")]);
    let gone = dig.set("place", "P", &[("name", "Otter Pit"), ("hide_findspot", "yes")]);
    dig.call("delete_records", json!({ "ids": [gone] }));
    for (number, findspot) in
        ["Found at Adderley Field", "adderley", "near Hushcombe", "Otter Pit"].iter().enumerate()
    {
        dig.set("object", &format!("A{number}"), &[("findspot", findspot), spot]);
    }
    dig.set("object", "QRS.7", &[spot]);
    dig.set("site", "S9", &[("name", "Barrow 3, Thornwick"), ("hide_findspot", "yes")]);
    dig.set("object", "A7", &[("findspot", "Thornwick"), spot]);
    dig.set("object", "ADDERLEY2", &[spot]);
    dig.set("object", "ADDERLEY-1", &[spot]);
    dig.set("object", "A8", &[("name", "Adderleys hoard coin"), spot]);
    dig.set("object", "A9", &[("provenance", "Dug up in Adderley Field"), spot]);
    dig.set("object", "B1", &[("site", "QRS"), ("name", "The Adderley Hoard"), ("medium", "Field flint")]);
    let own = [
        ("findspot", "Behind Quernby Farm"),
        ("hide_findspot", "yes"),
        ("description", "Dug up at Quernby."),
    ];
    dig.set("object", "B2", &own);
    dig.set("object", "C1", &[("description", "Like those from Adderley Field."), ("name", "Open pin")]);
    dig.set("object", "C2", &[("description", "Found with B2, at SP 23761 47312.")]);
    dig.set("object", "C3", &[("findspot", "North Field"), ("description", "Found with C1, at TQ 301 802.")]);
    let text = public_csv(&mut dig, Some("object")).to_lowercase();
    for secret in ["adderley", "qrs", "hushcombe", "otter", "quernby", "52.12", "23761"] {
        assert!(!text.contains(secret), "{secret} is in {text}");
    }
    for open in ["field flint", "open pin", "north field", "tq 301 802"] {
        assert!(text.contains(open), "{open} is not in {text}");
    }
}

#[test]
fn a_link_lends_a_hidden_record_no_position() {
    let mut dig = Dig::new();
    dig.call(
        "put_field",
        json!({ "kind": "object", "changes": { "label": "Found with", "type": "link", "target": "object" } }),
    );
    dig.set("place", "Shire", &[("type", "region")]);
    dig.set(
        "place",
        "Paddock",
        &[
            ("parent", "Shire"),
            ("location", "POLYGON ((-1.66 52.12, -1.65 52.12, -1.65 52.13, -1.66 52.12))"),
        ],
    );
    dig.set("object", "Whole", &[("location", "52.123456, -1.654321"), ("place", "Paddock")]);
    dig.set("object", "Part", &[("parent", "Whole"), ("hide_findspot", "yes")]);
    dig.set("object", "Nail", &[("location", "52.98765, -1.23456"), ("Found with", "Part")]);
    let text = public_csv(&mut dig, Some("object"));
    let row = |number: &str| text.lines().find(|line| line.starts_with(number)).unwrap();
    assert!(row("Whole").contains("Shire") && !text.contains("Paddock") && !text.contains("52.12"), "{text}");
    assert!(row("Nail").contains("52.98765") && !row("Nail").contains("Part"), "{text}");
}

#[test]
fn a_figure_for_the_team_says_that_it_is_not_for_the_public() {
    let mut dig = Dig::new();
    let id = dig.set(
        "find",
        "1",
        &[("material", "gold"), ("type", "small find"), ("location", "52.123456, -1.654321")],
    );
    let warned = |dig: &mut Dig| {
        let (query, path) = (json!({ "kind": "find" }), dig.path("out.csv"));
        let table = json!({ "figure": { "source": { "query": query, "rows": "type", "columns": "material" } }, "path": path });
        [dig.call("export_views", json!({ "query": query, "path": path })), dig.call("export_table", table)]
            .map(|reply| reply["notes"].to_string().contains("not for the public"))
    };
    assert_eq!(warned(&mut dig), [false; 2]);
    dig.edit(&id, "hide_findspot", "yes");
    assert_eq!(warned(&mut dig), [true; 2]);
}
