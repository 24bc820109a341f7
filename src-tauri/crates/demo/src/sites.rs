//! The island's sites.

use sherd_model::{Kind, RecordId, Value, geometry::Geometry, key};
use sherd_records::Result;

use crate::{
    Demo,
    island::{inland, located},
};

/// Code, name, type, dating and description, then the bearing in degrees anticlockwise from the
/// east and the percentage of the way to the coast.
const SITES: &str = "\
KAL|Kalythra Harbour|town|3200 BC - AD 2000|The harbour town, lived in for five thousand years. Trench 1 lies behind the old customs house.|301|93
AGR|Agrilia|farmstead|Hellenistic|A farm with a stone olive press, still standing to the height of its doorway.|218|55
AKR|Akrotiri Tower|fortification|Medieval|A square watchtower that could signal to the harbour by smoke.|22|95
AMM|Ammos|cemetery|Roman|Tile graves in the dunes, uncovered a few at a time by winter storms.|252|92
ANE|Anemos|village|Early Bronze Age|Round houses on a ridge, behind a wall of boulders.|62|58
ASP|Aspra Vrachia|quarry|Archaic|A marble quarry where an unfinished statue still lies in its bed.|128|70
DRA|Drakospilo|cave|Neolithic|A deep cave with hearths, goat bones and a store of unused obsidian blades.|47|88
ELI|Elaionas|farmstead|Roman|A villa among olive groves, with a bath house and a mosaic of fish.|232|68
FAR|Faros|findspot|Late Bronze Age|Two copper ingots, found when the lighthouse was built.|198|96
GAL|Galini|harbour|Hellenistic|A rock-cut slipway and a mole, now half a metre under the sea.|275|97
GLA|Glaronisi Wreck|shipwreck|2nd century BC|A merchant ship with some four hundred wine jars, in twelve metres of water.|338|106
KAM|Kaminia|workshop|Roman|Six kilns, and a mound of the jars that burst in them.|288|72
KAS|Kastri|fortification|Late Bronze Age|A citadel with a hidden stair down to its cistern.|150|38
KOR|Koryfi|sanctuary|Late Bronze Age|A peak sanctuary strewn with clay cattle and pebbles from the beach.|120|24
KRY|Kryoneri|sanctuary|Archaic|A spring house where visitors left miniature cups.|165|52
LAK|Lakkos|village|Neolithic|Pit houses and ovens on the edge of a former marsh.|240|36
LIM|Limnes|findspot|Neolithic|Arrowheads and sickle blades, gathered from ploughed fields.|205|40
MAV|Mavro Pyrgi|quarry|Neolithic|The obsidian flow. Flakes lie knee deep below its face.|33|64
MEG|Megali Rachi|cemetery|Early Bronze Age|Forty stone cists, most with one body and one marble bowl.|78|44
MON|Moni Panagias|sanctuary|Medieval|A walled monastery whose church reuses Roman columns.|104|60
MYL|Myloi|workshop|Modern|A row of seven windmills above the town.|312|62
NER|Nerotrivi|workshop|Medieval|A fulling mill, fed by a channel from the springs.|176|66
PAL|Palaiochora|town|Medieval|The hill town, given up when the pirates had gone.|345|32
PET|Petrotopi|farmstead|Archaic|A one-roomed house with a threshing floor.|8|56
PLA|Plaka|village|Late Bronze Age|Paved lanes and storerooms full of tall jars.|262|58
POR|Porfyra|workshop|Hellenistic|A purple dye works, marked by a bank of crushed murex shells.|322|94
SKA|Skala|harbour|Early Bronze Age|The beach from which the obsidian was shipped.|58|96
THO|Tholaria|cemetery|Late Bronze Age|Three beehive tombs, robbed long ago.|190|48
VIG|Vigla|fortification|Hellenistic|A round tower of fine masonry, watching the northern channel.|92|90
XER|Xerolithi|village|Early Bronze Age|Terraced houses that may be the island's first to have two floors.|140|86";

/// Adds the sites, and gives the one with the trench.
pub fn add(demo: &mut Demo, districts: &[RecordId]) -> Result<RecordId> {
    let mut ids = Vec::new();
    for line in SITES.lines() {
        let [code, name, r#type, dating, about, bearing, share] = line.split('|').collect::<Vec<_>>()[..]
        else {
            continue;
        };
        let [bearing, share] = [bearing, share].map(|figure| figure.parse::<f64>().unwrap_or_default());
        let methods = if ids.is_empty() {
            "excavation"
        } else {
            demo.pick(&["field walking", "trial trenching", "field walking; geophysics"])
        };
        let typed = [
            (key::NUMBER, code),
            (key::NAME, name),
            (key::TYPE, r#type),
            (key::DATING, dating),
            (key::DESCRIPTION, about),
            ("methods", methods),
            (key::HIDE_FINDSPOT, if r#type == "shipwreck" { "yes" } else { "" }),
        ];
        let point = Geometry::Point { coordinates: inland(bearing.to_radians(), share / 100.0) };
        ids.push(demo.add(
            Kind::Site,
            &typed,
            [located(point), ("place", Value::link(districts[bearing as usize / 90]))],
        )?);
    }
    Ok(ids[0])
}
