//! Code that may use names although no use is seen: splices, and what CPP left out.

use super::{Doubt, Evidence, Verdict};
use crate::check::model::Target;
use crate::interface::Space;
use crate::source::Span;
use crate::syntax::ast::{Decl, DeclKind, Expr, ExprKind};
use crate::syntax::extensions::Extension;
use crate::syntax::text::{PassageKind, TokenKind, Word};
use rustc_hash::FxHashSet;

/// The text that CPP kept from the parser, sorted by what it can do.
#[derive(Default)]
pub(super) struct Hidden<'e> {
    /// The imports that were left out.
    pub(super) imports: Vec<&'e [Word]>,
    /// All else: declarations, parts of them and of lists, macros and their arguments.
    pub(super) code: Vec<&'e [Word]>,
}

impl<'e> Hidden<'e> {
    pub(super) fn words(&self) -> impl Iterator<Item = &'e Word> {
        self.code.iter().copied().flatten()
    }
}

impl<'e> Evidence<'e, '_> {
    pub(super) fn hidden(&self) -> &Hidden<'e> {
        self.hidden.get_or_init(|| {
            let is_import = |item: &&[Word]| item[0].kind == TokenKind::Import;
            let (imports, mut code): (Vec<_>, Vec<_>) =
                self.source.left_out_items().partition(is_import);
            let passages = self.source.unread().passages().iter();
            let macros = passages.filter(|it| it.kind != PassageKind::LeftOut);
            code.extend(macros.map(|it| it.words()));
            code.retain(|words| words.iter().any(Word::is_name));
            Hidden { imports, code }
        })
    }

    /// Whether an extension is on in this build or may be in another.
    pub(super) fn may_have(&self, extension: Extension) -> bool {
        self.source.module().has_extension(extension) || self.source.extension_varies(extension)
    }

    /// Whether some words that were not parsed may hold a splice, which can use any name.
    pub(super) fn may_splice(&self, words: &[Word]) -> bool {
        use TokenKind::*;
        let extensions = [Extension::TemplateHaskell, Extension::QuasiQuotes];
        // They were lexed without the extension that another branch may turn on.
        if extensions
            .iter()
            .any(|&it| self.source.extension_varies(it))
        {
            return true;
        }
        let is_naked = Word::are_declaration_splice(words, self.source.top_column());
        words
            .iter()
            .any(|word| matches!(word.kind, Dollar | QuasiQuote))
            || is_naked
                && self
                    .source
                    .module()
                    .has_extension(Extension::TemplateHaskell)
    }

    /// The splices, quoted declarations and broken declarations, which may use any name.
    fn blind_spots(&self) -> &[Span] {
        self.blind_spots.get_or_init(|| {
            let module = self.source.module();
            let modelled: Vec<Span> = self.semantics.modelled_splices().map(|it| it.0).collect();
            let templates = module.templates.iter().map(|it| module[it.splice].span);
            let read: FxHashSet<Span> = templates.collect();
            let is_blind = |expr: &&Expr| {
                use ExprKind::*;
                matches!(
                    expr.kind,
                    Splice { .. } | QuasiQuote { .. } | QuoteDecls { .. }
                )
            };
            let is_open = |decl: &&Decl| {
                matches!(decl.kind, DeclKind::Splice { .. } | DeclKind::Error { .. })
            };
            let expressions = module.all::<Expr>().iter().filter(is_blind);
            let expressions = expressions.filter(|it| !read.contains(&it.span));
            let declarations = module.nodes(module.declarations()).filter(is_open);
            let spans = (expressions.map(|it| it.span)).chain(declarations.map(|it| it.span));
            let is_modelled = |span: &Span| modelled.iter().any(|it| it.contains(*span));
            spans.filter(|span| !is_modelled(span)).collect()
        })
    }

    /// Whether this build has no use of a top-level or imported name but those that were seen.
    pub(crate) fn all_uses_seen(&self) -> Verdict {
        Doubt::Splice.when(!self.blind_spots().is_empty())
    }

    /// Whether a `..` may stand for fields that are not known.
    pub(crate) fn may_use_any_field(&self) -> bool {
        let semantics = self.semantics;
        semantics.may_lack_uses() && !semantics.is_whole()
            || semantics.unsure_wildcards().next().is_some()
    }

    /// The positions of the top-level declarations in which a local variable may have unseen uses.
    pub(crate) fn declarations_with_unseen_uses(&self) -> FxHashSet<usize> {
        let semantics = self.semantics;
        let module = self.source.module();
        let mut places = self.blind_spots().to_vec();
        places.extend(semantics.unsure_wildcards().map(|id| module[id].span));
        // Where a name is unknown, it may be that of a local variable after all.
        if semantics.may_lack_uses() {
            let references = semantics.references().iter();
            let unknown =
                references.filter(|it| matches!(it.target, Target::Unknown(Space::Value)));
            places.extend(unknown.map(|it| it.name.span));
        }
        let position = |place: Span| module.position_of_declaration(module.anchor(place).start);
        places.into_iter().filter_map(position).collect()
    }
}
