use super::*;
use crate::project::package::Surroundings;

fn package(file: &str, text: &str) -> Package {
    let around = Surroundings {
        ghc: Default::default(),
        files: &(),
        project: None,
    };
    Package::new(format!("/p/{file}").into(), Ok(text.to_owned()), around)
}

/// Each case is a text in which `«…»` is what adding `mtl` or `M` to the library inserts.
fn assert_adds(file: &str, start: &str, list: List, cases: &[&str]) {
    let name = if list == List::Dependencies {
        "mtl"
    } else {
        "M"
    };
    for ending in ["\n", "\r\n"] {
        for case in cases {
            let marked = format!("{start}{case}\n").replace('\n', ending);
            let before: String = marked.split(['«', '»']).step_by(2).collect();
            let read = package(file, &before);
            let fix = Editor::new(&read, &()).and_then(|it| it.add("lib", list, name));
            let after = fix.unwrap_or_else(|| panic!("{marked}")).apply(&before);
            assert_eq!(after, marked.replace(['«', '»'], ""));

            let reread = package(file, &after);
            let library = &reread.components[0];
            assert_eq!(reread.diagnostics, [], "{after}");
            let mut names = library.dependencies.iter().chain(&library.modules);
            assert!(names.any(|it| it == name), "{after}");
        }
    }
}

const CABAL: &str = "cabal-version: 3.0\nname: p\ncommon c\n  build-depends: base\nlibrary\n";

#[test]
fn a_dependency_is_added_in_the_layout_of_its_list() {
    let cases = [
        "  build-depends: base >=4 && <5«, mtl»",
        "  build-depends: base, array, «mtl, »text",
        "  build-depends: text, array«, mtl»",
        "  build-depends: «mtl, »parsec, text",
        "  build-depends: base,\n                 text«,\n                 mtl»",
        "  build-depends:\n    base«,\n    mtl»,",
        "  build-depends:\n    , base ^>= { 4.18, 4.19 }«\n    , mtl»",
        "  build-depends:\n      base\n    -- why\n    , text«\n    , mtl»",
        "  build-depends:« mtl»",
        "  import:         c«\n  build-depends:  mtl»\n  if true\n    build-depends: text",
    ];
    assert_adds("p.cabal", CABAL, List::Dependencies, &cases);
}

#[test]
fn a_module_is_added_with_commas_only_where_its_list_has_them() {
    let cases = [
        "  other-modules: A B« M»",
        "  other-modules: A«, M»",
        "  other-modules:\n    A«\n    M»\n    Z",
        "  other-modules:\n    A«,\n    M»,",
        "  other-modules:\n    A,\n    -- why\n    B«,\n    M»",
        "  other-modules: A\n    -- why\n    B«\n    M»",
        "  exposed-modules: A«\n  other-modules: M»\n  ghc-options: -O",
    ];
    assert_adds("p.cabal", CABAL, List::Others, &cases);
}

#[test]
fn hpack_keeps_its_layout_too() {
    let cases = [
        "dependencies:\n- base >= 4 # why«\n- mtl»\nlibrary: {}",
        "dependencies:\n  - base\n  - \"array\"«\n  - mtl»\n  - text\nlibrary: {}",
        "dependencies: [base, 'text'«, mtl»]\nlibrary: {}",
        "dependencies: [«mtl»]\nlibrary: {}",
        "dependencies: «[»base«, mtl]»\nlibrary: {}",
        "dependencies:\n  «mtl: \">= 0\"\n  »base: \">= 4\"\nlibrary: {}",
        "dependencies: base\nlibrary:\n  dependencies:\n  - text«\n  - mtl»\n  - name: stm\n    version: 2",
        "library:\n  «dependencies:\n  - mtl\n  »source-dirs: src",
    ];
    assert_adds("package.yaml", "name: p\n", List::Dependencies, &cases);
}

#[test]
fn what_another_place_supplies_is_not_edited() {
    for text in [
        "_d: &d [base]\nlibrary:\n  dependencies: *d\n",
        "_d: &d\n- base\nlibrary:\n  dependencies: *d\n",
        "_l: &l\n  dependencies: [base]\nlibrary:\n  <<: *l\n",
        "_l: &l\n  dependencies: [base]\nlibrary: *l\n",
        "library: {source-dirs: src}\n",
    ] {
        let read = package("package.yaml", text);
        let editor = Editor::new(&read, &()).unwrap();
        assert_eq!(editor.add("lib", List::Dependencies, "mtl"), None, "{text}");
    }
    let generated = format!("-- generated from package.yaml by hpack\n{CABAL}");
    assert!(Editor::new(&package("p.cabal", &generated), &()).is_none());
}

