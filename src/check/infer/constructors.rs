//! What matching on a constructor reveals. Patterns, record updates and derived instances all match.

use super::Context;
use super::layout::Fields;
use crate::check::solve::Goal;
use crate::check::types::Matcher;
use crate::check::types::{Cause, Con, Node, Range, Reason, Substitution, Ty, Types, Var};
use crate::interface::{Data, Definition, Entity, PatternSynonym};
use crate::source::{Span, deep};

/// A constructor or pattern synonym that has been matched. What it gives stays assumed until the end of the enclosing
/// [`Context::nested`].
#[derive(Default)]
pub(super) struct Opened<F = Vec<Ty>> {
    pub(super) fields: F,
    /// Of each field that is not linear, where uses are counted.
    pub(super) multiplicities: Vec<Option<Ty>>,
    /// Each variable of its type, with what it stands for here.
    pub(super) variables: Vec<(Var, Ty)>,
    pub(super) existentials: Vec<Var>,
    pub(super) givens: Vec<Ty>,
    /// What the context of its declaration asks of the match.
    pub(super) demanded: Vec<Ty>,
}

impl Opened<Fields> {
    /// With the type of every field worked out.
    pub(super) fn in_full(self, types: &Types<'_>) -> Opened {
        Opened {
            fields: self.fields.all(types),
            multiplicities: self.multiplicities,
            variables: self.variables,
            existentials: self.existentials,
            givens: self.givens,
            demanded: self.demanded,
        }
    }
}

impl<'a> Context<'a> {
    /// The declaration that a constructor belongs to.
    pub(super) fn data_of(&self, constructor: &Entity) -> Option<(&'a Entity, &'a Data)> {
        let Definition::Constructor(constructor) = &constructor.definition else {
            return None;
        };
        let entity = self.types.world.entity(constructor.data)?;
        Some((entity, entity.as_data()?))
    }

    /// Whether a constructor hides a type, has a context, or refines the type that it belongs to.
    pub(super) fn is_gadt_constructor(&self, constructor: &'a Entity) -> bool {
        let types = self.types;
        let (Some((entity, data)), Definition::Constructor(own)) =
            (self.data_of(constructor), &constructor.definition)
        else {
            return false;
        };
        let scheme = types.scheme(types.thaw(&constructor.ty, &mut Vec::new()));
        let (_, result) = types.parameters(scheme.body, own.arguments.len());
        if types.has_unknown(result) {
            return false;
        }
        let mut parameters = Vec::new();
        for binder in &data.binders {
            types.thaw_binder(binder, &mut parameters);
        }
        let general = self.declared_type(entity, &parameters);
        let shown = types.free_vars(result);
        scheme.context.len() > own.demanded as usize
            || scheme.vars.iter().any(|var| !shown.contains(var))
            || !Matcher::new(types, &scheme.vars).matches(result, general)
    }

    /// The type that a declaration declares, with these arguments.
    pub(super) fn declared_type(&self, entity: &'a Entity, arguments: &[Ty]) -> Ty {
        match entity.as_data().and_then(|data| data.instance_of.as_ref()) {
            Some(family) => self.types.thaw(family, &mut arguments.to_vec()),
            None => self.types.named(entity.id, arguments),
        }
    }

    /// The type of the values that a constructor may match, as near to `known` as that already is.
    pub(super) fn matched_type(&self, constructor: &Entity, known: Ty) -> Option<Ty> {
        let types = self.types;
        let (entity, data) = self.data_of(constructor)?;
        if types
            .head_entity(known)
            .is_some_and(|own| own.id == entity.id)
        {
            return Some(known);
        }
        Some(self.declared_type(entity, &types.fresh_for(&data.binders)))
    }

    /// Matches a constructor of the type `ty` with a value of the type `matched`, which is of its declaration.
    pub(super) fn open_constructor(
        &mut self,
        entity: &Entity,
        ty: Ty,
        matched: Ty,
        span: Span,
    ) -> Opened<Fields> {
        let types = self.types;
        let scheme = self.layout(entity, ty);
        let used = |part: Ty| part.or_from(ty.origin);
        let demanded = if let Definition::Constructor(it) = &entity.definition {
            it.demanded as usize
        } else {
            0
        };
        let (demanded, context) = scheme.context.split_at(demanded.min(scheme.context.len()));
        let mut substitution = Substitution::default();
        let mut refinements = Vec::new();
        self.align(
            used(scheme.result),
            matched,
            &scheme.vars,
            &mut substitution,
            &mut refinements,
        );
        let mut opened = Opened::<Fields>::default();
        let hidden: Vec<Var> = scheme
            .vars
            .iter()
            .copied()
            .filter(|&var| substitution.get(var).is_none())
            .collect();
        opened.demanded = demanded
            .iter()
            .map(|&it| types.substitute(used(it), &substitution))
            .collect();
        if !hidden.is_empty() || !refinements.is_empty() || !context.is_empty() {
            self.solver.enter();
            opened.existentials = self.hide(&hidden, &mut substitution, span);
            let equality = |(own, value): (Ty, Ty)| {
                let own = types.substitute(own, &substitution);
                types.applied(
                    Con::HETEROGENEOUS,
                    &[types.kind_of(value), types.kind_of(own), value, own],
                )
            };
            let context = context
                .iter()
                .map(|&given| types.substitute(used(given), &substitution));
            opened.givens = refinements
                .into_iter()
                .map(equality)
                .chain(context)
                .collect();
            self.solver.assume(&opened.givens);
        }
        if self.counts_uses {
            let own = types.field_multiplicities(used(scheme.body), scheme.fields.len());
            let here = |own: Option<Ty>| own.map(|it| types.substitute(it, &substitution));
            opened.multiplicities = own.into_iter().map(here).collect();
        }
        opened.variables = scheme
            .vars
            .iter()
            .filter_map(|&var| Some((var, substitution.get(var)?)))
            .collect();
        opened.fields = Fields {
            declared: scheme.fields.clone(),
            substitution,
            origin: ty.origin,
        };
        opened
    }

