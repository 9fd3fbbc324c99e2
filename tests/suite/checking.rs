//! Names and types: the errors that they give, the types that are inferred, and what is let pass.

use crate::support::{folder_with, golden, offside_in};
use offside::{Diagnostic, Edition, Options, Severity, check_program, check_program_with};

fn errors_with(text: &str, options: &Options) -> Vec<Diagnostic> {
    check_program_with(text, options)
        .diagnostics()
        .iter()
        .filter(|found| found.is_error())
        .cloned()
        .collect()
}

fn codes(text: &str) -> Vec<&'static str> {
    check_program(text)
        .diagnostics()
        .iter()
        .map(|found| found.code)
        .collect()
}

/// The errors in a folder of modules, one a line.
fn errors_in(files: &[(&str, &str)]) -> Vec<String> {
    let run = offside_in(
        folder_with(files).path(),
        &["check", "--no-project", "--message-format", "short"],
    );
    let lines = run.stdout.lines().chain(run.stderr.lines());
    lines
        .filter(|line| line.contains(": error: "))
        .map(str::to_owned)
        .collect()
}

#[test]
fn wrong_programs_give_their_errors() {
    golden("check", |name, text| {
        let checked = check_program(text);
        assert!(
            checked.diagnostics().iter().any(Diagnostic::is_error),
            "{name}"
        );
        checked
            .diagnostics()
            .iter()
            .map(|found| found.render(name, text))
            .collect()
    });
}

#[test]
fn valid_programs_give_their_types_and_no_error() {
    golden("types", |name, text| {
        let checked = check_program(text);
        assert!(
            !checked.diagnostics().iter().any(Diagnostic::is_error),
            "{name}: {:?}",
            checked.diagnostics()
        );
        let types = checked.types().iter().map(|binding| format!("{binding}\n"));
        types
            .chain(
                checked
                    .diagnostics()
                    .iter()
                    .map(|note| format!("\n{note}\n")),
            )
            .collect()
    });
}

#[test]
fn a_fix_removes_its_error() {
    for text in [
        "total = lenght [1, 2]\n",
        "-- | Sorted.\nordered = sort [2, 1]\n",
        "module M where\n\nimport Data.Char (ord)\n\nletter = chr 97\n",
        "import qualified Data.Set as Set\nnone = empty\n",
        "table = Map.fromList [('a', 'b')]\n",
        "import Data.Maybe (Just)\n",
        "lookup = 'a'\nfound = lookup\n",
        "main = putStrLn show 'c'\n",
        "differ = 1 != 2\n",
        "less = 2 – 1\n",
        "\u{feff}ordered = sort [2, 1]\n",
        "module M where\r-- Sorted.\rordered = sort [2, 1]\r",
        "x :: Maybe (forall a. a)\nx = Nothing\n",
        "{-# LANGUAGE Haskell2010 #-}\nclass C a\ninstance C String\n",
        "module M where\r\nordered = sort [2, 1]\r\n",
    ] {
        let errors = errors_with(text, &Options::default());
        let [error] = &errors[..] else {
            panic!("{text}: {errors:?}")
        };
        let fixed = error
            .fixes
            .first()
            .unwrap_or_else(|| panic!("{text}: no fix"))
            .apply(text);
        assert_eq!(errors_with(&fixed, &Options::default()), [], "{fixed}");
    }
}

#[test]
fn an_import_is_added_as_code_in_a_literate_file() {
    let text = "Sorting.\n\n> ordered = sort [2, 1]\n";
    let fixed = errors_with(text, &Options::default().literate(true))[0].fixes[0].apply(text);
    assert_eq!(
        fixed,
        "Sorting.\n\n> import Data.List (sort)\n>\n> ordered = sort [2, 1]\n"
    );
}

#[test]
fn a_fixity_with_a_namespace_needs_a_definition_there() {
    let start = "{-# LANGUAGE ExplicitNamespaces #-}\nf # x = f x\n";
    assert_eq!(codes(&format!("{start}infix 0 data #\n")), [] as [&str; 0]);
    assert_eq!(
        codes(&format!("{start}infix 0 type #\n")),
        ["missing-binding"]
    );
}

