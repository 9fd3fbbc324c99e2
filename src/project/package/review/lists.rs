//! The commas and the entries of a list.

use super::{Format, Item, Review};
use crate::diagnostic::codes::input::INVALID_PACKAGE;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::project::package::Text;
use crate::project::package::dependency::libraries;
use crate::project::package::range::{Caret, is_package_name, parse_range};
use crate::project::package::written::{
    Entries, WrittenList, indentation, is_module_name, line_before, newline,
};
use crate::source::{Span, limits};

/// From these on, a list may start or end with a comma. The first is for those that need commas.
const HAS_OUTER_COMMAS: Format = [2, 2];
const HAS_REGULAR_LISTS: Format = [3, 0];

/// Longer bounds may be past a limit of the reader, and are not judged.
const LONGEST_BOUNDS: usize = 200;

fn error(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(INVALID_PACKAGE, span, message)
}

/// The indentation of the commas of a list, if they start their lines.
fn comma_column<'t>(text: &'t str, list: &WrittenList) -> Option<&'t str> {
    let mut commas = list.commas.iter();
    commas.find_map(|comma| indentation(text, comma.start))
}

impl Review<'_> {
    pub(super) fn list(&mut self, field: &mut Item, kind: Entries) {
        if self.problems.is_full() {
            return;
        }
        let list = WrittenList::of(field, kind, self.text);
        let errors_before = self.problems.diagnostics.len();
        for &comment in list.comments.iter().take(limits::ERRORS_SHOWN) {
            self.comment(field, comment);
        }
        self.stray_commas(&list, kind);
        if kind.need_commas() {
            self.missing_commas(&list, field);
        } else if self.format >= Some(HAS_REGULAR_LISTS) {
            self.mixed_commas(&list);
        }
        for &entry in &list.entries {
            match kind {
                Entries::Dependencies => self.dependency(entry),
                Entries::Modules => self.module(entry),
                _ => {}
            }
        }
        if self.problems.diagnostics.len() > errors_before {
            field.value = self.mended(&list);
        }
    }

    /// The value that has just the entries of a list, with commas between them.
    fn mended(&self, list: &WrittenList) -> Vec<Text> {
        let with_comma = |&span: &Span| {
            let comma = Text {
                text: ",".to_owned(),
                span: Span::at(span.end),
            };
            let text = self.entry(span);
            [Text { text, span }, comma]
        };
        list.entries.iter().flat_map(with_comma).collect()
    }

    /// An entry may run over several lines, with comments between them.
    fn entry(&self, span: Span) -> String {
        let lines = self.text[span.range()].lines();
        let code = lines.map(|line| line.split("--").next().unwrap_or(line));
        code.collect::<Vec<_>>().join(" ")
    }

    fn comment(&mut self, field: &Item, comment: Span) {
        let before = self.text[..comment.start as usize].trim_end();
        let column = line_before(self.text, field.span.start).len();
        let break_line = newline(self.text).to_owned() + &" ".repeat(column);
        let edit = Edit::new(Span::new(before.len() as u32, comment.start), break_line);
        let message = "in a list, Cabal only takes a comment that has its line to itself";
        let found = error(comment, message).fix("put it on a line of its own", [edit]);
        self.problems.report(found.safe(true));
    }

    fn stray_commas(&mut self, list: &WrittenList, kind: Entries) {
        let (Some(first), Some(last)) = (list.entries.first(), list.entries.last()) else {
            return;
        };
        let mut report = |comma: &Span, message: &str| {
            let found = error(*comma, message).fix("remove it", [Edit::new(*comma, "")]);
            self.problems.report(found.safe(true));
        };
        let leading = list.commas_between(0, first.start);
        let trailing = list.commas_between(last.end, u32::MAX);
        let gaps = list.entries.windows(2);
        let inner = gaps.map(|pair| list.commas_between(pair[0].end, pair[1].start));
        for comma in inner.chain([leading, trailing]).filter_map(|it| it.get(1)) {
            report(
                comma,
                "there is no entry between this comma and the one before it",
            );
        }
        let needed = match kind.need_commas() {
            true => HAS_OUTER_COMMAS,
            false => HAS_REGULAR_LISTS,
        };
        if self.format.is_some_and(|own| own < needed) {
            let [major, minor] = needed;
            let message = format!(
                "a comma at the start or end of this list needs `cabal-version: {major}.{minor}` or later"
            );
            let outer = leading.first().into_iter().chain(trailing.first());
            outer.for_each(|comma| report(comma, &message));
        } else if let ([_, ..], [comma, ..]) = (leading, trailing) {
            report(
                comma,
                "a list may start with a comma or end with one, but not both",
            );
        }
    }

    fn missing_commas(&mut self, list: &WrittenList, field: &Item) {
        let column = comma_column(self.text, list);
        for pair in list.entries.windows(2) {
            let (before, after) = (pair[0], pair[1]);
            if self.problems.is_full() || !list.commas_between(before.end, after.start).is_empty() {
                continue;
            }
            let message = format!(
                "the entries of `{}` need commas, and there is none before {}",
                field.name,
                quoted(&self.text[after.range()])
            );
            // On one line, `base compat` may be a slip for `base-compat`.
            let is_on_new_line =
                self.text[before.end as usize..after.start as usize].contains('\n');
            let found = error(after, message).fix("add `,`", [self.comma(column, before, after)]);
            self.problems.report(found.safe(is_on_new_line));
        }
    }

    /// The comma between two entries. It starts the line, if the others of the list do, at `column`.
    fn comma(&self, column: Option<&str>, before: Span, after: Span) -> Edit {
        if let Some((column, own)) = column.zip(indentation(self.text, after.start)) {
            let start = after.start - own.len() as u32;
            return Edit::new(Span::new(start, after.start), format!("{column}, "));
        }
        Edit::new(Span::at(before.end), ",")
    }

    fn mixed_commas(&mut self, list: &WrittenList) {
        let gaps = list.entries.windows(2);
        let bare: Vec<&[Span]> = gaps
            .filter(|pair| list.commas_between(pair[0].end, pair[1].start).is_empty())
            .collect();
        let (Some(first_bare), Some(&first_comma)) = (bare.first(), list.commas.first()) else {
            return;
        };
        let message = "a list has commas between all its entries or between none";
        let found = if bare.len() <= list.commas.len() {
            let column = comma_column(self.text, list);
            let edits = bare.iter().map(|pair| self.comma(column, pair[0], pair[1]));
            error(first_bare[1], message).fix("add `,`", edits)
        } else {
            let removed = |&comma: &Span| {
                let is_tight =
                    self.text[comma.end as usize..].starts_with(|c: char| !c.is_whitespace());
                Edit::new(comma, if is_tight { " " } else { "" })
            };
            error(first_comma, message).fix("remove `,`", list.commas.iter().map(removed))
        };
        self.problems.report(found.safe(true));
    }

    fn dependency(&mut self, span: Span) {
        let entry = self.entry(span);
        let (names, bounds) = libraries(&entry, "");
        let is_name = |name: &String| name.split(':').all(is_package_name);
        // A version may have a tag, as in `1.0-beta`.
        let is_judged = !bounds.contains('-') && bounds.len() <= LONGEST_BOUNDS;
        if !names.iter().all(is_name) {
            let message = format!(
                "{} does not start with the name of a package",
                quoted(&entry)
            );
            let hint = "write a name and then its bounds, as in `base >= 4.18 && < 5`";
            self.problems.report(error(span, message).hint(hint));
        } else if is_judged && parse_range(bounds, Caret::BOTH).is_none() {
            let message = format!("{} is no range of versions", quoted(bounds.trim()));
            let hint = "write bounds as in `>= 1.2 && < 1.4`, `^>= 1.2` or `== 1.2.*`";
            self.problems.report(error(span, message).hint(hint));
        }
    }

    fn module(&mut self, span: Span) {
        let written = &self.text[span.range()];
        if is_module_name(written.trim_matches('"')) {
            return;
        }
        let mut found = error(
            span,
            format!("{} is not the name of a module", quoted(written)),
        );
        let meant = written.trim_end_matches(".hs").replace('/', ".");
        if is_module_name(&meant) {
            found = found.fix(
                format!("write {}", quoted(&meant)),
                [Edit::new(span, meant)],
            );
        }
        self.problems.report(found);
    }
}
