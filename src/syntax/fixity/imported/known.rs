//! The operators of the commonest libraries, by module.

use super::super::{Associativity, Fixity};

/// Names that share a fixity and a parent.
pub(super) struct Group {
    pub(super) fixity: Fixity,
    pub(super) is_type: bool,
    /// The class or type that brings them in as `Parent(..)`.
    pub(super) parent: Option<&'static str>,
    pub(super) names: &'static [&'static str],
}

const fn group(
    associativity: Associativity,
    precedence: u8,
    names: &'static [&'static str],
) -> Group {
    Group {
        fixity: Fixity::new(associativity, precedence),
        is_type: false,
        parent: None,
        names,
    }
}

const fn infixl(precedence: u8, names: &'static [&'static str]) -> Group {
    group(Associativity::Left, precedence, names)
}

const fn infixr(precedence: u8, names: &'static [&'static str]) -> Group {
    group(Associativity::Right, precedence, names)
}

const fn infix(precedence: u8, names: &'static [&'static str]) -> Group {
    group(Associativity::None, precedence, names)
}

impl Group {
    const fn of(self, parent: &'static str) -> Group {
        Group {
            parent: Some(parent),
            ..self
        }
    }

    const fn types(self) -> Group {
        Group {
            is_type: true,
            ..self
        }
    }
}

/// What a module exports. Several modules share most parts.
pub(super) type Table = &'static [&'static [Group]];

/// What needs no import.
pub(super) const BUILT_IN: Table = &[&[infixr(5, &[":"]), infix(4, &["~", "~~"]).types()]];

/// What a prelude that cannot be read is likely to export.
#[rustfmt::skip]
pub(super) const USUAL: Table = &[
    COMPOSE, MAP, APPLY, BIND, APPEND, BOOL, EQ, ORD, LIST, ELEM, NUMBERS, STRICT, FUNCTOR, FUNCTION, KLEISLI,
    ALTERNATIVE, NON_EMPTY, CATEGORY,
];

/// The operators of a module that is known.
pub(super) fn table(module: &str) -> Option<Table> {
    base(module).or_else(|| library(module))
}

/// The operators of the library that a module belongs to. The module itself may export few of them.
pub(super) fn family(module: &str) -> Option<Table> {
    let roots = [
        "Control.Lens",
        "Data.Aeson",
        "Servant",
        "Test.Hspec",
        "Test.QuickCheck",
        "Text.Parsec",
    ];
    roots
        .into_iter()
        .find(|root| {
            module
                .strip_prefix(root)
                .is_some_and(|rest| rest.starts_with('.'))
        })
        .and_then(library)
}

