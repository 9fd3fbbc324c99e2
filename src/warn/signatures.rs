//! Signatures that are missing or partial.

use super::{Context, prefix_form, warning};
use crate::check::model::{Variable, Written};
use crate::diagnostic::Edit;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{Definition, Entity};
use crate::source::Span;
use crate::syntax::ast::{Decl, DeclKind, Node, TypeKind};
use crate::syntax::extensions::Extension;

pub(super) fn check(cx: &Context<'_, '_>) {
    for binding in &cx.semantics.top_level_group().bindings {
        let decl = &cx.module[binding.decl];
        // The other variables of a pattern synonym are its fields.
        let (kind, count) = match decl.kind {
            DeclKind::PatternSynonym { .. } => (Warning::MissingPatternSynonymSignatures, 1),
            _ => (Warning::MissingSignatures, usize::MAX),
        };
        for &id in binding.variables.iter().take(count) {
            let variable = cx.semantics.variable(id);
            if variable.signature.is_none() && cx.is_on(kind) {
                missing_signature(cx, kind, variable, decl);
            }
        }
    }
    if cx.has(Extension::PartialTypeSignatures) {
        partial_signatures(cx);
    }
}

fn missing_signature(cx: &Context<'_, '_>, kind: Warning, variable: &Variable<'_>, decl: &Decl) {
    let message = format!("{} has no signature", quoted(variable.name));
    let found = warning(kind, variable.span, message);
    let Some((entity, written)) = inferred_type(cx, variable) else {
        return cx.report(found);
    };
    let keyword = match entity.definition {
        Definition::PatternSynonym(_) => "pattern ",
        _ => "",
    };
    let signature = format!(
        "{keyword}{} :: {}",
        prefix_form(variable.name),
        written.text
    );
    let Some(edits) = edits_for(cx, &signature, &written, decl.span) else {
        return cx.report(found);
    };
    let verdict = cx.evidence.can_add_signature(entity, &written);
    cx.report_with_fix(found, &format!("add `{signature}`"), edits, verdict);
}

fn inferred_type<'a>(
    cx: &Context<'_, 'a>,
    variable: &Variable<'_>,
) -> Option<(&'a Entity, Written<'a>)> {
    let semantics = cx.semantics;
    let entity = semantics.entity(variable.entity?)?;
    // The two contexts of a pattern synonym are not written as those of a function are.
    if let Definition::PatternSynonym(synonym) = &entity.definition
        && synonym.existentials + synonym.provided > 0
    {
        return None;
    }
    let written = semantics.write_signature(semantics.type_of_entity(entity.id)?)?;
    Some((entity, written))
}

/// Puts a signature above a definition, and adds the imports that it needs.
fn edits_for(
    cx: &Context<'_, '_>,
    signature: &str,
    written: &Written<'_>,
    definition: Span,
) -> Option<Vec<Edit>> {
    let mut edits = Vec::new();
    for (module, item) in written.imports() {
        edits.push(
            cx.source
                .add_import(module, &format!("import {module} ({item})"))?,
        );
    }
    edits.push(
        cx.source
            .insert_lines_before(definition.start, &[signature])?,
    );
    edits.sort_by_key(|edit| edit.span);
    Some(edits)
}

fn partial_signatures(cx: &Context<'_, '_>) {
    let module = cx.module;
    for decl in module.all::<Decl>() {
        let DeclKind::Signature { ty, .. } = decl.kind else {
            continue;
        };
        for node in module.subtree(ty) {
            if let Node::Type(id) = node
                && matches!(module[id].kind, TypeKind::Wildcard)
            {
                let message = "this signature leaves part of its type to be inferred";
                cx.warn(Warning::PartialTypeSignatures, module[id].span, message);
            }
        }
    }
}
