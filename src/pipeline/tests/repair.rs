//! The search for fixes: what it decides from, and what it may cost.

use crate::check::{Alone, Purpose};
use crate::diagnostic::{Diagnostic, Edit};
use crate::libraries::{View, embedded};
use crate::pipeline::program::check_and_repair;
use crate::pipeline::{Checked, Checker};
use crate::repair::Spending;
use crate::syntax::options::Options;
use crate::syntax::text::SourceText;
use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

fn repaired(source: &str) -> (Checked, Spending) {
    check_and_repair(source, &Options::default(), &AtomicBool::new(false))
}

/// The text after the first fix of its only error.
fn fixed(source: &str) -> String {
    let (checked, _) = repaired(source);
    let errors: Vec<_> = checked
        .diagnostics()
        .iter()
        .filter(|it| it.is_error())
        .collect();
    assert_eq!(errors.len(), 1, "{errors:?}");
    errors[0].fixes.first().expect("a fix").apply(source)
}

/// A module of `count` functions that use one another, with `last` at its end.
fn large_module(count: usize, last: &str) -> String {
    let mut text = "module Large where\nstep0 :: Int -> [Int] -> [Int]\nstep0 = (:)\n".to_owned();
    for number in 1..count {
        let previous = number - 1;
        text += &format!(
            "step{number} :: Int -> [Int] -> [Int]\n\
            step{number} n xs = map (+ n) (filter even (step{previous} (n - 1) xs))\n"
        );
    }
    text + last
}

fn scramble(error: &mut Diagnostic) {
    let reversed = |text: &mut String| *text = text.chars().rev().collect();
    reversed(&mut error.message);
    reversed(&mut error.caption);
    error.hints.iter_mut().for_each(reversed);
    error
        .labels
        .iter_mut()
        .for_each(|label| reversed(&mut label.message));
    error
        .fixes
        .iter_mut()
        .for_each(|fix| reversed(&mut fix.message));
}

fn edits(checked: &Checked) -> Vec<Vec<Edit>> {
    let fixes = checked.diagnostics().iter().flat_map(|found| &found.fixes);
    fixes.map(|fix| fix.edits.clone()).collect()
}

#[test]
fn rewording_an_error_changes_no_fix() {
    let options = Options::default();
    let checker = Checker {
        options: &options,
        imports: &Alone(Arc::new(View::everything(embedded(None)))),
        resolve: &|tree, text, supplied| tree.resolve(text, &options, supplied),
    };
    let golden = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/golden");
    let folders = ["check", "mistakes"].map(|name| fs::read_dir(golden.join(name)).unwrap());
    let mut compared = 0;
    for entry in folders.into_iter().flatten() {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|it| it != "hs") {
            continue;
        }
        let text = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
        let [plain, reworded] = [false, true].map(|is_reworded| {
            let (parsed, mut checked) = checker.check(&text, Purpose::Diagnose);
            if is_reworded {
                checked.outcome.diagnostics.iter_mut().for_each(scramble);
            }
            let source = SourceText::new(&text, &parsed);
            checker.repair(
                source,
                &mut checked,
                Purpose::Diagnose,
                &AtomicBool::new(false),
            );
            edits(&checked)
        });
        assert_eq!(plain, reworded, "{}", path.display());
        compared += plain.len();
    }
    assert!(compared > 50, "{compared}");
}

#[test]
fn valid_code_costs_no_search() {
    assert_eq!(repaired(&large_module(20, "")).1, Spending::default());
}

/// If a change to the checker moves these counts, see that they still follow the time: the
/// `broken_code` benchmark shows that.
#[test]
fn the_budget_is_a_count_of_work() {
    let hopeless =
        "wrong :: Bool\nwrong = step1 1 [2, 3] ++ step2 (length \"a\") [4 * 5 - 6] 'c' 7\n";
    let (_, spending) = repaired(&large_module(300, hopeless));
    assert_eq!(spending.trials, 53);
    assert!((90_000..115_000).contains(&spending.work), "{spending:?}");
    assert!(
        (770_000..850_000).contains(&spending.allowed),
        "{spending:?}"
    );

    let with_comments = large_module(300, hopeless).replace('\n', " -- do where `x` ~ TYPE\n");
    assert_eq!(repaired(&with_comments).1, spending);
}

