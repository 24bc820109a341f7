//! Three or more copies, run through seeded random edits and merges.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
};

use fastrand::Rng;
use sherd_model::{Kind, Record, RecordId, State, Value, fields};
use sherd_store::{ExchangeFolder, OtherCopy, Store, StoreError, Writer};

use crate::Fixture;

const SEEDS: u64 = 20;
const STEPS: usize = 70;
const FIELDS: [&str; 2] = ["name", "description"];

struct Copies {
    stores: Vec<Store>,
    fixture: Fixture,
}

impl Copies {
    fn new(count: usize) -> Self {
        let mut fixture = Fixture::new();
        fixture.add(Kind::Site, fields([("number", "A".into())]));
        fs::create_dir(fixture.path("shared")).unwrap();
        let copy = |at| {
            let path = fixture.path(&format!("{at}.sherd"));
            fs::copy(fixture.store.path(), &path).unwrap();
            Store::open(&path).unwrap()
        };
        Self { stores: (0..count).map(copy).collect(), fixture }
    }

    fn write(&mut self, at: usize, work: impl FnOnce(&mut Writer) -> Result<(), StoreError>) {
        match self.stores[at].write(&at.to_string(), "Work", work) {
            Ok(()) | Err(StoreError::Overtaken { .. }) => {}
            Err(error) => panic!("{error}"),
        }
    }

    fn merge(&mut self, into: usize, from: usize) -> usize {
        let other = OtherCopy::open(self.stores[from].path()).unwrap();
        let count = |_: &Store, received: sherd_store::Received| Ok::<_, StoreError>(received.changes);
        self.stores[into].merge(("", ""), true, &|_, _, _| true, |inbox| other.deliver(inbox), count).unwrap()
    }

    fn exchange(&mut self, at: usize) {
        let store = &mut self.stores[at];
        let mut folder = ExchangeFolder::read(&self.fixture.path("shared"), store).unwrap();
        store
            .merge(
                ("", ""),
                true,
                &|_, _, _| true,
                |inbox| folder.deliver(inbox),
                |_, _| Ok::<_, StoreError>(()),
            )
            .unwrap();
        folder.send(store, &|_, _, _| true).unwrap();
        assert_eq!(folder.hindrances, []);
    }
}

fn all_records(store: &Store) -> Vec<Record> {
    let in_state = |state| {
        [Kind::Context, Kind::Saved].map(|kind| store.records_in_state(kind, state).unwrap()).concat()
    };
    [State::Live, State::Trashed, State::Undone].map(in_state).concat()
}

fn rivals(store: &Store) -> BTreeMap<(RecordId, String), BTreeSet<String>> {
    let words = |rival: sherd_store::Rival| format!("{:?}", rival.value.as_ref().and_then(Value::words));
    let all = store.conflicts().unwrap().into_iter();
    all.map(|one| ((one.record.id, one.field), one.rivals.into_iter().map(words).collect())).collect()
}

/// The plain version: every event keeps the whole set of events that it knew.
struct Event {
    record: RecordId,
    /// `None` sets whether it is live.
    field: Option<&'static str>,
    value: String,
    knew: BTreeSet<usize>,
}

fn latest<'a>(
    events: &'a [Event],
    known: &BTreeSet<usize>,
    record: RecordId,
    field: Option<&str>,
) -> Vec<(usize, &'a Event)> {
    let alike: Vec<usize> = known
        .iter()
        .copied()
        .filter(|at| events[*at].record == record && events[*at].field == field)
        .collect();
    alike
        .iter()
        .filter(|at| alike.iter().all(|other| !events[*other].knew.contains(at)))
        .map(|at| (*at, &events[*at]))
        .collect()
}

fn is_live(events: &[Event], known: &BTreeSet<usize>, record: RecordId) -> bool {
    let states = latest(events, known, record, None);
    let outlives = |at: &usize| {
        let edit = &events[*at];
        edit.record == record
            && edit.field.is_some()
            && states.iter().all(|(_, delete)| !delete.knew.contains(at))
            && states.iter().any(|(delete, _)| !edit.knew.contains(delete))
    };
    states.iter().any(|(_, state)| state.value == "live") || known.iter().any(outlives)
}

