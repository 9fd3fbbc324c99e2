//! `.hlint.yaml`, and the comments that speak to the linter.

use super::{names, said};

const MODULE: &str = "module M.Sub where\na x = [putStrLn (show x)]\nb x = [putStrLn (show x)]\n";

fn with(settings: &str, source: &str) -> Vec<String> {
    said(&[(".hlint.yaml", settings), ("M/Sub.hs", source)], &[])
}

#[test]
fn hints_are_ignored_by_name_module_and_declaration_and_the_last_word_wins() {
    let (first, second) = ("M/Sub.hs:2 Use print", "M/Sub.hs:3 Use print");
    assert_eq!(with("- ignore: {name: Use print}", MODULE), [""; 0]);
    assert_eq!(
        with("- ignore: {name: Use print, within: Other}", MODULE),
        [first, second]
    );
    assert_eq!(with("- ignore: {within: M.Sub.a}", MODULE), [second]);
    assert_eq!(with("- ignore: {within: '**.S*'}", MODULE), [""; 0]);
    assert_eq!(
        with(
            "- ignore: {}\n- warn: {name: Use print, within: [b]}",
            MODULE
        ),
        [second]
    );
    assert_eq!(
        with("- arguments: [--ignore-glob, 'M/*.hs']", MODULE),
        [""; 0]
    );
    assert_eq!(
        with("- arguments: [--color, '--ignore=Use print']", MODULE),
        [""; 0]
    );
}

#[test]
fn comments_and_annotations_ignore_hints() {
    for (mark, left) in [
        ("{- HLINT ignore -}", 0),
        ("{- HLINT ignore a \"Use print\" -}", 1),
        ("{-# HLINT ignore \"Use map\" #-}", 2),
        ("{-# ANN b (\"HLint: ignore Use print\" :: String) #-}", 1),
        ("{-# ANN module \"HLint: ignore\" #-}", 0),
    ] {
        assert_eq!(names(&format!("{MODULE}{mark}\n")).len(), left, "{mark}");
    }
    assert!(names("{- HLINT forget -}\n")[0].contains("not understood"));
}

#[test]
fn a_users_rule_has_side_conditions_fixities_and_a_name_by_default() {
    let settings = "- warn: {lhs: 'x +++ y +++ z', rhs: 'glue x y z', side: isLitInt x}\n- fixity: infixr 5 +++\n";
    let source = "import Other\na = 1 +++ b +++ c\nd = e +++ b +++ c\n";
    assert_eq!(with(settings, source), ["M/Sub.hs:2 Use glue"]);
}

#[test]
fn groups_are_off_until_asked_for() {
    let source = "f = [map]\n";
    assert_eq!(with("", source), [""; 0]);
    assert_eq!(
        with("- group: {name: generalise, enabled: true}", source),
        ["M/Sub.hs:1 Use fmap"]
    );
    let own = "- group: {name: ours, enabled: false, rules: [{warn: {lhs: map, rhs: each}}]}\n";
    assert_eq!(with(own, source), [""; 0]);
    assert_eq!(
        with(&format!("{own}- arguments: [--with-group=ours]"), source),
        ["M/Sub.hs:1 Use each"]
    );
}

