//! Every extension through GHC 9.14, by name.

use super::UnknownExtension;
use std::fmt;
use std::str::FromStr;

macro_rules! extensions {
    ($($name:ident)*) => {
        /// A language extension, under GHC's own spelling.
        ///
        /// ```
        /// use offside::Extension;
        /// assert_eq!("LambdaCase".parse(), Ok(Extension::LambdaCase));
        /// assert_eq!("Rank2Types".parse(), Ok(Extension::RankNTypes));
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Extension {
            $(#[doc = concat!("`{-# LANGUAGE ", stringify!($name), " #-}`")] $name,)*
        }

        impl Extension {
            /// Every extension, in the order of their names.
            pub const ALL: &'static [Extension] = &[$(Extension::$name),*];

            /// The name to write in a `LANGUAGE` pragma.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Extension::$name => stringify!($name),)*
                }
            }

            pub(super) fn named(name: &str) -> Option<Extension> {
                match name {
                    $(stringify!($name) => Some(Extension::$name),)*
                    "DoRec" => Some(Extension::RecursiveDo),
                    "GeneralisedNewtypeDeriving" => Some(Extension::GeneralizedNewtypeDeriving),
                    "PatternSignatures" => Some(Extension::ScopedTypeVariables),
                    "PolymorphicComponents" | "Rank2Types" => Some(Extension::RankNTypes),
                    "RecordPuns" => Some(Extension::NamedFieldPuns),
                    _ => None,
                }
            }
        }
    };
}

extensions! {
    AllowAmbiguousTypes AlternativeLayoutRule AlternativeLayoutRuleTransitional ApplicativeDo Arrows
    AutoDeriveTypeable BangPatterns BinaryLiterals BlockArguments CApiFFI CPP CUSKs ConstrainedClassMethods
    ConstraintKinds DataKinds DatatypeContexts DeepSubsumption DefaultSignatures DeriveAnyClass DeriveDataTypeable
    DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable DerivingStrategies DerivingVia
    DisambiguateRecordFields DoAndIfThenElse DuplicateRecordFields EmptyCase EmptyDataDecls EmptyDataDeriving
    ExistentialQuantification ExplicitForAll ExplicitLevelImports ExplicitNamespaces ExtendedDefaultRules
    ExtendedLiterals FieldSelectors FlexibleContexts FlexibleInstances ForeignFunctionInterface
    FunctionalDependencies GADTSyntax GADTs GHCForeignImportPrim GeneralizedNewtypeDeriving HexFloatLiterals
    ImplicitParams ImplicitPrelude ImplicitStagePersistence ImportQualifiedPost ImpredicativeTypes
    IncoherentInstances InstanceSigs InterruptibleFFI JavaScriptFFI KindSignatures LambdaCase LexicalNegation
    LiberalTypeSynonyms LinearTypes ListTuplePuns MagicHash MonadComprehensions MonadFailDesugaring MonoLocalBinds
    MonoPatBinds MonomorphismRestriction MultiParamTypeClasses MultiWayIf MultilineStrings NPlusKPatterns
    NamedDefaults NamedFieldPuns NamedWildCards NegativeLiterals NondecreasingIndentation NullaryTypeClasses
    NumDecimals NumericUnderscores OrPatterns OverlappingInstances OverloadedLabels OverloadedLists
    OverloadedRecordDot OverloadedRecordUpdate OverloadedStrings PackageImports ParallelArrays ParallelListComp
    PartialTypeSignatures PatternGuards PatternSynonyms PolyKinds PostfixOperators QualifiedDo QuantifiedConstraints
    QuasiQuotes RankNTypes RebindableSyntax RecordWildCards RecursiveDo RelaxedLayout RelaxedPolyRec
    RequiredTypeArguments RoleAnnotations Safe ScopedTypeVariables StandaloneDeriving StandaloneKindSignatures
    StarIsType StaticPointers Strict StrictData TemplateHaskell TemplateHaskellQuotes TraditionalRecordSyntax
    TransformListComp Trustworthy TupleSections TypeAbstractions TypeApplications TypeData TypeFamilies
    TypeFamilyDependencies TypeInType TypeOperators TypeSynonymInstances UnboxedSums UnboxedTuples
    UndecidableInstances UndecidableSuperClasses UnicodeSyntax UnliftedDatatypes UnliftedFFITypes UnliftedNewtypes
    Unsafe ViewPatterns
}

impl FromStr for Extension {
    type Err = UnknownExtension;

    fn from_str(name: &str) -> Result<Extension, UnknownExtension> {
        Extension::named(name).ok_or_else(|| UnknownExtension::new(name))
    }
}

impl fmt::Display for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