#[test]
fn what_is_let_pass_is_never_called_fine() {
    for text in [
        "import Elsewhere\nx = anything\n",
        "{-# LANGUAGE TemplateHaskell #-}\nmake ''Int\nx = made\n",
        "{-# LANGUAGE CPP #-}\nx = FROM_THE_BUILD\n",
        "{-# OPTIONS_GHC -fplugin=Magic #-}\nx = conjured\n",
        "{-# LANGUAGE TemplateHaskell, DataKinds #-}\nimport Data.Proxy\nimport Elsewhere (flag)\n\
         same = let p = Proxy :: Proxy $flag in p == Proxy @True\n",
        "{-# LANGUAGE GADTs, RequiredTypeArguments #-}\n\
         data Box a where Box :: forall a -> [a] -> Box a\nopen (Box t xs) = (xs :: [t])\n",
        "{-# LANGUAGE UnboxedTuples #-}\nimport Data.Coerce\nimport GHC.IO (IO (..))\n\
         import Elsewhere (step)\nact :: IO ()\nact = coerce $ \\s -> (# step s, () #)\n",
        "import Elsewhere ()\nx = show not\n",
    ] {
        assert_eq!(codes(text), ["not-checked"], "{text}");
    }
}

#[test]
fn errors_that_ghc_is_told_to_defer_are_warnings() {
    let checked = check_program("{-# OPTIONS_GHC -fdefer-type-errors #-}\nx = not 'c'\n");
    assert_eq!(
        checked
            .diagnostics()
            .iter()
            .map(|found| found.severity)
            .collect::<Vec<_>>(),
        [Severity::Warning]
    );
}

#[test]
fn each_flag_defers_only_its_own_errors() {
    let errors = |flags: &str| {
        let text = format!(
            "{{-# OPTIONS_GHC {flags} #-}}\nhole = _\nname = absent\nwrong = not 'c'\nf x x = ()\n"
        );
        let errors = errors_with(&text, &Options::default());
        let codes: Vec<&str> = errors
            .iter()
            .filter(|it| it.is_error())
            .map(|it| it.code)
            .collect();
        codes.join(" ")
    };
    assert_eq!(errors("-fdefer-type-errors"), "duplicate-definition");
    assert_eq!(
        errors("-fdefer-typed-holes"),
        "not-in-scope type-mismatch duplicate-definition"
    );
    assert_eq!(
        errors("-fdefer-type-errors -fno-defer-out-of-scope-variables"),
        "not-in-scope duplicate-definition"
    );
}

#[test]
fn main_is_only_needed_where_a_program_starts() {
    assert_eq!(codes("module Main where\n"), ["missing-binding"]);
    assert_eq!(
        codes("module Main (x) where\nx = 'x'\nmain = print x\n"),
        ["missing-binding"]
    );
    assert_eq!(codes("main :: Int\nmain = 1\n"), ["type-mismatch"]);
    for text in [
        "x = 'x'\n",
        "module Other where\nmain = 'x'\n",
        "{-# OPTIONS_GHC -main-is go #-}\nmodule Main where\n",
    ] {
        assert!(codes(text).is_empty(), "{text}");
    }
}

#[test]
fn names_that_only_some_versions_of_the_prelude_have_do_not_clash() {
    assert!(codes("foldl' = 'a'\nliftA2 = foldl'\nx = liftA2\n").is_empty());
    assert!(codes("x = foldl' (+) 0 [1]\n").is_empty());
}

#[test]
fn an_unused_parameter_only_takes_any_kind_with_poly_kinds() {
    let text = "data Tag a = Tag\nx :: Tag Maybe\nx = Tag\n";
    assert!(codes(text).is_empty());
    assert_eq!(
        errors_with(text, &Options::default().edition(Edition::Haskell2010))[0].code,
        "kind-mismatch"
    );
}

