//! Records which of a module's instances and equations another build may have otherwise.

use crate::check::scope::{Lookup, Scope};
use crate::interface::{Sort, SourceInterface, Space, Variation};
use crate::syntax::ast::{Decl, DeclKind, Id, Node, TypeKind, is_constructor, split_qualifier};
use crate::syntax::extensions::Extension;
use crate::syntax::text::{PassageKind, SourceText, TokenKind, Word};

pub(super) fn note(
    source: SourceText<'_>,
    scope: &Scope<'_>,
    interface: &SourceInterface,
    variation: &mut Variation,
) {
    let module = scope.module;
    let mut names: Vec<&str> = Vec::new();
    for part in module
        .ids(module.declarations())
        .filter_map(|it| varying_part(source, it))
    {
        variation.orphans |= interface.orphans.contains(&interface.id);
        names.extend(module.subtree(part).filter_map(|node| match node {
            Node::Type(id) if let TypeKind::Con { name, .. } = module[id].kind => {
                Some(module.name(name))
            }
            _ => None,
        }));
    }
    for head in source.left_out_items().filter_map(instance_head) {
        let is_own = |word: &Word| scope.declared(Space::Type, &word.text).is_some();
        variation.orphans |= !head.iter().any(is_own);
        let words = head.iter().filter(|word| word.is_name());
        names.extend(
            words
                .map(|word| &*word.text)
                .filter(|it| is_constructor(it)),
        );
    }

    // `Int` is in too many types to tell anything.
    names.retain(|name| match scope.search(Space::Type, name) {
        Lookup::Found(entry) => {
            matches!(entry.sort, Sort::Class | Sort::Family)
                || scope.home.world.is_source(entry.id.module)
        }
        _ => true,
    });
    let bases = names.into_iter().map(|name| split_qualifier(name).1.into());
    variation.instance_heads.extend(bases);
    if may_have_unread_heads(source) {
        variation.has_unread_instances = true;
        variation.orphans = true;
    }
}

/// The part of an instance or equation that may differ. The bodies of methods do not count.
fn varying_part(source: SourceText<'_>, id: Id<Decl>) -> Option<Node> {
    let module = source.module();
    let is_equation = |decl: &Decl| {
        matches!(
            decl.kind,
            DeclKind::TypeInstance { .. } | DeclKind::DataInstance { .. }
        )
    };
    let part = match module[id].kind {
        DeclKind::Instance { body, .. } if module.nodes(body).any(is_equation) => id.into(),
        DeclKind::Instance { ty, .. } | DeclKind::Deriving { ty, .. } => ty.into(),
        _ if is_equation(&module[id]) => id.into(),
        _ => return None,
    };
    (!source.is_same_in_every_build(module.span(part))).then_some(part)
}

/// The `C T` of an `instance D a => C T where` or a `type instance C T =` that was left out.
fn instance_head(item: &[Word]) -> Option<&[Word]> {
    use TokenKind::*;
    let start = item
        .split(|word| matches!(word.kind, Where | Equals))
        .next()?;
    let head = start.rsplit(|word| word.kind == FatArrow).next();
    head.filter(|_| start.iter().any(|word| word.kind == Instance))
}

/// Whether a macro, a header or a splice that only some builds have may declare an instance.
fn may_have_unread_heads(source: SourceText<'_>) -> bool {
    let unread = source.unread();
    let module = source.module();
    let macros = unread
        .passages()
        .iter()
        .filter(|it| it.kind != PassageKind::LeftOut);
    let mut in_macros = macros.flat_map(|passage| passage.words());
    let is_varying_splice = |decl: &Decl| {
        matches!(decl.kind, DeclKind::Splice { .. }) && !source.is_same_in_every_build(decl.span)
    };
    let column = source.top_column();
    let may_splice = module.has_extension(Extension::TemplateHaskell);
    unread.lacks_header()
        || in_macros.any(|word| word.kind == TokenKind::Instance)
        || module.nodes(module.declarations()).any(is_varying_splice)
        || may_splice
            && source
                .left_out_items()
                .any(|it| Word::are_declaration_splice(it, column))
}
