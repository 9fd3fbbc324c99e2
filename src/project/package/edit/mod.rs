//! Edits to the lists of a package file, in the layout that it has.
//!
//! Each gives `None` where it cannot be sure of the place, as in a list that another file supplies.

mod cabal;
mod hpack;
mod moves;
#[cfg(test)]
mod tests;

pub(in crate::project) use moves::moved_entries;

use super::written::{line_before, line_end, newline};
use super::{Files, Package, is_hpack};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Edit, Fix, FixKind};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::project) enum List {
    Dependencies,
    Exposed,
    Others,
    Folders,
}

impl List {
    /// The name of its field in a package file.
    pub(in crate::project) fn field(self, package: &Package) -> &'static str {
        match (self, is_hpack(&package.path)) {
            (List::Dependencies, false) => "build-depends",
            (List::Dependencies, true) => "dependencies",
            (List::Exposed, _) => "exposed-modules",
            (List::Others, _) => "other-modules",
            (List::Folders, false) => "hs-source-dirs",
            (List::Folders, true) => "source-dirs",
        }
    }
}

/// One field that holds a list.
struct Field {
    /// Each is whole, with its bounds or its quotes.
    entries: Vec<Span>,
    style: Style,
    /// What leaves it with no entry.
    emptied: Option<Edit>,
    /// Where the first entry would go, if it has none.
    start: Option<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Commas,
    /// White space will do between its entries.
    Words,
    /// YAML with one entry on each line.
    Lines,
    /// YAML with one value, which stands for a list of one.
    Single,
}

/// What differs between the two formats.
trait Format {
    /// The fields of a component for a list. With `is_thorough`, those of its conditionals too.
    fn fields(&self, component: &str, list: List, is_thorough: bool) -> Option<Vec<Field>>;

    /// Adds an entry for a component that has no field for the list.
    fn add_elsewhere(&self, component: &str, list: List, name: &str) -> Option<Addition>;

    /// Every entry of the file that names a dependency.
    fn all_dependencies(&self) -> Vec<Span>;
}

struct Addition {
    edits: Vec<Edit>,
    /// Whether it only puts an entry beside others, so that several such can be made at one place.
    is_beside: bool,
}

pub(in crate::project) struct Editor<'a> {
    package: &'a Package,
    format: Box<dyn Format + 'a>,
}

impl<'a> Editor<'a> {
    /// `None` for a file that is not the user's to edit.
    pub(in crate::project) fn new(package: &'a Package, files: &dyn Files) -> Option<Editor<'a>> {
        let format: Box<dyn Format> = match is_hpack(&package.path) {
            _ if package.is_script() || package.is_generated() || !package.complete => return None,
            true => Box::new(hpack::Hpack::read(package, files)?),
            false => Box::new(cabal::Cabal::read(package)?),
        };
        Some(Editor { package, format })
    }

    pub(in crate::project) fn add(&self, component: &str, list: List, name: &str) -> Option<Fix> {
        let addition = match self.format.fields(component, list, false)?.last() {
            Some(field) => field.add(&self.package.text, name)?,
            None => self.format.add_elsewhere(component, list, name)?,
        };
        let message = format!("add {} to `{}`", quoted(name), list.field(self.package));
        let mut fix = Fix::new(message, addition.edits);
        if addition.is_beside {
            fix.kind = FixKind::ListEntry;
        }
        Some(fix)
    }

    /// Removes the entries that are `unwanted`. `None` if there is none among the component's own.
    pub(in crate::project) fn remove(
        &self,
        component: &str,
        list: List,
        unwanted: &dyn Fn(&str) -> bool,
    ) -> Option<Vec<Edit>> {
        let mut edits = Vec::new();
        for field in self.format.fields(component, list, true)? {
            edits.extend(field.remove(&self.package.text, unwanted)?);
        }
        (!edits.is_empty()).then_some(edits)
    }

    /// Gives a dependency another name, wherever it stands.
    pub(in crate::project) fn respell(&self, old: &str, new: &str) -> Option<Fix> {
        let text = &self.package.text;
        let places = self.format.all_dependencies().into_iter();
        let mut misspelt: Vec<Span> = places
            .map(|entry| name_in(text, entry))
            .filter(|name| text[name.range()] == *old)
            .collect();
        misspelt.sort();
        misspelt.dedup();
        let message = format!("change {} to {}", quoted(old), quoted(new));
        let edits = misspelt.iter().map(|&name| Edit::new(name, new));
        (!misspelt.is_empty()).then(|| Fix::new(message, edits))
    }
}

/// Several edits as one fix, unless they overlap.
pub(in crate::project) fn together(message: String, mut edits: Vec<Edit>) -> Option<Fix> {
    edits.sort_by_key(|edit| edit.span);
    let are_apart = edits
        .windows(2)
        .all(|it| it[0].span.end <= it[1].span.start);
    are_apart.then(|| Fix::new(message, edits))
}

/// The name that an entry starts with.
fn name_in(text: &str, entry: Span) -> Span {
    let written = &text[entry.range()];
    let name = written.trim_start_matches(['"', '\'']);
    let start = entry.start as usize + written.len() - name.len();
    let is_end = |c: char| c.is_whitespace() || "\"<>=^:(".contains(c);
    let name = name.split(is_end).next().unwrap_or(name);
    let is_in_single_quotes = written.starts_with('\'');
    let name = name
        .strip_suffix('\'')
        .filter(|_| is_in_single_quotes)
        .unwrap_or(name);
    Span::of(start..start + name.len())
}

impl Field {
    fn add(&self, text: &str, name: &str) -> Option<Addition> {
        let insert = |at: u32, new: String| Edit::new(Span::at(at), new);
        let Some(&first) = self.entries.first() else {
            let start = self.start?;
            let space = if line_before(text, start).ends_with(':') {
                " "
            } else {
                ""
            };
            return Some(Addition {
                edits: vec![insert(start, format!("{space}{name}"))],
                is_beside: false,
            });
        };
        let before = self.entry_before(text, name);
        let separator = self.separator(text, before.unwrap_or(0));
        let edits = match (self.style, before.map(|it| self.entries[it])) {
            (Style::Single, _) => vec![
                insert(first.start, "[".to_owned()),
                insert(first.end, format!(", {name}]")),
            ],
            (_, None) => vec![insert(first.start, format!("{name}{separator}"))],
            // A comment on its line stays with it.
            (Style::Lines, Some(entry)) => {
                vec![insert(line_end(text, entry.end), separator + name)]
            }
            (_, Some(entry)) => vec![insert(entry.end, separator + name)],
        };
        Some(Addition {
            edits,
            is_beside: self.style != Style::Single,
        })
    }

