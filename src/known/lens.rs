//! The Template Haskell of lens, microlens and optics, which share their names and most rules.

use super::Address;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OpticsLibrary {
    Lens,
    Microlens,
    Optics,
}

/// A set of rules that a library has ready.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Preset {
    /// `lensRules`, and `fieldLabelsRules` with another namer.
    Plain(Namer),
    Classy(Namer),
    /// One class for each field.
    Fields(Namer),
}

/// A rule from the name of a field to those of its optics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Namer {
    /// `name` stays `name`.
    Same,
    /// `_name` gives `name`.
    DropUnderscore,
    /// `name` gives `_name`.
    AddUnderscore,
    /// `userName`, in `User`, gives `name` in `HasName`.
    CamelCase,
    /// `usName` gives `name` in `HasName`.
    Abbreviated,
    /// `_user_name` gives `name` in `Has_name`.
    Underscored,
    /// `_name` gives `name` in `HasName`.
    ClassDropUnderscore,
    /// `name` gives `name` in `HasName`.
    ClassSame,
    /// By a list of pairs, which is an argument.
    Listed,
    /// By a function on strings, which is an argument.
    Mapped,
}

/// A part of the rules, as the lens that `.~` sets it through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    FieldNamer,
    ClassNamer,
    Simple,
    CreateClass,
    Signatures,
    Updates,
    /// It changes only the code, and no type.
    Code,
}

