//! The commands and their flags. The doc comments here are the text of `--help` and of the man page.

use super::language::Lang;
use crate::source::GhcVersion;
use crate::syntax::extensions::Flag;
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  offside check                       Check the Haskell in this folder
  offside format                      Format it as Ormolu or Fourmolu would
  offside lint --fix                  Apply HLint's hints, where that is safe
  offside index --download            Learn the types of its dependencies
  offside types src/Main.hs           Print each top-level type
  offside explain unclosed-bracket    Explain an error code
  offside eval --lang calc -e '1+2'   Run a small language

Exit codes:
  0  No errors
  1  The input has errors
  2  Wrong usage, or a file that cannot be read";

const CHECK_EXAMPLES: &str = "\
Examples:
  offside check src test --exclude 'test/broken'
  offside check --syntax-only -XLambdaCase -DDEBUG=1 Main.hs
  offside check --stdin-filename src/A.hs - < src/A.hs
  offside check --message-format sarif > offside.sarif";

const LINT_EXAMPLES: &str = "\
Examples:
  offside lint src test
  offside lint --diff --unsafe-fixes
  offside lint --with-group dead-code
  offside explain 'Use concatMap'";

const FORMAT_EXAMPLES: &str = "\
Examples:
  offside format src test
  offside format --check
  offside format --style fourmolu --diff src/A.hs
  offside format --stdin-filename src/A.hs - < src/A.hs";

const INDEX_EXAMPLES: &str = "\
Examples:
  offside index --download
  offside index --repository vendor --ghc-version 9.6.6
  cabal build --only-dependencies all && offside index
  offside index --ghc ghc-9.6.6 Script.hs
  offside index --clean";

const PARSE_EXAMPLES: &str = "\
Examples:
  offside parse --format json Main.hs
  offside parse --format haskell -e 'x = 1 + 2 * 3'
  offside parse --lang boolean --format source -e 'x or y and z'";

const LEX_EXAMPLES: &str = "\
Examples:
  offside lex Main.hs
  offside lex --layout -e 'x = let y = 1 in y'";

const TYPES_EXAMPLES: &str = "\
Examples:
  offside types Main.hs
  offside types -e 'twice f = f . f'";

const EVAL_EXAMPLES: &str = "\
Examples:
  offside eval factorial.lam
  offside eval --lang boolean --set x=true -e 'x and y'
  offside eval --lang arith --trace -e 'iszero (pred (succ 0))'";

/// Parses and checks Haskell in milliseconds, with no GHC
#[derive(Parser)]
#[command(name = "offside", version, after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Command,
    /// When to use colour; `auto` honours NO_COLOR
    #[arg(
        long,
        global = true,
        value_name = "WHEN",
        default_value = "auto",
        display_order = 100
    )]
    pub(super) color: clap::ColorChoice,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Parse and check files or folders
    #[command(after_help = CHECK_EXAMPLES)]
    Check(Check),
    /// Give hints on how code could be better, under the names that HLint has for them
    #[command(after_help = LINT_EXAMPLES)]
    Lint(Lint),
    /// Format files or folders, as Ormolu or Fourmolu would
    #[command(after_help = FORMAT_EXAMPLES)]
    Format(Format),
    /// Ask the project's GHC for the interfaces of its dependencies, and keep them
    #[command(after_help = INDEX_EXAMPLES)]
    Index(Index),
    /// Print the syntax tree of a file
    #[command(after_help = PARSE_EXAMPLES)]
    Parse {
        #[command(flatten)]
        one: OneInput,
        /// How to print the tree
        #[arg(long, default_value = "tree")]
        format: TreeFormat,
    },
    /// Print the tokens of a file
    #[command(after_help = LEX_EXAMPLES)]
    Lex {
        #[command(flatten)]
        one: OneInput,
        /// Also show the braces and semicolons that the layout rule inserts
        #[arg(long)]
        layout: bool,
    },
    /// Print the type of each top-level name
    #[command(after_help = TYPES_EXAMPLES)]
    Types(OneInput),
    /// Print what a module of a library exports, with types and instances
    Interface {
        /// A name such as `Data.Text`
        module: String,
        /// Look among the dependencies of this file, and not in the embedded libraries
        #[arg(long = "for", value_name = "FILE", value_hint = ValueHint::FilePath)]
        file: Option<PathBuf>,
        /// The version of GHC whose embedded libraries are meant [default: any]
        #[arg(long, value_name = "VERSION")]
        ghc_version: Option<GhcVersion>,
    },
    /// Find a function by its name or its type, in the project and its libraries
    #[command(after_help = super::search::EXAMPLES)]
    Search(super::search::Search),
    /// Say what an error code means, with an example
    Explain {
        /// A code such as `unclosed-bracket`, or a hint such as 'Use concatMap'; without one, list the codes
        code: Option<String>,
    },
    /// Run a program in one of the small languages
    #[command(after_help = EVAL_EXAMPLES)]
    Eval(Eval),
    /// Answer input line by line: with its type in Haskell, with its value in a small language
    Repl {
        /// The language to start in
        #[arg(long, default_value = "haskell")]
        lang: Lang,
    },
    /// Run the language server on standard input and output
    #[cfg(feature = "lsp")]
    Lsp {
        /// Some editors pass this; it changes nothing
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print the completion script for a shell
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man {
        /// Print the page of this command instead
        command: Option<String>,
    },
}

