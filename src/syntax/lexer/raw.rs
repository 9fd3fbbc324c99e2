use logos::Logos;

/// The ASCII lexemes of Haskell. Any other character is a logos error, and is then classed by its Unicode category.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false, skip " +")]
#[logos(subpattern decimal = "[0-9](_*[0-9])*")]
#[logos(subpattern hex = "[0-9a-fA-F](_*[0-9a-fA-F])*")]
#[logos(subpattern exponent = "_*[eE][-+]?(?&decimal)")]
pub(super) enum Raw {
    #[regex("\n *")]
    Newline,
    #[regex("[\t\r\x0B\x0C]+")]
    Space,

    #[regex("[a-z_][A-Za-z0-9_']*")]
    Lower,
    #[regex("[A-Z][A-Za-z0-9_']*")]
    Upper,
    #[regex(r"[-!#$%&*+./<=>?@\\^|~:]+")]
    Symbol,

    #[regex("(?&decimal)")]
    Decimal,
    #[regex("0[xX]_*(?&hex)|0[oO]_*[0-7](_*[0-7])*")]
    HexOrOctal,
    #[regex(r"(?&decimal)(\.(?&decimal)(?&exponent)?|(?&exponent))")]
    Float,

    #[token("'")]
    Quote,
    #[token("\"")]
    DoubleQuote,
    #[token("{-")]
    OpenComment,
    #[token("{-#")]
    OpenPragma,

    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("`")]
    Backtick,
}
