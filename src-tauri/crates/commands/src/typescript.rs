//! Gathers the TypeScript declarations of all commands into one module.

use std::{
    any::TypeId,
    collections::{BTreeMap, HashSet},
};

use sherd_records::{Error, ErrorCode, Result};
use ts_rs::{Config, TS, TypeVisitor};

/// The released names of renamed types, each with its new one.
const RENAMED: [(&str, &str); 17] = [
    ("OfDeck", "DeckRequest"),
    ("OfField", "FieldRequest"),
    ("OfKind", "KindRequest"),
    ("OfLandscape", "LandscapeRequest"),
    ("OfList", "TermListRequest"),
    ("OfMap", "MapRequest"),
    ("OfNeighbourhood", "NeighbourhoodRequest"),
    ("OfPoster", "PosterRequest"),
    ("OfQuery", "QueryRequest"),
    ("OfRecord", "RecordRequest"),
    ("OfShapes", "ShapesRequest"),
    ("OfTask", "TaskRequest"),
    ("OfTerm", "TermRequest"),
    ("Twin", "Duplicate"),
    ("Twins", "Duplicates"),
    ("Understand", "ParseRequest"),
    ("Whereabouts", "CurrentLocation"),
];

pub(crate) struct Declarations {
    config: Config,
    seen: HashSet<TypeId>,
    types: BTreeMap<String, String>,
    clashes: Vec<String>,
    commands: Vec<String>,
    writes: Vec<&'static str>,
}

impl Default for Declarations {
    fn default() -> Self {
        let (seen, types, clashes, commands, writes) = Default::default();
        Self { config: Config::new().with_large_int("number"), seen, types, clashes, commands, writes }
    }
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if !self.seen.insert(TypeId::of::<T>()) {
            return;
        }
        if T::output_path().is_some() {
            let declaration = format!("{}export {}", T::docs().unwrap_or_default(), T::decl(&self.config));
            let name = T::ident(&self.config);
            if self.types.insert(name.clone(), declaration.clone()).is_some_and(|other| other != declaration)
            {
                self.clashes.push(name);
            }
        }
        T::visit_generics(self);
        T::visit_dependencies(self);
    }
}

impl Declarations {
    /// The function is passed only for its types.
    pub fn command<On, Request: TS + 'static, Reply: TS + 'static>(
        &mut self,
        name: &'static str,
        writes: bool,
        _: impl FnOnce(On, Request) -> Result<Reply>,
    ) {
        self.visit::<Request>();
        self.visit::<Reply>();
        self.commands.push(format!(
            "  {name}: {{ request: {}; reply: {} }};",
            Request::name(&self.config),
            Reply::name(&self.config)
        ));
        self.writes.extend(writes.then_some(name));
    }

    pub fn finish(mut self) -> Result<String> {
        self.visit::<Error>();
        if !self.clashes.is_empty() {
            return Err(Error::new(
                ErrorCode::Internal,
                format!("Two types share a name: {}.", self.clashes.join(", ")),
            ));
        }
        self.types.extend(RENAMED.map(|(old, new)| (old.to_owned(), format!("export type {old} = {new};"))));
        Ok(format!(
            "// Written by `sherd typescript`. Do not edit.\n\n{}\n\nexport interface Commands {{\n{}\n}}\n\n\
             export const WRITES: readonly (keyof Commands)[] = {:?};\n",
            self.types.into_values().collect::<Vec<_>>().join("\n\n"),
            self.commands.join("\n"),
            self.writes,
        ))
    }
}
