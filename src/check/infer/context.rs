//! What every part of inference shares: the solver, the type variables in scope, and the failures so far.

use super::layout::Layout;
use crate::check::failure::{Around, Failure, Mismatch, Problem};
use crate::check::model::Facts;
use crate::check::report::{Gap, Gaps, Report};
use crate::check::scope::Scope;
use crate::check::shadowing::Shadowing;
use crate::check::solve::{Goal, ImplicationId, Solver, Wanted, Why};
use crate::check::types::{self, Clash, Con, Node, Reason, Site, Ty, Types, Tys};
use crate::check::violation::Violation;
use crate::interface::{Definition, Entity, EntityId, Visibility};
use crate::known::Known;
use crate::source::Span;
use crate::source::{Change, GhcVersion, Release};
use crate::syntax::ast::{Expr, Id, Module, Name, Pat};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};

pub(in crate::check) struct Context<'a> {
    pub(super) module: &'a Module,
    pub(in crate::check) scope: &'a Scope<'a>,
    pub(in crate::check) types: &'a Types<'a>,
    pub(in crate::check) solver: Solver<'a>,
    /// For scope's own errors about the names in types.
    pub(in crate::check) report: Report,
    pub(in crate::check) failures: Vec<Failure<'a>>,
    pub(super) type_scope: Shadowing<&'a str, Ty>,
    pub(in crate::check) facts: Facts,
    /// How many constraints have been neither solved nor reported.
    pub(in crate::check) let_pass: usize,
    /// The version of GHC whose rules apply. With none, those of any release do.
    pub(super) version: Option<GhcVersion>,
    /// Whether errors are wanted, and not only the interface.
    pub(super) is_thorough: bool,
    /// Whether linear arrows are in sight, so that the uses of variables have to be counted.
    pub(in crate::check) counts_uses: bool,
    /// Once this is set, no further definition is looked into.
    pub(in crate::check) cancellation: Option<&'a AtomicBool>,
    /// Whether one has been passed over for that reason. Nothing that the check found then holds.
    pub(in crate::check) was_stopped: bool,
    /// The type variables that have the name of a local value.
    pub(super) named_as_locals: rustc_hash::FxHashSet<Span>,
    /// The signatures whose ambiguity waits for the instances, until those are all declared.
    pub(super) postponed: Option<Vec<(Ty, Span)>>,
    /// The types whose declarations are being checked together.
    pub(super) group: Vec<EntityId>,
    /// The types of entities in the arena. Those of this module remember where they were written.
    value_types: FxHashMap<EntityId, Ty>,
    pub(super) layouts: FxHashMap<EntityId, Rc<Layout>>,
    /// The constraints that wait for the whole module, because of the monomorphism restriction.
    deferred: Vec<Wanted>,
    /// The number of the top-level definition being checked.
    definition: u32,
}

/// All that a signature or a pattern can change for the code under it.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    implication: ImplicationId,
    type_variables: usize,
}

/// The whole state between two top-level definitions, so that the next can be a mere trial.
pub(super) struct Snapshot {
    types: types::Snapshot,
    gaps: Gaps,
    deferred: usize,
    failures: usize,
}

