//! Declarations, and the right sides that equations share with `case`.

use super::ty::{Bare, context, forall, has_kind};
use super::writer::{
    Break, Defined, Indented, Infix, Joined, Print, Printer, Spaced, block, commas,
};
use crate::syntax::ast::{Body, Clause, Decl, DeclKind, Guarded, Id, List, Rhs, SynonymForm};

impl Print for Decl {
    fn print(self, p: &mut Printer<'_>) {
        match self.kind {
            DeclKind::Function { clauses, .. } => {
                for (position, clause) in p.module.ids(clauses).enumerate() {
                    p.put(((position > 0).then_some((";", Break)), clause));
                }
            }
            DeclKind::PatternBinding {
                multiplicity,
                pattern,
                rhs,
            } => {
                p.put((
                    multiplicity.map(|ty| ("%", ty, " ")),
                    pattern,
                    Side(" = ", rhs),
                ));
            }
            DeclKind::ImplicitBinding { name, value } => p.put((name.text, " = ", value)),
            DeclKind::Signature { names, ty } => p.put((commas(names), " :: ", ty)),
            DeclKind::DefaultSignature { names, ty } => {
                p.put(("default ", commas(names), " :: ", ty))
            }
            DeclKind::Fixity {
                fixity,
                namespace,
                names,
            } => {
                let operators = Joined(p.module.nodes(names).map(|&name| Infix(name)), ", ");
                p.put((fixity.to_string().as_str(), " ", namespace, operators));
            }
            DeclKind::Data {
                keyword,
                c_type,
                context: constraints,
                head,
                body,
            } => {
                p.put((
                    keyword,
                    c_type.map(|pragma| (pragma, " ")),
                    context(constraints),
                    head,
                    body,
                ));
            }
            DeclKind::DataInstance {
                keyword,
                c_type,
                binders,
                context: constraints,
                head,
                body,
            } => {
                p.put((keyword, "instance ", c_type.map(|pragma| (pragma, " "))));
                p.put((forall(binders), context(constraints), Bare(head), body));
            }
            DeclKind::Synonym { head, ty } => p.put(("type ", head, " = ", ty)),
            DeclKind::KindSignature { name, kind } => p.put(("type ", name, " :: ", kind)),
            DeclKind::TypeFamily {
                head,
                kind,
                result,
                injectivity,
                equations,
            } => {
                p.put((
                    "type family ",
                    head,
                    has_kind(kind),
                    result.map(|binder| (" = ", binder)),
                ));
                p.put((injectivity.map(|dependency| (" | ", dependency)), equations));
            }
            DeclKind::DataFamily { head, kind } => p.put(("data family ", head, has_kind(kind))),
            DeclKind::TypeInstance { equation } => p.put(("type instance ", equation)),
            DeclKind::Roles { name, roles } => p.put(("type role ", name, Spaced(roles))),
            DeclKind::Class {
                context: constraints,
                head,
                dependencies,
                body,
            } => {
                let dependencies =
                    (!dependencies.is_empty()).then_some((" | ", commas(dependencies)));
                p.put((
                    "class ",
                    context(constraints),
                    head,
                    dependencies,
                    members(body),
                ));
            }
            DeclKind::Instance {
                warning,
                overlap,
                ty,
                body,
            } => {
                p.put((
                    "instance ",
                    warning.map(|warning| (warning, " ")),
                    overlap,
                    ty,
                    members(body),
                ));
            }
            DeclKind::Deriving {
                strategy,
                via,
                warning,
                overlap,
                ty,
            } => {
                p.put(("deriving ", strategy, via.map(|via| ("via ", via, " "))));
                p.put((
                    "instance ",
                    warning.map(|warning| (warning, " ")),
                    overlap,
                    ty,
                ));
            }
            DeclKind::Default { class, types } => {
                p.put((
                    "default ",
                    class.map(|class| (class, " ")),
                    "(",
                    commas(types),
                    ")",
                ));
            }
            DeclKind::Foreign {
                export,
                convention,
                safety,
                entity,
                name,
                ty,
            } => {
                p.put((
                    if export {
                        "foreign export "
                    } else {
                        "foreign import "
                    },
                    convention,
                    " ",
                ));
                p.put((
                    safety.map(|word| (word, " ")),
                    entity.map(|entity| (entity, " ")),
                    name,
                    " :: ",
                    ty,
                ));
            }
            DeclKind::PatternSynonym {
                name,
                form,
                parameters,
                bidirectional,
                pattern,
                builders,
            } => {
                p.put("pattern ");
                match form {
                    SynonymForm::Record => p.put((name, " {", commas(parameters), "}")),
                    _ => p.put(Defined {
                        name,
                        infix: form == SynonymForm::Infix,
                        arguments: parameters,
                    }),
                }
                p.put((if bidirectional { " = " } else { " <- " }, pattern));
                p.put(builders.map(|builders| (" where ", block(builders))));
            }
            DeclKind::PatternSignature { names, ty } => {
                p.put(("pattern ", commas(names), " :: ", ty))
            }
            DeclKind::Pragma { pragma } => p.put(("{-# ", pragma, " #-}")),
            DeclKind::Splice { expr } => p.put(expr),
            DeclKind::Error { .. } => p.put("{- a declaration with a syntax error -}"),
        }
    }
}

fn members(body: List<Decl>) -> impl Print {
    (!body.is_empty()).then_some((" where ", block(body)))
}

impl Print for Clause {
    fn print(self, p: &mut Printer<'_>) {
        match self.name {
            Some(name) => p.put((
                Defined {
                    name,
                    infix: self.infix,
                    arguments: self.patterns,
                },
                Side(" = ", self.rhs),
            )),
            None => p.put((
                Joined(p.module.ids(self.patterns), " "),
                Side(" -> ", self.rhs),
            )),
        }
    }
}

/// A right side, with the sign that comes before each value.
pub(super) struct Side(pub(super) &'static str, pub(super) Id<Rhs>);

impl Print for Side {
    fn print(self, p: &mut Printer<'_>) {
        let Rhs { body, bindings, .. } = p.module[self.1];
        match body {
            Body::Plain { expr } => p.put((self.0, expr)),
            Body::Guarded { alternatives } => p.put(Indented(Guards(self.0, alternatives))),
        }
        p.put(bindings.map(|bindings| Indented((Break, "where ", block(bindings)))));
    }
}

/// Guarded values, each on its own line and after the given sign.
pub(super) struct Guards(pub(super) &'static str, pub(super) List<Guarded>);

impl Print for Guards {
    fn print(self, p: &mut Printer<'_>) {
        for guarded in p.module.nodes(self.1) {
            p.put((Break, "| ", commas(guarded.guards), self.0, guarded.body));
        }
    }
}
