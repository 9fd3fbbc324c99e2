//! Gives an import the list of what the module takes from it.

use super::imports::Unqualified;
use super::scene::Scene;
use super::trial::Leeway;
use super::writer::Writer;
use super::{Refactoring, Refusal};
use crate::check::Role;
use crate::check::model::implied::{certain_uses, possible_uses};
use crate::check::model::{ResolvedImport, Target};
use crate::diagnostic::Edit;
use crate::diagnostic::words::quoted;
use crate::evidence::{Doubt, Qualifier};
use crate::ide::in_prefix_form;
use crate::interface::{Entry, Sort, Space};
use crate::source::Span;
use crate::syntax::ast::{is_constructor, is_operator};
use crate::syntax::text::{Lines, TokenKind};
use std::collections::{BTreeMap, BTreeSet};

/// A list that would pass this column goes on further lines.
const WIDTH: u32 = 80;

pub(super) fn make_explicit(scene: &Scene<'_, '_>) -> Option<Refactoring> {
    let import = Unqualified::selected(scene).filter(|it| it.resolved.hiding)?;
    let module = quoted(import.resolved.module);
    Some(Refactoring {
        title: format!("list what is imported from {module}"),
        edits: listed(scene, import),
    })
}

fn listed<'a>(scene: &Scene<'_, 'a>, import: Unqualified<'a>) -> Result<Vec<Edit>, Refusal> {
    let source = scene.source;
    scene.evidence.all_of_import_seen(import.resolved)?;
    scene.evidence.all_coercions_seen()?;
    if scene.evidence.exports_module(import.resolved.alias) {
        return Err("this module exports all that it imports from there".into());
    }
    let items = items(import, &used(scene, import)?);

    let span = import.written.span;
    let mut after_name = source.tokens_in(span).iter();
    let hiding = after_name.find(|it| it.kind == TokenKind::Hiding && import.written.hiding);
    let last_kept = hiding.and_then(|it| source.token_before(it.span.start));
    let start = last_kept.map_or(span.end, |it| it.span.end);

    let mut writer = Writer::new(source, Span::new(start, span.end));
    let indentation = source.lines().column(span.start) + source.indentation_step();
    let one_line = format!(" ({})", items.join(", "));
    if writer.column() + Lines::width(&one_line) <= WIDTH || items.len() < 2 {
        writer.text(&one_line);
    } else {
        writer.new_line(indentation);
        writer.text("(");
        for (position, item) in items.iter().enumerate() {
            if position > 0 && writer.column() + Lines::width(item) + 2 > WIDTH {
                writer.text(",");
                writer.new_line(indentation + 1);
            } else if position > 0 {
                writer.text(", ");
            }
            writer.text(item);
        }
        writer.text(")");
    }
    scene.try_out(vec![writer.finish()], Leeway::default())
}

/// What the module takes from an import, but for what the Prelude or another import's list has too.
fn used<'a>(
    scene: &Scene<'_, 'a>,
    import: Unqualified<'a>,
) -> Result<Vec<(Space, &'a Entry)>, Refusal> {
    let semantics = scene.semantics;
    let mut found = Vec::new();
    let mut add = |space: Space, entry: &Entry, qualifier: Qualifier<'_>| {
        let own = import.entry_for(space, entry);
        let Some(own) = own.filter(|_| qualifier.admits(import.resolved)) else {
            return false;
        };
        let is_settled = |it: &&ResolvedImport<'_>| !it.hiding || it.module == "Prelude";
        let rivals = import.rivals(scene, space, entry, qualifier);
        let is_needed = !rivals.iter().any(is_settled);
        found.extend(is_needed.then_some((space, own)));
        is_needed
    };
    for reference in semantics.references() {
        if let Target::Entity(space, entry) = reference.target
            && matches!(reference.role, Role::Use | Role::Label | Role::Export)
        {
            let qualifier = match reference.is_indirect {
                true => Qualifier::Any,
                false => Qualifier::Written(scene.module.split_name(reference.name).0),
            };
            // A build that does not use a name may not have it to list either.
            let is_conditional = scene.source.unread().is_conditional(reference.name.span);
            Doubt::Branch.when(add(space, entry, qualifier) && is_conditional)?;
        }
    }
    for entry in [certain_uses(semantics), possible_uses(semantics)].concat() {
        add(Space::Value, entry, Qualifier::Any);
    }
    // `T (..)` in the export list names no constructor, and exports them all.
    for export in semantics.listed_exports() {
        let mut namesakes = import.resolved.visible(export.space, &export.name);
        if let Some(entry) = namesakes.find(|it| it.id == export.id && it.parent.is_some()) {
            add(export.space, entry, Qualifier::Any);
        }
    }
    Ok(found)
}

/// The items that import these entries: types first, then operators, then functions.
fn items(import: Unqualified<'_>, entries: &[(Space, &Entry)]) -> Vec<String> {
    let names = import.resolved.names;
    let mut members: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    let mut values = BTreeSet::new();
    for &(space, entry) in entries {
        let name = &*entry.name;
        let parent = entry.parent.as_ref().map(|it| &*it.name);
        let parent = parent.filter(|it| names.contains(Space::Type, it));
        match (space, parent) {
            (Space::Type, _) => _ = members.entry(name).or_default(),
            (Space::Value, Some(parent)) if entry.sort != Sort::Method => {
                members.entry(parent).or_default().insert(name);
            }
            _ if is_constructor(name) => {
                _ = values.insert(format!("pattern {}", in_prefix_form(name)))
            }
            _ => _ = values.insert(in_prefix_form(name)),
        }
    }
    let mut items = Vec::new();
    for (name, own) in members {
        let needs_keyword = is_operator(name) && !is_constructor(name);
        let keyword = if needs_keyword { "type " } else { "" };
        let parent = names.get(Space::Type, name).next().map(Entry::as_parent);
        let all = parent.map_or(0, |it| names.children(&it).len());
        let list = match own.len() {
            0 => String::new(),
            count if count == all && all > 1 => " (..)".to_owned(),
            _ => {
                let own: Vec<String> = own.into_iter().map(in_prefix_form).collect();
                format!(" ({})", own.join(", "))
            }
        };
        items.push(format!("{keyword}{}{list}", in_prefix_form(name)));
    }
    items.extend(values);
    items
}
