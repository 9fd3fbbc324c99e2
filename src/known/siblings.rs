//! Names that are often written in the place of another.

use super::is_base;

pub(crate) struct Sibling {
    written: &'static str,
    pub(crate) meant: &'static str,
    /// How unlikely the slip is, on the scale of the search for a fix.
    pub(crate) cost: u32,
    pub(crate) difference: &'static str,
}

const fn sibling(
    written: &'static str,
    meant: &'static str,
    cost: u32,
    difference: &'static str,
) -> Sibling {
    Sibling {
        written,
        meant,
        cost,
        difference,
    }
}

/// What is written here is `base`'s.
#[rustfmt::skip]
const OF_BASE: &[Sibling] = &[
    sibling("+", "++", 7, "`+` adds numbers, and lists are joined with `++`"),
    sibling("+", "<>", 12, "`+` adds numbers, and text is joined with `<>`"),
    sibling("++", ":", 15, "`++` joins two lists, and `:` puts one element in front of a list"),
    sibling("++", "<>", 12, "`++` only joins lists, and `<>` joins text too"),
    sibling("++", "+", 14, "`++` joins lists, and numbers are added with `+`"),
    sibling(":", "++", 8, "`:` puts one element in front of a list, and two lists are joined with `++`"),
    sibling(".", "$", 8, "`.` composes two functions, and `$` applies a function to a value"),
    sibling("$", ".", 9, "`$` applies a function to a value, and `.` composes two functions"),
    sibling(".", "<$>", 18, "`.` composes two functions, and `<$>` applies one to a result"),
    sibling("$", "<$>", 18, "`$` applies a function to a plain value, and `<$>` to the result of an action"),
    sibling("$", "=<<", 19, "`$` applies a function to a plain value, and `=<<` to the result of an action"),
    sibling("<$>", "<*>", 16, "each argument after the first is given with `<*>`"),
    sibling("<*>", "<$>", 16, "the first argument of a plain function is given with `<$>`"),
    sibling("<$>", "=<<", 17, "`<$>` takes a plain function, and `=<<` one that gives an action"),
    sibling("<$>", "$", 19, "`<$>` applies a function to a result, and `$` to a plain value"),
    sibling(">>=", ">>", 10, "`>>=` passes a result on to a function, and `>>` runs the next action"),
    sibling(">>", ">>=", 10, "`>>` drops a result, and `>>=` passes it on to a function"),
    sibling("/", "div", 7, "`/` divides fractions, and whole numbers are divided with `div`"),
    sibling("div", "/", 11, "`div` divides whole numbers, and fractions are divided with `/`"),
    sibling("**", "^", 8, "`**` is for fractions, and a whole power is written with `^`"),
    sibling("^", "**", 12, "`^` takes a whole power, and `**` any"),
    sibling("<>", "/=", 14, "`<>` joins two values, and \"not equal\" is `/=`"),
    sibling("map", "mapM_", 8, "`map` gives a list of actions, and `mapM_` runs them"),
    sibling("map", "mapM", 9, "`map` gives a list of actions, and `mapM` runs them and gives their results"),
    sibling("map", "concatMap", 13, "`map` gives a list of lists here, and `concatMap` joins them"),
    sibling("map", "fmap", 12, "`map` is only for lists, and `fmap` is for other types too"),
    sibling("mapM", "mapM_", 8, "`mapM` gives a list of results, and `mapM_` drops them"),
    sibling("mapM_", "mapM", 10, "`mapM_` drops the results, and `mapM` keeps them"),
    sibling("mapM", "map", 14, "`mapM` takes a function that gives an action, and `map` a plain one"),
    sibling("concatMap", "map", 14, "`concatMap` takes a function that gives a list, and `map` any"),
    sibling("forM", "forM_", 8, "`forM` gives a list of results, and `forM_` drops them"),
    sibling("traverse", "traverse_", 8, "`traverse` keeps the results, and `traverse_` drops them"),
    sibling("sequence", "sequence_", 8, "`sequence` keeps the results, and `sequence_` drops them"),
    sibling("filter", "filterM", 14, "`filter` takes a plain test, and `filterM` one that is an action"),
    sibling("putStrLn", "print", 10, "`putStrLn` takes a string, and `print` any value that can be shown"),
    sibling("foldl", "foldr", 17, "the function of `foldl` takes the result so far first, and that of `foldr` last"),
    sibling("foldr", "foldl", 17, "the function of `foldr` takes the result so far last, and that of `foldl` first"),
    sibling("max", "maximum", 12, "`max` takes two values, and `maximum` a list"),
    sibling("min", "minimum", 12, "`min` takes two values, and `minimum` a list"),
    sibling("maximum", "max", 12, "`maximum` takes a list, and `max` two values"),
    sibling("minimum", "min", 12, "`minimum` takes a list, and `min` two values"),
    sibling("fromInteger", "fromIntegral", 8, "`fromInteger` only takes an `Integer`, and `fromIntegral` any whole number"),
];