#[test]
fn a_search_stops_at_its_budget() {
    let wrong = |number: usize| {
        format!(
            "wrong{number} :: Bool\nwrong{number} = step1 1 [2, 3 * 4] ++ step2 (length (reverse [4 - 5])) (take 6 [7]) 'c' 8\n"
        )
    };
    let text = large_module(300, &String::from_iter((0..12).map(wrong)));
    let (_, spending) = repaired(&text);
    let one_check = repaired(&large_module(300, "")).0.outcome.work;
    assert!(spending.work >= spending.allowed, "{spending:?}");
    assert!(
        spending.work < spending.allowed + 2 * one_check,
        "{spending:?}"
    );
}

#[test]
fn a_cancelled_search_tries_nothing_and_keeps_the_error() {
    let source = "main = putStrLn show 'c'\n";
    let (checked, spending) = check_and_repair(source, &Options::default(), &AtomicBool::new(true));
    assert_eq!(spending.trials, 0);
    assert_eq!(checked.diagnostics()[0].code, "too-many-arguments");
    assert!(checked.diagnostics()[0].fixes.is_empty());
    assert_eq!(fixed(source), "main = putStrLn (show 'c')\n");
}

#[test]
fn a_mistake_in_a_large_module_gets_the_fix_that_it_would_in_a_small_one() {
    for (wrong, right) in [
        (
            "swapped = step7 [1] (length \"a\")\n",
            "swapped = step7 (length \"a\") [1]\n",
        ),
        (
            "open = reverse (step7 1 [2]\n",
            "open = reverse (step7 1 [2])\n",
        ),
        (
            "data T = T\ninstance Show T where show _ = \"t\"\nshown = putStrLn show T\n",
            "data T = T\ninstance Show T where show _ = \"t\"\nshown = putStrLn (show T)\n",
        ),
        (
            "infixr 5 +++\n(+++) :: [a] -> [a] -> [a]\na +++ b = a ++ b\nboth = 1 : step1 2 [] +++ reverse step2 3 []\n",
            "infixr 5 +++\n(+++) :: [a] -> [a] -> [a]\na +++ b = a ++ b\nboth = 1 : step1 2 [] +++ reverse (step2 3 [])\n",
        ),
    ] {
        for count in [10, 400] {
            assert_eq!(
                fixed(&large_module(count, wrong)),
                large_module(count, right)
            );
        }
    }
}

#[test]
fn a_fix_moves_the_lines_that_layout_ties_to_it() {
    let source = "main :: IO ()\nmain = putStrLn show 1 >> do print 2\n                             print 3\n";
    let right = "main :: IO ()\nmain = putStrLn (show 1) >> do print 2\n                               print 3\n";
    assert_eq!(fixed(source), right);
}

#[test]
fn a_name_that_only_passes_because_it_is_unknown_is_no_fix() {
    let source = "import Elsewhere\nrun :: [Int] -> IO ()\nrun xs = traverse print xs\n";
    let mended = fixed(source);
    assert!(
        mended.contains("traverse_ print") && mended.contains("import Data.Foldable (traverse_)"),
        "{mended}"
    );
    let known = source.replace("Elsewhere", "Data.Foldable");
    assert!(fixed(&known).contains("traverse_ print"));
}

#[test]
fn a_users_own_function_is_not_taken_for_the_librarys() {
    let source =
        "import Prelude hiding (max)\nmax :: Int -> Int\nmax = id\ntop :: Int\ntop = max [1, 2]\n";
    let (checked, _) = repaired(source);
    assert!(
        checked
            .diagnostics()
            .iter()
            .all(|found| !found.message.contains("`maximum`"))
    );
    assert_eq!(
        fixed("top :: Int\ntop = max [1, 2]\n"),
        "top :: Int\ntop = maximum [1, 2]\n"
    );
}
