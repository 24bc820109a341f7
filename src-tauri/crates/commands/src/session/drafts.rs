//! What is typed and not yet stored, kept on this computer so that it outlives a crash.
//!
//! It is kept outside the project, which may be the very thing that cannot be written, and whose history should hold no
//! half sentences. Each project has a folder, named by its id, with a file for each of its copies.

use std::{
    fs,
    io::ErrorKind,
    path::{Path, PathBuf},
};

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use sherd_model::RecordId;
use sherd_records::{Done, Error, Nothing, Result, output};
use ts_rs::TS;

use super::{Session, lock};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
pub struct SavedDraft {
    /// Names the box or the dialog.
    pub key: String,
    /// "Description of context 1001".
    pub place: String,
    pub text: String,
    /// What the page needs to put it back.
    pub state: Json,
}

#[derive(Debug, Clone, Serialize, Deserialize, TS)]
pub struct SaveDrafts {
    /// The project file that they were typed in.
    pub path: PathBuf,
    pub drafts: Vec<SavedDraft>,
}

/// Ids and paths may hold any character, and a hash of them is a sound file name everywhere.
fn file_name(text: &str) -> String {
    RecordId::derived(&["drafts", text]).to_string()
}

struct DraftFolder(PathBuf);

impl DraftFolder {
    /// The open project's folder, and the path of that project.
    fn of(session: &Session) -> Result<(Self, PathBuf)> {
        let open = lock(&session.open);
        let open = open.as_ref().ok_or_else(|| Error::refused("No project is open."))?;
        let folder = output::home().join("drafts").join(file_name(&open.project_id));
        Ok((Self(folder), open.connector.path().to_owned()))
    }

    fn file_for(&self, project: &Path) -> PathBuf {
        self.0.join(file_name(&project.to_string_lossy())).with_extension("json")
    }

    fn save(&self, saved: &SaveDrafts) -> Result<()> {
        let file = self.file_for(&saved.path);
        if saved.drafts.is_empty() {
            return match fs::remove_file(&file) {
                Err(cause) if cause.kind() != ErrorKind::NotFound => Err(Error::file("write", &file, cause)),
                _ => Ok(()),
            };
        }
        fs::create_dir_all(&self.0).map_err(|cause| Error::file("write", &file, cause))?;
        output::write_bytes(
            &file,
            &serde_json::to_vec_pretty(saved).map_err(|cause| Error::file("write", &file, cause))?,
        )
    }

    /// A copy's own drafts, and those of any copy that is no longer at its path: this is most likely that file, moved.
    fn load(&self, project: &Path) -> Result<Vec<SavedDraft>> {
        let own = self.file_for(project);
        let listed = fs::read_dir(&self.0).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut files: Vec<PathBuf> =
            listed.filter(|file| file.extension().is_some_and(|end| end == "json")).collect();
        files.sort_by_key(|file| *file != own);
        let (mut drafts, mut adopted) = (Vec::<SavedDraft>::new(), Vec::new());
        for file in files {
            let bytes = fs::read(&file).map_err(|cause| Error::file("read", &file, cause))?;
            let saved = serde_json::from_slice::<SaveDrafts>(&bytes).unwrap_or_else(|_| {
                // Whatever can still be read of a damaged file is shown, for the user to copy.
                let (text, place) =
                    (String::from_utf8_lossy(&bytes).into_owned(), "A damaged file of drafts".into());
                let draft = SavedDraft { key: "damaged".into(), place, text, state: Json::Null };
                SaveDrafts { path: project.to_owned(), drafts: vec![draft] }
            });
            if file != own && saved.path.exists() && !output::is_same_file(&saved.path, project) {
                continue;
            }
            for mut draft in saved.drafts {
                if drafts.contains(&draft) {
                    continue;
                }
                // A box holds one text, so a second one for it is only listed.
                while drafts.iter().any(|other| other.key == draft.key) {
                    draft.key.push('+');
                }
                drafts.push(draft);
            }
            adopted.extend((file != own).then_some(file));
        }
        let all = SaveDrafts { path: project.to_owned(), drafts };
        if !adopted.is_empty() && self.save(&all).is_ok() {
            adopted.iter().for_each(|file| drop(fs::remove_file(file)));
        }
        Ok(all.drafts)
    }
}

/// What was typed in the open project, and not stored, when its window last ended.
pub fn load_drafts(session: &Session, _: Nothing) -> Result<Vec<SavedDraft>> {
    let (folder, project) = DraftFolder::of(session)?;
    folder.load(&project)
}

/// Puts all that is typed and not stored on the disk, in place of what was there.
pub fn save_drafts(session: &Session, request: SaveDrafts) -> Result<Done> {
    let (folder, project) = DraftFolder::of(session)?;
    if project != request.path {
        return Err(Error::refused(format!("{} is no longer open.", request.path.display())));
    }
    folder.save(&request)?;
    Ok(Done::default())
}

#[cfg(test)]
#[allow(clippy::unwrap_used)]
mod tests {
    use super::*;

    #[test]
    fn drafts_follow_a_moved_file_and_stay_out_of_other_copies() {
        let home = tempfile::tempdir().unwrap();
        let folder = DraftFolder(home.path().join("drafts"));
        let [first, copy, moved] = ["a.sherd", "copy.sherd", "b.sherd"].map(|name| home.path().join(name));
        [&first, &copy].iter().for_each(|path| fs::write(path, "").unwrap());
        let texts =
            |path: &Path| folder.load(path).unwrap().into_iter().map(|draft| draft.text).collect::<Vec<_>>();
        let save = |path: &Path, text: &str| {
            let draft =
                SavedDraft { key: "k".into(), place: String::new(), text: text.into(), state: Json::Null };
            folder.save(&SaveDrafts { path: path.into(), drafts: vec![draft] }).unwrap();
        };
        save(&first, "Dark silt");
        assert_eq!((texts(&first), texts(&copy)), (vec!["Dark silt".to_owned()], vec![]));

        fs::rename(&first, &moved).unwrap();
        assert_eq!(texts(&moved), ["Dark silt"]);
        assert!(texts(&copy).is_empty());

        save(&copy, "Pale sand");
        fs::remove_file(&copy).unwrap();
        assert_eq!(texts(&moved), ["Dark silt", "Pale sand"]);

        fs::write(folder.file_for(&moved), "{\"text\": \"Dark si").unwrap();
        assert!(texts(&moved)[0].contains("Dark si"));
        folder.save(&SaveDrafts { path: moved.clone(), drafts: Vec::new() }).unwrap();
        assert!(texts(&moved).is_empty());
    }
}
