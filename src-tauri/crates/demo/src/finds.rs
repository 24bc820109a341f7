//! The trench's finds and samples.

use sherd_model::{Kind, RecordId, Value, key};
use sherd_records::Result;

use crate::{Demo, trench::PlannedContext};

/// Period, material, name and dating.
const SMALL_FINDS: [(&str, &str, &str, &str); 16] = [
    ("Early Bronze Age", "obsidian", "blade", "Early Bronze Age"),
    ("Early Bronze Age", "worked bone", "awl", "Early Bronze Age"),
    ("Early Bronze Age", "marble", "bowl fragment", "c. 2700-2300 BC"),
    ("Late Bronze Age", "fired clay", "loom weight", "Late Bronze Age"),
    ("Late Bronze Age", "copper alloy", "fish hook", "Late Bronze Age"),
    ("Late Bronze Age", "stone", "seal with a dolphin", "14th century BC"),
    ("Hellenistic", "silver", "coin", "c. 280 BC"),
    ("Hellenistic", "pottery", "stamped jar handle", "3rd-2nd century BC"),
    ("Hellenistic", "lead", "net weight", "Hellenistic"),
    ("Roman", "copper alloy", "coin", "AD 117-138"),
    ("Roman", "pottery", "lamp", "2nd century AD"),
    ("Roman", "glass", "perfume flask", "1st-2nd century AD"),
    ("Medieval", "copper alloy", "pendant cross", "11th-12th century"),
    ("Medieval", "iron", "coffin nail", "Medieval"),
    ("Modern", "fired clay", "tobacco pipe", "19th century"),
    ("Modern", "lead", "customs seal", "c. 1860"),
];

pub fn add(demo: &mut Demo, site: RecordId, contexts: &[PlannedContext]) -> Result<()> {
    let (mut bulk, mut small, mut samples) = (0, 0, 0);
    for context in
        contexts.iter().rev().filter(|context| ["fill", "layer", "surface"].contains(&context.r#type))
    {
        let within = || [(key::SITE, Value::link(site)), (key::CONTEXT, Value::link(context.id))];
        for (material, name, dating) in [
            ("pottery", "sherds", context.period),
            ("animal bone", "fragments", ""),
            ("shell", "limpets and murex", ""),
        ] {
            if material == "pottery" || demo.random.u8(..3) == 0 {
                bulk += 1;
                let count = demo.random.u32(2..90);
                let [number, weight, count] =
                    [format!("B{bulk}"), (count * demo.random.u32(4..22)).to_string(), count.to_string()];
                let typed = [
                    (key::NUMBER, &*number),
                    (key::TYPE, "bulk find"),
                    ("material", material),
                    (key::NAME, name),
                    (key::DATING, dating),
                    ("count", &count),
                    ("weight", &weight),
                ];
                demo.add(Kind::Find, &typed, within())?;
            }
        }
        if demo.random.u8(..5) < 3 {
            // Digging a pit brings older things up, so some fills hold a residual find.
            let residual =
                context.r#type == "fill" && context.period != SMALL_FINDS[0].0 && demo.random.u8(..6) == 0;
            let period = if residual { SMALL_FINDS[0].0 } else { context.period };
            let (_, material, name, dating) =
                demo.pick(&SMALL_FINDS.into_iter().filter(|find| find.0 == period).collect::<Vec<_>>());
            small += 1;
            let [number, length, weight] = [
                format!("SF{small}"),
                demo.random.u32(14..90).to_string(),
                format!("{:.1}", demo.between(2.0, 60.0)),
            ];
            let condition = demo.pick(&["good", "fair", "poor"]);
            let typed = [
                (key::NUMBER, &*number),
                (key::TYPE, "small find"),
                ("material", material),
                (key::NAME, name),
                (key::DATING, dating),
                ("count", "1"),
                ("length", &length),
                ("weight", &weight),
                ("condition", condition),
                (key::RESIDUALITY, if residual { "residual" } else { "" }),
            ];
            demo.add(Kind::Find, &typed, within())?;
        }
        if context.name.starts_with("primary") || context.name.contains("burnt") {
            samples += 1;
            let [number, volume] = [format!("S{samples}"), (10 * demo.random.u32(1..5)).to_string()];
            let typed = [
                (key::NUMBER, &*number),
                (key::TYPE, "bulk soil"),
                (key::NAME, &context.name),
                ("volume", &volume),
                ("purpose", "Charred seeds and fish bones: what was eaten here?"),
            ];
            demo.add(Kind::Sample, &typed, within())?;
        }
    }
    Ok(())
}
