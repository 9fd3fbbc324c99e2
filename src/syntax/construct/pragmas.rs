//! Pragmas.

use super::{Builder, Mark};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::INVALID_DECLARATION;
use crate::syntax::ast::*;
use crate::syntax::lexer::Token;

impl Builder<'_> {
    pub(crate) fn pragma(&mut self, pragma: Pragma) -> Id<Decl> {
        self.decl(DeclKind::Pragma { pragma })
    }

    /// Whether `word` is in the opening of a pragma, in any case.
    pub(super) fn pragma_has(&self, opening: Token, word: &str) -> bool {
        self.slice(opening.span)
            .split(|c: char| !c.is_ascii_alphabetic())
            .any(|found| found.eq_ignore_ascii_case(word))
    }

    fn pragma_choice<T: Copy>(&self, opening: Token, choices: &[(&str, T)]) -> Option<T> {
        choices
            .iter()
            .find(|(word, _)| self.pragma_has(opening, word))
            .map(|&(_, choice)| choice)
    }

    fn inlining(&self, opening: Token) -> Option<Inlining> {
        use Inlining::*;
        let words = [
            ("INLINE", Inline),
            ("NOINLINE", NoInline),
            ("NOTINLINE", NoInline),
            ("INLINABLE", Inlinable),
            ("INLINEABLE", Inlinable),
            ("OPAQUE", Opaque),
        ];
        self.pragma_choice(opening, &words)
    }

    pub(crate) fn overlap(&self, opening: Token) -> Overlap {
        use Overlap::*;
        let words = [
            ("OVERLAPPABLE", Overlappable),
            ("OVERLAPPING", Overlapping),
            ("INCOHERENT", Incoherent),
        ];
        self.pragma_choice(opening, &words).unwrap_or(Overlaps)
    }

    pub(crate) fn inline(&mut self, opening: Token, phase: Option<Phase>, name: Name) -> Id<Decl> {
        let inlining = self.inlining(opening).unwrap_or(Inlining::Inline);
        self.pragma(Pragma::Inline {
            inlining,
            conlike: self.pragma_has(opening, "CONLIKE"),
            phase,
            name,
        })
    }

    pub(crate) fn specialise(
        &mut self,
        opening: Token,
        phase: Option<Phase>,
        foralls: RuleForalls,
        expr: Id<Expr>,
        types: Option<List<Type>>,
    ) -> Id<Decl> {
        self.pragma(Pragma::Specialise {
            inlining: self.inlining(opening),
            phase,
            foralls,
            expr,
            types: types.unwrap_or(List::EMPTY),
        })
    }

    pub(crate) fn annotation(
        &mut self,
        space: Option<Token>,
        name: Option<Name>,
        expr: Id<Expr>,
    ) -> Id<Decl> {
        self.pragma(Pragma::Annotation {
            of_type: space.is_some(),
            name,
            expr,
        })
    }

    pub(crate) fn phase(&mut self, tilde: Option<Token>, number: Option<Token>) -> Phase {
        if tilde.map_or(number.is_none(), |tilde| self.slice(tilde.span) != "~") {
            self.fault(Diagnostic::error(
                INVALID_DECLARATION,
                self.span,
                "a phase is written as in `[1]`, `[~1]` or `[~]`",
            ));
        }
        Phase {
            before: tilde.is_some(),
            number: number.map(|number| Text(number.span)),
        }
    }

    pub(crate) fn rules(&mut self, rules: Mark) -> Id<Decl> {
        let rules = self.close(rules);
        self.pragma(Pragma::Rules { rules })
    }

    pub(crate) fn rule(
        &mut self,
        name: Literal,
        phase: Option<Phase>,
        foralls: RuleForalls,
        left: Id<Expr>,
        right: Id<Expr>,
    ) -> Id<Rule> {
        self.add(Rule {
            span: self.span,
            name,
            phase,
            foralls,
            left,
            right,
        })
    }

    pub(crate) fn rule_foralls(
        &mut self,
        types: Option<List<RuleBinder>>,
        terms: List<RuleBinder>,
    ) -> RuleForalls {
        let as_type = |builder: &mut Self, id: Id<RuleBinder>| {
            let RuleBinder { span, name, ty } = builder.module[id];
            builder.add(Binder {
                span,
                name,
                kind: ty,
                inferred: false,
                invisible: false,
            })
        };
        RuleForalls {
            types: types.map(|types| self.convert_list(types, as_type)),
            terms,
        }
    }

    pub(crate) fn rule_binder(&mut self, name: Name, ty: Option<Id<Type>>) -> Id<RuleBinder> {
        self.add(RuleBinder {
            span: self.span,
            name,
            ty,
        })
    }

    pub(crate) fn warning(
        &mut self,
        category: Option<Literal>,
        namespace: Option<Namespace>,
        names: List<Name>,
        messages: List<Expr>,
    ) -> Id<Warning> {
        self.add(Warning {
            span: self.span,
            deprecated: false,
            category,
            namespace,
            names,
            messages,
        })
    }

    pub(crate) fn warning_pragma(
        &mut self,
        opening: Token,
        category: Option<Literal>,
        messages: List<Expr>,
    ) -> Id<Warning> {
        let id = self.warning(category, None, List::EMPTY, messages);
        self.module.get_mut(id).deprecated = self.pragma_has(opening, "DEPRECATED");
        id
    }

    pub(crate) fn warnings(&mut self, opening: Token, warnings: Mark) -> Id<Decl> {
        let deprecated = self.pragma_has(opening, "DEPRECATED");
        let warnings: List<Warning> = self.close(warnings);
        for position in 0..warnings.len() {
            self.module
                .get_mut(self.module.nth(warnings, position))
                .deprecated = deprecated;
        }
        self.pragma(Pragma::Warnings {
            deprecated,
            warnings,
        })
    }

    pub(crate) fn formula(&mut self, kind: FormulaKind) -> Id<Formula> {
        self.add(Formula {
            span: self.span,
            kind,
        })
    }

    pub(crate) fn any_of(&mut self, parts: Mark) -> Id<Formula> {
        self.joined_formula(parts, |parts| FormulaKind::Any { parts })
    }

    pub(crate) fn all_of(&mut self, parts: Mark) -> Id<Formula> {
        self.joined_formula(parts, |parts| FormulaKind::All { parts })
    }

    fn joined_formula(
        &mut self,
        parts: Mark,
        join: fn(List<Formula>) -> FormulaKind,
    ) -> Id<Formula> {
        self.close_if_single(parts).unwrap_or_else(|| {
            let parts = self.close(parts);
            self.formula(join(parts))
        })
    }
}
