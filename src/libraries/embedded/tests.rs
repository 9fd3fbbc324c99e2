use super::*;
use crate::interface::Supply;
use crate::interface::*;
use crate::libraries::View;
use crate::libraries::testing::{assert_whole, entry, show};

fn view(version: Option<&str>, dependencies: &[&str]) -> View {
    let dependencies: Vec<String> = dependencies.iter().map(|&name| name.to_owned()).collect();
    View::of_dependencies(
        embedded(version.map(|version| version.parse().unwrap())),
        &dependencies,
    )
}

fn module<'a>(view: &'a View, name: &str) -> &'a dyn Interface {
    match view.find(name, None) {
        Supply::Module(module) => module,
        _ => panic!("no module {name}"),
    }
}

fn type_of(view: &View, module_name: &str, space: Space, name: &str) -> String {
    let id = entry(module(view, module_name), space, name).id;
    show(
        view.set(),
        &view.set().module(id.module).unwrap().entity(id).unwrap().ty,
    )
}

#[test]
fn every_reference_leads_to_an_entity_in_every_reading() {
    for version in (0..=14)
        .step_by(2)
        .map(|minor| Some(GhcVersion::new(9, minor, 1)))
        .chain([None])
    {
        assert!(assert_whole(&embedded(version)) > 10_000);
    }
}

#[test]
fn types_are_as_the_checker_expects() {
    let view = View::everything(embedded(Some(GhcVersion::new(9, 6, 6))));
    for (module, space, name, expected) in [
        (
            "Prelude",
            Space::Value,
            "map",
            "forall a b. (#0 -> #1) -> [] #0 -> [] #1",
        ),
        (
            "Prelude",
            Space::Value,
            "fst",
            "forall a b. (,) #0 #1 -> #0",
        ),
        (
            "Prelude",
            Space::Value,
            "pure",
            "forall f. Applicative #0 => forall a. #1 -> #0 #1",
        ),
        ("Prelude", Space::Value, "Just", "forall a. #0 -> Maybe #0"),
        (
            "Prelude",
            Space::Type,
            "Monad",
            "(Type -> Type) -> Constraint",
        ),
        (
            "Data.Proxy",
            Space::Value,
            "Proxy",
            "forall {k} t. Proxy #0 #1",
        ),
        (
            "Data.Type.Equality",
            Space::Value,
            "Refl",
            "forall {k} a. :~: #0 #1 #1",
        ),
        (
            "Data.Coerce",
            Space::Value,
            "coerce",
            "forall {k} a b. Coercible (TYPE #0) #1 #2 => #1 -> #2",
        ),
        ("GHC.Exts", Space::Value, "+#", "Int# -> Int# -> Int#"),
        (
            "GHC.TypeLits",
            Space::Type,
            "+",
            "Natural -> Natural -> Natural",
        ),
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
        (
            "Data.Kind",
            Space::Type,
            "Constraint",
            built_in::LIFTED_CONSTRAINT,
        ),
        ("GHC.List", Space::Type, "List", built_in::LIST),
        ("Prelude", Space::Type, "~", built_in::EQUAL),
        ("GHC.Exts", Space::Value, "BoxedRep", built_in::BOXED_REP),
    ] {
        assert_eq!(
            entry(module(&view, name), space, exported).id,
            id,
            "{exported}"
        );
    }
    assert_eq!(
        entry(module(&view, "Prelude"), Space::Value, "++")
            .fixity
            .to_string(),
        "infixr 5"
    );
    assert_eq!(
        entry(module(&view, "Prelude"), Space::Value, "seq")
            .fixity
            .to_string(),
        "infixr 0"
    );
}

#[test]
fn instances_are_with_their_class_and_have_plain_arrows() {
    let view = view(Some("9.6"), &["base"]);
    let functor = entry(module(&view, "Prelude"), Space::Type, "Functor").id;
    let instances = view
        .set()
        .module(functor.module)
        .unwrap()
        .instances(functor);
    let heads: Vec<String> = instances
        .iter()
        .map(|instance| show(view.set(), &instance.arguments[0]))
        .collect();
    for head in ["[]", "-> #0", "(,) #0", "IO"] {
        assert!(
            heads.iter().any(|found| found == head),
            "{head} is not among {heads:?}"
        );
    }
}

#[test]
fn an_import_says_why_it_finds_nothing() {
    let view = view(None, &["base", "text"]);
    assert!(view.is_complete());
    assert_eq!(module(&view, "Data.Text").package(), "text");
    assert!(matches!(
        view.find("Data.Map", None),
        Supply::NotDependedOn("containers")
    ));
    assert!(matches!(
        view.find("Data.OldList", None),
        Supply::Hidden("base")
    ));
    assert!(matches!(view.find("Data.Txet", None), Supply::Absent));
    assert!(matches!(
        view.find("Data.Text", Some("base")),
        Supply::Absent
    ));
    assert!(matches!(
        view.find("Data.Text", Some("text")),
        Supply::Module(_)
    ));
    assert_eq!(module(&view, "GHC.Num.Integer").package(), "ghc-bignum");
    assert!(
        view.set()
            .standard("template-haskell", "Language.Haskell.TH")
            .is_some()
    );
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
    assert_eq!(
        view.exporters(Space::Type, "Forest"),
        ["Data.Graph", "Data.Tree"]
    );
    assert!(view.exporters(Space::Value, "evalStateT").is_empty());
    assert!(
        view.modules().any(|name| name == "Data.Map")
            && view.modules().all(|name| name != "Data.Text")
    );
}

