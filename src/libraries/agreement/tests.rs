use super::*;
use crate::interface::{Binder, Instance, Literal, Overlap, Sort, Stored, Visibility};
use crate::libraries::format::module::{Export, Module};
use crate::libraries::reading::{Readings, Versioned};
use crate::libraries::testing::set_of;
use crate::source::Span;

fn symbol(text: &str) -> Stored {
    Stored::Literal(Literal::Symbol(text.into()))
}

/// `forall a b. body`
fn over_two(visibility: Visibility, body: Stored) -> Stored {
    let binder = Binder {
        name: "a".into(),
        kind: symbol("kind"),
        visibility,
    };
    Stored::forall(binder.clone(), Stored::forall(binder, body))
}

/// A module of the unit `unit` that exports `value`, and has instances for the `heads`.
fn module(unit: &str, value: Option<Stored>, heads: &[&str]) -> Module {
    let mut module = Module::new(ModuleId::new(unit, "M"), "M");
    let mut declare = |space, name: &str, ty| {
        let id = EntityId::new(module.id, space, name);
        let entity = Entity::new(id, name.into(), Span::default(), ty, Definition::Variable);
        module.entities.insert(id, vec![Versioned::always(entity)]);
        module.exports.push(Versioned::always(Export {
            space,
            entry: Entry::new(name.into(), id, Sort::Variable, None),
            partial: Readings::NONE,
        }));
        id
    };
    let class = declare(Space::Type, "C", symbol("kind"));
    if let Some(ty) = value {
        declare(Space::Value, "value", ty);
    }
    let instance = |head: &&str| {
        Versioned::always(Instance {
            span: Span::default(),
            binders: Vec::new(),
            context: Vec::new(),
            arguments: vec![symbol(head)],
            overlap: Overlap::default(),
            optional: false,
        })
    };
    module
        .instances
        .insert(class, heads.iter().map(instance).collect());
    module
}

fn verdicts(aspect: Aspect, built: Module, read: Module) -> Vec<(Verdict, usize)> {
    let mut agreement = Agreement::default();
    agreement.add(&set_of(&[built]), &set_of(&[read]));
    let counts = agreement.counts.into_iter();
    let counts = counts.filter(|((own, _), _)| *own == aspect);
    counts
        .map(|((_, verdict), count)| (verdict, count))
        .collect()
}

#[test]
fn a_type_agrees_or_is_unknown_or_is_wrong() {
    use Visibility::{Inferred, Specified};
    let arrow = |from, to| Stored::function(Stored::Var(from), Stored::Var(to));
    let constrained = Stored::qualified(symbol("context"), arrow(0, 1));
    let cases = [
        (Specified, Some(arrow(0, 1)), Verdict::Agrees),
        // The order of the variables matters only where a user can apply them.
        (Inferred, Some(arrow(1, 0)), Verdict::Agrees),
        (Specified, Some(arrow(1, 0)), Verdict::Wrong),
        (Inferred, Some(arrow(0, 0)), Verdict::Wrong),
        (Specified, Some(constrained), Verdict::Wrong),
        (Specified, Some(Stored::Unknown), Verdict::Unknown),
        (Specified, None, Verdict::Wrong),
    ];
    for (visibility, body, expected) in cases {
        let built = module("built", Some(over_two(visibility, arrow(0, 1))), &[]);
        let read = module("read", body.clone().map(|it| over_two(visibility, it)), &[]);
        assert_eq!(
            verdicts(Aspect::Type, built, read),
            [(expected, 1)],
            "{body:?}"
        );
    }
}

#[test]
fn an_instance_that_only_one_side_has_is_wrong() {
    let built = module("built", None, &["both", "missing"]);
    let read = module("read", None, &["extra", "both"]);
    let expected = [(Verdict::Agrees, 1), (Verdict::Wrong, 2)];
    assert_eq!(verdicts(Aspect::Instance, built, read), expected);
}
