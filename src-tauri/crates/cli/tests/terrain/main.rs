//! `density`, `viewshed`, `vnc` and `layers`. GDAL writes their input, and reads their output.

#![allow(clippy::unwrap_used)]

mod corpus;
mod files;
mod project;
#[path = "../../../../../tests/corpus.rs"]
mod real_data;

use std::{
    path::PathBuf,
    process::{Command, Output},
};

use serde_json::Value;

struct Folder(tempfile::TempDir);

/// A raster as GDAL reads it.
struct Raster {
    about: Value,
    columns: usize,
    values: Vec<f32>,
}

impl Raster {
    /// The north-western corner, and the size of a cell.
    fn frame(&self) -> [f64; 4] {
        [0, 3, 1, 5].map(|at| self.about["geoTransform"][at].as_f64().unwrap())
    }

    fn sum(&self) -> f64 {
        self.values.iter().filter(|value| !value.is_nan()).map(|value| f64::from(*value)).sum()
    }

    fn volume(&self) -> f64 {
        self.sum() * -self.frame()[2] * self.frame()[3]
    }
}

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    /// An ESRI ASCII grid of 30 m cells.
    fn ascii(&self, name: &str, [columns, rows]: [usize; 2], height: impl Fn(usize, usize) -> f64) {
        let line = |y| (0..columns).map(|x| height(x, y).to_string()).collect::<Vec<_>>().join(" ") + "\n";
        let header = format!(
            "ncols {columns}\nnrows {rows}\nxllcorner 500000\nyllcorner 4000000\ncellsize 30\nNODATA_value -9999\n"
        );
        self.write(name, &(header + &(0..rows).map(line).collect::<String>()));
    }

    fn hills(&self, name: &str) {
        self.ascii(name, [70, 50], |x, y| {
            (100.0 + 20.0 * (x as f64 / 5.0).sin() + 15.0 * (y as f64 / 3.0 + x as f64 / 9.0).cos()).round()
        });
    }

    /// The line is split at spaces; `~` is a space within a word.
    fn command(&self, line: &str) -> Command {
        let mut words = line.split(' ').map(|word| word.replace('~', " "));
        let program = words.next().unwrap();
        let mut command =
            Command::new(if program == "sherd" { env!("CARGO_BIN_EXE_sherd") } else { &program });
        command.current_dir(self.0.path()).env("SHERD_HOME", self.0.path()).args(words);
        command
    }

    fn attempt(&self, line: &str) -> Output {
        self.command(line).output().unwrap()
    }

    /// All that it printed.
    fn run(&self, line: &str) -> String {
        let output = self.attempt(line);
        let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        assert!(output.status.success(), "{line}: {said}");
        said
    }

    fn ask(&self, line: &str) -> Value {
        let output = self.attempt(&format!("{line} --json"));
        serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{line}: {output:?}"))
    }

    fn raster(&self, name: &str) -> Raster {
        let about: Value =
            serde_json::from_slice(&self.attempt(&format!("gdalinfo -json {name}")).stdout).unwrap();
        self.run(&format!("gdal_translate -q -of ENVI -ot Float32 {name} read.bin"));
        let values = std::fs::read(self.path("read.bin"))
            .unwrap()
            .as_chunks()
            .0
            .iter()
            .map(|bytes| f32::from_ne_bytes(*bytes))
            .collect();
        Raster { columns: about["size"][0].as_u64().unwrap() as usize, about, values }
    }

    /// What GDAL finds at a longitude and latitude.
    fn value_at(&self, name: &str, [longitude, latitude]: [f64; 2]) -> f64 {
        self.run(&format!("gdallocationinfo -valonly -wgs84 {name} {longitude} {latitude}"))
            .trim()
            .parse()
            .unwrap()
    }
}
