//! Graphviz's DOT. An edge runs from the later context to the earlier, as `dot` draws it downwards.

mod layout;
mod tokens;

use std::{collections::HashMap, io::Write};

use layout::Layout;
use sherd_model::Relation;
use tokens::{Token, broken, tokenize};

use super::{Sequence, Tie, Unit};
use crate::{FormatError, Note, Result, limits};

/// Attributes that only say how Graphviz should draw.
const STYLING: [&str; 22] = [
    "shape",
    "style",
    "color",
    "fillcolor",
    "fontcolor",
    "fontname",
    "fontsize",
    "penwidth",
    "pos",
    "width",
    "height",
    "dir",
    "arrowhead",
    "arrowtail",
    "arrowsize",
    "constraint",
    "weight",
    "minlen",
    "colorscheme",
    "lp",
    "margin",
    "group",
];
/// Put before the keys of fields, so that Graphviz does not take `width` or `group` as its own.
const OWN_PREFIX: &str = "sherd_";
const SIGN: &str = "xlabel";

type Attributes = Vec<(String, String)>;

pub(crate) fn looks_like(start: &str) -> bool {
    let code =
        start.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with(['/', '#', '*']));
    let first_word = code.and_then(|line| line.split([' ', '{']).next()).unwrap_or_default().to_lowercase();
    ["digraph", "graph", "strict"].contains(&&*first_word) && start.contains('{')
}

pub(crate) fn read(text: &str, notes: &mut Vec<Note>) -> Result<Sequence> {
    let tokens = tokenize(text)?;
    let mut parser = Parser {
        tokens: &tokens,
        at: 0,
        sequence: Sequence::default(),
        places: HashMap::new(),
        layout: Layout::default(),
        draws_points: false,
    };
    parser.keyword("strict");
    if !parser.keyword("digraph") && !parser.keyword("graph") {
        return Err(parser.expected("“digraph”"));
    }
    parser.name();
    parser.block(1, "")?;
    if parser.at < tokens.len() {
        return Err(parser.expected("the end of the file, after one graph"));
    }
    let mut sequence = parser.sequence;
    let is_upward = parser.layout.is_upward;
    parser.layout.apply(&mut sequence, notes)?;
    sequence.number_by_labels();
    for unit in &mut sequence.contexts {
        if unit.get("label") == unit.number() || unit.get("label") == "\\N" {
            unit.set("label", "");
        }
    }
    sequence.note_direction(if is_upward { "as they are drawn, upwards" } else { super::DOWNWARDS }, notes);
    Ok(sequence)
}

struct Parser<'a> {
    tokens: &'a [(Token, u64)],
    at: usize,
    sequence: Sequence,
    places: HashMap<String, usize>,
    layout: Layout,
    /// Whether `node [shape=point]` is in force.
    draws_points: bool,
}

