//! The imports of common stanzas that Cabal ignores, with no more than a warning.

use super::{Format, Item, Review};
use crate::diagnostic::codes::input::INVALID_PACKAGE;
use crate::diagnostic::{Diagnostic, Edit, Severity};
use crate::project::package::written::{extent, indentation, newline, whole_lines};
use crate::source::Span;

const HAS_COMMON_STANZAS: Format = [2, 2];
const HAS_IMPORTS_IN_BRANCHES: Format = [3, 0];

fn is_import(item: &Item) -> bool {
    item.name == "import" && item.body.is_none()
}

impl Review<'_> {
    /// Takes the ignored imports out of a section.
    pub(super) fn imports(&mut self, items: &mut Vec<Item>, is_branch: bool) {
        let (needed, place) = match is_branch {
            true => (HAS_IMPORTS_IN_BRANCHES, " in a conditional"),
            false => (HAS_COMMON_STANZAS, ""),
        };
        let ignored = |import: &Item, reason: String| {
            let message = format!("Cabal ignores this `import`, because {reason}");
            Diagnostic::new(Severity::Warning, INVALID_PACKAGE, import.span, message)
        };
        if self.is_before(needed) {
            let [major, minor] = needed;
            for import in items.extract_if(.., |it| is_import(it)) {
                let reason = format!("one{place} needs `cabal-version: {major}.{minor}` or later");
                self.problems.report(ignored(&import, reason));
            }
            return;
        }
        let Some(first) = items.iter().position(|item| !is_import(item)) else {
            return;
        };
        let top = items[first].span;
        for import in items.extract_if(first.., |it| is_import(it)) {
            if self.problems.is_full() {
                continue;
            }
            let mut warning = ignored(&import, "it is not at the top of its section".to_owned());
            if let Some(edits) = self.moved(&import, top) {
                warning = warning.fix("move it to the top", edits);
            }
            self.problems.report(warning);
        }
    }

    fn moved(&self, import: &Item, top: Span) -> Option<[Edit; 2]> {
        let text = self.text;
        let written = &text[extent(import).range()];
        let line = [written, newline(text), indentation(text, top.start)?].concat();
        Some([
            Edit::new(Span::at(top.start), line),
            Edit::new(whole_lines(text, extent(import))?, ""),
        ])
    }
}
