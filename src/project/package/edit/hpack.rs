//! Where the lists of a `package.yaml` stand.

use super::{Addition, Field, Format, List, Style};
use crate::diagnostic::Edit;
use crate::project::package::written::{indentation, line_before, newline};
use crate::project::package::yaml::{Node, Reader, Value};
use crate::project::package::{Files, Package, Text, plain_text};
use crate::source::Span;
use std::rc::Rc;

pub(super) struct Hpack<'a> {
    package: &'a Package,
    root: Rc<Node>,
}

impl<'a> Hpack<'a> {
    pub(super) fn read(package: &'a Package, files: &dyn Files) -> Option<Hpack<'a>> {
        let text = plain_text(&package.text).ok()?;
        let root = Reader::new(files)
            .document(&package.path, &text, None)
            .ok()?;
        Some(Hpack { package, root })
    }

    fn component(&self, name: &str) -> Option<&Node> {
        let (kind, name) = name.split_once(':').unwrap_or((name, ""));
        let group = match kind {
            "lib" if name.is_empty() => return Some(own_entry(&self.root, "library")?.1),
            "exe" if let Some((_, node)) = own_entry(&self.root, "executable") => {
                return Some(node);
            }
            "lib" => "internal-libraries",
            "exe" => "executables",
            "test" => "tests",
            _ => "benchmarks",
        };
        Some(own_entry(own_entry(&self.root, group)?.1, name)?.1)
    }

    /// A scalar with its quotes.
    fn whole(&self, scalar: &Text) -> Option<Span> {
        let Span { start, end } = Some(scalar).filter(|it| it.is_as_written())?.span;
        let is_quoted = self.package.text[..start as usize].ends_with(['"', '\'']);
        let quote = u32::from(is_quoted);
        Some(Span::new(start - quote, end + quote))
    }

    fn field(&self, key: &Text, value: &Node) -> Option<Field> {
        let text = &self.package.text;
        let scalars = value.elements().into_iter().filter_map(Node::text);
        // An alias stands for what is written further up.
        let own = scalars.filter(|scalar| scalar.span.start >= key.span.end);
        let entries: Vec<Span> = own.filter_map(|scalar| self.whole(scalar)).collect();
        let is_item = |entry: &Span| line_before(text, entry.start).trim() == "-";
        let is_bracketed = text[value.span.start as usize..].starts_with('[');
        let is_whole = entries.len() == value.elements().len();
        let style = match value.value {
            Value::List(_) if is_bracketed && is_whole => Style::Commas,
            Value::List(_) if entries.iter().all(is_item) => Style::Lines,
            Value::Scalar(ref it) if is_whole && !it.text.contains([',', '{']) => Style::Single,
            _ => return None,
        };
        let all = entries.first().zip(entries.last()).filter(|_| is_whole);
        let emptied = all.map(|(first, last)| match style {
            Style::Commas => {
                let after = &text[last.end as usize..];
                let comma = after.trim_start().strip_prefix(',').unwrap_or(after);
                Edit::new(Span::of(first.start as usize..text.len() - comma.len()), "")
            }
            _ => Edit::new(Span::new(key.span.end, last.end), ": []"),
        });
        Some(Field {
            entries,
            style,
            emptied: emptied.filter(|_| self.whole(key) == Some(key.span)),
            start: (style == Style::Commas).then_some(value.span.start + 1),
        })
    }

    /// Adds lines to a mapping, above one of its keys.
    fn above(&self, key: &Text, lines: &[&str]) -> Option<Addition> {
        let text = &self.package.text;
        let start = self.whole(key)?.start;
        let separator = [newline(text), indentation(text, start)?].concat();
        let new = lines.join(&separator) + &separator;
        Some(Addition {
            edits: vec![Edit::new(Span::at(start), new)],
            is_beside: false,
        })
    }

    /// Adds to dependencies that are written in either of the two ways.
    fn add_dependency(&self, (key, value): (&Text, &Node), name: &str) -> Option<Addition> {
        match self.is_block(value) {
            true => self.above(value.entries().last()?.0, &[&format!("{name}: \">= 0\"")]),
            false => self.field(key, value)?.add(&self.package.text, name),
        }
    }

    /// Whether it is a mapping without braces.
    fn is_block(&self, node: &Node) -> bool {
        let has_braces = self.package.text[node.span.start as usize..].starts_with('{');
        matches!(node.value, Value::Map(_)) && !has_braces
    }

    fn gather_dependencies(&self, node: &Node, found: &mut Vec<Span>) {
        if let Value::List(nodes) = &node.value {
            nodes
                .iter()
                .for_each(|it| self.gather_dependencies(it, found));
        }
        for (key, value) in node.entries() {
            if key.text != "dependencies" {
                self.gather_dependencies(value, found);
                continue;
            }
            let elements = value.elements().into_iter().flat_map(Node::elements);
            let listed = elements.filter_map(|it| it.get("name").unwrap_or(it).text());
            let keys = value.entries().into_iter().map(|(name, _)| name);
            found.extend(listed.chain(keys).filter_map(|it| self.whole(it)));
        }
    }
}

/// An entry that is written in the mapping itself, and does not come by an alias or an include.
fn own_entry<'n>(mapping: &'n Node, name: &str) -> Option<(&'n Text, &'n Node)> {
    let (key, value) = mapping
        .entries()
        .into_iter()
        .find(|(key, _)| key.text == name)?;
    let is_own = key.is_as_written()
        && key.span.start >= mapping.span.start
        && value.span.start >= key.span.end;
    is_own.then_some((key, value))
}

impl Format for Hpack<'_> {
    fn fields(&self, component: &str, list: List, _: bool) -> Option<Vec<Field>> {
        let node = self.component(component)?;
        let name = list.field(self.package);
        match node.get(name) {
            None => Some(Vec::new()),
            Some(value) if matches!(value.value, Value::Map(_)) => Some(Vec::new()),
            Some(_) => {
                let (key, value) = own_entry(node, name)?;
                Some(vec![self.field(key, value)?])
            }
        }
    }

    fn add_elsewhere(&self, component: &str, list: List, name: &str) -> Option<Addition> {
        let node = self.component(component)?;
        let field = list.field(self.package);
        if node.get(field).is_some() {
            return self.add_dependency(own_entry(node, field)?, name);
        }
        // Those at the top are for every component, and by custom are the library's.
        let is_foremost = component == "lib" || self.package.components.len() == 1;
        let is_sibling = self
            .package
            .components
            .iter()
            .any(|it| it.library.as_deref() == Some(name));
        let is_shared = list == List::Dependencies && is_foremost && !is_sibling;
        let shared = own_entry(&self.root, field).filter(|_| is_shared);
        shared
            .and_then(|it| self.add_dependency(it, name))
            .or_else(|| {
                let keys = node.entries().into_iter().map(|(key, _)| key);
                let last = keys.max_by_key(|key| key.span)?;
                own_entry(node, &last.text).filter(|_| self.is_block(node))?;
                self.above(last, &[&format!("{field}:"), &format!("- {name}")])
            })
    }

    fn all_dependencies(&self) -> Vec<Span> {
        let mut found = Vec::new();
        self.gather_dependencies(&self.root, &mut found);
        found
    }
}
