use std::fs;

use image::{ImageEncoder, Rgb, RgbImage, codecs::jpeg::JpegEncoder};
use serde_json::json;
use sherd_commands::media::displayable;

use crate::Dig;

/// A 60 by 20 JPEG whose left half is black, with an EXIF orientation. `shade` makes it unique.
pub fn photograph(shade: u8, orientation: u8) -> Vec<u8> {
    let pixels =
        RgbImage::from_fn(60, 20, |x, _| if x < 30 { Rgb([0, 0, 0]) } else { Rgb([255, 255, shade]) });
    let mut jpeg = Vec::new();
    let mut encoder = JpegEncoder::new_with_quality(&mut jpeg, 100);
    let exif =
        [b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0".as_slice(), &[orientation, 0, 0, 0, 0, 0, 0]]
            .concat();
    encoder.set_exif_metadata(exif).unwrap();
    encoder.encode_image(&pixels).unwrap();
    jpeg
}

fn add(dig: &mut Dig, files: &[(&str, Vec<u8>)]) -> serde_json::Value {
    fs::create_dir_all(dig.path("card")).unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(dig.path("card").join(name), bytes).unwrap());
    dig.call("add_pictures", json!({ "paths": [dig.path("card")] }))
}

#[test]
fn pictures_go_to_the_record_that_their_name_begins_with() {
    let mut dig = Dig::new();
    for (kind, number) in [
        ("context", "100"),
        ("context", "1001"),
        ("find", "SF12"),
        ("object", "1990.2"),
        ("object", "1990.2.9"),
        ("context", "7"),
        ("sample", "7"),
    ] {
        dig.set(kind, number, &[]);
    }
    let names = [
        "1001.JPG",
        "1001_north (2).jpg",
        "context 0100.jpg",
        "sf 12.jpg",
        "1990.2.9-side.jpg",
        "IMG_1001.jpg",
        "7.jpg",
        "sample-7.jpg",
        "10011.jpg",
    ];
    add(
        &mut dig,
        &names.iter().zip(1..).map(|(name, at)| (*name, photograph(at * 20, 1))).collect::<Vec<_>>(),
    );
    assert_eq!(
        dig.column("context", "media"),
        json!([null, ["context 0100.jpg"], ["1001.JPG", "1001_north (2).jpg"]])
    );
    assert_eq!(dig.column("find", "media"), json!([["sf 12.jpg"]]));
    assert_eq!(dig.column("object", "media"), json!([null, ["1990.2.9-side.jpg"]]));
    assert_eq!(dig.column("sample", "media"), json!([["sample-7.jpg"]]));
    assert_eq!(dig.list("media").len(), names.len());
}

#[test]
fn a_picture_stands_upright_is_stored_once_and_comes_back_byte_for_byte() {
    let mut dig = Dig::new();
    let [first, _] = ["1", "2"].map(|number| dig.set("context", number, &[]));
    let turned = photograph(0, 6);
    add(&mut dig, &[("1.jpg", turned.clone()), ("2.jpg", turned.clone())]);
    assert_eq!(dig.column("context", "media"), json!([["1.jpg"], ["1.jpg"]]));

    let form = dig.call("form", json!({ "id": first }));
    let picture =
        form["entries"].as_array().unwrap().iter().find_map(|entry| entry["pictures"].get(0)).unwrap();
    assert_eq!([&picture["width"], &picture["height"]], [20, 60]);
    let (_, thumbnail) = displayable(&dig.project.store, picture["hash"].as_str().unwrap(), true).unwrap();
    let thumbnail = image::load_from_memory(&thumbnail).unwrap().into_luma8();
    // Orientation 6 is turned clockwise to view, which brings the left half to the top.
    assert!(thumbnail[(10, 5)].0[0] < 40 && thumbnail[(10, 55)].0[0] > 180);

    dig.call("save_picture", json!({ "id": picture["id"], "path": dig.path("out.jpg") }));
    assert_eq!(fs::read(dig.path("out.jpg")).unwrap(), turned);
}

#[test]
fn damaged_and_oversized_pictures_are_named_and_the_rest_go_in() {
    let mut dig = Dig::new();
    let sound = photograph(0, 1);
    let mut vast = sound.clone();
    let frame = vast.windows(2).position(|pair| pair == [0xff, 0xc0]).unwrap();
    vast[frame + 5..frame + 9]
        .copy_from_slice(&[20_000_u16.to_be_bytes(), 20_000_u16.to_be_bytes()].concat());
    fs::create_dir_all(dig.path("card")).unwrap();
    fs::File::create(dig.path("card/heavy.tif")).unwrap().set_len(200_000_001).unwrap();

    let files = [
        ("cut.jpg", sound[..sound.len() - 40].to_vec()),
        ("good.jpg", sound),
        ("text.png", b"no".to_vec()),
        ("vast.jpg", vast),
    ];
    let added = add(&mut dig, &files);
    let refused = added["refused"].as_array().unwrap();
    assert_eq!(refused.len(), 4);
    for (one, (file, cause)) in refused.iter().zip([
        ("cut.jpg", "cut short"),
        ("heavy.tif", "200 MB"),
        ("text.png", "not a JPEG"),
        ("vast.jpg", "250 megapixels"),
    ]) {
        assert!(one["file"] == file && one["reason"].as_str().unwrap().contains(cause), "{one}");
    }
    assert_eq!(dig.column("media", "number"), json!(["good.jpg"]));
}

#[test]
fn a_tiff_of_indexed_colours_is_read() {
    // Two pixels, of colours 1 and 2, after the header; then the colour map and the directory.
    let mut map = [0u16; 768];
    (map[1], map[512 + 2]) = (0xffff, 0x8080);
    let tags: [(u16, u32, u32); 9] = [
        (256, 1, 2),
        (257, 1, 1),
        (258, 1, 8),
        (259, 1, 1),
        (262, 1, 3),
        (273, 1, 8),
        (278, 1, 1),
        (279, 1, 2),
        (320, 768, 10),
    ];
    let mut tiff = [b"II*\0".as_slice(), &1546u32.to_le_bytes(), &[1, 2]].concat();
    tiff.extend(map.iter().chain(&[9]).flat_map(|number| number.to_le_bytes()));
    for (tag, count, value) in tags {
        tiff.extend([&tag.to_le_bytes()[..], &[3, 0], &count.to_le_bytes(), &value.to_le_bytes()].concat());
    }
    tiff.extend([0; 4]);
    assert_eq!(sherd_formats::picture::decode(&tiff).unwrap().into_rgb8().into_raw(), [255, 0, 0, 0, 0, 128]);
}
