//! Instance declarations.

use super::Reason;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::{DUPLICATE_INSTANCE, KIND_MISMATCH, MISSING_BINDING, UNKNOWN_METHOD};
use crate::diagnostic::words::quoted;
use crate::legacy::Mode;
use crate::legacy::infer::Checker;
use crate::legacy::infer::errors::Cause;
use crate::legacy::interface::{Entity, Instance, InstanceKey, Knowledge, Sort, Space, Stored};
use crate::legacy::scope::{Lookup, arity, nearest};
use crate::legacy::types::{Node, Scheme, Ty};
use crate::source::{Span, deep};
use crate::syntax::ast::{Clause, Decl, DeclKind, Id, List, Name, Type};
use crate::syntax::extensions::{Extension, extension_required};
use rustc_hash::{FxHashMap, FxHashSet};

/// An instance whose methods are still to be checked.
pub(crate) struct Head {
    /// `forall variables. context => Class arguments`
    ty: Ty,
    span: Span,
    body: List<Decl>,
}

impl Checker<'_> {
    /// Adds the instances that are written out or derived standalone to those in scope.
    pub(in crate::legacy::infer) fn instance_heads(&mut self) -> Vec<Head> {
        let mut heads = Vec::new();
        for decl in self.module.nodes(self.module.declarations()) {
            let (written, body) = match decl.kind {
                DeclKind::Instance { ty, body, .. } => (ty, body),
                DeclKind::Deriving { ty, .. } => (ty, List::EMPTY),
                _ => continue,
            };
            if let Some((key, instance)) = self.plain.as_mut().and_then(|plain| plain.instance(written)) {
                self.instances.own.by_head.entry(key).or_insert_with(|| Vec::with_capacity(1)).push(instance);
                continue;
            }
            let ty = self.quantified(written, Ty::CONSTRAINT, Cause::Instance);
            let (scheme, span) = (self.flat_scheme(ty), self.module[written].span);
            let class = self.types.head(scheme.body);
            if let Node::Bound(_) = self.types.view(class) {
                let message = format!("an instance has to be of a class, but {} is a type variable", self.show(class));
                self.error(|_| Diagnostic::error(KIND_MISMATCH, span, message));
            }
            self.check_no_synonym(scheme.body, span);
            self.add_instance(&scheme, span);
            heads.push(Head { ty: self.types.forall(scheme), span, body });
        }
        heads
    }

    /// Haskell 2010 does not allow an instance for a synonym.
    fn check_no_synonym(&mut self, head: Ty, span: Span) {
        if self.has(Extension::TypeSynonymInstances) {
            return;
        }
        let arguments = self.types.spine(head).1;
        // The library stands synonyms in for a few types that are really built in.
        let mut synonyms = arguments.into_iter().filter_map(|argument| self.types.synonym(argument));
        if synonyms.any(|synonym| !synonym.home.library || synonym.is("String")) {
            self.error(|_| extension_required(Extension::FlexibleInstances, span, "an instance for a type synonym"));
        }
    }

    /// Gives the key of the new instance and its place under that key, unless it could not be added.
    pub(super) fn add_instance(&mut self, scheme: &Scheme, span: Span) -> Option<(InstanceKey, usize)> {
        let (head, arguments) = self.types.spine(scheme.body);
        let Some(class) =
            self.types.entity(head).filter(|entity| matches!(entity.sort, Sort::Class(_))).map(|class| class.key)
        else {
            // An unknown class may be another name for a known one.
            self.instances.more = true;
            return None;
        };
        if self.instances.more && arguments.last().is_some_and(|&last| self.types.is_unknown(last)) {
            return None;
        }
        let key = (class, arguments.last().and_then(|&last| self.types.head_entity(last)).map(|entity| entity.key));
        let mut store =
            |types: &[Ty]| types.iter().map(|&ty| self.types.freeze_expanded(ty, &scheme.binders)).collect::<Vec<_>>();
        let (context, arguments) = (store(&scheme.context), store(&arguments));
        let siblings = self.instances.own.by_head.entry(key).or_default();
        // Instances that look the same here may differ in kinds or multiplicities.
        let indexed =
            [Extension::DataKinds, Extension::LinearTypes].into_iter().any(|it| self.module.has_extension(it));
        let comparable = self.mode == Mode::Program && scheme.specified && !indexed;
        let same =
            |other: &&Instance| other.arguments.as_ref().is_some_and(|other| alike(other, &arguments, &mut Vec::new()));
        if let Some(other) = siblings
            .iter()
            .take(1000)
            .find(same)
            .map(|other| other.span)
            .filter(|_| comparable && !self.kinds_may_differ(span))
        {
            let message = format!("the instance {} is declared twice", self.show(scheme.body));
            let error = Diagnostic::error(DUPLICATE_INSTANCE, span.max(other), message);
            self.error(|_| error.label(span.min(other), "first declared here"));
            return None;
        }
        let siblings = self.instances.own.by_head.entry(key).or_default();
        siblings.push(Instance { span, variables: scheme.binders.len(), context, arguments: Some(arguments) });
        Some((key, siblings.len() - 1))
    }

    /// Whether the text of an instance head has a kind signature or a kind argument.
    fn kinds_may_differ(&self, span: Span) -> bool {
        self.scope.text.get(span.range()).is_none_or(|text| text.contains("::") || text.contains(['@', '∷']))
    }

    pub(in crate::legacy::infer) fn instance_body(&mut self, instance: &Head) {
        let module = self.module;
        let mut signatures: FxHashMap<&str, Id<Type>> = FxHashMap::default();
        let defined = module.nodes(instance.body).filter_map(|member| match member.kind {
            DeclKind::Function { name, .. } => Some(module.name(name)),
            _ => None,
        });
        let defined: FxHashSet<&str> = defined.collect();
        let patterns = module.nodes(instance.body).any(|member| matches!(member.kind, DeclKind::PatternBinding { .. }));
        for member in module.nodes(instance.body) {
            let DeclKind::Signature { names, ty } = member.kind else { continue };
            for &name in module.nodes(names) {
                signatures.insert(module.name(name), ty);
                if !defined.contains(module.name(name)) && !patterns {
                    let message =
                        format!("{} has a signature but no definition in this instance", quoted(module.name(name)));
                    self.error(|_| Diagnostic::error(MISSING_BINDING, name.span, message));
                }
            }
        }
        self.top_level_definition(instance.span, |this| {
            let (_, head) = this.enter_scheme(instance.ty, false);
            for superclass in this.superclasses(head).unwrap_or_default() {
                this.need(superclass, instance.span, Reason::Superclass);
            }
        });
        for member in module.nodes(instance.body) {
            if let DeclKind::Function { name, clauses } = member.kind {
                let signature = signatures.get(module.name(name)).copied();
                self.top_level_definition(name.span, |this| this.method(instance, name, clauses, signature));
            }
        }
    }

    fn method(&mut self, instance: &Head, name: Name, clauses: List<Clause>, signature: Option<Id<Type>>) {
        let outside = self.type_scope.len();
        let (_, head) = self.enter_scheme(instance.ty, true);
        let (class, arguments) = self.types.spine(head);
        let expected = match self.types.entity(class).filter(|entity| matches!(entity.sort, Sort::Class(_))).cloned() {
            Some(class) => self.method_type(&class, name, &arguments),
            None => Ty::UNKNOWN,
        };
        if self.types.is_unknown(instance.ty) {
            // Its variables are in scope, but not known by name.
            self.refine();
        }
        let own = signature.map(|written| (written, self.quantified(written, Ty::STAR, Cause::Signature)));
        if !self.has(Extension::ScopedTypeVariables) {
            self.type_scope.truncate(outside);
        }
        let Some((written, own)) = own else { return self.method_clauses(name, clauses, expected) };
        self.nested(|this| {
            let (expected, span) = (this.enter_expected(expected), this.module[written].span);
            let found = this.instantiate(own, span);
            this.fit_signature(span, expected, found);
        });
        let expected = self.enter_signature(written, own);
        self.method_clauses(name, clauses, expected);
    }

    pub(super) fn method_clauses(&mut self, name: Name, clauses: List<Clause>, expected: Ty) {
        let mut arities = self.module.nodes(clauses).map(|clause| arity(self.module, clause.patterns));
        let first = arities.next();
        let expected = if arities.all(|arity| Some(arity) == first) { expected } else { Ty::UNKNOWN };
        self.function_clauses(name, clauses, expected);
    }

    pub(super) fn unknown_method(&mut self, class: &Entity, name: Name) {
        let text = self.module.split_name(name).1;
        if self.scope.may_have(Space::Value, text) || !matches!(class.sort, Sort::Class(Knowledge::All)) {
            return self.unsure_of(text, name.span);
        }
        self.error(|this| {
            let message = format!("{} is not a method of the class `{}` that is in scope", quoted(text), class.name);
            let error = Diagnostic::error(UNKNOWN_METHOD, name.span, message);
            let owner = match this.scope.lookup(Space::Value, text) {
                Lookup::Found(entry) if matches!(entry.entity.sort, Sort::Method) => entry.parent.as_ref(),
                _ => None,
            };
            match (owner, nearest(text, this.scope.children(class).map(|(_, entry)| &*entry.entity.name))) {
                (Some(owner), _) => error.hint(format!("define it in an instance of `{}`", owner.name)),
                (None, Some(near)) => error.hint(format!("did you mean `{near}`?")),
                (None, None) => error,
            }
        });
    }
}

/// Whether two lists of types are known to differ only in the names of their variables, which `pairs` collects.
fn alike(one: &[Stored], other: &[Stored], pairs: &mut Vec<(usize, usize)>) -> bool {
    one.len() == other.len()
        && one.iter().zip(other).all(|pair| match pair {
            (Stored::Con(one), Stored::Con(other)) => one.key == other.key,
            (Stored::App(one), Stored::App(other)) => deep(|| alike(one, other, pairs)),
            (Stored::Bound(one), Stored::Bound(other)) => {
                pairs.push((*one, *other));
                pairs.iter().all(|(left, right)| (left == one) == (right == other))
            }
            _ => false,
        })
}
