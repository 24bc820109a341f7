//! A field's classes: the one rule for tables, the matrix, facets, maps and print.
//!
//! Words that differ only in case or accents are one class, as they are to a filter, and it takes the commonest
//! spelling. A link is its record, and a list counts under each of its items. [`Rule`] names where views differ.
//!
//! `periods` has the rules for datings, and `fields` makes the few classes that a legend can show.

mod fields;
mod periods;

use std::{
    cmp::Reverse,
    collections::{BTreeMap, HashMap},
    sync::Arc,
};

use sherd_model::{
    Kind, Record, RecordId, Schema, Value, dating::read_dating, key, numbering::sort_key, text::fold,
    value_order,
};
use sherd_store::Store;

use crate::Result;
pub use fields::{Classified, amount, field_for, region_field, words_in};

/// The class that the rarest are gathered in, where there are too many.
const OTHER: &str = "other";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// A dating is classed under the shortest period that holds it, and otherwise under its own words.
    HoldingPeriod,
    /// A dating counts in every main period that it overlaps.
    OverlappingPeriods,
    /// A dating is its own words, so that neighbours can be joined into ranges.
    OwnDating,
    /// Each class is what a filter can ask for: words as typed, and a link as its record's number.
    AsFilter,
}

#[derive(Debug, Clone)]
pub struct Class {
    pub name: String,
    /// The record that it is, if it is one.
    pub record: Option<RecordId>,
    /// How many records have it.
    pub count: usize,
    sort_key: Vec<u8>,
}

#[derive(Debug, Clone, Default)]
pub struct Classification {
    /// Their names all differ.
    pub classes: Vec<Class>,
    /// For each list of values, its classes in the order in which they were typed.
    pub of: Vec<Vec<usize>>,
    /// The spellings that are counted as another, such as "“Flint” as “flint”".
    pub joined: Vec<String>,
}

/// Classes lists of values, each given with how many records have it. The classes are in natural order.
pub fn classify<'a>(
    store: &Store,
    lists: impl Iterator<Item = (&'a [Value], usize)>,
    rule: Rule,
) -> Result<Classification> {
    let mut namer = Namer::new(store, rule)?;
    let (mut all, mut known) = (Classification::default(), HashMap::new());
    let mut spellings = Vec::<BTreeMap<String, usize>>::new();
    for (list, count) in lists {
        let mut own = Vec::new();
        for value in list {
            for class in namer.classes_of(value)? {
                let identity = (fold(&class.name), class.record.filter(|_| rule != Rule::AsFilter));
                let code = *known.entry(identity).or_insert(all.classes.len());
                spellings.resize_with(known.len(), BTreeMap::new);
                *spellings[code].entry(class.name.clone()).or_default() += count;
                all.classes.extend((code == all.classes.len()).then_some(class));
                if !own.contains(&code) {
                    own.push(code);
                    all.classes[code].count += count;
                }
            }
        }
        all.of.push(own);
    }
    for (class, spellings) in all.classes.iter_mut().zip(&spellings) {
        let Some((commonest, _)) = spellings.iter().max_by_key(|(_, count)| **count) else { continue };
        class.name.clone_from(commonest);
        let others = spellings.keys().filter(|other| *other != commonest);
        all.joined.extend(others.map(|other| format!("“{other}” as “{commonest}”")));
    }
    all.joined.sort();
    all.sorted_by(|_, class| class.sort_key.clone()).with_distinct_names(store)
}

impl Classification {
    pub fn names(&self) -> Vec<String> {
        self.classes.iter().map(|class| class.name.clone()).collect()
    }

    /// By a key from each class and its index. Equal ones keep their order.
    pub fn sorted_by<Key: Ord>(mut self, key: impl Fn(usize, &Class) -> Key) -> Self {
        let mut sorted: Vec<(usize, Class)> = self.classes.into_iter().enumerate().collect();
        sorted.sort_by_cached_key(|(at, class)| key(*at, class));
        let mut moved_to = vec![0; sorted.len()];
        sorted.iter().zip(0..).for_each(|((was, _), now)| moved_to[*was] = now);
        self.of.iter_mut().flatten().for_each(|class| *class = moved_to[*class]);
        Self { classes: sorted.into_iter().map(|(_, class)| class).collect(), ..self }
    }

    pub fn commonest_first(self) -> Self {
        self.sorted_by(|_, class| Reverse(class.count))
    }

    /// The commonest first, with the rarest gathered as "other" if there are more than `most`.
    fn at_most(self, most: usize) -> Self {
        if self.classes.len() <= most {
            return self.commonest_first();
        }
        let mut all = self.sorted_by(|_, class| (fold(&class.name) == OTHER, Reverse(class.count)));
        let count = all.classes.drain(most - 1..).map(|class| class.count).sum();
        all.classes.push(Class { count, ..Class::new(OTHER, Vec::new(), None) });
        for own in &mut all.of {
            for class in std::mem::take(own).into_iter().map(|class| class.min(most - 1)) {
                own.extend((!own.contains(&class)).then_some(class));
            }
        }
        all
    }

