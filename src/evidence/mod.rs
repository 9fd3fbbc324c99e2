//! Whether anything that a claim rests on is out of sight.
//!
//! "Nothing uses this" and "this fix is safe" are claims about code that offside may not have read.
//! Each kind of claim has a question here, and the answer is a [`Verdict`]. Where there is a
//! [`Doubt`], the warning is left out or its fix is not safe. Code that is out of sight is no doubt
//! in itself: it must be able to bear on the claim.
//!
//! | File | Claim |
//! |---|---|
//! | `unread.rs` | All uses of a name have been seen. |
//! | `imports.rs` | An import, or a part of it, can go. |
//! | `signatures.rs` | A binding has this type in every build. |
//! | `edits.rs` | A variable can become `_`, a statement can get `_ <-`, tabs can become spaces. |
//! | `releases.rs` | Every release of GHC agrees. |
//! | `rewrites.rs` | Code can be put in other words. |
//! | `refactorings.rs` | All that a refactoring has to change has been seen. |
//! | `trials.rs` | A fix for an error works. |

mod edits;
mod imports;
mod refactorings;
mod releases;
mod rewrites;
mod signatures;
mod trials;
mod unread;

pub(crate) use imports::{Qualifier, Removal, Use};
pub(crate) use releases::AnyRelease;
pub(crate) use trials::TrialDoubts;

use crate::check::Semantics;
use crate::check::model::Steadiness;
use crate::interface::Importable;
use crate::source::Span;
use crate::syntax::text::SourceText;
use std::cell::OnceCell;
use std::fmt;
use std::sync::Arc;

/// What is out of sight, and may prove a claim false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    UnknownType,
    Splice,
    /// A branch of CPP in this module.
    Branch,
    /// A branch of CPP in a module that this one imports, however indirectly.
    ImportedBranch,
    Macro,
    /// One that was not found, or that only another branch includes.
    Header,
    /// The modules that import this one.
    Export,
    OtherGhc,
    /// The code is quoted, and a splice may take it apart.
    Quotation,
    /// An extension gives the new code another meaning than the old.
    Extension,
    /// The reader, who would lose a comment.
    Comment,
}

/// `Ok` if all that a claim rests on is in sight.
pub(crate) type Verdict = Result<(), Doubt>;

/// Answers the questions about one module. Each part is worked out when it is first needed.
pub(crate) struct Evidence<'e, 'a> {
    semantics: &'e Semantics<'a>,
    source: SourceText<'e>,
    find_any_release: AnyRelease,
    any_release: OnceCell<Arc<dyn Importable>>,
    steadiness: OnceCell<Steadiness<'e>>,
    blind_spots: OnceCell<Vec<Span>>,
    hidden: OnceCell<unread::Hidden<'e>>,
    unsupplied: OnceCell<Vec<imports::Unsupplied<'e>>>,
}

impl<'e, 'a> Evidence<'e, 'a> {
    pub(crate) fn new(
        semantics: &'e Semantics<'a>,
        source: SourceText<'e>,
        any_release: AnyRelease,
    ) -> Evidence<'e, 'a> {
        Evidence {
            semantics,
            source,
            find_any_release: any_release,
            any_release: OnceCell::new(),
            steadiness: OnceCell::new(),
            blind_spots: OnceCell::new(),
            hidden: OnceCell::new(),
            unsupplied: OnceCell::new(),
        }
    }

    fn steadiness(&self) -> &Steadiness<'e> {
        self.steadiness
            .get_or_init(|| Steadiness::new(self.source, self.semantics.imports()))
    }
}

impl Doubt {
    /// This doubt, if there is ground for it.
    pub(crate) fn when(self, has_ground: bool) -> Verdict {
        if has_ground { Err(self) } else { Ok(()) }
    }
}

/// Why a fix is not safe, to follow a colon.
impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Doubt::UnknownType => "it depends on a type that is not known",
            Doubt::Splice => "it depends on what a splice makes",
            Doubt::Branch => "it may be wrong in another branch of CPP",
            Doubt::ImportedBranch => "it may be wrong in another branch of CPP in an import",
            Doubt::Macro => "it depends on what a macro stands for",
            Doubt::Header => "it depends on a header that was not read",
            Doubt::Export => "it may change what this module exports",
            Doubt::OtherGhc => "it may be wrong for another version of GHC or of a library",
            Doubt::Quotation => "it changes code that is quoted",
            Doubt::Extension => "an extension may make it change what the code does",
            Doubt::Comment => "it deletes a comment",
        })
    }
}