#[test]
fn entries_go_with_their_separators() {
    let hpack = "library:\n";
    for (file, start, before, after) in [
        (
            "p.cabal",
            CABAL,
            "  other-modules: X, A, Y, Z",
            "  other-modules: A",
        ),
        (
            "p.cabal",
            CABAL,
            "  other-modules:\n    , X\n    , A",
            "  other-modules:\n    , A",
        ),
        (
            "p.cabal",
            CABAL,
            "  exposed: True\n  other-modules:\n    X\n    Y",
            "  exposed: True",
        ),
        (
            "package.yaml",
            hpack,
            "  other-modules:\n  - X\n  - A",
            "  other-modules:\n  - A",
        ),
        (
            "package.yaml",
            hpack,
            "  other-modules:\n  - X",
            "  other-modules: []",
        ),
        (
            "package.yaml",
            hpack,
            "  other-modules: [X,]",
            "  other-modules: []",
        ),
    ] {
        let text = format!("{start}{before}\n");
        let read = package(file, &text);
        let edits = Editor::new(&read, &())
            .unwrap()
            .remove("lib", List::Others, &|it| it != "A");
        let fix = together(String::new(), edits.unwrap()).unwrap();
        assert_eq!(fix.apply(&text), format!("{start}{after}\n"));
    }
}

#[test]
fn a_slip_in_the_text_gives_one_problem_and_its_fix_leaves_none() {
    let hpack = "library:\n";
    let old = "cabal-version: 2.0\nlibrary\n";
    for (file, start, before, after) in [
        (
            "p.cabal",
            CABAL,
            "  build-depends: base >= 4 text",
            "  build-depends: base >= 4, text",
        ),
        (
            "p.cabal",
            CABAL,
            "  build-depends: a\n    , b\n      c",
            "  build-depends: a\n    , b\n    , c",
        ),
        (
            "p.cabal",
            CABAL,
            "  build-depends: a,, b",
            "  build-depends: a, b",
        ),
        (
            "p.cabal",
            CABAL,
            "  build-depends: , a,",
            "  build-depends: , a",
        ),
        ("p.cabal", old, "  build-depends: a,", "  build-depends: a"),
        (
            "p.cabal",
            CABAL,
            "  build-depends: a, -- why\n    b",
            "  build-depends: a,\n  -- why\n    b",
        ),
        (
            "p.cabal",
            CABAL,
            "  mixins: a (A as B) b hiding (C)",
            "  mixins: a (A as B), b hiding (C)",
        ),
        (
            "p.cabal",
            CABAL,
            "  other-modules: A, B C",
            "  other-modules: A, B, C",
        ),
        (
            "p.cabal",
            CABAL,
            "  other-modules: A B,C D",
            "  other-modules: A B C D",
        ),
        (
            "p.cabal",
            CABAL,
            "  other-modules: A/B.hs",
            "  other-modules: A.B",
        ),
        ("p.cabal", CABAL, "  Build-Depend: a", "  build-depends: a"),
        ("p.cabal", CABAL, "  source-dirs: a", "  hs-source-dirs: a"),
        (
            "p.cabal",
            CABAL,
            "  exposed: True\n  import: c",
            "  import: c\n  exposed: True",
        ),
        (
            "package.yaml",
            hpack,
            "  dependecies: a",
            "  dependencies: a",
        ),
        (
            "package.yaml",
            hpack,
            "  dependencies: [a b]",
            "  dependencies: [a, b]",
        ),
        (
            "package.yaml",
            hpack,
            "  dependencies:\n  - a < 2\n    b",
            "  dependencies:\n  - a < 2\n  - b",
        ),
    ] {
        let text = format!("{start}{before}\n");
        let read = package(file, &text);
        assert!(read.complete && read.diagnostics.len() == 1, "{read:?}");
        let mended = read.diagnostics[0].fixes[0].apply(&text);
        assert_eq!(mended, format!("{start}{after}\n"));
        assert_eq!(package(file, &mended).diagnostics, []);
    }
}

#[test]
fn what_cabal_takes_gets_no_problem() {
    for (format, field) in [
        ("2.4", "other-modules: A, B C"),
        ("3.0", "other-modules: \"A\", B',"),
        (
            "2.2",
            "build-depends: , a -any, b (>= 1 || < 0.5), 3d-c >= 1.0-beta",
        ),
        (
            "3.0",
            "build-depends: a:{b, c} == { 1, 2 }, d : e\n    -- why\n    >= 1",
        ),
        (
            "3.0",
            "mixins: a (A as B, C) requires (S as T), a hiding(A)",
        ),
        ("3.0", "reexported-modules: a:A as B, C"),
        ("3.0", "hs-source-dirs: \"my src\" src"),
        ("3.0", "x-build-depend: a\n  a-field-of-the-future: a"),
    ] {
        let text = format!("cabal-version: {format}\nlibrary\n  {field}\n");
        assert_eq!(package("p.cabal", &text).diagnostics, [], "{text}");
    }
}
