//! What each name in a module refers to, and the type at each place, in a form that outlives the check.

use super::model::{Semantics, Symbol};
use super::scope::{Reference, Resolved, Role, Scope, Target};
use super::types::{Printer, Ty, Types};
use crate::interface::{Entry, Sort, Space, built_in};
use crate::source::Span;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// One name in the text of a module.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Occurrence {
    /// Where it stands, with its qualifier.
    pub span: Span,
    /// As it is written, without parentheses or backticks.
    pub name: String,
    /// Why it stands there.
    pub role: Role,
    /// What it refers to, if that is known.
    pub symbol: Option<Symbol>,
    /// Its type or kind, as it is declared or inferred.
    pub ty: Option<Arc<str>>,
    pub(crate) sort: Sort,
    /// Where it is defined in its own module, if that is read from source.
    pub(crate) definition: Option<Span>,
}

/// All that is only worked out on request.
#[derive(Default)]
pub(crate) struct Details {
    /// Sorted by place.
    pub(crate) occurrences: Vec<Occurrence>,
    /// The type of each expression, sorted by place.
    pub(crate) expressions: Vec<(Span, Arc<str>)>,
    pub(crate) exports: Vec<Symbol>,

    /// A pattern for each constructor that a variable of a pattern may have, by the place of the variable.
    pub(crate) cases: Vec<(Span, Vec<String>)>,
    /// The fields that each `..` stands for, each with where its variable is bound.
    pub(crate) wildcards: Vec<(Span, Vec<(Symbol, Span)>)>,
}

impl Details {
    /// Moves each place from an edited text back to the original, and drops what the edits put in.
    pub(crate) fn move_spans(&mut self, back: &dyn Fn(Span) -> Span, module: &str) {
        for occurrence in &mut self.occurrences {
            occurrence.span = back(occurrence.span);
            let Some(symbol) = occurrence
                .symbol
                .as_mut()
                .filter(|symbol| *symbol.module == *module)
            else {
                continue;
            };
            (symbol.binder, occurrence.definition) =
                (symbol.binder.map(back), occurrence.definition.map(back));
        }
        self.occurrences
            .retain(|occurrence| occurrence.span.start < occurrence.span.end);
        self.expressions
            .iter_mut()
            .for_each(|(span, _)| *span = back(*span));
        (self.cases, self.wildcards) = Default::default();
    }
}

pub(crate) fn details(semantics: &Semantics<'_>) -> Details {
    let describer = Describer {
        semantics,
        scope: semantics.scope,
        resolved: semantics.resolved,
        types: semantics.types,
    };
    describer.details()
}

struct Describer<'d, 'a> {
    semantics: &'d Semantics<'a>,
    scope: &'d Scope<'a>,
    resolved: &'d Resolved<'a>,
    types: &'d Types<'a>,
}

impl Describer<'_, '_> {
    fn symbol(&self, space: Space, entry: &Entry) -> Option<Symbol> {
        self.semantics.symbol_of_entry(space, entry)
    }

    /// A pattern for each constructor of a type, if there are a few and all are in scope.
    fn cases(&self, ty: Ty) -> Option<Vec<String>> {
        const MOST: usize = 40;
        let constructors = &self
            .types
            .head_entity(ty)?
            .as_data()
            .filter(|data| (1..=MOST).contains(&data.constructors.len()))?
            .constructors;
        let pattern = |&id: &crate::interface::EntityId| {
            let entity = self.types.world.entity(id).filter(|it| id.module == built_in::MODULE || matches!(self.scope.lookup(Space::Value, &it.name), super::scope::Lookup::Found(own) if own.id == id))?;
            let fields = vec!["_"; entity.arguments()?.len()];
            Some(match fields.len() {
                0 => entity.name.to_string(),
                _ if built_in::shape(id).is_some() => format!("({})", fields.join(", ")),
                2 if crate::syntax::ast::is_operator(&entity.name) => {
                    format!("(_ {} _)", entity.name)
                }
                _ => format!("({} {})", entity.name, fields.join(" ")),
            })
        };
        constructors.iter().map(pattern).collect()
    }

