//! Expressions and statements.

use super::decl::Guards;
use super::literal::minus;
use super::ty::{arrow, quantifier};
use super::writer::*;
use crate::syntax::ast::{Branch, Expr, ExprKind, FieldBinding, Id, Stmt, StmtKind};

impl Print for Expr {
    fn print(self, p: &mut Printer<'_>) {
        match self.kind {
            ExprKind::Var { name } | ExprKind::Con { name } => p.put(name),
            ExprKind::Hole | ExprKind::Error => p.put("_"),
            ExprKind::Missing => {}
            ExprKind::ImplicitParameter { name } | ExprKind::Label { name } => p.put(name.text),
            ExprKind::Literal { literal } => p.put(literal),
            ExprKind::App { function, argument } => p.put((function, " ", argument)),
            ExprKind::TypeApp { function, argument } => p.put((function, " @", argument)),
            ExprKind::Infix {
                left,
                operator,
                right,
                ..
            } => {
                p.put(("(", left, " ", Operator(operator), " ", right, ")"));
            }
            ExprKind::Negate { operand, .. } => p.put(("(", minus(p), operand, ")")),
            ExprKind::LeftSection { operand, operator } => {
                p.put((operand, " ", Operator(operator)))
            }
            ExprKind::RightSection { operator, operand } => {
                p.put((Operator(operator), " ", operand))
            }
            ExprKind::Paren { inner } => match p.module[inner].kind {
                ExprKind::Infix { .. } | ExprKind::Negate { .. } => p.put(inner),
                _ => p.put(("(", inner, ")")),
            },
            ExprKind::Tuple { items, unboxed } => p.put(tuple(unboxed, commas(items))),
            ExprKind::Sum {
                position,
                arity,
                value,
            } => p.put(sum(position, arity, value)),
            ExprKind::List { items } => p.put(("[", commas(items), "]")),
            ExprKind::Range { from, then, to } => {
                p.put((
                    "[",
                    from,
                    then.map(|then| (", ", then)),
                    " ..",
                    to.map(|to| (" ", to)),
                    "]",
                ));
            }
            ExprKind::Comprehension { body, statements } => {
                p.put(("[", body, " | ", commas(statements), "]"))
            }
            ExprKind::Lambda { patterns, body } => {
                p.put(("\\", Between(patterns, " "), " -> ", body))
            }
            ExprKind::LambdaCase {
                plural,
                alternatives,
            } => {
                p.put((
                    if plural { "\\cases " } else { "\\case " },
                    block(alternatives),
                ));
            }
            ExprKind::Let { bindings, body } => p.put(("let ", block(bindings), " in ", body)),
            ExprKind::If {
                condition,
                consequent,
                alternative,
            } => {
                p.put((
                    "if ",
                    condition,
                    " then ",
                    consequent,
                    " else ",
                    alternative,
                ));
            }
            ExprKind::MultiIf { alternatives } => {
                p.put(("if ", Block(Guards(" -> ", alternatives))))
            }
            ExprKind::Case {
                subject,
                alternatives,
            } => p.put(("case ", subject, " of ", block(alternatives))),
            ExprKind::Do {
                qualifier,
                recursive,
                statements,
            } => {
                p.put((
                    qualifier.map(|module| (module, ".")),
                    if recursive { "mdo " } else { "do " },
                    block(statements),
                ));
            }
            ExprKind::Record {
                base,
                fields,
                wildcard,
            } => p.put((base, record(fields, wildcard))),
            ExprKind::GetField { record, field } => p.put((record, Tight("."), field)),
            ExprKind::Projection { fields } => p.put(("(.", Between(fields, "."), ")")),
            ExprKind::Typed { expr, ty } => p.put((expr, " :: ", ty)),
            ExprKind::Scc { label, body } => p.put(("{-# SCC ", label, " #-} ", body)),
            ExprKind::Static { body } => p.put(("static ", body)),
            ExprKind::EmbeddedType { ty } => p.put(("type ", ty)),
            ExprKind::FunctionType {
                argument,
                multiplicity,
                result,
            } => p.put((argument, arrow(multiplicity), result)),
            ExprKind::QualifiedType { context, body } => p.put((context, " => ", body)),
            ExprKind::ForallType {
                binders,
                visible,
                body,
            } => p.put((quantifier(binders, visible), body)),
            ExprKind::QuoteExpr { typed: true, body } => p.put(("[|| ", body, " ||]")),
            ExprKind::QuoteExpr { typed: false, body } => p.put(("[| ", body, " |]")),
            ExprKind::QuotePat { body } => p.put(("[p| ", body, " |]")),
            ExprKind::QuoteType { body } => p.put(("[t| ", body, " |]")),
            ExprKind::QuoteDecls { body } => p.put(("[d| ", block(body), " |]")),
            ExprKind::QuoteName {
                of_type: true,
                name,
            } => p.put(("''", name)),
            ExprKind::QuoteName {
                of_type: false,
                name,
            } => p.put(Ticked(true, name)),
            ExprKind::Splice { typed, body } => p.put((if typed { "$$" } else { "$" }, body)),
            ExprKind::QuasiQuote { quoter, body } => {
                p.put((
                    "[",
                    quoter,
                    Tight("|"),
                    Tight(p.module.text(body)),
                    Tight("|]"),
                ));
            }
            ExprKind::Proc { pattern, command } => p.put(("proc ", pattern, " -> ", command)),
            ExprKind::ArrowApp {
                left,
                right,
                reversed,
                higher_order,
            } => {
                let tail = match (reversed, higher_order) {
                    (false, false) => " -< ",
                    (false, true) => " -<< ",
                    (true, false) => " >- ",
                    (true, true) => " >>- ",
                };
                p.put((left, tail, right));
            }
            ExprKind::ArrowForm { operator, commands } => {
                p.put(("(| ", operator, Spaced(commands), " |)"))
            }
        }
    }
}

