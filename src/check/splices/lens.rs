//! The optics that lens and microlens make for a type. aeson's `deriveJSON` is called in the same
//! way, so it is read here too.

use super::call::{call_of, plain_string};
use super::{Site, lowered};
use crate::interface::EntityId;
use crate::known::Splicer;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, Module, Name};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// What a well-known splice is documented to make for a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::check) enum Maker {
    /// `makeLenses` and `makeLensesFor`. With `isos`, the only field of the only constructor gets an `Iso`.
    Lenses {
        isos: bool,
    },
    Classy,
    Fields,
    Prisms,
    ClassyPrisms,
    Json {
        to: bool,
        from: bool,
    },
}

/// A name that a splice declares.
#[derive(Clone, Debug)]
pub(in crate::check) struct Made {
    pub(in crate::check) name: Arc<str>,
    pub(in crate::check) id: EntityId,
    /// The field or constructor that it is for, or none for the whole type.
    pub(in crate::check) source: Option<EntityId>,
    /// Its class, and whether this splice is the one that declares that.
    pub(in crate::check) class: Option<(Arc<str>, EntityId, bool)>,
}

#[derive(Clone, Debug)]
pub(in crate::check) struct Model {
    pub(in crate::check) span: Span,
    pub(in crate::check) maker: Maker,
    pub(in crate::check) ty: EntityId,
    pub(in crate::check) made: Vec<Made>,
}

/// A call of a maker, before the type that it is for has been looked at.
pub(in crate::check) struct Request<'a> {
    pub(in crate::check) maker: Maker,
    pub(in crate::check) ty: Name,
    /// For `makeLensesFor`: each field, and the name of its lens.
    pub(in crate::check) names: Option<Vec<(&'a str, &'a str)>>,
}

pub(in crate::check) fn request<'a>(site: &Site<'_, 'a>, id: Id<Expr>) -> Option<Request<'a>> {
    let module = site.module;
    let (function, arguments) = call_of(module, id)?;
    let (&last, options) = arguments.split_last()?;
    let ExprKind::QuoteName {
        of_type: true,
        name: ty,
    } = module[last].kind
    else {
        return None;
    };
    let mut names = None;
    let maker = match ((site.splicer)(function)?, options) {
        (Splicer::MakeLenses { isos }, []) => Maker::Lenses { isos },
        (Splicer::MakeLensesFor { isos }, &[pairs]) => {
            names = Some(string_pairs(module, pairs)?);
            Maker::Lenses { isos }
        }
        (Splicer::MakeClassy, []) => Maker::Classy,
        (Splicer::MakeFields, []) => Maker::Fields,
        (Splicer::MakePrisms, []) => Maker::Prisms,
        (Splicer::MakeClassyPrisms, []) => Maker::ClassyPrisms,
        (Splicer::DeriveJson { to, from }, [_]) => Maker::Json { to, from },
        _ => return None,
    };
    Some(Request { maker, ty, names })
}

/// A list of pairs of plain strings. Two fields that share a name get one traversal, which is not modelled.
fn string_pairs(module: &Module, id: Id<Expr>) -> Option<Vec<(&str, &str)>> {
    let ExprKind::List { items } = module[id].kind else {
        return None;
    };
    let mut pairs = Vec::new();
    for item in module.nodes(items) {
        let ExprKind::Tuple { items, .. } = item.kind else {
            return None;
        };
        let mut strings = module.ids(items).map(|id| plain_string(module, id));
        pairs.push((strings.next()??, strings.next()??));
    }
    let names: FxHashSet<&str> = pairs.iter().map(|&(_, name)| name).collect();
    (names.len() == pairs.len()).then_some(pairs)
}

/// A name that is to be declared, what it is for, and the name of its class.
pub(in crate::check) type Planned = (String, Option<EntityId>, Option<String>);

impl Request<'_> {
    /// The names that are made for the type `ty`, by the rules in the documentation of each maker.
    pub(in crate::check) fn names(
        &self,
        ty: &str,
        constructors: &[(Arc<str>, EntityId)],
        fields: &[(Arc<str>, EntityId)],
    ) -> Vec<Planned> {
        let lenses = |class: Option<String>| {
            let names = |field: &str| match &self.names {
                Some(pairs) => pairs
                    .iter()
                    .filter(|(own, _)| *own == field)
                    .map(|(_, name)| (*name).to_owned())
                    .collect(),
                None => Vec::from_iter(
                    field
                        .strip_prefix('_')
                        .filter(|rest| !rest.is_empty())
                        .map(lowered),
                ),
            };
            let named = fields.iter().flat_map(|(field, id)| {
                names(field)
                    .into_iter()
                    .map(|name| (name, Some(*id), class.clone()))
            });
            named.collect::<Vec<Planned>>()
        };
        let prisms = |class: Option<String>| {
            let name = |own: &str| format!("{}{own}", if own.starts_with(':') { '.' } else { '_' });
            constructors
                .iter()
                .map(|(own, id)| (name(own), Some(*id), class.clone()))
                .collect::<Vec<Planned>>()
        };
        match self.maker {
            Maker::Lenses { .. } => lenses(None),
            Maker::Classy => [
                vec![(lowered(ty), None, Some(format!("Has{ty}")))],
                lenses(Some(format!("Has{ty}"))),
            ]
            .concat(),
            Maker::Fields => {
                let mark = if fields.iter().any(|(field, _)| field.starts_with('_')) {
                    "_"
                } else {
                    ""
                };
                let prefix = format!("{mark}{}", lowered(ty));
                let plan = |(field, id): &(Arc<str>, EntityId)| {
                    let rest = field
                        .strip_prefix(&prefix)
                        .filter(|rest| rest.starts_with(char::is_uppercase))?;
                    Some((lowered(rest), Some(*id), Some(format!("Has{rest}"))))
                };
                fields.iter().filter_map(plan).collect()
            }
            Maker::Prisms => prisms(None),
            Maker::ClassyPrisms => {
                let mark = if constructors.iter().any(|(own, _)| **own == *ty) {
                    "__"
                } else {
                    "_"
                };
                [
                    vec![(format!("{mark}{ty}"), None, Some(format!("As{ty}")))],
                    prisms(Some(format!("As{ty}"))),
                ]
                .concat()
            }
            Maker::Json { .. } => Vec::new(),
        }
    }
}
