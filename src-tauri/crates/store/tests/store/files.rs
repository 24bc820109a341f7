use std::{fs, path::Path};

use sherd_model::{Kind, fields};
use sherd_store::{FORMAT_VERSION, Store, StoreError};

use crate::Fixture;

/// Why the file is refused, having checked that it and its folder are left as they were.
fn refusal(path: &Path) -> StoreError {
    let listing = || fs::read_dir(path.parent().unwrap()).unwrap().count();
    let before = (fs::read(path).unwrap(), listing());
    let error = Store::open(path).err().expect("the file is refused");
    assert_eq!((fs::read(path).unwrap(), listing()), before);
    error
}

#[test]
fn other_files_are_refused_with_the_cause() {
    let fixture = Fixture::new();
    let path = fixture.path("other.sherd");
    for (content, cause) in [
        (&b""[..], "empty"),
        (b"number,type\n1,cut\n", "another kind of file"),
        (b"SQLite form", "cut short"),
    ] {
        fs::write(&path, content).unwrap();
        assert!(refusal(&path).to_string().contains(cause), "{cause}");
    }
    fs::remove_file(&path).unwrap();
    rusqlite::Connection::open(&path)
        .unwrap()
        .execute_batch("PRAGMA journal_mode = WAL; CREATE TABLE record (a)")
        .unwrap();
    assert!(refusal(&path).to_string().contains("another program's"));
    assert!(matches!(Store::open(&fixture.path("absent.sherd")), Err(StoreError::Missing(_))));
    assert!(!fixture.path("absent.sherd").exists());
}

#[test]
fn a_file_cut_short_anywhere_is_refused() {
    let fixture = Fixture::new();
    let whole = fs::read(fixture.store.path()).unwrap();
    for length in [100, 4096, whole.len() / 2, whole.len() - 4096, whole.len() - 1] {
        fs::write(fixture.path("cut.sherd"), &whole[..length]).unwrap();
        assert!(matches!(refusal(&fixture.path("cut.sherd")), StoreError::CutShort { .. }), "{length}");
    }
}

#[test]
fn a_newer_format_is_refused() {
    let fixture = Fixture::new();
    rusqlite::Connection::open(fixture.store.path())
        .unwrap()
        .pragma_update(None, "user_version", FORMAT_VERSION + 1)
        .unwrap();
    assert!(refusal(fixture.store.path()).to_string().contains("newer Sherd"));
}

#[test]
fn a_read_only_file_is_read_and_never_written() {
    let mut fixture = Fixture::new();
    fixture.add(Kind::Site, fields([("number", "A".into())]));
    let path = fixture.store.path();
    let mut permissions = fs::metadata(path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(path, permissions).unwrap();
    let before = fs::read(path).unwrap();

    let mut store = Store::open(path).unwrap();
    assert_eq!(store.records(Kind::Site).unwrap()[0].number(), "A");
    assert!(matches!(
        store.write("ann", "Add", |writer| writer.create(Kind::Site, fields([]))),
        Err(StoreError::ReadOnly)
    ));
    assert_eq!(fs::read(path).unwrap(), before);
}

#[test]
fn creating_never_overwrites_and_leaves_nothing_when_it_fails() {
    let fixture = Fixture::new();
    fs::write(fixture.path("notes.sherd"), "mine").unwrap();
    assert!(matches!(Store::create(&fixture.path("notes.sherd"), |_| Ok(())), Err(StoreError::Exists(_))));
    assert_eq!(fs::read_to_string(fixture.path("notes.sherd")).unwrap(), "mine");

    assert!(Store::create(&fixture.path("failed.sherd"), |_| Err(StoreError::DiskFull)).is_err());
    assert_eq!(fs::read_dir(fixture.folder.path()).unwrap().count(), 2);
}

#[test]
fn a_copy_made_while_the_project_is_open_has_everything_and_is_its_own_copy() {
    let mut fixture = Fixture::new();
    let id = fixture.add(Kind::Site, fields([("number", "A".into())]));
    fs::copy(fixture.store.path(), fixture.path("stick.sherd")).unwrap();
    fixture.set(id, "name", "here");

    let mut copy = Store::open(&fixture.path("stick.sherd")).unwrap();
    assert_eq!(copy.count(Kind::Site).unwrap(), 1);
    copy.write("bo", "Set", |writer| writer.set(id, "name", Some("there".into()))).unwrap();
    let copies = |store: &Store| {
        store.actions(i64::MAX, 2).unwrap().into_iter().map(|action| action.copy).collect::<Vec<_>>()
    };
    let (original, copied) = (copies(&fixture.store), copies(&copy));
    assert_eq!(original[0], original[1]);
    assert_eq!(copied[1], original[1]);
    assert_ne!(copied[0], copied[1]);
    assert_eq!(copy.project_id().unwrap(), fixture.store.project_id().unwrap());
}
