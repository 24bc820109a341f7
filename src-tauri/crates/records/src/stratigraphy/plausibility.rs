//! Relations that the types of their contexts make unlikely, such as a fill that cuts. They are kept, and pointed out.

use sherd_model::{BoxShape, Record, RelationType, Schema};

use super::shapes::of_type;

/// Why it is unlikely that `from` stands in this relation to `to`, where `from` is the later one.
pub(crate) fn doubt(schema: &Schema, from: &Record, relation: RelationType, to: &Record) -> Option<String> {
    use BoxShape::{Burial, Cut, Deposit, Fill, Masonry};
    use RelationType::{Abuts, Cuts, Fills, SameAs};
    if ![Cuts, Fills, Abuts, SameAs].contains(&relation) {
        return None;
    }
    let (odd, shape, rule) = match (of_type(schema, from), relation, of_type(schema, to)) {
        (Some(shape), Cuts, _) if shape != Cut => (from, shape, "Only a cut can cut"),
        (Some(Cut), Fills, _) => (from, Cut, "A cut fills nothing"),
        // A drain or a well is masonry, and has fills.
        (_, Fills, Some(shape)) if ![Cut, Masonry].contains(&shape) => {
            (to, shape, "Only a cut or a structure can be filled")
        }
        (Some(Cut), Abuts, _) => (from, Cut, "A cut abuts nothing"),
        (Some(one), SameAs, Some(other)) if (one == Cut) != (other == Cut) => {
            (if one == Cut { from } else { to }, Cut, "A cut can be the same only as another cut")
        }
        _ => return None,
    };
    let what = match shape {
        Cut => "a cut",
        Fill => "a fill",
        Masonry => "masonry",
        Burial => "a skeleton",
        Deposit => "a deposit",
        _ => return None,
    };
    let (later, earlier) = (from.number(), to.number());
    Some(format!("{later} {} {earlier}, but {} is {what}. {rule}.", relation.phrase(), odd.number()))
}
