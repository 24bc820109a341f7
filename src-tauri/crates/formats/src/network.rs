//! An undirected, weighted network as GraphML, with typed attributes that Gephi, igraph and networkx read.

use std::io::Write;

use crate::{Result, xml::escaped};

/// The name and type of each attribute. Gephi places nodes by `x` and `y`, and shows `label`.
const KEYS: [(&str, &str, &str); 9] = [
    ("node", "label", "string"),
    ("node", "mode", "string"),
    ("node", "period", "string"),
    ("node", "count", "double"),
    ("node", "x", "double"),
    ("node", "y", "double"),
    ("edge", "weight", "double"),
    ("edge", "period", "string"),
    ("edge", "material", "string"),
];

pub struct NetworkNode<'a> {
    pub name: &'a str,
    pub is_source: bool,
    pub period: &'a str,
    pub count: f64,
    pub at: [f64; 2],
}

pub struct NetworkEdge<'a> {
    /// Places among the nodes.
    pub ends: [usize; 2],
    pub weight: f64,
    /// The source whose tree it belongs to.
    pub material: &'a str,
}

pub fn write_network<'a>(
    nodes: &[NetworkNode],
    edges: impl Iterator<Item = NetworkEdge<'a>>,
    mut out: impl Write,
) -> Result<()> {
    writeln!(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">"
    )?;
    for (scope, name, r#type) in KEYS {
        writeln!(out, r#"  <key id="{scope}_{name}" for="{scope}" attr.name="{name}" attr.type="{type}"/>"#)?;
    }
    let data = |scope: &str, values: &[(&str, &str)]| -> String {
        let filled = values.iter().filter(|(_, value)| !value.is_empty());
        filled
            .map(|(name, value)| format!(r#"<data key="{scope}_{name}">{}</data>"#, escaped(value)))
            .collect()
    };
    writeln!(out, r#"  <graph id="G" edgedefault="undirected">"#)?;
    for (at, node) in nodes.iter().enumerate() {
        let [count, x, y] = [node.count, node.at[0], node.at[1]].map(|number| number.to_string());
        let mode = if node.is_source { "source" } else { "site" };
        let values = [
            ("label", node.name),
            ("mode", mode),
            ("period", node.period),
            ("count", &count),
            ("x", &x),
            ("y", &y),
        ];
        writeln!(out, r#"    <node id="n{at}">{}</node>"#, data("node", &values))?;
    }
    for NetworkEdge { ends: [from, to], weight, material } in edges {
        let values =
            [("weight", &*weight.to_string()), ("period", nodes[from].period), ("material", material)];
        writeln!(out, r#"    <edge source="n{from}" target="n{to}">{}</edge>"#, data("edge", &values))?;
    }
    Ok(writeln!(out, "  </graph>\n</graphml>")?)
}