#[test]
fn every_copy_agrees_with_a_plain_account_of_what_it_knows() {
    let (mut conflicts, mut revivals) = (0, 0);
    for seed in 0..SEEDS {
        let mut random = Rng::with_seed(seed);
        let count = random.usize(3..=5);
        let (mut copies, mut known, mut events) =
            (Copies::new(count), vec![BTreeSet::new(); count], Vec::new());
        for step in 0..STEPS {
            let (at, from) = (random.usize(..count), random.usize(..count));
            let chosen = random.choice(all_records(&copies.stores[at]));
            let mut happen = |record, field, value: &str| {
                events.push(Event { record, field, value: value.into(), knew: known[at].clone() });
                known[at].insert(events.len() - 1);
            };
            match (random.u8(..10), chosen) {
                (0..=3, _) if at != from => {
                    copies.merge(at, from);
                    let theirs = known[from].clone();
                    known[at].extend(theirs);
                }
                (4 | 5, Some(record)) => {
                    let state = if record.is_live() { State::Trashed } else { State::Live };
                    copies.write(at, |writer| writer.set_state(record.id, state).map(drop));
                    happen(record.id, None, state.key());
                }
                (_, Some(record)) if record.is_live() => {
                    let (field, text) = (FIELDS[random.usize(..2)], format!("value {step}"));
                    copies
                        .write(at, |writer| writer.contest(record.id, field, &[Some(text.as_str().into())]));
                    happen(record.id, Some(field), &text);
                }
                _ => {
                    let id = RecordId::derived(&[&step.to_string()]);
                    copies.write(at, |writer| {
                        writer.put(id, Kind::Context, fields([("number", "1".into())])).map(drop)
                    });
                    happen(id, None, "live");
                }
            }
            let (store, open) = (&copies.stores[at], rivals(&copies.stores[at]));
            for record in all_records(store) {
                assert_eq!(
                    record.is_live(),
                    is_live(&events, &known[at], record.id),
                    "seed {seed}, step {step}"
                );
                for field in FIELDS {
                    let values: Vec<&str> = latest(&events, &known[at], record.id, Some(field))
                        .iter()
                        .map(|(_, event)| &*event.value)
                        .collect();
                    assert!(
                        values.contains(&record.text(field))
                            || (values.is_empty() && record.get(field).is_none())
                    );
                    let expected = values.iter().map(|value| format!("{:?}", Some(value))).collect();
                    let expected = (values.len() > 1 && record.is_live()).then_some(&expected);
                    assert_eq!(open.get(&(record.id, field.into())), expected, "seed {seed}, step {step}");
                }
            }
            conflicts += open.len();
            revivals += store.revivals().unwrap().len();
        }
    }
    assert!(conflicts > 50 && revivals > 50, "only {conflicts} conflicts and {revivals} revivals were tried");
}

fn random_work(writer: &mut Writer, random: &mut Rng) -> Result<(), StoreError> {
    let records = all_records(writer);
    let text =
        |random: &mut Rng| random.choice([None, Some("x"), Some("y"), Some("z")]).unwrap().map(Value::from);
    let (field, other) =
        (FIELDS[random.usize(..2)], random.choice(&records).map(|record| Value::link(record.id)));
    match (random.u8(..14), random.choice(&records)) {
        (0..=2, Some(record)) => writer.set(record.id, field, text(random)).map(drop),
        (3, Some(record)) if random.bool() => writer.add_rival(record.id, field, text(random)),
        (3, Some(record)) => writer.set(record.id, "group", other).map(drop),
        (4, Some(record)) => {
            let mut pictures = record.get("media").map_or(Vec::new(), |list| list.items().to_vec());
            if random.bool() {
                pictures.extend(other)
            } else {
                drop(pictures.pop())
            }
            writer.set(record.id, "media", (!pictures.is_empty()).then_some(Value::List(pictures))).map(drop)
        }
        (5 | 6, Some(record)) => {
            writer.set_state(record.id, if record.is_live() { State::Trashed } else { State::Live }).map(drop)
        }
        (7, _) => match random.choice(writer.conflicts()?) {
            Some(one) => {
                writer.choose(one.record.id, &one.field, random.choice(one.rivals).unwrap().value).map(drop)
            }
            None => Ok(()),
        },
        (8 | 9, _) => writer
            .next_undo()?
            .filter(|action| action.row > 1)
            .map_or(Ok(()), |action| writer.revert(&action, |_| Ok(()))),
        (10, _) => writer.next_redo()?.map_or(Ok(()), |action| writer.revert(&action, |_| Ok(()))),
        (11, _) => {
            let mut content = fields([("number", "shared".into())]);
            content.extend(text(random).map(|value| (field.to_owned(), value)));
            writer.put(RecordId::derived(&["shared"]), Kind::Saved, content).map(drop)
        }
        (_, Some(record)) if records.len() > 3 => {
            writer.contest(record.id, field, &[text(random), text(random)])
        }
        _ => writer.create(Kind::Context, fields([("number", random.u8(1..3).to_string().into())])).map(drop),
    }
}