/// In what form optics are declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OpticsForm {
    Functions,
    /// As the methods of one class for the type.
    Classy,
    /// As instances of `LabelOptic`.
    Labels,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OpticsFunction {
    /// With no preset, the rules are an argument.
    Fields(Option<Preset>, OpticsForm),
    ClassyFor,
    Prisms(OpticsForm),
    Wrapped,
    Rules(Preset),
    Namer(Namer),
    Setting(Setting),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Optic {
    Iso,
    Lens,
    AffineTraversal,
    Traversal,
    Getter,
    AffineFold,
    Fold,
    Prism,
    Review,
}

pub(crate) const WRAPPED: Address = Address::new("lens", "Control.Lens.Wrapped", "Wrapped");
pub(crate) const REWRAPPED: Address = Address::new("lens", "Control.Lens.Wrapped", "Rewrapped");
pub(crate) const UNWRAPPED: Address = Address::new("lens", "Control.Lens.Wrapped", "Unwrapped");
pub(crate) const LABEL_OPTIC: Address = Address::new("optics-core", "Optics.Label", "LabelOptic");

impl OpticsLibrary {
    pub(super) fn of_package(package: &str) -> Option<OpticsLibrary> {
        match package {
            "lens" => Some(OpticsLibrary::Lens),
            "microlens-th" => Some(OpticsLibrary::Microlens),
            "optics-th" => Some(OpticsLibrary::Optics),
            _ => None,
        }
    }

    /// The synonym for an optic: `Lens s t a b` if it `changes` types, or else `Lens' s a`.
    pub(crate) fn synonym(self, optic: Optic, changes: bool) -> Address {
        use OpticsLibrary::*;
        let (module, general, simple) = match (optic, self) {
            (Optic::Iso, _) => ("Optics.Iso", "Iso", "Iso'"),
            (Optic::Lens, _) => ("Optics.Lens", "Lens", "Lens'"),
            (Optic::Prism, _) => ("Optics.Prism", "Prism", "Prism'"),
            (Optic::Review, _) => ("Optics.Review", "Review", "Review"),
            (Optic::AffineTraversal, Optics) => (
                "Optics.AffineTraversal",
                "AffineTraversal",
                "AffineTraversal'",
            ),
            (Optic::AffineFold, Optics) => ("Optics.AffineFold", "AffineFold", "AffineFold"),
            (Optic::AffineTraversal | Optic::Traversal, _) => {
                ("Optics.Traversal", "Traversal", "Traversal'")
            }
            (Optic::Getter, Microlens) => ("", "SimpleGetter", "SimpleGetter"),
            (Optic::AffineFold | Optic::Fold, Microlens) => ("", "SimpleFold", "SimpleFold"),
            (Optic::Getter, _) => ("Optics.Getter", "Getter", "Getter"),
            (Optic::AffineFold | Optic::Fold, _) => ("Optics.Fold", "Fold", "Fold"),
        };
        let name = if changes { general } else { simple };
        match self {
            Lens => Address::new("lens", "Control.Lens.Type", name),
            Microlens => Address::new("microlens", "Lens.Micro.Type", name),
            Optics => Address::new("optics-core", module, name),
        }
    }
}

impl Optic {
    /// The type that stands for it in optics.
    pub(crate) fn tag(self) -> Address {
        let name = match self {
            Optic::Iso => "An_Iso",
            Optic::Lens => "A_Lens",
            Optic::AffineTraversal => "An_AffineTraversal",
            Optic::Traversal => "A_Traversal",
            Optic::Getter => "A_Getter",
            Optic::AffineFold => "An_AffineFold",
            Optic::Fold => "A_Fold",
            Optic::Prism => "A_Prism",
            Optic::Review => "A_Review",
        };
        Address::new("optics-core", "Optics.Internal.Optic.Types", name)
    }
}

impl Namer {
    /// How many arguments it takes to be a rule.
    pub(crate) fn arity(self) -> usize {
        usize::from(matches!(self, Namer::Listed | Namer::Mapped))
    }
}

impl Preset {
    pub(crate) fn namer(self) -> Namer {
        let (Preset::Plain(namer) | Preset::Classy(namer) | Preset::Fields(namer)) = self;
        namer
    }
}

impl OpticsFunction {
    pub(super) fn named(name: &str) -> Option<OpticsFunction> {
        use Namer::*;
        use OpticsForm::{Functions, Labels};
        let functions = |preset: Preset| OpticsFunction::Fields(Some(preset), Functions);
        let labels = |namer: Namer| OpticsFunction::Fields(Some(Preset::Plain(namer)), Labels);
        let rules = OpticsFunction::Rules;
        let setting = OpticsFunction::Setting;
        Some(match name {
            "makeLenses" => functions(Preset::Plain(DropUnderscore)),
            "makeLensesFor" => functions(Preset::Plain(Listed)),
            "makeLensesWith" => OpticsFunction::Fields(None, Functions),
            "makeClassy" => functions(Preset::Classy(DropUnderscore)),
            "makeClassy_" => functions(Preset::Classy(AddUnderscore)),
            "makeClassyFor" => OpticsFunction::ClassyFor,
            "makeFields" => functions(Preset::Fields(CamelCase)),
            "makeFieldsNoPrefix" => functions(Preset::Fields(ClassDropUnderscore)),
            "makeFieldsId" => functions(Preset::Fields(ClassSame)),
            "makeFieldLabels" => labels(CamelCase),
            "makeFieldLabelsNoPrefix" => labels(Same),
            "makeFieldLabelsFor" => labels(Listed),
            "makeFieldLabelsWith" => OpticsFunction::Fields(None, Labels),
            "makePrisms" => OpticsFunction::Prisms(Functions),
            "makeClassyPrisms" => OpticsFunction::Prisms(OpticsForm::Classy),
            "makePrismLabels" => OpticsFunction::Prisms(Labels),
            "makeWrapped" => OpticsFunction::Wrapped,
            "lensRules" => rules(Preset::Plain(DropUnderscore)),
            "lensRulesFor" | "fieldLabelsRulesFor" => rules(Preset::Plain(Listed)),
            "fieldLabelsRules" => rules(Preset::Plain(CamelCase)),
            "noPrefixFieldLabels" => rules(Preset::Plain(Same)),
            "abbreviatedFieldLabels" => rules(Preset::Plain(Abbreviated)),
            "classyRules" => rules(Preset::Classy(DropUnderscore)),
            "classyRules_" => rules(Preset::Classy(AddUnderscore)),
            "defaultFieldRules" | "camelCaseFields" => rules(Preset::Fields(CamelCase)),
            "abbreviatedFields" => rules(Preset::Fields(Abbreviated)),
            "underscoreFields" => rules(Preset::Fields(Underscored)),
            "classUnderscoreNoPrefixFields" => rules(Preset::Fields(ClassDropUnderscore)),
            "classIdFields" => rules(Preset::Fields(ClassSame)),
            "noPrefixNamer" => OpticsFunction::Namer(Same),
            "underscoreNoPrefixNamer" => OpticsFunction::Namer(DropUnderscore),
            "camelCaseNamer" => OpticsFunction::Namer(CamelCase),
            "abbreviatedNamer" => OpticsFunction::Namer(Abbreviated),
            "underscoreNamer" => OpticsFunction::Namer(Underscored),
            "classUnderscoreNoPrefixNamer" => OpticsFunction::Namer(ClassDropUnderscore),
            "classIdNamer" => OpticsFunction::Namer(ClassSame),
            "lookingupNamer" => OpticsFunction::Namer(Listed),
            "mappingNamer" => OpticsFunction::Namer(Mapped),
            "lensField" => setting(Setting::FieldNamer),
            "lensClass" => setting(Setting::ClassNamer),
            "simpleLenses" => setting(Setting::Simple),
            "createClass" => setting(Setting::CreateClass),
            "generateSignatures" => setting(Setting::Signatures),
            "generateUpdateableOptics" => setting(Setting::Updates),
            "generateLazyPatterns" | "generateRecordSyntax" => setting(Setting::Code),
            _ => return None,
        })
    }

    pub(super) fn arity(self) -> usize {
        /// The type, all its fields, and the field to name.
        const NAMER_ARGUMENTS: usize = 3;
        match self {
            OpticsFunction::Fields(Some(preset), _) => preset.namer().arity() + 1,
            OpticsFunction::Fields(None, _) => 2,
            OpticsFunction::ClassyFor => 4,
            OpticsFunction::Prisms(_) | OpticsFunction::Wrapped => 1,
            OpticsFunction::Rules(preset) => preset.namer().arity(),
            OpticsFunction::Namer(namer) => namer.arity() + NAMER_ARGUMENTS,
            OpticsFunction::Setting(_) => 0,
        }
    }
}
