//! What a matrix shows, and how. Saved figures hold these, so each field has a default.

use serde::{Deserialize, Serialize};
use sherd_figures::harris::MatrixPaper;
use sherd_model::{Query, RecordId};
use sherd_records::stratigraphy::groups::GroupLevel;
use ts_rs::TS;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct MatrixSettings {
    /// `None` is the contexts that are in no site.
    pub site: Option<RecordId>,
    /// Only the contexts that match.
    pub filter: Option<Query>,
    pub focus: Option<MatrixFocus>,
    /// Each group of this level, or of a lower one, is drawn as one box.
    pub level: Option<GroupLevel>,
    /// Groups that are drawn as one box whatever their level, and groups that are not.
    pub collapse: Vec<RecordId>,
    pub expand: Vec<RecordId>,
    /// A context field, or `phase`, or `earliest date`.
    pub colour_by: Option<String>,
    /// A context field whose values become bands, or `none`. Phases do if this is not given.
    pub bands: Option<String>,
    /// Whether to draw the recorded relations that others imply.
    pub show_implied: bool,
    /// Whether each box gives the years that the sequence allows.
    pub show_dates: bool,
    pub title: Option<String>,
    pub paper: MatrixPaper,
    /// The size of tiles in percent, where 100 prints numbers at 9 points.
    pub scale: Option<u16>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
pub struct MatrixFocus {
    pub context: RecordId,
    pub reach: Reach,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Reach {
    /// So many lines up and down.
    Near(u16),
    Above,
    Below,
    AboveAndBelow,
}

impl Default for Reach {
    fn default() -> Self {
        Self::Near(2)
    }
}

impl MatrixSettings {
    pub(crate) const DEFAULT_SCALE: u16 = 80;

    /// Names the arrangement of boxes that these settings give, to which pins belong.
    pub(super) fn arrangement(&self) -> String {
        let filter = self.filter.as_ref().map(|query| (&query.search, &query.conditions));
        let sorted = |ids: &[RecordId]| ids.iter().copied().collect::<std::collections::BTreeSet<_>>();
        let groups = (self.level, sorted(&self.collapse), sorted(&self.expand));
        let parts = serde_json::json!([self.site, filter, self.focus, groups, self.bands, self.show_dates]);
        blake3::hash(parts.to_string().as_bytes()).to_hex()[..16].to_owned()
    }
}