#[test]
fn a_signature_stands_for_a_binding_in_a_boot_file() {
    let text = "module A where\ndata T\nmake :: Int -> T\n";
    assert_eq!(errors_with(text, &Options::default().boot(true)), []);
    assert_eq!(codes(text), ["missing-binding"]);
}

#[test]
fn types_and_instances_cross_modules() {
    let shapes = "module Shapes (Shape (Circle), Named (..), limit) where\n\
        data Shape = Circle Double | Secret\n\
        class Named a where name :: a -> String\n\
        instance Named Shape where name _ = \"shape\"\n\
        limit = 3\n\
        prefix = take limit \"abcd\"\n";
    let facade = "module Facade (module Shapes) where\nimport Shapes hiding (limit)\n";
    let user = "module User where\nimport Facade\nimport qualified Shapes as S\n\
        a = name (Circle 1)\nb = Secret\nc = limit\nd = S.limit :: Double\ne = name 'c'\n";
    assert_eq!(
        errors_in(&[
            ("Shapes.hs", shapes),
            ("Facade.hs", facade),
            ("User.hs", user)
        ]),
        [
            "User.hs:5:5: error: the constructor `Secret` is not in scope",
            "User.hs:6:5: error: `limit` is not in scope",
            "User.hs:7:5: error: `S.limit` is `Int`, but `Double` is expected",
            "User.hs:8:5: error: `name` needs an instance `Named Char`, and there is none",
        ]
    );
}

#[test]
fn what_a_module_cannot_read_stays_open_for_its_importers() {
    let middle = "module Middle (module Elsewhere, Thing (..), known) where\nimport Elsewhere\nknown = 'k'\n";
    let user =
        "module User where\nimport Middle\na = anything Thing\nb = show not\nc = not known\n";
    assert_eq!(
        errors_in(&[("Middle.hs", middle), ("User.hs", user)]),
        ["User.hs:5:9: error: `known` is `Char`, but `Bool` is expected"]
    );
}

#[test]
fn a_representation_is_seen_behind_a_synonym_of_another_module() {
    let kinds = "module Kinds where\nimport GHC.Exts\ntype Value r = TYPE r\n";
    let user =
        "module User where\nimport Kinds\nsame :: forall r (a :: Value r). a -> a\nsame x = x\n";
    let errors = errors_in(&[("Kinds.hs", kinds), ("User.hs", user)]);
    assert!(
        matches!(&errors[..], [only] if only.starts_with("User.hs:4:")),
        "{errors:?}"
    );
}

#[test]
fn only_a_broken_import_may_supply_a_qualifier() {
    let is_reported = |broken: &str| {
        let text = format!("module M where\n{broken}\nsize = Map.size\n");
        codes(&text).contains(&"not-in-scope")
    };
    assert!(!is_reported("import qualified Data.Map as as Map"));
    assert!(!is_reported("imports Data.Map as Map (size"));
    assert!(is_reported("oops ) 1"));
    assert!(is_reported("oops {- import -} ) \"import\""));
}

#[test]
fn a_variable_that_an_unknown_type_hides_is_not_guessed_for_a_coercion() {
    let middle = "module Middle where\nimport Elsewhere\nnewtype Event a = Event (Int -> IO a)\n\
        merge :: (forall a. q a -> Event a) -> Maybe (Patch q) -> Int\nmerge _ _ = 0\n";
    let user = "module User where\nimport Data.Coerce\nimport Middle\n\
        a :: Int\na = merge coerce Nothing\n";
    assert_eq!(
        errors_in(&[("Middle.hs", middle), ("User.hs", user)]),
        [""; 0]
    );
}

#[test]
fn an_unknown_kind_may_give_a_type_more_parameters() {
    let text = "module A where\nimport Elsewhere\ndata File :: Effect where\n  Read :: String -> File m Int\n\
        run :: File m a -> IO a\nrun (Read path) = pure (length path)\n";
    assert_eq!(errors_in(&[("A.hs", text)]), [""; 0]);
}

