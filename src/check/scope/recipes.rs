//! Finds the functions of a module that wrap a generator, so that a splice elsewhere sees through them.

use super::surroundings::global;
use super::{Lookup, Scope};
use crate::check::splices::{TopLevel, Translator};
use crate::interface::recipe::{Global, Recipe};
use crate::interface::{EntityId, Entry, Space};
use crate::known::{Combinator, Generator};
use crate::syntax::ast::{Clause, Decl, DeclKind, Expr, ExprKind, Id, List, Name, Node};
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};

/// What the text of a top-level function mentions, outside its splices.
struct Mentions<'a> {
    id: EntityId,
    clauses: List<Clause>,
    names: FxHashSet<&'a str>,
    quotes_declarations: bool,
}

/// The recipes of the functions that lead to a generator, and of those that they call. No other
/// has one, so that an edit to its body leaves the interface as it is.
pub(in crate::check) fn recipes(scope: &Scope<'_>) -> FxHashMap<EntityId, Recipe> {
    let module = scope.module;
    let generators = generators_in_use(scope);
    let is_quotation = |expr: &Expr| matches!(expr.kind, ExprKind::QuoteDecls { .. });
    let quotes = module.has_extension(Extension::TemplateHaskellQuotes)
        && module.all().iter().any(is_quotation);
    if generators.is_empty() && !quotes {
        return FxHashMap::default();
    }
    let functions: FxHashMap<&str, Mentions<'_>> = module
        .ids(module.top_level())
        .filter_map(|decl| mentions(scope, decl))
        .collect();
    let mut callers: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    for (&caller, function) in &functions {
        for &name in &function.names {
            callers.entry(name).or_default().push(caller);
        }
    }
    let quoters = functions
        .iter()
        .filter(|(_, it)| it.quotes_declarations)
        .map(|(name, _)| *name);
    let wrappers = reachable(quoters.chain(generators), |name| {
        callers.get(name).cloned().unwrap_or_default()
    });
    let needed = reachable(wrappers, |name| {
        functions
            .get(name)
            .map_or_else(Vec::new, |it| Vec::from_iter(it.names.iter().copied()))
    });
    let needed = needed.into_iter().filter_map(|name| functions.get(name));
    needed
        .map(|it| (it.id, Translator::function(module, scope, it.clauses)))
        .collect()
}

fn reachable<'a>(
    from: impl IntoIterator<Item = &'a str>,
    next: impl Fn(&str) -> Vec<&'a str>,
) -> FxHashSet<&'a str> {
    let mut pending = Vec::from_iter(from);
    let mut found = FxHashSet::default();
    while let Some(name) = pending.pop() {
        if found.insert(name) {
            pending.extend(next(name));
        }
    }
    found
}

/// The names, as the module spells them, that mean a generator or another module's wrapper.
fn generators_in_use<'a>(scope: &Scope<'a>) -> Vec<&'a str> {
    let world = scope.home.world;
    let is_generator = |entry: &Entry| {
        let package = world
            .module(entry.id.module)
            .map_or("", |module| module.package());
        match Generator::named(package, &entry.name) {
            Some(Generator::Plain(Combinator::Constructor("TopName" | "MethodName", _))) => true,
            Some(Generator::Plain(_)) => false,
            Some(_) => true,
            None => world.recipe(entry.id).is_some(),
        }
    };
    let found = scope.found.borrow();
    let names = found
        .iter()
        .filter_map(|(&(space, name), lookup)| match lookup {
            Lookup::Found(entry)
                if space == Space::Value && !scope.owns(entry.id) && is_generator(entry) =>
            {
                Some(name)
            }
            _ => None,
        });
    names.collect()
}

fn mentions<'a>(scope: &Scope<'a>, decl: Id<Decl>) -> Option<(&'a str, Mentions<'a>)> {
    let module = scope.module;
    let DeclKind::Function { name, clauses } = module[decl].kind else {
        return None;
    };
    let mut found = Mentions {
        id: scope.own.id(name)?,
        clauses,
        names: FxHashSet::default(),
        quotes_declarations: false,
    };
    let mut pending = vec![Node::Decl(decl)];
    while let Some(node) = pending.pop() {
        if let Node::Expr(id) = node {
            match module[id].kind {
                ExprKind::Var { name } | ExprKind::Con { name } => {
                    _ = found.names.insert(module.name(name))
                }
                ExprKind::QuoteDecls { .. } => found.quotes_declarations = true,
                ExprKind::Splice { .. } => continue,
                _ => {}
            }
        }
        pending.extend(module.children(node));
    }
    Some((module.name(name), found))
}

impl TopLevel for Scope<'_> {
    fn global(&self, name: Name) -> Option<Global> {
        global(self.home, &self.entry(Space::Value, name)?)
    }

    fn entry(&self, space: Space, name: Name) -> Option<Entry> {
        match self.search(space, self.module.name(name)) {
            Lookup::Found(entry) => Some(entry.clone()),
            _ => None,
        }
    }
}