/// For GHC 9.0, 9.4, 9.6, 9.8, 9.10 and 9.14, and then with no version.
fn in_each_reading(mark: impl Fn(&View) -> char) -> String {
    let versions = [0, 4, 6, 8, 10, 14].map(|minor| Some(GhcVersion::new(9, minor, 1)));
    versions
        .into_iter()
        .chain([None])
        .map(|version| mark(&View::everything(embedded(version))))
        .collect()
}

#[test]
fn each_release_has_its_own_exports() {
    // `+` is certain, `o` is optional, `?` is known only by name, and `-` is absent.
    for (module, name, expected) in [
        ("Prelude", "map", "+++++++"),
        ("Prelude", "liftA2", "-o++++o"),
        ("Prelude", "foldl'", "---o++o"),
        ("Control.Monad.State", "when", "+o----o"),
        ("Control.Monad.Error", "ErrorT", "++----+"),
        ("Data.List", "unsnoc", "---o++o"),
        ("Data.List", "compareLength", "-----??"),
        ("Data.Bounded", "maxBound", "-----oo"),
        ("Data.Semigroup", "Option", "+o----o"),
        ("Data.Text", "show", "---o++o"),
        ("Data.Text", "lenght", "-------"),
        ("Data.OldList", "nub", "-------"),
        ("Language.Haskell.TH", "ConP", "+?++++?"),
        ("Language.Haskell.TH.Syntax", "liftTyped", "+++++++"),
    ] {
        let mark = |view: &View| {
            let Supply::Module(module) = view.find(module, None) else {
                return '-';
            };
            assert!(!module.exports().open);
            match module.exports().get(Space::Value, name).collect::<Vec<_>>()[..] {
                [] => '-',
                [entry] if entry.is_unknown() => '?',
                [entry] if entry.optional => 'o',
                [_] => '+',
                _ => panic!("several entries for {name}"),
            }
        };
        assert_eq!(in_each_reading(mark), expected, "{module}.{name}");
    }
}

#[test]
fn what_has_moved_between_releases_is_one_entity() {
    let view = View::everything(embedded(None));
    let id = |module_name, name| entry(module(&view, module_name), Space::Value, name).id;
    assert_eq!(
        id("Control.Monad.State", "when"),
        id("Control.Monad", "when")
    );
    assert_eq!(id("Prelude", "foldl'"), id("Data.List", "foldl'"));
    assert_eq!(id("Data.Enum", "succ"), id("Prelude", "succ"));
    assert_eq!(
        type_of(&view, "Data.List", Space::Value, "unsnoc"),
        "forall a. [] #0 -> Maybe ((,) ([] #0) #0)"
    );
    assert_eq!(
        type_of(&view, "Data.Text", Space::Value, "show"),
        "forall a. Show #0 => #0 -> Text"
    );
}

#[test]
fn a_declaration_that_changed_accepts_what_any_release_does() {
    let superclasses = |view: &View| {
        let id = entry(
            module(view, "Control.Monad.Trans"),
            Space::Type,
            "MonadTrans",
        )
        .id;
        let class = view
            .set()
            .module(id.module)
            .unwrap()
            .entity(id)
            .unwrap()
            .as_class()
            .unwrap();
        match (class.superclasses.len(), class.optional_superclasses.len()) {
            (0, 0) => '-',
            (0, 1) => 'o',
            (1, 0) => '+',
            counts => panic!("{counts:?}"),
        }
    };
    assert_eq!(in_each_reading(superclasses), "-o++++o");
    let needs_stream = |view: &View| match type_of(view, "Text.Parsec", Space::Value, "many1")
        .contains("Stream")
    {
        true => '+',
        false => '-',
    };
    assert_eq!(in_each_reading(needs_stream), "+++----");
}

#[test]
fn each_release_has_its_own_instances() {
    // A digit is the size of the context.
    for (module_name, class, ty, expected) in [
        ("Prelude", "Show", ("Data.Maybe", "Maybe"), "1111111"),
        (
            "Prelude",
            "Show",
            ("Data.Functor.Compose", "Compose"),
            "3011110",
        ),
        (
            "Prelude",
            "Num",
            ("Data.Functor.Compose", "Compose"),
            "---o11o",
        ),
        ("Control.DeepSeq", "NFData1", ("Data.Map", "Map"), "-----oo"),
        (
            "Data.Functor.Classes",
            "Eq1",
            ("GHC.Generics", ":.:"),
            "-----oo",
        ),
    ] {
        let mark = |view: &View| {
            let class = entry(module(view, module_name), Space::Type, class).id;
            let ty = entry(module(view, ty.0), Space::Type, ty.1).id;
            let all = [class, ty]
                .into_iter()
                .flat_map(|it| view.set().module(it.module).unwrap().instances(class));
            match all
                .filter(|it| it.arguments.last().unwrap().head() == Some(ty))
                .collect::<Vec<_>>()[..]
            {
                [] => '-',
                [instance] if instance.optional => 'o',
                [instance] => char::from_digit(instance.context.len() as u32, 10).unwrap(),
                _ => panic!("several instances"),
            }
        };
        assert_eq!(in_each_reading(mark), expected, "{class} {}", ty.1);
    }
}
