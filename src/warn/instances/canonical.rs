//! A method of a subclass is to be defined by that of its superclass, and not the other way round.

use super::Context;
use crate::check::model::Meaning;
use crate::diagnostic::warnings::Warning;
use crate::interface::Entry;
use crate::known::{Function, Known};
use crate::syntax::ast::{Body, Clause, Decl, DeclKind, ExprKind, List};

/// Two methods that mean the same.
struct Twins {
    kind: Warning,
    /// The method that is best left to its default, and its class.
    old: (Function, Known),
    /// The method that should have the definition, and its class.
    new: (Function, Known),
}

const TWINS: [Twins; 3] = [
    Twins {
        kind: Warning::NoncanonicalMonadInstances,
        old: (Function::Return, Known::Monad),
        new: (Function::Pure, Known::Applicative),
    },
    Twins {
        kind: Warning::NoncanonicalMonadInstances,
        old: (Function::Then, Known::Monad),
        new: (Function::ApplyRight, Known::Applicative),
    },
    Twins {
        kind: Warning::NoncanonicalMonoidInstances,
        old: (Function::Mappend, Known::Monoid),
        new: (Function::Append, Known::Semigroup),
    },
];

pub(super) fn check(cx: &Context<'_, '_>, class: &Entry, body: List<Decl>) {
    let Some(class) = cx.semantics.known_as(class) else {
        return;
    };
    for member in cx.module.nodes(body) {
        let DeclKind::Function { name, clauses } = member.kind else {
            continue;
        };
        let defines = |(method, owner): (Function, Known)| {
            owner == class && method.name() == cx.base_name(name)
        };
        for Twins { kind, old, new } in TWINS {
            let is_backwards = defines(old) && !is_alias_of(cx, clauses, new.0)
                || defines(new) && is_alias_of(cx, clauses, old.0);
            if is_backwards {
                let message = format!(
                    "the definition belongs in `{}`, and `{}` is best left to its default",
                    new.0.name(),
                    old.0.name()
                );
                cx.warn(kind, name.span, message);
            }
        }
    }
}

/// Whether a definition is just another name for a function, as `return = pure` is.
fn is_alias_of(cx: &Context<'_, '_>, clauses: List<Clause>, function: Function) -> bool {
    let module = cx.module;
    let Some(clause) = module
        .nodes(clauses)
        .next()
        .filter(|it| it.patterns.is_empty())
    else {
        return false;
    };
    let Body::Plain { expr } = module[clause.rhs].body else {
        return false;
    };
    let ExprKind::Var { name } = module[module.without_parentheses(expr)].kind else {
        return false;
    };
    match cx.semantics.meaning(name) {
        Meaning::Global(entry) => cx.semantics.is_function(entry, function),
        // It may well be that function, through a module that cannot be read.
        Meaning::Unknown => cx.base_name(name) == function.name(),
        _ => false,
    }
}
