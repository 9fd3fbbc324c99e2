//! The words of `LANGUAGE` pragmas and `-X` flags, and how a list of them adds up.

use super::editions::{GLASGOW, HARMLESS};
use super::{Edition, Extension, Extensions};
use crate::diagnostic::words::quoted;
use std::fmt;
use std::str::FromStr;

/// One word of a `LANGUAGE` pragma.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flag {
    Edition(Edition),
    On(Extension),
    Off(Extension),
}

impl FromStr for Flag {
    type Err = UnknownExtension;

    fn from_str(word: &str) -> Result<Flag, UnknownExtension> {
        Extension::named(word)
            .map(Flag::On)
            .or_else(|| {
                word.strip_prefix("No")
                    .and_then(Extension::named)
                    .map(Flag::Off)
            })
            .or_else(|| {
                Edition::ALL
                    .into_iter()
                    .find(|edition| edition.name() == word)
                    .map(Flag::Edition)
            })
            .ok_or_else(|| UnknownExtension::new(word))
    }
}

/// The sum of a list of flags. The last edition is the base wherever it stands, and the last word on an extension wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flags {
    edition: Edition,
    on: Extensions,
    off: Extensions,
}

impl Flags {
    pub(crate) fn apply(&mut self, flag: Flag) {
        match flag {
            Flag::Edition(edition) => self.edition = edition,
            Flag::On(extension) => {
                self.set(extension, true);
                implied_by(extension)
                    .iter()
                    .for_each(|&implied| self.apply(implied));
            }
            // Turning an extension off leaves on what it implied.
            Flag::Off(extension) => self.set(extension, false),
        }
    }

    /// Applies one option of GHC's command line. Options that turn no extension on or off are ignored.
    pub(crate) fn apply_option(&mut self, option: &str) -> Result<(), UnknownExtension> {
        match option {
            "-cpp" => self.apply(Flag::On(Extension::CPP)),
            "-fglasgow-exts" => GLASGOW
                .iter()
                .for_each(|extension| self.apply(Flag::On(extension))),
            "-fno-glasgow-exts" => GLASGOW
                .iter()
                .for_each(|extension| self.apply(Flag::Off(extension))),
            _ => {
                if let Some(word) = option.strip_prefix("-X") {
                    self.apply(word.parse()?);
                } else if let Some(flag) = old_option(option) {
                    self.apply(flag);
                }
            }
        }
        Ok(())
    }

    /// The extensions in force. With `all`, those that take no syntax away are on unless a flag turns them off.
    pub(crate) fn extensions(&self, all: bool) -> Extensions {
        let added = if all { HARMLESS } else { Extensions::NONE };
        self.edition
            .extensions()
            .changed(added, Extensions::NONE)
            .changed(self.on, self.off)
    }

    pub(crate) fn turns_off(&self, extension: Extension) -> bool {
        self.off.contains(extension)
    }

    fn set(&mut self, extension: Extension, on: bool) {
        self.on.set(extension, on);
        self.off.set(extension, !on);
    }
}

/// The `-f` options that came before `-X`, and that GHC still takes.
fn old_option(option: &str) -> Option<Flag> {
    let name = option.strip_prefix("-f")?;
    let extension = match name.strip_prefix("no-").unwrap_or(name) {
        "th" => Extension::TemplateHaskell,
        "fi" | "ffi" => Extension::ForeignFunctionInterface,
        "arrows" => Extension::Arrows,
        "implicit-prelude" => Extension::ImplicitPrelude,
        "bang-patterns" => Extension::BangPatterns,
        "monomorphism-restriction" => Extension::MonomorphismRestriction,
        "extended-default-rules" => Extension::ExtendedDefaultRules,
        "implicit-params" => Extension::ImplicitParams,
        "scoped-type-variables" => Extension::ScopedTypeVariables,
        "allow-overlapping-instances" => Extension::OverlappingInstances,
        "allow-undecidable-instances" => Extension::UndecidableInstances,
        "allow-incoherent-instances" => Extension::IncoherentInstances,
        _ => return None,
    };
    Some(if name.starts_with("no-") {
        Flag::Off(extension)
    } else {
        Flag::On(extension)
    })
}

