//! The demo project: an invented island, built from code and a seed. Nothing in it is real.
//!
//! `island` has the periods and places, and `sites` the sites on them. `trench` and `finds` are the excavation, `museum`
//! the collection, `heritage` the cards' subjects, `obsidian` the counts for Tables, and `terrain` is for Landscape.
//!
//! ```
//! use sherd_records::{NewProject, Project};
//!
//! let folder = tempfile::tempdir()?;
//! let new = NewProject { path: folder.path().join("demo.sherd"), demo: Some(true), ..Default::default() };
//! let project = Project::create_with(&new, "Visitor", sherd_demo::build)?;
//! assert_eq!(project.store.count(sherd_model::Kind::Heritage)?, 52);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod finds;
mod heritage;
mod island;
mod museum;
mod obsidian;
mod sites;
mod terrain;
mod trench;

use fastrand::Rng;
use sherd_model::{Fields, Kind, RecordId, Settings, Value, key};
use sherd_records::{Error, Result, media::store_picture, recording::require_field};
use sherd_store::Writer;

const SEED: u64 = 0x5348_5244;

/// Fills a new project.
pub fn build(writer: &mut Writer) -> Result<()> {
    let settings =
        [(key::NAME, "Kalythra, an invented island".into()), (Settings::CRS, Value::data(&island::CRS))];
    writer.update(Settings::record_id(), settings.map(|(key, value)| (key.to_owned(), Some(value))))?;
    let mut demo = Demo { writer, random: Rng::with_seed(SEED) };
    island::add_periods(&mut demo)?;
    let districts = island::add_places(&mut demo)?;
    let harbour = sites::add(&mut demo, &districts)?;
    let contexts = trench::add(&mut demo, harbour)?;
    finds::add(&mut demo, harbour, &contexts)?;
    museum::add(&mut demo)?;
    heritage::add(&mut demo)?;
    obsidian::add(&mut demo)?;
    terrain::add(&mut demo)?;
    // Last, because the steps above name the action after themselves.
    demo.writer.relabel("Start the demo");
    Ok(())
}

struct Demo<'a, 'store> {
    writer: &'a mut Writer<'store>,
    random: Rng,
}

impl Demo<'_, '_> {
    /// Adds a record from words, read as a form would read them, and from ready values.
    fn add(
        &mut self,
        kind: Kind,
        typed: &[(&str, &str)],
        values: impl IntoIterator<Item = (&'static str, Value)>,
    ) -> Result<RecordId> {
        let schema = self.writer.schema()?;
        let mut fields: Fields = values.into_iter().map(|(key, value)| (key.to_owned(), value)).collect();
        for (name, text) in typed {
            let field = require_field(&schema, kind, name)?;
            fields.extend(field.read(text, &schema.settings)?.map(|value| (field.key.clone(), value)));
        }
        Ok(self.writer.create(kind, fields)?)
    }

    /// Stores a drawing, and gives the field that shows it on a record.
    fn picture(
        &mut self,
        name: &str,
        png: Result<Vec<u8>, sherd_figures::scene::SceneError>,
    ) -> Result<(&'static str, Value)> {
        let png = png.map_err(|why| Error::refused(why.to_string()))?;
        let inspected =
            sherd_formats::picture::inspect(&png).map_err(|why| Error::refused(why.to_string()))?;
        let id = store_picture(self.writer, name, inspected, png, Some("Drawn by Sherd"))?;
        Ok((key::MEDIA, Value::List(vec![Value::link(id)])))
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.random.f64()
    }
}
