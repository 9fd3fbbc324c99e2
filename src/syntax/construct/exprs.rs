//! Expressions and statements.

use super::{Builder, BuiltIn, Mark};
use crate::diagnostic::codes::syntax::{
    EMPTY_DO, FOREIGN_COMMENT, INVALID_EXPRESSION, LAST_STATEMENT,
};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::extensions::{Extension, extension_required};
use crate::syntax::lexer::{Kind, Token};

impl Builder<'_> {
    #[inline]
    pub(crate) fn variable(&mut self, token: Token) -> Id<Expr> {
        self.expr(ExprKind::Var {
            name: self.name(token),
        })
    }

    pub(crate) fn data_constructor(&mut self, token: Token) -> Id<Expr> {
        self.expr(ExprKind::Con {
            name: self.name(token),
        })
    }

    pub(crate) fn built_in(&mut self, which: BuiltIn) -> Id<Expr> {
        let name = self.built_in_name(which, self.span);
        self.expr(ExprKind::Con { name })
    }

    #[inline]
    pub(crate) fn apply(&mut self, function: Id<Expr>, argument: Id<Expr>) -> Id<Expr> {
        if block_keyword(&self.module[function]).is_some()
            | block_keyword(&self.module[argument]).is_some()
        {
            self.require_block_arguments(function, argument);
        }
        self.expr(ExprKind::App { function, argument })
    }

    #[cold]
    fn require_block_arguments(&mut self, function: Id<Expr>, argument: Id<Expr>) {
        if self.has(Extension::BlockArguments) {
            return;
        }
        let (function, argument) = (self.module[function], self.module[argument]);
        let error = if let Some(keyword) = block_keyword(&function) {
            let what = format!("giving an argument to {keyword}");
            extension_required(Extension::BlockArguments, argument.span, &what)
                .label(Span::at(function.span.start), "it starts here")
        } else {
            let what = format!(
                "{} as an argument",
                block_keyword(&argument).unwrap_or_default()
            );
            let word = self
                .slice(argument.span)
                .split(|c: char| c.is_whitespace() || c == '{')
                .next()
                .unwrap_or_default();
            let span = Span::new(argument.span.start, argument.span.start + word.len() as u32);
            extension_required(Extension::BlockArguments, span, &what)
                .hint("or put `$` before it, or parentheses around it")
        };
        self.fault(error);
    }

    /// Chains lean left until fixities regroup them. Till then, `guessed` marks the root of one that needs it.
    #[inline]
    pub(crate) fn infix(
        &mut self,
        left: Id<Expr>,
        operator: Id<Expr>,
        right: Id<Expr>,
    ) -> Id<Expr> {
        let guessed = match &mut self.module.get_mut(left).kind {
            ExprKind::Infix { guessed, .. } => {
                *guessed = false;
                true
            }
            ExprKind::Negate { lexical: false, .. } => true,
            _ => matches!(
                self.module[right].kind,
                ExprKind::Negate { lexical: false, .. }
            ),
        };
        let id = self.expr(ExprKind::Infix {
            left,
            operator,
            right,
            guessed,
        });
        if guessed {
            self.extend_chain(Node::Expr(left), Node::Expr(id));
        }
        id
    }

    #[inline]
    pub(super) fn extend_chain(&mut self, old_root: Node, root: Node) {
        match self.found.chains.last_mut() {
            Some(last) if *last == old_root => *last = root,
            _ => self.found.chains.push(root),
        }
    }

    pub(crate) fn negate(&mut self, operand: Id<Expr>) -> Id<Expr> {
        self.expr(ExprKind::Negate {
            operand,
            lexical: false,
        })
    }

    pub(crate) fn left_section(&mut self, operand: Id<Expr>, operator: Id<Expr>) -> Id<Expr> {
        self.section(ExprKind::LeftSection { operand, operator }, operand)
    }

    pub(crate) fn right_section(&mut self, operator: Id<Expr>, operand: Id<Expr>) -> Id<Expr> {
        self.section(ExprKind::RightSection { operator, operand }, operand)
    }

    fn section(&mut self, kind: ExprKind, operand: Id<Expr>) -> Id<Expr> {
        let id = self.expr(kind);
        self.unfinished.sections.push(id);
        if let ExprKind::Infix { .. } | ExprKind::Negate { lexical: false, .. } =
            self.module[operand].kind
        {
            self.found.chains.push(Node::Expr(id));
        }
        id
    }

    #[inline]
    pub(crate) fn parenthesised(&mut self, inner: Id<Expr>) -> Id<Expr> {
        self.unfinished.sections.pop_if(|section| *section == inner);
        self.expr(ExprKind::Paren { inner })
    }

    pub(crate) fn tuple(&mut self, slots: Mark, unboxed: bool) -> Id<Expr> {
        let items: List<Expr> = self.close(slots);
        if self
            .module
            .nodes(items)
            .all(|item| matches!(item.kind, ExprKind::Missing))
        {
            return self.built_in(if unboxed {
                BuiltIn::UnboxedTuple
            } else {
                BuiltIn::Tuple
            }(items.len - 1));
        }
        self.expr(ExprKind::Tuple { items, unboxed })
    }

    pub(crate) fn sum(&mut self, before: u32, value: Id<Expr>, after: u32) -> Id<Expr> {
        self.expr(ExprKind::Sum {
            position: before,
            arity: before + 1 + after,
            value,
        })
    }

    pub(crate) fn projection(&mut self, fields: Mark) -> Id<Expr> {
        let fields = self.close(fields);
        self.expr(ExprKind::Projection { fields })
    }

    pub(crate) fn list(&mut self, items: Mark) -> Id<Expr> {
        let items = self.close(items);
        self.expr(ExprKind::List { items })
    }

    pub(crate) fn range(&mut self, items: Mark, to: Option<Id<Expr>>) -> Id<Expr> {
        let items: List<Expr> = self.close(items);
        if items.len() > 2 {
            let third = self.module[self.module.nth(items, 2)].span;
            self.fault(Diagnostic::error(
                INVALID_EXPRESSION,
                third,
                "a range has at most two elements before its `..`",
            ));
        }
        let (from, then) = (self.module.nth(items, 0), self.module.ids(items).nth(1));
        self.expr(ExprKind::Range { from, then, to })
    }

    pub(crate) fn branch(&mut self, statements: List<Stmt>) -> Id<Branch> {
        self.add(Branch {
            span: self.span,
            statements,
        })
    }

    pub(crate) fn comprehension(&mut self, body: Id<Expr>, branches: Mark) -> Id<Expr> {
        let statements = match self.close_if_single::<Branch>(branches) {
            Some(only) => self.module[only].statements,
            None => {
                let branches: List<Branch> = self.close(branches);
                let span = self
                    .module
                    .nodes(branches)
                    .map(|branch| branch.span)
                    .reduce(Span::to)
                    .unwrap_or(self.span);
                let parallel = self.add(Stmt {
                    span,
                    kind: StmtKind::Parallel { branches },
                });
                self.single(parallel)
            }
        };
        self.expr(ExprKind::Comprehension { body, statements })
    }

    pub(crate) fn field_binding(
        &mut self,
        path: Mark,
        value: Option<Id<Expr>>,
    ) -> Id<FieldBinding> {
        let path: List<Name> = self.close(path);
        if path.len() > 1 {
            self.require(
                Extension::OverloadedRecordUpdate,
                self.span,
                "updating a nested field",
            );
        }
        self.add(FieldBinding {
            span: self.span,
            path,
            value,
        })
    }

    pub(crate) fn record(
        &mut self,
        fields: Option<Mark>,
        base: Id<Expr>,
        dots: Option<Token>,
    ) -> Id<Expr> {
        self.require(
            Extension::TraditionalRecordSyntax,
            self.span,
            "record syntax",
        );
        let fields = fields.map_or(List::EMPTY, |fields| self.close(fields));
        if !matches!(self.module[base].kind, ExprKind::Con { .. }) {
            if let Some(dots) = dots {
                self.fault(Diagnostic::error(
                    INVALID_EXPRESSION,
                    dots.span,
                    "`..` needs a constructor before the braces",
                ));
            } else if fields.is_empty() {
                self.found.late.push(Diagnostic::error(
                    INVALID_EXPRESSION,
                    self.span,
                    "this record update changes no field",
                ));
            }
        }
        self.expr(ExprKind::Record {
            base,
            fields,
            wildcard: dots.is_some(),
        })
    }

    pub(crate) fn conditional(
        &mut self,
        condition: Id<Expr>,
        before_then: bool,
        consequent: Id<Expr>,
        before_else: bool,
        alternative: Id<Expr>,
    ) -> Id<Expr> {
        if before_then || before_else {
            let keyword = Span::new(
                self.span.start,
                (self.span.start + 2).min(self.module[condition].span.start),
            );
            self.require(
                Extension::DoAndIfThenElse,
                keyword,
                "an `if` whose `then` or `else` lines up with the statements",
            );
        }
        self.expr(ExprKind::If {
            condition,
            consequent,
            alternative,
        })
    }

    pub(crate) fn multiway_if(&mut self, word: Token, alternatives: List<Guarded>) -> Id<Expr> {
        self.require(Extension::MultiWayIf, word.span, "`if` with guards");
        self.expr(ExprKind::MultiIf { alternatives })
    }

    pub(crate) fn lambda_case(&mut self, word: Token, alternatives: List<Clause>) -> Id<Expr> {
        self.require(
            Extension::LambdaCase,
            Span::new(self.span.start, word.span.end),
            "`\\case`",
        );
        self.expr(ExprKind::LambdaCase {
            plural: word.kind == Kind::LambdaCases,
            alternatives,
        })
    }

    pub(crate) fn do_block(&mut self, word: Token, statements: List<Stmt>) -> Id<Expr> {
        let text = self.slice(word.span);
        let qualifier = text.rfind('.').map(|length| {
            self.require(Extension::QualifiedDo, word.span, "a qualified `do`");
            let span = Span::new(word.span.start, word.span.start + length as u32);
            self.add(Name {
                span,
                text: Text(span),
            })
        });
        let last = self.module.nodes(statements).next_back().copied();
        if !last.is_some_and(|last| matches!(last.kind, StmtKind::Expr { .. })) {
            self.found.late.push(self.unfinished_do(word, last));
        }
        self.expr(ExprKind::Do {
            qualifier,
            recursive: text.ends_with("mdo"),
            statements,
        })
    }

    #[cold]
    fn unfinished_do(&self, word: Token, last: Option<Stmt>) -> Diagnostic {
        let next = self.text[word.span.end as usize..].trim_start();
        if let Some(sign) = ["//", "# "]
            .into_iter()
            .find(|sign| last.is_none() && next.starts_with(sign))
            .map(str::trim_end)
        {
            let span =
                Span::of(self.text.len() - next.len()..self.text.len() - next.len() + sign.len());
            let message = format!("a comment starts with two hyphens, `--`, not `{sign}`");
            return Diagnostic::error(FOREIGN_COMMENT, span, message)
                .fix("write `--`", [Edit::new(span, "--")]);
        }
        let Some(last) = last else {
            return Diagnostic::error(EMPTY_DO, word.span, "this `do` has no statements")
                .hint("indent its statements further than the line that starts the definition, or write `return ()`");
        };
        let error = |what: &str| {
            let first_line = self
                .slice(last.span)
                .lines()
                .next()
                .unwrap_or_default()
                .len() as u32;
            let span = Span::new(last.span.start, last.span.start + first_line);
            Diagnostic::error(
                LAST_STATEMENT,
                span,
                format!("a `do` block must end with an expression, not {what}"),
            )
            .label(word.span, "the block starts here")
        };
        match last.kind {
            StmtKind::Bind { expr, .. } => {
                let binder = Span::new(last.span.start, self.module[expr].span.start);
                error("`<-`").fix(
                    "keep only the action, to make its result that of the block",
                    [Edit::new(binder, "")],
                )
            }
            StmtKind::Let { .. } => error("`let`")
                .hint("add a last statement that uses the binding, such as `return …`"),
            _ => error("`rec`"),
        }
    }

    pub(crate) fn scc(&mut self, label: Token, body: Id<Expr>) -> Id<Expr> {
        if self.slice(label.span).contains(' ') {
            self.found.errors.push(Diagnostic::error(
                INVALID_EXPRESSION,
                label.span,
                "the name of a cost centre cannot have a space in it",
            ));
        }
        self.expr(ExprKind::Scc {
            label: Text(label.span),
            body,
        })
    }

    pub(crate) fn arrow_application(
        &mut self,
        left: Id<Expr>,
        tail: Token,
        right: Id<Expr>,
    ) -> Id<Expr> {
        let tail = self.slice(tail.span);
        let (reversed, higher_order) = (
            matches!(tail, ">-" | ">>-" | "⤚" | "⤜"),
            matches!(tail, "-<<" | ">>-" | "⤛" | "⤜"),
        );
        self.expr(ExprKind::ArrowApp {
            left,
            right,
            reversed,
            higher_order,
        })
    }

    pub(crate) fn arrow_form(&mut self, parts: Mark, last: Option<Id<Expr>>) -> Id<Expr> {
        let parts = last.map_or(parts, |last| self.push(parts, last));
        let commands = self.close(Mark(parts.0 + 1));
        let operator = self.close_if_single(parts);
        self.expr(
            operator.map_or(ExprKind::Error, |operator| ExprKind::ArrowForm {
                operator,
                commands,
            }),
        )
    }

    pub(crate) fn arrow(
        &mut self,
        argument: Id<Expr>,
        multiplicity: Option<Id<Type>>,
        result: Id<Expr>,
    ) -> Id<Expr> {
        let id = self.expr(ExprKind::FunctionType {
            argument,
            multiplicity,
            result,
        });
        self.unfinished.arrows.push(id);
        id
    }

    /// `a ⊸ b` is `a %1 -> b`, with the sign itself as the multiplicity.
    pub(crate) fn linear_arrow(
        &mut self,
        argument: Id<Expr>,
        sign: Token,
        result: Id<Expr>,
    ) -> Id<Expr> {
        let literal = Literal {
            kind: LiteralKind::Integer,
            unboxed: false,
            text: self.spell("1"),
        };
        let one = self.add(Type {
            span: sign.span,
            kind: TypeKind::Literal { literal },
        });
        self.arrow(argument, Some(one), result)
    }

    pub(crate) fn arrow_as_term(&mut self) -> Id<Expr> {
        let name = self.built_in_name(BuiltIn::Function, self.span);
        self.type_as_term(ExprKind::Con { name })
    }

    pub(crate) fn type_as_term(&mut self, kind: ExprKind) -> Id<Expr> {
        let (extension, what) = match kind {
            ExprKind::EmbeddedType { .. } => {
                (Extension::ExplicitNamespaces, "`type` in an expression")
            }
            ExprKind::Con { .. } => (Extension::RequiredTypeArguments, "`(->)` in an expression"),
            _ => (Extension::RequiredTypeArguments, "`=>` in an expression"),
        };
        if !self.has(extension) {
            self.fault(extension_required(extension, self.span, what));
        }
        self.expr(kind)
    }
}

/// What to call an expression that needs parentheses or BlockArguments to be part of an application.
#[inline]
fn block_keyword(expr: &Expr) -> Option<&'static str> {
    Some(match expr.kind {
        ExprKind::Lambda { .. } | ExprKind::LambdaCase { .. } => "a lambda",
        ExprKind::Let { .. } => "a `let`",
        ExprKind::If { .. } => "an `if`",
        ExprKind::Case { .. } => "a `case`",
        ExprKind::Do { .. } => "a `do` block",
        ExprKind::Proc { .. } => "a `proc`",
        _ => return None,
    })
}
