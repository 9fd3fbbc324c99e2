//! The functions that write instances for a type, as `deriving` would.

use super::Address;
use super::shapes::{HAS_DATATYPE_INFO, SOP_GENERIC};

/// A class for types, its like for types that lack one argument, and for those that lack two.
type Ladder = [Option<Address>; 3];

/// A class that a deriver writes an instance of.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Derivable {
    ladder: &'static Ladder,
    /// How many of its last arguments the type lacks in the instance.
    pub(crate) dropped: usize,
    pub(crate) style: Style,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// Each parameter and each field needs an instance.
    Structural,
    /// The same, but for phantom parameters.
    SkipsPhantoms,
    /// It needs nothing, and has a `Rep` or `Rep1` like GHC's own.
    Generic,
    /// It needs nothing, and has the `Code` of generics-sop.
    SumOfProducts,
    /// It needs nothing, and has a `DatatypeInfoOf`.
    Metadata,
}

/// A function whose last argument is the name of a type.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Deriver {
    /// How many arguments come before that. None of them changes a type.
    pub(crate) options: usize,
    pub(crate) classes: [Option<Derivable>; 2],
}

/// A function that writes one method of such an instance, as an expression.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MethodMaker {
    pub(crate) options: usize,
    pub(crate) class: Derivable,
    pub(crate) method: &'static str,
}

const fn class(package: &'static str, module: &'static str, name: &'static str) -> Option<Address> {
    Some(Address::new(package, module, name))
}

const fn aeson(module: &'static str, [none, one, two]: [&'static str; 3]) -> Ladder {
    [
        class("aeson", module, none),
        class("aeson", module, one),
        class("aeson", module, two),
    ]
}

const fn lifted([none, one, two]: [&'static str; 3]) -> Ladder {
    let module = "Data.Functor.Classes";
    [
        class("base", "Prelude", none),
        class("base", module, one),
        class("base", module, two),
    ]
}

const fn functorial(one: &'static str, module: &'static str, two: &'static str) -> Ladder {
    [
        None,
        class("base", "Prelude", one),
        class("base", module, two),
    ]
}

const TO_JSON: Ladder = aeson("Data.Aeson.Types", ["ToJSON", "ToJSON1", "ToJSON2"]);
const FROM_JSON: Ladder = aeson("Data.Aeson.Types", ["FromJSON", "FromJSON1", "FromJSON2"]);
const EQ: Ladder = lifted(["Eq", "Eq1", "Eq2"]);
const ORD: Ladder = lifted(["Ord", "Ord1", "Ord2"]);
const SHOW: Ladder = lifted(["Show", "Show1", "Show2"]);
const READ: Ladder = lifted(["Read", "Read1", "Read2"]);
const FUNCTOR: Ladder = functorial("Functor", "Data.Bifunctor", "Bifunctor");
const FOLDABLE: Ladder = functorial("Foldable", "Data.Bifoldable", "Bifoldable");
const TRAVERSABLE: Ladder = functorial("Traversable", "Data.Bitraversable", "Bitraversable");
const INVARIANT: Ladder = [
    None,
    class("invariant", "Data.Functor.Invariant", "Invariant"),
    class("invariant", "Data.Functor.Invariant", "Invariant2"),
];
const LIFT: Ladder = [
    class("template-haskell", "Language.Haskell.TH.Syntax", "Lift"),
    None,
    None,
];
const SAFE_COPY: Ladder = [class("safecopy", "Data.SafeCopy", "SafeCopy"), None, None];
const GENERIC: Ladder = [
    class("base", "GHC.Generics", "Generic"),
    class("base", "GHC.Generics", "Generic1"),
    None,
];
const SUM_OF_PRODUCTS: Ladder = [Some(SOP_GENERIC), None, None];
const METADATA: Ladder = [Some(HAS_DATATYPE_INFO), None, None];

impl Derivable {
    fn new(ladder: &'static Ladder, dropped: usize, style: Style) -> Derivable {
        Derivable {
            ladder,
            dropped,
            style,
        }
    }

    fn structural(ladder: &'static Ladder, dropped: usize) -> Derivable {
        Derivable::new(ladder, dropped, Style::Structural)
    }

    pub(crate) fn class(self) -> Option<Address> {
        self.ladder[self.dropped]
    }

    /// The class that a parameter or a field needs, if it lacks so many arguments.
    pub(crate) fn needed(self, lacking: usize) -> Option<Address> {
        let needs_any = matches!(self.style, Style::Structural | Style::SkipsPhantoms);
        self.ladder
            .get(lacking)
            .copied()?
            .filter(|_| needs_any && lacking <= self.dropped)
    }
}

/// `deriveEq1Options` is `deriveEq`, with one argument dropped and one of options.
fn parts(name: &str) -> (&str, usize, usize) {
    let (name, options) = name.strip_suffix("Options").map_or((name, 0), |it| (it, 1));
    match (name.strip_suffix('1'), name.strip_suffix('2')) {
        (Some(stem), _) => (stem, 1, options),
        (_, Some(stem)) => (stem, 2, options),
        _ => (name, 0, options),
    }
}

impl Deriver {
    pub(super) fn named(package: &str, name: &str) -> Option<Deriver> {
        let (stem, dropped, options) = parts(name);
        let one = |options: usize, class: Derivable| Deriver {
            options,
            classes: [Some(class), None],
        };
        let two = |options: usize, classes: [Derivable; 2]| Deriver {
            options,
            classes: classes.map(Some),
        };
        let of = |ladder: &'static Ladder| Derivable::structural(ladder, dropped);
        let fixed = |ladder: &'static Ladder, dropped: usize| {
            one(options, Derivable::structural(ladder, dropped))
        };
        let generic = |dropped: usize| Derivable::new(&GENERIC, dropped, Style::Generic);
        let sum = Derivable::new(&SUM_OF_PRODUCTS, 0, Style::SumOfProducts);
        Some(match (package, stem) {
            ("aeson", "deriveJSON") => two(1, [of(&TO_JSON), of(&FROM_JSON)]),
            ("aeson", "deriveToJSON") => one(1, of(&TO_JSON)),
            ("aeson", "deriveFromJSON") => one(1, of(&FROM_JSON)),
            ("th-lift", "deriveLift" | "deriveLiftMany") => {
                one(0, Derivable::new(&LIFT, 0, Style::SkipsPhantoms))
            }
            (
                "safecopy",
                "deriveSafeCopy" | "deriveSafeCopySimple" | "deriveSafeCopyHappstackData",
            ) => one(2, of(&SAFE_COPY)),
            ("deriving-compat", "deriveEq") => one(options, of(&EQ)),
            ("deriving-compat", "deriveOrd") => one(options, of(&ORD)),
            ("deriving-compat", "deriveShow") => one(options, of(&SHOW)),
            ("deriving-compat", "deriveRead") => one(options, of(&READ)),
            ("deriving-compat", "deriveFunctor") => fixed(&FUNCTOR, 1),
            ("deriving-compat", "deriveFoldable") => fixed(&FOLDABLE, 1),
            ("deriving-compat", "deriveTraversable") => fixed(&TRAVERSABLE, 1),
            ("bifunctors", "deriveBifunctor") => fixed(&FUNCTOR, 2),
            ("bifunctors", "deriveBifoldable") => fixed(&FOLDABLE, 2),
            ("bifunctors", "deriveBitraversable") => fixed(&TRAVERSABLE, 2),
            ("invariant", "deriveInvariant") => fixed(&INVARIANT, dropped.max(1)),
            ("generic-deriving", "deriveAll" | "deriveAll0") => one(options, generic(dropped)),
            ("generic-deriving", "deriveAll0And") => two(options, [generic(0), generic(1)]),
            ("generics-sop", "deriveGenericOnly") => one(0, sum),
            ("generics-sop", "deriveGeneric") => {
                two(0, [sum, Derivable::new(&METADATA, 0, Style::Metadata)])
            }
            _ => return None,
        })
    }
}