    /// Makes skolems of the variables that a constructor hides.
    fn hide(&self, vars: &[Var], substitution: &mut Substitution, span: Span) -> Vec<Var> {
        let types = self.types;
        let hide = |&var: &Var| {
            let skolem = types.skolemise_var(var, substitution);
            types.make_opaque(skolem);
            substitution.add(
                var,
                types.sourced(types.var_type(skolem), span, Cause::Existential),
            );
            skolem
        };
        vars.iter().map(hide).collect()
    }

    /// A variable of a constructor's result, where it first stands, is whatever the value has there. Any other
    /// difference is something that the match reveals.
    fn align(
        &self,
        own: Ty,
        value: Ty,
        vars: &[Var],
        found: &mut Substitution,
        refinements: &mut Vec<(Ty, Ty)>,
    ) {
        let types = self.types;
        match (types.view(own), types.view(value)) {
            (Node::Var(var), _) if vars.contains(&var) && found.get(var).is_none() => {
                found.add(var, value)
            }
            (Node::App(function, argument), Node::App(other_function, other_argument))
                if types
                    .head_con(own)
                    .is_some_and(|con| types.head_con(value) == Some(con)) =>
            {
                deep(|| {
                    self.align(function, other_function, vars, found, refinements);
                    self.align(argument, other_argument, vars, found, refinements);
                });
            }
            _ if types.equal(types.substitute(own, found), value) => {}
            _ => refinements.push((own, value)),
        }
    }

    /// Matches a pattern synonym of the type `ty`. `fit` is given the type of the values that it matches.
    pub(super) fn open_synonym(
        &mut self,
        ty: Ty,
        synonym: &PatternSynonym,
        span: Span,
        fit: impl FnOnce(&mut Self, Ty),
    ) -> Opened<Fields> {
        let types = self.types;
        let mut rest = ty;
        let mut take = |count: u32| {
            let next = |_| match types.view(rest) {
                Node::Forall(var, body) => Some((Some(var), std::mem::replace(&mut rest, body))),
                Node::Qualified(constraint, body) => {
                    rest = body;
                    Some((None, constraint))
                }
                _ => None,
            };
            (0..count)
                .map_while(next)
                .collect::<Vec<(Option<Var>, Ty)>>()
        };
        let [universals, required, existentials, provided] = [
            synonym.universals,
            synonym.required,
            synonym.existentials,
            synonym.provided,
        ]
        .map(&mut take);
        let vars = |parts: &[(Option<Var>, Ty)]| {
            parts
                .iter()
                .filter_map(|(var, _)| *var)
                .collect::<Vec<Var>>()
        };
        let mut substitution = Substitution::default();
        let mut opened = Opened::<Fields>::default();
        for var in vars(&universals) {
            types.instantiate_var(var, Range::Monotype, &mut substitution);
        }
        for (_, constraint) in required {
            self.solver.want(
                Goal::Holds(types.substitute(constraint, &substitution)),
                span,
                Reason::Use,
            );
        }
        let (fields, result) = types.parameters(rest, synonym.arguments.len());
        fit(self, types.substitute(result, &substitution));
        if !existentials.is_empty() || !provided.is_empty() {
            self.solver.enter();
            opened.existentials = self.hide(&vars(&existentials), &mut substitution, span);
            opened.givens = provided
                .into_iter()
                .map(|(_, given)| types.substitute(given, &substitution))
                .collect();
            self.solver.assume(&opened.givens);
        }
        let all = vars(&universals).into_iter().chain(vars(&existentials));
        opened.variables = all
            .filter_map(|var| Some((var, substitution.get(var)?)))
            .collect();
        opened.fields = Fields {
            declared: fields.into(),
            substitution,
            origin: ty.origin,
        };
        opened
    }
}
