//! The solver on its own, with no syntax.

use super::{Goal, Solver, Why};
use crate::check::types::{Con, Reason, Ty, Types};
use crate::check::world::{Imported, Storage, World};
use crate::interface::{Libraries, ModuleId};
use crate::known::Known;
use crate::libraries::embedded;
use crate::source::Span;

fn with_solver(test: impl for<'a> FnOnce(&'a Types<'a>, &mut Solver<'a>)) {
    let libraries = embedded(None);
    let storage = Storage::default();
    let prelude = libraries.standard("base", "Prelude").map(Imported::Library);
    let world = World::new(
        ModuleId::new("", "Test"),
        &*libraries,
        prelude.iter(),
        &storage,
    );
    let types = Types::new(&world);
    test(&types, &mut Solver::new(&types, &|_, _| true));
}

/// Why each of some goals does not hold.
fn failures(solver: &mut Solver<'_>, goals: &[Goal]) -> Vec<Why> {
    for &goal in goals.iter() {
        solver.want(goal, Span::at(0), Reason::Use);
    }
    let wanted = solver.take(0);
    let stuck = solver.settle(wanted);
    solver
        .verdicts(&stuck)
        .into_iter()
        .map(|unsolved| unsolved.why)
        .collect()
}

fn skolem(types: &Types<'_>) -> Ty {
    types.var_type(types.binder("a", Ty::STAR))
}

fn number(types: &Types<'_>, number: u8) -> Ty {
    types.literal(crate::interface::Literal::Natural(
        num_bigint::BigUint::from(number).into(),
    ))
}

#[test]
fn an_instance_asks_for_its_context() {
    with_solver(|types, solver| {
        let int = types.known(Known::Int, &[]);
        let show = |ty: Ty| Goal::Holds(types.known(Known::Show, &[ty]));
        assert!(failures(solver, &[show(types.list(types.tuple(&[int, int])))]).is_empty());
        assert!(matches!(
            failures(solver, &[show(types.list(types.function(int, int)))])[..],
            [Why::NoInstance(_)]
        ));
    });
}

#[test]
fn a_given_brings_its_superclasses_and_holds_only_inside() {
    with_solver(|types, solver| {
        let outer = solver.current();
        let a = skolem(types);
        let equality = Goal::Holds(types.known(Known::Eq, &[types.list(a)]));
        solver.enter();
        solver.assume(&[types.known(Known::Ord, &[a])]);
        assert!(failures(solver, &[equality]).is_empty());
        solver.return_to(outer);
        assert!(matches!(
            failures(solver, &[equality])[..],
            [Why::NoInstance(_)]
        ));
    });
}

#[test]
fn a_given_equality_rewrites_but_leaves_outer_variables_alone() {
    with_solver(|types, solver| {
        let a = skolem(types);
        let int = types.known(Known::Int, &[]);
        let outer = types.fresh(Ty::STAR);
        solver.enter();
        solver.assume(&[types.applied(Con::EQUAL, &[Ty::STAR, a, int])]);
        let goals = [
            Goal::Equal(types.list(a), types.list(int)),
            Goal::Holds(types.known(Known::Num, &[a])),
        ];
        assert!(failures(solver, &goals).is_empty());
        assert!(matches!(
            failures(solver, &[Goal::Equal(outer, int)])[..],
            [Why::Untouchable(_)]
        ));
    });
}

#[test]
fn a_number_defaults_and_any_other_variable_is_ambiguous() {
    with_solver(|types, solver| {
        let numeric = types.fresh(Ty::STAR);
        let other = types.fresh(Ty::STAR);
        let holds = |class: Known, ty: Ty| Goal::Holds(types.known(class, &[ty]));
        assert!(
            failures(
                solver,
                &[
                    holds(Known::Show, numeric),
                    holds(Known::Fractional, numeric)
                ]
            )
            .is_empty()
        );
        assert_eq!(types.head_known(numeric), Some(Known::Double));
        assert!(matches!(
            failures(solver, &[holds(Known::Show, other)])[..],
            [Why::Ambiguous]
        ));
    });
}

#[test]
fn a_sum_is_computed_and_inverted() {
    with_solver(|types, solver| {
        let (open, sum) = (types.fresh(types.known(Known::Nat, &[])), |a, b| {
            types.known(Known::Add, &[a, b])
        });
        let [two, three, five] = [2, 3, 5].map(|it| number(types, it));
        assert!(failures(solver, &[Goal::Equal(sum(two, open), five)]).is_empty());
        assert!(types.equal(open, three));
        assert!(matches!(
            failures(solver, &[Goal::Equal(sum(two, two), five)])[..],
            [Why::Clash(_)]
        ));
    });
}

#[test]
fn a_coercion_follows_roles() {
    with_solver(|types, solver| {
        let outer = solver.current();
        let a = skolem(types);
        let b = skolem(types);
        let lists = Goal::Coercible(types.list(a), types.list(b));
        solver.enter();
        solver.assume(&[types.applied(Con::COERCIBLE, &[Ty::STAR, a, b])]);
        assert!(failures(solver, &[lists]).is_empty());
        solver.return_to(outer);
        assert!(matches!(
            failures(solver, &[lists])[..],
            [Why::NotCoercible]
        ));
    });
}