#[rustfmt::skip]
fn base(module: &str) -> Option<Table> {
    Some(match module {
        "Prelude" => &[COMPOSE, MAP, APPLY, BIND, APPEND, BOOL, EQ, ORD, LIST, ELEM, NUMBERS, STRICT, UNDECLARED],
        "Control.Applicative" => const { &[MAP, APPLY, ALTERNATIVE, &[infixl(4, &["<**>"])]] },
        "Control.Arrow" => &[ARROW, CATEGORY],
        "Control.Category" => const { &[CATEGORY, &[infixr(9, &["."]).of("Category")]] },
        "Control.Exception" => const { &[&[infixl(9, &["catch", "catches", "finally", "onException"])]] },
        "Control.Monad" => const { &[MAP, BIND, KLEISLI, &[infixl(4, &["<$!>"])]] },
        "Data.Bits" => &[BITS],
        "Data.Bool" => &[BOOL],
        "Data.Complex" => const { &[&[infix(6, &[":+"]).of("Complex")]] },
        "Data.Eq" => &[EQ],
        "Data.Foldable" => &[ELEM],
        "Data.Function" => &[COMPOSE, FUNCTION],
        "Data.Functor" => &[MAP, FUNCTOR],
        "Data.Functor.Compose" => const { &[&[infixr(9, &["Compose"]).of("Compose"), infixr(9, &["Compose"]).types()]] },
        "Data.Functor.Contravariant" => const { &[&[infixl(4, &[">$"]).of("Contravariant"), infixl(4, &["$<", ">$<", ">$$<"])]] },
        "Data.List" => const { &[LIST, ELEM, LIST_UNDECLARED, &[infix(5, &["\\\\"]), infixl(9, &["!?"])]] },
        "Data.List.NonEmpty" => const { &[NON_EMPTY, &[infixr(5, &["<|"]), infixl(9, &["!!"])]] },
        "Data.Monoid" => const { &[&[infixr(6, &["<>"])]] },
        "Data.Ord" => &[ORD],
        "Data.Ratio" => const { &[&[infixl(7, &["%"])]] },
        "Data.Semigroup" => &[APPEND],
        "Data.Type.Bool" => const { &[&[infixr(3, &["&&"]).types(), infixr(2, &["||"]).types()]] },
        "Data.Type.Equality" => const { &[EQUALITY, &[infix(4, &["=="]).types()]] },
        "Data.Typeable" | "Data.Data" => &[EQUALITY],
        "Foreign" => &[BITS],
        "GHC.Conc" => const { &[&[infixr(0, &["par", "pseq"])]] },
        "GHC.Generics" => &[GENERICS],
        "GHC.TypeLits" => const { &[NATURALS, &[infixl(6, &[":<>:"]).of("ErrorMessage"), infixl(5, &[":$$:"]).of("ErrorMessage")]] },
        "GHC.TypeNats" => &[NATURALS],
        "Text.ParserCombinators.ReadP" => const { &[&[infixr(5, &["+++", "<++"])]] },
        _ => return None,
    })
}

#[rustfmt::skip]
fn library(module: &str) -> Option<Table> {
    Some(match module {
        "Data.Array" | "Data.Array.IArray" | "Data.Array.Unboxed" => const { &[&[infixl(9, &["!", "//"])]] },
        "Data.Map" | "Data.Map.Lazy" | "Data.Map.Strict" | "Data.IntMap" | "Data.IntMap.Lazy" | "Data.IntMap.Strict" => {
            const { &[SET, &[infixl(9, &["!", "!?"])]] }
        }
        "Data.Set" | "Data.IntSet" => &[SET],
        "Data.Sequence" => &[SEQUENCE],
        "Control.DeepSeq" => const { &[&[infixr(0, &["$!!", "deepseq"]), infixl(4, &["<$!!>"])]] },
        "System.FilePath" | "System.FilePath.Posix" | "System.FilePath.Windows" => {
            const { &[&[infixr(5, &["</>"]), infixr(7, &["<.>", "-<.>"])]] }
        }
        "Control.Lens" => &[LENS, LENS_NAMES],
        "Control.Lens.Operators" => &[LENS],
        "Data.Aeson" | "Data.Aeson.Types" => &[AESON],
        "Text.Parsec" | "Text.Parsec.Prim" | "Text.ParserCombinators.Parsec" | "Text.ParserCombinators.Parsec.Prim" => {
            const { &[&[infixr(1, &["<|>"]), infix(0, &["<?>"])]] }
        }
        "Servant" | "Servant.API" => &[SERVANT],
        "Servant.Client" => const { &[&[infixl(1, &["//"]), infixl(2, &["/:"])]] },
        "Test.QuickCheck" | "Test.Tasty.QuickCheck" => &[QUICKCHECK],
        "Test.Hspec" | "Test.Hspec.Expectations" => &[HSPEC],
        _ => return None,
    })
}

