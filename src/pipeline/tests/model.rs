//! A model gives the answers that its check would have.

use crate::check::Semantics;
use crate::check::model::{Answer, Lookup};
use crate::interface::{EntityId, Space};
use crate::pipeline::analyse_parsed;
use crate::syntax::ast::Node;
use crate::syntax::parse_program;

fn opened<T>(source: &str, ask: impl for<'a> FnOnce(&Semantics<'a>) -> T) -> T {
    let parsed = parse_program(source);
    let checked = analyse_parsed(&parsed, source);
    checked.model().unwrap().open(&parsed, source, ask)
}

fn entity(semantics: &Semantics<'_>, space: Space, name: &str) -> EntityId {
    match semantics.lookup(space, name) {
        Lookup::Found(entry) => entry.id,
        other => panic!("{name} is {other:?}"),
    }
}

/// Whether the constraint in the signature of each of these values holds.
fn answers<const N: usize>(source: &str, names: [&str; N]) -> [Answer; N] {
    opened(source, |semantics| {
        names.map(|name| {
            let ty = semantics.type_of_entity(entity(semantics, Space::Value, name));
            semantics.holds(ty.unwrap().context_and_body().0[0])
        })
    })
}

#[test]
fn a_model_says_whether_a_constraint_holds() {
    let source = "module M where\n\
        data Plain = Plain\n\
        data Shown a = Shown a deriving Show\n\
        plain :: Show Plain => ()\n\
        shown :: Show (Shown Char) => ()\n\
        nested :: Show [Shown Plain] => ()\n\
        open :: Show [a] => a -> ()\n\
        plain = ()\nshown = ()\nnested = ()\nopen _ = ()\n";
    assert_eq!(
        answers(source, ["plain", "shown", "nested", "open"]),
        [Answer::No, Answer::Yes, Answer::No, Answer::Unknown]
    );
}

#[test]
fn what_is_out_of_sight_proves_nothing() {
    let source = "module M where\n\
        import Elsewhere\n\
        unknown :: Show (Maybe Thing) => ()\n\
        orphan :: Show (Char -> Char) => ()\n\
        unknown = ()\norphan = ()\n";
    assert_eq!(answers(source, ["unknown", "orphan"]), [Answer::Unknown; 2]);
}

#[test]
fn types_are_the_same_after_the_check_as_during_it() {
    let source = "{-# LANGUAGE DataKinds, TypeFamilies #-}\n\
        module M where\n\
        import Data.Proxy\n\
        import Elsewhere (Thing)\n\
        type family Element c where Element [a] = a\n\
        first :: [a] -> Element [a]\n\
        first xs = head xs\n\
        both :: (forall a. Show a => a -> String) -> Thing Int -> (String, Thing Int)\n\
        both f thing = (f (Proxy :: Proxy \"name\") ++ f (length []), thing)\n\
        twice f = f . f\n";
    let parsed = parse_program(source);
    let module = parsed.module();
    let checked = analyse_parsed(&parsed, source);
    let model = checked.model().unwrap();
    let during = &checked.details.expressions;
    let mut compared = 0;
    for node in (module.ids(module.declarations())).flat_map(|decl| module.subtree(decl)) {
        let Node::Expr(id) = node else { continue };
        let Some(ty) = model.type_of_expression(id) else {
            continue;
        };
        let expected = during.iter().find(|(span, _)| *span == module[id].span);
        assert_eq!(ty.to_string(), &*expected.unwrap().1);
        let reopened = model.open(&parsed, source, |semantics| {
            let ty = semantics.type_of_expression(id).unwrap();
            (ty.to_string(), ty.is_known())
        });
        assert_eq!(reopened, (ty.to_string(), ty.is_known()));
        compared += 1;
    }
    assert!(compared > 15, "{compared}");
}
