use super::*;
use crate::syntax::extensions::Extension::{self, *};
use crate::syntax::options::{Define, Unlit};

const CABAL: &str = "\
cabal-version: 3.0
Name: démo
version: 1.2
description: A {brace}
  and: a colon
flag Fast
  default: False
flag slow
common base
  default-language: Haskell2010
  default-extensions: LambdaCase,
    -- a comment
    GADTs
common more
  import: base
  ghc-options: -Wall -XMultiWayIf
test-suite spec -- a comment
  main-is: ../spec.hs
  hs-source-dirs: test
  build-depends: base >=4 && <5
               , démo:{inner, démo}
  ghc-options: -pgmL markdown-unlit
library
  import: more
  hs-source-dirs: src, \"my src\"
  exposed-modules: A.B
  if flag(fast) || impl(ghc < 9)
    cpp-options: -DSPEED=2
    hs-source-dirs: fast
  elif flag(slow) && !os(plan9)
    cpp-options: -DSPEED=1
  else
    cpp-options: -DSPEED=0
library inner { if true { default-extensions: Arrows } else { default-extensions: Strict }
  exposed-modules: Inner
}
";

const HPACK: &str = "\
name: démo
_extensions: &extensions [LambdaCase, 'GADTs']
_program: &program
  source-dirs: other
  language: GHC2021
default-extensions: *extensions
flags:
  fast: {default: no, manual: true}
dependencies:
- base >= 4
- {name: relude, mixin: ['(Relude as Prelude)']}
library:
  source-dirs: my src
  when:
  - condition: flag(fast)
    then: {cpp-options: -DSPEED=2}
    else: {cpp-options: -DSPEED=1}
  - condition: impl(ghc >= 9)
    ghc-options: -XMultiWayIf
tests:
  spec:
    <<: *program
    source-dirs: test
    main: Spec.run
";

fn read(name: &str, text: &str) -> Package {
    Package::new(
        Path::new("/p").join(name),
        Ok(text.to_owned()),
        Surroundings {
            ghc: GhcVersion::default(),
            files: &(),
            project: None,
        },
    )
}

fn owner<'a>(package: &'a Package, file: &str) -> Option<&'a Component> {
    package
        .owner(&Path::new("/p").join(file))
        .map(|(_, index)| &package.components[index])
}

fn has(component: &Component, extension: Extension) -> bool {
    component
        .options
        .flags
        .extensions(false)
        .contains(extension)
}

fn speed(component: &Component) -> Option<&str> {
    component
        .options
        .defines
        .iter()
        .rfind(|define| define.name == "SPEED")?
        .text
        .as_deref()
}

/// The text under the caret of each diagnostic.
fn carets(name: &str, text: &str) -> Vec<String> {
    read(name, text)
        .diagnostics
        .iter()
        .map(|diagnostic| text[diagnostic.span.range()].to_owned())
        .collect()
}

#[test]
fn both_formats_configure_a_library() {
    for (name, text) in [("a.cabal", CABAL), ("package.yaml", HPACK)] {
        for text in [
            text.to_owned(),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            format!("\u{feff}{text}"),
        ] {
            let package = read(name, &text);
            assert_eq!(package.diagnostics, []);
            let library = owner(&package, "my src/A/B.hs").unwrap();
            assert_eq!(library.library.as_deref(), Some("démo"));
            assert!(
                [LambdaCase, GADTs, MultiWayIf, EmptyDataDecls]
                    .iter()
                    .all(|&it| has(library, it))
            );
            assert!(!has(library, BangPatterns));
            assert_eq!(speed(library), Some("1"));
        }
    }
}

#[test]
fn components_have_cabals_names_and_keep_the_libraries_that_they_name() {
    let names = |package: &Package| {
        package
            .components
            .iter()
            .map(|it| it.name.clone())
            .collect::<Vec<_>>()
    };
    let text = "name: a\nlibrary\n  build-depends: b:{b, c} >= 1, d:e, a:f\n  if false\n    build-depends: g\n\
        library f\nexecutable x\ntest-suite t\nbenchmark s\n";
    let package = read("a.cabal", text);
    assert_eq!(
        names(&package),
        ["lib", "lib:f", "exe:x", "test:t", "bench:s"]
    );
    assert_eq!(
        package.outside_dependencies(&package.components[0].dependencies),
        ["b", "b:c", "d:e"]
    );
    assert_eq!(package.components[0].untaken_dependencies, ["g"]);
    let text = "name: a\nexecutable: {main: A.hs}\ntests: {t: {main: T.hs}}\nbenchmarks: {s: {main: S.hs}}\n";
    assert_eq!(
        names(&read("package.yaml", text)),
        ["exe:a", "test:t", "bench:s"]
    );
}

#[test]
fn each_component_of_a_cabal_file_stands_alone() {
    let package = read("a.cabal", CABAL);
    let spec = owner(&package, "spec.hs").unwrap();
    assert!(has(spec, NPlusKPatterns) && !has(spec, LambdaCase));
    assert_eq!(spec.dependencies, ["base", "inner", "démo"]);
    assert_eq!(spec.options.unlit, Unlit::Markdown);
    assert!(
        spec.options
            .defines
            .contains(&Define::new("VERSION_base", "\"0\""))
    );
    let inner = owner(&package, "Inner.hs").unwrap();
    assert!(has(inner, Arrows) && !has(inner, Strict));
}

