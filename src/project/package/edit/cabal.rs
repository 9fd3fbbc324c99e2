//! Where the lists of a `.cabal` file stand.

use super::{Addition, Field, Format, List, Style};
use crate::diagnostic::Edit;
use crate::project::package::describe::{component_name, sections};
use crate::project::package::written::{
    Entries, WrittenList, extent, indentation, line_before, line_end, newline, whole_lines,
};
use crate::project::package::{Item, Package, Problems, cabal, plain_text};
use crate::source::Span;

pub(super) struct Cabal<'a> {
    package: &'a Package,
    items: Vec<Item>,
}

impl<'a> Cabal<'a> {
    pub(super) fn read(package: &'a Package) -> Option<Cabal<'a>> {
        let items = cabal::items(&plain_text(&package.text).ok()?, &mut Problems::default());
        Some(Cabal { package, items })
    }

    fn body(&self, component: &str) -> Option<&[Item]> {
        let is_meant = |section: &Item| {
            component_name(section, &self.package.name).is_some_and(|name| name == component)
        };
        let (_, body) = sections(&self.items).find(|(section, _)| is_meant(section))?;
        Some(body)
    }

    fn gather(&self, items: &[Item], list: List, is_thorough: bool, fields: &mut Vec<Field>) {
        for item in items {
            match &item.body {
                Some(body) if is_thorough => self.gather(body, list, true, fields),
                None if item.name == list.field(self.package) => fields.extend(self.field(item)),
                _ => {}
            }
        }
    }

    fn field(&self, item: &Item) -> Option<Field> {
        let text = &self.package.text;
        let kind = Entries::of_field(&item.name)?;
        let is_plain = !self.has_braces(item);
        let lines = whole_lines(text, extent(item)).filter(|_| is_plain);
        Some(Field {
            entries: WrittenList::of(item, kind, text).entries,
            style: if kind.need_commas() {
                Style::Commas
            } else {
                Style::Words
            },
            emptied: lines.map(|span| Edit::new(span, "")),
            start: item
                .value
                .first()
                .filter(|_| is_plain)
                .map(|it| it.span.start),
        })
    }

    fn has_braces(&self, field: &Item) -> bool {
        let value = field.value.first().map(|line| line.span.start as usize);
        value.is_none_or(|it| self.package.text[field.span.end as usize..it].contains('{'))
    }
}

impl Format for Cabal<'_> {
    fn fields(&self, component: &str, list: List, is_thorough: bool) -> Option<Vec<Field>> {
        let mut fields = Vec::new();
        self.gather(self.body(component)?, list, is_thorough, &mut fields);
        Some(fields)
    }

    /// A new field goes under one of its kind, or else under the last, with its value in line.
    fn add_elsewhere(&self, component: &str, list: List, name: &str) -> Option<Addition> {
        let text = &self.package.text;
        let body = self.body(component)?;
        let fields = || {
            body.iter()
                .filter(|it| it.body.is_none() && !self.has_braces(it))
        };
        let names_files = |it: &&Item| it.name == "exposed-modules" || it.name == "main-is";
        let above = fields().find(names_files).filter(|_| list == List::Others);
        let above = above.or_else(|| fields().next_back())?;

        let indentation = indentation(text, above.span.start)?;
        let label = format!("{indentation}{}: ", list.field(self.package));
        let value = above.value.first().filter(|line| !line.text.is_empty());
        let before_value = value.map_or("", |line| line_before(text, line.span.start));
        let width = if before_value.ends_with("  ") {
            before_value.len()
        } else {
            0
        };
        let line = format!("{}{label:width$}{name}", newline(text));
        let end = line_end(text, extent(above).end);
        Some(Addition {
            edits: vec![Edit::new(Span::at(end), line)],
            is_beside: false,
        })
    }

    fn all_dependencies(&self) -> Vec<Span> {
        let mut fields = Vec::new();
        self.gather(&self.items, List::Dependencies, true, &mut fields);
        fields.into_iter().flat_map(|field| field.entries).collect()
    }
}
