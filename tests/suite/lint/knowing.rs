//! Where names and types keep a hint from being given.

use super::{names, said};

#[test]
fn a_name_that_only_looks_like_the_librarys_gets_no_hint() {
    let own = "import Prelude hiding (map)\nmap f _ = [f]\ng f x = concat (map f x) <> x\n";
    assert_eq!(names(own), [""; 0]);
    let other =
        "import Prelude hiding (concat, map)\nimport Data.Text\ng f x = [concat (map f x)]\n";
    assert_eq!(names(other), [""; 0]);
}

#[test]
fn the_librarys_name_is_found_under_any_qualifier_and_through_a_module_of_the_project() {
    let files = [
        ("Base.hs", "module Base (concat, map) where\n"),
        (
            "A.hs",
            "module A where\nimport qualified Base as B\ng f x = [B.concat (B.map f x)]\n",
        ),
    ];
    assert_eq!(said(&files, &[]), ["A.hs:3 Use concatMap"]);
}

#[test]
fn for_a_module_that_cannot_be_read_the_imports_decide() {
    let body = "g f x = [concat (map f x)]\n";
    let open = format!("{{-# LANGUAGE NoImplicitPrelude #-}}\nimport Custom\n{body}");
    assert_eq!(names(&open), ["Use concatMap"]);
    let listed = format!("import Prelude hiding (map)\nimport Custom (map)\n{body}");
    assert_eq!(names(&listed), [""; 0]);
}

#[test]
fn eta_reduction_must_leave_every_forall_in_its_place() {
    let helper = "g :: Int -> a -> a\ng _ x = x\n";
    assert_eq!(
        names(&format!("{helper}f :: Int -> a -> a\nf n = g n\n")),
        ["Eta reduce"]
    );
    assert_eq!(
        names(&format!(
            "{helper}f :: Int -> forall a. a -> a\nf n = g n\n"
        )),
        [""; 0]
    );
    let narrower =
        "h :: (Int -> Int) -> Int\nh k = k 1\nf :: (forall a. a -> a) -> Int\nf k = h k\n";
    assert_eq!(names(narrower), [""; 0]);
}

#[test]
fn a_function_of_higher_rank_or_an_unboxed_value_is_not_composed() {
    let ranked = "import Control.Monad.ST\nf :: [Int] -> [Int]\nf = map (\\x -> runST (pure x))\n";
    assert_eq!(names(ranked), [""; 0]);
    let unboxed =
        "{-# LANGUAGE MagicHash #-}\nimport GHC.Exts\nf g = [g (\\x -> I# (negateInt# x))]\n";
    assert_eq!(names(unboxed), [""; 0]);
}

#[test]
fn the_bang_before_a_newtype_is_not_redundant() {
    assert_eq!(names("newtype N = N Int\nf !(N _) = 1\n"), [""; 0]);
}

#[test]
fn a_variable_does_not_leave_its_scope() {
    assert_eq!(names("f g = map (\\(x, y) -> g x x y)\n"), [""; 0]);
    assert_eq!(names("f g = map (\\(x, y) -> g 1 x y)\n"), ["Use uncurry"]);
}

#[test]
fn a_law_fits_a_composition_and_a_dollar() {
    for body in [
        "concat . map g",
        "concat . map g . reverse",
        "[concat $ map g y]",
        "[concat . map g $ y]",
    ] {
        assert_eq!(
            names(&format!("f g y = ({body}, y)\n")),
            ["Use concatMap"],
            "{body}"
        );
    }
}

#[test]
fn a_partial_function_is_known_by_what_it_is() {
    let source = "import qualified Data.List.NonEmpty as N\nimport qualified Data.Map as M\n\
                  a = map N.head\nb = map head\nc m = m M.! 'k'\nd x = maximum [x, 1, 2]\n";
    let found = said(&[("A.hs", source)], &["--with-group", "partial"]);
    assert_eq!(
        found,
        [
            "A.hs:4 Avoid partial function",
            "A.hs:5 Avoid partial function"
        ]
    );
    assert_eq!(names(source), [""; 0]);
}

#[test]
fn a_law_fits_a_pipeline() {
    let source = "import Data.Function\nf g y = [y & map g & concat]\n";
    assert_eq!(names(source), ["Use concatMap"]);
}

#[test]
fn an_operator_of_another_library_is_found_in_an_import_list() {
    let source = "import Control.Lens ((.~))\nf l x = [l .~ Just x]\n";
    assert_eq!(names(source), ["Use ?~"]);
    assert_eq!(names("f l x = [l .~ Just x]\n_ .~ x = [x]\n"), [""; 0]);
}

#[test]
fn a_rule_only_loses_its_parentheses_and_an_annotation_keeps_its_own() {
    let rule = "{-# RULES \"r\" forall f x. concat (map f x) = (f x) #-}\n";
    assert_eq!(names(rule), ["Redundant bracket"]);
    let specialised = "f :: a -> a\nf x = x\n{-# SPECIALIZE f :: (Int) -> Int #-}\n";
    assert_eq!(names(specialised), ["Redundant bracket"]);
    assert_eq!(
        names("{-# ANN module (not (not c)) #-}\n"),
        ["Redundant not"]
    );
}

#[test]
fn code_that_hlint_accepts_gets_no_hint() {
    let quiet = [
        "f = go where\n  go [] = 0\n  go (x : xs) = max x (go xs)\n",
        "f [] x = x\nf (g : gs) x = g (f gs x)\n",
        "f = do\n  (if True then print 1 else print 2)\n  print 3\n",
        "f = map succ $ [x | x <- \"ab\", x > 'a']\n",
        "f = any (\\x -> not (null $ show x))\n",
        "{-# LANGUAGE TypeFamilies #-}\nclass C a where data K a\ninstance C Int where data K Int = K Int\n",
        "{-# LANGUAGE DeriveTraversable #-}\ndata M a = M deriving Functor\n",
        "{-# LANGUAGE QuasiQuotes, TemplateHaskell #-}\nf = $(undefined)\n",
        "{-# LANGUAGE InstanceSigs #-}\ndata M\ninstance Show M where\n  show :: M -> String\n  show _ = \"\"\n",
    ];
    for source in quiet {
        assert_eq!(names(source), [""; 0], "{source}");
    }
}

#[test]
fn an_instance_with_no_signature_and_a_bracket_in_a_typed_splice_get_hints() {
    let source = "{-# LANGUAGE InstanceSigs #-}\nclass C a where c :: a\n";
    assert_eq!(names(source), ["Unused LANGUAGE pragma"]);
    let source = "{-# LANGUAGE TemplateHaskell #-}\nf = $$(undefined)\n";
    assert_eq!(names(source), ["Redundant bracket"]);
}
