//! The step that gives errors their fixes.

use super::{Checked, check};
use crate::check::{Imports, Purpose, Request, Supplied, attach};
use crate::repair::{self, Effort, Spending, Tried};
use crate::syntax::options::Options;
use crate::syntax::text::SourceText;
use crate::syntax::{OnError, Parsed, Unresolved, parse_until};
use std::cell::LazyCell;
use std::sync::atomic::AtomicBool;

/// All that is needed to check another text in the place of a module's own.
pub(crate) struct Checker<'a> {
    pub(crate) options: &'a Options,
    pub(crate) imports: &'a dyn Imports,
    /// Groups the operators of a text, which may need the fixities of other modules.
    pub(crate) resolve: &'a dyn Fn(Unresolved, &str, &Supplied<'_>) -> Parsed,
}

impl Checker<'_> {
    /// Parses and checks a text. Nothing is remembered of it.
    pub(crate) fn check(&self, text: &str, purpose: Purpose) -> (Parsed, Checked) {
        let (parsed, supplied) = self.parse(text, OnError::Recover);
        let checked = self.check_tree(&parsed, text, &supplied, purpose);
        (parsed, checked)
    }

    /// Searches for the fixes of a module that was checked for `purpose`. It stops early if
    /// `cancellation` is set.
    pub(crate) fn repair(
        &self,
        source: SourceText<'_>,
        checked: &mut Checked,
        purpose: Purpose,
        cancellation: &AtomicBool,
    ) -> Spending {
        let recheck = |text: &str, effort: Effort| {
            let (on_error, purpose) = match effort {
                Effort::Trial(on_error) => (on_error, purpose.trial()),
                Effort::Whole => (OnError::Recover, purpose),
            };
            let (parsed, supplied) = self.parse(text, on_error);
            let check = || self.check_tree(&parsed, text, &supplied, purpose).outcome;
            let outcome = (!parsed.refused).then(check);
            Tried { parsed, outcome }
        };
        let qualifiers = LazyCell::new(|| self.imports.usual_qualifiers());
        let outcome = &mut checked.outcome;
        repair::repair(source, outcome, &recheck, &qualifiers, cancellation)
    }

    fn parse(&self, text: &str, on_error: OnError) -> (Parsed, Supplied<'_>) {
        let mut tree = parse_until(text, self.options, on_error);
        let supplied = Supplied::new(tree.module(), self.imports);
        attach(&mut tree, &supplied, self.imports);
        ((self.resolve)(tree, text, &supplied), supplied)
    }

    fn check_tree(
        &self,
        parsed: &Parsed,
        text: &str,
        supplied: &Supplied<'_>,
        purpose: Purpose,
    ) -> Checked {
        check(&Request {
            parsed,
            text,
            imports: self.imports,
            supplied,
            purpose,
        })
    }
}
