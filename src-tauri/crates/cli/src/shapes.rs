//! `sherd shapes`: how alike the objects in a folder of pictures are.

use std::{
    io::{BufWriter, Write},
    path::PathBuf,
};

use clap::Args;
use sherd_records::{Progress, Result};
use sherd_views::shapes::FolderShapes;

use crate::console::{self, Console};

#[derive(Args)]
pub struct Shapes {
    /// Photographs or drawings, each of one object
    #[arg(value_name = "FOLDER")]
    folder: PathBuf,
    /// Add each picture's outline to the JSON
    #[arg(long)]
    outlines: bool,
}

impl Shapes {
    pub fn run(self, console: &Console) -> Result<()> {
        let progress = Progress::default();
        let shapes = console::with_bar(progress.clone(), || FolderShapes::read(&self.folder, &progress))?;
        for file in &shapes.left_out {
            console::say(&format!("{} was left out: {}.", file.name, file.reason));
        }
        if !console.json {
            let rows = (0..shapes.names.len()).map(|index| nearest(&shapes, index));
            return console::print(&console::table(&["picture", "most like", "distance"], rows));
        }
        console::printed(self.write_json(&shapes, &mut BufWriter::new(std::io::stdout().lock())))
    }

    /// A row at a time: the matrix of a large folder would not fit in memory.
    fn write_json(&self, shapes: &FolderShapes, out: &mut impl Write) -> std::io::Result<()> {
        write!(out, "{{\n  \"names\": {},\n  \"distances\": [", serde_json::to_string(&shapes.names)?)?;
        for index in 0..shapes.names.len() {
            let row = serde_json::to_string(&shapes.distances_from(index))?;
            write!(out, "{}\n    {row}", if index == 0 { "" } else { "," })?;
        }
        let names: Vec<&String> = shapes.left_out.iter().map(|file| &file.name).collect();
        let reasons: Vec<&String> = shapes.left_out.iter().map(|file| &file.reason).collect();
        write!(out, "\n  ],\n  \"left_out\": {}", serde_json::to_string(&names)?)?;
        write!(out, ",\n  \"reasons\": {}", serde_json::to_string(&reasons)?)?;
        if self.outlines {
            write!(out, ",\n  \"outlines\": {}", serde_json::to_string(&shapes.outlines)?)?;
        }
        writeln!(out, "\n}}")?;
        out.flush()
    }
}

fn nearest(shapes: &FolderShapes, index: usize) -> Vec<String> {
    let others = shapes.distances_from(index).into_iter().enumerate().filter(|(other, _)| *other != index);
    let found = others.min_by(|a, b| a.1.total_cmp(&b.1));
    let (name, distance) = found
        .map(|(other, distance)| (shapes.names[other].clone(), format!("{distance:.3}")))
        .unwrap_or_default();
    vec![shapes.names[index].clone(), name, distance]
}
