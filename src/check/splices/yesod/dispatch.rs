//! The functions that Yesod's dispatch calls: a handler for each method, and a getter for each subsite.

use super::routes::{self, Piece, Route, Target};
use crate::check::splices::expansion::{Declaration, Term, apply};
use crate::check::splices::quoted::Quoted;
use crate::interface::{EntityId, ModuleId, Space};
use crate::known::yesod::*;
use crate::source::Span;
use crate::syntax::ast::{Expr, Id, Module};
use crate::syntax::extensions::Extension;

pub(super) struct Dispatch {
    /// The type that the routes belong to.
    pub(super) owner: Term,
    /// The application that they are served in. It is the same type, unless they are a subsite's.
    pub(super) master: Term,
    /// What the instance asks of the parameters of those types.
    pub(super) given: Vec<Term>,
    /// The monad of a handler.
    pub(super) monad: Term,
    /// The module that declared the routes, if another did. The types in their text mean what they
    /// meant there, so they are taken from the constructors.
    pub(super) declared_in: Option<ModuleId>,
}

/// What `$(mkYesodSubDispatch resourcesChat)` uses. `home` is the module of `resourcesChat`.
///
/// The type of each use starts with that of the whole splice, which they share:
/// `YesodSubRunnerEnv Chat master -> Application`.
pub(in crate::check) fn subsite_uses(
    module: &Module,
    argument: Id<Expr>,
    home: ModuleId,
) -> Option<Vec<Declaration>> {
    let routes = routes::routes(Quoted::file(module, argument)?)?;
    let route = Term::ResultOf(constructor(home, routes.first()?));
    let owner = Term::ArgumentOf(Box::new(route));
    let master = Term::Var("master");
    let environment = apply(SUB_RUNNER_ENV, owner.clone()).of(master.clone());
    let whole = environment.to(APPLICATION);
    let dispatch = Dispatch {
        monad: apply(SUB_HANDLER_FOR, owner.clone()).of(master.clone()),
        owner,
        master,
        given: Vec::new(),
        declared_in: Some(home),
    };
    let mut uses = dispatch.uses(&routes, &[]);
    for declaration in &mut uses {
        if let Declaration::Use { ty, .. } = declaration {
            *ty = whole.clone().to(ty.clone());
        }
    }
    Some(uses)
}

fn constructor(home: ModuleId, route: &Route<'_>) -> EntityId {
    EntityId::new(home, Space::Value, route.name.text)
}

/// The types of the pieces of a path that vary.
pub(super) fn parameters<'r>(route: &'r Route<'_>) -> impl Iterator<Item = Term> + 'r {
    route.pieces.iter().filter_map(|piece| match piece {
        Piece::Dynamic(ty, _) | Piece::Rest(ty, _) => Some(ty.clone()),
        Piece::Static(_) => None,
    })
}

/// What the patterns that match the paths of some routes need.
pub(super) fn extensions(routes: &[Route<'_>]) -> Vec<Extension> {
    let mut found = Vec::new();
    for route in routes {
        found.extend(route.pieces.iter().map(|piece| match piece {
            Piece::Static(_) => Extension::OverloadedStrings,
            Piece::Dynamic(..) | Piece::Rest(..) => Extension::ViewPatterns,
        }));
        if let Target::Children(children) = &route.target {
            found.extend(extensions(children));
        }
    }
    found
}

fn function(parameters: &[Term], result: Term) -> Term {
    parameters
        .iter()
        .rfold(result, |result, parameter| parameter.clone().to(result))
}

impl Dispatch {
    /// Each function takes the `outer` pieces, of the routes around its own, and then its own.
    pub(super) fn uses(&self, routes: &[Route<'_>], outer: &[Term]) -> Vec<Declaration> {
        let mut uses = Vec::new();
        for route in routes {
            let own = parameters(route).enumerate();
            let own = own.map(|(position, ty)| self.field(route, position).unwrap_or(ty));
            let pieces: Vec<Term> = outer.iter().cloned().chain(own).collect();
            let name = route.name.text;
            match &route.target {
                Target::Children(children) => uses.extend(self.uses(children, &pieces)),
                Target::Methods(methods) if methods.is_empty() => {
                    uses.push(self.handler(format!("handle{name}"), route.name.span(), &pieces));
                }
                Target::Methods(methods) => uses.extend(methods.iter().map(|method| {
                    let name = format!("{}{name}", method.text.to_lowercase());
                    self.handler(name, method.span(), &pieces)
                })),
                Target::Subsite { ty, getter } => {
                    let inner_route = self.field(route, pieces.len() - outer.len());
                    let ty = inner_route.map_or(ty.clone(), |it| Term::ArgumentOf(Box::new(it)));
                    uses.push(Declaration::Use {
                        name: getter.text.into(),
                        span: getter.span(),
                        given: self.given.clone(),
                        context: vec![
                            apply(YESOD_SUB_DISPATCH, ty.clone()).of(self.master.clone()),
                        ],
                        ty: self.owner.clone().to(function(&pieces, ty)),
                    });
                }
            }
        }
        uses
    }

    fn field(&self, route: &Route<'_>, position: usize) -> Option<Term> {
        let constructor = constructor(self.declared_in?, route);
        Some(Term::FieldOf(constructor, position))
    }

    /// `getPostR :: PostId -> Handler content`, for some `content` that can be sent.
    fn handler(&self, name: String, span: Span, pieces: &[Term]) -> Declaration {
        let content = || Term::Var("content");
        Declaration::Use {
            name: name.into(),
            span,
            given: self.given.clone(),
            context: vec![apply(TO_TYPED_CONTENT, content())],
            ty: function(pieces, self.monad.clone().of(content())),
        }
    }
}
