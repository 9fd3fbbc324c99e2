//! Some extensions change the tokens, so code that needs one fails in ways that do not name it.

use super::Recovery;
use super::units::needs_only_extensions;
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::DeclKind;
use crate::syntax::driver::Machine;
use crate::syntax::extensions::{Extension, extension_required};
use crate::syntax::lexer::{self, Kind, Token};
use crate::syntax::parse::build;
use std::ops::Range;

/// Each with text that a use of it must contain, and what to call that use.
const LEXICAL: &[(Extension, &[&str], &str)] = &[
    (Extension::LambdaCase, &["cases"], "`\\cases`"),
    (Extension::OrPatterns, &[";"], "`;` between patterns"),
    (Extension::StarIsType, &["*"], "`*` as a kind"),
    (Extension::PatternSynonyms, &["pattern"], "`pattern`"),
    (Extension::RecursiveDo, &["mdo", "rec"], "a recursive block"),
    (Extension::Arrows, &["proc"], "arrow notation"),
    (Extension::TemplateHaskell, &["$"], "a splice"),
    (Extension::TemplateHaskellQuotes, &["|]"], "a quotation"),
    (Extension::QuasiQuotes, &["|]"], "a quasi-quotation"),
    (Extension::UnboxedTuples, &["(#"], "an unboxed tuple or sum"),
    (
        Extension::MagicHash,
        &["#"],
        "`#` at the end of a name or literal",
    ),
    (
        Extension::ExtendedLiterals,
        &["#Int", "#Word"],
        "a sized literal",
    ),
    (Extension::OverloadedLabels, &["#"], "a label"),
    (Extension::ImplicitParams, &["?"], "an implicit parameter"),
    (Extension::LinearTypes, &["%"], "a multiplicity"),
    (
        Extension::UnicodeSyntax,
        &["∷", "→", "←", "⇒", "∀", "⊸", "★", "⤙", "⤚", "⤛", "⤜"],
        "a Unicode sign",
    ),
    (
        Extension::ForeignFunctionInterface,
        &["foreign"],
        "`foreign`",
    ),
    (
        Extension::TransformListComp,
        &[" by ", "using"],
        "`then` in a comprehension",
    ),
    (
        Extension::OverloadedRecordUpdate,
        &["."],
        "updating a nested field",
    ),
];

impl Recovery<'_> {
    /// The error that names an extension under which the unit parses, if there is one.
    pub(super) fn other_extension(&self, unit: Range<usize>) -> Option<Diagnostic> {
        let span = self.span(unit.start).to(self.span(unit.end - 1));
        let source = &self.text[span.range()];
        let line_start = span.start as usize - self.before_on_line(span.start).len();
        let is_worth_trying = |&&(extension, signs, _): &&(Extension, &[&str], &str)| {
            !self.extensions.contains(extension)
                && signs.iter().any(|sign| source.contains(sign))
                && self.spend(source.len())
        };
        LEXICAL
            .iter()
            .filter(is_worth_trying)
            .find_map(|&(extension, _, what)| {
                let mut extensions = self.extensions;
                let implied = match extension {
                    Extension::TemplateHaskell => Extension::TemplateHaskellQuotes,
                    Extension::OverloadedRecordUpdate => Extension::OverloadedRecordDot,
                    _ => extension,
                };
                extensions.set(extension, true);
                extensions.set(implied, true);
                let lexed = lexer::lex(&self.text[..span.end as usize], line_start, extensions);
                let tokens = &lexed.tokens[lexed
                    .tokens
                    .partition_point(|token| token.span.start < span.start)..];
                let differs =
                    |(new, old): &(&Token, &Token)| new.kind != old.kind || new.span != old.span;
                let (new, _) = tokens
                    .iter()
                    .zip(&self.tokens[unit.clone()])
                    .find(differs)
                    .filter(|(new, _)| new.kind != Kind::End)?;
                if extension == Extension::TemplateHaskell
                    && !tokens.iter().any(|token| token.kind == Kind::Dollar)
                {
                    return None;
                }
                let machine = Machine::new(&tokens[0], extensions);
                let (module, findings) =
                    build(self.text, tokens, machine, extensions, Vec::new()).ok()?;
                // With TemplateHaskell on, any expression is a declaration.
                let is_naked = extension == Extension::TemplateHaskell
                    && new.kind == Kind::Dollar
                    && new.span.start > span.start
                    && module
                        .nodes(module.declarations())
                        .any(|decl| matches!(decl.kind, DeclKind::Splice { .. }));
                (lexed.errors.is_empty()
                    && needs_only_extensions(&findings)
                    && !findings.has_bare_expression()
                    && !is_naked)
                    .then(|| extension_required(extension, new.span, what))
            })
    }
}
