//! Where a new import goes, so that every branch of CPP has it.

use super::{PassageKind, SourceText};
use crate::diagnostic::Edit;
use crate::source::Span;
use crate::syntax::ast::Import;

impl SourceText<'_> {
    /// Adds `import`, the whole text of an import of the module `name`, on a line of its own and
    /// outside conditionals: in its place if the others are sorted, and otherwise after them.
    pub(crate) fn add_import(self, name: &str, import: &str) -> Option<Edit> {
        let module = self.module();
        let is_fixed = |it: &&Import| self.is_in_every_branch(it.span);
        let fixed: Vec<&Import> = module.nodes(module.imports()).filter(is_fixed).collect();

        if fixed.is_sorted_by_key(|it| module.name(it.module))
            && let Some(next) = fixed.iter().find(|it| module.name(it.module) > name)
        {
            return self.import_before(next.span.start, next.span.start, import, false);
        }
        if let Some(last) = fixed.last() {
            self.lines.margin(last.span.start)?;
            return self.insert_lines_after(last.span, last.span, &[import]);
        }
        let imports = module.nodes(module.imports()).map(|it| it.span);
        let declarations = module.nodes(module.declarations()).map(|it| it.span);
        let first = imports.chain(declarations).next()?.start;
        let needs_gap = module.imports().is_empty();
        self.import_before(self.start_of_body(first)?, first, import, needs_gap)
    }

    /// The text of a qualified import, with `qualified` where the other imports have it.
    pub(crate) fn qualified_import(self, name: &str, alias: &str) -> String {
        let module = self.module();
        let mut line = if module.nodes(module.imports()).any(|it| it.qualified_after) {
            format!("import {name} qualified")
        } else {
            format!("import qualified {name}")
        };
        if alias != name {
            line.extend([" as ", alias]);
        }
        line
    }

    /// Puts an import above the line of `place`, indented like the code at `model`.
    fn import_before(self, place: u32, model: u32, import: &str, needs_gap: bool) -> Option<Edit> {
        let margin = self.lines.margin(model)?;
        let ending = self.lines.ending();
        let mut text = format!("{margin}{import}{ending}");
        if needs_gap {
            text.extend([margin.trim_end(), ending]);
        }
        Some(Edit::new(Span::at(self.start_with_comments(place)), text))
    }

    /// The conditionals that hold a part of the module, and not all of it.
    fn inner_conditionals(self) -> impl Iterator<Item = Span> {
        let module = self.module();
        let roots = module.roots().into_iter().map(|root| module.span(root));
        let all = roots.reduce(Span::to).filter(|_| module.header().is_some());
        let conditionals = self.unread().conditionals().iter().copied();
        conditionals.filter(move |it| all.is_none_or(|all| !it.contains(all)))
    }

    /// Whether an import starts and ends at the same places whichever branches are taken.
    fn is_in_every_branch(self, import: Span) -> bool {
        let unread = self.unread();
        if unread.is_empty() {
            return true;
        }
        let holds_an_end =
            |it: Span| it.contains(Span::at(import.start)) || it.contains(Span::at(import.end));
        !self.inner_conditionals().any(holds_an_end)
            && !unread.is_generated(import)
            && !self.may_go_on_unread(import)
    }

    /// A place after the header and before all other code, read or not, given the first that was read.
    fn start_of_body(self, first: u32) -> Option<u32> {
        let conditionals: Vec<Span> = self.inner_conditionals().collect();
        let outermost = |offset: u32| {
            let mut all = conditionals.iter().copied();
            all.find(|it| it.contains(Span::at(offset)))
        };
        let header_end = self.module().header().map_or(0, |header| header.span.end);
        let header_end = outermost(header_end)
            .filter(|_| header_end > 0)
            .map_or(header_end, |it| it.end);

        let passages = self.unread().passages().iter();
        let first_unread = passages
            .filter(|it| it.kind == PassageKind::LeftOut && it.span.start >= header_end)
            .find(|it| !it.words().is_empty());
        let start = first_unread.map_or(first, |it| it.span.start.min(first));
        let start = outermost(start).map_or(start, |it| it.start);
        (start >= header_end).then_some(start)
    }
}