    fn details(&self) -> Details {
        let references = self.semantics.references();
        let facts = &self.semantics.facts;
        let exports = &self.semantics.interface.exports;
        let (types, mut printed) = (self.types, FxHashMap::<Ty, Arc<str>>::default());
        let mut print = |ty: Ty| {
            let ty = types.resolve(ty).from(Default::default());
            Some(
                printed
                    .entry(ty)
                    .or_insert_with(|| Printer::whole(types, ty).into())
                    .clone(),
            )
            .filter(|text| &**text != "_")
        };
        let seen: FxHashMap<Span, Ty> = facts.names.iter().copied().collect();
        let mut of_entities = FxHashMap::default();
        let mut occurrence = |&Reference {
                                  name, role, target, ..
                              }: &Reference<'_>| {
            let (symbol, sort, definition, ty) = match target {
                Target::Local(id) => {
                    let variable = self.semantics.variable(id);
                    (
                        self.semantics.symbol(target),
                        Sort::Variable,
                        Some(variable.span),
                        facts.variables.get(id.0).copied().flatten(),
                    )
                }
                Target::Entity(space, entry) => {
                    let entity = types.world.entity(entry.id);
                    let span = self.scope.own.span(entry.id).or(entity
                        .map(|it| it.span)
                        .filter(|_| types.world.is_source(entry.id.module)));
                    let declared = entity.map(|it| {
                        *of_entities
                            .entry(it.id)
                            .or_insert_with(|| types.thaw(&it.ty, &mut Vec::new()))
                    });
                    (
                        self.symbol(space, entry),
                        entry.sort,
                        span,
                        seen.get(&name.span)
                            .copied()
                            .filter(|_| role == Role::Label && !entry.is_field())
                            .or(declared),
                    )
                }
                Target::Unknown(_) => (None, Sort::Unknown, None, None),
            };
            Occurrence {
                span: name.span,
                name: self.scope.module.name(name).to_owned(),
                role,
                symbol,
                ty: ty.and_then(&mut print),
                sort,
                definition,
            }
        };
        let mut occurrences: Vec<Occurrence> = references.iter().map(&mut occurrence).collect();
        occurrences.sort_by_key(|occurrence| occurrence.span);
        let mut expressions: Vec<(Span, Arc<str>)> = facts
            .expressions
            .iter()
            .filter_map(|(&id, &ty)| Some((self.scope.module[id].span, print(ty)?)))
            .collect();
        expressions.sort();
        expressions.dedup_by_key(|(span, _)| *span);
        let exports = exports
            .iter()
            .filter_map(|(space, entry)| self.symbol(space, entry))
            .collect();
        let wildcard = |(&node, filled): (
            &crate::syntax::ast::Node,
            &Vec<(usize, super::scope::VariableId)>,
        )| {
            let field = |&(position, id): &(usize, super::scope::VariableId)| {
                let entry = self.scope.wildcard_field(self.resolved, node, position)?;
                Some((
                    self.symbol(Space::Value, entry)?,
                    self.resolved.variables[id.0].span,
                ))
            };
            (
                self.scope.module.span(node),
                filled.iter().filter_map(field).collect(),
            )
        };
        let bound = self
            .resolved
            .variables
            .iter()
            .zip(&facts.variables)
            .filter(|(it, _)| it.bound == super::scope::Bound::ByPattern);
        let cases = bound
            .filter_map(|(variable, ty)| Some((variable.span, self.cases((*ty)?)?)))
            .collect();
        Details {
            occurrences,
            expressions,
            exports,

            cases,
            wildcards: self.resolved.wildcards.iter().map(wildcard).collect(),
        }
    }
}