const STRICT: &[Group] = &[infixr(0, &["$!", "seq"])];
const NUMBERS: &[Group] = &[
    infixr(8, &["^", "^^"]),
    infixl(6, &["+", "-"]).of("Num"),
    infixl(7, &["*"]).of("Num"),
    infixl(7, &["/"]).of("Fractional"),
    infixl(7, &["div", "mod", "quot", "rem"]).of("Integral"),
    infixr(8, &["**"]).of("Floating"),
];
#[rustfmt::skip]
const UNDECLARED: &[Group] = &[
    infixl(9, &["max", "min", "compare"]).of("Ord"),
    infixl(9, &["divMod", "quotRem"]).of("Integral"),
    infixl(9, &["fmap"]).of("Functor"),
    infixl(9, &["mappend"]).of("Monoid"),
    infixl(9, &["asTypeOf", "const", "drop", "filter", "gcd", "lcm", "lookup", "map", "subtract", "take", "zip"]),
];
const COMPOSE: &[Group] = &[infixr(0, &["$"]), infixr(9, &["."])];
const FUNCTION: &[Group] = &[infixl(1, &["&"]), infixl(0, &["on"])];
const BOOL: &[Group] = &[infixr(3, &["&&"]), infixr(2, &["||"])];
const EQ: &[Group] = &[infix(4, &["==", "/="]).of("Eq")];
const ORD: &[Group] = &[infix(4, &["<", "<=", ">", ">="]).of("Ord")];
const APPEND: &[Group] = &[infixr(6, &["<>"]).of("Semigroup")];
const LIST: &[Group] = &[infixr(5, &["++"]), infixl(9, &["!!"])];
const LIST_UNDECLARED: &[Group] = &[infixl(
    9,
    &[
        "isPrefixOf",
        "isSuffixOf",
        "isInfixOf",
        "union",
        "intersect",
    ],
)];
const ELEM: &[Group] = &[infix(4, &["elem"]).of("Foldable"), infix(4, &["notElem"])];
const NON_EMPTY: &[Group] = &[infixr(5, &[":|"]).of("NonEmpty")];
const MAP: &[Group] = &[infixl(4, &["<$>"]), infixl(4, &["<$"]).of("Functor")];
const FUNCTOR: &[Group] = &[infixl(4, &["$>"]), infixl(1, &["<&>"])];
const APPLY: &[Group] = &[infixl(4, &["<*>", "*>", "<*"]).of("Applicative")];
const ALTERNATIVE: &[Group] = &[infixl(3, &["<|>"]).of("Alternative")];
const BIND: &[Group] = &[infixl(1, &[">>=", ">>"]).of("Monad"), infixr(1, &["=<<"])];
const KLEISLI: &[Group] = &[infixr(1, &[">=>", "<=<"])];
const CATEGORY: &[Group] = &[infixr(1, &[">>>", "<<<"])];
const ARROW: &[Group] = &[
    infixr(3, &["***", "&&&"]).of("Arrow"),
    infixr(2, &["+++", "|||"]).of("ArrowChoice"),
    infixr(5, &["<+>"]).of("ArrowPlus"),
    infixr(1, &["^>>", ">>^", "^<<", "<<^"]),
];
const BITS: &[Group] = &[
    infixl(
        8,
        &[
            "shift",
            "shiftL",
            "shiftR",
            "unsafeShiftL",
            "unsafeShiftR",
            "rotate",
            "rotateL",
            "rotateR",
        ],
    )
    .of("Bits"),
    infixl(7, &[".&."]).of("Bits"),
    infixl(6, &["xor"]).of("Bits"),
    infixl(5, &[".|."]).of("Bits"),
    infixl(8, &[".<<.", ".>>.", "!<<.", "!>>."]),
    infixl(6, &[".^."]),
];
const EQUALITY: &[Group] = &[infix(4, &[":~:", ":~~:"]).types()];
const GENERICS: &[Group] = &[
    infixr(5, &[":+:"]).types(),
    infixr(6, &[":*:"]).types(),
    infixr(7, &[":.:"]).types(),
    infixr(6, &[":*:"]).of(":*:"),
];
const NATURALS: &[Group] = &[
    infix(4, &["<=", "<=?"]).types(),
    infixl(6, &["+", "-"]).types(),
    infixl(7, &["*", "Div", "Mod"]).types(),
    infixr(8, &["^"]).types(),
];

