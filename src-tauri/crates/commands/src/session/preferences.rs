//! The user's own settings, kept outside any project.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use serde::{Deserialize, Serialize};
use sherd_records::{
    Error, Result,
    output::{self, home},
};
use ts_rs::TS;

const RECENT_KEPT: usize = 8;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Preferences {
    /// The name under which changes are recorded; the login name if it is empty.
    pub author: String,
    pub theme: Theme,
    /// The newest first.
    pub recent: Vec<PathBuf>,
    /// By the project file that uses each.
    pub exchange_folders: BTreeMap<String, PathBuf>,
}

impl Preferences {
    /// Preferences that are missing or unreadable are no reason not to start.
    pub fn load() -> Self {
        std::fs::read(Self::path())
            .ok()
            .and_then(|bytes| serde_json::from_slice(&bytes).ok())
            .unwrap_or_default()
    }

    pub fn save(&self) -> Result<()> {
        let path = Self::path();
        std::fs::create_dir_all(home()).map_err(|cause| Error::file("write", &path, cause))?;
        output::write_bytes(
            &path,
            &serde_json::to_vec_pretty(self).map_err(|cause| Error::file("write", &path, cause))?,
        )
    }

    pub fn author_name(&self) -> String {
        let chosen = Some(self.author.trim().to_owned()).filter(|name| !name.is_empty());
        chosen.or_else(|| whoami::username().ok()).unwrap_or_else(|| "unknown".into())
    }

    pub(super) fn remember(&mut self, path: &Path) {
        self.recent.retain(|other| other != path);
        self.recent.insert(0, path.to_owned());
        self.recent.truncate(RECENT_KEPT);
    }

    fn path() -> PathBuf {
        home().join("preferences.json")
    }
}