/// The left side of a rule. GHC wants its outermost operator without parentheses.
pub(super) struct Rewritten(pub(super) Id<Expr>);

impl Print for Rewritten {
    fn print(self, p: &mut Printer<'_>) {
        match p.module[self.0].kind {
            ExprKind::Infix {
                left,
                operator,
                right,
                ..
            } => p.put((left, " ", Operator(operator), " ", right)),
            _ => p.put(self.0),
        }
    }
}

struct Operator(Id<Expr>);

impl Print for Operator {
    fn print(self, p: &mut Printer<'_>) {
        match p.module[self.0].kind {
            ExprKind::Var { name } | ExprKind::Con { name } => p.put(Infix(name)),
            _ => p.put(("`", self.0, "`")),
        }
    }
}

impl Print for FieldBinding {
    fn print(self, p: &mut Printer<'_>) {
        p.put((
            Between(self.path, "."),
            self.value.map(|value| (" = ", value)),
        ));
    }
}

impl Print for Stmt {
    fn print(self, p: &mut Printer<'_>) {
        let by = |key: Option<Id<Expr>>| key.map(|key| (" by ", key));
        match self.kind {
            StmtKind::Expr { expr } => p.put(expr),
            StmtKind::Bind { pattern, expr } => p.put((pattern, " <- ", expr)),
            StmtKind::Let { bindings } => p.put(("let ", block(bindings))),
            StmtKind::Rec { statements } => p.put(("rec ", block(statements))),
            StmtKind::Parallel { branches } => p.put(Between(branches, " | ")),
            StmtKind::Transform { using, key } => p.put(("then ", using, by(key))),
            StmtKind::Group { key, using } => p.put(("then group", by(key), " using ", using)),
        }
    }
}

impl Print for Branch {
    fn print(self, p: &mut Printer<'_>) {
        p.put(commas(self.statements));
    }
}
