//! Users' own base layers and icons, judged by the pixels that Poppler draws.

use crate::{paper::tool, refused, trench::Trench};

const SEA: [u8; 3] = [0xb7, 0xd5, 0xdc];

/// The first page, 300 pixels on its longer side.
fn pixels(trench: &Trench, command: &str, flags: &[&str]) -> (Vec<[u8; 3]>, String) {
    let said = trench.run(command, &[flags, &["-o", "out.pdf"]].concat());
    tool(trench, "pdftoppm", &["-scale-to", "300", "-singlefile", "out.pdf", "out"]);
    let file = std::fs::read(trench.path("out.ppm")).unwrap();
    let body = file.splitn(4, |byte| *byte == b'\n').last().unwrap();
    (body.as_chunks().0.to_vec(), said)
}

fn count(pixels: &[[u8; 3]], colour: [u8; 3]) -> usize {
    pixels.iter().filter(|pixel| (0..3).all(|band| pixel[band].abs_diff(colour[band]) < 4)).count()
}

/// Two entries at opposite corners of Malta.
fn malta() -> Trench {
    let trench = Trench::new();
    ["heritage 1 type=Cave location=35.98,14.33", "heritage 2 type=Cave location=35.82,14.56"]
        .iter()
        .for_each(|record| trench.set(record));
    trench
}

/// One column of RGBA cells in degrees, each a degree wide and a hundredth high, after the TIFF 6.0 specification.
fn geotiff(cells: &[[u8; 4]], [west, north]: [f64; 2]) -> Vec<u8> {
    let shorts = |values: &[u16]| {
        (3_u16, values.len(), values.iter().flat_map(|value| value.to_le_bytes()).collect::<Vec<_>>())
    };
    let doubles =
        |values: &[f64]| (12, values.len(), values.iter().flat_map(|value| value.to_le_bytes()).collect());
    let rows = cells.len() as u16;
    let tags = [
        (256_u16, shorts(&[1])),
        (257, shorts(&[rows])),
        (258, shorts(&[8; 4])),
        (262, shorts(&[2])),
        (273, shorts(&[8])),
        (277, shorts(&[4])),
        (279, shorts(&[4 * rows])),
        (338, shorts(&[2])),
        (33550, doubles(&[1.0, 0.01, 0.0])),
        (33922, doubles(&[0.0, 0.0, 0.0, west, north, 0.0])),
        (34735, shorts(&[1, 1, 0, 1, 2048, 0, 1, 4326])),
    ];
    let (mut data, mut directory) = (cells.concat(), (tags.len() as u16).to_le_bytes().to_vec());
    for (tag, (r#type, count, mut bytes)) in tags {
        if bytes.len() > 4 {
            let offset = 8 + data.len() as u32;
            data.append(&mut bytes);
            bytes.extend(offset.to_le_bytes());
        }
        bytes.resize(4, 0);
        directory.extend(
            [&tag.to_le_bytes()[..], &r#type.to_le_bytes(), &(count as u32).to_le_bytes(), &bytes].concat(),
        );
    }
    [&b"II*\0"[..], &(8 + data.len() as u32).to_le_bytes(), &data, &directory, &[0; 4]].concat()
}

#[test]
fn a_geotiff_lies_north_up_and_its_blank_cells_are_clear() {
    let (trench, [red, green]) = (malta(), [[255, 0, 0], [0, 255, 0]]);
    let cells = [[255, 0, 0, 255], [0, 255, 0, 255], [0; 4]].map(|cell| [cell; 5]).concat();
    std::fs::write(trench.path("here.tif"), geotiff(&cells, [14.0, 36.0])).unwrap();
    let (page, said) = pixels(&trench, "poster", &["--base", "here.tif"]);
    let first = |colour| page.iter().position(|pixel| *pixel == colour).unwrap();
    assert!(first(red) < first(green) && count(&page, green) > 3_000, "{said}");
    assert!(count(&page, [0; 3]) == 0 && !said.contains("None of"), "{said}");

    std::fs::write(trench.path("far.tif"), geotiff(&cells, [36.0, 14.0])).unwrap();
    assert!(pixels(&trench, "poster", &["--base", "far.tif"]).1.contains("None of the records lies on"));
    assert!(pixels(&trench, "cards", &["--base", "here.tif"]).1.contains("only on posters"));
}

#[test]
fn an_island_of_ones_own_replaces_the_built_in_one() {
    let trench = malta();
    let layer = |geometries: &[&str]| {
        let features: Vec<String> = geometries
            .iter()
            .map(|geometry| format!(r#"{{"type":"Feature","properties":{{}},"geometry":{geometry}}}"#))
            .collect();
        let all = format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, features.join(","));
        std::fs::write(trench.path("land.geojson"), all).unwrap();
    };
    let island =
        r#"{"type":"Polygon","coordinates":[[[14.32,35.99],[14.57,35.85],[14.56,35.81],[14.32,35.99]]]}"#;
    layer(&[island, &island.replace("14.57", "null")]);
    let (with, said) = pixels(&trench, "poster", &["--base", "land.geojson"]);
    let (without, _) = pixels(&trench, "poster", &["--base", "land.geojson", "--no-coastlines"]);
    assert!(count(&with, SEA) * 100 > count(&without, SEA) * 97 && count(&with, SEA) > 10_000);
    assert!(said.contains("coordinates cannot be used: 1"), "{said}");

    layer(&[r#"{"type":"Point","coordinates":[14.4,35.9]}"#]);
    assert!(
        refused(&trench, "poster", &["--base", "land.geojson", "-o", "no.pdf"])
            .1
            .contains("no lines or areas")
    );
}

#[test]
fn an_icon_keeps_its_holes_and_loses_its_unseen_padding() {
    let trench = malta();
    let card = |shapes: &str, category: &str| {
        let svg = format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">{shapes}</svg>"#);
        std::fs::write(trench.path("icon.svg"), svg).unwrap();
        pixels(&trench, "cards", &["--layout", "press", "--icon", &format!("{category}=icon.svg")])
    };
    let (frame, _) = card(r#"<path d="M2 2h20v20H2zM8 8v8h8V8z"/>"#, "Cave");
    let padded = r#"<rect width="24" height="24" opacity="0"/><path fill-rule="evenodd" d="M2 2h20v20H2zM8 8h8v8H8z"/>"#;
    assert!(card(padded, "cave").0 == frame && card(r#"<path d="M2 2h20v20H2z"/>"#, "Cave").0 != frame);
    assert!(card(padded, "Tomb").1.contains("no such category: Tomb"));
}