#[test]
fn copies_end_the_same_whatever_they_did_and_however_they_met() {
    for seed in 0..SEEDS {
        let mut random = Rng::with_seed(seed);
        let count = random.usize(3..=5);
        let mut copies = Copies::new(count);
        for step in 0..STEPS {
            let (at, from) = (random.usize(..count), random.usize(..count));
            match random.u8(..10) {
                0 | 1 if at != from => drop(copies.merge(at, from)),
                2 => copies.exchange(at),
                _ => copies.write(at, |writer| random_work(writer, &mut random)),
            }
            assert_eq!(copies.stores[at].verify(&|_, _, _| true).unwrap(), [], "seed {seed}, step {step}");
        }
        for _ in 0..2 {
            let mut order = Vec::from_iter(0..count);
            random.shuffle(&mut order);
            order.into_iter().for_each(|at| copies.exchange(at));
        }
        let seen = |store: &Store| {
            let order: Vec<String> = store
                .agreed_order()
                .unwrap()
                .into_iter()
                .map(|row| store.action(row).unwrap().unwrap().id)
                .collect();
            let listed = store.matching(&sherd_model::Query::all(Kind::Context)).unwrap();
            (all_records(store), listed, rivals(store), store.revivals().unwrap().len(), order)
        };
        for at in 1..count {
            assert_eq!(seen(&copies.stores[at]), seen(&copies.stores[0]), "seed {seed}");
            assert_eq!((copies.merge(at, 0), copies.merge(0, at)), (0, 0));
            assert_eq!(copies.stores[at].verify(&|_, _, _| true).unwrap(), []);
        }
    }
}

#[test]
fn a_wrong_clock_loses_nothing() {
    let mut copies = Copies::new(3);
    let id = RecordId::derived(&["pit"]);
    let name = |copies: &mut Copies, at: usize, text: &str, year: &str| {
        copies.write(at, |writer| writer.put(id, Kind::Context, fields([("name", text.into())])).map(drop));
        let db = rusqlite::Connection::open(copies.stores[at].path()).unwrap();
        db.set_db_config(rusqlite::config::DbConfig::SQLITE_DBCONFIG_ENABLE_TRIGGER, false).unwrap();
        db.execute_batch(&format!(
            "DELETE FROM seal;
             UPDATE action SET time = '{year}-01-01T00:00:00.000Z' WHERE row = (SELECT max(row) FROM action)"
        ))
        .unwrap();
    };
    name(&mut copies, 0, "first", "2099");
    copies.merge(1, 0);
    name(&mut copies, 1, "corrected", "1970");
    copies.merge(0, 1);
    assert_eq!(
        (copies.stores[0].record(id).unwrap().text("name"), rivals(&copies.stores[0]).len()),
        ("corrected", 0)
    );
    assert_eq!(copies.stores[0].agreed_order().unwrap(), [1, 2, 3]);

    name(&mut copies, 2, "unaware", "1969");
    copies.merge(0, 2);
    assert_eq!(copies.stores[0].conflicts().unwrap()[0].rivals.len(), 2);
}
