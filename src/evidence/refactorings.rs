//! Whether all that a refactoring has to change is in sight.

use super::{Doubt, Evidence, Verdict};
use crate::check::model::{ResolvedImport, Target};
use crate::interface::Space;
use crate::source::Span;
use crate::syntax::ast::{ExprKind, Node};
use crate::syntax::extensions::Extension;
use crate::syntax::text::{TokenKind, Word};

impl Evidence<'_, '_> {
    /// Whether every use of a qualifier is a name in the tree.
    pub(crate) fn all_of_qualifier_seen(&self, qualifier: &str) -> Verdict {
        let unread = self.source.unread();
        let names_it = |pair: &[Word]| {
            matches!(pair[0].kind, TokenKind::As | TokenKind::Module) && pair[1].text == qualifier
        };
        let mut pairs = unread
            .passages()
            .iter()
            .flat_map(|it| it.words().windows(2));
        let hidden = self.hidden();
        let is_used = hidden.words().any(|it| it.qualifier() == Some(qualifier));
        Doubt::Branch.when(is_used || pairs.any(names_it))?;

        let last_part = qualifier.rsplit('.').next().unwrap_or(qualifier);
        Doubt::Splice.when(self.source.quasi_quotes(last_part))?;
        Doubt::Splice.when(self.source.unread_files_have(last_part))
    }

    /// Whether every use of what an import supplies has been seen, in every build.
    pub(crate) fn all_of_import_seen(&self, import: &ResolvedImport<'_>) -> Verdict {
        let module = self.source.module();
        let unread = self.source.unread();
        let supplies = |name: &str| {
            let mut spaces = [Space::Value, Space::Type].into_iter();
            spaces.any(|space| import.visible(space, name).next().is_some())
        };
        self.all_uses_seen()?;
        Doubt::Header.when(unread.lacks_header())?;
        Doubt::Extension.when(self.may_have(Extension::RebindableSyntax))?;
        Doubt::Branch.when(
            import
                .import
                .is_some_and(|it| !self.source.is_plain(it.span)),
        )?;
        Doubt::Export.when(self.hides_export_of(import.alias))?;
        Doubt::Branch.when(self.hidden().words().any(|word| supplies(word.base())))?;
        Doubt::Branch.when(self.hidden().code.iter().any(|it| self.may_splice(it)))?;

        let is_vague = import.open || import.is_unreadable || !import.assumed.is_empty();
        let mut references = self.semantics.references().iter();
        let may_use_it = references.any(|it| {
            matches!(it.target, Target::Unknown(_)) && supplies(module.split_name(it.name).1)
        });
        Doubt::UnknownType.when(is_vague || may_use_it)
    }

    /// Whether code may be bound to a variable in the top-level declaration around `span`, or put for one.
    pub(crate) fn can_move_code(&self, span: Span) -> Verdict {
        let module = self.source.module();
        self.can_reword(span)?;
        // Under these, a `let` changes what is evaluated, what `?x` is, or which functions a `do` stands for.
        let extensions = [
            Extension::Strict,
            Extension::ImplicitParams,
            Extension::ApplicativeDo,
            Extension::RebindableSyntax,
        ];
        Doubt::Extension.when(extensions.into_iter().any(|it| self.may_have(it)))?;

        let Some(position) = module.position_of_declaration(span.start) else {
            return Ok(());
        };
        Doubt::Splice.when(self.declarations_with_unseen_uses().contains(&position))?;
        for node in module.subtree(module.nth(module.declarations(), position)) {
            let Node::Expr(id) = node else { continue };
            // The commands of a `proc` only look like expressions.
            Doubt::Extension.when(matches!(module[id].kind, ExprKind::Proc { .. }))?;
            let ty = self.semantics.type_of_expression(id);
            Doubt::UnknownType.when(ty.is_some_and(|it| !it.is_known()))?;
        }
        Ok(())
    }

    /// Whether the top-level definition at `definition` is the only one of its name, and every use has been seen.
    pub(crate) fn all_of_definition_seen(&self, name: &str, definition: Span) -> Verdict {
        let unread = self.source.unread();
        self.all_uses_seen()?;
        Doubt::Header.when(unread.lacks_header())?;
        Doubt::Branch.when(unread.mentions(name) || !self.source.is_plain(definition))?;
        Doubt::Branch.when(self.hidden().code.iter().any(|it| self.may_splice(it)))?;
        Doubt::Extension.when(self.may_have(Extension::RebindableSyntax))?;
        Doubt::UnknownType.when(self.may_use_any_field())
    }
}
