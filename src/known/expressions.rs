//! The functions that give an expression of a known type to a splice.

use super::Address;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ExpressionMaker {
    /// `stringE`
    String,
    /// gitrev's `gitHash` and the like.
    GitText,
    GitFlag,
    /// `liftLoc`
    Location,
    /// persistent's `discoverEntities`.
    Entities,
    Log(Logging),
    Embed(Embedding),
    /// `mkRelDir` and `[reldir|…|]`, and their kin.
    Path {
        is_absolute: bool,
        is_folder: bool,
    },
    /// QuickCheck's collectors of the properties above the splice.
    Properties(Collector),
    /// `defaultMainGenerator` or else `testGroupGenerator`, of tasty-th.
    Tests {
        runs: bool,
    },
}

/// What a function of file-embed gives for a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Embedding {
    Bytes,
    BytesIfAny,
    String,
    Folder,
    Listing,
}

/// What a logging function of monad-logger takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Logging {
    /// So many texts: a source, a level, a message.
    Texts(usize),
    /// A message, after the splice has taken a level.
    AtLevel,
    Shown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Collector {
    /// `allProperties`
    Lists,
    /// `forAllProperties`
    RunsWith,
    /// `quickCheckAll`
    Runs,
}

pub(crate) const BYTES: Address = Address::new("bytestring", "Data.ByteString", "ByteString");
pub(crate) const TEXT: Address = Address::new("text", "Data.Text", "Text");
pub(crate) const LOCATION: Address =
    Address::new("template-haskell", "Language.Haskell.TH.Syntax", "Loc");
pub(crate) const MONAD_LOGGER: Address =
    Address::new("monad-logger", "Control.Monad.Logger", "MonadLogger");
pub(crate) const PROPERTY: Address = Address::new("QuickCheck", "Test.QuickCheck", "Property");
pub(crate) const TESTABLE: Address = Address::new("QuickCheck", "Test.QuickCheck", "Testable");
pub(crate) const TEST_RESULT: Address = Address::new("QuickCheck", "Test.QuickCheck", "Result");
pub(crate) const TEST_TREE: Address = Address::new("tasty", "Test.Tasty", "TestTree");

/// How the names of properties start.
pub(crate) const PROPERTY_PREFIX: &str = "prop_";

/// How the names that tasty-th collects start, and the function in scope that it passes each to.
pub(crate) const TASTY_PREFIXES: [(&str, &str); 3] = [
    (PROPERTY_PREFIX, "testProperty"),
    ("case_", "testCase"),
    ("test_", "testGroup"),
];

pub(crate) const fn in_path(name: &'static str) -> Address {
    Address::new("path", "Path", name)
}

impl ExpressionMaker {
    pub(super) fn named(package: &str, name: &str) -> Option<ExpressionMaker> {
        use ExpressionMaker::*;
        let path = |is_absolute: bool, is_folder: bool| Path {
            is_absolute,
            is_folder,
        };
        Some(match (package, name) {
            ("template-haskell" | "ghc-internal", "stringE") => String,
            ("gitrev", "gitDirty" | "gitDirtyTracked") => GitFlag,
            (
                "gitrev",
                "gitHash" | "gitBranch" | "gitDescribe" | "gitCommitCount" | "gitCommitDate",
            ) => GitText,
            ("file-embed", "embedFile" | "embedFileRelative" | "embedOneFileOf") => {
                Embed(Embedding::Bytes)
            }
            ("file-embed", "embedFileIfExists") => Embed(Embedding::BytesIfAny),
            ("file-embed", "embedStringFile" | "embedOneStringFileOf" | "strToExp") => {
                Embed(Embedding::String)
            }
            ("file-embed", "embedDir") => Embed(Embedding::Folder),
            ("file-embed", "embedDirListing") => Embed(Embedding::Listing),
            ("persistent", "discoverEntities") => Entities,
            ("monad-logger", "liftLoc") => Location,
            ("monad-logger", _) => Log(Logging::named(name)?),
            ("path", "mkAbsDir" | "absdir") => path(true, true),
            ("path", "mkAbsFile" | "absfile") => path(true, false),
            ("path", "mkRelDir" | "reldir") => path(false, true),
            ("path", "mkRelFile" | "relfile") => path(false, false),
            ("QuickCheck", "allProperties") => Properties(Collector::Lists),
            ("QuickCheck", "forAllProperties") => Properties(Collector::RunsWith),
            ("QuickCheck", "quickCheckAll" | "verboseCheckAll") => Properties(Collector::Runs),
            ("tasty-th", "defaultMainGenerator") => Tests { runs: true },
            ("tasty-th", "testGroupGenerator") => Tests { runs: false },
            _ => return None,
        })
    }

    pub(super) fn arity(self) -> usize {
        use ExpressionMaker::*;
        usize::from(matches!(
            self,
            String | Location | Embed(_) | Path { .. } | Log(Logging::AtLevel)
        ))
    }
}

impl Logging {
    fn named(name: &str) -> Option<Logging> {
        let rest = name.strip_prefix("log")?;
        let mut levels = ["Debug", "Info", "Warn", "Error"].into_iter();
        match (levels.find_map(|level| rest.strip_prefix(level)), rest) {
            (Some(""), _) => Some(Logging::Texts(1)),
            (Some("S"), _) => Some(Logging::Texts(2)),
            (Some("SH"), _) => Some(Logging::Shown),
            (_, "Other") => Some(Logging::AtLevel),
            (_, "OtherS") => Some(Logging::Texts(3)),
            _ => None,
        }
    }
}
