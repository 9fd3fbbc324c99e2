//! The expressions of Shakespeare's templates.
//!
//! They look like Haskell, and differ from it: there is at most one operator outside brackets,
//! `$` is only a bracket, `f -1` is a call, and `a.b` is always a field.

use super::reader::{Reader, is_in_word};
use crate::syntax::ast::{Expr, ExprKind, Id, Literal, LiteralKind, Type, TypeKind};
use crate::syntax::lexer::is_symbol;

fn is_in_operator(letter: char) -> bool {
    letter != '@' && is_symbol(letter)
}

fn starts_number(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    digits.starts_with(|it: char| it.is_ascii_digit())
}

fn starts_atom(text: &str) -> bool {
    starts_number(text) || text.starts_with(|it| is_in_word(it) || matches!(it, '(' | '[' | '"'))
}

impl Reader<'_> {
    /// `{expression}`
    pub(super) fn braced_expression(&mut self) -> Option<Id<Expr>> {
        let start = self.at;
        self.expect("{")?;
        let mut line = self.rest().chars().take_while(|&it| it != '\n');
        // A string may go on over lines.
        if !line.any(|it| matches!(it, '}' | '"')) {
            return self.refuse(start, "this `{` is not closed on its line");
        }
        let expr = self.simple_expression()?;
        self.expect("}")?;
        Some(expr)
    }

    /// An expression, and the blanks around it.
    pub(super) fn simple_expression(&mut self) -> Option<Id<Expr>> {
        self.blanks();
        let start = self.at;
        let left = self.application()?;
        if !self.blanks() {
            return Some(left);
        }
        let before_operator = self.at;
        let symbols = self.take_while(is_in_operator);
        let is_infix = !matches!(symbols, "" | "$") && self.rest().starts_with([' ', '\t']);
        if is_infix {
            let operator = self.named_from(before_operator);
            self.blanks();
            let kind = ExprKind::Infix {
                left,
                operator,
                right: self.application()?,
                guessed: false,
            };
            let whole = self.expr_from(start, kind);
            self.blanks();
            return Some(whole);
        }
        self.at = before_operator;
        if !self.take("$") {
            return Some(left);
        }
        let argument = self.nested(Self::simple_expression)?;
        Some(self.module.add(Expr {
            span: self.module[left].span.to(self.module[argument].span),
            kind: ExprKind::App {
                function: left,
                argument,
            },
        }))
    }

    fn application(&mut self) -> Option<Id<Expr>> {
        let start = self.at;
        let mut function = self.selection()?;
        loop {
            let end = self.at;
            let is_apart = self.blanks() || self.rest().starts_with(['(', '"']);
            let kind = if is_apart && self.take("@") {
                let argument = self.type_atom()?;
                ExprKind::TypeApp { function, argument }
            } else if is_apart && starts_atom(self.rest()) {
                let argument = self.selection()?;
                ExprKind::App { function, argument }
            } else {
                self.at = end;
                return Some(function);
            };
            function = self.expr_from(start, kind);
        }
    }

    /// `person.address.city`
    fn selection(&mut self) -> Option<Id<Expr>> {
        let start = self.at;
        let mut record = self.atom()?;
        while self.take(".") {
            let field_start = self.at;
            let word = self.take_while(is_in_word);
            if !word.starts_with(|it: char| it.is_lowercase() || it == '_') {
                return None;
            }
            let field = self.module.add(self.name_from(field_start));
            record = self.expr_from(start, ExprKind::GetField { record, field });
        }
        Some(record)
    }

    fn atom(&mut self) -> Option<Id<Expr>> {
        let start = self.at;
        if self.take("[]") {
            return Some(self.named_from(start));
        }
        let kind = if self.take("[") {
            let items = self.separated("]", Self::simple_expression)?;
            let items = self.list(&items);
            ExprKind::List { items }
        } else if self.take("(") {
            return self.in_parentheses(start);
        } else if starts_number(self.rest()) && self.take("-") {
            ExprKind::Negate {
                operand: self.atom()?,
                lexical: true,
            }
        } else if starts_number(self.rest()) || self.rest().starts_with('"') {
            let literal = self.literal()?;
            ExprKind::Literal { literal }
        } else {
            let is_name = self.qualified_word() && &self.text[start..self.at] != "_";
            return is_name.then(|| self.named_from(start));
        };
        Some(self.expr_from(start, kind))
    }

    fn in_parentheses(&mut self, start: usize) -> Option<Id<Expr>> {
        let inside = self.at;
        if !self.take_while(is_in_operator).is_empty() && self.rest().starts_with(')') {
            let operator = self.named_from(inside);
            self.expect(")")?;
            return Some(operator);
        }
        self.at = inside;
        let kind = match self.separated(")", Self::simple_expression)?[..] {
            [] => return None,
            [inner] => ExprKind::Paren { inner },
            ref items => ExprKind::Tuple {
                items: self.list(items),
                unboxed: false,
            },
        };
        Some(self.expr_from(start, kind))
    }

    /// A string, or a number with no sign.
    pub(super) fn literal(&mut self) -> Option<Literal> {
        let start = self.at;
        let digits = |reader: &mut Self| !reader.take_while(|it| it.is_ascii_digit()).is_empty();
        let kind = if !digits(self) {
            self.string()?;
            LiteralKind::String
        } else if self.take(".") {
            digits(self).then_some(LiteralKind::Float)?
        } else {
            LiteralKind::Integer
        };
        Some(Literal {
            kind,
            unboxed: false,
            text: self.text_from(start),
        })
    }

    pub(super) fn string(&mut self) -> Option<()> {
        self.expect("\"")?;
        loop {
            match self.advance()? {
                '"' => return Some(()),
                '\\' => _ = self.advance()?,
                _ => {}
            }
        }
    }

    /// What follows an `@`: a word, or words in parentheses.
    fn type_atom(&mut self) -> Option<Id<Type>> {
        let start = self.at;
        if self.rest().starts_with("()") || !self.take("(") {
            return self.type_word();
        }
        let mut inner = self.type_word()?;
        while self.blanks() && !self.rest().starts_with(')') {
            let kind = TypeKind::App {
                function: inner,
                argument: self.type_word()?,
            };
            inner = self.type_from(start + 1, kind);
        }
        self.expect(")")?;
        Some(self.type_from(start, TypeKind::Paren { inner }))
    }

    fn type_word(&mut self) -> Option<Id<Type>> {
        let start = self.at;
        let first = self.peek()?;
        let kind = if first.is_ascii_digit() {
            let literal = self.literal()?;
            TypeKind::Literal { literal }
        } else if first.is_lowercase() {
            self.take_while(is_in_word);
            let name = self.name_from(start);
            TypeKind::Var { name }
        } else if self.take("()") || first.is_uppercase() && self.qualified_word() {
            TypeKind::Con {
                ticked: false,
                name: self.name_from(start),
            }
        } else {
            return None;
        };
        Some(self.type_from(start, kind))
    }

    fn type_from(&mut self, start: usize, kind: TypeKind) -> Id<Type> {
        let span = self.span_from(start);
        self.module.add(Type { span, kind })
    }
}
