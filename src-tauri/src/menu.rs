//! The native menu. An item's id names one of the page's actions (`ui/src/app/actions.tsx`).

use tauri::{
    AppHandle, Emitter, Wry,
    menu::{Menu, MenuEvent, MenuItem, SubmenuBuilder, WINDOW_SUBMENU_ID},
};

const IS_MAC: bool = cfg!(target_os = "macos");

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
        .item(&item("show-print", "P&rint…", "P")?);
    let quit = item("quit", if IS_MAC { "Quit Sherd" } else { "&Quit" }, "Q")?;
    let file = if IS_MAC { file } else { file.separator().item(&quit) };
    let edit = SubmenuBuilder::new(app, "&Edit")
        .item(&item("undo", "&Undo", "Z")?)
        .item(&item("redo", "&Redo", "Shift+Z")?)
        .separator()
        .cut()
        .copy()
        .paste();
    // On a Mac, Cmd+A reaches a text box only through this item. Elsewhere the box takes the keys itself.
    let edit = if IS_MAC { edit.select_all() } else { edit }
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
    let menu = Menu::with_items(
        app,
        &[&file.build()?, &edit.build()?, &record.build()?, &view.build()?, &help.build()?],
    )?;
    // macOS shows the first menu under the application's name, whatever it holds.
    if IS_MAC {
        let own = SubmenuBuilder::new(app, "Sherd").about(None).separator().services().separator();
        menu.prepend(&own.hide().hide_others().show_all().separator().item(&quit).build()?)?;
        let window =
            SubmenuBuilder::with_id(app, WINDOW_SUBMENU_ID, "Window").minimize().maximize().fullscreen();
        menu.insert(&window.build()?, menu.items()?.len() - 1)?;
    }
    Ok(menu)
}

pub fn forward(app: &AppHandle, event: MenuEvent) {
    if event.id() == "quit" {
        crate::closing::request(app.clone());
    } else {
        app.emit("action", event.id().as_ref()).ok();
    }
}
