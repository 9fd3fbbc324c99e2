use super::Kind;
use crate::source::Span;
use crate::syntax::extensions::{Extension, Extensions};

impl Kind {
    pub(crate) fn semicolon(extensions: Extensions) -> Kind {
        if extensions.contains(Extension::OrPatterns) {
            Kind::OrSemicolon
        } else {
            Kind::Semicolon
        }
    }

    /// Whether a block follows, in braces or by layout.
    #[inline]
    pub(crate) fn opens_block(self) -> bool {
        self <= Kind::OpenDeclQuote
    }

    /// Whether this is a word that can name a variable.
    pub(crate) fn is_variable(self) -> bool {
        self == Kind::Var || (Kind::As..=Kind::Group).contains(&self)
    }

    /// Whether this is a word that cannot name a variable.
    pub(crate) fn is_reserved(self) -> bool {
        self <= Kind::LambdaCase || self == Kind::If || (Kind::Case..=Kind::Using).contains(&self)
    }

    /// Whether this is a symbol that can stand between two operands.
    pub(crate) fn is_operator(self) -> bool {
        matches!(
            self,
            Kind::VarSym | Kind::ConSym | Kind::Minus | Kind::Dot | Kind::Star
        )
    }

    /// The bracket that closes this one.
    pub(crate) fn closer(self) -> Option<Kind> {
        Some(match self {
            Kind::OpenParen => Kind::CloseParen,
            Kind::OpenBracket => Kind::CloseBracket,
            Kind::OpenBrace => Kind::CloseBrace,
            Kind::OpenUnboxed => Kind::CloseUnboxed,
            Kind::OpenBanana => Kind::CloseBanana,
            Kind::OpenTypedQuote => Kind::CloseTypedQuote,
            Kind::OpenQuote | Kind::OpenPatQuote | Kind::OpenTypeQuote | Kind::OpenDeclQuote => {
                Kind::CloseQuote
            }
            Kind::CTypePragma => return None,
            _ if (Kind::InlinePragma..Kind::ClosePragma).contains(&self) => Kind::ClosePragma,
            _ => return None,
        })
    }

    /// How to write a token of this kind, for those that a message may ask for.
    pub(crate) fn spelling(self) -> Option<&'static str> {
        Some(match self {
            Kind::Where => "where",
            Kind::Let => "let",
            Kind::Do => "do",
            Kind::Of => "of",
            Kind::If => "if",
            Kind::Then => "then",
            Kind::Else => "else",
            Kind::In => "in",
            Kind::Case => "case",
            Kind::Class => "class",
            Kind::Data => "data",
            Kind::Deriving => "deriving",
            Kind::Import => "import",
            Kind::Instance => "instance",
            Kind::Module => "module",
            Kind::Newtype => "newtype",
            Kind::Type => "type",
            Kind::As => "as",
            Kind::Hiding => "hiding",
            Kind::OpenBrace => "{",
            Kind::CloseBrace => "}",
            Kind::OpenParen => "(",
            Kind::CloseParen => ")",
            Kind::OpenBracket => "[",
            Kind::CloseBracket => "]",
            Kind::Comma => ",",
            Kind::Semicolon | Kind::OrSemicolon => ";",
            Kind::Backtick => "`",
            Kind::Equals => "=",
            Kind::DoubleColon => "::",
            Kind::Arrow => "->",
            Kind::LeftArrow => "<-",
            Kind::FatArrow => "=>",
            Kind::Bar => "|",
            Kind::Backslash => "\\",
            Kind::DotDot => "..",
            Kind::Dot => ".",
            Kind::OpenUnboxed => "(#",
            Kind::CloseUnboxed => "#)",
            Kind::OpenBanana => "(|",
            Kind::CloseBanana => "|)",
            Kind::OpenQuote => "[|",
            Kind::CloseQuote => "|]",
            Kind::OpenTypedQuote => "[||",
            Kind::CloseTypedQuote => "||]",
            Kind::ClosePragma => "#-}",
            _ => return None,
        })
    }

    pub(crate) fn is_closer(self) -> bool {
        use Kind::*;
        matches!(
            self,
            CloseParen
                | CloseBracket
                | CloseBrace
                | CloseUnboxed
                | CloseBanana
                | CloseQuote
                | CloseTypedQuote
                | ClosePragma
        )
    }
}

/// One word of the program.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    /// Empty if layout or a repair made the token up.
    pub(crate) span: Span,
    /// From 1, with tab stops every 8.
    pub(crate) column: u32,
    pub(crate) kind: Kind,
    pub(crate) starts_line: bool,
    pub(crate) detail: Detail,
}

/// What the lexer knows of a token that its kind does not say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    None,
    Float,
    Char,
    Unboxed,
    UnboxedInteger,
    UnboxedFloat,
    UnboxedChar,
    /// A `forall` in a pragma, where it needs no extension.
    InPragma,
}

const _: () = assert!(size_of::<Token>() == 16);

impl Token {
    /// The end of the text, which closes every block.
    pub(crate) fn end(offset: u32) -> Token {
        Token {
            starts_line: true,
            ..Token::made_up(Kind::End, offset)
        }
    }

    /// A token that is not in the text.
    #[inline]
    pub(crate) fn made_up(kind: Kind, offset: u32) -> Token {
        Token {
            span: Span::at(offset),
            column: 0,
            kind,
            starts_line: false,
            detail: Detail::None,
        }
    }
}
