//! Writes out the fields of a record: those that a `..` stands for, and those that it lacks.

use super::scene::Scene;
use super::trial::Leeway;
use super::{NO_LAYOUT, Refactoring, Refusal};
use crate::check::Role;
use crate::check::model::{Meaning, VariableId};
use crate::diagnostic::Edit;
use crate::evidence::Doubt;
use crate::ide::in_prefix_form;
use crate::source::Span;
use crate::syntax::ast::{ExprKind, Name, Node, PatKind};
use crate::syntax::extensions::Extension;
use crate::syntax::text::TokenKind;

pub(super) fn expand_wildcard(scene: &Scene<'_, '_>) -> Option<Refactoring> {
    let module = scene.module;
    let mut inside_out = module.path_to(scene.selection).into_iter().rev();
    // In the value of a field, the cursor is about something else.
    let record = inside_out.find(|&node| match node {
        Node::Expr(id) => !matches!(module[id].kind, ExprKind::Con { .. }),
        _ => matches!(node, Node::Pat(_)),
    })?;
    let (constructor, fields): (Name, Vec<Span>) = match record {
        Node::Pat(id) => match module[id].kind {
            PatKind::Record {
                name,
                fields,
                wildcard: true,
            } => (name, module.nodes(fields).map(|it| it.span).collect()),
            _ => return None,
        },
        Node::Expr(id) => match module[id].kind {
            ExprKind::Record {
                base,
                fields,
                wildcard: true,
            } if let ExprKind::Con { name } = module[base].kind => {
                (name, module.nodes(fields).map(|it| it.span).collect())
            }
            _ => return None,
        },
        _ => return None,
    };
    Some(Refactoring {
        title: "write out the fields of `..`".to_owned(),
        edits: expanded(scene, record, constructor, fields),
    })
}

fn expanded(
    scene: &Scene<'_, '_>,
    record: Node,
    constructor: Name,
    mut items: Vec<Span>,
) -> Result<Vec<Edit>, Refusal> {
    let (source, module, semantics) = (scene.source, scene.module, scene.semantics);
    let span = module.span(record);
    scene.evidence.can_reword(span)?;
    Doubt::UnknownType.when(semantics.constructor_named(constructor).is_none())?;
    Doubt::UnknownType.when(semantics.unsure_wildcards().any(|id| record == id.into()))?;
    let position = module.position_of_declaration(span.start);
    let unseen = scene.evidence.declarations_with_unseen_uses();
    Doubt::Splice.when(position.is_some_and(|it| unseen.contains(&it)))?;

    let has_puns = module.has_extension(Extension::NamedFieldPuns);
    let mut fields = Vec::new();
    for &(_, id) in semantics.wildcard_of(record) {
        let name = in_prefix_form(semantics.variable(id).name);
        if matches!(record, Node::Expr(_)) || is_needed(scene, id) {
            fields.push(match has_puns {
                true => name,
                false => format!("{name} = {name}"),
            });
        }
    }

    let mut tokens = source.tokens_in(span).iter();
    let dots = tokens.rfind(|it| it.kind == TokenKind::DotDot);
    let dots = dots.ok_or(Doubt::Macro)?.span;
    items.push(dots);
    let edits = match fields.split_first() {
        Some((first, rest)) => {
            let list = Span::new(constructor.span.end, span.end);
            let mut edits = vec![Edit::new(dots, first)];
            edits.extend(source.append_items(list, &items, rest).ok_or(NO_LAYOUT)?);
            edits
        }
        None => {
            let goes: Vec<bool> = items.iter().map(|&it| it == dots).collect();
            source.remove_items(&items, &goes)
        }
    };
    let leeway = Leeway {
        rebinds: true,
        ..Leeway::default()
    };
    scene.try_edits(edits, leeway)
}

/// Whether a variable that a pattern's `..` binds has to stay bound.
fn is_needed(scene: &Scene<'_, '_>, id: VariableId) -> bool {
    let semantics = scene.semantics;
    let is_use = |name| matches!(semantics.meaning(name), Meaning::Variable(own) if own == id);
    let mut references = semantics.references().iter();
    let constructions = semantics.filled_records();
    let mut filled = constructions.filter(|it| matches!(it.0, Node::Expr(_)));
    semantics.variable(id).entity.is_some()
        || scene.module.has_extension(Extension::RebindableSyntax)
        || references.any(|it| it.role != Role::Label && is_use(it.name))
        || filled.any(|(_, fields)| fields.iter().any(|it| it.1 == id))
}

/// The innermost record on the lines of the selection that lacks fields gets a hole for each.
pub(super) fn add_fields(scene: &Scene<'_, '_>) -> Option<Refactoring> {
    let (module, lines) = (scene.module, scene.source.lines());
    let selected = lines.around(scene.selection.start).to(scene.selection);
    let is_near = |span: Span| span.start <= selected.end && selected.start <= span.end;
    let declaration = module.declaration_at(scene.selection.start)?;
    let records = module.subtree(declaration).filter_map(|node| match node {
        Node::Expr(id) if is_near(module[id].span) => {
            Some((id, scene.semantics.missing_fields(id)?))
        }
        _ => None,
    });
    let lacking = records.filter(|(_, missing)| !missing.is_empty());
    let (record, missing) =
        lacking.max_by_key(|&(id, _)| module[id].span.contains(scene.selection))?;

    let labels: Option<Vec<String>> = missing.into_iter().map(|it| it.written).collect();
    let edits = scene.source.add_fields(record, &labels?, "_")?;
    Some(Refactoring {
        title: "add the missing fields".to_owned(),
        edits: with_holes(scene, edits),
    })
}

/// The edits, if the holes are all the errors that they bring.
fn with_holes(scene: &Scene<'_, '_>, edits: Vec<Edit>) -> Result<Vec<Edit>, Refusal> {
    let leeway = Leeway {
        adds_holes: true,
        ..Leeway::default()
    };
    scene.try_edits(edits, leeway)
}