fn implied_by(extension: Extension) -> &'static [Flag] {
    use Extension::*;
    use Flag::{Off, On};
    match extension {
        RankNTypes
        | QuantifiedConstraints
        | ScopedTypeVariables
        | LiberalTypeSynonyms
        | ExistentialQuantification => &[On(ExplicitForAll)],
        AutoDeriveTypeable => &[On(DeriveDataTypeable)],
        DeriveTraversable => &[On(DeriveFunctor), On(DeriveFoldable)],
        DerivingVia => &[On(DerivingStrategies)],
        DuplicateRecordFields | RecordWildCards => &[On(DisambiguateRecordFields)],
        ExplicitLevelImports => &[Off(ImplicitStagePersistence)],
        FlexibleInstances => &[On(TypeSynonymInstances)],
        FunctionalDependencies => &[On(MultiParamTypeClasses)],
        GADTs => &[On(MonoLocalBinds), On(GADTSyntax)],
        ImpredicativeTypes => &[On(RankNTypes)],
        JavaScriptFFI => &[On(InterruptibleFFI)],
        MonadComprehensions | ParallelArrays => &[On(ParallelListComp)],
        MultiParamTypeClasses => &[On(ConstrainedClassMethods)],
        PolyKinds => &[On(KindSignatures)],
        RebindableSyntax => &[Off(ImplicitPrelude)],
        StandaloneKindSignatures => &[Off(CUSKs)],
        Strict => &[On(StrictData)],
        TemplateHaskell => &[On(TemplateHaskellQuotes)],
        TypeFamilies => &[
            On(MonoLocalBinds),
            On(KindSignatures),
            On(ExplicitNamespaces),
        ],
        TypeFamilyDependencies => &[On(TypeFamilies)],
        TypeInType => &[On(DataKinds), On(PolyKinds)],
        TypeOperators => &[On(ExplicitNamespaces)],
        UnboxedTuples => &[On(UnboxedSums)],
        UnliftedDatatypes => &[On(DataKinds), On(StandaloneKindSignatures)],
        _ => &[],
    }
}

/// A name that is neither an extension nor an edition.
///
/// ```
/// let unknown = "LamdaCase".parse::<offside::Extension>().unwrap_err();
/// assert_eq!(unknown.suggestion().as_deref(), Some("LambdaCase"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownExtension {
    name: String,
}

impl UnknownExtension {
    pub(super) fn new(name: &str) -> UnknownExtension {
        UnknownExtension {
            name: name.to_owned(),
        }
    }

    /// The known name that was probably meant.
    pub fn suggestion(&self) -> Option<String> {
        const LONGER_THAN_ANY: usize = 50;
        if self.name.len() > LONGER_THAN_ANY {
            return None;
        }
        let written = self.name.to_lowercase();
        let on = Extension::ALL.iter().map(|extension| extension.to_string());
        let off = Extension::ALL
            .iter()
            .filter(|_| written.starts_with("no"))
            .map(|extension| format!("No{extension}"));
        on.chain(off)
            .chain(Edition::ALL.map(|edition| edition.to_string()))
            .map(|name| (strsim::osa_distance(&written, &name.to_lowercase()), name))
            .filter(|(distance, _)| *distance <= (written.len() / 3).min(4))
            .min()
            .map(|(_, name)| name)
    }

    /// What is wrong, without the suggestion.
    pub(crate) fn problem(&self) -> String {
        format!("{} is not a language extension", quoted(&self.name))
    }
}

impl fmt::Display for UnknownExtension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.problem())?;
        self.suggestion()
            .map_or(Ok(()), |name| write!(f, "; did you mean `{name}`?"))
    }
}

impl std::error::Error for UnknownExtension {}

#[cfg(test)]
mod tests {
    use super::*;
    use Extension::*;

    fn flags(options: &str) -> Flags {
        let mut flags = Flags::default();
        options
            .split_whitespace()
            .for_each(|option| flags.apply_option(option).unwrap());
        flags
    }

    fn on(options: &str, extension: Extension) -> bool {
        flags(options).extensions(false).contains(extension)
    }

    #[test]
    fn the_last_word_on_an_extension_wins() {
        assert!(!on("-XLambdaCase -XNoLambdaCase", LambdaCase));
        assert!(on("-XNoLambdaCase -XLambdaCase", LambdaCase));
        assert!(on("-XNondecreasingIndentation", NondecreasingIndentation));
    }

    #[test]
    fn an_edition_never_undoes_a_flag() {
        assert!(on("-XBangPatterns -XHaskell98", BangPatterns));
        assert!(!on("-XNoLambdaCase -XGHC2024", LambdaCase));
        assert!(!on("-XGHC2024 -XHaskell2010", LambdaCase));
    }

    #[test]
    fn implications_chain_and_outlive_their_cause() {
        assert!(on(
            "-XHaskell98 -XTypeFamilyDependencies -XNoTypeFamilies",
            KindSignatures
        ));
        assert!(!on("-XRebindableSyntax", ImplicitPrelude));
        assert!(on("-XRebindableSyntax -XImplicitPrelude", ImplicitPrelude));
    }

    #[test]
    fn old_options_still_work() {
        assert!(on("-fglasgow-exts", MagicHash) && on("-cpp -Wall", CPP));
        assert!(!on("-fno-implicit-prelude", ImplicitPrelude));
    }

    #[test]
    fn all_extensions_reserves_no_word_and_yields_to_flags() {
        let all = flags("-XNoMultiWayIf").extensions(true);
        assert!(all.contains(LambdaCase));
        assert!(
            ![CPP, Arrows, PatternSynonyms, RecursiveDo, MultiWayIf]
                .iter()
                .any(|&other| all.contains(other))
        );
    }

    #[test]
    fn only_near_names_are_suggested() {
        let suggest = |word: &str| word.parse::<Flag>().unwrap_err().suggestion();
        assert_eq!(suggest("Cpp").as_deref(), Some("CPP"));
        assert_eq!(
            suggest("NoImplictPrelude").as_deref(),
            Some("NoImplicitPrelude")
        );
        assert_eq!(suggest("DependentTypes"), None);
    }
}