#[test]
fn modules_functions_extensions_and_flags_can_be_restricted() {
    let settings = "\
- extensions: [{default: false}, {name: [GADTs]}]
- flags: [{name: -w, within: []}]
- functions: [{name: Data.List.nub, within: [M.Sub.allowed]}]
- modules:
  - {name: Data.Set, as: Set}
  - {name: 'Control.*', within: []}
  - {name: Data.List, badidents: [sort]}
  - {name: Data.Map, importStyle: qualified}
";
    let source = "\
{-# LANGUAGE GADTs, Strict #-}
{-# OPTIONS_GHC -w #-}
module M.Sub where
import qualified Data.Set as S
import Control.Arrow ()
import Data.List (nub, sort)
import Data.Map ()
allowed = [nub]
other = [nub]
";
    let kinds = [
        (1, "extensions"),
        (2, "flags"),
        (4, "alias"),
        (5, "module"),
        (6, "identifiers"),
        (7, "qualification"),
        (9, "function"),
    ];
    let expected = kinds.map(|(line, kind)| format!("M/Sub.hs:{line} Avoid restricted {kind}"));
    assert_eq!(with(settings, source), expected);
}

#[test]
fn sizes_have_limits_if_the_settings_give_some() {
    let settings = [
        "many imports",
        "long functions",
        "long type lists",
        "many arg functions",
    ]
    .map(|kind| format!("- smell: {{type: {kind}, limit: 2}}\n"))
    .concat();
    let large = "import A\nimport B\nf :: T [a, b] -> b -> c\nf x y = y\n  x x\n";
    let expected = [
        "1 Many imports",
        "3 Many arg function",
        "3 Long type list",
        "4 Long function",
    ];
    assert_eq!(
        with(&settings, large),
        expected.map(|it| format!("M/Sub.hs:{it}"))
    );
    assert_eq!(
        with(&settings, "import A\nf :: T -> c\nf x = x x\n"),
        [""; 0]
    );
}

#[test]
fn what_is_not_understood_gets_a_message_with_its_line_and_the_rest_holds() {
    let settings = "\
- ignor: {name: Use map}
- ignore: {nme: Use map}
- warn: {lhs: 'f (x', rhs: x}
- warn: {lhs: foo x, rhs: x, side: isPrime x}
- arguments: [--refactor]
- group: {name: generalize, enabled: true}
- ignore: {within: a}
";
    let expected = [
        ".hlint.yaml:1 there is no setting `ignor` here; did you mean `ignore`?",
        ".hlint.yaml:2 there is no setting `nme` here; did you mean `name`?",
        ".hlint.yaml:3 this rule is left out: this `(` is never closed",
        ".hlint.yaml:4 this rule is left out: `isPrime x` is no condition that is known",
        ".hlint.yaml:5 the argument `--refactor` has no effect here",
        ".hlint.yaml:6 there is no group of hints called `generalize`",
        "M/Sub.hs:3 Use print",
    ];
    assert_eq!(with(settings, MODULE), expected);
}

#[test]
fn a_rule_that_only_names_a_module_is_about_the_import() {
    let settings = "- warn: {lhs: Data.Maybe.fromMaybe, rhs: fromMaybe, name: Take ours}\n";
    let files = [
        (".hlint.yaml", settings),
        (
            "A.hs",
            "module A where\nimport Data.Maybe\na = map fromMaybe\n",
        ),
        ("B.hs", "module B where\nimport Ours\nb = map fromMaybe\n"),
        (
            "Ours.hs",
            "module Ours (fromMaybe) where\nimport Data.Maybe\n",
        ),
    ];
    assert_eq!(said(&files, &[]), ["A.hs:3 Take ours"]);
}

#[test]
fn an_operator_with_a_bang_is_not_taken_for_a_tag_of_yaml() {
    for name in ["Prelude.!!", "(!!)", "'!!'", "['!!', x]", "\"!!\""] {
        let settings = format!("- functions: [{{name: {name}, within: []}}]\n");
        assert_eq!(
            with(&settings, "module M.Sub where\nf xs n = xs !! (n + 1)\n"),
            ["M/Sub.hs:2 Avoid restricted function"],
            "{name}"
        );
    }
    let said = with(
        "- functions: [!a, {name: !b, within: [!c,]}]\n",
        "module M.Sub where\n",
    );
    assert!(
        !said.is_empty() && said.iter().all(|it| !it.contains("cannot be read")),
        "{said:?}"
    );
}

#[test]
fn a_side_condition_can_ask_whether_the_result_needs_parentheses() {
    let settings = "- warn: {lhs: max x y, rhs: x `max` y, name: Between, \
        side: not (isInfixApp original) && not (isParen result)}\n";
    let source = "module M.Sub where\na = max 'a' 'b'\nb = max 'a' 'b' : \"c\"\n";
    assert_eq!(with(settings, source), ["M/Sub.hs:2 Between"]);
}
