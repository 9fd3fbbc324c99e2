//! `offside lint --fix`.

use crate::support::{folder_with, offside_in};
use std::fs;

/// A module after `--fix`, which a second run must leave as it is.
fn fixed_with(settings: &str, source: &str, flags: &[&str]) -> String {
    let folder = folder_with(&[("A.hs", source), (".hlint.yaml", settings)]);
    let run = || {
        offside_in(folder.path(), &[&["lint", "--fix"], flags].concat());
        fs::read_to_string(folder.path().join("A.hs")).unwrap()
    };
    let once = run();
    assert_eq!(run(), once);
    once
}

fn safely(source: &str) -> String {
    fixed_with("", source, &[])
}

fn boldly(source: &str) -> String {
    fixed_with("", source, &["--unsafe-fixes"])
}

#[test]
fn the_mistake_of_folding_a_tuple_is_not_hidden_by_a_safe_fix() {
    let source = "n :: Int\nn = length ('a', 'b')\n";
    assert_eq!(safely(source), source);
    assert_eq!(boldly(source), "n :: Int\nn = 1\n");
}

#[test]
fn a_proxy_is_imported_with_its_constructor() {
    let source = "import Data.Typeable (typeOf)\nmain = print (typeOf (undefined :: Int))\n";
    let fixed = boldly(source);
    assert!(
        fixed.ends_with("(typeRep (Proxy :: Proxy Int))\n"),
        "{fixed}"
    );
}

#[test]
fn comments_and_line_breaks_stay() {
    let source = "f :: [Int] -> [Int]\nf xs = 0 : concat (map g -- each\n  (reverse {- all -} xs))\n  where g x = [x, x]\n";
    let expected = "f :: [Int] -> [Int]\nf xs = 0 : concatMap g -- each\n  (reverse {- all -} xs)\n  where g x = [x, x]\n";
    assert_eq!(safely(source), expected);
    let in_the_way = "f = [concat {- why -} (map show \"a\")]\n";
    assert_eq!(boldly(in_the_way), in_the_way);
}

#[test]
fn a_block_moves_with_its_first_line() {
    let source = "main = (print 1) >> do print 2\n                       print 3\n";
    assert_eq!(
        safely(source),
        "main = print 1 >> do print 2\n                     print 3\n"
    );
}

#[test]
fn a_bracket_that_ends_a_block_stays() {
    let source = "main = do { (mapM_ print \"a\" >> do print 1); print 2 }\n";
    assert_eq!(safely(source), source);
}

#[test]
fn words_stay_apart_and_operators_keep_their_grouping() {
    assert_eq!(safely("f x = negate(x) + x\n"), "f x = negate x + x\n");
    assert_eq!(
        safely("f a b c = [if a || b then c else False]\n"),
        "f a b c = [(a || b) && c]\n"
    );
}

#[test]
fn an_operator_stays_one_if_its_fixity_does() {
    let source = "import Control.Monad\nf = length `liftM` getLine\n";
    assert_eq!(boldly(source), source.replace("liftM", "fmap"));
}

#[test]
fn an_import_comes_with_the_new_name_unless_that_is_taken() {
    assert_eq!(
        safely("f = map (maybe 'a' id)\n"),
        "import Data.Maybe (fromMaybe)\n\nf = map (fromMaybe 'a')\n"
    );
    let listed = "import Data.Maybe (isJust)\nf = (isJust, maybe 'a' id)\n";
    assert_eq!(
        safely(listed),
        "import Data.Maybe (isJust, fromMaybe)\nf = (isJust, fromMaybe 'a')\n"
    );
    let taken = "f fromMaybe = [maybe fromMaybe id]\n";
    assert_eq!(boldly(taken), taken);
}

#[test]
fn an_import_that_a_fix_leaves_unused_goes_too() {
    let source = "{-# OPTIONS_GHC -Wunused-imports #-}\nimport Control.Monad (liftM)\nf :: IO Int\nf = liftM length getLine\n";
    assert_eq!(
        boldly(source),
        "{-# OPTIONS_GHC -Wunused-imports #-}\nf :: IO Int\nf = fmap length getLine\n"
    );
}

#[test]
fn what_may_change_strictness_or_sharing_is_not_safe() {
    for source in [
        "f :: [a] -> [Bool]\nf xs = [length xs == 0]\n",
        "data T = T Int\n",
        "f :: Int -> Int\nf x = abs x\n",
    ] {
        assert_eq!(safely(source), source);
        assert_ne!(boldly(source), source);
    }
}

#[test]
fn a_law_is_not_safe_where_a_type_is_unknown_or_the_code_is_quoted() {
    for source in [
        "import Other\nf = [concat (map g y)]\n",
        "{-# LANGUAGE TemplateHaskellQuotes #-}\nf = [| abs (1) |]\n",
    ] {
        assert_eq!(safely(source), source);
    }
}

#[test]
fn a_method_is_not_made_to_call_itself() {
    let source = "import Control.Monad\nnewtype M a = M (IO a)\ninstance Functor M where\n  fmap f (M m) = M (liftM f m)\n";
    assert_eq!(boldly(source), source);
}

#[test]
fn a_fix_that_does_not_check_is_left_out() {
    let settings = "- warn: {lhs: succ x, rhs: not x}";
    let source = "f :: Char\nf = succ ('a')\n";
    assert_eq!(
        fixed_with(settings, source, &["--unsafe-fixes"]),
        "f :: Char\nf = succ 'a'\n"
    );
}

#[test]
fn rules_that_undo_each_other_come_to_an_end() {
    let settings = "- warn: {lhs: succ, rhs: pred}\n- warn: {lhs: pred, rhs: succ}";
    let source = "f = succ 'a'\n";
    assert_eq!(fixed_with(settings, source, &["--unsafe-fixes"]), source);
}
