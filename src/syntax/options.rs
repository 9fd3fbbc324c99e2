//! What a caller can say about a text before it is parsed.

use super::extensions::{Edition, Extension, Flag, Flags, UnknownExtension};
use super::fixity::Fixity;
use super::plugins::Plugins;
use crate::diagnostic::warnings::WarningFlags;
use crate::source::GhcVersion;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

/// How to read a text. The default is GHC2021. The file's own pragmas apply after these.
///
/// ```
/// use offside::{Edition, Extension, Options};
/// let options = Options::default().edition(Edition::Haskell2010).enable(Extension::CPP).define("LEVEL", "2");
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) flags: Flags,
    pub(crate) all_extensions: bool,
    /// In order, and shared, since every module of a package has the same.
    pub(crate) defines: Arc<Vec<Define>>,
    /// The macros that say which versions of the dependencies are installed.
    pub(crate) versions: Arc<Vec<Define>>,
    pub(crate) settings: Settings,
    pub(crate) unlit: Unlit,
    /// The words after `-optL`, by which `markdown-unlit` chooses fences.
    pub(crate) fence_selectors: Vec<String>,
    /// Whether the package runs every module through a program of its own (`-F`).
    pub(crate) external_preprocessor: bool,
    pub(crate) include_loader: Option<Arc<dyn IncludeLoader>>,
    pub(crate) fixities: FxHashMap<String, Fixity>,
}

/// What the checker needs to know of how a text is compiled.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) literate: bool,
    /// Where the first line of code starts, in a Markdown file.
    pub(crate) first_fence: Option<u32>,
    pub(crate) boot: bool,
    /// Whether the text is for hsc2hs.
    pub(crate) hsc: bool,
    /// Whether a header that is not found is taken for one that `configure` writes, and as empty.
    pub(crate) assumes_headers: bool,
    /// Whether a generator adds definitions to the text, though no instances of consequence.
    pub(crate) partial: bool,
    /// Whether `-main-is` names another start than `Main.main`.
    pub(crate) other_main: bool,
    pub(crate) deferred: Deferred,
    pub(crate) plugins: Plugins,
    pub(crate) warnings: WarningFlags,
    /// Whether GHC is told to follow instances and equations further than it would.
    pub(crate) deep_reductions: bool,
    /// `None` unless it was stated, or an index says it.
    pub(crate) ghc_version: Option<GhcVersion>,
}

/// The errors that GHC is told to leave until run time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Deferred {
    pub(crate) types: bool,
    pub(crate) holes: bool,
    pub(crate) variables: bool,
}

impl Deferred {
    fn apply_option(&mut self, option: &str) {
        let Some(flag) = option.strip_prefix("-f") else {
            return;
        };
        let (flag, is_on) = flag
            .strip_prefix("no-")
            .map_or((flag, true), |it| (it, false));
        match flag {
            "defer-type-errors" => (self.types, self.holes, self.variables) = (is_on, is_on, is_on),
            "defer-typed-holes" => self.holes = is_on,
            "defer-out-of-scope-variables" => self.variables = is_on,
            _ => {}
        }
    }
}

impl Settings {
    /// Takes note of one word of GHC's command line.
    pub(crate) fn apply_option(&mut self, option: &str) {
        self.warnings.apply(option, false);
        self.other_main |= option == "-main-is";
        self.deferred.apply_option(option);
        self.deep_reductions |= option.starts_with("-freduction-depth")
            || option.starts_with("-fconstraint-solver-iterations");
        self.plugins.apply_option(option);
    }
}

impl Options {
    /// Sets the edition. Extensions turned on or off, before or after, apply on top of it.
    pub fn edition(mut self, edition: Edition) -> Options {
        self.flags.apply(Flag::Edition(edition));
        self
    }

    /// Turns on an extension and those that it implies.
    pub fn enable(mut self, extension: Extension) -> Options {
        self.flags.apply(Flag::On(extension));
        self
    }

    /// Turns off an extension.
    pub fn disable(mut self, extension: Extension) -> Options {
        self.flags.apply(Flag::Off(extension));
        self
    }

    /// Applies a word of a `LANGUAGE` pragma, such as `GADTs`, `NoImplicitPrelude` or `Haskell2010`.
    pub fn language(mut self, word: &str) -> Result<Options, UnknownExtension> {
        self.flags.apply(word.parse()?);
        Ok(self)
    }

    /// Turns on every extension that takes no syntax away from ordinary code.
    pub fn all_extensions(mut self, all: bool) -> Options {
        self.all_extensions = all;
        self
    }

    /// Defines a macro for CPP. The name may have parameters, as in `TWICE(x)`.
    pub fn define(mut self, name: impl Into<String>, text: impl Into<String>) -> Options {
        self.add_define(Define {
            name: name.into(),
            text: Some(text.into()),
        });
        self
    }

