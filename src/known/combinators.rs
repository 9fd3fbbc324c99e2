//! The plain functions that a wrapper around a generator is written with.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Combinator {
    Identity,
    Const,
    Flip,
    Compose,
    Apply,
    /// `&`
    ApplyTo,
    Pure,
    Map,
    /// `<&>`
    MapOver,
    /// `<*>`
    Combine,
    /// `liftA2` or `liftA3`, with the number in its name.
    Lift(usize),
    Bind,
    /// `=<<`
    BindTo,
    Then,
    Append,
    /// `<>` of two functions, which has no name of its own.
    AppendResults,
    Concat,
    ConcatMap,
    Traverse,
    For,
    Sequence,
    Cons,
    /// A constructor with so many fields.
    Constructor(&'static str, usize),
    First,
    Second,
    Head,
    Tail,
    Init,
    Take,
    Drop,
    DropWhile,
    Length,
    StripPrefix,
    IsPrefixOf,
    Maybe,
    FromMaybe,
    Equal,
    Not,
    ToLower,
    ToUpper,
    IsLower,
    IsUpper,
    NameBase,
    MakeName,
    /// `conT`
    NamedType,
    /// The place of the splice.
    Location,
    /// `makeRelativeToProject`
    InProject,
    /// `.~`
    Set,
}

impl Combinator {
    pub(super) fn named(package: &str, name: &str) -> Option<Combinator> {
        use Combinator::*;
        if super::is_base(package) {
            return Combinator::in_base(name);
        }
        Some(match (package, name) {
            ("template-haskell", "nameBase") => NameBase,
            ("template-haskell", "mkName") => MakeName,
            ("template-haskell", "conT") => NamedType,
            ("template-haskell", "location" | "qLocation") => Location,
            ("lens" | "microlens" | "optics-core", ".~" | "set") => Set,
            ("template-haskell" | "file-embed", "makeRelativeToProject") => InProject,
            ("microlens", "&") => ApplyTo,
            ("lens" | "microlens-th" | "optics-th", "TopName") => Constructor("TopName", 1),
            ("lens" | "microlens-th" | "optics-th", "MethodName") => Constructor("MethodName", 2),
            _ => return None,
        })
    }

    fn in_base(name: &str) -> Option<Combinator> {
        use Combinator::*;
        Some(match name {
            "id" => Identity,
            "const" => Const,
            "flip" => Flip,
            "." => Compose,
            "$" | "$!" => Apply,
            "&" => ApplyTo,
            "pure" | "return" => Pure,
            "fmap" | "<$>" | "map" | "liftM" => Map,
            "<&>" => MapOver,
            "<*>" | "ap" => Combine,
            "liftA2" | "liftM2" => Lift(2),
            "liftA3" | "liftM3" => Lift(3),
            ">>=" => Bind,
            "=<<" => BindTo,
            ">>" | "*>" => Then,
            "<>" | "++" | "mappend" => Append,
            "concat" | "mconcat" | "fold" => Concat,
            "concatMap" | "foldMap" => ConcatMap,
            "traverse" | "mapM" => Traverse,
            "for" | "forM" => For,
            "sequence" | "sequenceA" => Sequence,
            ":" => Cons,
            "True" | "otherwise" => Constructor("True", 0),
            "False" => Constructor("False", 0),
            "Nothing" => Constructor("Nothing", 0),
            "Just" => Constructor("Just", 1),
            "fst" => First,
            "snd" => Second,
            "head" => Head,
            "tail" => Tail,
            "init" => Init,
            "take" => Take,
            "drop" => Drop,
            "dropWhile" => DropWhile,
            "length" => Length,
            "stripPrefix" => StripPrefix,
            "isPrefixOf" => IsPrefixOf,
            "maybe" => Maybe,
            "fromMaybe" => FromMaybe,
            "==" => Equal,
            "not" => Not,
            "toLower" => ToLower,
            "toUpper" => ToUpper,
            "isLower" => IsLower,
            "isUpper" => IsUpper,
            // Since GHC 9.12, these are defined beside `base`.
            "nameBase" => NameBase,
            "mkName" => MakeName,
            "conT" => NamedType,
            "makeRelativeToProject" => InProject,
            _ => return None,
        })
    }

    pub(super) fn arity(self) -> usize {
        use Combinator::*;
        match self {
            Constructor(_, fields) => fields,
            Lift(actions) => actions + 1,
            Location => 0,
            Identity | Pure | Concat | Sequence | First | Second | Head | Tail | Init | Length
            | Not | ToLower | ToUpper | IsLower | IsUpper | NameBase | MakeName | NamedType
            | InProject => 1,
            Const | Apply | ApplyTo | Map | MapOver | Combine | Bind | BindTo | Then | Append
            | ConcatMap | Traverse | For | Cons | Take | Drop | DropWhile | StripPrefix
            | IsPrefixOf | FromMaybe | Equal => 2,
            Flip | Compose | AppendResults | Maybe | Set => 3,
        }
    }
}
