//! The names that declarations introduce, from the tree alone.

use crate::source::Span;
use crate::syntax::ast::{Constructor, ConstructorKind, DeclKind, Module, Name, Node};

/// Where `module` declares a name that it could export.
pub(super) fn declared(module: &Module, wanted: &str, is_type: bool) -> Option<Span> {
    let mut names: Vec<Name> = Vec::new();
    for (id, decl) in module.ids(module.declarations()).map(|id| (id, &module[id])) {
        match decl.kind {
            kind if is_type => names.extend(type_name(kind)),
            DeclKind::Function { name, .. }
            | DeclKind::PatternSynonym { name, .. }
            | DeclKind::Foreign { export: false, name, .. } => names.push(name),
            DeclKind::Class { body, .. } => {
                for member in module.nodes(body) {
                    if let DeclKind::Signature { names: methods, .. } = member.kind {
                        names.extend(module.nodes(methods));
                    }
                }
            }
            DeclKind::Data { .. } | DeclKind::DataInstance { .. } => {
                for node in module.subtree(id) {
                    match node {
                        Node::FieldDecl(field) => names.extend(module.nodes(module[field].names)),
                        Node::Constructor(constructor) => names.extend(constructor_names(module, &module[constructor])),
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }
    names.into_iter().find(|&name| module.name(name) == wanted).map(|name| name.span)
}

/// The type or class that a declaration introduces.
pub(super) fn type_name(kind: DeclKind) -> Option<Name> {
    match kind {
        DeclKind::Data { head, .. }
        | DeclKind::Synonym { head, .. }
        | DeclKind::Class { head, .. }
        | DeclKind::TypeFamily { head, .. }
        | DeclKind::DataFamily { head, .. } => Some(head.name),
        _ => None,
    }
}

pub(super) fn constructor_names(module: &Module, constructor: &Constructor) -> Vec<Name> {
    match constructor.kind {
        ConstructorKind::Gadt { names, .. } => module.nodes(names).copied().collect(),
        ConstructorKind::Prefix { name, .. }
        | ConstructorKind::Infix { name, .. }
        | ConstructorKind::Record { name, .. } => vec![name],
    }
}
