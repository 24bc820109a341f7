use std::f64::consts::PI;

use crate::Folder;

/// A neighbourhood of one cell gives the raster back.
const COPY: &str = "--radius 0.001 --method max --raw -o copy.tif";

#[test]
fn each_kind_of_geotiff_comes_back_the_same_and_in_the_same_place() {
    let folder = Folder::new();
    folder.ascii("in.asc", [70, 50], |x, y| if x == y { -9999.0 } else { (x * 2 + y) as f64 });
    let wanted = folder.raster("in.asc").values;
    for options in [
        "-a_srs EPSG:32633",
        "-a_srs EPSG:32633 -co COMPRESS=LZW -co PREDICTOR=2 -ot Int16",
        "-a_srs EPSG:32633 -co COMPRESS=DEFLATE -co PREDICTOR=3 -ot Float32 -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16",
        "-a_srs EPSG:32633 -co COMPRESS=LZW -ot Float64 -co TILED=YES -co BIGTIFF=YES -co ENDIANNESS=BIG",
        "-a_srs EPSG:32633 -co PHOTOMETRIC=MINISWHITE -ot Float32",
        "-a_srs EPSG:32633 -co INTERLEAVE=BAND -co BLOCKYSIZE=7 -b 1 -b 1 -b 1",
        "-a_srs EPSG:32633 -co COMPRESS=LZW -co PREDICTOR=2 -ot Int16 -co TILED=YES -co ENDIANNESS=BIG -b 1 -b 1",
        "-a_srs EPSG:32633 -a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK YES",
        "-a_srs EPSG:32633 -mo AREA_OR_POINT=Point -b 1 -b 1",
        "-a_srs +proj=tmerc~+lon_0=16.5~+k=0.9999~+x_0=500000~+ellps=bessel~+towgs84=550,164,475",
        "-a_srs +proj=cass~+lat_0=1~+lon_0=10~+x_0=500000~+ellps=intl",
        "-a_srs EPSG:2263 -a_ullr 980000 200000 987000 190000",
    ] {
        folder.run(&format!("gdal_translate -q {options} in.asc in.tif"));
        folder.run(&format!("sherd vnc in.tif {COPY}"));
        let (given, copy) = (folder.raster("in.tif"), folder.raster("copy.tif"));
        assert!(
            copy.values.iter().zip(&wanted).all(|(a, b)| a == b || (a.is_nan() && *b == -9999.0)),
            "{options}"
        );
        assert!(copy.values[0].is_nan(), "{options}: a cell with no data is read as a height");
        assert_eq!(
            (copy.frame(), &copy.about["wgs84Extent"]),
            (given.frame(), &given.about["wgs84Extent"]),
            "{options}"
        );
    }
    folder.run("gdal_translate -q -of AAIGrid -a_srs EPSG:27700 -a_ullr 400000 300000 400700 299000 in.asc oblong.asc");
    folder.run(&format!("sherd vnc oblong.asc {COPY}"));
    assert_eq!(folder.raster("copy.tif").frame(), [400_000.0, 300_000.0, 10.0, -20.0]);
    assert!(folder.run("gdalsrsinfo -o epsg copy.tif").contains("EPSG:27700"));
}

#[test]
fn tiles_that_are_left_out_or_overhang_the_edge_are_read_as_gdal_reads_them() {
    let folder = Folder::new();
    // Many tiles, since how an LZW stream ends decides whether it can be read row by row.
    folder.ascii("in.asc", [39, 6_400], |x, y| {
        if x < 16 && y < 32 {
            -9999.0
        } else {
            (60.0 + 50.0 * (x as f64 / 7.0 + y as f64 / 23.0).sin()).round()
        }
    });
    let wanted = folder.raster("in.asc").values;
    for options in ["-co SPARSE_OK=YES", "-co COMPRESS=LZW", "-co COMPRESS=LZW -co PREDICTOR=2 -ot Int16"] {
        folder.run(&format!(
            "gdal_translate -q -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 {options} in.asc in.tif"
        ));
        folder.run(&format!("sherd vnc in.tif {COPY}"));
        let copy = folder.raster("copy.tif").values;
        assert!(
            copy.iter().map(|value| if value.is_nan() { &-9999.0 } else { value }).eq(&wanted),
            "{options}"
        );
    }
}

#[test]
fn a_radius_is_true_metres_whatever_the_units() {
    let folder = Folder::new();
    folder.ascii("level.asc", [201, 201], |_, _| 50.0);
    // Each with the ground size of a cell, from tables of the length of a degree and of Mercator's scale.
    for (options, at, cell, word) in [
        ("-a_srs EPSG:4326 -a_ullr 9.8995 60.1005 10.1005 59.8995", "10,60", [55.80, 111.41], "reprojected"),
        (
            "-a_srs EPSG:3857 -a_ullr -10050 8409788 10050 8389688",
            "0,8399738",
            [50.1, 50.0],
            "not true metres",
        ),
        (
            "-a_srs EPSG:2263 -a_ullr 980000 220100 1000100 200000",
            "990050,210050",
            [30.48, 30.48],
            "not true metres",
        ),
        ("-a_srs EPSG:32633 -a_ullr 500000 4012060 506030 4000000", "503015,4006030", [30.0, 60.0], "Wrote"),
    ] {
        folder.run(&format!("gdal_translate -q {options} level.asc in.tif"));
        assert!(
            folder
                .run(&format!("sherd viewshed in.tif --at {at} --radius 2500 --flat -o out.tif"))
                .contains(word)
        );
        let seen = folder.raster("out.tif");
        assert!(
            (seen.sum() * cell[0] * cell[1] / (PI * 2500.0 * 2500.0) - 1.0).abs() < 0.01,
            "{options}: {}",
            seen.sum()
        );
        assert_eq!((seen.columns, seen.frame()), (201, folder.raster("in.tif").frame()));
    }
}

