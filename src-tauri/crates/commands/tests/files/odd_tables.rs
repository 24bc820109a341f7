//! Whatever a table's headers and cells are, its import is rehearsed or refused. It never panics.

use proptest::{prelude::*, test_runner::RngSeed};
use sherd_commands::import::ImportRequest;
use sherd_model::Kind;

use crate::Dig;

const HEADER: &str = "(number|Date|begin|end|BP|cal|BC|error|x|y|lat|long|height|cm|unit|context|member|parent|rapporti|\
    cuts|above|from|to|relation|material|Lab|code|dc:|EPSG|[0-9]{1,5}|[ _(.é]|\\PC){1,3}";
const CELL: &str = "(-?[0-9]{1,4}|[0-9]{19,21}|\\.0|BC|AD|BP|century|XIV|b|Period|Total|NULL|in|lb|mm|Copre|May|1e308|\
    [-/.,;:|?±°'\\[\\]() ½１ßΣ]|\\PC){0,5}";
const KINDS: [Kind; 7] =
    [Kind::Object, Kind::Find, Kind::Context, Kind::Sample, Kind::Site, Kind::Group, Kind::Relation];

proptest! {
    #![proptest_config(ProptestConfig { cases: 4, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    /// A project takes longer to make than a table to try, so each case has many tables.
    #[test]
    fn the_counts_of_any_table_add_up(tables in prop::collection::vec(
        (prop::collection::vec((HEADER, [CELL, CELL, CELL]), 1..7), prop::sample::select(&KINDS)), 1..40,
    )) {
        let mut dig = Dig::new();
        for (columns, kind) in tables {
            let line = |cells: Vec<&String>| cells.iter().map(|cell| cell.replace('"', "")).collect::<Vec<_>>().join("\t");
            let mut lines = vec![line(columns.iter().map(|(header, _)| header).collect())];
            lines.extend((0..3).map(|row| line(columns.iter().map(|(_, cells)| &cells[row]).collect())));
            let request = ImportRequest { dry_run: true, ..dig.csv(&lines.join("\n"), kind, "") };
            if let Ok(report) = dig.attempt(request) {
                prop_assert_eq!(crate::counts(&report).iter().sum::<u64>(), report.rows, "{:?}", lines);
            }
        }
    }
}