const OPTICS_PACKAGES: [&str; 4] = ["lens", "microlens", "microlens-mtl", "optics-core"];

#[rustfmt::skip]
const OF_OPTICS: &[Sibling] = &[
    sibling("^.", "^?", 9, "`^.` needs exactly one target, and `^?` allows for none"),
    sibling("^.", "^..", 12, "`^.` needs exactly one target, and `^..` lists any number"),
    sibling("view", "preview", 10, "`view` needs exactly one target, and `preview` allows for none"),
];

/// What is written here comes from another language or an old library, whatever it means today.
#[rustfmt::skip]
const FROM_ELSEWHERE: &[Sibling] = &[
    sibling("%", "mod", 0, "the remainder of a division is written with `mod`"),
    sibling("//", "div", 0, "whole numbers are divided with `div`"),
    sibling("&", "&&", 0, "two conditions are joined with `&&`"),
    sibling("=<", "<=", 0, "\"at most\" is written `<=`"),
    sibling("!", "!!", 10, "an element of a list is taken with `!!`"),
    sibling("State", "state", 0, "`State` is only a type, and its values are made with `state`"),
    sibling("Reader", "reader", 0, "`Reader` is only a type, and its values are made with `reader`"),
    sibling("Writer", "writer", 0, "`Writer` is only a type, and its values are made with `writer`"),
    sibling("len", "length", 0, "the length of a list is `length`"),
    sibling("nil", "[]", 2, "the empty list is `[]`"),
    sibling("None", "Nothing", 2, "a missing value is `Nothing`"),
    sibling("Some", "Just", 2, "a value that is there is wrapped in `Just`"),
];

/// The functions that mostly stand between their arguments, in any library that has one.
#[rustfmt::skip]
const USUALLY_INFIX: &[&str] = &[
    "div", "mod", "rem", "quot", "divMod", "quotRem", "elem", "notElem", "on", "isPrefixOf",
    "isSuffixOf", "isInfixOf", "seq", "catch", "mappend", "mplus", "union", "xor",
];

/// What may be meant by a name from this package. One that is not in scope has no package.
pub(crate) fn siblings(
    name: &str,
    package: Option<&str>,
) -> impl Iterator<Item = &'static Sibling> {
    let of_base = OF_BASE.iter().filter(move |_| package.is_none_or(is_base));
    let is_optic = package.is_none_or(|package| OPTICS_PACKAGES.contains(&package));
    let of_optics = OF_OPTICS.iter().filter(move |_| is_optic);
    (of_base.chain(of_optics).chain(FROM_ELSEWHERE)).filter(move |it| it.written == name)
}

/// The operator for a word that other languages put between two conditions.
pub(crate) fn operator_for_word(name: &str, package: Option<&str>) -> Option<&'static str> {
    match name {
        _ if !package.is_none_or(is_base) => None,
        "and" => Some("&&"),
        "or" => Some("||"),
        _ => None,
    }
}

pub(crate) fn is_usually_infix(name: &str) -> bool {
    USUALLY_INFIX.contains(&name)
}
