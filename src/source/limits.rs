//! Limits on input, set well above real code. `docs/limits.md` lists them for users.

/// The largest file, in bytes, before and after preprocessing.
pub(crate) const FILE_SIZE: usize = 64 * 1024 * 1024;

/// The most files and folders that are listed under a folder which a splice names.
pub(crate) const NAMED_FILES: usize = 20_000;

/// How many errors are shown for one file.
pub(crate) const ERRORS_SHOWN: usize = 100;

/// How many macros may be in the middle of expanding at once, and how deep the brackets of an `#if` may go.
pub(crate) const MACRO_DEPTH: usize = 200;

/// How many bytes macros and includes may add to one file.
pub(crate) const EXPANSION_SIZE: usize = 16 * 1024 * 1024;

/// How deep `#include` may nest.
pub(crate) const INCLUDE_DEPTH: usize = 100;

/// How many constructs' parts may be unfinished at once. No level of nesting takes more than ten.
pub(crate) const NESTING: usize = 100_000;

/// The largest package file, in bytes, with its YAML aliases written out.
#[cfg(feature = "project")]
pub(crate) const PACKAGE_SIZE: usize = 2 * 1024 * 1024;

/// How deep the sections, imports and conditions of a package file may nest.
#[cfg(feature = "project")]
pub(crate) const PACKAGE_DEPTH: usize = 64;

/// How many files or folders a glob in a project file may match.
pub(crate) const PROJECT_PACKAGES: usize = 10_000;

/// The largest build plan, description of an installed package, interface file or file of an index, in bytes.
pub(crate) const BUILD_FILE_SIZE: u64 = 1024 * 1024 * 1024;

/// How deep a type in a library may nest. What lies deeper is not checked.
pub(crate) const LIBRARY_TYPE_DEPTH: usize = 500;

/// How many parts a type may have. A larger one is not checked.
pub(crate) const TYPE_SIZE: usize = 100_000;

/// The same, in a module that has had a larger one. What grew past the limit once tends to do so again and again.
pub(crate) const LATER_TYPE_SIZE: usize = 5_000;

/// How many variables an inferred type may have.
pub(crate) const TYPE_VARIABLES: usize = 1_000;

/// How many instances or equations in a row may lead from one constraint to the next. GHC stops at 200.
pub(crate) const SOLVER_DEPTH: u32 = 1_000;

/// How many parts of types the solver may look at for one definition. What is left then is not checked.
pub(crate) const SOLVER_STEPS: usize = 8_000_000;

/// A search that meets a limit takes what it has used from those that follow in its module, which keep at least this.
pub(crate) const LATER_SOLVER_STEPS: usize = 50_000;

/// How many superclasses, direct or not, one context may have. With more, it may give anything.
pub(crate) const SUPERCLASSES: usize = 2_000;

/// The same, in a module that has had one with more.
pub(crate) const LATER_SUPERCLASSES: usize = 200;

/// How many unread imports, splices and instances are told apart for one module. Past that, any instance may exist.
pub(crate) const UNSEEN: usize = 1_000;

/// How many fields all the `..` of very wide records may stand for in one module. Past that, a `..` is not checked.
pub(crate) const WILDCARD_FIELDS: usize = 1_000_000;

/// How many names a chain of modules that each export the one before may pass on in all.
pub(crate) const COPIED_EXPORTS: usize = 2_000_000;

/// How many modules with orphan instances the imports of one module may lead to. One with more is not checked.
pub(crate) const ORPHAN_MODULES: usize = 5_000;

/// How many names are searched for one that was misspelt.
pub(crate) const SUGGESTIONS: usize = 1_000;

/// The search for one module's fixes may do the work of this many checks of it, a fixed amount more, and a little for
/// each error. The unit is about the reading of one token, and the fixed amount takes about as long as six starts of the
/// program. A fuzzer gets a short search, or it would do little else.
pub(crate) const REPAIR_CHECKS: usize = 5;
pub(crate) const REPAIR_FLOOR: usize = if cfg!(fuzzing) { 0 } else { 450_000 };
pub(crate) const REPAIR_PER_ERROR: usize = if cfg!(fuzzing) { 0 } else { 25_000 };

/// The most bytes in the query of a search.
#[cfg(feature = "project")]
pub(crate) const QUERY: usize = 4_000;

/// How many steps, and how many uncovered cases at once, the patterns of one match may take. Past that it gets no warning.
pub(crate) const COVERAGE_STEPS: usize = 1_000_000;
pub(crate) const COVERAGE_CASES: usize = 2_000;

/// How many cases of an outer match an inner one takes into account.
pub(crate) const COVERAGE_CONTEXT: usize = 30;

/// The longest name of a package, in bytes.
pub(crate) const PACKAGE_NAME: usize = 128;

/// How many separate stretches of versions one dependency's bounds may allow. Past that, the bounds are passed over.
pub(crate) const RANGE_PARTS: usize = 256;

/// The largest archive of a dependency, in bytes, and the most that it may unpack to.
pub(crate) const ARCHIVE_SIZE: u64 = 128 * 1024 * 1024;
pub(crate) const UNPACKED_SIZE: u64 = 512 * 1024 * 1024;

/// How many files and folders an archive may hold.
pub(crate) const ARCHIVE_ENTRIES: usize = 200_000;

/// The longest path in an archive, in bytes.
pub(crate) const ARCHIVE_PATH: usize = 1024;

/// The most that a repository's `01-index.tar` may unpack to. Hackage's is about a gigabyte.
pub(crate) const REPOSITORY_INDEX_SIZE: u64 = 4 * 1024 * 1024 * 1024;

/// How many choices of flags are tried for one version of a package.
pub(crate) const FLAG_CHOICES: usize = 256;

/// How many versions the search for a plan may look at, and how many steps it may take. Past either, no bound counts.
pub(crate) const PLAN_VERSIONS: usize = 5_000;
pub(crate) const PLAN_STEPS: usize = 500_000;

/// How deep the calls in a splice and its wrappers are followed, and how many steps that may take.
pub(crate) const SPLICE_DEPTH: usize = 300;
pub(crate) const SPLICE_WORK: usize = 250_000;
