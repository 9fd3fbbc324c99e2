//! The nodes of a lambda program, and how each is written.

use super::fixity::{Fixity, Form};
use crate::diagnostic::{Diagnostic, codes, words};
use crate::mini::shared::Part::{Child, Operand, Text, Value};
use crate::mini::shared::{Builder, Fault, Id, Part, Tree};
use num_bigint::BigInt;
use std::rc::Rc;

/// A variable or an operator. A prefix operator is apart from an infix one of the same spelling.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Name {
    pub(crate) text: Rc<str>,
    pub(crate) prefix: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Operator {
    pub(crate) name: Id,
    pub(crate) fixity: Fixity,
}

pub(crate) enum Lambda {
    /// Also where a name is bound, and the operator of an operation.
    Variable(Name),
    Number(Rc<BigInt>),
    Bool(bool),
    Function(Id, Id),
    Apply(Id, Id),
    Let(Id, Id, Id),
    If(Id, Id, Id),
    Prefix(Id, Id),
    Infix(Id, Id, Id),
    Postfix(Id, Id),
    Assign(Id, Id),
    Print(Id),
    Declare(Operator, Id),
    /// Statements, and the expression that gives the value.
    Program(Vec<Id>, Option<Id>),
}

impl Lambda {
    pub(crate) fn variable(text: Rc<str>) -> Lambda {
        Lambda::Variable(Name {
            text,
            prefix: false,
        })
    }

    pub(super) fn construct(&self) -> &'static str {
        match self {
            Lambda::Variable(_) => "variable",
            Lambda::Number(_) => "number",
            Lambda::Bool(_) => "boolean",
            Lambda::Function(..) => "function",
            Lambda::Apply(..) => "apply",
            Lambda::Let(..) => "let",
            Lambda::If(..) => "if",
            Lambda::Prefix(..) => "prefix",
            Lambda::Infix(..) => "infix",
            Lambda::Postfix(..) => "postfix",
            Lambda::Assign(..) => "assign",
            Lambda::Print(_) => "print",
            Lambda::Declare(..) => "declare",
            Lambda::Program(..) => "program",
        }
    }

    pub(super) fn layout(&self) -> Vec<Part<'_>> {
        match *self {
            Lambda::Variable(ref name) => vec![Text(&name.text)],
            Lambda::Number(ref number) => vec![Value(number)],
            Lambda::Bool(value) => vec![Text(if value { "True" } else { "False" })],
            Lambda::Function(name, body) => {
                vec![Text("\\"), Child(name), Text(" -> "), Child(body)]
            }
            Lambda::Apply(x, y) | Lambda::Prefix(x, y) | Lambda::Postfix(x, y) => {
                vec![Operand(x), Text(" "), Operand(y)]
            }
            Lambda::Let(name, x, y) => vec![
                Text("let "),
                Child(name),
                Text(" = "),
                Child(x),
                Text(" in "),
                Child(y),
            ],
            Lambda::If(c, x, y) => vec![
                Text("if "),
                Child(c),
                Text(" then "),
                Child(x),
                Text(" else "),
                Child(y),
            ],
            Lambda::Infix(x, op, y) => {
                vec![Operand(x), Text(" "), Child(op), Text(" "), Operand(y)]
            }
            Lambda::Assign(name, x) => vec![Child(name), Text(" = "), Child(x), Text(";")],
            Lambda::Print(x) => vec![Text("print "), Child(x), Text(";")],
            Lambda::Declare(ref op, x) => {
                vec![
                    Value(&op.fixity),
                    Text(" "),
                    Child(op.name),
                    Text(" = "),
                    Child(x),
                    Text(";"),
                ]
            }
            Lambda::Program(ref statements, result) => statements
                .iter()
                .chain(&result)
                .flat_map(|&line| [Text("\n"), Child(line)])
                .skip(1)
                .collect(),
        }
    }
}

impl Tree<Lambda> {
    /// The name at `id`, where the grammar allows only a variable or an operator.
    pub(super) fn name(&self, id: Id) -> &Name {
        match &self[id] {
            Lambda::Variable(name) => name,
            _ => unreachable!("the grammar puts a name here"),
        }
    }

    /// The statements of a program, and its final expression.
    pub(super) fn program(&self, root: Id) -> (&[Id], Option<Id>) {
        match &self[root] {
            Lambda::Program(statements, result) => (statements, *result),
            _ => (&[], Some(root)),
        }
    }

    /// The name that a line of a program defines, if any, and its expression.
    pub(super) fn statement(&self, line: Id) -> (Option<Id>, Id) {
        match self[line] {
            Lambda::Assign(name, x) | Lambda::Declare(Operator { name, .. }, x) => (Some(name), x),
            Lambda::Print(x) => (None, x),
            _ => (None, line),
        }
    }

    pub(super) fn not_in_scope(&self, id: Id) -> Fault {
        let message = format!("{} is not in scope", words::quoted(&self.name(id).text));
        Diagnostic::error(codes::check::NOT_IN_SCOPE, self.span(id), message).into()
    }
}

impl Builder<'_, Lambda> {
    /// `\x y -> e` is `\x -> \y -> e`.
    pub(super) fn function(&mut self, start: u32, parameters: Vec<Id>, body: Id, end: u32) -> Id {
        let function = parameters.into_iter().rfold(body, |body, parameter| {
            self.add(
                self.tree.span(parameter).start,
                Lambda::Function(parameter, body),
                end,
            )
        });
        self.group(start, function, end)
    }

    pub(super) fn symbol(&mut self, start: u32, fixity: Fixity, end: u32) -> Operator {
        let name = self.word(
            start,
            |text| {
                Lambda::Variable(Name {
                    text,
                    prefix: fixity.form == Form::Prefix,
                })
            },
            end,
        );
        Operator { name, fixity }
    }
}