impl<'a> Context<'a> {
    pub(in crate::check) fn new(
        scope: &'a Scope<'a>,
        types: &'a Types<'a>,
        solver: Solver<'a>,
        version: Option<GhcVersion>,
        records_types: bool,
    ) -> Context<'a> {
        Context {
            module: scope.module,
            scope,
            types,
            solver,
            report: Report::default(),
            failures: Vec::new(),
            type_scope: Shadowing::default(),
            facts: Facts::new(records_types),
            version,
            let_pass: 0,
            is_thorough: true,
            counts_uses: false,
            cancellation: None,
            was_stopped: false,
            named_as_locals: Default::default(),
            postponed: Some(Vec::new()),
            group: Vec::new(),
            value_types: FxHashMap::default(),
            layouts: FxHashMap::default(),
            deferred: Vec::new(),
            definition: 0,
        }
    }

    pub(super) fn has(&self, extension: Extension) -> bool {
        self.module.has_extension(extension)
    }

    /// Whether the check is to end here.
    pub(super) fn should_stop(&mut self) -> bool {
        let is_set = |flag: &AtomicBool| flag.load(Ordering::Relaxed);
        self.was_stopped |= self.cancellation.is_some_and(is_set);
        self.was_stopped
    }

    /// Whether errors are wanted, and all so far has been known and right. Only then does a
    /// variable that is still open show that the program leaves it open.
    pub(super) fn is_sure(&self) -> bool {
        self.is_thorough
            && self.failures.is_empty()
            && self.report.errors.is_empty()
            && self.types.doubts() == 0
            && self.solver.mark() == 0
    }

    /// Whether the version of GHC is known, and has the change.
    pub(super) fn is_from(&self, change: Change) -> bool {
        self.version.has(change)
    }

    /// Whether the version of GHC is known, and is before the change.
    pub(super) fn is_before(&self, change: Change) -> bool {
        self.version.lacks(change)
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            implication: self.solver.current(),
            type_variables: self.type_scope.len(),
        }
    }

    pub(super) fn restore(&mut self, mark: Mark) {
        self.solver.return_to(mark.implication);
        self.type_scope.truncate(mark.type_variables);
    }

    /// Runs a check, and then forgets the assumptions that it made.
    pub(super) fn nested<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.mark();
        let result = check(self);
        self.restore(mark);
        result
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot {
            types: self.types.snapshot(),
            gaps: self.types.gaps(),
            deferred: self.deferred.len(),
            failures: self.failures.len(),
        }
    }

    /// Goes back to a snapshot, and gives the failures since.
    pub(super) fn rollback(&mut self, snapshot: &Snapshot) -> Vec<Failure<'a>> {
        self.types.rollback(snapshot.types);
        self.types.restore_gaps(snapshot.gaps.clone());
        self.deferred.truncate(snapshot.deferred);

        self.failures.split_off(snapshot.failures)
    }

    pub(super) fn fail(&mut self, span: Span, problem: Problem<'a>) {
        self.types.accounted_for();
        self.failures.push(Failure {
            span,
            problem,
            definition: self.definition,
        });
    }

    /// Of the failures from position `first` on, drops each that is at the place of an earlier one.
    pub(super) fn keep_one_failure_a_place(&mut self, first: usize) {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut failures = self.failures.split_off(first);
        failures.retain(|failure| seen.insert(failure.span));
        self.failures.extend(failures);
    }

    /// Records that a rule is broken, and gives a type for what broke it.
    pub(super) fn refuse(&mut self, span: Span, violation: impl Into<Violation<'a>>) -> Ty {
        self.fail(span, Problem::Violation(Box::new(violation.into())));
        self.after_error()
    }

    /// The type of something that an error or a note has been given for.
    pub(super) fn after_error(&self) -> Ty {
        self.types.unknown(self.types.accounted_for())
    }

    /// Notes a feature that is let pass, and gives a type for what uses it.
    pub(super) fn skip(&self, feature: &'static str, span: Span) -> Ty {
        self.types
            .unknown(self.types.excuse(Gap::Feature(feature), span))
    }

    /// A copy of a type for a failure to keep.
    pub(super) fn kept(&self, mut ty: Ty) -> Ty {
        self.types.preserve([&mut ty]);
        ty
    }

    /// Makes two types equal as far as can be done now, and leaves the rest to the solver. After a clash, nothing has
    /// changed.
    pub(super) fn unify(
        &mut self,
        site: Site,
        span: Span,
        expected: Ty,
        found: Ty,
    ) -> Result<(), Clash> {
        let root = Goal::Equal(expected, found);
        match self.types.unify(expected, found, self.solver.rules()) {
            Ok(deferred) => {
                for (expected, found) in deferred {
                    self.solver.want_part(
                        Goal::Equal(expected, found),
                        root,
                        span,
                        Reason::Fit(site),
                    );
                }
            }
            Err(_) if self.solver.is_under_equalities() => {
                self.solver.want(root, span, Reason::Fit(site))
            }
            Err(clash) => return Err(clash),
        }
        Ok(())
    }

    /// Makes the type found at a place what is expected there, or records that it cannot be.
    pub(super) fn fit(&mut self, site: Site, span: Span, expected: Ty, found: Ty) -> bool {
        self.fit_around(site, span, [expected, found], Around::default())
    }

    pub(super) fn fit_around(
        &mut self,
        site: Site,
        span: Span,
        [expected, found]: [Ty; 2],
        around: Around,
    ) -> bool {
        let Err(clash) = self.unify(site, span, expected, found) else {
            return true;
        };
        let mut mismatch = Mismatch {
            site,
            expected,
            found,
            clash,
            around,
        };
        mismatch.around.clause = around
            .clause
            .filter(|&(_, ty)| self.types.resolve(ty).is(self.types.resolve(expected)));
        let Mismatch {
            expected: own_expected,
            found: own_found,
            clash,
            ..
        } = &mut mismatch;
        self.types.preserve(
            [own_expected, own_found]
                .into_iter()
                .chain(clash.types_mut()),
        );
        self.fail(span, Problem::Mismatch(Box::new(mismatch)));
        // From here on both fit anything, as far as they are still open.
        self.types.abandon(expected);
        self.types.abandon(found);
        false
    }

    /// Asks for a class that the syntax refers to.
    pub(super) fn want(&mut self, class: Known, arguments: &[Ty], span: Span, reason: Reason) {
        let constraint = self.known(class, arguments);
        self.solver.want(Goal::Holds(constraint), span, reason);
    }

    /// An entity that the language refers to, with the arguments that a user would write.
    pub(super) fn known(&self, known: Known, arguments: &[Ty]) -> Ty {
        match self.types.world.known(known) {
            Some(id) => self.elaborated(self.types.con(id), arguments),
            None => self.after_error(),
        }
    }

    /// A constructor with these visible arguments, and the invisible ones that their kinds imply.
    pub(super) fn elaborated(&self, con: Con, visible: &[Ty]) -> Ty {
        let types = self.types;
        let mut kind = types.con_kind(con);
        let mut arguments = Tys::new();
        while let Node::Forall(var, body) = types.view(kind)
            && types.visibility(var) != Visibility::Required
        {
            arguments.push(types.fresh(types.var_kind(var)));
            kind = types.open(var, body, arguments[arguments.len() - 1]);
        }
        for (parameter, &argument) in types
            .parameters(kind, visible.len())
            .0
            .into_iter()
            .zip(visible)
        {
            // A kind that does not fit shows as a missing instance.
            if !parameter.is(Ty::STAR) || types.as_meta(argument).is_some() {
                drop(types.unify(parameter, types.kind_of(argument), Default::default()));
            }
        }
        arguments.extend_from_slice(visible);
        types.applied(con, &arguments)
    }

    /// The type of a value that no binding being inferred defines.
    pub(super) fn type_of(&mut self, id: EntityId) -> Ty {
        let types = self.types;
        if let Some(&ty) = self.value_types.get(&id) {
            return ty;
        }
        let Some(entity) = types.world.entity(id) else {
            return self.after_error();
        };
        *self
            .value_types
            .entry(id)
            .or_insert(types.thaw(&entity.ty, &mut Vec::new()))
    }

    /// Gives one of the module's own values its type, here and for importers.
    pub(super) fn define_value(&mut self, name: Name, ty: Ty, definition: Definition) {
        if let Some(id) = self.scope.own.id(name) {
            self.define_entity(
                id,
                self.module.split_name(name).1,
                name.span,
                ty,
                definition,
            );
            self.saw(name, ty);
        }
    }

    pub(super) fn define_entity(
        &mut self,
        id: EntityId,
        name: &str,
        span: Span,
        ty: Ty,
        definition: Definition,
    ) {
        self.value_types.insert(id, ty);
        self.types.define(Entity::new(
            id,
            name.into(),
            span,
            self.types.freeze(ty, &[]),
            definition,
        ));
    }

    /// Begins a top-level definition. Gives the doubts so far, for [`Context::end_definition`].
    pub(super) fn begin_definition(&mut self, span: Span) -> u32 {
        self.types.set_place(span);
        self.types.doubts()
    }

    /// Checks one top-level definition, and then all that it needs.
    pub(super) fn definition<T>(&mut self, span: Span, check: impl FnOnce(&mut Self) -> T) -> T {
        let doubts = self.begin_definition(span);
        let result = self.nested(check);
        self.end_definition(span, doubts);
        self.next_definition();
        result
    }

    /// Says that the last definition is not going to be checked again.
    pub(super) fn next_definition(&mut self) {
        self.definition += 1;
        self.types.commit();
    }

    /// Settles the constraints of a top-level definition, but for those that later definitions can still affect.
    pub(super) fn end_definition(&mut self, span: Span, doubts: u32) {
        let types = self.types;
        let wanted = self.solver.take(0);
        let mut stuck = self.solver.simplify(wanted);
        let metas = |wanted: &Wanted| self.solver.metas_of(wanted.goal);
        if stuck.iter().any(|wanted| {
            metas(wanted)
                .iter()
                .any(|&meta| types.meta_level(meta) == 0)
        }) {
            self.deferred
                .extend(stuck.extract_if(.., |wanted| !metas(wanted).is_empty()));
        }
        let defaulted = self.solver.defaulted.len();
        self.conclude(stuck, doubts);
        // Whatever was let pass without a word still has to be owned up to.
        if types.doubts() != doubts {
            // What is unknown may say which type is meant, so no default is claimed.
            self.solver.defaulted.truncate(defaulted);
            types.excuse(Gap::Definition, span);
        }
    }

    /// A type that nothing determines is only an error if nothing has been let pass since there were `doubts`.
    fn conclude(&mut self, stuck: Vec<Wanted>, doubts: u32) {
        if stuck.is_empty() {
            return;
        }
        self.solver.defaults.is_in_doubt = self.types.doubts() != doubts;
        let mut stuck = self.solver.settle(stuck);
        let all = stuck.len();
        while self.solver.let_pass(&mut stuck) {
            stuck = self.solver.settle(stuck);
        }
        let is_certain = self.types.doubts() == doubts;
        let mut unsolved = self.solver.verdicts(&stuck);
        self.solver.defaults.is_in_doubt = false;
        if !is_certain
            || unsolved
                .iter()
                .any(|unsolved| !unsolved.why.is_lack_of_information())
        {
            unsolved.retain(|unsolved| !unsolved.why.is_lack_of_information());
        }
        self.let_pass += if unsolved.is_empty() { all } else { 0 };
        for unsolved in unsolved {
            let span = unsolved.wanted.span;
            let problem = match (&unsolved.why, unsolved.wanted.reason, unsolved.wanted.root) {
                (&Why::Clash(clash), Reason::Fit(site), Goal::Equal(expected, found)) => {
                    Problem::Mismatch(Box::new(Mismatch {
                        site,
                        expected,
                        found,
                        clash,
                        around: Around::default(),
                    }))
                }
                _ => Problem::Unsolved(Box::new(unsolved)),
            };
            self.fail(span, problem);
        }
    }

    pub(super) fn has_deferred(&self) -> bool {
        !self.deferred.is_empty()
    }

    /// Settles what has waited for the whole module. If some uses were not seen, one may have asked for another type.
    pub(super) fn finish_module(&mut self, all_uses_seen: bool, bindings: &[Ty]) {
        let types = self.types;
        let deferred = std::mem::take(&mut self.deferred);
        let mut stuck = self.solver.simplify(deferred);
        if !all_uses_seen && self.failures.is_empty() {
            // No use can reach a variable that is neither in the type of a binding nor constrained along with one.
            let metas = |wanted: &Wanted| self.solver.metas_of(wanted.goal);
            let mut reachable: rustc_hash::FxHashSet<_> =
                bindings.iter().flat_map(|&ty| types.metas(ty)).collect();
            reachable.extend(
                stuck
                    .iter()
                    .map(metas)
                    .filter(|metas| metas.len() > 1)
                    .flatten(),
            );
            let own = stuck
                .extract_if(.., |wanted| {
                    metas(wanted).iter().all(|meta| !reachable.contains(meta))
                })
                .collect();
            stuck.extend(self.solver.settle(own));
        }
        if !all_uses_seen || !self.failures.is_empty() {
            let open = stuck.extract_if(.., |wanted| {
                wanted
                    .goal
                    .types()
                    .into_iter()
                    .any(|ty| types.has_metas(ty))
            });
            for wanted in open.collect::<Vec<Wanted>>() {
                self.let_pass += 1;
                let excuse = types.excuse(Gap::Definition, wanted.span);
                for ty in wanted.goal.types() {
                    types.give_up(ty, excuse);
                }
            }
        }
        let doubts = if types.gaps().is_empty() {
            types.doubts()
        } else {
            0
        };
        self.conclude(stuck, doubts);
    }
}

/// What the model will say of the module's parts.
impl Context<'_> {
    pub(super) fn wants_facts(&self) -> bool {
        self.facts.is_detailed
    }

    /// Notes a name, with its type or kind.
    pub(super) fn saw(&mut self, name: Name, ty: Ty) {
        if self.wants_facts() {
            self.facts.names.push((name.span, ty));
        }
    }

    pub(super) fn saw_expression(&mut self, id: Id<Expr>, ty: Ty) {
        if self.wants_facts() {
            self.facts.expressions.insert(id, ty);
        }
    }

    pub(super) fn note_declared_types(&mut self) {
        let own = self
            .value_types
            .iter()
            .filter(|(id, _)| self.scope.owns(**id));
        self.facts.declared = own.map(|(&id, &ty)| (id, ty)).collect();
    }

    pub(super) fn saw_pattern(&mut self, id: Id<Pat>, ty: Ty) {
        if self.wants_facts() {
            self.facts.patterns.insert(id, ty);
        }
    }
}
