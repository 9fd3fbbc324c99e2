//! `tasty-discover`: it runs each name that begins a line with one of its prefixes, in every module
//! under its folder.

use super::{Arguments, Draft, Tool};
use crate::project::package::is_module_name;
use crate::project::{Workspace, read};
use globset::{GlobBuilder, GlobMatcher};
use std::collections::BTreeSet;
use std::path::Path;

pub(super) const TOOL: Tool = Tool {
    program: "tasty-discover",
    naming_option: "--generated-module",
    model,
};

/// What one prefix makes of a name.
struct Kind {
    prefix: &'static str,
    /// The module that it needs.
    provider: &'static str,
    /// A function that takes whatever such a test may be.
    taker: &'static str,
    declarations: &'static str,
}

const KINDS: [Kind; 7] = [
    Kind {
        prefix: "prop_",
        provider: "Test.Tasty.QuickCheck",
        taker: "Test.Tasty.QuickCheck.testProperty label",
        declarations: "",
    },
    Kind {
        prefix: "scprop_",
        provider: "Test.Tasty.SmallCheck",
        taker: "Test.Tasty.SmallCheck.testProperty label",
        declarations: "",
    },
    Kind {
        prefix: "hprop_",
        provider: "Test.Tasty.Hedgehog",
        taker: "Test.Tasty.Hedgehog.testProperty label",
        declarations: "",
    },
    Kind {
        prefix: "spec_",
        provider: "Test.Tasty.Hspec",
        taker: "Test.Tasty.Hspec.testSpec label",
        declarations: "",
    },
    Kind {
        prefix: "tasty_",
        provider: "Test.Tasty.Discover",
        taker: "Test.Tasty.Discover.tasty mempty",
        declarations: "",
    },
    Kind {
        prefix: "unit_",
        provider: "Test.Tasty.HUnit",
        taker: "asCase",
        declarations: "class TestCase a where asCase :: a -> ()\n\
            instance TestCase (IO ())\n\
            instance TestCase (IO String)\n\
            instance TestCase ((String -> IO ()) -> IO ())",
    },
    Kind {
        prefix: "test_",
        provider: "Test.Tasty",
        taker: "asGroup",
        declarations: "class TestGroup a where asGroup :: a -> ()\n\
            instance TestGroup Test.Tasty.TestTree\n\
            instance TestGroup [Test.Tasty.TestTree]\n\
            instance TestGroup (IO Test.Tasty.TestTree)\n\
            instance TestGroup (IO [Test.Tasty.TestTree])",
    },
];

struct Test {
    module: String,
    name: String,
    kind: &'static Kind,
}

const WITH_VALUE: [&str; 7] = [
    "--modules",
    "--ignores",
    "--search-dir",
    "--generated-module",
    "--ingredient",
    "--module-suffix",
    "--ignore-module",
];

const PLAIN: [&str; 5] = [
    "--no-main",
    "--tree-display",
    "--debug",
    "--in-place",
    "--no-module-suffix",
];

/// Only old releases take these, and find other tests with them.
const WITHDRAWN: [&str; 3] = ["--module-suffix", "--ignore-module", "--no-module-suffix"];

