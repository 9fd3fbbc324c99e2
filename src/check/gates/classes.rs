//! Gates on classes, instances and `deriving`.

use super::Gates;
use super::types::{spine, unquantified, unwrapped};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::UNKNOWN_METHOD;
use crate::diagnostic::codes::gates::MISPLACED_SYNTAX;
use crate::diagnostic::words::quoted;
use crate::known::Known;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension::*;
use rustc_hash::FxHashSet;

impl Gates<'_> {
    /// A fixity declaration or a `MINIMAL` pragma in a class can only name its members.
    pub(super) fn names_of_members(&mut self, class: Head, body: List<Decl>) {
        let module = self.module;
        let mut declared: Vec<Name> = Vec::new();
        let mut named: Vec<Name> = Vec::new();
        for id in module.ids(body) {
            match module[id].kind {
                DeclKind::Signature { names, .. } => declared.extend(module.nodes(names)),
                DeclKind::TypeFamily { head, .. } | DeclKind::DataFamily { head, .. } => {
                    declared.push(head.name)
                }
                DeclKind::Fixity { names, .. } => named.extend(module.nodes(names)),
                DeclKind::Pragma {
                    pragma: Pragma::Minimal { .. },
                } => named.extend(module.subtree(id).filter_map(|it| method_of(module, it))),
                DeclKind::Error { .. } => return,
                _ => {}
            }
        }
        if named.is_empty() {
            return;
        }
        let declared: FxHashSet<&str> = declared.iter().map(|&it| module.name(it)).collect();
        for name in named {
            let text = module.split_name(name).1;
            if !declared.contains(text) {
                let class = quoted(module.name(class.name));
                let message = format!("the class {class} has no member {}", quoted(text));
                self.refuse(UNKNOWN_METHOD, name.span, message);
            }
        }
    }

    pub(super) fn class(&mut self, head: Head, dependencies: List<Dependency>) {
        if let Some(dependency) = self.module.nodes(dependencies).next() {
            self.require_unquoted(
                FunctionalDependencies,
                dependency.span,
                "a functional dependency",
            );
        }
        let parameters = self
            .module
            .nodes(head.binders)
            .filter(|binder| !binder.invisible)
            .count();
        self.class_arity(head.name.span, parameters, "a class");
        self.type_name(head.name);
    }

    fn class_arity(&mut self, span: Span, parameters: usize, what: &str) {
        match parameters {
            1 => {}
            0 if self.has(NullaryTypeClasses) => {}
            0 => {
                self.require_unquoted(MultiParamTypeClasses, span, &format!("{what} with no type"))
            }
            _ => self.require_unquoted(
                MultiParamTypeClasses,
                span,
                &format!("{what} with several types"),
            ),
        }
    }

    /// An instance is `forall vars. context => Class types`, with no other `forall` or context.
    pub(super) fn instance_shape(&mut self, mut ty: Id<Type>) {
        let module = self.module;
        self.specified_binders(ty, "an instance");
        if let TypeKind::Forall { body, .. } = module[ty].kind {
            ty = body;
        }
        if let TypeKind::Qualified { body, .. } = module[ty].kind {
            ty = body;
        }
        let (class, arguments) = spine(module, ty);
        let parts = std::iter::once(class).chain(
            arguments
                .iter()
                .map(|&argument| unwrapped(module, argument)),
        );
        let mut nested = parts.filter(|part| {
            matches!(
                part.kind,
                TypeKind::Forall { .. } | TypeKind::Qualified { .. }
            )
        });
        if let Some(nested) = nested.next() {
            let message = "the head of an instance cannot hold a `forall` or context of its own";
            let hint = "an instance has one of each at most, as in `instance forall a. (Eq a, Show a) => C [a]`";
            self.report(Diagnostic::error(MISPLACED_SYNTAX, nested.span, message).hint(hint));
        }
    }

    pub(super) fn instance(&mut self, ty: Id<Type>) {
        let module = self.module;
        self.instance_shape(ty);
        let head = unquantified(module, ty).0;
        let (class, arguments) = spine(module, head);
        let TypeKind::Con { name, .. } = class.kind else {
            return;
        };
        // GHC asks for no extension for its own `HasField`, and only inference knows whether this is that one.
        if Known::named(module.split_name(name).1) == Some(Known::HasField) {
            return;
        }
        self.class_arity(module[head].span, arguments.len(), "an instance");
        // A synonym may hide a head of the right shape.
        if !self.has(TypeSynonymInstances)
            && let Some(&argument) = arguments
                .iter()
                .find(|&&argument| is_flexible(module, argument))
        {
            let what = "an instance for anything but a type constructor with distinct variables";
            self.require_unquoted(FlexibleInstances, module[argument].span, what);
        }
    }

    pub(super) fn strategy(
        &mut self,
        span: Span,
        strategy: Option<Strategy>,
        via: Option<Id<Type>>,
    ) {
        if via.is_some() {
            self.require(DerivingVia, span, "`via`");
        }
        if strategy.is_some() {
            self.require(DerivingStrategies, span, "a deriving strategy");
        }
    }

    pub(super) fn derivings(&mut self, body: DataBody) {
        let module = self.module;
        for (position, deriving) in module.nodes(body.derivings).enumerate() {
            self.strategy(deriving.span, deriving.strategy, deriving.via);
            if position > 0 {
                let what = "a second `deriving` clause";
                self.require(DerivingStrategies, deriving.span, what);
            }
            for ty in module.ids(deriving.classes).chain(deriving.via) {
                self.specified_binders(ty, "a `deriving` clause");
            }
            if let Some(class) = module.nodes(deriving.classes).next() {
                self.derived_class(class.span, deriving.strategy);
            }
        }
    }

    /// What a stock class needs depends on which class it is, so inference says that.
    pub(super) fn derived_class(&mut self, span: Span, strategy: Option<Strategy>) {
        let needed = match strategy {
            Some(Strategy::Anyclass) => DeriveAnyClass,
            Some(Strategy::Newtype) => GeneralizedNewtypeDeriving,
            _ => return,
        };
        self.require_unquoted(needed, span, "deriving this class");
    }
}

/// Whether an argument of an instance is certainly not `T a b`, the only shape that the Report allows.
fn is_flexible(module: &Module, ty: Id<Type>) -> bool {
    let (head, mut arguments) = spine(module, ty);
    match head.kind {
        TypeKind::Var { .. } => return true,
        TypeKind::Con { .. } => {}
        TypeKind::List { element } => arguments.push(element),
        TypeKind::Tuple { items, .. } => arguments.extend(module.ids(items)),
        TypeKind::Function {
            argument, result, ..
        } => arguments.extend([argument, result]),
        _ => return false,
    }
    let mut variables = FxHashSet::default();
    arguments
        .into_iter()
        .any(|argument| match unwrapped(module, argument).kind {
            TypeKind::Var { name } => !variables.insert(module.name(name)),
            TypeKind::Kinded { .. }
            | TypeKind::Splice { .. }
            | TypeKind::Wildcard
            | TypeKind::Error => false,
            _ => true,
        })
}

fn method_of(module: &Module, node: Node) -> Option<Name> {
    match node {
        Node::Formula(id) if let FormulaKind::Method { name } = module[id].kind => Some(name),
        _ => None,
    }
}
