//! Stores the library's plain signatures and instances straight from the tree.
//!
//! Every run of offside reads the Prelude, so its types skip inference's arena and the check of their kinds, which a
//! test makes once for all. A type that is not plain gives `None`, and takes the usual way.

use crate::legacy::interface::{Entity, Instance, InstanceKey, Knowledge, Sort, Space, Stored, StoredScheme};
use crate::legacy::scope::{Lookup, Scope};
use crate::legacy::types::{tuple_name, tuple_size};
use crate::syntax::ast::{Id, Type, TypeKind};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(crate) struct Plain<'a> {
    scope: &'a Scope<'a>,
    built_in: FxHashMap<Box<str>, Arc<Entity>>,
    names: FxHashMap<&'a str, Arc<str>>,
    /// The variables of the type being read.
    variables: Vec<&'a str>,
    has_synonym: bool,
}

impl<'a> Plain<'a> {
    pub(crate) fn new(scope: &'a Scope<'a>) -> Plain<'a> {
        Plain {
            scope,
            built_in: FxHashMap::default(),
            names: FxHashMap::default(),
            variables: Vec::new(),
            has_synonym: false,
        }
    }

    pub(crate) fn signature(&mut self, id: Id<Type>) -> Option<Stored> {
        let (context, body) = self.qualified(id, &[])?;
        Some(self.forall(0, context, body))
    }

    /// The type of a method of a class with one parameter.
    pub(crate) fn method(&mut self, class: &Arc<Entity>, parameter: &'a str, id: Id<Type>) -> Option<Stored> {
        let (context, body) = self.qualified(id, &[parameter])?;
        let own = self.forall(1, context, body);
        self.variables.truncate(1);
        Some(self.forall(0, vec![Stored::App([Stored::Con(class.clone()), Stored::Bound(0)].into())], own))
    }

    /// Quantifies over the variables from position `first` on.
    fn forall(&mut self, first: usize, context: Vec<Stored>, body: Stored) -> Stored {
        let shared = |&name: &&'a str| self.names.entry(name).or_insert_with(|| name.into()).clone();
        let names: Vec<Arc<str>> = self.variables[first..].iter().map(shared).collect();
        if names.is_empty() && context.is_empty() {
            return body;
        }
        Stored::Forall(Box::new(StoredScheme { names, context, body, specified: true }))
    }

    pub(crate) fn instance(&mut self, id: Id<Type>) -> Option<(InstanceKey, Instance)> {
        // Instances are matched with their synonyms expanded.
        let (context, Stored::App(parts)) = self.qualified(id, &[]).filter(|_| !self.has_synonym)? else { return None };
        let key = |part: &Stored| if let Stored::Con(entity) = part { Some(entity.key) } else { None };
        let head =
            parts.last().and_then(|last| if let Stored::App(applied) = last { key(&applied[0]) } else { key(last) });
        let mut arguments = parts.into_vec();
        let class = key(&arguments.remove(0))?;
        let (span, variables) = (self.scope.module[id].span, self.variables.len());
        Some(((class, head), Instance { span, variables, context, arguments: Some(arguments) }))
    }

    fn qualified(&mut self, id: Id<Type>, outer: &[&'a str]) -> Option<(Vec<Stored>, Stored)> {
        let module = self.scope.module;
        self.variables.clear();
        self.variables.extend(outer);
        self.has_synonym = false;
        let TypeKind::Qualified { context, body } = module[id].kind else {
            return Some((Vec::new(), self.stored(id)?));
        };
        let context = match module[context].kind {
            TypeKind::Tuple { items, .. } => module.ids(items).map(|item| self.stored(item)).collect::<Option<_>>()?,
            _ => vec![self.stored(context)?],
        };
        Some((context, self.stored(body)?))
    }

    fn built_in(&mut self, name: &str) -> Stored {
        if !self.built_in.contains_key(name) {
            self.built_in.insert(name.into(), Entity::homeless(name, Sort::Data(Knowledge::All)));
        }
        Stored::Con(self.built_in[name].clone())
    }

    fn applied(&mut self, head: Stored, arguments: impl ExactSizeIterator<Item = Id<Type>>) -> Option<Stored> {
        let mut parts = if let Stored::App(parts) = head { parts.into_vec() } else { vec![head] };
        parts.reserve_exact(arguments.len());
        for argument in arguments {
            parts.push(self.stored(argument)?);
        }
        Some(Stored::App(parts.into()))
    }

    fn stored(&mut self, id: Id<Type>) -> Option<Stored> {
        let module = self.scope.module;
        match module[id].kind {
            TypeKind::Paren { inner } => self.stored(inner),
            TypeKind::Var { name } => {
                let name = module.name(name);
                let position = self.variables.iter().position(|other| *other == name).unwrap_or_else(|| {
                    self.variables.push(name);
                    self.variables.len() - 1
                });
                Some(Stored::Bound(position))
            }
            TypeKind::Con { name, .. } => match module.name(name) {
                name if matches!(name, "[]" | "->") || tuple_size(name).is_some() => Some(self.built_in(name)),
                name => {
                    let Lookup::Found(entry) = self.scope.lookup(Space::Type, name) else { return None };
                    self.has_synonym |= matches!(entry.entity.sort, Sort::Synonym);
                    Some(Stored::Con(entry.entity.clone()))
                }
            },
            TypeKind::App { function, argument } => {
                let head = self.stored(function)?;
                self.applied(head, [argument].into_iter())
            }
            TypeKind::Function { argument, result, .. } => {
                let head = self.built_in("->");
                Some(Stored::App([head, self.stored(argument)?, self.stored(result)?].into()))
            }
            TypeKind::List { element } => {
                let head = self.built_in("[]");
                Some(Stored::App([head, self.stored(element)?].into()))
            }
            TypeKind::Tuple { items, .. } => {
                let head = self.built_in(&tuple_name(items.len()));
                self.applied(head, module.ids(items))
            }
            _ => None,
        }
    }
}