impl Parser<'_> {
    fn peek(&self) -> Option<&Token> {
        self.tokens.get(self.at).map(|(token, _)| token)
    }

    fn line(&self) -> u64 {
        self.tokens.get(self.at).or(self.tokens.last()).map_or(1, |(_, line)| *line)
    }

    fn expected(&self, what: &str) -> FormatError {
        broken(self.line(), &format!("expected {what}"))
    }

    fn take(&mut self, token: &Token) -> bool {
        let found = self.peek() == Some(token);
        self.at += usize::from(found);
        found
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        let found = matches!(self.peek(), Some(Token::Word(word)) if word.eq_ignore_ascii_case(keyword));
        self.at += usize::from(found);
        found
    }

    fn name(&mut self) -> Option<String> {
        let mut name = String::new();
        loop {
            let (Token::Word(part) | Token::Quoted(part)) = self.peek()? else { return None };
            name.push_str(part);
            self.at += 1;
            if !self.take(&Token::Sign('+')) {
                return Some(name);
            }
        }
    }

    /// Reads `{ statements }`, and gives the nodes named in it.
    fn block(&mut self, depth: usize, name: &str) -> Result<Vec<usize>> {
        limits::check_nesting(depth)?;
        if !self.take(&Token::Sign('{')) {
            return Err(self.expected("{"));
        }
        let (mut nodes, mut settings, drew_points) = (Vec::new(), Attributes::new(), self.draws_points);
        while !self.take(&Token::Sign('}')) {
            if self.keyword("graph") {
                settings.extend(self.attributes()?);
            } else if self.keyword("node") {
                self.draws_points = is_point(&self.attributes()?).unwrap_or(self.draws_points);
            } else if self.keyword("edge") {
                self.attributes()?;
            } else if matches!(self.tokens.get(self.at + 1), Some((Token::Sign('='), _))) {
                let setting = self.name().ok_or_else(|| self.expected("an attribute"))?;
                self.at += 1;
                settings.push((setting, self.name().ok_or_else(|| self.expected("a value"))?));
            } else if !self.take(&Token::Sign(';')) {
                nodes.extend(self.statement(depth)?);
            }
        }
        nodes.sort_unstable();
        nodes.dedup();
        self.draws_points = drew_points;
        self.layout.close_block(name, depth == 1, &settings, &nodes);
        Ok(nodes)
    }

    fn statement(&mut self, depth: usize) -> Result<Vec<usize>> {
        let line = self.line();
        let mut chain = vec![self.end(depth)?];
        while self.take(&Token::Edge) {
            chain.push(self.end(depth)?);
        }
        let mut attributes = self.attributes()?;
        let is_invisible = attributes.iter().any(|(name, value)| name == "style" && value.contains("invis"));
        if let ([nodes], Some(is_point)) = (&chain[..], is_point(&attributes)) {
            self.layout.points.extend(nodes.iter().map(|node| (*node, is_point)));
        }
        attributes.retain(|(name, _)| !STYLING.contains(&&**name));
        for (name, _) in &mut attributes {
            *name = name.strip_prefix(OWN_PREFIX).unwrap_or(name).to_owned();
        }
        let Sequence { contexts, relations, .. } = &mut self.sequence;
        if let [nodes] = &chain[..] {
            nodes.iter().for_each(|node| {
                attributes.iter().for_each(|(name, value)| contexts[*node].set(name, value))
            });
        }
        // An invisible edge only steers the drawing.
        for pair in chain.windows(2).filter(|_| !is_invisible) {
            limits::check_rows(relations.len() as u64 + pair[0].len() as u64 * pair[1].len() as u64)?;
            for (from, to) in pair[0].iter().flat_map(|from| pair[1].iter().map(move |to| (*from, *to))) {
                let mut tie = Tie::from_edge(&contexts[from].id, &contexts[to].id, attributes.clone(), line);
                let names_no_relation = tie.fields.starts_with(&attributes);
                let own_sign = sign_of(&tie);
                tie.fields.retain(|(name, value)| name != SIGN || Some(value) != own_sign.as_ref());
                self.layout.plain_edges.extend(names_no_relation.then_some((relations.len(), from, to)));
                relations.push(tie);
            }
        }
        Ok(chain.concat())
    }

    /// One end of an edge: a subgraph, or nodes parted by commas.
    fn end(&mut self, depth: usize) -> Result<Vec<usize>> {
        if self.keyword("subgraph") {
            let name = self.name().unwrap_or_default();
            return self.block(depth + 1, &name);
        }
        if self.peek() == Some(&Token::Sign('{')) {
            return self.block(depth + 1, "");
        }
        let mut nodes = Vec::new();
        loop {
            let line = self.line();
            let id = self.name().ok_or_else(|| self.expected("a node or }"))?;
            while self.take(&Token::Sign(':')) {
                self.name();
            }
            nodes.push(*self.places.entry(id).or_insert_with_key(|id| {
                self.layout.points.insert(self.sequence.contexts.len(), self.draws_points);
                self.sequence.contexts.push(Unit { id: id.clone(), line, ..Unit::default() });
                self.sequence.contexts.len() - 1
            }));
            if !self.take(&Token::Sign(',')) {
                return Ok(nodes);
            }
        }
    }

    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Vec::new();
        while self.take(&Token::Sign('[')) {
            while !self.take(&Token::Sign(']')) {
                let name = self.name().ok_or_else(|| self.expected("an attribute or ]"))?;
                let value = if self.take(&Token::Sign('=')) { self.name() } else { Some("true".into()) };
                attributes.push((name, value.ok_or_else(|| self.expected("a value"))?));
                limits::check_columns(attributes.len())?;
                let _ = self.take(&Token::Sign(',')) || self.take(&Token::Sign(';'));
            }
        }
        Ok(attributes)
    }
}

/// `None` if the attributes give no shape.
fn is_point(attributes: &Attributes) -> Option<bool> {
    attributes.iter().rfind(|(name, _)| name == "shape").map(|(_, shape)| shape == "point")
}

/// Graphviz reads no more than 16 kB between two quotes, so long text is joined with +.
fn quote(text: &str) -> String {
    let letters: Vec<char> = text.chars().collect();
    let parts = letters.chunks(2000).map(|part| {
        let part: String = part.iter().collect();
        format!("\"{}\"", part.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
    });
    Some(parts.collect::<Vec<_>>().join(" + "))
        .filter(|quoted| !quoted.is_empty())
        .unwrap_or_else(|| "\"\"".into())
}

/// The words beside an edge that Graphviz would otherwise draw like one of another meaning.
fn sign_of(tie: &Tie) -> Option<String> {
    let doubt = if super::field(&tie.fields, Relation::UNCERTAIN).is_empty() { "" } else { "?" };
    match tie.relation.is_symmetric() {
        _ if tie.is_set_aside() => Some("set aside".to_owned()),
        true => Some(tie.relation.label() + doubt),
        false => Some(doubt.to_owned()).filter(|doubt| !doubt.is_empty()),
    }
}

/// Writes the contexts with all their fields, and every relation.
pub fn write_dot(sequence: &Sequence, mut out: impl Write) -> Result<()> {
    let list = |fields: &[(String, String)]| -> String {
        fields
            .iter()
            .map(|(name, value)| format!("{}={} ", quote(&format!("{OWN_PREFIX}{name}")), quote(value)))
            .collect()
    };
    writeln!(out, "digraph {} {{\n  node [shape=box];", quote(&sequence.name))?;
    for unit in &sequence.contexts {
        writeln!(out, "  {} [{}];", quote(&unit.id), list(&unit.fields).trim_end())?;
    }
    for tie in &sequence.relations {
        let style = match (tie.is_set_aside(), tie.relation.is_symmetric()) {
            (true, _) => " style=dotted constraint=false",
            (_, true) => " style=dashed dir=none constraint=false",
            _ => "",
        };
        let style = style.to_owned()
            + &sign_of(tie).map(|sign| format!(" {SIGN}={}", quote(&sign))).unwrap_or_default();
        let (from, to) = (quote(&tie.from), quote(&tie.to));
        writeln!(out, "  {from} -> {to} [{}relation={}{style}];", list(&tie.fields), tie.relation.key())?;
    }
    Ok(writeln!(out, "}}")?)
}
