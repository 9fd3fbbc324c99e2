//! Yesod: `mkYesod`, `mkYesodData` and `mkYesodSubData`, on a quasi-quotation of routes.

mod routes;

use super::Site;
use super::call::{call_of, without_parentheses};
use super::expansion::{Constructor, Declaration, Expansion, Field, Term, apply};
use super::quoted::Quoted;
use crate::known::yesod::*;
use crate::known::{Known, Splicer};
use crate::source::Span;
use crate::syntax::ast::{Expr, Id};
use crate::syntax::extensions::Extension;
use routes::{Piece, Route, Target};

struct Builder {
    /// The type of the application, which Yesod calls its foundation.
    foundation: Term,
    /// Where that is named.
    span: Span,
    /// What it takes to read and write the paths.
    needs: Vec<(Term, Span)>,
    expansion: Expansion,
}

pub(super) fn expand(site: &Site<'_, '_>, id: Id<Expr>, span: Span) -> Option<Expansion> {
    let module = site.module;
    let (function, arguments) = call_of(module, id)?;
    let splicer = (site.splicer)(function)?;
    let (Splicer::MkYesod | Splicer::MkYesodData | Splicer::MkYesodSubData, &[name, table]) =
        (splicer, &arguments[..])
    else {
        return None;
    };
    let name = Quoted::string(module, name)?;
    let (quoter, table) = Quoted::quasi_quotation(module, without_parentheses(module, table))?;
    let Splicer::ParseRoutes { checks_overlap } = (site.splicer)(quoter)? else {
        return None;
    };
    if !name.is_identifier() || !(site.is_plain_type)(name.name()) {
        return None;
    }
    let routes = routes::routes(table, checks_overlap)?;

    let mut builder = Builder {
        foundation: Term::Written(name.name()),
        span: name.span(),
        needs: Vec::new(),
        expansion: Expansion {
            span,
            declarations: Vec::new(),
            extensions: vec![Extension::TypeFamilies],
        },
    };
    builder.route_type(&routes);
    let resources = Term::List(Box::new(apply(RESOURCE_TREE, Known::String)));
    builder.add(Declaration::value(
        format!("resources{}", name.text),
        resources,
    ));
    if splicer != Splicer::MkYesodSubData {
        builder.synonyms();
    }
    if splicer == Splicer::MkYesod {
        let yesod = apply(YESOD, builder.foundation.clone());
        builder.instance(YESOD_DISPATCH.into(), vec![(yesod, name.span())]);
        builder.handlers(&routes, &[]);
    }
    Some(builder.expansion)
}

/// The types of the pieces of a path that vary.
fn parameters<'r>(route: &'r Route<'_>) -> impl Iterator<Item = Term> + 'r {
    route.pieces.iter().filter_map(|piece| match piece {
        Piece::Dynamic(ty, _) | Piece::Rest(ty, _) => Some(ty.clone()),
        Piece::Static(_) => None,
    })
}

fn function(parameters: &[Term], result: Term) -> Term {
    parameters
        .iter()
        .rfold(result, |result, parameter| parameter.clone().to(result))
}

impl Builder {
    fn add(&mut self, declaration: Declaration) {
        self.expansion.declarations.push(declaration);
    }

    fn instance(&mut self, class: Term, needs: Vec<(Term, Span)>) {
        let head = class.of(self.foundation.clone());
        self.add(Declaration::Instance {
            context: Vec::new(),
            head,
            needs,
        });
    }

    fn derive(&mut self, ty: &Term, span: Span) {
        for class in [Known::Eq, Known::Show, Known::Read] {
            self.add(Declaration::Derived {
                head: apply(class, ty.clone()),
                span,
            });
        }
    }

