//! Patterns, which arrive as expressions.

use super::{Builder, Mark};
use crate::diagnostic::codes::syntax::{INVALID_PATTERN, PATTERN_NEEDS_PARENTHESES};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::{Span, deep};
use crate::syntax::ast::*;
use crate::syntax::extensions::{Extension, extension_required};

impl Builder<'_> {
    #[inline]
    pub(crate) fn pattern(&mut self, expr: Id<Expr>) -> Id<Pat> {
        let Expr { span, kind } = self.module[expr];
        let kind = match kind {
            ExprKind::Var { name } => PatKind::Var { name },
            ExprKind::Hole => PatKind::Wildcard,
            ExprKind::Con { name } => PatKind::Con {
                name,
                arguments: List::EMPTY,
            },
            ExprKind::Literal { literal } => PatKind::Literal {
                negated: false,
                literal,
            },
            _ => return deep(|| self.compound_pattern(expr)),
        };
        self.add(Pat { span, kind })
    }

    fn compound_pattern(&mut self, expr: Id<Expr>) -> Id<Pat> {
        let Expr { span, kind } = self.module[expr];
        let kind = match kind {
            ExprKind::App { .. } | ExprKind::TypeApp { .. } => self.constructor_pattern(expr),
            ExprKind::Paren { inner } => PatKind::Paren {
                inner: self.pattern(inner),
            },
            ExprKind::Tuple { items, unboxed } => PatKind::Tuple {
                items: self.convert_list(items, Self::pattern),
                unboxed,
            },
            ExprKind::List { items } => PatKind::List {
                items: self.convert_list(items, Self::pattern),
            },
            ExprKind::Infix { .. } => return self.infix_pattern(expr),
            ExprKind::Sum {
                position,
                arity,
                value,
            } => PatKind::Sum {
                position,
                arity,
                value: self.pattern(value),
            },
            ExprKind::Typed { expr, ty } => PatKind::Typed {
                inner: self.pattern(expr),
                ty,
            },
            ExprKind::EmbeddedType { ty } => PatKind::EmbeddedType { ty },
            ExprKind::Splice { typed: false, .. } | ExprKind::QuasiQuote { .. } => {
                PatKind::Splice { expr }
            }
            ExprKind::FunctionType {
                argument,
                multiplicity: None,
                result,
            } => {
                self.retire(expr);
                PatKind::View {
                    function: argument,
                    inner: self.pattern(result),
                }
            }
            ExprKind::Negate { operand, .. } => match self.module[operand].kind {
                ExprKind::Literal { literal }
                    if matches!(literal.kind, LiteralKind::Integer | LiteralKind::Float) =>
                {
                    PatKind::Literal {
                        negated: true,
                        literal,
                    }
                }
                _ => self.not_a_pattern(span, "only a number can be negated in a pattern"),
            },
            ExprKind::Record {
                base,
                fields,
                wildcard,
            } => match self.module[base].kind {
                ExprKind::Con { name } => PatKind::Record {
                    name,
                    fields: self.convert_list(fields, Self::field_pattern),
                    wildcard,
                },
                _ => self.not_a_pattern(span, "a record pattern must start with a constructor"),
            },
            ExprKind::Error => match self.claim_pattern(expr) {
                Some(pattern) => {
                    if let PatKind::Bang { .. } = self.module[pattern].kind {
                        self.require(Extension::BangPatterns, span, "a bang pattern");
                    }
                    return pattern;
                }
                None => PatKind::Error,
            },
            ExprKind::Missing => {
                self.not_a_pattern(span, "a part of this tuple pattern is missing")
            }
            _ => self.not_a_pattern(
                span,
                &format!("{} cannot be used as a pattern", describe(kind)),
            ),
        };
        self.add(Pat { span, kind })
    }

    /// Marks an expression that became something else, so that no later step takes it for part of the tree.
    pub(super) fn retire(&mut self, expr: Id<Expr>) {
        self.module.get_mut(expr).kind = ExprKind::Error;
    }

    /// Pushes the arguments of an application as patterns, the last one first, and gives what is applied.
    #[inline]
    pub(super) fn push_arguments(&mut self, list: Mark, mut expr: Id<Expr>) -> Id<Expr> {
        loop {
            let (function, pattern) = match self.module[expr].kind {
                ExprKind::App { function, argument } => (function, self.pattern(argument)),
                ExprKind::TypeApp {
                    function,
                    argument: ty,
                } => {
                    let span = Span::new(
                        self.module[ty].span.start.saturating_sub(1),
                        self.module[ty].span.end,
                    );
                    (
                        function,
                        self.add(Pat {
                            span,
                            kind: PatKind::TypeArgument { ty },
                        }),
                    )
                }
                _ => return expr,
            };
            self.push(list, pattern);
            expr = function;
        }
    }

    fn constructor_pattern(&mut self, expr: Id<Expr>) -> PatKind {
        let list = self.mark();
        let head = self.push_arguments(list, expr);
        let arguments = self.close_reversed(list);
        let Expr { span, kind } = self.module[head];
        match kind {
            ExprKind::Con { name } => PatKind::Con { name, arguments },
            ExprKind::Var { name } => {
                let message = format!(
                    "{} is not a constructor, so it cannot take arguments in a pattern",
                    quoted(self.spelling(name))
                );
                self.fault(
                    Diagnostic::error(INVALID_PATTERN, span, message)
                        .hint("to test a value with a function, use a guard"),
                );
                PatKind::Error
            }
            _ => self.not_a_pattern(
                self.module[expr].span,
                "only a constructor can take arguments in a pattern",
            ),
        }
    }

    fn infix_pattern(&mut self, root: Id<Expr>) -> Id<Pat> {
        let (mut first, mut after) = (root, Vec::new());
        while let ExprKind::Infix {
            left,
            operator,
            right,
            ..
        } = self.module[first].kind
        {
            self.retire(first);
            after.push((operator, right));
            first = left;
        }
        let span = self.module[root].span;
        if let [(operator, right)] = after[..]
            && self.slice(self.module[operator].span) == "+"
            && let (ExprKind::Var { name }, ExprKind::Literal { literal }) =
                (self.module[first].kind, self.module[right].kind)
            && literal.kind == LiteralKind::Integer
        {
            if !self.has(Extension::NPlusKPatterns) {
                self.fault(
                    extension_required(Extension::NPlusKPatterns, span, "`+` in a pattern")
                        .hint("or match a plain variable, and subtract from it"),
                );
            }
            let name = self.add(name);
            return self.add(Pat {
                span,
                kind: PatKind::NPlusK { name, literal },
            });
        }
        if let Some(error) = self.missing_parentheses(first, &after, span) {
            self.fault(error);
            return self.add(Pat {
                span,
                kind: PatKind::Error,
            });
        }
        let first = self.pattern(first);
        self.pattern_chain(first, after)
    }

    /// Recognises `f x:xs = …`.
    fn missing_parentheses(
        &self,
        first: Id<Expr>,
        after: &[(Id<Expr>, Id<Expr>)],
        whole: Span,
    ) -> Option<Diagnostic> {
        let ExprKind::App {
            mut function,
            argument,
        } = self.module[first].kind
        else {
            return None;
        };
        while let ExprKind::App {
            function: inner, ..
        } = self.module[function].kind
        {
            function = inner;
        }
        let (operator, mut last) = *after.first()?;
        let is_tight =
            |operator: Id<Expr>| self.module[operator].span.start == self.module[argument].span.end;
        let starts_declaration = whole.start == self.span.start
            && self
                .slice(Span::new(whole.end, self.span.end))
                .trim_start()
                .starts_with(['=', '|']);
        if !matches!(
            (self.module[function].kind, self.module[operator].kind),
            (ExprKind::Var { .. }, ExprKind::Con { .. })
        ) || !starts_declaration && !is_tight(after.last()?.0)
        {
            return None;
        }
        while let ExprKind::App { function, .. } = self.module[last].kind {
            last = function;
        }
        let span = self.module[argument].span.to(self.module[last].span);
        let edits = Edit::parentheses(span);
        let error = Diagnostic::error(
            PATTERN_NEEDS_PARENTHESES,
            span,
            "this pattern needs parentheses to be one argument",
        );
        Some(error.fix(
            format!("write {}", quoted(&format!("({})", self.slice(span)))),
            edits,
        ))
    }

    /// Joins `first` to the operators and operands that follow it, which are given last first.
    pub(super) fn pattern_chain(
        &mut self,
        first: Id<Pat>,
        after: Vec<(Id<Expr>, Id<Expr>)>,
    ) -> Id<Pat> {
        let (mut left, regroup) = (first, after.len() > 1);
        for (operator, right) in after.into_iter().rev() {
            let span = self.module[left].span.to(self.module[right].span);
            let ExprKind::Con { name } = self.module[operator].kind else {
                let at = self.module[operator].span;
                let kind = self.not_a_pattern(
                    at,
                    &format!(
                        "the operator {} cannot be used in a pattern",
                        quoted(self.slice(at))
                    ),
                );
                return self.add(Pat { span, kind });
            };
            let (operator, right) = (self.add(name), self.pattern(right));
            left = self.add(Pat {
                span,
                kind: PatKind::Infix {
                    left,
                    operator,
                    right,
                    guessed: false,
                },
            });
        }
        if regroup {
            self.found.chains.push(Node::Pat(left));
        }
        left
    }

    fn field_pattern(&mut self, field: Id<FieldBinding>) -> Id<FieldPat> {
        let FieldBinding { span, path, value } = self.module[field];
        if path.len() > 1 {
            self.not_a_pattern(span, "a nested field cannot be used in a pattern");
        }
        let (name, pattern) = (
            self.module[self.module.nth(path, 0)],
            value.map(|value| self.pattern(value)),
        );
        self.add(FieldPat {
            span,
            name,
            pattern,
        })
    }

    fn not_a_pattern(&mut self, span: Span, message: &str) -> PatKind {
        let error = Diagnostic::error(INVALID_PATTERN, span, message);
        self.fault(
            error.hint("a pattern is made of constructors, variables and literals; a guard can test anything else"),
        );
        PatKind::Error
    }

    #[inline]
    pub(crate) fn typed_pattern(&mut self, expr: Id<Expr>, ty: Option<Id<Type>>) -> Id<Pat> {
        let inner = self.pattern(expr);
        let Some(ty) = ty else { return inner };
        self.add(Pat {
            span: self.module[inner].span.to(self.module[ty].span),
            kind: PatKind::Typed { inner, ty },
        })
    }

    pub(crate) fn type_pattern(&mut self, ty: Id<Type>) -> Id<Pat> {
        self.add(Pat {
            span: self.span,
            kind: PatKind::TypeArgument { ty },
        })
    }

    pub(crate) fn as_pattern(&mut self, name: Name, inner: Id<Expr>) -> Id<Expr> {
        let inner = self.pattern(inner);
        self.stand_in(PatKind::As { name, inner })
    }

    pub(crate) fn lazy_pattern(&mut self, inner: Id<Expr>) -> Id<Expr> {
        let inner = self.pattern(inner);
        self.stand_in(PatKind::Lazy { inner })
    }

    pub(crate) fn bang_pattern(&mut self, inner: Id<Expr>) -> Id<Expr> {
        let inner = self.pattern(inner);
        self.stand_in(PatKind::Bang { inner })
    }

    pub(crate) fn or_pattern(&mut self, first: Id<Expr>, others: Mark) -> Id<Expr> {
        self.open_lists
            .insert(others.0 as usize, first.index() as u32);
        let alternatives = self.close(others);
        let alternatives = self.convert_list(alternatives, Self::pattern);
        let span = self.span_of_choices(alternatives);
        let inner = self.add(Pat {
            span,
            kind: PatKind::Or { alternatives },
        });
        self.stand_in(PatKind::Paren { inner })
    }

    pub(crate) fn or_alternative(
        &mut self,
        choices: Mark,
        last: Id<Pat>,
        rhs: Id<Rhs>,
    ) -> Id<Clause> {
        self.push(choices, last);
        let alternatives = self.close(choices);
        let span = self.span_of_choices(alternatives);
        let pattern = self.add(Pat {
            span,
            kind: PatKind::Or { alternatives },
        });
        self.alternative(pattern, rhs)
    }

    fn span_of_choices(&self, choices: List<Pat>) -> Span {
        self.module
            .nodes(choices)
            .map(|pattern| pattern.span)
            .reduce(Span::to)
            .unwrap_or(self.span)
    }

    #[inline]
    pub(crate) fn alternative(&mut self, pattern: Id<Pat>, rhs: Id<Rhs>) -> Id<Clause> {
        let patterns = self.single(pattern);
        self.alternatives(Some(patterns), rhs)
    }

    #[inline]
    pub(crate) fn alternatives(&mut self, patterns: Option<List<Pat>>, rhs: Id<Rhs>) -> Id<Clause> {
        self.add(Clause {
            span: self.span,
            name: None,
            infix: false,
            patterns: patterns.unwrap_or(List::EMPTY),
            rhs,
        })
    }
}

fn describe(kind: ExprKind) -> &'static str {
    match kind {
        ExprKind::Lambda { .. } | ExprKind::LambdaCase { .. } => "a lambda",
        ExprKind::Let { .. } => "a `let`",
        ExprKind::If { .. } | ExprKind::MultiIf { .. } => "an `if`",
        ExprKind::Case { .. } => "a `case`",
        ExprKind::Do { .. } => "a `do` block",
        ExprKind::Range { .. } => "a range",
        ExprKind::Comprehension { .. } => "a list comprehension",
        ExprKind::LeftSection { .. } | ExprKind::RightSection { .. } => "an operator section",
        _ => "this expression",
    }
}
