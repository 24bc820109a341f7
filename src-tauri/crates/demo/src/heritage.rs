//! Fifty-two heritage entries for a deck.

use sherd_figures::vignette::vignette;
use sherd_model::{Kind, geometry::Geometry, key};
use sherd_records::Result;

use crate::{
    Demo,
    island::{inland, located},
};

pub fn add(demo: &mut Demo) -> Result<()> {
    for (line, number) in include_str!("heritage.txt").lines().zip(1..) {
        let [region, bearing, share, name, categories, dating, motif, about] =
            line.split('|').collect::<Vec<_>>()[..]
        else {
            continue;
        };
        let [bearing, share] = [bearing, share].map(|figure| figure.parse::<f64>().unwrap_or_default());
        let picture = (!motif.is_empty())
            .then(|| demo.picture(&format!("H{number}.png"), vignette(motif, number * 7 + number / 4)))
            .transpose()?;
        let typed = [
            (key::NUMBER, &*format!("H{number}")),
            (key::NAME, name),
            ("categories", categories),
            (key::DATING, dating),
            ("region", region),
            (key::DESCRIPTION, about),
        ];
        demo.add(
            Kind::Heritage,
            &typed,
            [located(Geometry::Point { coordinates: inland(bearing.to_radians(), share / 100.0) })]
                .into_iter()
                .chain(picture),
        )?;
    }
    Ok(())
}
