//! The sets of extensions that have a name.

use super::Extension::*;
use super::Extensions;
use std::fmt;

/// A version of the language: the extensions that are on before any flag.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Edition {
    /// The 1998 Report. A package component that names no language uses it.
    Haskell98,
    /// The 2010 Report.
    Haskell2010,
    /// GHC's default since 9.2. A file in no package uses it.
    #[default]
    GHC2021,
    /// GHC2021 with `LambdaCase`, `GADTs`, `DataKinds` and a few more.
    GHC2024,
}

impl Edition {
    pub(super) const ALL: [Edition; 4] = [
        Edition::Haskell98,
        Edition::Haskell2010,
        Edition::GHC2021,
        Edition::GHC2024,
    ];

    /// The name to write in a `LANGUAGE` pragma.
    pub const fn name(self) -> &'static str {
        match self {
            Edition::Haskell98 => "Haskell98",
            Edition::Haskell2010 => "Haskell2010",
            Edition::GHC2021 => "GHC2021",
            Edition::GHC2024 => "GHC2024",
        }
    }

    /// The extensions that this edition turns on.
    pub const fn extensions(self) -> Extensions {
        match self {
            Edition::Haskell98 => HASKELL_98,
            Edition::Haskell2010 => HASKELL_2010,
            Edition::GHC2021 => GHC_2021,
            Edition::GHC2024 => GHC_2024,
        }
    }
}

impl fmt::Display for Edition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[rustfmt::skip]
const EVERY_EDITION: Extensions = Extensions::NONE.with(&[
    FieldSelectors, ImplicitPrelude, ImplicitStagePersistence, ListTuplePuns, MonomorphismRestriction, StarIsType,
    TraditionalRecordSyntax,
]);

const SINCE_2010: Extensions = EVERY_EDITION.with(&[
    DoAndIfThenElse,
    EmptyDataDecls,
    ForeignFunctionInterface,
    PatternGuards,
    RelaxedPolyRec,
]);

const HASKELL_98: Extensions = EVERY_EDITION.with(&[
    CUSKs,
    DatatypeContexts,
    DeepSubsumption,
    NPlusKPatterns,
    NondecreasingIndentation,
]);

const HASKELL_2010: Extensions = SINCE_2010.with(&[CUSKs, DatatypeContexts, DeepSubsumption]);

#[rustfmt::skip]
const GHC_2021: Extensions = SINCE_2010.with(&[
    BangPatterns, BinaryLiterals, ConstrainedClassMethods, ConstraintKinds, DeriveDataTypeable, DeriveFoldable,
    DeriveFunctor, DeriveGeneric, DeriveLift, DeriveTraversable, EmptyCase, EmptyDataDeriving,
    ExistentialQuantification, ExplicitForAll, ExplicitNamespaces, FlexibleContexts, FlexibleInstances, GADTSyntax,
    GeneralizedNewtypeDeriving, HexFloatLiterals, ImportQualifiedPost, InstanceSigs, KindSignatures,
    MultiParamTypeClasses, NamedFieldPuns, NamedWildCards, NumericUnderscores, PolyKinds, PostfixOperators, RankNTypes,
    ScopedTypeVariables, StandaloneDeriving, StandaloneKindSignatures, TupleSections, TypeApplications, TypeOperators,
    TypeSynonymInstances,
]);

#[rustfmt::skip]
const GHC_2024: Extensions = GHC_2021.with(&[
    DataKinds, DerivingStrategies, DisambiguateRecordFields, GADTs, LambdaCase, MonoLocalBinds, RoleAnnotations,
]);

/// What `--all-extensions` adds. It leaves out each extension that reserves a common word or operator, or that changes
/// the meaning or the type of ordinary code.
#[rustfmt::skip]
pub(super) const HARMLESS: Extensions = GHC_2021.with(&[
    AllowAmbiguousTypes, BlockArguments, CApiFFI, DataKinds, DatatypeContexts, DefaultSignatures, DeriveAnyClass,
    DerivingStrategies, DerivingVia, DisambiguateRecordFields, DuplicateRecordFields, ExplicitLevelImports,
    FunctionalDependencies, GADTs, GHCForeignImportPrim, ImplicitParams, InterruptibleFFI, JavaScriptFFI, LambdaCase,
    LiberalTypeSynonyms, MultiWayIf, NPlusKPatterns, NamedDefaults, NondecreasingIndentation,
    NullaryTypeClasses, OrPatterns, PackageImports, ParallelListComp, PartialTypeSignatures, QualifiedDo,
    QuantifiedConstraints, RecordWildCards, RequiredTypeArguments, RoleAnnotations, Trustworthy,
    TypeAbstractions, TypeData, TypeFamilies, TypeFamilyDependencies, UndecidableInstances, UndecidableSuperClasses,
    UnliftedDatatypes, UnliftedFFITypes, UnliftedNewtypes, ViewPatterns,
]);

/// What `-fglasgow-exts` turns on.
#[rustfmt::skip]
pub(super) const GLASGOW: Extensions = Extensions::NONE.with(&[
    ConstrainedClassMethods, DeriveDataTypeable, DeriveFoldable, DeriveFunctor, DeriveGeneric, DeriveTraversable,
    EmptyDataDecls, ExistentialQuantification, ExplicitNamespaces, FlexibleContexts, FlexibleInstances,
    ForeignFunctionInterface, FunctionalDependencies, GeneralizedNewtypeDeriving, ImplicitParams, InterruptibleFFI,
    KindSignatures, LiberalTypeSynonyms, MagicHash, MultiParamTypeClasses, ParallelListComp, PatternGuards,
    PostfixOperators, RankNTypes, RecursiveDo, ScopedTypeVariables, StandaloneDeriving, TypeOperators,
    TypeSynonymInstances, UnboxedTuples, UnicodeSyntax, UnliftedFFITypes,
]);
