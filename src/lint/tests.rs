//! Every hint of the catalog fires on its own example, and not on what it should become.

use super::catalog::{self, Entry};
use super::rewrite::Law;
use super::settings::{Classification, Level, Settings, Within};
use crate::diagnostic::Diagnostic;
use crate::pipeline::{check_program, lint_with};
use crate::syntax::ast::{ExprKind, Node, PatKind};
use crate::syntax::options::Options;
use crate::syntax::parse_expression;
use std::collections::BTreeSet;

/// The hints of one name, with that hint and `group` turned on.
fn hints(name: &str, group: &str, source: &str) -> Vec<Diagnostic> {
    let settings = Settings {
        classifications: vec![Classification {
            level: Level::Warning,
            name: Some(name.to_owned()),
            within: Within::default(),
        }],
        groups: vec![(group.to_owned(), true)],
        ..Settings::default()
    };
    let mut found = lint_with(source, &Options::default(), &settings);
    assert!(!found.iter().any(Diagnostic::is_error), "{source}{found:?}");
    found.retain(|it| it.lint() == Some(name));
    found
}

fn errors(source: &str) -> Vec<String> {
    let checked = check_program(source);
    let errors = checked.diagnostics().iter().filter(|it| it.is_error());
    errors.map(|it| it.message.clone()).collect()
}

