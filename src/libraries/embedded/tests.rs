use super::*;
use crate::check::interface::*;
use crate::libraries::testing::{assert_whole, entry, show};
use crate::libraries::{Supply, View};

fn view(version: Option<&str>, dependencies: &[&str]) -> View {
    let dependencies: Vec<String> = dependencies.iter().map(|&name| name.to_owned()).collect();
    View::of_dependencies(embedded(version.map(|version| version.parse().unwrap())), &dependencies)
}

fn module<'a>(view: &'a View, name: &str) -> &'a dyn Interface {
    match view.find(name, None) {
        Supply::Module(module) => module,
        _ => panic!("no module {name}"),
    }
}

fn type_of(view: &View, module_name: &str, space: Space, name: &str) -> String {
    let id = entry(module(view, module_name), space, name).id;
    show(view.set(), &view.set().module(id.module).unwrap().entity(id).unwrap().ty)
}

#[test]
fn every_reference_leads_to_an_entity_in_every_reading() {
    for version in (0..=14).step_by(2).map(|minor| Some(GhcVersion::new(9, minor, 1))).chain([None]) {
        assert!(assert_whole(&embedded(version)) > 10_000);
    }
}

#[test]
fn types_are_as_the_checker_expects() {
    let view = View::everything(embedded(Some(GhcVersion::new(9, 6, 6))));
    for (module, space, name, expected) in [
        ("Prelude", Space::Value, "map", "forall a b. (#0 -> #1) -> [] #0 -> [] #1"),
        ("Prelude", Space::Value, "fst", "forall a b. (,) #0 #1 -> #0"),
        ("Prelude", Space::Value, "pure", "forall f. Applicative #0 => forall a. #1 -> #0 #1"),
        ("Prelude", Space::Value, "Just", "forall a. #0 -> Maybe #0"),
        ("Prelude", Space::Type, "Monad", "(Type -> Type) -> Constraint"),
        ("Data.Proxy", Space::Value, "Proxy", "forall {k} t. Proxy #0 #1"),
        ("Data.Type.Equality", Space::Value, "Refl", "forall {k} a. :~: #0 #1 #1"),
        ("Data.Coerce", Space::Value, "coerce", "forall {k} a b. Coercible (TYPE #0) #1 #2 => #1 -> #2"),
        ("GHC.Exts", Space::Value, "+#", "Int# -> Int# -> Int#"),
        ("GHC.TypeLits", Space::Type, "+", "Natural -> Natural -> Natural"),
        ("Data.Text", Space::Value, "pack", "String -> Text"),
    ] {
        assert_eq!(type_of(&view, module, space, name), expected, "{name}");
    }
}

#[test]
fn the_compilers_own_entities_are_exported_as_built_in_ones() {
    let view = view(Some("9.6"), &["base"]);
    for (name, space, exported, id) in [
        ("Data.Kind", Space::Type, "Type", built_in::STAR),
        ("Data.Kind", Space::Type, "Constraint", built_in::LIFTED_CONSTRAINT),
        ("GHC.List", Space::Type, "List", built_in::LIST),
        ("Prelude", Space::Type, "~", built_in::EQUAL),
        ("GHC.Exts", Space::Value, "BoxedRep", built_in::BOXED_REP),
    ] {
        assert_eq!(entry(module(&view, name), space, exported).id, id, "{exported}");
    }
    assert_eq!(entry(module(&view, "Prelude"), Space::Value, "++").fixity.to_string(), "infixr 5");
    assert_eq!(entry(module(&view, "Prelude"), Space::Value, "seq").fixity.to_string(), "infixr 0");
}

#[test]
fn instances_are_with_their_class_and_have_plain_arrows() {
    let view = view(Some("9.6"), &["base"]);
    let functor = entry(module(&view, "Prelude"), Space::Type, "Functor").id;
    let instances = view.set().module(functor.module).unwrap().instances(functor);
    let heads: Vec<String> = instances.iter().map(|instance| show(view.set(), &instance.arguments[0])).collect();
    for head in ["[]", "-> #0", "(,) #0", "IO"] {
        assert!(heads.iter().any(|found| found == head), "{head} is not among {heads:?}");
    }
}

#[test]
fn an_import_says_why_it_finds_nothing() {
    let view = view(None, &["base", "text"]);
    assert!(view.is_complete());
    assert_eq!(module(&view, "Data.Text").package(), "text");
    assert!(matches!(view.find("Data.Map", None), Supply::NotDependedOn("containers")));
    assert!(matches!(view.find("Data.OldList", None), Supply::Hidden("base")));
    assert!(matches!(view.find("Data.Txet", None), Supply::Absent));
    assert!(matches!(view.find("Data.Text", Some("base")), Supply::Absent));
    assert!(matches!(view.find("Data.Text", Some("text")), Supply::Module(_)));
    assert_eq!(module(&view, "GHC.Num.Integer").package(), "ghc-bignum");
    assert!(view.set().standard("template-haskell", "Language.Haskell.TH").is_some());
    assert_eq!(view.versions().count(), 0);
}

#[test]
fn a_view_knows_what_it_lacks() {
    let partial = view(None, &["base", "lens", "text:internal", "lens"]);
    assert_eq!(partial.missing(), ["lens", "text:internal"]);
    assert!(!partial.is_complete() && !View::everything(embedded(None)).is_complete());
}

#[test]
fn a_name_leads_to_the_modules_that_export_it() {
    let view = view(Some("9.6"), &["base", "containers"]);
    assert_eq!(view.exporters(Space::Value, "fromMaybe"), ["Data.Maybe"]);
    assert_eq!(view.exporters(Space::Type, "Forest"), ["Data.Graph", "Data.Tree"]);
    assert!(view.exporters(Space::Value, "evalStateT").is_empty());
    assert!(view.modules().any(|name| name == "Data.Map") && view.modules().all(|name| name != "Data.Text"));
}