    /// Removes a macro, such as a predefined one.
    pub fn undefine(mut self, name: impl Into<String>) -> Options {
        self.add_define(Define {
            name: name.into(),
            text: None,
        });
        self
    }

    /// Says whether the text is literate Haskell, as in a `.lhs` file.
    pub fn literate(mut self, literate: bool) -> Options {
        self.settings.literate = literate;
        self
    }

    /// Says whether the text is an `.hs-boot` file.
    pub fn boot(mut self, boot: bool) -> Options {
        self.settings.boot = boot;
        self
    }

    /// Sets the version of GHC whose macros, libraries and rules apply. With none, what any recent one accepts passes.
    pub fn ghc_version(mut self, version: GhcVersion) -> Options {
        self.settings.ghc_version = Some(version);
        self
    }

    /// Applies one of GHC's warning flags, such as `-Wall` or `-Wno-orphans`, for [`check_program_with`](crate::check_program_with).
    pub fn warning_flag(mut self, flag: &str) -> Options {
        self.settings.warnings.apply(flag, false);
        self
    }

    /// Supplies the files that `#include` names. Without a loader, each include is missing, which is a warning.
    pub fn include_loader(mut self, loader: impl IncludeLoader + 'static) -> Options {
        self.include_loader = Some(Arc::new(loader));
        self
    }

    /// Gives the fixity of an imported operator, written without qualifier, parentheses or backticks.
    pub fn fixity(mut self, operator: impl Into<String>, fixity: Fixity) -> Options {
        self.fixities.insert(operator.into(), fixity);
        self
    }

    pub(crate) fn add_define(&mut self, define: Define) {
        Arc::make_mut(&mut self.defines).push(define);
    }
}

/// A macro given from outside the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Define {
    pub(crate) name: String,
    /// `None` removes the macro.
    pub(crate) text: Option<String>,
}

impl Define {
    pub(crate) fn new(name: impl Into<String>, text: impl ToString) -> Define {
        Define {
            name: name.into(),
            text: Some(text.to_string()),
        }
    }

    /// The meaning of `-DNAME`, `-DNAME=TEXT` or `-UNAME`, each perhaps after `-optP`.
    pub(crate) fn from_option(option: &str) -> Option<Define> {
        let option = option.strip_prefix("-optP").unwrap_or(option);
        if let Some(name) = option.strip_prefix("-U") {
            return Some(Define {
                name: name.to_owned(),
                text: None,
            });
        }
        option.strip_prefix("-D").map(Define::from_definition)
    }

    /// The meaning of `NAME` or `NAME=TEXT`.
    pub(crate) fn from_definition(definition: &str) -> Define {
        let (name, text) = definition.split_once('=').unwrap_or((definition, "1"));
        Define::new(name, text)
    }

    /// `MIN_VERSION_package`, with one parameter for each part of `version`.
    pub(crate) fn version_test(package: &str, version: &[u32]) -> Define {
        let parameters: Vec<String> = (0..version.len())
            .map(|index| format!("v{index}"))
            .collect();
        let test = version.iter().zip(&parameters).rev().fold(
            "1".to_owned(),
            |rest, (part, parameter)| {
                format!("(({parameter}) < {part} || ({parameter}) == {part} && {rest})")
            },
        );
        Define::new(
            format!("MIN_VERSION_{package}({})", parameters.join(",")),
            test,
        )
    }
}

/// What takes the code out of a literate file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Unlit {
    /// The Report's rules: bird tracks and `\begin{code}`.
    #[default]
    Report,
    /// `-pgmL markdown-unlit`.
    Markdown,
    /// Any other `-pgmL`.
    External,
}

/// Finds the files that `#include` names. The library reads no file by itself.
///
/// ```
/// use std::path::{Path, PathBuf};
///
/// struct Config;
///
/// impl offside::IncludeLoader for Config {
///     fn load(&self, name: &str, _: Option<&Path>) -> std::io::Result<(PathBuf, String)> {
///         match name {
///             "config.h" => Ok((name.into(), "#define LEVEL 2\n".into())),
///             _ => Err(std::io::ErrorKind::NotFound.into()),
///         }
///     }
/// }
///
/// let options = offside::Options::default().include_loader(Config);
/// ```
pub trait IncludeLoader: Send + Sync {
    /// The path and text of the file called `name`. When an included file asks, `includer` is the path given for it.
    fn load(&self, name: &str, includer: Option<&Path>) -> io::Result<(PathBuf, String)>;
}

impl fmt::Debug for dyn IncludeLoader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("IncludeLoader")
    }
}
