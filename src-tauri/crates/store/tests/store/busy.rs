//! Long work on a project while someone goes on editing it.

use std::{
    cell::{Cell, RefCell},
    thread,
};

use sherd_model::{Kind, RecordId, fields};
use sherd_store::{Content, ContentInfo, Store, StoreError};

use crate::Fixture;

/// A project of some megabytes, and its two sites, whose names every edit changes together.
fn project() -> (Fixture, [RecordId; 2]) {
    let mut fixture = Fixture::new();
    let first = fixture.add(Kind::Site, fields([("number", "A".into())]));
    let fill = |writer: &mut sherd_store::Writer| {
        for shade in 0..6 {
            let info = ContentInfo { mime: "image/png".into(), width: 1, height: 1 };
            let hash =
                writer.put_content(&Content { info, thumbnail: vec![], bytes: vec![shade; 300_000] })?;
            writer.create(Kind::Media, fields([("file", hash.into())]))?;
        }
        let find = |at: u32| fields([("number", at.to_string().into()), ("name", "rim ".repeat(500).into())]);
        (0..200).try_for_each(|at| writer.create(Kind::Find, find(at)).map(drop))
    };
    fixture.store.write("ann", "Fill", fill).unwrap();
    let last = fixture.add(Kind::Site, fields([("number", "B".into())]));
    (fixture, [first, last])
}

fn edit(store: &mut Store, sites: [RecordId; 2]) {
    let rename = |writer: &mut sherd_store::Writer| {
        let name = writer.revision()?.to_string();
        writer.create(Kind::Context, fields([("number", name.clone().into())]))?;
        sites.iter().try_for_each(|id| writer.set(*id, "name", Some(name.clone().into())).map(drop))
    };
    store.write("bo", "Rename", rename).unwrap();
}

fn assert_one_state(store: &Store, sites: [RecordId; 2]) {
    let names = sites.map(|id| store.record(id).unwrap().text("name").to_owned());
    assert_eq!(names, [(); 2].map(|()| (store.revision().unwrap() - 1).to_string()));
    assert_eq!(store.verify(&|_, _, _| true).unwrap(), []);
}

/// Each edit is made on the same thread as the work, so it would fail if the work held the file.
#[test]
fn a_backup_and_a_private_copy_finish_with_an_edit_at_every_step() {
    let (fixture, sites) = project();
    fixture.outside("CREATE TABLE notes (note); INSERT INTO notes VALUES ('mine')");
    let (editor, edits) = (RefCell::new(fixture.store.connector().connect().unwrap()), Cell::new(0));
    let watch = |stage: &str, _, _| {
        if stage != "Indexing the copy" {
            edit(&mut editor.borrow_mut(), sites);
            edits.set(edits.get() + 1);
        }
        true
    };
    fixture.store.back_up(&fixture.path("backup.sherd"), &watch).unwrap();
    assert!(edits.take() > 5);
    let backup = Fixture {
        store: Store::open(&fixture.path("backup.sherd")).unwrap(),
        folder: tempfile::tempdir().unwrap(),
    };
    assert_one_state(&backup.store, sites);
    assert_eq!(backup.store.content_hashes().unwrap().len(), 6);
    assert_eq!(backup.sql("SELECT note FROM notes UNION ALL SELECT number FROM site"), ["mine", "A", "B"]);

    let copy = fixture.store.private_copy(&watch).unwrap();
    assert!(edits.take() > 2);
    edit(&mut editor.borrow_mut(), sites);
    assert_one_state(&copy, sites);
}

#[test]
fn a_long_read_gives_way_to_an_edit_and_starts_again() {
    let (fixture, sites) = project();
    let (connector, mut editor) = (fixture.store.connector(), None);
    let read = |store: &Store| {
        if editor.is_some() {
            assert_one_state(store, sites);
            return Ok::<_, StoreError>(());
        }
        let mut other = connector.connect()?;
        let editor = editor.insert(thread::spawn(move || edit(&mut other, sites)));
        // Only giving way ends this, or the edit's failure.
        while !editor.is_finished() {
            store.records(Kind::Site)?;
        }
        Ok(())
    };
    fixture.store.long_read(&|_, _, _| true, read).unwrap();
    editor.unwrap().join().unwrap();
}

#[test]
fn verifying_holds_no_lock_between_pictures() {
    let (fixture, sites) = project();
    let (editor, before) =
        (RefCell::new(fixture.store.connector().connect().unwrap()), fixture.store.revision().unwrap());
    let watch = |stage: &str, _, _| {
        if stage == "Checking pictures" {
            edit(&mut editor.borrow_mut(), sites);
        }
        true
    };
    assert_eq!(fixture.store.verify(&watch).unwrap(), []);
    assert_eq!(fixture.store.revision().unwrap(), before + 6);
}

#[test]
fn damaged_pages_are_found_also_where_the_pictures_are_checked_apart() {
    let (fixture, _) = project();
    let sql = "SELECT cast(rootpage AS TEXT) FROM sqlite_schema WHERE name IN ('change_by_record', 'content', 'sqlite_autoindex_content_1')";
    for page in fixture.sql(sql) {
        let mut bytes = std::fs::read(fixture.store.path()).unwrap();
        bytes[(page.parse::<usize>().unwrap() - 1) * 4096..][..4096].fill(0);
        std::fs::write(fixture.path("damaged.sherd"), bytes).unwrap();
        let found = Store::open(&fixture.path("damaged.sherd")).unwrap().verify(&|_, _, _| true).unwrap();
        assert_eq!(found[0].kind, sherd_store::DamageKind::File, "{page}");
    }
}
