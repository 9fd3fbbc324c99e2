//! The splices that are so common that what they declare is known without running them.

use super::ResolvedImport;
use crate::check::world::World;
use crate::interface::{EntityId, Space};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, LiteralKind, Module, Name};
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
pub(super) struct Request<'a> {
    pub(super) maker: Maker,
    pub(super) ty: Name,
    /// For `makeLensesFor`: each field, and the name of its lens.
    pub(super) names: Option<Vec<(&'a str, &'a str)>>,
}

/// The function that a splice calls, and its arguments.
pub(in crate::check) fn call_of(
    module: &Module,
    mut id: Id<Expr>,
) -> Option<(Name, Vec<Id<Expr>>)> {
    let mut arguments = Vec::new();
    loop {
        id = match module[id].kind {
            ExprKind::Splice {
                typed: false,
                body: inner,
            }
            | ExprKind::Paren { inner } => inner,
            ExprKind::App { function, argument } => {
                arguments.insert(0, argument);
                function
            }
            ExprKind::Var { name } => return Some((name, arguments)),
            _ => return None,
        };
    }
}

/// Whether a splice is `return []`, which only divides the module.
pub(super) fn is_empty(module: &Module, id: Id<Expr>) -> bool {
    matches!(call_of(module, id), Some((name, arguments)) if matches!(module.name(name), "return" | "pure")
        && matches!(arguments[..], [only] if module.subtree(only).count() == 1
            && matches!(module[only].kind, ExprKind::List { .. } | ExprKind::Con { .. })))
}

/// The package that an imported function is from. Of a module that cannot be read, its name has to tell.
fn package<'a>(
    world: &World<'a>,
    sources: &[ResolvedImport<'a>],
    qualifier: Option<&str>,
    name: &str,
) -> Option<&'a str> {
    let mut sources = sources.iter().filter(|source| source.answers_to(qualifier));
    if let Some(entry) = sources
        .clone()
        .flat_map(|source| source.visible(Space::Value, name))
        .find(|it| !it.is_unknown())
    {
        return world.module(entry.id.module).map(|module| module.package());
    }
    sources.find_map(|source| match source.module {
        _ if !source.is_unreadable || !source.may_supply(Space::Value, name) => None,
        "Control.Lens" | "Control.Lens.TH" => Some("lens"),
        "Lens.Micro.TH" | "Lens.Micro.Platform" => Some("microlens-th"),
        "Data.Aeson.TH" => Some("aeson"),
        _ => None,
    })
}

pub(super) fn request<'a>(
    module: &'a Module,
    world: &World<'a>,
    sources: &[ResolvedImport<'a>],
    id: Id<Expr>,
) -> Option<Request<'a>> {
    let (function, arguments) = call_of(module, id)?;
    let (qualifier, function) = module.split_name(function);
    let ExprKind::QuoteName {
        of_type: true,
        name: ty,
    } = module[*arguments.last()?].kind
    else {
        return None;
    };
    let (package, mut names) = (package(world, sources, qualifier, function)?, None);
    let maker = match (package, function, &arguments[..]) {
        ("lens" | "microlens-th", "makeLenses", [_]) => Maker::Lenses {
            isos: package == "lens",
        },
        ("lens" | "microlens-th", "makeLensesFor", &[pairs, _]) => {
            names = Some(string_pairs(module, pairs)?);
            Maker::Lenses {
                isos: package == "lens",
            }
        }
        ("lens" | "microlens-th", "makeClassy", [_]) => Maker::Classy,
        ("lens" | "microlens-th", "makeFields", [_]) => Maker::Fields,
        ("lens", "makePrisms", [_]) => Maker::Prisms,
        ("lens", "makeClassyPrisms", [_]) => Maker::ClassyPrisms,
        ("aeson", "deriveJSON" | "deriveToJSON" | "deriveFromJSON", [_, _]) => Maker::Json {
            to: function != "deriveFromJSON",
            from: function != "deriveToJSON",
        },
        _ => return None,
    };
    Some(Request { maker, ty, names })
}

/// A list of pairs of plain strings. Two fields that share a name get one traversal, which is not modelled.
fn string_pairs(module: &Module, id: Id<Expr>) -> Option<Vec<(&str, &str)>> {
    let ExprKind::List { items } = module[id].kind else {
        return None;
    };
    let string = |item: &Expr| match item.kind {
        ExprKind::Literal { literal } if literal.kind == LiteralKind::String => {
            Some(module.text(literal.text).trim_matches('"')).filter(|text| !text.contains('\\'))
        }
        _ => None,
    };
    let pair = |item: &Expr| match item.kind {
        ExprKind::Tuple { items, .. } => {
            string(module.nodes(items).next()?).zip(string(module.nodes(items).nth(1)?))
        }
        _ => None,
    };
    let pairs: Vec<(&str, &str)> = module.nodes(items).map(pair).collect::<Option<_>>()?;
    let names: rustc_hash::FxHashSet<&str> = pairs.iter().map(|(_, name)| *name).collect();
    (names.len() == pairs.len()).then_some(pairs)
}

fn lowered(name: &str) -> String {
    let mut letters = name.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_lowercase)
        .chain(letters)
        .collect()
}

/// A name that is to be declared, what it is for, and the name of its class.
pub(super) type Planned = (String, Option<EntityId>, Option<String>);

impl Request<'_> {
    /// The names that are made for the type `ty`, by the rules in the documentation of each maker.
    pub(super) fn names(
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
