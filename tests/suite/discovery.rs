//! The drivers of hspec-discover and tasty-discover, against small libraries of the same shape.

use crate::support::{folder_with, offside_in};
use offside::Workspace;
use tempfile::TempDir;

const PACKAGE: &str = "\
name: p
library:
  source-dirs: lib
dependencies: base
tests:
  t:
    source-dirs: test
    main: Driver.hs
    dependencies: p
";

const HSPEC: &str = "\
module Test.Hspec.Discover (module Test.Hspec.Discover, module Prelude) where
newtype SpecM a r = SpecM (IO r) deriving (Functor, Applicative, Monad)
type SpecWith a = SpecM a ()
type Spec = SpecWith ()
hspec :: Spec -> IO ()
hspec = undefined
describe :: String -> SpecWith a -> SpecWith a
describe = undefined
";

const TASTY: &str = "\
module Test.Tasty where
import Test.Tasty.Ingredients
data TestTree
defaultIngredients = [] :: [Ingredient]
";

const QUICKCHECK: &str = "\
module Test.Tasty.QuickCheck where
import Test.Tasty
class Testable a
instance Testable Bool
testProperty :: Testable a => String -> a -> TestTree
testProperty = undefined
";

/// `driver` is what follows `-pgmF`. Each module is its name and its declarations.
fn project(driver: &str, modules: &[(&str, &str)]) -> TempDir {
    let mut files: Vec<(String, String)> = vec![(
        "test/Driver.hs".to_owned(),
        format!("{{-# OPTIONS_GHC -F -pgmF {driver} #-}}\n"),
    )];
    for (name, code) in modules {
        let imports = "import Test.Hspec.Discover\nimport Test.Tasty";
        let path = format!("test/{}.hs", name.replace('.', "/"));
        files.push((path, format!("module {name} where\n{imports}\n{code}\n")));
    }
    let hspec = format!("{{-# LANGUAGE GeneralizedNewtypeDeriving #-}}\n{HSPEC}");
    let mut all = vec![
        ("package.yaml", PACKAGE),
        ("lib/Test/Hspec/Discover.hs", &hspec),
        ("lib/Test/Tasty.hs", TASTY),
        (
            "lib/Test/Tasty/Ingredients.hs",
            "module Test.Tasty.Ingredients where\ndata Ingredient\n",
        ),
        ("lib/Test/Tasty/HUnit.hs", "module Test.Tasty.HUnit where\n"),
        ("lib/Test/Tasty/QuickCheck.hs", QUICKCHECK),
    ];
    all.extend(
        files
            .iter()
            .map(|(path, text)| (path.as_str(), text.as_str())),
    );
    folder_with(&all)
}

/// All that is said of a project, which has to be about its driver.
fn said(driver: &str, modules: &[(&str, &str)]) -> String {
    let run = offside_in(
        project(driver, modules).path(),
        &["check", "--message-format", "short"],
    );
    let lines = run.stdout.lines().map(|line| {
        let message = line.strip_prefix("test/Driver.hs:1:17: ");
        message.unwrap_or_else(|| panic!("{run:?}"))
    });
    lines.collect::<Vec<_>>().join("\n")
}

const SPEC: &str = "spec :: Spec\nspec = pure ()";
const NEEDS_INT: &str = "spec :: SpecWith Int\nspec = pure ()";

#[test]
fn hspec_needs_a_spec_of_each_spec_module() {
    let passed_over = [
        ("ASpec", SPEC),
        ("Helper", ""),
        ("Spec", ""),
        ("In.BSpec", SPEC),
    ];
    assert_eq!(said("hspec-discover", &passed_over), "");
    assert_eq!(said("hspec-discover", &[]), "");
    assert_eq!(
        said("hspec-discover", &[("ASpec", SPEC), ("In.BSpec", "")]),
        "error: `In.BSpec` does not export `spec`, which `hspec-discover` uses"
    );
    let wrong = said("hspec-discover", &[("ASpec", SPEC), ("BSpec", NEEDS_INT)]);
    assert!(
        wrong.starts_with("error: `hspec-discover` cannot use `BSpec.spec`"),
        "{wrong}"
    );
}

#[test]
fn a_hook_gives_the_specs_under_it_their_argument() {
    let hook = (
        "In.SpecHook",
        "hook :: SpecWith Int -> Spec\nhook = undefined",
    );
    assert_eq!(
        said(
            "hspec-discover",
            &[hook, ("In.Deep.ASpec", NEEDS_INT), ("BSpec", SPEC)]
        ),
        ""
    );
    assert!(said("hspec-discover", &[hook, ("In.ASpec", SPEC)]).contains("`In.ASpec.spec`"));
    assert_eq!(
        said("hspec-discover", &[("In.SpecHook", ""), ("BSpec", SPEC)]),
        ""
    );
}

#[test]
fn a_driver_can_be_imported_under_the_name_that_its_options_give() {
    let user = ("User", "import qualified Driver\nrun = hspec Driver.spec");
    for options in [
        "-optF --module-name=Driver",
        "-optF=--module -optF Driver",
        "-optF--no-main",
    ] {
        let driver = format!("hspec-discover {options} -main-is Driver");
        assert_eq!(said(&driver, &[user]), "", "{options}");
    }
    assert!(said("hspec-discover -optF --unheard-of", &[]).starts_with("note: "));
}

#[test]
fn tasty_takes_each_name_with_a_prefix_at_its_type() {
    let fine = "prop_a = True\nunit_b = print ()\ntest_c = [] :: [TestTree]\n{-\nprop_d = ()\n-}";
    assert_eq!(
        said("tasty-discover -optF --hide-successes", &[("In.A", fine)]),
        ""
    );
    let wrong = [("ATest", fine), ("B", "prop_a = ()\nunit_b = True")];
    let errors = said("tasty-discover", &wrong);
    assert!(
        errors.contains("`B.prop_a`") && errors.contains("`B.unit_b`"),
        "{errors}"
    );
    assert_eq!(said("tasty-discover -optF --modules=*Test.hs", &wrong), "");
    assert_eq!(said("tasty-discover -optF --ignores=B.hs", &wrong), "");
    let lacking = said("tasty-discover -optF --ingredient=ATest.extra", &wrong[..1]);
    assert!(
        lacking.contains("`ATest` does not export `extra`"),
        "{lacking}"
    );
}

#[test]
fn a_driver_sees_a_spec_that_comes_later() {
    let folder = project("hspec-discover", &[("ASpec", SPEC)]);
    let mut workspace = Workspace::new();
    let driver = [folder.path().join("test/Driver.hs")];
    let mut errors_with = |text: Option<&str>| {
        workspace.set_text(
            &folder.path().join("test/New/BSpec.hs"),
            text.map(str::to_owned),
        );
        workspace
            .check(&driver)
            .pop()
            .unwrap()
            .unwrap()
            .diagnostics()
            .len()
    };
    assert_eq!(errors_with(None), 0);
    assert_eq!(errors_with(Some("module New.BSpec where\n")), 1);
    assert_eq!(errors_with(None), 0);
}
