//! Readers and writers of users' files. Nothing here knows a project file.
//!
//! - [`open`] tells a file's format from its content, and reads it as [`Table`]s of text. `not_tables` refuses the rest.
//! - `delimited` is CSV, `workbook` spreadsheets, `gis` GeoJSON, shapefiles and GeoPackage, and `sequence`
//!   the formats of Harris matrix and graph programs. Their writers take a [`Sheet`] or a [`Sequence`].
//! - `database` reads every table of an Access or SQLite file, or of a backup of Field Desktop.
//! - `encoding`, `header`, `xml` and `zipped` serve them all, within the [`limits`].
//! - `tidy`, `references`, `relation_words` and `field_desktop` make sense of single cells, and `reshape`
//!   splits and trims columns.
//! - [`museum`] is LIDO and Linked Art, `geotiff` base maps, and [`surface`] rasters of numbers.
//! - `counts` reads a table of numbers with named rows, and `network` writes a weighted graph.
//! - [`picture`] reads photographs and drawings.
//!
//! ```
//! use sherd_formats::{ReadOptions, open};
//!
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("finds.csv");
//! std::fs::write(&path, "number;material\n1;flint\n2;bone\n")?;
//! let table = &open(&path, &ReadOptions::default())?.tables[0];
//! assert_eq!(table.columns, ["number", "material"]);
//! assert_eq!(table.row_count, 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod counts;
mod database;
mod delimited;
mod encoding;
mod error;
mod field_desktop;
mod geotiff;
mod gis;
mod header;
pub mod limits;
pub mod museum;
mod network;
mod not_tables;
mod open;
pub mod picture;
mod plain_text;
mod references;
mod relation_words;
mod reshape;
mod sequence;
mod sheet;
pub mod surface;
mod table;
mod tidy;
mod workbook;
mod xml;
mod zipped;

pub use counts::{Counts, read_counts};
pub use database::{ForeignKey, Keys};
pub use delimited::write_csv;
pub use error::{FormatError, Result};
pub use geotiff::{Cells, Raster, read_geotiff};
pub use gis::geojson::write_geojson;
pub use gis::geopackage::write_geopackage;
pub use network::{NetworkEdge, NetworkNode, write_network};
pub use open::{Contents, ReadOptions, open};
pub use plain_text::{decode_plain_text, read_plain_text};
pub use references::{Reference, References, read_references};
pub use relation_words::{
    plain_name, pyarchinit_lists, relation_named, relation_with_name, relations_in_words,
};
pub use sequence::composer::write_hmcx;
pub use sequence::dot::write_dot;
pub use sequence::graphml::write_graphml;
pub use sequence::lst::write_lst;
pub use sequence::{Sequence, Tie, Unit};
pub use sheet::{Sheet, SheetRow};
pub use table::{DeclaredCrs, EARLIEST_COLUMN, FIELDS_COLUMN, KIND_COLUMN, LATEST_COLUMN, Note, Row, Table};
pub use tidy::{tidy, without_html};
pub use workbook::write_xlsx;
