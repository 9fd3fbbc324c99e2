//! The models on their own, with no library. `tests/suite/splices.rs` compares them with GHC.

use super::{Callee, Declaration, Site, expand};
use crate::interface::{EntityId, ModuleId, Space};
use crate::known::Splicer;
use crate::syntax::ast::{DeclKind, Name};
use crate::syntax::parse_program;

/// The names that a splice declares, after a `?` those that it uses, and after a `!` the text that
/// has an error. `None` if it is not modelled.
fn names(splice: &str) -> Option<String> {
    let text = format!("{{-# LANGUAGE TemplateHaskell, QuasiQuotes #-}}\n{splice}\n");
    let parsed = parse_program(&text);
    let module = parsed.module();
    let splicer = |name: Name| {
        let mut packages = ["persistent", "yesod-core"].into_iter();
        packages.find_map(|package| Splicer::named(package, module.name(name)))
    };
    let callee = |space: Space, name: Name| {
        let name = module.name(name);
        Some(Callee {
            id: EntityId::new(ModuleId::new("", ""), space, name),
            package: "persistent",
            module: "",
            name,
            constant: None,
        })
    };
    let site = Site {
        module,
        splicer: &splicer,
        callee: &callee,
        imports_type: &|_| false,
        arity_of_type: &|_| Some(0),
    };
    let decl = module.nodes(module.declarations()).next()?;
    let DeclKind::Splice { expr } = decl.kind else {
        return None;
    };
    let expansion = expand(&site, expr, decl.span)?;
    for name in expansion.written_names() {
        assert_eq!(&text[name.span.range()], module.name(name));
    }
    let mut names = Vec::new();
    for declaration in &expansion.declarations {
        match declaration {
            Declaration::Data { name, .. } | Declaration::Synonym { name, .. } => {
                names.push(format!("''{name}"))
            }
            Declaration::Value { name, .. } => names.push(name.to_string()),
            Declaration::Use { name, .. } => names.push(format!("?{name}")),
            Declaration::Refused { span, .. } => names.push(format!("!{}", &text[span.range()])),
            _ => {}
        }
        for constructor in declaration.constructors() {
            let labels = constructor.fields.iter().flat_map(|field| &field.label);
            names.extend(
                [&constructor.name]
                    .into_iter()
                    .chain(labels)
                    .map(|name| name.to_string()),
            );
        }
    }
    Some(names.join(" "))
}

fn entities(definitions: &str) -> Option<String> {
    names(&format!(
        "mkPersist sqlSettings [persistLowerCase|\n{definitions}\n|]"
    ))
}

fn routes(table: &str) -> Option<String> {
    names(&format!("mkYesod \"App\" [parseRoutes|\n{table}\n|]"))
}

#[test]
fn an_entity_has_a_record_a_key_and_fields() {
    let expected = "''Café Café caféName ''CaféId CaféKey unCaféKey UniqueName CaféId CaféName";
    let definition = "Café\r\n  name (Map Text [Int]) default=\"a b\" -- c\r\n  UniqueName name";
    assert_eq!(entities(definition).as_deref(), Some(expected));
}

#[test]
fn each_method_of_a_route_needs_a_handler() {
    let expected =
        "''UpR InR HomeR UpR resourcesApp ''Handler ''Widget ?getHomeR ?putHomeR ?handleInR";
    assert_eq!(
        routes("/ HomeR GET PUT\n/up/#Int UpR:\n  /in InR").as_deref(),
        Some(expected)
    );
}

#[test]
fn what_the_library_refuses_is_not_modelled() {
    let deep = format!("T\n  a {}Int{}", "(".repeat(10_000), ")".repeat(10_000));
    for definitions in [
        "T\n  a",
        "T\n  a (Int",
        "T\n  a Int Maybe\n  UniqueA a",
        "T\n  Id Int\n  a Int\n  Primary a",
        "  T\nU",
        &deep,
    ] {
        assert_eq!(entities(definitions), None, "{definitions}");
    }
    for table in ["/a", "/*Texts/a OneR", "/a UpR:"] {
        assert_eq!(routes(table), None, "{table}");
    }
}

#[test]
fn an_overlap_and_a_constraint_on_no_column_are_errors() {
    let refused = |names: Option<String>| {
        let names = names.unwrap();
        let mut words = names.split(' ');
        words.find_map(|it| it.strip_prefix('!')).map(str::to_owned)
    };
    assert_eq!(
        refused(routes("/a/#Int OneR\n/a/b OtherR")).unwrap(),
        "OtherR"
    );
    assert_eq!(refused(routes("/a/#Int OneR\n!/a/b OtherR")), None);
    assert_eq!(refused(entities("T\n  a Int\n  UniqueB a b")).unwrap(), "b");
}

#[test]
fn settings_that_are_out_of_sight_are_not_modelled() {
    for settings in [
        "ownSettings",
        "sqlSettings {mpsFieldLabelModifier = ownNaming}",
    ] {
        assert_eq!(
            names(&format!("mkPersist {settings} [persistLowerCase|T|]")),
            None
        );
    }
}

#[test]
fn no_text_makes_a_model_panic() {
    let pieces = [
        "\n", "\n  ", " ", "T", "é", "a", "Id", "Primary", "Foreign", "Unique", "(", ")", "[",
        "\"", "\\", "=", "!", "~", "+", "/", "#", "*", "{", "}", ":", "'", "1", ".", "GET", "--",
    ];
    let mut random = fastrand::Rng::with_seed(23);
    for _ in 0..2_000 {
        let length = random.usize(..12);
        let text: String = (0..length)
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        entities(&format!("T\n  a Int\n  {text}"));
        routes(&format!("/{text}"));
    }
}