#[test]
fn an_unlisted_file_goes_to_the_nearest_source_folder() {
    let package = read("a.cabal", CABAL);
    assert_eq!(owner(&package, "test/New.hs").unwrap().library, None);
    assert!(owner(&package, "Setup.hs").is_none() && owner(&package, "tools/Script.hs").is_none());
    assert!(owner(&package, "test/data/Sample.hs").is_none());
}

#[test]
fn a_file_of_a_branch_not_taken_gets_that_branch() {
    let package = read("a.cabal", CABAL);
    let component = owner(&package, "fast/Fast.hs").unwrap();
    assert!(component.dormant && has(component, LambdaCase));
    assert_eq!(speed(component), Some("2"));
    assert!(!owner(&package, "src/A/B.hs").unwrap().dormant);
}

#[test]
fn hpack_merges_keys_and_shares_the_top_level() {
    let package = read("package.yaml", HPACK);
    let spec = owner(&package, "test/Spec.hs").unwrap();
    assert!(has(spec, BangPatterns) && has(spec, LambdaCase) && spec.mixes_in("Prelude"));
    assert_eq!(spec.source_dirs, [Path::new("/p/test")]);
    assert_eq!(spec.dependencies, ["base", "relude"]);
}

#[test]
fn conditions_follow_cabal() {
    let holds = |text: &str| {
        let text = Text {
            text: text.to_owned(),
            span: Span::at(0),
        };
        condition::holds(&text, &Default::default(), GhcVersion::new(9, 6, 2)).unwrap()
    };
    for condition in [
        "impl(ghc)",
        "impl(GHC>=9.6&&<9.8)",
        "impl(ghc == 9.6.*)",
        "impl(ghc ^>= {9.4, 9.6.1})",
        "impl(ghc > 9.6)",
    ] {
        assert!(holds(condition), "{condition}");
    }
    for condition in [
        "impl(ghcjs)",
        "impl(ghc == 9.6)",
        "impl(ghc ^>= 9.4)",
        "!(True || false && false)",
        "arch(vax)",
    ] {
        assert!(!holds(condition), "{condition}");
    }
}

#[test]
fn mistakes_have_a_caret() {
    for (text, caret) in [
        ("library\n  import: nothing\n", "nothing"),
        ("library\n  if flag(none)\n", "none"),
        ("library\n  if impl(ghc >= x)\n", "x"),
        ("library\n  else\n", "else"),
        (
            "library\n  default-language Haskell2010\n",
            "default-language",
        ),
        ("library\n  ghc-options: -O -XLamdaCase\n", "LamdaCase"),
        ("library\n  , base\n    , text\n", ", base"),
        ("library {\n", "{"),
        ("}\n", "}"),
        ("name: nothing\n", ""),
        ("libary\n  exposed-modules: A\n", "libary"),
    ] {
        assert_eq!(carets("a.cabal", text), [caret]);
    }
    for (text, caret) in [
        ("é: |\n  éé\nlibrary: {default-extensions: [\"é\"]}", "é"),
        ("library: src", "src"),
        ("name: a\nlibrary: b: c", ":"),
        ("defaults: a/b@c", "a/b@c"),
    ] {
        assert_eq!(carets("package.yaml", text), [caret]);
    }
}

#[test]
fn runaway_input_is_refused() {
    let commons: String = (1..40)
        .map(|n| format!("common c{n}\n import: c{0}, c{0}\n", n - 1))
        .collect();
    let aliases: String = (1..40)
        .map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1))
        .collect();
    for (name, text) in [
        (
            "a.cabal",
            format!("common c0\n{commons}library\n import: c39"),
        ),
        (
            "a.cabal",
            "common c\n import: c, c\nlibrary\n import: c".to_owned(),
        ),
        ("a.cabal", "if true {".repeat(10_000)),
        ("a.cabal", format!("library\n if {}", "(".repeat(10_000))),
        ("package.yaml", format!("a0: &a0 x\n{aliases}")),
        ("package.yaml", "- ".repeat(10_000)),
    ] {
        let package = read(name, &text);
        assert!(
            !package.complete
                && package
                    .diagnostics
                    .iter()
                    .any(|it| it.message.contains("limit")),
            "{text}"
        );
    }
}

#[test]
fn prefixes_edits_and_noise_end_with_spans_in_the_text() {
    let mut random = fastrand::Rng::with_seed(2);
    for (name, sample) in [("a.cabal", CABAL), ("package.yaml", HPACK)] {
        let prefixes = (0..sample.len()).map(|end| sample.as_bytes()[..end].to_vec());
        let changed = (0..600).map(|round| {
            let mut bytes = sample.as_bytes().to_vec();
            for _ in 0..if round % 10 == 0 { sample.len() } else { 4 } {
                let marks = b" \n\r\t:{}()[]\"'-,*&!|>\\";
                let byte = if random.bool() {
                    random.u8(..)
                } else {
                    marks[random.usize(..marks.len())]
                };
                bytes[random.usize(..sample.len())] = byte;
            }
            bytes
        });
        for bytes in prefixes.chain(changed) {
            let package = read(name, &crate::source::decode(&bytes));
            assert!(
                package
                    .diagnostics
                    .iter()
                    .all(|it| package.text.get(it.span.range()).is_some()),
                "{}",
                package.text
            );
        }
    }
}
