//! The order in which declarations of types and instances are checked.

use crate::check::infer::Context;
use crate::check::scope::{ConstructorParts, Lookup};
use crate::check::violation::Declaration;
use crate::check::{graph, splices};
use crate::interface::{EntityId, Entry, Sort, Space};
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;
use rustc_hash::FxHashSet;

pub(super) enum Step {
    /// Declarations that mention one another.
    Group(Vec<Id<Decl>>),
    /// An instance of a class or of a family.
    Instance(Id<Decl>),
}

/// What is said of each type apart from its declaration.
#[derive(Default)]
pub(super) struct Annotations {
    pub(super) kinds: FxHashMap<EntityId, (Name, Id<Type>)>,
    pub(super) roles: FxHashMap<EntityId, (Name, List<Name>)>,
}

impl Annotations {
    pub(super) fn of(cx: &mut Context<'_>) -> Annotations {
        let module = cx.module;
        let mut found = Annotations::default();
        for decl in module.nodes(module.top_level()) {
            let (name, what) = match decl.kind {
                DeclKind::KindSignature { name, .. } => (name, "kind signature"),
                DeclKind::Roles { name, .. } => (name, "role annotation"),
                _ => continue,
            };
            let text = module.split_name(name).1;
            let first = match (
                cx.scope
                    .declared(Space::Type, text)
                    .filter(|entry| entry.parent.is_none()),
                decl.kind,
            ) {
                (Some(entry), DeclKind::KindSignature { kind, .. }) => {
                    found.kinds.insert(entry.id, (name, kind)).map(|it| it.0)
                }
                (Some(entry), DeclKind::Roles { roles, .. })
                    if matches!(entry.sort, Sort::Data | Sort::Class | Sort::Unknown) =>
                {
                    found.roles.insert(entry.id, (name, roles)).map(|it| it.0)
                }
                (None, _) if cx.scope.own.names.open => None,
                _ => {
                    cx.refuse(name.span, Declaration::Stray { name: text, what });
                    None
                }
            };
            if let Some(first) = first {
                cx.refuse(
                    name.span,
                    Declaration::Repeated {
                        name: text,
                        what,
                        first: first.span,
                    },
                );
            }
        }
        found
    }
}

pub(super) fn head_of(decl: &Decl) -> Option<Head> {
    match decl.kind {
        DeclKind::Data { head, .. }
        | DeclKind::Synonym { head, .. }
        | DeclKind::Class { head, .. }
        | DeclKind::TypeFamily { head, .. }
        | DeclKind::DataFamily { head, .. } => Some(head),
        _ => None,
    }
}

fn members(decl: &Decl) -> List<Decl> {
    match decl.kind {
        DeclKind::Class { body, .. } | DeclKind::Instance { body, .. } => body,
        _ => List::EMPTY,
    }
}

fn has_equations(module: &Module, decl: &Decl) -> bool {
    let is_equation = |decl: &Decl| {
        matches!(
            decl.kind,
            DeclKind::TypeInstance { .. } | DeclKind::DataInstance { .. }
        )
    };
    head_of(decl).is_none() && (is_equation(decl) || module.nodes(members(decl)).any(is_equation))
}

/// The types and constructors that a declaration declares.
fn declared(cx: &Context<'_>, decl: &Decl) -> Vec<EntityId> {
    let module = cx.module;
    let mut names = Vec::new();
    for decl in [decl].into_iter().chain(module.nodes(members(decl))) {
        names.extend(head_of(decl).map(|head| head.name));
        if let DeclKind::Data { body, .. } | DeclKind::DataInstance { body, .. } = decl.kind {
            names.extend(
                module
                    .nodes(body.constructors)
                    .flat_map(|node| ConstructorParts::of(module, node).names),
            );
        }
    }
    let models = cx.scope.own.models_at(decl.span).iter();
    names
        .into_iter()
        .filter_map(|name| cx.scope.own.id(name))
        .chain(models.flat_map(splices::Model::declared))
        .chain(generated_types(cx, decl))
        .collect()
}

/// The synonyms, and the constructors that may be promoted, that have to wait for a splice's turn.
fn generated_types(cx: &Context<'_>, decl: &Decl) -> Vec<EntityId> {
    let home = cx.types.world.home;
    let expansion = cx.scope.own.expansion(decl.span);
    let mut ids = Vec::new();
    for declaration in expansion.iter().flat_map(|it| &it.declarations) {
        if let splices::Declaration::Synonym { name, body } = declaration
            && body.has_written()
        {
            ids.push(EntityId::new(home, Space::Type, name));
        }
        for constructor in declaration.constructors() {
            ids.push(EntityId::new(home, Space::Value, &constructor.name));
        }
    }
    ids
}

