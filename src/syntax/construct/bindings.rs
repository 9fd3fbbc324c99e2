//! Bindings and signatures, whose left sides arrive as expressions.

use super::{Builder, Mark};
use crate::diagnostic::codes::syntax::{
    CAPITALISED_FUNCTION, INDENTED_DECLARATION, INVALID_DECLARATION, INVALID_SIGNATURE,
};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;
use crate::syntax::fixity::{Associativity, Fixity};
use crate::syntax::lexer::{Kind, Token};

/// The form, name and parameters of a pattern synonym.
pub(crate) type SynonymLeft = (SynonymForm, Id<Name>, List<Name>);

impl Builder<'_> {
    #[inline]
    pub(crate) fn rhs(&mut self, body: Body, bindings: Option<List<Decl>>) -> Id<Rhs> {
        self.add(Rhs {
            span: self.span,
            body,
            bindings,
        })
    }

    pub(crate) fn guarded(&mut self, guards: List<Stmt>, body: Id<Expr>) -> Id<Guarded> {
        self.add(Guarded {
            span: self.span,
            guards,
            body,
        })
    }

    pub(crate) fn binding(
        &mut self,
        multiplicity: Option<Id<Type>>,
        left: Id<Expr>,
        ty: Option<Id<Type>>,
        rhs: Id<Rhs>,
    ) -> Id<Decl> {
        if multiplicity.is_none() && ty.is_none() {
            if let Some(name) = self.defined_function(left) {
                return self.function(name, left, rhs);
            }
            if let ExprKind::ImplicitParameter { name } = self.module[left].kind
                && let Rhs {
                    body: Body::Plain { expr },
                    bindings: None,
                    ..
                } = self.module[rhs]
            {
                return self.decl(DeclKind::ImplicitBinding { name, value: expr });
            }
        }
        self.found
            .late
            .extend(ty.and_then(|ty| self.swallowed_definition(left, ty)));
        let pattern = self.typed_pattern(left, ty);
        self.decl(DeclKind::PatternBinding {
            multiplicity,
            pattern,
            rhs,
        })
    }

    /// A definition that is indented under its own signature parses as the end of that signature's type.
    fn swallowed_definition(&self, left: Id<Expr>, ty: Id<Type>) -> Option<Diagnostic> {
        let ExprKind::Var { name } = self.module[left].kind else {
            return None;
        };
        let (_, line) = self.slice(self.module[ty].span).rsplit_once('\n')?;
        let word = self.slice(name.span);
        line.trim_start().strip_prefix(word).filter(|rest| {
            !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_' || c == '\'')
        })?;
        let start = self.module[ty].span.end - line.trim_start().len() as u32;
        let above = self.before_on_line(name.span.start).chars().count();
        let (span, excess) = (
            Span::new(start, start + word.len() as u32),
            (line.len() - line.trim_start().len()).saturating_sub(above),
        );
        let error = Diagnostic::error(
            INDENTED_DECLARATION,
            span,
            "this definition is indented further than its signature",
        )
        .label(name.span, "it should start in this column");
        Some(if excess == 0 || line.contains('\t') {
            error
        } else {
            error.fix(
                "line it up with the signature",
                [Edit::new(Span::new(start - excess as u32, start), "")],
            )
        })
    }

    /// The function that a left side defines, or `None` if it is a pattern.
    fn defined_function(&self, mut left: Id<Expr>) -> Option<Name> {
        let (mut applied, mut in_chain) = (false, false);
        loop {
            left = match self.module[left].kind {
                ExprKind::Infix { left, operator, .. } => match self.module[operator].kind {
                    ExprKind::Var { name } => return Some(name),
                    _ => {
                        in_chain = true;
                        left
                    }
                },
                _ if in_chain => return None,
                ExprKind::Var { name } => return Some(name),
                ExprKind::App { function, .. } | ExprKind::TypeApp { function, .. } => {
                    applied = true;
                    function
                }
                ExprKind::Paren { inner } if applied => inner,
                _ => return None,
            };
        }
    }

    fn function(&mut self, name: Name, mut left: Id<Expr>, rhs: Id<Rhs>) -> Id<Decl> {
        if let Some(error) = self.qualified_definition(name) {
            self.found.late.push(error);
        }
        let list = self.mark();
        let infix = loop {
            left = self.push_arguments(list, left);
            match self.module[left].kind {
                ExprKind::Paren { inner } => left = inner,
                ExprKind::Infix { .. } => {
                    self.push_operands(list, left);
                    break true;
                }
                _ => break false,
            }
        };
        let patterns = self.close_reversed(list);
        let clause = self.add(Clause {
            span: self.span,
            name: Some(name),
            infix,
            patterns,
            rhs,
        });
        let clauses = self.single(clause);
        self.decl(DeclKind::Function { name, clauses })
    }

    /// Splits a chain at its last variable operator, and pushes the pattern on each side of it, the right one first.
    fn push_operands(&mut self, list: Mark, mut chain: Id<Expr>) {
        let mut after = Vec::new();
        while let ExprKind::Infix {
            left,
            operator,
            right,
            ..
        } = self.module[chain].kind
        {
            self.retire(chain);
            chain = left;
            if let ExprKind::Var { .. } = self.module[operator].kind {
                let first = self.pattern(right);
                let right = self.pattern_chain(first, after);
                self.push(list, right);
                break;
            }
            after.push((operator, right));
        }
        let left = self.pattern(chain);
        self.push(list, left);
    }

    pub(crate) fn local_bindings(&mut self, decls: List<Decl>) -> List<Decl> {
        if self.has(Extension::ImplicitParams) {
            let is_implicit = |decl: &Decl| matches!(decl.kind, DeclKind::ImplicitBinding { .. });
            let mut pairs = self
                .module
                .nodes(decls)
                .zip(self.module.nodes(decls).skip(1));
            if let Some((_, odd)) =
                pairs.find(|(first, next)| is_implicit(first) != is_implicit(next))
            {
                let message = "implicit parameters and ordinary names need separate `let`s";
                self.found
                    .faults
                    .push(Diagnostic::error(INVALID_DECLARATION, odd.span, message));
            }
        }
        self.group(decls)
    }

    /// Joins the adjacent clauses of each function.
    pub(crate) fn group(&mut self, decls: List<Decl>) -> List<Decl> {
        let (mut read, mut kept) = (0, 0);
        while read < decls.len() {
            let first = self.module.nth(decls, read);
            self.module.lists[decls.start as usize + kept] = first.index() as u32;
            (read, kept) = (read + 1, kept + 1);
            let DeclKind::Function { name, clauses } = self.module[first].kind else {
                continue;
            };
            let clause = self.module.nth(clauses, 0);
            if self.module[clause].patterns.is_empty() {
                continue;
            }
            let list = self.open(clause);
            while read < decls.len()
                && let Decl {
                    span,
                    kind:
                        DeclKind::Function {
                            name: next,
                            clauses,
                        },
                } = self.module[self.module.nth(decls, read)]
                && self.slice(next.span) == self.slice(name.span)
            {
                self.push(list, self.module.nth(clauses, 0));
                self.module.get_mut(first).span.end = span.end;
                read += 1;
            }
            if self.close_if_single::<Clause>(list).is_none() {
                self.module.get_mut(first).kind = DeclKind::Function {
                    name,
                    clauses: self.close(list),
                };
            }
        }
        List::new(decls.start, kept as u32)
    }

    pub(crate) fn signature(
        &mut self,
        first: Id<Expr>,
        others: Option<List<Name>>,
        ty: Id<Type>,
    ) -> Id<Decl> {
        let list = self.mark();
        if let ExprKind::Var { name } = self.module[first].kind {
            let name = self.unqualified(name);
            let name = self.add(name);
            self.push(list, name);
        } else {
            self.fault(self.invalid_signature(first));
        }
        let others = others.unwrap_or(List::EMPTY);
        for position in 0..others.len() {
            self.push(list, self.module.nth(others, position));
        }
        let names = self.close(list);
        self.decl(DeclKind::Signature { names, ty })
    }

    fn invalid_signature(&self, left: Id<Expr>) -> Diagnostic {
        let Expr { span, kind } = self.module[left];
        let error = Diagnostic::error(
            INVALID_SIGNATURE,
            span,
            "only a name can stand before the `::` of a type signature",
        );
        match kind {
            ExprKind::Con { name } if self.spelling(name).starts_with(char::is_uppercase) => {
                let mut letters = self.spelling(name).chars();
                let lower: String = letters
                    .next()
                    .into_iter()
                    .flat_map(char::to_lowercase)
                    .chain(letters)
                    .collect();
                Diagnostic::error(
                    CAPITALISED_FUNCTION,
                    span,
                    "the name of a function or variable must start in lower case",
                )
                .caption("a capital letter starts a constructor")
                .hint(format!(
                    "call it {}, here and in its definition",
                    quoted(&lower)
                ))
            }
            ExprKind::App { .. } => {
                error.hint("leave the arguments out here; they belong in the definition")
            }
            _ => error,
        }
    }

    pub(crate) fn fixity(
        &mut self,
        word: Token,
        level: Option<Token>,
        namespace: Option<Namespace>,
        names: List<Name>,
    ) -> Id<Decl> {
        let associativity = match self.slice(word.span) {
            "infixl" => Associativity::Left,
            "infixr" => Associativity::Right,
            _ => Associativity::None,
        };
        let precedence = level.map_or(9, |level| self.precedence(level));
        for position in 0..names.len() {
            self.unqualified(self.module[self.module.nth(names, position)]);
        }
        self.decl(DeclKind::Fixity {
            fixity: Fixity::new(associativity, precedence),
            namespace,
            names,
        })
    }

    fn precedence(&mut self, level: Token) -> u8 {
        let text = self.slice(level.span).to_ascii_lowercase().replace('_', "");
        let (digits, radix) = [("0x", 16), ("0o", 8), ("0b", 2)]
            .into_iter()
            .find_map(|(prefix, radix)| Some((text.strip_prefix(prefix)?, radix)))
            .unwrap_or((&text, 10));
        u8::from_str_radix(digits, radix)
            .ok()
            .filter(|&value| value <= 9)
            .unwrap_or_else(|| {
                self.found.errors.push(Diagnostic::error(
                    INVALID_DECLARATION,
                    level.span,
                    "a precedence must be from 0 to 9",
                ));
                9
            })
    }

    pub(crate) fn foreign(
        &mut self,
        direction: Token,
        convention: Token,
        safety: Option<Token>,
        entity: Option<Literal>,
        name: Name,
        ty: Id<Type>,
    ) -> Id<Decl> {
        let export = direction.kind != Kind::Import;
        self.foreign_word(direction, &["import", "export"]);
        self.foreign_word(
            convention,
            &["ccall", "capi", "stdcall", "prim", "javascript"],
        );
        if let Some(safety) = safety {
            self.foreign_word(safety, &["safe", "unsafe", "interruptible"]);
        }
        let (convention, safety) = (
            self.add(self.name(convention)),
            safety.map(|word| self.add(self.name(word))),
        );
        let name = self.unqualified(name);
        self.decl(DeclKind::Foreign {
            export,
            convention,
            safety,
            entity,
            name,
            ty,
        })
    }

    fn foreign_word(&mut self, word: Token, allowed: &[&str]) {
        match self.slice(word.span) {
            text if !allowed.contains(&text) => {
                let allowed: Vec<String> = allowed.iter().map(|word| quoted(word)).collect();
                let message = crate::diagnostic::words::unexpected(Some(text), &allowed);
                self.fault(Diagnostic::error(INVALID_DECLARATION, word.span, message));
            }
            "capi" => self.require(Extension::CApiFFI, word.span, "`capi`"),
            "prim" => self.require_late(Extension::GHCForeignImportPrim, word.span, "`prim`"),
            "interruptible" => {
                self.require(Extension::InterruptibleFFI, word.span, "`interruptible`")
            }
            _ => {}
        }
    }

    pub(crate) fn infix_synonym(
        &mut self,
        left: Id<Name>,
        name: Name,
        right: Id<Name>,
    ) -> SynonymLeft {
        let parameters = self.open_pair(left, right);
        (SynonymForm::Infix, self.add(name), self.close(parameters))
    }

    pub(crate) fn pattern_synonym(
        &mut self,
        (form, name, parameters): SynonymLeft,
        bidirectional: bool,
        pattern: Id<Pat>,
        builders: Option<List<Decl>>,
    ) -> Id<Decl> {
        let name = self.unqualified(self.module[name]);
        self.decl(DeclKind::PatternSynonym {
            name,
            form,
            parameters,
            bidirectional,
            pattern,
            builders,
        })
    }
}