#[derive(Args)]
pub(super) struct Check {
    /// Files or folders, or `-` for standard input [default: the current folder]
    #[arg(value_name = "PATH")]
    pub(super) paths: Vec<PathBuf>,
    /// Stop after parsing and fixity: no extension gates, scope or types
    #[arg(long)]
    pub(super) syntax_only: bool,
    /// While searching a folder, skip what matches, as a line of .gitignore would
    #[arg(long, value_name = "GLOB")]
    pub(super) exclude: Vec<String>,
    /// While searching a folder, skip the files that no component of a package claims
    #[arg(long, conflicts_with = "no_project")]
    pub(super) claimed_only: bool,
    /// Apply --exclude, --claimed-only and offside.toml to the files that are named, too
    #[arg(long)]
    pub(super) force_exclude: bool,
    /// Print errors only: no warnings, notes, progress or summary
    #[arg(short, long)]
    pub(super) quiet: bool,
    /// Show each note on what was not checked, and not only their commonest causes
    #[arg(short, long, conflicts_with = "quiet")]
    pub(super) verbose: bool,
    /// Exit with 1 if any module is not checked in full
    #[arg(long, conflicts_with = "syntax_only")]
    pub(super) deny_unchecked: bool,
    /// Apply the safe fixes, until none is left
    #[arg(long, conflicts_with_all = ["syntax_only", "watch"], help_heading = "Fixes")]
    pub(super) fix: bool,
    /// Show what --fix would change, and write nothing
    #[arg(long, conflicts_with_all = ["syntax_only", "watch"], help_heading = "Fixes")]
    pub(super) diff: bool,
    /// With --fix or --diff: also the fixes that may change what the program does, and those for errors
    #[arg(long, help_heading = "Fixes")]
    pub(super) unsafe_fixes: bool,
    /// Check again whenever a file changes
    #[arg(long)]
    pub(super) watch: bool,
    /// Neither read nor keep the results of earlier checks, as OFFSIDE_NO_CACHE=1 does; the index is still used
    #[arg(long)]
    pub(super) no_cache: bool,
    /// Say how long the modules took, and their longest chain, which more threads could not shorten
    #[arg(long, conflicts_with_all = ["syntax_only", "watch", "quiet"])]
    pub(super) timings: bool,
    /// One of GHC's warning flags: -W, -Wall, -Wno-orphans, -Werror; -w and -fwarn-… work too
    #[arg(short = 'W', value_name = "FLAG", help_heading = "Haskell options")]
    pub(super) warnings: Vec<String>,
    /// How many files to check at once [default: one for each core]
    #[arg(short = 'j', long, value_name = "N", value_parser = threads)]
    pub(super) threads: Option<NonZeroUsize>,
    #[command(flatten)]
    pub(super) common: Common,
    #[command(flatten)]
    pub(super) haskell: Haskell,
}

#[derive(Args)]
pub(super) struct Lint {
    /// Turn on a group of hints, such as `generalise`, `partial`, `costly` or `dead-code`
    #[arg(long, value_name = "GROUP", value_parser = group)]
    pub(super) with_group: Vec<String>,
    #[command(flatten)]
    pub(super) check: Check,
}

