//! One large page on many small ones, to be trimmed and pasted together.

use super::{Colour, Item, MM, Page, Path, Scene, Stroke, Text};

const MARGIN: f32 = 10.0 * MM;
const OVERLAP: f32 = 10.0 * MM;
const GUIDE: Colour = Colour::hex(0x5c5348);

impl Scene {
    /// The first page on tiles of some paper, whichever way up takes fewer.
    pub fn tiled(self, [short, long]: [f32; 2]) -> Self {
        let Some(whole) = self.pages.first() else { return self };
        let step = |side: f32| side - 2.0 * MARGIN - OVERLAP;
        let counts = |[across, down]: [f32; 2]| {
            [(whole.width, across), (whole.height, down)]
                .map(|(length, side)| ((length - OVERLAP) / step(side)).ceil() as u8)
        };
        let [width, height] = [[short, long], [long, short]]
            .into_iter()
            .min_by_key(|paper| counts(*paper).iter().map(|count| u32::from(*count)).product::<u32>())
            .unwrap_or([short, long]);
        let [columns, rows] = counts([width, height]);
        let tile = |(row, column): (u8, u8)| {
            let at = [MARGIN - f32::from(column) * step(width), MARGIN - f32::from(row) * step(height)];
            let clip = Path::rectangle([MARGIN, MARGIN, width - MARGIN, height - MARGIN]);
            let mut items =
                vec![Item::Group { at, scale: 1.0, clip: Some(clip), items: whole.items.clone() }];
            // In the margins only: where to cut this tile, and where the next one's edge will lie.
            for along in [MARGIN, MARGIN + step(width)] {
                items.extend([4.0 * MM, height - 9.0 * MM].map(|y| {
                    Item::stroked(Path::line([along, y], [along, y + 5.0 * MM]), Stroke::solid(GUIDE, 0.4))
                }));
            }
            for along in [MARGIN, MARGIN + step(height)] {
                items.extend([4.0 * MM, width - 9.0 * MM].map(|x| {
                    Item::stroked(Path::line([x, along], [x + 5.0 * MM, along]), Stroke::solid(GUIDE, 0.4))
                }));
            }
            let words = format!(
                "Row {} of {rows}, column {} of {columns}. Cut off the top and left margins, and lay the cut edges on the neighbours’ marks.",
                row + 1,
                column + 1
            );
            items.push(Text::new(&words, [MARGIN + 8.0, height - 6.0 * MM], 7.0, GUIDE).into());
            Page { width, height, items }
        };
        let pages =
            (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))).map(tile).collect();
        Self { pages, ..self }
    }
}
