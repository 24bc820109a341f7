//! Reading a field of many records, by way of links if need be, as classes or as numbers.

use std::collections::{BTreeMap, HashMap};

use sherd_model::{
    Field, Kind, Record, RecordId, Value,
    dating::Dating,
    key,
    numbering::sort_key,
    reading::read_number,
    text::{capitalised, fold, same_name},
    value_order,
};
use sherd_records::{Result, recording::require_field};

use super::facts::{Quantity, Records, Variable, heading};

pub(super) const PHASE: &str = "phase";
/// A field with one of these in its name is put in order of time.
const TIME_WORDS: [&str; 3] = ["period", PHASE, "century"];
/// Groups may be part of each other, after an import or a merge.
const DEEPEST_GROUP: usize = 20;

/// A step from a record towards the values that are wanted. `None` leads from a group to the phase that holds it.
type Step<'a> = Option<&'a Field>;

/// The distinct lists of values that members have at the end of some steps.
struct Reached {
    lists: Vec<Vec<Value>>,
    list_of: Vec<u32>,
}

/// What a class is called, what it sorts by, and the record that it is.
type Class = (String, Vec<u8>, Option<RecordId>);

/// The ways in which a class is written, and how many members have each.
type Spellings = BTreeMap<String, usize>;

/// Names each class as most of its members do, and says what that makes of the other spellings.
fn take_commonest_spellings(classes: &mut [Class], spellings: &[Spellings]) -> Vec<String> {
    let mut joined = Vec::new();
    for ((name, ..), spellings) in classes.iter_mut().zip(spellings) {
        let Some((commonest, _)) = spellings.iter().max_by_key(|(_, holders)| **holders) else { continue };
        name.clone_from(commonest);
        let others = spellings.keys().filter(|other| *other != commonest);
        joined.extend(others.map(|other| format!("“{other}” as “{commonest}”")));
    }
    joined.sort();
    joined
}