    /// A list that is in order stays so, with `base` first if it is. Any other gets a name at its end.
    fn entry_before(&self, text: &str, name: &str) -> Option<usize> {
        let name_of = |&entry: &Span| text[name_in(text, entry).range()].to_lowercase();
        let names: Vec<String> = self.entries.iter().map(name_of).collect();
        let fixed = usize::from(names[0] == "base");
        let rest = &names[fixed..];
        let position = match rest.len() > 1 && rest.is_sorted() {
            true => fixed + rest.partition_point(|other| *other < name.to_lowercase()),
            false => names.len(),
        };
        position.checked_sub(1)
    }

    /// What to put between two entries, like that which is nearest to the one at `position`.
    fn separator(&self, text: &str, position: usize) -> String {
        let entry = self.entries[position];
        let before = line_before(text, entry.start);
        let new_line = [newline(text), before].concat();
        if self.style == Style::Lines {
            return new_line;
        }
        let is_blank = |gap: &str| gap.chars().all(|c| c == ',' || c.is_whitespace());
        let gaps = self.entries.windows(2).enumerate();
        let nearest = gaps
            .map(|(index, it)| (index, &text[it[0].end as usize..it[1].start as usize]))
            .filter(|(_, gap)| is_blank(gap) && (self.style == Style::Words || gap.contains(',')))
            // An empty line parts two groups.
            .filter(|(_, gap)| gap.matches('\n').count() <= 1)
            .min_by_key(|(index, _)| index.abs_diff(position));
        if let Some((_, gap)) = nearest {
            return gap.to_owned();
        }
        // No gap is there to copy, or each has a comment or an empty line in it.
        let has_comma_after = text[entry.end as usize..].trim_start().starts_with(',');
        let has_comma_before = self.entries.windows(2).any(|it| {
            text[it[0].end as usize..it[1].start as usize]
                .trim_start()
                .starts_with(',')
        });
        let has_commas = self.style == Style::Commas || has_comma_after || has_comma_before;
        match is_blank(before) {
            true if before.contains(',') || !has_commas => new_line,
            true => format!(",{new_line}"),
            false if has_commas || self.entries.len() == 1 => ", ".to_owned(),
            false => " ".to_owned(),
        }
    }

    fn remove(&self, text: &str, unwanted: &dyn Fn(&str) -> bool) -> Option<Vec<Edit>> {
        let goes = |&entry: &Span| unwanted(&text[name_in(text, entry).range()]);
        let Some(last_kept) = self.entries.iter().rposition(|entry| !goes(entry)) else {
            return match self.entries.is_empty() {
                true => Some(Vec::new()),
                false => Some(vec![self.emptied.clone()?]),
            };
        };
        let mut edits = Vec::new();
        for (index, entry) in self.entries.iter().enumerate().filter(|(_, it)| goes(it)) {
            if self.style == Style::Lines {
                let start = entry.start as usize - line_before(text, entry.start).len();
                let start = text[..start].strip_suffix(newline(text))?.len() as u32;
                edits.push(Edit::new(Span::new(start, line_end(text, entry.end)), ""));
                continue;
            }
            // It takes the gap after it, or at the end of the list the one before it.
            let (start, end) = match index < last_kept {
                true => (entry.start, self.entries[index + 1].start),
                false => (self.entries[index - 1].end, entry.end),
            };
            let removed = Span::new(start, end);
            if text[removed.range()].contains("--") || text[removed.range()].contains('#') {
                return None;
            }
            edits.push(Edit::new(removed, ""));
        }
        Some(edits)
    }
}