    /// `data instance Route App = HomeR | PostR PostId`, and the classes that read and write it.
    fn route_type(&mut self, routes: &[Route<'_>]) {
        let constructors = self.constructors(routes);
        self.add(Declaration::DataInstance {
            family: ROUTE,
            arguments: vec![self.foundation.clone()],
            is_newtype: false,
            constructors,
        });
        self.derive(&apply(ROUTE, self.foundation.clone()), self.span);
        let needs = std::mem::take(&mut self.needs);
        self.instance(PARSE_ROUTE.into(), needs);
        self.instance(RENDER_ROUTE.into(), Vec::new());
        self.instance(ROUTE_ATTRS.into(), Vec::new());
    }

    fn constructors(&mut self, routes: &[Route<'_>]) -> Vec<Constructor> {
        let constructor = |route: &Route<'_>| {
            self.need_pieces(route);
            let fields = parameters(route).chain(self.inner_route(route));
            Constructor::new(route.name.text, fields.map(Field::plain).collect())
        };
        routes.iter().map(constructor).collect()
    }

    fn need_pieces(&mut self, route: &Route<'_>) {
        for piece in &route.pieces {
            let (class, ty, span) = match piece {
                Piece::Dynamic(ty, span) => (PATH_PIECE, ty, span),
                Piece::Rest(ty, span) => (PATH_MULTI_PIECE, ty, span),
                Piece::Static(_) => continue,
            };
            self.needs.push((apply(class, ty.clone()), *span));
            self.expansion.extensions.push(Extension::ViewPatterns);
        }
    }

    /// The type of the rest of a route that leads to others. `AdminR:` gets a type `AdminR`.
    fn inner_route(&mut self, route: &Route<'_>) -> Option<Term> {
        match &route.target {
            Target::Methods(_) => None,
            Target::Subsite { ty, .. } => {
                self.needs
                    .push((apply(PARSE_ROUTE, ty.clone()), route.name.span()));
                Some(apply(ROUTE, ty.clone()))
            }
            Target::Children(children) => {
                let name = route.name.text;
                let constructors = self.constructors(children);
                self.add(Declaration::Data {
                    name: name.into(),
                    parameters: Vec::new(),
                    constructors,
                });
                let ty = Term::Own(name.into());
                self.derive(&ty, route.name.span());
                Some(ty)
            }
        }
    }

    fn synonyms(&mut self) {
        let handler = apply(HANDLER_FOR, self.foundation.clone());
        let widget = apply(WIDGET_FOR, self.foundation.clone()).of(Term::Unit);
        self.add(Declaration::Synonym {
            name: "Handler".into(),
            body: handler,
        });
        self.add(Declaration::Synonym {
            name: "Widget".into(),
            body: widget,
        });
    }

    /// The functions that dispatch calls. Each takes the pieces of the routes around it, and its own.
    fn handlers(&mut self, routes: &[Route<'_>], outer: &[Term]) {
        for route in routes {
            let pieces: Vec<Term> = outer.iter().cloned().chain(parameters(route)).collect();
            let name = route.name.text;
            match &route.target {
                Target::Children(children) => self.handlers(children, &pieces),
                Target::Methods(methods) if methods.is_empty() => {
                    self.handler(format!("handle{name}"), route.name.span(), &pieces);
                }
                Target::Methods(methods) => {
                    for method in methods {
                        let name = format!("{}{name}", method.text.to_lowercase());
                        self.handler(name, method.span(), &pieces);
                    }
                }
                Target::Subsite { ty, getter } => self.add(Declaration::Use {
                    name: getter.text.into(),
                    span: getter.span(),
                    context: vec![
                        apply(YESOD_SUB_DISPATCH, ty.clone()).of(self.foundation.clone()),
                    ],
                    ty: self.foundation.clone().to(function(&pieces, ty.clone())),
                }),
            }
        }
    }

    /// `getPostR :: PostId -> Handler content`, for some `content` that can be sent.
    fn handler(&mut self, name: String, span: Span, pieces: &[Term]) {
        let content = || Term::Var("content");
        let action = apply(HANDLER_FOR, self.foundation.clone()).of(content());
        self.add(Declaration::Use {
            name: name.into(),
            span,
            context: vec![apply(TO_TYPED_CONTENT, content())],
            ty: function(pieces, action),
        });
    }
}
