//! What a module may export besides, when a header that was not read decides some of its branches.
//!
//! ```haskell
//! #ifdef SO_REUSEPORT
//! reusePort :: Option
//! #endif
//! ```

use super::Scope;
use crate::interface::{Entry, Names, Space};
use crate::syntax::ast::{DeclKind, ItemKind};
use crate::syntax::text::{Passage, TokenKind, Word};

/// Any name in such a branch may be exported, and nothing more is known of it.
pub(super) fn add_exports(scope: &Scope<'_>, exports: &mut Names) {
    for passage in scope.home.source.unread().guessed() {
        exports.open |= may_export_unnamed(scope, passage);
        for word in passage.words().iter().filter(|word| word.is_name()) {
            let spaces = match word.kind.is_variable() {
                true => &[Space::Value][..],
                false => &[Space::Value, Space::Type],
            };
            for &space in spaces {
                if !exports.contains(space, word.base()) {
                    exports.insert(space, Entry::unknown(word.base(), None));
                }
            }
        }
        if let Some(parent) = interrupted_type(scope, passage) {
            let is_parent = |entry: &Entry| &*entry.name == parent;
            for (space, entry) in exports.iter_mut() {
                entry.partial |= space == Space::Type && is_parent(entry);
            }
        }
    }
}

/// Whether a branch may export a name that it does not spell, as `T (..)` and `module M` do.
fn may_export_unnamed(scope: &Scope<'_>, passage: &Passage) -> bool {
    let module = scope.module;
    let items = module.header().and_then(|header| header.exports);
    let mut items = items.into_iter().flat_map(|items| module.nodes(items));
    let passes_imports_on = items.any(|item| matches!(item.kind, ItemKind::Module { .. }));
    let is_in_header = module
        .nodes(module.declarations())
        .next()
        .is_none_or(|first| passage.span.start < first.span.start);
    let opens = |word: &Word| match word.kind {
        TokenKind::Module => true,
        TokenKind::Import => passes_imports_on && is_in_header,
        TokenKind::DotDot => is_in_header,
        // The export list may have `T (..)` for a type that only this branch declares.
        TokenKind::Data | TokenKind::Newtype | TokenKind::Class => true,
        _ => false,
    };
    let column = scope.home.source.top_column();
    let is_splice = |item: &[Word]| Word::are_declaration_splice(item, column);
    passage.words().iter().any(opens) || !is_in_header && passage.items(column).any(is_splice)
}

/// The type or class to which a branch may add a constructor, a field or a method.
fn interrupted_type<'a>(scope: &Scope<'a>, passage: &Passage) -> Option<&'a str> {
    let first = passage.words().first()?;
    if first.starts_item(scope.home.source.top_column()) || first.kind == TokenKind::Deriving {
        return None;
    }
    let module = scope.module;
    let declarations = module.nodes(module.declarations());
    let above = declarations.take_while(|decl| decl.span.start < passage.span.start);
    match above.last()?.kind {
        DeclKind::Data { head, .. } | DeclKind::Class { head, .. } => Some(module.name(head.name)),
        _ => None,
    }
}
