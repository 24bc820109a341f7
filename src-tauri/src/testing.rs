//! Two aids for development and end-to-end tests. A release build has neither.

use std::{borrow::Cow, fs, path::PathBuf};

use tauri::{
    Assets, Context, Wry,
    utils::assets::{AssetKey, AssetsIter, CspHash},
};

/// WebDriver cannot reach a native dialog, so a test leaves its answer, a path on each line, in the
/// file that `SHERD_DIALOG_ANSWER` names. Each answer is used once.
pub fn dialog_answer() -> Option<Vec<PathBuf>> {
    let file = std::env::var_os("SHERD_DIALOG_ANSWER")?;
    let answer = fs::read_to_string(&file).ok()?;
    fs::remove_file(file).ok()?;
    Some(answer.lines().map(PathBuf::from).collect())
}

/// With `SHERD_UI_DIR` set, the page comes from that folder, so a change to it needs no relinking.
pub fn with_ui_from_disk(mut context: Context<Wry>) -> Context<Wry> {
    if let Some(folder) = std::env::var_os("SHERD_UI_DIR") {
        context.set_assets(Box::new(Folder(folder.into())));
    }
    context
}

struct Folder(PathBuf);

impl Assets<Wry> for Folder {
    fn get(&self, key: &AssetKey) -> Option<Cow<'_, [u8]>> {
        let name = key.as_ref().trim_start_matches('/');
        (!name.contains("..")).then(|| fs::read(self.0.join(name)).ok()).flatten().map(Cow::Owned)
    }

    fn iter(&self) -> Box<AssetsIter<'_>> {
        Box::new(std::iter::empty())
    }

    fn csp_hashes(&self, _: &AssetKey) -> Box<dyn Iterator<Item = CspHash<'_>> + '_> {
        Box::new(std::iter::empty())
    }
}