#[test]
fn a_bound_on_a_number_that_an_unknown_type_hides_is_no_error() {
    let header =
        "{-# LANGUAGE DataKinds #-}\nmodule M where\nimport Elsewhere\nimport GHC.TypeNats\n";
    let middle = header.replace(" M ", " Middle ") + "at :: n <= 8 => Index n -> ()\nat _ = ()\n";
    let user = header.replace(" M ", " User ")
        + "import Middle\na :: n <= 8 => Index n -> ()\na n = at n\n";
    assert_eq!(
        errors_in(&[("Middle.hs", &middle), ("User.hs", &user)]),
        [""; 0]
    );
}

#[test]
fn an_unknown_type_is_not_exported_with_the_constructors_of_a_namesake() {
    let middle = "module Middle (Handler (..)) where\nimport qualified Control.Exception\n\
        import Elsewhere (Handler (..))\n";
    let user = "module User where\nimport Middle\na = Handler 'x'\n";
    assert_eq!(
        errors_in(&[("Middle.hs", middle), ("User.hs", user)]),
        [""; 0]
    );
}

#[test]
fn an_unknown_type_of_another_module_may_be_a_synonym() {
    let middle =
        "module Middle where\nimport Elsewhere\npush :: Pusher Char Bool\npush = undefined\n";
    assert_eq!(
        errors_in(&[
            ("Middle.hs", middle),
            (
                "User.hs",
                "module User where\nimport Middle\na = push True 1\n"
            )
        ]),
        [""; 0]
    );
}

#[test]
fn an_instance_of_an_unknown_class_may_be_one_of_a_known_class() {
    let start = "module A where\nimport Prelude ()\nimport Elsewhere\nimport qualified Prelude as P\ndata U = U\n";
    for declared in ["data T = T deriving Show", "data T = T\ninstance Show T"] {
        assert_eq!(
            codes(&format!("{start}{declared}\nx = P.show T\n")),
            ["not-checked"]
        );
        assert_eq!(
            codes(&format!("{start}{declared}\nx = P.show U\n")),
            ["not-checked", "missing-instance"]
        );
    }
}

#[test]
fn a_field_may_be_exported_beside_a_function_where_fields_may_be_shared() {
    let errors = |pragma: &str| {
        let both = format!("{pragma}module C (module A, module B) where\nimport A\nimport B\n");
        errors_in(&[
            ("A.hs", "module A where\ndata R = R {x :: ()}\n"),
            ("B.hs", "module B where\nx = ()\n"),
            ("C.hs", &both),
        ])
        .len()
    };
    assert_eq!(
        (
            errors(""),
            errors("{-# LANGUAGE DuplicateRecordFields #-}\n")
        ),
        (1, 0)
    );
}

#[test]
fn a_method_may_be_of_a_newer_library_where_the_preprocessor_chooses() {
    let text = "module A where\ndata T = T\ninstance Show T where\n  show _ = []\n#if MIN_VERSION_text(9,0,0)\n  showAll = ()\n#endif\n";
    assert_eq!(
        codes(&format!("{{-# LANGUAGE CPP #-}}\n{text}")),
        ["not-checked"]
    );
}

#[test]
fn givens_about_unknown_types_do_not_multiply() {
    let start = "{-# LANGUAGE GADTs, TypeFamilies #-}\nmodule A where\nimport Elsewhere\ntype family F a\n\
        data Is a where Yes :: Is Bool\n\
        f :: Show (F a, Unread) => Is a -> Is b -> Is c -> Is d -> Is e -> String\n";
    assert_eq!(
        codes(&format!(
            "{start}f Yes Yes Yes Yes Yes = show (undefined :: F Int)\n"
        )),
        ["not-checked"]
    );
}

#[test]
fn a_field_that_may_be_shared_is_still_part_of_its_type() {
    let state = "{-# LANGUAGE DuplicateRecordFields #-}\nmodule State (State, size) where\nimport Elsewhere\n\
        data State = State {size :: Int}\n";
    let [named, all] =
        ["size", ".."].map(|members| format!("import State (State ({members}))\nx = size\n"));
    assert!(errors_in(&[("State.hs", state), ("Named.hs", &named), ("All.hs", &all)]).is_empty());
}