/// The module's own entities that the types in a node mention. It passes over code, and what is derived.
fn mentioned(cx: &Context<'_>, root: Node) -> Vec<EntityId> {
    let module = cx.module;
    let mut found = Vec::new();
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        match node {
            Node::Type(id) => match module[id].kind {
                TypeKind::Con { name, ticked } => {
                    let text = module.name(name);
                    let as_type = if ticked {
                        Lookup::Missing
                    } else {
                        cx.scope.lookup(Space::Type, text)
                    };
                    let lookup = if let Lookup::Missing = as_type {
                        cx.scope.lookup(Space::Value, text)
                    } else {
                        as_type
                    };
                    found.extend(if let Lookup::Found(entry) = lookup {
                        Some(entry.id)
                    } else {
                        None
                    });
                    continue;
                }
                TypeKind::App {
                    function: one,
                    argument: other,
                }
                | TypeKind::Function {
                    argument: one,
                    result: other,
                    multiplicity: None,
                    ..
                } => {
                    pending.extend([Node::Type(one), Node::Type(other)]);
                    continue;
                }
                _ => {}
            },
            Node::Deriving(_) | Node::Expr(_) | Node::Clause(_) | Node::Rhs(_) | Node::Pat(_) => {
                continue;
            }
            _ => {}
        }
        pending.extend(module.children(node));
    }
    found.retain(|&id| cx.scope.owns(id));
    found
}

/// The declarations that take a step, and those that each mentions.
pub(super) struct Mentions {
    decls: Vec<Id<Decl>>,
    edges: Vec<Vec<usize>>,
}

impl Mentions {
    fn reachable(&self, from: usize) -> FxHashSet<usize> {
        let mut found = FxHashSet::default();
        let mut pending = self.edges[from].clone();
        while let Some(next) = pending.pop() {
            if found.insert(next) {
                pending.extend(&self.edges[next]);
            }
        }
        found
    }

    /// Before 9.14, GHC checks an instance just after the last type that it mentions, with all others that are due then.
    /// This says whether `user` is sure to come after the equation at `span`, in whichever order unrelated types do.
    pub(super) fn is_sure_to_see(&self, cx: &Context<'_>, user: Id<Decl>, span: Span) -> bool {
        let module = cx.module;
        let find = |span: Span| {
            self.decls
                .iter()
                .position(|&decl| module[decl].span.contains(span))
        };
        let Some((user, equation)) = find(module[user].span).zip(find(span)) else {
            return true;
        };
        let is_staged = |splice: &Span| {
            span.end <= splice.start && splice.end <= module[self.decls[user]].span.start
        };
        let follows = |later: usize| {
            let earlier = self.reachable(later);
            self.edges[equation]
                .iter()
                .all(|&it| earlier.contains(&it) && !self.reachable(it).contains(&later))
        };
        let is_type = head_of(&module[self.decls[user]]).is_some();
        cx.scope.own.splices.iter().any(is_staged)
            || if is_type {
                follows(user)
            } else {
                self.edges[user].iter().any(|&it| follows(it))
            }
    }
}

/// Each group comes after those that it mentions, and each instance as early as it can, since a kind may need it.
pub(super) fn steps(cx: &Context<'_>, annotations: &Annotations) -> (Vec<Step>, Mentions) {
    let module = cx.module;
    let is_wanted = |&id: &Id<Decl>| match head_of(&module[id]) {
        Some(head) => cx.scope.own.id(head.name).is_some(),
        None => {
            has_equations(module, &module[id])
                || matches!(module[id].kind, DeclKind::Instance { .. })
                || !cx.scope.own.models_at(module[id].span).is_empty()
                || cx.scope.own.expansion(module[id].span).is_some()
        }
    };
    let mut decls: Vec<Id<Decl>> = module.ids(module.top_level()).filter(is_wanted).collect();
    decls.sort_by_key(|&id| !has_equations(module, &module[id]));
    let owners = decls.iter().enumerate().flat_map(|(position, &id)| {
        declared(cx, &module[id])
            .into_iter()
            .map(move |it| (it, position))
    });
    let owners: FxHashMap<EntityId, usize> = owners.collect();
    let edges_of = |&id: &Id<Decl>| {
        let signature = head_of(&module[id])
            .and_then(|head| annotations.kinds.get(&cx.scope.own.id(head.name)?));
        let roots = [Node::Decl(id)]
            .into_iter()
            .chain(signature.map(|&(_, kind)| Node::Type(kind)));
        let mut edges: Vec<usize> = roots
            .flat_map(|root| mentioned(cx, root))
            .filter_map(|it| owners.get(&it).copied())
            .collect();
        for model in cx.scope.own.models_at(module[id].span) {
            let mut needed = model.mentioned();
            if let splices::Maker::Unbox(unboxing) = model.maker {
                needed.extend(mentioned(cx, Node::Type(unboxing.signature)));
            }
            edges.extend(needed.iter().filter_map(|it| owners.get(it)));
        }
        let expansion = cx.scope.own.expansion(module[id].span);
        for name in expansion.iter().flat_map(|it| it.written_names()) {
            if let Lookup::Found(entry) = super::generated::lookup(cx, name) {
                edges.extend(owners.get(&entry.id));
            }
        }
        edges.sort_unstable();
        edges.dedup();
        edges
    };
    let edges: Vec<Vec<usize>> = decls.iter().map(edges_of).collect();

    let mut turns = vec![0; decls.len()];
    let mut steps = Vec::new();
    for (number, component) in graph::components(&edges).into_iter().enumerate() {
        let (types, instances): (Vec<usize>, Vec<usize>) = component
            .iter()
            .partition(|&&it| head_of(&module[decls[it]]).is_some());
        if !types.is_empty() {
            for &position in types.iter() {
                turns[position] = number + 1;
            }
            steps.push((
                number + 1,
                Step::Group(types.iter().map(|&position| decls[position]).collect()),
            ));
        }
        for position in instances {
            let ready = edges[position]
                .iter()
                .map(|&other| turns[other])
                .max()
                .unwrap_or(0);
            // Nothing about a kind depends on any other instance, so those keep the order of the text.
            turns[position] = match module[decls[position]].kind {
                DeclKind::Splice { .. } => number + 1,
                _ if has_equations(module, &module[decls[position]]) => ready,
                _ => usize::MAX,
            };
            steps.push((turns[position], Step::Instance(decls[position])));
        }
    }
    steps.sort_by_key(|(turn, _)| *turn);
    (
        steps.into_iter().map(|(_, step)| step).collect(),
        Mentions { decls, edges },
    )
}

