//! Reading a field of many records, by way of links if need be, as classes or as numbers.

use sherd_model::{
    Field, Kind, Record, RecordId, Value, key,
    reading::read_number,
    text::{capitalised, fold, same_name},
};
use sherd_records::{
    Result,
    classify::{Classification, Rule, classify},
    phases::{GroupTree, PHASE},
    recording::require_field,
};

use super::data::{Quantity, Records, Variable, heading};

/// A field with one of these in its name is put in order of time.
const TIME_WORDS: [&str; 3] = ["period", PHASE, "century"];

/// A step from a record towards the values that are wanted. `None` leads from a group to the phase that holds it.
type Step<'a> = Option<&'a Field>;

/// The distinct lists of values that members have at the end of some steps.
struct Reached {
    lists: Vec<Vec<Value>>,
    list_of: Vec<u32>,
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

    fn follow(&self, value: &Value, steps: &[Step], groups: Option<&GroupTree>) -> Result<Vec<Value>> {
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
                    None => {
                        next.extend(groups.and_then(|groups| {
                            Some(Value::link(groups.records[groups.phase_of(Some(id))?].id))
                        }))
                    }
                }
            }
            values = next;
        }
        Ok(values)
    }

    pub fn live(&self, id: RecordId) -> Result<Option<Record>> {
        Ok(self.store.get(id)?.filter(Record::is_live))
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
        let groups = steps.iter().any(Option::is_none).then(|| GroupTree::read(self.store)).transpose()?;
        let used = column.values().iter().zip(column.counts(&self.rows));
        let lists = used.map(|(value, count)| {
            if count > 0 { self.follow(value, &steps[1..], groups.as_ref()) } else { Ok(Vec::new()) }
        });
        let list_of = self.rows.iter().map(|row| column.code(*row).unwrap_or(column.values().len()) as u32);
        Ok(Reached {
            lists: lists.chain([Ok(Vec::new())]).collect::<Result<_>>()?,
            list_of: list_of.collect(),
        })
    }

    pub(super) fn variable(&self, path: &str, is_time: bool) -> Result<Variable> {
        let steps = self.steps(self.kind, path)?;
        let Reached { lists, list_of } = self.reached(&steps)?;
        let mut counts = vec![0; lists.len()];
        list_of.iter().for_each(|list| counts[*list as usize] += 1);
        let mut all = classify(self.store, lists.iter().map(Vec::as_slice).zip(counts), Rule::HoldingPeriod)?;
        let last = steps[steps.len() - 1];
        let title = match last {
            Some(field) if field.key == key::NUMBER && steps.len() == 1 => capitalised(self.kind.singular()),
            _ => heading(last.map_or(PHASE, |field| &field.label)),
        };
        let is_dating = last.is_some_and(|field| field.r#type == sherd_model::FieldType::Dating);
        let is_time = is_time || is_dating || TIME_WORDS.iter().any(|word| fold(&title).contains(word));
        // Mere words have no years of their own, so they take those of their records.
        if is_time && !is_dating && lists.iter().flatten().all(|value| matches!(value, Value::Text(_))) {
            let years = self.mean_years(&all, &list_of)?;
            all = all.sorted_by(|class, _| years[class]);
        }
        Ok(Variable {
            title,
            names: all.names(),
            links: all.classes.iter().map(|class| class.record).collect(),
            is_time,
            lists: all.of.iter().map(|own| own.iter().map(|class| *class as u32).collect()).collect(),
            list_of,
            joined: all.joined,
        })
    }

    /// In thousandths of a year, so that they sort as whole numbers. A class with no dated record comes last.
    fn mean_years(&self, all: &Classification, list_of: &[u32]) -> Result<Vec<i64>> {
        let mut sums = vec![[0.0; 2]; all.classes.len()];
        let column = self.store.columns(self.kind, &[key::DATING], &self.rows)?.remove(0);
        for (list, row) in list_of.iter().zip(self.rows.iter()) {
            let Some(year) =
                column.get(*row).filter(|value| matches!(value, Value::Dating(_))).and_then(number_in)
            else {
                continue;
            };
            for class in &all.of[*list as usize] {
                let [sum, count] = &mut sums[*class];
                (*sum, *count) = (*sum + year, *count + 1.0);
            }
        }
        Ok(sums
            .into_iter()
            .map(|[sum, count]| if count > 0.0 { (1e3 * sum / count) as i64 } else { i64::MAX })
            .collect())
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