const SET: &[Group] = &[infixl(
    9,
    &[
        "\\\\",
        "member",
        "notMember",
        "union",
        "difference",
        "intersection",
    ],
)];
const SEQUENCE: &[Group] = &[
    infixr(5, &["<|", "><"]),
    infixl(5, &["|>"]),
    infixr(5, &[":<|"]).of("Seq"),
    infixl(5, &[":|>"]).of("Seq"),
    infixr(5, &[":<"]).of("ViewL"),
    infixl(5, &[":>"]).of("ViewR"),
    infixl(9, &["!?", "index"]),
];

#[rustfmt::skip]
const LENS: &[Group] = &[
    infixl(8, &["^.", "^..", "^?", "^?!", "^@.", "^@..", "^@?", "^@?!", "^#"]),
    infixr(4, &[
        ".~", "%~", "?~", "+~", "-~", "*~", "//~", "^~", "^^~", "**~", "&&~", "||~", "<>~", "<>:~", "%%~", "%@~", ".@~",
        "%%@~", "<.~", "<%~", "<?~", "<+~", "<-~", "<*~", "<//~", "<^~", "<^^~", "<**~", "<&&~", "<||~", "<<>~",
        "<<>:~", "<%@~", "<<.~", "<<%~", "<<?~", "<<%@~", "#~", "#%~", "#%%~", "<#~", "<#%~", "<|~", "|>~", "<<|~",
        "<|>~", "<<<|~", "<<|>~",
    ]),
    infix(4, &[
        ".=", "%=", "?=", "+=", "-=", "*=", "//=", "^=", "^^=", "**=", "&&=", "||=", "<>=", "<>:=", "%%=", "%@=", ".@=",
        "%%@=", "<.=", "<%=", "<?=", "<+=", "<-=", "<*=", "<//=", "<^=", "<^^=", "<**=", "<&&=", "<||=", "<<>=",
        "<<>:=", "<%@=", "<<.=", "<<%=", "<<?=", "<<%@=", "#=", "#%=", "#%%=", "<#=", "<#%=", "<|=", "|>=", "<<|=",
        "<|>=", "<<<|=", "<<|>=",
    ]),
    infixl(1, &["&", "<&>", "&~", "??"]),
    infixr(2, &["<~", "<<~"]),
    infixr(5, &["<|"]),
    infixl(5, &["|>"]),
    infixr(8, &["#"]),
    infixr(9, &["<.", ".>", "<.>", "..."]),
];
const LENS_NAMES: &[Group] = &[
    infixr(5, &[":<", "cons"]),
    infixl(5, &[":>", "snoc", "failing"]),
    infixr(2, &["zoom"]).of("Zoom"),
    infixr(2, &["magnify"]).of("Magnify"),
];
const AESON: &[Group] = &[
    infixr(8, &[".="]).of("KeyValue"),
    infixr(8, &[".?="]).of("KeyValueOmit"),
    infixl(9, &[".:", ".:?", ".:!", ".!=", ".:?=", ".:!="]),
];
const SERVANT: &[Group] = &[
    infixr(3, &[":<|>"]).of(":<|>"),
    infixr(3, &[":<|>"]).types(),
    infixr(4, &[":>"]).types(),
    infixl(0, &[":-"]).types().of("GenericMode"),
];
const QUICKCHECK: &[Group] = &[
    infixr(0, &["==>"]),
    infixr(1, &[".&.", ".&&.", ".||."]),
    infix(4, &["===", "=/="]),
];
#[rustfmt::skip]
const HSPEC: &[Group] = &[infix(1, &[
    "shouldBe", "shouldSatisfy", "shouldStartWith", "shouldEndWith", "shouldContain", "shouldMatchList", "shouldReturn",
    "shouldThrow", "shouldNotBe", "shouldNotSatisfy", "shouldNotContain", "shouldNotReturn",
])];
