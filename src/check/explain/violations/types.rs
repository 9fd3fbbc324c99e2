//! In types, and in their declarations.

use super::{Explainer, with_nearest};
use crate::check::report::{arguments, listed};
use crate::check::scope::nearest;
use crate::check::violation::{Declaration, Written};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::Code;
use crate::diagnostic::codes::check::*;
use crate::diagnostic::codes::syntax::{INVALID_DECLARATION, INVALID_TYPE};
use crate::diagnostic::words::{count, quoted};
use crate::source::Span;
use crate::syntax::ast::DeclKind;
use crate::syntax::extensions::{Extension, extension_required};

/// The types that a variable is most often a slip for.
const COMMON: [&str; 7] = [
    "Int", "Integer", "Double", "Float", "Bool", "Char", "String",
];

impl<'a> Explainer<'_, 'a> {
    pub(super) fn written(&mut self, span: Span, violation: &Written<'a>) -> Diagnostic {
        let error = |code: Code, message: String| Diagnostic::error(code, span, message);
        match *violation {
            Written::UnboundVariable { name, ref others } => {
                self.unbound_variable(span, name, others)
            }
            Written::BoundTwice { name, first } => error(
                DUPLICATE_DEFINITION,
                format!("the type variable {} is bound twice", quoted(name)),
            )
            .label(first, "first bound here"),
            Written::Unsaturated {
                con,
                is_family,
                takes,
                given,
            } => {
                let name = self.types.con_name(con);
                let sort = if is_family { "family" } else { "synonym" };
                let message = format!(
                    "the type {sort} {} needs {}, but is given {given}",
                    quoted(name),
                    arguments(takes)
                );
                let error = error(PARTIAL_SYNONYM, message).hint(format!(
                    "unlike a `newtype`, a {sort} cannot be partly applied"
                ));
                self.with_declaration(error, self.types.con_id(con).zip(Some(given)))
            }
            Written::NeedlessKindArgument { kind } => error(
                KIND_MISMATCH,
                format!(
                    "a type of the kind {} takes no argument with `@`",
                    self.show(kind)
                ),
            ),
            Written::UsedTooEarly { name } => error(
                CYCLIC_DECLARATION,
                format!(
                    "{} is used in a kind, among the declarations that define it",
                    quoted(name)
                ),
            )
            .hint("declare it apart from the types whose kinds need it"),
            Written::Unpromoted { name } => {
                let needs = extension_required(Extension::DataKinds, span, "it");
                let parent = self
                    .scope
                    .unqualified(crate::interface::Space::Value)
                    .find(|entry| *entry.name == *name);
                let error = error(
                    NOT_IN_SCOPE,
                    format!("the type or class {} is not in scope", quoted(name)),
                );
                match parent.and_then(|entry| entry.parent.as_ref()) {
                    Some(parent) => error.hint(format!(
                        "{} is a constructor of the type `{}`",
                        quoted(name),
                        parent.name
                    )),
                    None => error,
                }
                .hint(format!("as a type, {}", needs.message))
            }
            Written::Unpromotable { name } => error(
                INVALID_TYPE,
                format!(
                    "the pattern synonym {} cannot be used as a type",
                    quoted(name)
                ),
            ),
            Written::Wildcard(place) => {
                error(INVALID_TYPE, format!("`_` cannot stand in {place}")).hint("write it out")
            }
            Written::NegativeLiteral => error(
                INVALID_TYPE,
                "a number in a type cannot be negative".to_owned(),
            ),
        }
    }

    fn unbound_variable(&self, span: Span, name: &str, others: &[&str]) -> Diagnostic {
        let error = Diagnostic::error(
            NOT_IN_SCOPE,
            span,
            format!("the type variable {} is not in scope", quoted(name)),
        );
        let known = [others, &COMMON].concat();
        if nearest(name, known.iter().copied()).is_some() {
            return with_nearest(error, name, &known);
        }
        let module = self.scope.module;
        match module
            .declaration_at(span.start)
            .map(|decl| module[decl].kind)
        {
            Some(DeclKind::Data { .. } | DeclKind::Synonym { .. }) => {
                error.hint("add it to the parameters on the left of `=`")
            }
            _ => error,
        }
    }

    pub(super) fn declaration(&self, span: Span, violation: &Declaration<'a>) -> Diagnostic {
        let error = |code: Code, message: String| Diagnostic::error(code, span, message);
        match *violation {
            Declaration::Cycle {
                are_synonyms,
                ref members,
            } => cycle(span, are_synonyms, members),
            Declaration::WrongResult { owner, found } => {
                let [owner, found] = self.show_all([owner, found]);
                error(
                    TYPE_MISMATCH,
                    format!(
                        "a constructor of {owner} has to build that type, but this builds {found}"
                    ),
                )
            }
            Declaration::TooManyParameters { name, kind } => error(
                KIND_MISMATCH,
                format!(
                    "{} has more parameters than its kind {} allows",
                    quoted(name),
                    self.show(kind)
                ),
            )
            .caption("one too many"),
            Declaration::WrongResultKind {
                name,
                kind,
                is_class,
            } => {
                let (name, wanted) = (quoted(name), if is_class { "Constraint" } else { "Type" });
                error(
                    KIND_MISMATCH,
                    format!(
                        "the kind of {name} has to end in `{wanted}`, but it ends in {}",
                        self.show(kind)
                    ),
                )
            }
            Declaration::SameVariable { one, other } => error(
                KIND_MISMATCH,
                format!("`{one}` and `{other}` would have to be the same variable"),
            )
            .hint("use one name for both"),
            Declaration::Stray { name, what } => error(
                MISSING_BINDING,
                format!(
                    "{} has a {what}, but nothing beside it that could take one",
                    quoted(name)
                ),
            ),
            Declaration::Repeated { name, what, first } => error(
                DUPLICATE_DEFINITION,
                format!("{} has a second {what}", quoted(name)),
            )
            .label(first, "the first is here"),
            Declaration::SecondDefault => error(
                DUPLICATE_DEFINITION,
                "a module has at most one `default` declaration".to_owned(),
            ),
            Declaration::RoleCount { name, takes, given } => error(
                INVALID_ROLE,
                format!(
                    "{} has {}, but {} given",
                    quoted(name),
                    count(takes, "parameter"),
                    count(given, "role")
                ),
            ),
            Declaration::UnknownRole => error(
                INVALID_ROLE,
                format!("{} is not a role", self.excerpt(span)),
            )
            .hint("a role is `nominal`, `representational`, `phantom` or `_`"),
            Declaration::RoleTooLax { variable, needed } => error(
                INVALID_ROLE,
                format!("`{variable}` is used in a way that needs the role `{needed}`"),
            ),
            Declaration::FieldTypes { field, first } => error(
                INVALID_DECLARATION,
                format!(
                    "the constructors that share the field {} give it different types",
                    quoted(field)
                ),
            )
            .label(first, "first declared here"),
        }
    }
}

fn cycle(span: Span, are_synonyms: bool, members: &[(&str, Span)]) -> Diagnostic {
    let names = listed(
        &members
            .iter()
            .map(|(name, _)| quoted(name))
            .collect::<Vec<String>>(),
    );
    let message = match (are_synonyms, members.len()) {
        (true, 1) => format!("the type synonym {names} is defined in terms of itself"),
        (true, _) => format!("the type synonyms {names} are defined in terms of each other"),
        (false, 1) => format!("the class {names} is its own superclass"),
        (false, _) => format!("the classes {names} are superclasses of each other"),
    };
    let others = members.iter().skip(1).take(4);
    let error = others.fold(
        Diagnostic::error(CYCLIC_DECLARATION, span, message),
        |error, it| error.label(it.1, "part of the cycle"),
    );
    if are_synonyms {
        error.hint("only a `data` or `newtype` declaration can be recursive")
    } else {
        error
    }
}
