//! Yesod: `mkYesod` and its `Data`, `SubData` and `Dispatch` forms, `mkMessage` and `staticFiles`.

mod dispatch;
mod foundation;
mod messages;
pub(super) mod routes;
mod static_files;

pub(in crate::check) use dispatch::subsite_uses;

use super::Site;
use super::call::{call_of, without_parentheses};
use super::expansion::{Constructor, Declaration, Expansion, Field, Term, apply};
use super::quoted::Quoted;
use crate::diagnostic::words::quoted;
use crate::interface::{Constant, ModuleId, RouteTable, Space};
use crate::known::yesod::*;
use crate::known::{Known, Splicer};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, Module};
use crate::syntax::extensions::Extension;
use dispatch::{Dispatch, parameters};
use foundation::{Foundation, foundation};
use routes::{Piece, Route, Target};

struct Builder {
    /// The type of the application, which Yesod calls its foundation.
    foundation: Term,
    /// What each instance asks of its parameters.
    context: Vec<Term>,
    /// Where it is named.
    span: Span,
    /// What it takes to read and write the paths.
    needs: Vec<(Term, Span)>,
    expansion: Expansion,
}

pub(super) fn expand(site: &Site<'_, '_>, id: Id<Expr>, span: Span) -> Option<Expansion> {
    let (function, arguments) = call_of(site.module, id)?;
    let declarations = match ((site.splicer)(function)?, &arguments[..]) {
        (Splicer::MkMessage, _) => messages::declarations(site, id, &arguments)?,
        (Splicer::StaticFiles, _) => static_files::declarations(site.module, &arguments)?,
        (splicer, &[name, table]) => return expand_routes(site, splicer, name, table, span),
        _ => return None,
    };
    Some(Expansion {
        span,
        declarations,
        extensions: Vec::new(),
    })
}

fn expand_routes(
    site: &Site<'_, '_>,
    splicer: Splicer,
    name: Id<Expr>,
    table: Id<Expr>,
    span: Span,
) -> Option<Expansion> {
    let (has_data, has_dispatch) = match splicer {
        Splicer::MkYesod => (true, true),
        Splicer::MkYesodData | Splicer::MkYesodSubData => (true, false),
        Splicer::MkYesodDispatch => (false, true),
        _ => return None,
    };
    let Foundation { name, ty, context } = foundation(site, Quoted::string(site.module, name)?)?;
    let table = Table::of(site, without_parentheses(site.module, table))?;
    let routes = routes::routes(table.text)?;

    let mut builder = Builder {
        foundation: ty,
        context,
        span: name.span(),
        needs: Vec::new(),
        expansion: Expansion {
            span,
            declarations: Vec::new(),
            extensions: dispatch::extensions(&routes),
        },
    };
    if table.checks_overlap {
        builder.refuse_overlap(&routes);
    }
    if has_data {
        // The types in another module's routes are not those of the same names here.
        if table.declared_in.is_some() {
            return None;
        }
        builder.route_type(&routes);
        builder.resources(name.text, table.kept(site.module));
    }
    if has_data && splicer != Splicer::MkYesodSubData {
        builder.synonyms();
    }
    if has_dispatch {
        builder.dispatch(&routes, table.declared_in);
    }
    Some(builder.expansion)
}

/// The text of a table of routes.
struct Table<'a> {
    text: Quoted<'a>,
    checks_overlap: bool,
    /// The module of the `resourcesApp` that stands for it.
    declared_in: Option<ModuleId>,
}

impl<'a> Table<'a> {
    /// `[parseRoutes| … |]`, `$(parseRoutesFile "config/routes")` or `resourcesApp`
    fn of(site: &Site<'_, 'a>, id: Id<Expr>) -> Option<Table<'a>> {
        let module = site.module;
        if let ExprKind::Var { name } = module[id].kind {
            return Some(Table {
                text: Quoted::file(module, id)?,
                checks_overlap: false,
                declared_in: Some((site.callee)(Space::Value, name)?.id.module),
            });
        }
        let (function, text) = Quoted::quasi_quotation(module, id).or_else(|| {
            let (function, arguments) = call_of(module, id)?;
            let path = without_parentheses(module, *arguments.first()?);
            Some((function, Quoted::file(module, path)?))
        })?;
        let Splicer::ParseRoutes { checks_overlap } = (site.splicer)(function)? else {
            return None;
        };
        Some(Table {
            text,
            checks_overlap,
            declared_in: None,
        })
    }

    /// All that another module needs to dispatch on it.
    fn kept(&self, module: &Module) -> RouteTable {
        let file = module.file_at(self.text.span()).map(|(file, _)| file);
        RouteTable {
            text: self.text.text.into(),
            file: file.and_then(|file| Some((file.name.clone(), file.path()?.to_owned()))),
        }
    }
}

impl Builder {
    fn add(&mut self, declaration: Declaration) {
        self.expansion.declarations.push(declaration);
    }

    fn instance(&mut self, class: Term, needs: Vec<(Term, Span)>) {
        let head = class.of(self.foundation.clone());
        self.add(Declaration::Instance {
            context: self.context.clone(),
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
        self.expansion.extensions.push(Extension::TypeFamilies);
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

    fn refuse_overlap(&mut self, routes: &[Route<'_>]) {
        if let Some([earlier, later]) = routes::overlap(routes) {
            self.add(Declaration::Refused {
                span: later.span(),
                message: format!(
                    "a path can match both {} and {}; if that is meant, start one path with `!`",
                    quoted(earlier.text),
                    quoted(later.text)
                ),
                label: Some((earlier.span(), "the other route")),
            });
        }
    }

    fn resources(&mut self, foundation: &str, table: RouteTable) {
        let name = format!("resources{foundation}");
        let ty = Term::List(Box::new(apply(RESOURCE_TREE, Known::String)));
        self.add(Declaration::value(name.as_str(), ty));
        self.add(Declaration::Constant {
            name: name.into(),
            value: Constant::Routes(table),
        });
    }

    fn dispatch(&mut self, routes: &[Route<'_>], declared_in: Option<ModuleId>) {
        let yesod = apply(YESOD, self.foundation.clone());
        self.instance(YESOD_DISPATCH.into(), vec![(yesod, self.span)]);

        let dispatch = Dispatch {
            owner: self.foundation.clone(),
            master: self.foundation.clone(),
            given: self.context.clone(),
            monad: apply(HANDLER_FOR, self.foundation.clone()),
            declared_in,
        };
        self.expansion
            .declarations
            .extend(dispatch.uses(routes, &[]));
    }
}
