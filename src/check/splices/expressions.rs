//! The types of the expressions that well-known splices give.

use super::expansion::{Term, apply};
use super::reading::{Surroundings, Value};
use crate::interface::EntityId;
use crate::known::Known;
use crate::known::derivers::MethodMaker;
use crate::known::expressions::{
    BYTES, Collector, Embedding, ExpressionMaker, LOCATION, Logging, MONAD_LOGGER, PROPERTY,
    TEST_RESULT, TEST_TREE, TEXT, in_path,
};
use crate::known::persistent::ENTITY_DEF;
use crate::syntax::extensions::Extension;

#[derive(Debug)]
pub(in crate::check) enum ExpressionModel {
    /// It has this type, for any choice of the variables.
    Typed { context: Vec<Term>, ty: Term },
    /// It has this type, and tests the module's own definitions.
    Collected(Collection, Term),
    /// A method of the instance that would be derived for a type.
    Method(MethodMaker, EntityId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::check) enum Collection {
    /// Each `prop_` of an earlier group, with `Integer` for its type variables.
    Properties,
    /// Each `prop_`, `case_` and `test_`.
    Tests,
}

pub(super) fn model(
    surroundings: &dyn Surroundings,
    maker: ExpressionMaker,
    arguments: &[Value<'_>],
) -> Option<ExpressionModel> {
    let typed = |ty: Term| ExpressionModel::Typed {
        context: Vec::new(),
        ty,
    };
    let is_overloaded = surroundings
        .module()
        .has_extension(Extension::OverloadedStrings);
    let model = match maker {
        ExpressionMaker::String | ExpressionMaker::GitText if is_overloaded => any_string(),
        ExpressionMaker::Embed(embedding) => embedded(embedding),
        ExpressionMaker::String | ExpressionMaker::GitText => typed(Known::String.into()),
        ExpressionMaker::GitFlag => typed(Known::Bool.into()),
        ExpressionMaker::Location => typed(LOCATION.into()),
        ExpressionMaker::Entities => typed(Term::List(Box::new(ENTITY_DEF.into()))),
        ExpressionMaker::Log(logging) => logger(logging),
        ExpressionMaker::Path {
            is_absolute,
            is_folder,
        } => {
            let path = arguments.first()?.as_text()?;
            let base = in_path(if is_absolute { "Abs" } else { "Rel" });
            let sort = in_path(if is_folder { "Dir" } else { "File" });
            is_path(&path, is_absolute, is_folder)
                .then(|| typed(apply(in_path("Path"), base).of(sort)))?
        }
        ExpressionMaker::Properties(collector) => {
            ExpressionModel::Collected(Collection::Properties, properties(collector))
        }
        ExpressionMaker::Tests { runs: true } => {
            ExpressionModel::Collected(Collection::Tests, apply(Known::IO, Term::Unit))
        }
        ExpressionMaker::Tests { runs: false } => {
            ExpressionModel::Collected(Collection::Tests, TEST_TREE.into())
        }
    };
    let terms: Vec<&Term> = match &model {
        ExpressionModel::Typed { context, ty } => context.iter().chain([ty]).collect(),
        ExpressionModel::Collected(_, ty) => vec![ty],
        ExpressionModel::Method(..) => Vec::new(),
    };
    let mut is_supplied = true;
    for term in terms {
        term.each_leaf(&mut |leaf| {
            if let Term::Library(address) = leaf {
                is_supplied &= surroundings.has(*address);
            }
        });
    }
    is_supplied.then_some(model)
}

fn any_string() -> ExpressionModel {
    ExpressionModel::Typed {
        context: vec![apply(Known::IsString, Term::Var("a"))],
        ty: Term::Var("a"),
    }
}

fn embedded(embedding: Embedding) -> ExpressionModel {
    let ty = match embedding {
        Embedding::String => return any_string(),
        Embedding::Bytes => BYTES.into(),
        Embedding::BytesIfAny => apply(Known::Maybe, BYTES),
        Embedding::Folder => Term::List(Box::new(Term::Pair(Box::new([
            Known::String.into(),
            BYTES.into(),
        ])))),
        Embedding::Listing => Term::List(Box::new(Known::String.into())),
    };
    ExpressionModel::Typed {
        context: Vec::new(),
        ty,
    }
}

fn logger(logging: Logging) -> ExpressionModel {
    let mut context = vec![apply(MONAD_LOGGER, Term::Functor("m"))];
    let mut ty = Term::Functor("m").of(Term::Unit);
    match logging {
        Logging::Texts(count) => ty = (0..count).fold(ty, |rest, _| Term::from(TEXT).to(rest)),
        Logging::AtLevel => ty = Term::from(TEXT).to(ty),
        Logging::Shown => {
            context.push(apply(Known::Show, Term::Var("a")));
            ty = Term::Var("a").to(ty);
        }
    }
    ExpressionModel::Typed { context, ty }
}

fn properties(collector: Collector) -> Term {
    let outcome = apply(Known::IO, Known::Bool);
    match collector {
        Collector::Lists => Term::List(Box::new(Term::Pair(Box::new([
            Known::String.into(),
            PROPERTY.into(),
        ])))),
        Collector::RunsWith => Term::from(PROPERTY)
            .to(apply(Known::IO, TEST_RESULT))
            .to(outcome),
        Collector::Runs => outcome,
    }
}

/// Whether the library is sure to take this for a path of its sort.
fn is_path(path: &str, is_absolute: bool, is_folder: bool) -> bool {
    let names_file = !matches!(path.rsplit('/').next(), Some("" | "."));
    !path.is_empty()
        && path.starts_with('/') == is_absolute
        && path.split('/').all(|part| part != "..")
        && (is_folder || names_file)
}