#[derive(Args)]
pub(super) struct Format {
    /// Files or folders, or `-` for standard input [default: the current folder]
    #[arg(value_name = "PATH")]
    pub(super) paths: Vec<PathBuf>,
    /// Name the files that would change, write nothing, and exit with 1 if there are any
    #[arg(long)]
    pub(super) check: bool,
    /// As --check, but print the changes as a patch
    #[arg(long)]
    pub(super) diff: bool,
    /// Whose output to give [default: fourmolu if a fourmolu.yaml is found, or else ormolu]
    #[arg(long)]
    pub(super) style: Option<StyleName>,
    /// Read Fourmolu's options from this file
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(super) config: Option<PathBuf>,
    /// While searching a folder, skip what matches, as a line of .gitignore would
    #[arg(long, value_name = "GLOB")]
    pub(super) exclude: Vec<String>,
    /// Apply --exclude and offside.toml to the files that are named, too
    #[arg(long)]
    pub(super) force_exclude: bool,
    /// Print no notes and no summary
    #[arg(short, long)]
    pub(super) quiet: bool,
    /// How many files to format at once [default: one for each core]
    #[arg(short = 'j', long, value_name = "N", value_parser = threads)]
    pub(super) threads: Option<NonZeroUsize>,
    /// Treat standard input as this file
    #[arg(long, value_name = "PATH")]
    pub(super) stdin_filename: Option<PathBuf>,
    /// How to print errors
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub(super) message_format: MessageFormat,
    /// Turn an extension on or off, or set the edition: GADTs, NoImplicitPrelude, Haskell2010
    #[arg(
        short = 'X',
        value_name = "EXTENSION",
        help_heading = "Haskell options"
    )]
    pub(super) extensions: Vec<Flag>,
    /// Ignore package files and offside.toml
    #[arg(long, help_heading = "Haskell options")]
    pub(super) no_project: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum StyleName {
    Ormolu,
    Fourmolu,
}

