//! The matrix for programs: its geometry as JSON, and a row for each context as CSV.

use serde::Serialize;
use sherd_formats::{Sheet, SheetRow};
use sherd_model::{LIST_SEPARATOR, key};
use sherd_records::{
    Error, ErrorCode, Result,
    stratigraphy::{dates::DateLimit, site::Recorded},
};

use super::picture::Picture;

#[derive(Serialize)]
struct Geometry<'a> {
    nodes: Vec<Node<'a>>,
    edges: Vec<Edge<'a>>,
    set_aside: Vec<SetAside<'a>>,
}

#[derive(Serialize)]
struct Node<'a> {
    numbers: Vec<&'a str>,
    x: f32,
    y: f32,
    w: f32,
    h: f32,
}

#[derive(Serialize)]
struct Edge<'a> {
    from: &'a str,
    to: &'a str,
    points: &'a [[f32; 2]],
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    uncertain: bool,
}

#[derive(Serialize)]
struct SetAside<'a> {
    from: &'a str,
    to: &'a str,
    reason: &'static str,
}

pub(super) fn json(picture: &Picture) -> Result<Vec<u8>> {
    let (site, sequence, layout) = (&picture.site, &picture.sequence, picture.layout());
    let number = |unit: usize| picture.units.all[unit].record(site).number();
    let nodes = layout.boxes.iter().zip(&picture.boxes).map(|(placed, members)| Node {
        numbers: members.iter().map(|&unit| number(unit)).collect(),
        x: placed.x,
        y: placed.y,
        w: placed.width,
        h: placed.height,
    });
    let edges = layout.routes.iter().map(|route| {
        let link = sequence.links()[sequence.relations()[route.relation].links[0]];
        Edge {
            from: number(link.from),
            to: number(link.to),
            points: &route.points,
            uncertain: link.uncertain,
        }
    });
    let aside = |reason| {
        move |recorded: &Recorded| SetAside {
            from: site.number(recorded.link.from),
            to: site.number(recorded.link.to),
            reason,
        }
    };
    let interleaved = picture.interleaved().into_iter().map(|[from, to]| SetAside {
        from: number(from),
        to: number(to),
        reason: "interleaved",
    });
    let set_aside = (site.loop_closers().map(aside("cycle")))
        .chain(site.self_links().map(aside("self_link")))
        .chain(site.set_aside.iter().map(aside("user")))
        .chain(interleaved);
    let geometry =
        Geometry { nodes: nodes.collect(), edges: edges.collect(), set_aside: set_aside.collect() };
    serde_json::to_vec(&geometry).map_err(|why| Error::new(ErrorCode::Internal, why.to_string()))
}

pub(super) fn csv(picture: &Picture) -> Result<Vec<u8>> {
    let (site, layout) = (&picture.site, picture.layout());
    let mut under = vec![Vec::new(); picture.boxes.len()];
    for relation in picture.sequence.relations().iter().filter(|relation| !relation.redundant) {
        let number = picture.units.all[picture.sequence.links()[relation.links[0]].to].record(site).number();
        under[relation.later].push(format!("{number}{}", if relation.uncertain { "?" } else { "" }));
    }
    let header = [
        "number",
        "type",
        "box",
        "row",
        "x",
        "y",
        "band",
        "later_than",
        "earliest",
        "earliest_set_by",
        "latest",
        "latest_set_by",
    ];
    let mut sheet = Sheet { columns: header.map(str::to_owned).to_vec(), ..Sheet::default() };
    for (context, of_box) in
        (0..site.contexts.len()).filter_map(|context| Some((context, picture.box_of(context)?)))
    {
        let (placed, dates) = (layout.boxes[of_box], picture.dates.of(site, context));
        let mut row = vec![
            dates.number,
            site.contexts[context].text(key::TYPE).to_owned(),
            picture.label(of_box).to_owned(),
            placed.row.map(|row| (row + 1).to_string()).unwrap_or_default(),
            placed.x.to_string(),
            placed.y.to_string(),
            picture.bands.of_context[context]
                .map(|band| picture.bands.labels[band].clone())
                .unwrap_or_default(),
            under[of_box].join(LIST_SEPARATOR),
        ];
        let cells = |limit: DateLimit| {
            [limit.year.to_string(), format!("{} {}", limit.set_by.kind.singular(), limit.set_by.number)]
        };
        row.extend(
            [dates.earliest, dates.latest].into_iter().flat_map(|limit| limit.map(cells).unwrap_or_default()),
        );
        sheet.rows.push(SheetRow { cells: row, location: None });
    }
    let mut bytes = Vec::new();
    sherd_formats::write_csv(&sheet, &mut bytes)
        .map_err(|why| Error::new(ErrorCode::Internal, why.to_string()))?;
    Ok(bytes)
}