#[test]
fn a_density_in_degrees_peaks_where_gdal_finds_its_points() {
    let folder = Folder::new();
    for (far, bandwidth) in [([-70.4, -33.2], 3_000.0), ([-55.0, -12.0], 60_000.0)] {
        folder.write(
            "sites.csv",
            &format!("name;Lat;Lon;pots\na;-33,5;-70,6;3\nb;{};{};1\nc;;;1\nd;0;0;1\n", far[1], far[0]),
        );
        let said =
            folder.run(&format!("sherd density sites.csv --bandwidth {bandwidth} --weight pots -o out.tif"));
        assert!(said.contains("no coordinates that can be read: 4") && said.contains("at 0,0"), "{said}");
        let peak = 3.0 / (PI * bandwidth * bandwidth);
        assert!((folder.value_at("out.tif", [-70.6, -33.5]) / peak - 3.0).abs() < 0.06);
        assert!((folder.value_at("out.tif", far) / peak - 1.0).abs() < 0.02);
        assert!((folder.raster("out.tif").volume() - 4.0).abs() < 1e-4);
    }
}

#[test]
fn a_column_settles_whether_a_mark_is_for_decimals_or_thousands() {
    let folder = Folder::new();
    for text in
        ["x;y;pots\n10,5;20;1.200\n1.030;25,125;2,5\n", "x,y,pots\n10.5,20,\"1,200\"\n\"1,030\",25.125,2.5\n"]
    {
        folder.write("sites.csv", text);
        let sites = folder.ask("sherd density sites.csv --weight pots -o out.csv")["sites"].clone();
        assert_eq!([&sites[1]["x"], &sites[1]["y"]], [1030.0, 25.125]);
        folder.run("sherd density sites.csv --weight pots -o out.tif");
        assert!((folder.raster("out.tif").volume() - 1202.5).abs() < 0.01);
    }
}

#[test]
fn all_vector_instructions_count_alike() {
    let folder = Folder::new();
    folder.hills("in.asc");
    let total = |vectors: &str| {
        let mut command = folder.command("sherd viewshed in.asc --total from --radius 1200 -o out.tif");
        assert!(command.env("SHERD_VECTORS", vectors).output().unwrap().status.success());
        folder.raster("out.tif").values
    };
    let widest = total("");
    for narrower in ["avx2", "plain"].map(total) {
        assert!(narrower.iter().zip(&widest).all(|(a, b)| (a - b).abs() <= 2.0 && *a > 1.0));
    }
}

#[test]
fn bad_input_is_refused_with_its_cause_and_writes_nothing() {
    let folder = Folder::new();
    folder.hills("in.asc");
    let header = "xllcorner 10\nyllcorner 45\ncellsize";
    folder.write("huge.asc", &format!("ncols 30000\nnrows 20000\n{header} 1\n1 2 3"));
    folder.write("short.asc", &format!("ncols 2\nnrows 2\n{header} 1\n1 2 3"));
    folder.write("word.asc", &format!("ncols 2\nnrows 2\n{header} 1\n1 2\n3 hill"));
    folder.write("degrees.asc", &format!("ncols 2\nnrows 1\n{header} 0.001\n1 2"));
    folder.write("points.csv", "x,y\n0,0\n90000,90000\n");
    folder.write("names.csv", "site,period\nA,Roman\n");
    folder.run("gdal_create -outsize 30000 20000 -co SPARSE_OK=YES -co TILED=YES huge.tif");
    folder.run("gdal_translate -q in.asc whole.tif");
    std::fs::write(folder.path("cut.tif"), &std::fs::read(folder.path("whole.tif")).unwrap()[..3000])
        .unwrap();
    for (line, code, cause) in [
        ("viewshed in.asc --at 4000500,500500 --radius 900", 1, "off the raster"),
        ("viewshed in.asc --at 500500,4000500 --radius -5", 1, "radius cannot be"),
        ("viewshed in.asc --at 500500,4000500 --radius NaN", 1, "radius cannot be"),
        ("viewshed in.asc --radius 900", 2, "--at"),
        ("viewshed huge.asc --total to --radius 9", 1, "400 million"),
        ("viewshed huge.tif --total to --radius 9", 1, "400 million"),
        ("viewshed cut.tif --total to --radius 9", 1, "not a sound GeoTIFF"),
        ("viewshed short.asc --total to --radius 9", 1, "ends after 3"),
        ("viewshed word.asc --total to --radius 9", 1, "“hill” on line 7"),
        ("viewshed degrees.asc --total to --radius 9", 1, "may be degrees"),
        ("viewshed names.csv --total to --radius 9", 1, "neither a GeoTIFF"),
        ("vnc in.asc --radius 90 --method median", 2, "grouped-rmse"),
        ("vnc in.asc --radius 90 --bands 30 --expect 0,1,1 --method rmse", 1, "expected value for each"),
        ("vnc in.asc --radius 90 --bands 60,30 --method mean", 1, "must rise"),
        ("vnc in.asc --radius 9000 --method mean --trim", 1, "No cell is left"),
        ("density points.csv --cell 1", 1, "400 million"),
        ("density points.csv --weight pots", 1, "no column “pots”"),
        ("density names.csv", 1, "no points, lines or areas"),
    ] {
        let output = folder.attempt(&format!("sherd {line} -o out.tif"));
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(code) && said.contains(cause) && !folder.path("out.tif").exists(),
            "{line}: {said}"
        );
    }
}