impl Records<'_> {
    fn steps(&self, mut kind: Kind, mut path: &str) -> Result<Vec<Step<'_>>> {
        let (schema, mut steps) = (&*self.schema, Vec::new());
        loop {
            let named = |name: &str| schema.field_named(kind, name);
            let (link, rest) = match (named(path), path.split_once('.')) {
                (Some(field), _) => return Ok([steps, vec![Some(field)]].concat()),
                _ if same_name(path, PHASE) && kind == Kind::Group && !steps.is_empty() => {
                    return Ok([steps, vec![None]].concat());
                }
                _ if same_name(path, PHASE) => (named(key::GROUP).or(named(key::CONTEXT)), path),
                (None, Some((first, rest))) => (named(first), rest),
                (None, None) => (None, path),
            };
            let Some((link, target)) =
                link.and_then(|link| Some((link, link.linked_kind()?))).filter(|_| steps.len() < 6)
            else {
                return require_field(schema, kind, path).map(|field| vec![Some(field)]);
            };
            steps.push(Some(link));
            (kind, path) = (target, rest);
        }
    }

    fn follow(&self, value: &Value, steps: &[Step]) -> Result<Vec<Value>> {
        let mut values = value.items().to_vec();
        for step in steps {
            let mut next = Vec::new();
            for id in values.iter().flat_map(Value::links) {
                match step {
                    Some(field) => next.extend(
                        self.live(id)?
                            .iter()
                            .flat_map(|record| record.get(&field.key))
                            .flat_map(Value::items)
                            .cloned(),
                    ),
                    None => next.extend(self.phase_of(id)?.map(Value::link)),
                }
            }
            values = next;
        }
        Ok(values)
    }

    pub fn live(&self, id: RecordId) -> Result<Option<Record>> {
        Ok(self.store.get(id)?.filter(Record::is_live))
    }

    /// The outermost phase that holds a group, or else its period.
    fn phase_of(&self, group: RecordId) -> Result<Option<RecordId>> {
        let (mut lineage, mut next) = (Vec::new(), self.live(group)?);
        while let Some(group) = next.filter(|_| lineage.len() < DEEPEST_GROUP) {
            next = group.link(key::PARENT).map(|parent| self.live(parent)).transpose()?.flatten();
            lineage.push(group);
        }
        let outermost = |level: &str| lineage.iter().rfind(|group| self.schema.is_of_type(group, level));
        Ok(outermost(PHASE).or(outermost("period")).map(|group| group.id))
    }

    fn reached(&self, steps: &[Step]) -> Result<Reached> {
        let first = steps[0].map_or(key::NUMBER, |field| &field.key);
        if first == key::NUMBER {
            // Two records with one number are still two.
            let own = self.rows.iter().map(|row| Ok(vec![Value::link(self.store.id_at(*row)?)]));
            return Ok(Reached {
                lists: own.collect::<Result<_>>()?,
                list_of: (0..self.rows.len() as u32).collect(),
            });
        }
        let column = self.store.columns(self.kind, &[first], &self.rows)?.remove(0);
        let used = column.values().iter().zip(column.counts(&self.rows));
        let lists = used
            .map(|(value, count)| if count > 0 { self.follow(value, &steps[1..]) } else { Ok(Vec::new()) });
        let list_of = self.rows.iter().map(|row| column.code(*row).unwrap_or(column.values().len()) as u32);
        Ok(Reached {
            lists: lists.chain([Ok(Vec::new())]).collect::<Result<_>>()?,
            list_of: list_of.collect(),
        })
    }

    fn class_of(&self, value: &Value) -> Result<Option<Class>> {
        let order = |value: &Value| value_order(value, &mut |_| String::new());
        Ok(match value {
            Value::Link { link } => self.live(*link)?.map(|record| {
                let by_years = record.get(key::DATING).filter(|_| record.kind == Kind::Period).map(order);
                let name = name_of(&record);
                let by_name = || sort_key(if record.kind == Kind::Group { record.number() } else { &name });
                let key = by_years.unwrap_or_else(|| [vec![1], by_name()].concat());
                (name, key, Some(record.id))
            }),
            Value::Dating(dating) => {
                let dating = self.period_of(dating);
                Some((dating.text.clone(), order(&dating.into()), None))
            }
            other => other
                .words()
                .map(str::trim)
                .filter(|words| !words.is_empty())
                .map(|words| (words.to_owned(), order(other), None)),
        })
    }

    /// The shortest of the project's periods that holds the whole of a dating, or else the dating itself.
    fn period_of(&self, dating: &Dating) -> Dating {
        let span = |earliest: Option<i64>, latest: Option<i64>| {
            [earliest.unwrap_or(i64::MIN), latest.unwrap_or(i64::MAX)]
        };
        let [from, to] = span(dating.earliest, dating.latest);
        let periods = self
            .schema
            .settings
            .dating
            .periods
            .iter()
            .map(|period| (span(period.earliest, period.latest), period));
        let holding = periods.filter(|([start, end], _)| *start <= from && to <= *end);
        match holding
            .min_by_key(|([start, end], period)| (end.abs_diff(*start), usize::MAX - period.name.len()))
        {
            Some((_, period)) => Dating {
                text: period.name.clone(),
                earliest: period.earliest,
                latest: period.latest,
                ..dating.clone()
            },
            None => dating.clone(),
        }
    }

    pub(super) fn variable(&self, path: &str, is_time: bool) -> Result<Variable> {
        let steps = self.steps(self.kind, path)?;
        let Reached { lists, list_of } = self.reached(&steps)?;
        let (mut classes, mut known, mut coded) = (Vec::<Class>::new(), HashMap::new(), Vec::new());
        let (mut holders, mut spellings) = (vec![0; lists.len()], Vec::<Spellings>::new());
        list_of.iter().for_each(|list| holders[*list as usize] += 1);
        for (list, holders) in lists.iter().zip(holders) {
            let mut codes = Vec::new();
            for class in list.iter().filter_map(|value| self.class_of(value).transpose()) {
                let class = class?;
                // Words that differ only in case or accents are one class, as they are to a filter.
                let code = *known.entry((fold(&class.0), class.2)).or_insert(classes.len());
                spellings.resize_with(known.len(), Spellings::new);
                *spellings[code].entry(class.0.clone()).or_default() += holders;
                classes.extend((code == classes.len()).then_some(class));
                codes.extend(Some(code as u32).filter(|code| !codes.contains(code)));
            }
            coded.push(codes);
        }
        let joined = take_commonest_spellings(&mut classes, &spellings);
        let last = steps[steps.len() - 1];
        let title = match last {
            Some(field) if field.key == key::NUMBER && steps.len() == 1 => capitalised(self.kind.singular()),
            _ => heading(last.map_or(PHASE, |field| &field.label)),
        };
        let is_dating = last.is_some_and(|field| field.r#type == sherd_model::FieldType::Dating);
        let is_time = is_time || is_dating || TIME_WORDS.iter().any(|word| fold(&title).contains(word));
        let mut variable = Variable { title, is_time, joined, lists: coded, list_of, ..Variable::default() };
        // Mere words have no years of their own, so they take those of their records.
        let are_words =
            is_time && !is_dating && lists.iter().flatten().all(|value| matches!(value, Value::Text(_)));
        let years =
            if are_words { self.mean_years(&variable, classes.len())? } else { vec![0.0; classes.len()] };
        let mut order: Vec<usize> = (0..classes.len()).collect();
        order.sort_by(|a, b| years[*a].total_cmp(&years[*b]).then_with(|| classes[*a].1.cmp(&classes[*b].1)));
        let mut place_of = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(class, place)| place_of[*class] = place);
        variable.lists.iter_mut().flatten().for_each(|code| *code = place_of[*code as usize]);
        variable.links = order.iter().map(|class| classes[*class].2).collect();
        variable.names = self.told_apart(order.iter().map(|class| &classes[*class]).collect())?;
        Ok(variable)
    }

    fn mean_years(&self, variable: &Variable, classes: usize) -> Result<Vec<f64>> {
        let mut sums = vec![[0.0; 2]; classes];
        let column = self.store.columns(self.kind, &[key::DATING], &self.rows)?.remove(0);
        for (member, row) in self.rows.iter().enumerate() {
            let Some(year) =
                column.get(*row).filter(|value| matches!(value, Value::Dating(_))).and_then(number_in)
            else {
                continue;
            };
            for class in variable.of(member) {
                let [sum, count] = &mut sums[*class as usize];
                (*sum, *count) = (*sum + year, *count + 1.0);
            }
        }
        Ok(sums.into_iter().map(|[sum, count]| if count > 0.0 { sum / count } else { f64::MAX }).collect())
    }

    /// Records of one name are told apart by their site or number, and failing that by counting.
    fn told_apart(&self, classes: Vec<&Class>) -> Result<Vec<String>> {
        let (mut uses, mut given) = (HashMap::<&str, usize>::new(), HashMap::<String, usize>::new());
        classes.iter().for_each(|class| *uses.entry(&class.0).or_default() += 1);
        let name = |(name, _, link): &&Class| {
            let mut name =
                match link.filter(|_| uses[&**name] > 1).map(|id| self.store.record(id)).transpose()? {
                    Some(record) => {
                        format!("{name} ({})", self.store.numbers().of(record.site().unwrap_or(record.id)))
                    }
                    None => name.clone(),
                };
            while let Some(count) = given.get_mut(&name) {
                *count += 1;
                name = format!("{name} {count}");
            }
            given.insert(name.clone(), 1);
            Ok(name)
        };
        classes.iter().map(name).collect()
    }

    pub(super) fn quantity(&self, path: &str) -> Result<Quantity> {
        let steps = self.steps(self.kind, path)?;
        let Reached { lists, list_of } = self.reached(&steps)?;
        let numbers: Vec<Option<f64>> = lists.iter().map(|list| list.first().and_then(number_in)).collect();
        let words = |list: usize| {
            lists[list]
                .first()
                .filter(|_| numbers[list].is_none())?
                .words()
                .filter(|words| *words != "unknown")
        };
        let unread = list_of
            .iter()
            .enumerate()
            .find_map(|(member, list)| Some((member, words(*list as usize)?.to_owned())));
        let title = match steps[steps.len() - 1] {
            Some(field) if !field.unit.is_empty() => format!("{} ({})", field.label, field.unit),
            last => last.map_or(PHASE, |field| &field.label).to_owned(),
        };
        let values = list_of.iter().map(|list| numbers[*list as usize].unwrap_or(f64::NAN)).collect();
        Ok(Quantity { title: heading(&title), values, unread })
    }
}

/// Yes is 1 and no 0, and a dating is its middle year.
pub(super) fn number_in(value: &Value) -> Option<f64> {
    let number = match value {
        Value::Number { number, .. } => Some(*number),
        Value::Dating(dating) => Some(
            (dating.earliest.or(dating.latest)? as f64).midpoint(dating.latest.or(dating.earliest)? as f64),
        ),
        Value::Text(text) if text == "yes" || text == "no" => Some(f64::from(text == "yes")),
        Value::Text(text) => read_number(text, "").ok(),
        _ => None,
    };
    number.filter(|number| number.abs() <= 1e15)
}

/// What is dug or stored goes by its number, a group by both, and all else by its name.
fn name_of(record: &Record) -> String {
    let (number, name) = (record.number(), record.text(key::NAME));
    match record.kind {
        Kind::Context | Kind::Find | Kind::Sample | Kind::Object => number.to_owned(),
        _ if name.is_empty() || name == number => number.to_owned(),
        Kind::Group => format!("{number} {name}"),
        _ => name.to_owned(),
    }
}
