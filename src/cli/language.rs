//! The language of an input.

use crate::mini::Language;
use clap::{ValueEnum, builder::PossibleValue};
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lang {
    Haskell,
    Small(Language),
}

impl Lang {
    /// The language that the extension of `path` stands for, if any.
    pub(super) fn by_extension(path: &Path) -> Option<Lang> {
        let extension = path.extension()?;
        if extension == "hs" || extension == "lhs" {
            return Some(Lang::Haskell);
        }
        Language::of_file(path).map(Lang::Small)
    }

    /// The language that `--lang` chose, or else the one that the file's name implies.
    pub(super) fn of(path: &Path, chosen: Option<Lang>) -> Lang {
        chosen
            .or_else(|| Lang::by_extension(path))
            .unwrap_or(Lang::Haskell)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Lang::Haskell => "haskell",
            Lang::Small(language) => language.name(),
        }
    }
}

impl ValueEnum for Lang {
    fn value_variants<'a>() -> &'a [Lang] {
        use Language::{Arith, Boolean, Calc, Lambda, Scheme};
        &[
            Lang::Haskell,
            Lang::Small(Calc),
            Lang::Small(Boolean),
            Lang::Small(Arith),
            Lang::Small(Lambda),
            Lang::Small(Scheme),
        ]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()))
    }
}