/// A group with its synonyms first, each after those that it needs. Synonyms that need each other, and classes that are
/// each other's superclasses, are refused and left out.
pub(super) fn without_cycles(cx: &mut Context<'_>, decls: &[Id<Decl>]) -> Vec<Id<Decl>> {
    let module = cx.module;
    let head = |id: Id<Decl>| {
        head_of(&module[id]).and_then(|head| Some((cx.scope.own.id(head.name)?, head.name)))
    };
    let heads: Vec<(EntityId, Name)> = decls.iter().filter_map(|&id| head(id)).collect();
    let positions: FxHashMap<EntityId, usize> = heads
        .iter()
        .enumerate()
        .map(|(position, &(id, _))| (id, position))
        .collect();
    let is_synonym =
        |position: usize| matches!(module[decls[position]].kind, DeclKind::Synonym { .. });
    let mut kept: Vec<usize> = Vec::new();
    let mut refused = vec![false; decls.len()];
    for are_synonyms in [true, false] {
        let needs = |&id: &Id<Decl>| match module[id].kind {
            DeclKind::Synonym { ty, .. } if are_synonyms => mentioned(cx, ty.into()),
            DeclKind::Synonym { ty: context, .. }
            | DeclKind::Class {
                context: Some(context),
                ..
            } if !are_synonyms => superclasses(cx, context),
            _ => Vec::new(),
        };
        let within = |ids: Vec<EntityId>| {
            ids.iter()
                .filter_map(|id| positions.get(id).copied())
                .filter(|&it| !refused[it])
                .collect()
        };
        let edges: Vec<Vec<usize>> = decls.iter().map(needs).map(within).collect();
        for component in graph::components(&edges) {
            if graph::is_cycle(&component, &edges) {
                let members: Vec<(&str, Span)> = component
                    .iter()
                    .map(|&it| (module.name(heads[it].1), heads[it].1.span))
                    .collect();
                cx.refuse(
                    members[0].1,
                    Declaration::Cycle {
                        are_synonyms,
                        members,
                    },
                );
                for &position in component.iter() {
                    refused[position] = true;
                }
            } else if is_synonym(component[0]) == are_synonyms {
                kept.push(component[0]);
            }
        }
    }
    for position in (0..decls.len()).filter(|&position| refused[position]) {
        let entries = cx.scope.own.names.in_space(Space::Type);
        let is_part = |entry: &&Entry| {
            [
                Some(entry.id),
                entry.parent.as_ref().map(|parent| parent.id),
            ]
            .contains(&Some(heads[position].0))
        };
        for entry in entries.filter(is_part) {
            cx.types.renounce(entry.id, &entry.name);
        }
    }
    kept.into_iter()
        .filter(|&position| !refused[position])
        .map(|position| decls[position])
        .collect()
}

/// The classes at the heads of the constraints in a context.
fn superclasses(cx: &Context<'_>, context: Id<Type>) -> Vec<EntityId> {
    let module = cx.module;
    let mut found = Vec::new();
    let mut pending = vec![context];
    while let Some(id) = pending
        .pop()
        .filter(|_| !cx.has(Extension::UndecidableSuperClasses))
    {
        match module[id].kind {
            TypeKind::Tuple { items, .. } => pending.extend(module.ids(items)),
            TypeKind::Paren { inner }
            | TypeKind::App {
                function: inner, ..
            }
            | TypeKind::Infix {
                operator: inner, ..
            } => pending.push(inner),
            TypeKind::Con { .. } => found.extend(mentioned(cx, id.into())),
            _ => {}
        }
    }
    found
}