#[test]
fn each_example_gets_its_hint_and_its_correction_does_not() {
    let mut faults = Vec::new();
    for Entry {
        name,
        group,
        before,
        after,
        ..
    } in catalog::entries().iter().filter(|it| !it.before.is_empty())
    {
        let found = hints(name, group, before);
        let fixed = found
            .first()
            .and_then(|it| it.fixes.first())
            .map(|it| it.apply(before));
        if found.is_empty() || !hints(name, group, after).is_empty() {
            faults.push(format!("{name} has {} hints in\n{before}", found.len()));
        }
        let is_as_shown = |it: &String| it.ends_with(after);
        if let Some(fixed) = fixed.filter(|it| !is_as_shown(it) || !errors(it).is_empty()) {
            faults.push(format!("{name} gives\n{fixed}{:?}", errors(&fixed)));
        }
        faults.extend(
            [before, after]
                .into_iter()
                .flat_map(|it| errors(it))
                .map(|it| format!("{name}: {it}")),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

const HEADER: &str = "\
{-# LANGUAGE MultiWayIf, TemplateHaskellQuotes, NoMonomorphismRestriction, ExtendedDefaultRules #-}
module Laws where
import Control.Applicative
import Control.Arrow ((***))
import Control.Concurrent
import Control.Concurrent.STM
import Control.DeepSeq
import Control.Exception
import Control.Monad
import Control.Monad.Reader (ask, asks)
import Control.Exception.Base (nestedAtomically, nonTermination)
import Control.Monad.State (evalState, execState, get, gets, runState)
import Data.Bifunctor
import Data.Char
import Data.Containers.ListUtils
import Data.Either
import Data.Foldable
import Data.Function
import Data.Functor hiding (unzip)
import Data.IORef
import Data.List
import Data.Maybe
import Data.Ord
import Data.Traversable
import qualified Language.Haskell.TH
import Numeric
import System.Exit
import System.IO
import qualified Data.IntMap
import qualified Data.IntSet
import qualified Data.List.NonEmpty
import qualified Data.Map
import qualified Data.Map.Lazy
import qualified Data.Map.Strict
import qualified Data.Set
import qualified Data.String
";

/// The import of a library that does not come with GHC, if a law needs one. Its names are then
/// taken on trust.
fn trusted_import(law: &Law<'_>) -> &'static str {
    let mentions = |words: &[&str]| words.iter().any(|it| law.left.contains(it));
    match law.group {
        "extra" | "use-lens" | "attoparsec" | "codeworld" => "import Elsewhere\n",
        _ if mentions(&["Control.Lens", "^.", "^?", ".~"]) => "import Control.Lens\n",
        _ if mentions(&["Test.QuickCheck"]) => "import Test.QuickCheck\n",
        _ if mentions(&["Attoparsec.Text"]) => "import Data.Attoparsec.Text\n",
        _ if mentions(&["Attoparsec.ByteString"]) => "import Data.Attoparsec.ByteString\n",
        _ => "",
    }
}

/// The variables of a law's left side that it does not bind, and the unqualified functions that it names.
fn names(law: &Law<'_>) -> (BTreeSet<String>, BTreeSet<String>) {
    let parsed = parse_expression(law.left, &super::law_options());
    let module = parsed.module();
    let (mut used, mut bound) = (BTreeSet::new(), BTreeSet::new());
    for node in module.subtree(parsed.root().unwrap()) {
        match node {
            Node::Expr(id) if let ExprKind::Var { name } = module[id].kind => {
                used.extend(
                    module
                        .split_name(name)
                        .0
                        .is_none()
                        .then(|| module.name(name).to_owned()),
                );
            }
            Node::Pat(id) if let PatKind::Var { name } = module[id].kind => {
                _ = bound.insert(module.name(name).to_owned())
            }
            _ => {}
        }
    }
    let is_letter = |it: &String| it.len() == 1 && it.starts_with(char::is_alphabetic);
    used.difference(&bound).cloned().partition(is_letter)
}

/// The left side, with code that meets its condition in the place of the variable that this is about.
fn instance(law: &Law<'_>) -> String {
    let samples = [
        ("isNat n", " n", " 2"),
        ("isNegZero n", " n", " 0"),
        ("isWHNF x", " x", " 'c'"),
        ("isLitInt x", " x", " 2"),
        ("isLitString x", " x", " \"a\""),
        ("isParen original", "(,) x", "id ((,) x)"),
        ("isTuple x", " x", " (x, x)"),
        ("isRnf x", "x", "rnf x"),
    ];
    let sample = samples.iter().find(|it| law.condition == Some(it.0));
    sample.map_or_else(
        || law.left.to_owned(),
        |it| law.left.replacen(it.1, it.2, 1),
    )
}

#[test]
fn each_law_fires_on_its_left_side_and_its_fix_checks_but_not_on_a_namesake() {
    let mut faults = Vec::new();
    for (law, _) in catalog::entries().iter().flat_map(|it| &it.laws) {
        let name = law.name.unwrap();
        let (variables, functions) = names(law);
        let variables = Vec::from_iter(variables).join(" ");
        let trusted = trusted_import(law);
        let module = |more: &str| {
            format!(
                "{HEADER}{trusted}law {more} {variables} = {}\n",
                instance(law)
            )
        };
        let source = module("");
        let found = hints(name, law.group, &source);
        let fixed = found
            .iter()
            .filter_map(|it| it.fixes.first())
            .map(|it| it.apply(&source));
        let fixed: Vec<String> = fixed.collect();
        let broken: Vec<String> = fixed.iter().flat_map(|it| errors(it)).collect();
        if found.is_empty() || !broken.is_empty() {
            faults.push(format!("{}: {} hints, {broken:?}", law.left, found.len()));
        }
        let namesakes: Vec<String> = functions.iter().map(|it| format!("({it})")).collect();
        let has_hint = |it: &Diagnostic| it.message.contains(law.left);
        let is_qualified = ["Data.", "Control.", "Language."]
            .iter()
            .any(|it| law.left.contains(it));
        // What has no name that could be hidden must at least be silent once it is fixed.
        let silent = match functions.is_empty() || is_qualified {
            true => fixed.first().cloned(),
            false => Some(module(&namesakes.join(" "))),
        };
        if let Some(text) = silent.filter(|it| hints(name, law.group, it).iter().any(has_hint)) {
            faults.push(format!(
                "{}: it fires in\n{}",
                law.left,
                &text[HEADER.len()..]
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_hint_is_explained() {
    for entry in catalog::entries() {
        assert!(
            !entry.summary.is_empty() || !entry.laws.is_empty(),
            "{}",
            entry.name
        );
        assert!(catalog::explain(entry.name).is_some_and(|it| it.starts_with(entry.name)));
    }
}