#[test]
fn a_type_that_doubles_without_end_is_given_up_on() {
    let values: String = (0..40)
        .map(|step| format!("f{} x = f{step} (f{step} x)\n", step + 1))
        .collect();
    let synonyms: String = (0..60)
        .map(|step| format!("type T{} a = (T{step} a, T{step} a)\n", step + 1))
        .collect();
    let lambdas: String = (0..60)
        .map(|step| format!("(\\x{} -> ", step + 1))
        .collect();
    let arguments: String = (0..60)
        .rev()
        .map(|step| format!(") (x{step}, x{step})"))
        .collect();
    // Synonyms are compared without being expanded.
    let kept = format!(
        "type T0 a = a\n{synonyms}f :: T60 a -> ()\nf _ = ()\nx = f (undefined :: T60 Int)\n"
    );
    assert_eq!(codes(&kept), [""; 0]);
    for text in [
        format!("f0 x = (x, x)\n{values}"),
        format!("f x0 = {lambdas}x60{arguments}\n"),
    ] {
        let checked = check_program(&text);
        let messages: Vec<&str> = checked
            .diagnostics()
            .iter()
            .map(|found| found.message.as_str())
            .collect();
        assert_eq!(
            messages,
            ["not checked in full: offside does not check types past the size limit"],
            "{}",
            &text[..20]
        );
    }
}

#[test]
fn long_and_deep_programs_are_checked() {
    const COUNT: usize = 10_000;
    let chain: String = (0..COUNT)
        .map(|step| format!("x{} = x{step} + 1\n", step + 1))
        .collect();
    for text in [
        format!("x = [{}1]\n", "1, ".repeat(COUNT)),
        format!("x = {}[]\n", "'a' : ".repeat(COUNT)),
        format!("x = {}1\n", "1 + ".repeat(COUNT)),
        format!("x = {}True{}\n", "not (".repeat(COUNT), ")".repeat(COUNT)),
        format!("x = {}'a'\n", "let y = 'b' in ".repeat(COUNT / 2)),
        format!(
            "main = do\n{}",
            "  a <- getLine\n  print (length a + 1)\n".repeat(COUNT / 2)
        ),
        format!("x0 = 0\n{chain}"),
    ] {
        assert_eq!(
            codes(&format!("{text}wrong = not _\n")),
            ["typed-hole"],
            "{}",
            &text[..30]
        );
    }
}

#[test]
fn an_unknown_import_hides_no_instance_that_it_could_not_well_have() {
    for (code, text) in [
        ("missing-instance", "x = 1 + True"),
        ("missing-instance", "data T = T\nx = show T"),
        ("missing-instance", "class C a where c :: a\nx = not c"),
        ("ambiguous-type", "x = show (read \"1\")"),
    ] {
        assert_eq!(
            codes(&format!("import Elsewhere ()\n{text}\n")),
            [code],
            "{text}"
        );
    }
}

#[test]
fn a_named_default_is_exported_only_where_the_list_names_it() {
    let user = (
        "User.hs",
        "module User where\nimport Defaults\nx = show (read \"1\")\n",
    );
    let with = |exports: &str| {
        let text = format!(
            "{{-# LANGUAGE NamedDefaults #-}}\nmodule Defaults ({exports}) where\ndefault Read (Bool)\n"
        );
        errors_in(&[("Defaults.hs", &text), user]).len()
    };
    assert_eq!([with("default Read"), with("")], [0, 1]);
}

#[test]
fn code_for_any_version_of_a_library_passes_until_one_is_stated() {
    let text = "import Control.Monad.State\nf = when True (put 'c') :: State Char ()\n";
    let with = |minor: u16| {
        errors_with(
            text,
            &Options::default().ghc_version(offside::GhcVersion::new(9, minor, 1)),
        )
        .len()
    };
    assert_eq!((codes(text).len(), with(2), with(8)), (0, 0, 1));
}