#[derive(Args)]
pub(super) struct Index {
    /// Packages, folders that hold some, or files [default: the current folder]
    #[arg(value_name = "PATH")]
    pub(super) paths: Vec<PathBuf>,
    /// Remove every index and the results of earlier checks, to free the space
    #[arg(long, conflicts_with_all = ["paths", "ghc", "download", "repository", "ghc_version"])]
    pub(super) clean: bool,
    /// Print errors only
    #[arg(short, long)]
    pub(super) quiet: bool,
    /// Use this GHC [default: the one that the build plan names, or else `ghc`]
    #[arg(long, value_name = "PATH", value_hint = ValueHint::ExecutablePath)]
    pub(super) ghc: Option<PathBuf>,
    /// Get the source of the dependencies from Hackage and Stackage, unless all of them are built
    #[arg(long)]
    pub(super) download: bool,
    /// Get their source from a folder of NAME-VERSION.tar.gz, or from a mirror of Hackage
    #[arg(long, value_name = "DIR|URL", value_hint = ValueHint::DirPath)]
    pub(super) repository: Option<String>,
    /// The version of GHC whose libraries and rules an index from source uses [default: the project's]
    #[arg(long, value_name = "VERSION")]
    pub(super) ghc_version: Option<GhcVersion>,
    /// Read the source even if every dependency is built
    #[arg(long, conflicts_with_all = ["ghc", "clean"])]
    pub(super) from_source: bool,
    /// Write nothing, and compare the index from source with GHC's, which is in this other cache
    #[arg(long, value_name = "DIR", hide = true, conflicts_with_all = ["clean", "download", "repository"])]
    pub(super) compare: Option<PathBuf>,
    /// Write the data of the embedded libraries into this folder
    #[arg(long, value_name = "DIR", hide = true, conflicts_with_all = ["paths", "clean", "ghc"])]
    pub(super) embed: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct Eval {
    #[command(flatten)]
    pub(super) source: SourceArgument,
    /// In boolean: give a variable a value; any others get a truth table
    #[arg(long, value_name = "NAME=true|false", value_parser = assignment)]
    pub(super) set: Vec<(String, bool)>,
    /// In arith: print each step
    #[arg(long)]
    pub(super) trace: bool,
}

#[derive(Args)]
pub(super) struct OneInput {
    #[command(flatten)]
    pub(super) source: SourceArgument,
    #[command(flatten)]
    pub(super) haskell: Haskell,
}

#[derive(Args)]
pub(super) struct SourceArgument {
    /// A file, or `-` for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, required_unless_present = "expression", conflicts_with = "expression")]
    pub(super) path: Option<PathBuf>,
    #[command(flatten)]
    pub(super) common: Common,
}

/// What every command that reads a program takes.
#[derive(Args)]
pub(super) struct Common {
    /// Read the program from this text
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(super) expression: Option<String>,
    /// The language [default: by the file's extension, or else haskell]
    #[arg(long)]
    pub(super) lang: Option<Lang>,
    /// Treat standard input as this file
    #[arg(long, value_name = "PATH")]
    pub(super) stdin_filename: Option<PathBuf>,
    /// How to print errors
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub(super) message_format: MessageFormat,
}

#[derive(Args)]
#[command(next_help_heading = "Haskell options")]
pub(super) struct Haskell {
    /// Turn an extension on or off, or set the edition: GADTs, NoImplicitPrelude, Haskell2010
    #[arg(short = 'X', value_name = "EXTENSION")]
    pub(super) extensions: Vec<Flag>,
    /// Define a macro for CPP
    #[arg(short = 'D', value_name = "NAME[=VALUE]", value_parser = definition)]
    pub(super) defines: Vec<String>,
    /// Look here for #include files
    #[arg(short = 'I', value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub(super) include_dirs: Vec<PathBuf>,
    /// Turn on every extension that takes no syntax away from ordinary code
    #[arg(long)]
    pub(super) all_extensions: bool,
    /// Ignore package files; look for imports beside the file
    #[arg(long)]
    pub(super) no_project: bool,
    /// The version of GHC whose macros, libraries and rules apply [default: that of the index, if there is one]
    #[arg(long, value_name = "VERSION")]
    pub(super) ghc_version: Option<GhcVersion>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum MessageFormat {
    /// With source lines and carets
    Human,
    /// `file:line:column: error: message`, as GHC prints
    Short,
    /// One JSON object a line
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// One SARIF 2.1.0 log
    Sarif,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum TreeFormat {
    /// An indented outline
    Tree,
    /// One JSON value
    Json,
    /// Source text with explicit braces and parentheses
    Haskell,
    /// The same as `haskell`, under a name that suits the small languages
    Source,
}

fn group(name: &str) -> Result<String, &'static str> {
    match crate::lint::catalog::is_group(name) {
        true => Ok(name.to_owned()),
        false => Err("there is no such group of hints; `offside explain lint` names them"),
    }
}

fn threads(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "write a whole number, from 1 up")
}

fn definition(text: &str) -> Result<String, &'static str> {
    let name = text.split(['=', '(']).next().unwrap_or(text);
    let is_name = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_name {
        Ok(text.to_owned())
    } else {
        Err("write the name of a macro, as in `DEBUG` or `LEVEL=2`")
    }
}

fn assignment(text: &str) -> Result<(String, bool), &'static str> {
    let (name, value) = text.split_once('=').unwrap_or((text, ""));
    match value.parse() {
        Ok(value) if !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
            Ok((name.to_owned(), value))
        }
        _ => Err("write a variable and its value, as in `x=true` or `x=false`"),
    }
}

/// Respells the warning flags of GHC that clap cannot read as `-W` with a value.
pub(super) fn with_warning_flags(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let (mut all, mut is_check) = (Vec::<OsString>::new(), false);
    for argument in arguments {
        let is_value = all
            .last()
            .is_some_and(|last| last == "-e" || last == "--expression");
        is_check = (is_check || argument == "check" || argument == "lint") && argument != "--";
        all.push(match argument.to_str().filter(|_| is_check && !is_value) {
            Some("-W") => "-Wextra".into(),
            Some("-w") => "-Wno-everything".into(),
            Some(flag) if flag.starts_with("-fwarn-") || flag.starts_with("-fno-warn-") => {
                flag.replacen("-f", "-W", 1).replacen("warn-", "", 1).into()
            }
            _ => argument,
        });
    }
    all
}