/// Any other argument is for tasty itself, when the tests run.
fn model(workspace: &Workspace, file: &Path, arguments: &[String]) -> Option<Draft> {
    let arguments = Arguments::read(arguments, &WITH_VALUE, &PLAIN)?;
    if WITHDRAWN.iter().any(|it| arguments.last(it).is_some()) {
        return None;
    }
    let below = arguments.last("--search-dir").unwrap_or_default();
    let folder = read::normal(&file.parent()?.join(below));
    let tests = search(workspace, &folder, &arguments)?;
    let ingredients = arguments.all("--ingredient").map(|it| it.rsplit_once('.'));
    let ingredients: Vec<(&str, &str)> = ingredients.collect::<Option<_>>()?;
    let is_used = |kind: &&Kind| tests.iter().any(|test| test.kind.prefix == kind.prefix);
    let kinds: Vec<&Kind> = KINDS.iter().filter(is_used).collect();

    let mut imports = BTreeSet::from(["Test.Tasty", "Test.Tasty.Ingredients"]);
    imports.extend(kinds.iter().map(|kind| kind.provider));
    imports.extend(tests.iter().map(|test| test.module.as_str()));
    imports.extend(ingredients.iter().map(|(module, _)| module));
    let name = arguments.last("--generated-module").unwrap_or("Main");
    let main = arguments.last("--no-main").map_or("main, ", |_| "");

    let mut draft = Draft::new(&folder);
    draft.line("{-# LANGUAGE FlexibleInstances #-}");
    draft.line(&format!("module {name} ({main}ingredients, tests) where"));
    draft.line("import Prelude");
    for module in imports {
        draft.line(&format!("import qualified {module}"));
    }
    for kind in kinds {
        draft.line(kind.declarations);
    }
    draft.line("main :: IO ()\nmain = main\nlabel :: String\nlabel = label");
    draft.line("ingredients :: [Test.Tasty.Ingredients.Ingredient]\ningredients =");
    for (module, name) in ingredients {
        draft.using(" ", module, name);
        draft.line("  :");
    }
    draft.line("  Test.Tasty.defaultIngredients");
    draft.line("tests :: IO Test.Tasty.TestTree\ntests = tests");
    for (number, test) in tests.iter().enumerate() {
        draft.line(&format!("test{number} :: ()\ntest{number} = const () ("));
        draft.using(&format!("  {}", test.kind.taker), &test.module, &test.name);
        draft.line("  )");
    }
    Some(draft)
}

fn search(workspace: &Workspace, folder: &Path, arguments: &Arguments<'_>) -> Option<Vec<Test>> {
    let wanted = glob(arguments.last("--modules").unwrap_or("*.hs"))?;
    let ignored = match arguments.last("--ignores") {
        Some(pattern) => Some(glob(pattern)?),
        None => None,
    };
    let mut tests = Vec::new();
    for path in workspace.files_for_tool(folder, |name| !name.starts_with('.')) {
        let file = folder.join(&path);
        let is_hidden = path.file_name()?.as_encoded_bytes().starts_with(b".");
        let is_ignored = ignored.as_ref().is_some_and(|it| it.is_match(&file));
        if is_hidden || is_ignored || !wanted.is_match(&path) {
            continue;
        }
        let module = path.with_extension("").to_str()?.replace(['/', '\\'], ".");
        for (name, kind) in names(&workspace.load(&file).ok()?) {
            // The tool would write an import that does not parse.
            let module = is_module_name(&module).then(|| module.clone())?;
            tests.push(Test { module, name, kind });
        }
    }
    Some(tests)
}

/// `None` for a pattern that the tool's library reads in another way than `globset` does.
fn glob(pattern: &str) -> Option<GlobMatcher> {
    if pattern.contains(['<', '{', '\\']) || pattern.contains("[:") {
        return None;
    }
    let anywhere = format!("**/{pattern}");
    let built = GlobBuilder::new(&anywhere).literal_separator(true).build();
    Some(built.ok()?.compile_matcher())
}

/// The tool does not parse a module. It takes the first word of each line that is not in a block
/// comment, however far that is indented, and whatever CPP would do with it.
fn names(text: &str) -> Vec<(String, &'static Kind)> {
    let mut seen = BTreeSet::new();
    let mut found = Vec::new();
    let mut depth = 0_usize;
    for line in text.lines() {
        let is_letter = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
        let word = line
            .trim_start()
            .split(|c| !is_letter(c))
            .next()
            .unwrap_or_default();
        if depth == 0
            && let Some(kind) = KINDS.iter().find(|kind| word.starts_with(kind.prefix))
            && seen.insert(word)
        {
            found.push((word.to_owned(), kind));
        }
        depth = (depth + line.matches("{-").count()).saturating_sub(line.matches("-}").count());
    }
    found
}