#[test]
fn a_kind_that_an_older_ghc_may_not_reduce_yet_gets_a_note() {
    let start = "{-# LANGUAGE TypeFamilies #-}\nimport Data.Kind\ntype family K t :: Type\ndata L\ntype instance K L = Type\n";
    let with = |rest: &str, minor: u16| {
        let options = Options::default().ghc_version(offside::GhcVersion::new(9, minor, 1));
        check_program_with(&format!("{start}{rest}"), &options)
            .diagnostics()
            .len()
    };
    let (unordered, ordered) = (
        "type family T t :: K t -> Type\ntype instance T L = []\n",
        "data D (a :: K L) = D a\n",
    );
    assert_eq!(
        [with(unordered, 6), with(unordered, 14), with(ordered, 6)],
        [1, 0, 0]
    );
}

#[test]
fn the_commonest_splices_are_modelled() {
    let start = "{-# LANGUAGE TemplateHaskell #-}\nimport Control.Lens (makeLenses)\nimport Data.Functor.Identity\n\
                 data P = P {_name :: String, _age :: Int}\nmakeLenses ''P\n";
    let errors = |rest: &str| {
        Vec::from_iter(
            errors_with(&format!("{start}{rest}\n"), &Options::default())
                .iter()
                .map(|it| it.code),
        )
    };
    assert!(errors("older p = age (Identity . succ) p").is_empty());
    assert_eq!(
        errors("older p = age (Identity . not) p"),
        ["type-mismatch"]
    );
    assert_eq!(errors("older p = height p"), ["not-in-scope"]);
    let above = "data Q = Q {_size :: Int}\ngrow = size (Identity . succ)\nmakeLenses ''Q";
    assert_eq!(errors(above), ["not-in-scope"]);
}

#[test]
fn rebound_syntax_in_the_pattern_of_a_binding_is_that_from_outside_its_group() {
    let header = "{-# LANGUAGE RebindableSyntax #-}\nmodule M where\nimport Prelude\n";
    let (definition, binding) = ("fromInteger _ = ()", "(1, x) = (length \"\", 'x')");
    for group in [
        format!("{definition}; {binding}"),
        format!("{binding}; {definition}"),
    ] {
        let text = format!("{header}y = let {{ {group} }} in x\n");
        assert_eq!(offside::check_program(&text).diagnostics(), [], "{text}");
    }
}

#[test]
fn a_result_can_be_used_under_catch_unwind_and_on_another_thread() {
    let checked = offside::check_program("x :: Int\nx = 'a'\n");
    assert_eq!(
        std::panic::catch_unwind(|| checked.diagnostics().len()).unwrap(),
        1
    );
    let owner = move || std::panic::catch_unwind(move || checked.diagnostics().len());
    assert_eq!(std::thread::spawn(owner).join().unwrap().unwrap(), 1);
}

#[test]
fn a_variable_under_an_unknown_operator_may_have_any_kind() {
    let text = "{-# LANGUAGE Haskell2010, TypeOperators #-}\nmodule M where\nimport Absent
type Both f = f Int ::: f Bool ::: ()\nx :: Both Maybe\nx = undefined\n";
    assert_eq!(codes(text), ["not-checked"]);
}

#[test]
fn a_quotation_in_a_splice_shares_its_monad_with_its_own_splices() {
    let text = "{-# LANGUAGE TemplateHaskell #-}\nmodule M where\nimport Language.Haskell.TH
id $ let part = conT ''Int in sequence [tySynD (mkName \"T\") [] [t| Maybe $part |]]\n";
    assert_eq!(codes(text), ["not-checked"]);
}

#[test]
fn a_derived_context_does_not_grow_with_an_unknown_type() {
    let source = "module M where\nimport Data.Data\nimport Unread\n\
        data Tree a = Leaf (Doc a) | Fork (Tree a) (Tree a) | Many (Forest a) deriving Data\n\
        newtype Forest a = Forest [Tree a] deriving Data\n";
    let checked = offside::check_program(source);
    let codes: Vec<&str> = checked.diagnostics().iter().map(|it| it.code).collect();
    assert_eq!(codes, ["not-checked"]);
}
