//! The native menu. An item's id names one of the page's actions (`ui/src/app/actions.tsx`).

use tauri::{
    AppHandle, Emitter, Wry,
    menu::{Menu, MenuEvent, MenuItem, SubmenuBuilder},
};

pub fn build(app: &AppHandle) -> tauri::Result<Menu<Wry>> {
    let item = |id: &str, label: &str, keys: &str| {
        MenuItem::with_id(app, id, label, true, (!keys.is_empty()).then(|| format!("CmdOrCtrl+{keys}")))
    };
    let file = SubmenuBuilder::new(app, "&File")
        .item(&item("new-project", "&New project…", "")?)
        .item(&item("open-project", "&Open project…", "O")?)
        .item(&item("open-demo", "Open the &demo", "")?)
        .item(&item("restore-backup", "Restore a &backup…", "")?)
        .item(&item("close-project", "&Close project", "W")?)
        .separator()
        .item(&item("merge", "&Merge from another copy…", "")?)
        .item(&item("exchange", "E&xchange through a shared folder…", "")?)
        .separator()
        .item(&item("import", "&Import…", "I")?)
        .item(&item("export", "&Export…", "E")?)
        .item(&item("add-pictures", "Add &pictures…", "")?)
        .item(&item("show-print", "P&rint…", "P")?)
        .separator()
        .item(&item("quit", "&Quit", "Q")?);
    let edit = SubmenuBuilder::new(app, "&Edit")
        .item(&item("undo", "&Undo", "Z")?)
        .item(&item("redo", "&Redo", "Shift+Z")?)
        .separator()
        .cut()
        .copy()
        .paste()
        .separator()
        .item(&item("find", "&Find anything…", "K")?)
        .item(&item("preferences", "Your &name and theme…", "")?);
    let record = SubmenuBuilder::new(app, "&Record")
        .item(&item("new-record", "&New", "N")?)
        .item(&item("new-like", "New &like this one", "D")?)
        .item(&item("previous-record", "&Previous", "PageUp")?)
        .item(&item("next-record", "Ne&xt", "PageDown")?)
        .separator()
        .item(&item("delete", "Move to the &trash", "")?);
    let view = SubmenuBuilder::new(app, "&View")
        .item(&item("show-records", "&Records", "")?)
        .item(&item("show-matrix", "&Matrix", "")?)
        .item(&item("show-explore", "&Explore", "")?)
        .item(&item("show-tables", "&Tables", "")?)
        .item(&item("show-landscape", "&Landscape", "")?)
        .item(&item("show-collection", "&Collection", "")?)
        .item(&item("show-history", "&History", "")?)
        .item(&item("show-merge", "C&opies", "")?)
        .item(&item("show-problems", "Pro&blems", "")?)
        .item(&item("show-setup", "&Set-up", "")?);
    let help = SubmenuBuilder::new(app, "&Help").item(&item("shortcuts", "&Keyboard shortcuts", "")?);
    Menu::with_items(app, &[&file.build()?, &edit.build()?, &record.build()?, &view.build()?, &help.build()?])
}

pub fn forward(app: &AppHandle, event: MenuEvent) {
    app.emit("action", event.id().as_ref()).ok();
}
