//! What is known of the value of an expression in a splice.

use crate::check::splices::lens::Rules;
use crate::interface::recipe::{Clause, Recipe};
use crate::interface::{EntityId, Entry};
use crate::known::Generator;
use crate::known::lens::Setting;
use crate::syntax::ast::{Expr, Id};
use std::sync::Arc;

/// Its parts lie in arenas, so it is copied freely, and no chain of them is freed by recursion.
#[derive(Clone, Copy)]
pub(in crate::check::splices) enum Value<'r> {
    /// It may be passed around, as aeson's options are. To look into it is to give up.
    Unknown,
    Char(char),
    Number(usize),
    /// A string is a list too.
    List(&'r [Value<'r>]),
    Tuple(&'r [Value<'r>]),
    Constructed(&'static str, &'r [Value<'r>]),
    /// A `Name`: its text, and what it means if it was quoted.
    Name(&'r str, Option<&'r Entry>),
    /// A function, with the arguments that it has so far.
    Function(Callee<'r>, &'r [Value<'r>]),
    /// An action of `Q` that gives this.
    Action(&'r Value<'r>),
    /// `pure` of this, which may be an action or a list.
    Pure(&'r Value<'r>),
    /// Stands in a list for all the declarations of one plan, by its number.
    Declarations(usize),
    /// The code of an expression, by the number of its model.
    Expression(usize),
    /// The code of a type that is only a name.
    Type(EntityId),
    Quotation(Id<Expr>),
    Rules(&'r Rules<'r>),
    Setting(Setting),
}

#[derive(Clone, Copy)]
pub(in crate::check::splices) enum Callee<'r> {
    Library(Generator),
    Written(&'r [Clause], Locals<'r>),
}

/// The variables in scope, from the innermost.
pub(super) type Locals<'r> = Option<&'r Frame<'r>>;

pub(in crate::check::splices) struct Frame<'r> {
    pub(super) bound: Bound<'r>,
    pub(super) outer: Locals<'r>,
}

pub(super) enum Bound<'r> {
    Variable(&'r str, Value<'r>),
    /// Each is worked out when it is used.
    Bindings(&'r [(Arc<str>, Recipe)]),
}

impl<'r> Value<'r> {
    pub(super) fn flag(holds: bool) -> Value<'r> {
        Value::Constructed(if holds { "True" } else { "False" }, &[])
    }

    pub(in crate::check::splices) fn as_flag(self) -> Option<bool> {
        match self {
            Value::Constructed("True", _) => Some(true),
            Value::Constructed("False", _) => Some(false),
            _ => None,
        }
    }

    pub(super) fn as_char(self) -> Option<char> {
        match self {
            Value::Char(letter) => Some(letter),
            _ => None,
        }
    }

    pub(in crate::check::splices) fn as_list(self) -> Option<&'r [Value<'r>]> {
        match self {
            Value::List(items) => Some(items),
            Value::Pure(item) => Some(std::slice::from_ref(item)),
            _ => None,
        }
    }

    /// A list whose length is known. How many declarations a plan stands for is not.
    pub(super) fn as_counted_list(self) -> Option<&'r [Value<'r>]> {
        let is_plan = |item: &Value<'_>| matches!(item, Value::Declarations(_));
        self.as_list().filter(|items| !items.iter().any(is_plan))
    }

    pub(in crate::check::splices) fn as_text(self) -> Option<String> {
        self.as_list()?.iter().map(|item| item.as_char()).collect()
    }

    pub(in crate::check::splices) fn as_maybe(self) -> Option<Option<Value<'r>>> {
        match self {
            Value::Constructed("Nothing", _) => Some(None),
            Value::Constructed("Just", &[inner]) | Value::Pure(&inner) => Some(Some(inner)),
            _ => None,
        }
    }

    /// The text of a `Name`.
    pub(in crate::check::splices) fn as_name(self) -> Option<&'r str> {
        match self {
            Value::Name(text, _) => Some(text),
            _ => None,
        }
    }

    /// What an action gives.
    pub(super) fn result(self) -> Option<Value<'r>> {
        match self {
            Value::Action(result) | Value::Pure(result) => Some(*result),
            _ => None,
        }
    }
}
