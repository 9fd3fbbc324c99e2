use super::*;
use crate::syntax::fixity::Associativity;
use crate::syntax::parse_unresolved;
use std::cell::RefCell;

/// Modules held as texts, and which of them have been asked for.
struct Project(Vec<Arc<Outline>>, RefCell<Vec<ModuleId>>);

impl Project {
    fn new(sources: &[&str]) -> Project {
        let outline = |source: &&str| {
            Arc::new(Outline::of(
                parse_unresolved(source, &Options::default()).module(),
            ))
        };
        Project(sources.iter().map(outline).collect(), RefCell::default())
    }

    /// The fixity of `operator` after `imports`, with a `?` if it is not certain. `type +` asks for a type operator.
    fn fixity(&self, imports: &str, operator: &str) -> String {
        let (options, of_type) = (Options::default(), operator.strip_prefix("type "));
        let tree = parse_unresolved(imports, &options);
        match imported_fixity(
            tree.module(),
            &options,
            self,
            of_type.unwrap_or(operator),
            of_type.is_some(),
        ) {
            Some((fixity, certain)) => format!("{fixity}{}", if certain { "" } else { "?" }),
            None => "unknown".to_owned(),
        }
    }

    #[track_caller]
    fn expect(&self, cases: &[(&str, &str, &str)]) {
        for &(imports, operator, expected) in cases {
            assert_eq!(
                self.fixity(imports, operator),
                expected,
                "{operator} after {imports}"
            );
        }
    }
}

impl ModuleFixities for Project {
    fn origin(&self, _: Option<ModuleId>, module: &str, package: Option<&str>) -> Origin {
        let own = self.0.iter().position(|outline| *outline.name == *module);
        own.map_or(().origin(None, module, package), Origin::Project)
    }

    fn outline(&self, id: ModuleId) -> Option<Arc<Outline>> {
        self.1.borrow_mut().push(id);
        self.0.get(id).cloned()
    }
}

#[test]
fn a_library_is_seen_through_its_import() {
    Project::new(&[]).expect(&[
        ("", "$", "infixr 0"),
        ("", "Prelude.max", "infixl 9"),
        ("", "<|>", "unknown"),
        ("import Prelude ()", "$", "unknown"),
        ("import Prelude ()", ":", "infixr 5"),
        ("import Prelude hiding (Num(..))", "+", "unknown"),
        (
            "import Control.Applicative (Alternative(..))",
            "<|>",
            "infixl 3",
        ),
        (
            "import Control.Applicative hiding ((<|>))\nimport Text.Parsec",
            "<|>",
            "infixr 1",
        ),
        (
            "import Control.Lens hiding ((.=))\nimport Data.Aeson",
            ".=",
            "infixr 8",
        ),
        ("import qualified Data.Sequence as S", "S.|>", "infixl 5"),
        ("import qualified Data.Sequence as S", "|>", "unknown"),
        ("import GHC.TypeLits (type (^))", "type ^", "infixr 8"),
        ("import Data.List.NonEmpty", "type :|", "infixr 5"),
    ]);
}

#[test]
fn an_unknown_module_gives_nothing_certain() {
    Project::new(&[]).expect(&[
        (
            "{-# LANGUAGE NoImplicitPrelude #-}\nimport Relude",
            "$",
            "infixr 0?",
        ),
        ("import Relude", "$", "infixr 0"),
        ("import Relude", "<+>", "unknown"),
        ("import Control.Lens.Getter", "^.", "infixl 8?"),
        (
            "{-# LANGUAGE PackageImports #-}\nimport \"other\" Data.Bits",
            ".&.",
            "infixl 7?",
        ),
    ]);
}

const OPERATORS: &str = "module Ops where\ninfixr 5 <+>, :*\na <+> b = a\na <-> b = a\ndata P = Int :* Int\n\
                         class C a where { infix 2 ===; (===) :: a -> a -> a }\non = id";

#[test]
fn an_operator_is_followed_through_re_exports() {
    let project = Project::new(&[
        OPERATORS,
        "module All (module X) where\nimport Ops as X hiding ((<->))\nimport Data.Bits as X\nimport All as X",
        "module Some ((O.<+>), P(..)) where\nimport qualified Ops as O\nimport Ops (P(..), C(..))",
        "module None (module Ops) where\nimport qualified Ops",
    ]);
    project.expect(&[
        ("import Ops", "<->", "infixl 9"),
        ("import Relude\nimport Ops", "on", "infixl 9"),
        ("import Ops (C(..))", "===", "infix 2"),
        ("import Ops (P(..))", "===", "unknown"),
        ("import {-# SOURCE #-} Ops", "<+>", "infixr 5?"),
        ("import All", "<+>", "infixr 5"),
        ("import All", "<->", "unknown"),
        ("import qualified All", "All..|.", "infixl 5"),
        ("import Some", "<+>", "infixr 5"),
        ("import Some", ":*", "infixr 5"),
        ("import Some", "===", "unknown"),
        ("import None", "<+>", "unknown"),
    ]);
}

#[test]
fn a_module_of_the_project_hides_a_library_s() {
    Project::new(&["module Prelude where\ninfixl 2 $\nf $ x = f x"])
        .expect(&[("", "$", "infixl 2")]);
}

#[test]
fn a_module_is_read_only_if_it_may_supply_the_operator() {
    let project = Project::new(&[OPERATORS]);
    project.expect(&[
        ("import Ops", "+", "infixl 6"),
        ("import Ops (on)", "<+>", "unknown"),
    ]);
    assert!(project.1.borrow().is_empty());
}

#[test]
fn the_caller_s_fixity_comes_first() {
    let fixity = Fixity::new(Associativity::None, 3);
    let options = Options::default().fixity("+", fixity);
    assert_eq!(
        imported_fixity(
            parse_unresolved("", &options).module(),
            &options,
            &(),
            "M.+",
            false
        ),
        Some((fixity, true))
    );
}