impl MethodMaker {
    pub(super) fn named(package: &str, name: &str) -> Option<MethodMaker> {
        let (name, options) = name.strip_suffix("Options").map_or((name, 0), |it| (it, 1));
        let (ladder, dropped, method): (&Ladder, usize, &str) = match (package, name) {
            ("aeson", "mkToJSON") => (&TO_JSON, 0, "toJSON"),
            ("aeson", "mkToEncoding") => (&TO_JSON, 0, "toEncoding"),
            ("aeson", "mkParseJSON") => (&FROM_JSON, 0, "parseJSON"),
            ("aeson", "mkLiftToJSON") => (&TO_JSON, 1, "liftToJSON"),
            ("aeson", "mkLiftToEncoding") => (&TO_JSON, 1, "liftToEncoding"),
            ("aeson", "mkLiftParseJSON") => (&FROM_JSON, 1, "liftParseJSON"),
            ("th-lift", "makeLift") => (&LIFT, 0, "lift"),
            ("deriving-compat", "makeLiftEq") => (&EQ, 1, "liftEq"),
            ("deriving-compat", "makeLiftCompare") => (&ORD, 1, "liftCompare"),
            ("deriving-compat", "makeLiftShowsPrec") => (&SHOW, 1, "liftShowsPrec"),
            ("bifunctors", "makeBimap") => (&FUNCTOR, 2, "bimap"),
            ("bifunctors", "makeBifold") => (&FOLDABLE, 2, "bifold"),
            ("bifunctors", "makeBifoldMap") => (&FOLDABLE, 2, "bifoldMap"),
            ("bifunctors", "makeBifoldr") => (&FOLDABLE, 2, "bifoldr"),
            ("bifunctors", "makeBifoldl") => (&FOLDABLE, 2, "bifoldl"),
            ("bifunctors", "makeBitraverse") => (&TRAVERSABLE, 2, "bitraverse"),
            ("invariant", "makeInvmap") => (&INVARIANT, 1, "invmap"),
            ("invariant", "makeInvmap2") => (&INVARIANT, 2, "invmap2"),
            _ => return None,
        };
        Some(MethodMaker {
            options: if package == "aeson" { 1 } else { options },
            class: Derivable::structural(ladder, dropped),
            method,
        })
    }
}
