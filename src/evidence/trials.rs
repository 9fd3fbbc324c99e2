//! "This fix works" rests on a check of the mended text. One that passes only because something is
//! unknown has proved nothing.

use crate::check::Outcome;
use crate::syntax::text::SourceText;

/// What a trial did not see, and the check of the text as it stands did.
pub(crate) struct TrialDoubts {
    /// It leaves something out for a new reason, such as an import that cannot be read.
    pub(crate) has_new_gap: bool,
    /// More constraints were neither solved nor refuted.
    pub(crate) lets_more_pass: bool,
    /// A name that the fix puts in is not known, so it fits anywhere.
    pub(crate) has_unknown_name: bool,
}

impl TrialDoubts {
    /// `after` is the check of `mended`, in which the fix has put `new_name`.
    pub(crate) fn of(
        before: &Outcome,
        after: &Outcome,
        mended: SourceText<'_>,
        new_name: Option<&str>,
    ) -> TrialDoubts {
        let mut gaps = after.gaps.iter();
        let mut unknown = after
            .unknown_names
            .iter()
            .flat_map(|&span| mended.tokens_in(span));
        TrialDoubts {
            has_new_gap: gaps.any(|gap| !gap.is_secondary() && !before.gaps.contains(gap)),
            lets_more_pass: after.let_pass > before.let_pass,
            has_unknown_name: new_name
                .is_some_and(|name| unknown.any(|token| mended.spelling(token) == name)),
        }
    }
}
