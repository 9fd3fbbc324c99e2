//! Makes an import qualified, and puts its alias before each name that only it supplies.

use super::imports::Unqualified;
use super::scene::Scene;
use super::trial::Leeway;
use super::writer::follows_word;
use super::{Refactoring, Refusal, modules};
use crate::check::Role;
use crate::check::model::{Reference, Target};
use crate::diagnostic::Edit;
use crate::diagnostic::words::quoted;
use crate::evidence::{Doubt, Qualifier};
use crate::interface::Sort;
use crate::known::usual_aliases;
use crate::source::Span;
use crate::syntax::ast::{DeclKind, ExprKind, Node};

pub(super) fn make_qualified(scene: &Scene<'_, '_>) -> Option<Refactoring> {
    let import = Unqualified::selected(scene)?;
    // `import M ()` is there for its instances.
    if !import.written.hiding && import.written.items.is_some_and(|it| it.is_empty()) {
        return None;
    }
    let alias = alias_for(scene, import);
    let module = quoted(import.resolved.module);
    Some(Refactoring {
        title: format!("import {module} qualified, as {}", quoted(&alias)),
        edits: qualified(scene, import, &alias),
    })
}

/// Its own alias, or else the one that the module has elsewhere in this file, or most often in the project.
fn alias_for(scene: &Scene<'_, '_>, import: Unqualified<'_>) -> String {
    let name = import.resolved.module;
    let imports = scene.semantics.imports();
    if import.written.alias.is_some() {
        return import.resolved.alias.to_owned();
    }
    let same_module = imports
        .iter()
        .filter(|it| it.module == name && it.qualified);
    let mut aliases: Vec<String> = same_module.map(|it| it.alias.to_owned()).collect();
    let habits = scene.open.workspace.qualifiers(scene.open.path);
    aliases.extend(habits.into_iter().filter(|it| it.0 == name).map(|it| it.1));
    aliases.extend(usual_aliases(name));
    let is_free = |alias: &String| {
        imports
            .iter()
            .all(|it| it.alias != alias || it.module == name)
            && *scene.semantics.interface().name != **alias
            && scene.evidence.all_of_qualifier_seen(alias).is_ok()
    };
    (aliases.into_iter().find(is_free)).unwrap_or_else(|| name.to_owned())
}

fn qualified<'a>(
    scene: &Scene<'_, 'a>,
    import: Unqualified<'a>,
    alias: &str,
) -> Result<Vec<Edit>, Refusal> {
    let (source, module) = (scene.source, scene.module);
    scene.evidence.all_of_import_seen(import.resolved)?;
    if scene.evidence.exports_module(import.resolved.alias) {
        return Err("this module exports all that it imports from there".into());
    }
    let written = import.written;
    let mut edits = Vec::new();
    if module.nodes(module.imports()).any(|it| it.qualified_after) {
        edits.push(Edit::new(Span::at(written.module.span.end), " qualified"));
    } else {
        edits.push(keyword_before(scene, import).ok_or(Doubt::Macro)?);
    }
    if alias != import.resolved.alias {
        edits.push(modules::alias(source, written, alias));
    }

    for reference in scene.semantics.references() {
        let (qualifier, base) = module.split_name(reference.name);
        if qualifier == Some(alias) || !needs_alias(scene, import, reference) {
            continue;
        }
        let name = source.typed_name(reference.name.span, base);
        let name = name.filter(|it| !it.is_attached()).ok_or(Doubt::Macro)?;
        let old = qualifier.map_or(0, |it| it.len() as u32 + 1);
        let place = Span::new(name.start - old, name.start);
        // In `f<$>x`, the alias would become part of the `f`.
        let space = match follows_word(source, place.start) {
            true => " ",
            false => "",
        };
        edits.push(Edit::new(place, format!("{space}{alias}.")));
    }
    edits.dedup();
    scene.try_edits(edits, Leeway::default())
}

/// Puts `qualified` before the module or its package, in the room that aligned imports leave for it.
fn keyword_before(scene: &Scene<'_, '_>, import: Unqualified<'_>) -> Option<Edit> {
    const KEYWORD: &str = " qualified ";
    let source = scene.source;
    let mut start = import.written.module.span.start;
    if import.written.package.is_some() {
        start = source.token_before(start)?.span.start;
    }
    let gap = Span::new(source.token_before(start)?.span.end, start);
    let is_room = gap.range().len() <= KEYWORD.len()
        && source.lines().is_blank(gap)
        && source.lines().is_one_line(gap);
    Some(match is_room {
        true => Edit::new(gap, KEYWORD),
        false => Edit::new(Span::at(start), KEYWORD.trim_start()),
    })
}

/// Whether a name would be out of scope, as it is written, once the import has changed.
fn needs_alias<'a>(scene: &Scene<'_, 'a>, import: Unqualified<'a>, name: &Reference<'a>) -> bool {
    let Target::Entity(space, entry) = name.target else {
        return false;
    };
    let qualifier = Qualifier::Written(scene.module.split_name(name.name).0);
    let takes_qualifier = match name.role {
        Role::Use | Role::Label => true,
        Role::Export => !name.is_indirect,
        _ => false,
    };
    takes_qualifier
        && qualifier.admits(import.resolved)
        && import.entry_for(space, entry).is_some()
        && import.rivals(scene, space, entry, qualifier).is_empty()
        && !(name.role == Role::Label && entry.sort == Sort::Method)
        && !is_never_qualified(scene, name.name.span)
}

/// A field after a dot, and the family that an instance gives an equation for.
fn is_never_qualified(scene: &Scene<'_, '_>, name: Span) -> bool {
    let module = scene.module;
    let path = module.path_to(name);
    let head = match path[..] {
        [.., Node::Expr(id)] => {
            use ExprKind::*;
            return matches!(module[id].kind, GetField { .. } | Projection { .. });
        }
        [Node::Decl(_), Node::Decl(member), ..] => match module[member].kind {
            DeclKind::TypeInstance { equation } => module[equation].left,
            DeclKind::DataInstance { head, .. } => head,
            _ => return false,
        },
        _ => return false,
    };
    module.head_of_type(head).is_some_and(|it| it.span == name)
}