    fn in_order_of_time(self, store: &Store, given: &[String]) -> Result<Self> {
        let rules = &store.schema()?.settings.dating;
        Ok(self.sorted_by(|_, Class { name, .. }| {
            let dating = read_dating(&name.replace('-', " "), rules).or_else(|_| read_dating(name, rules));
            let place = given.iter().position(|one| fold(one.trim()) == fold(name));
            let year = dating.ok().and_then(|dating| dating.earliest);
            (place.unwrap_or(usize::MAX), name == OTHER, year.unwrap_or(i64::MAX), sort_key(name))
        }))
    }

    /// Records of one name are told apart by their site or number, and failing that by counting.
    fn with_distinct_names(mut self, store: &Store) -> Result<Self> {
        let (mut uses, mut given) = (HashMap::<String, usize>::new(), HashMap::<String, usize>::new());
        self.classes.iter().for_each(|class| *uses.entry(class.name.clone()).or_default() += 1);
        for Class { name, record, .. } in &mut self.classes {
            if let Some(record) =
                record.filter(|_| uses[&*name] > 1).map(|id| store.record(id)).transpose()?
            {
                *name = format!("{name} ({})", store.numbers().of(record.site().unwrap_or(record.id)));
            }
            while let Some(count) = given.get_mut(&*name) {
                *count += 1;
                *name = format!("{name} {count}");
            }
            given.insert(name.clone(), 1);
        }
        Ok(self)
    }
}

impl Class {
    fn new(name: &str, sort_key: Vec<u8>, record: Option<RecordId>) -> Self {
        Self { name: name.to_owned(), record, count: 0, sort_key }
    }

    fn of_words(value: &Value) -> Option<Self> {
        let words = value.words().map(str::trim).filter(|words| !words.is_empty())?;
        Some(Self::new(words, order_of(value), None))
    }

    /// What is dug or stored goes by its number, a group by both, and all else by its name. Periods sort by years.
    fn of_record(record: &Record) -> Self {
        let name = match (record.kind, record.number(), record.text(key::NAME)) {
            (Kind::Context | Kind::Find | Kind::Sample | Kind::Object, number, _) => number.to_owned(),
            (_, number, name) if name.is_empty() || name == number => number.to_owned(),
            (Kind::Group, number, name) => format!("{number} {name}"),
            (.., name) => name.to_owned(),
        };
        let sorted_as = if record.kind == Kind::Group { record.number() } else { &name };
        let years = record.get(key::DATING).filter(|_| record.kind == Kind::Period);
        Self::new(&name, order_of(years.unwrap_or(&sorted_as.into())), Some(record.id))
    }
}

fn order_of(value: &Value) -> Vec<u8> {
    value_order(value, &mut |_| String::new())
}

/// Gives a single value its classes under a rule.
struct Namer<'a> {
    store: &'a Store,
    schema: Arc<Schema>,
    rule: Rule,
    main_periods: Vec<Record>,
    linked: HashMap<RecordId, Option<Class>>,
}

impl<'a> Namer<'a> {
    fn new(store: &'a Store, rule: Rule) -> Result<Self> {
        let main_periods =
            if rule == Rule::OverlappingPeriods { periods::main_periods(store)? } else { Vec::new() };
        Ok(Self { store, schema: store.schema()?, rule, main_periods, linked: HashMap::new() })
    }

    fn classes_of(&mut self, value: &Value) -> Result<Vec<Class>> {
        let only = match (value, self.rule) {
            (Value::Link { link }, _) => self.class_of_link(*link)?,
            (Value::Dating(dating), Rule::OverlappingPeriods) => {
                let overlaps =
                    |period: &&Record| period.dating().is_some_and(|own| periods::overlaps(own, dating));
                return Ok(self.main_periods.iter().filter(overlaps).map(Class::of_record).collect());
            }
            (Value::Dating(dating), Rule::HoldingPeriod) => {
                let period = periods::holding(&self.schema.settings.dating, dating).map(Value::from);
                Class::of_words(period.as_ref().unwrap_or(value))
            }
            _ => Class::of_words(value),
        };
        Ok(Vec::from_iter(only))
    }

    fn class_of_link(&mut self, id: RecordId) -> Result<Option<Class>> {
        if !self.linked.contains_key(&id) {
            let class = if self.rule == Rule::AsFilter {
                let number = self.store.numbers().of(id);
                Some(Class::new(&number, order_of(&number.as_str().into()), Some(id)))
            } else {
                self.store.get(id)?.filter(Record::is_live).as_ref().map(Class::of_record)
            };
            self.linked.insert(id, class);
        }
        Ok(self.linked[&id].clone())
    }
}
