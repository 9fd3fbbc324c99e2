//! The tokens of lambda, and the pass that gives each operator the fixity declared for it.

use super::fixity::{Fixities, Fixity, Form};
use crate::diagnostic::{Diagnostic, codes, words};
use crate::mini::shared::{Fault, Tokens, lex};
use crate::source::Span;

#[derive(logos::Logos, Clone, Copy, Debug)]
#[logos(error = lex::Mistake, skip r"[ \t\r\n\f]+", skip(r"#[^\r\n]*", allow_greedy = true))]
pub(crate) enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_']*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex("[!$%&*+./:<=>?@^|~-]+", priority = 1)]
    Operator,
    #[token("infixl", |_| Form::Left)]
    #[token("infixr", |_| Form::Right)]
    #[token("infix", |_| Form::Neither)]
    #[token("prefix", |_| Form::Prefix)]
    #[token("postfix", |_| Form::Postfix)]
    Fixity(Form),
    #[token("True")]
    True,
    #[token("False")]
    False,
    #[token("let")]
    Let,
    #[token("in")]
    In,
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[token("print")]
    Print,
    #[token("\\")]
    Backslash,
    #[token("->")]
    Arrow,
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token("(")]
    Open,
    #[token(")")]
    Close,

    // Only `classify` makes the rest.
    Prefix(Fixity),
    Infix(Fixity),
    Postfix(Fixity),
    /// The digit in a declaration.
    Level,
    /// The operator in a declaration.
    Declared(Fixity),
}

/// Replaces each `Operator` by what it is at that point of the program, starting from `fixities`.
pub(super) fn classify(tokens: Tokens<Token>, text: &str, mut fixities: Fixities) -> Tokens<Token> {
    let mut classified = Vec::with_capacity(tokens.len());
    let mut previous = Token::Semicolon;
    // The fixity in the declaration being read, and its operator, which holds only from the `;` on.
    let (mut header, mut pending) = (None, None);
    for item in tokens {
        let item = item.and_then(|(start, token, end)| {
            let span = Span::new(start, end);
            let spelling = &text[span.range()];
            previous = match (previous, token, header.take()) {
                (Token::Fixity(form), Token::Number, _) if spelling.len() == 1 => {
                    header = spelling.parse().ok().map(|level| Fixity { form, level });
                    Token::Level
                }
                (_, Token::Operator, Some(fixity)) => {
                    pending = Some((spelling, fixity));
                    Token::Declared(fixity)
                }
                (Token::Fixity(_), Token::Operator, _) => token,
                (_, Token::Operator, None) => operator(&fixities, spelling, span, previous)?,
                (_, Token::Semicolon, _) => {
                    pending
                        .take()
                        .into_iter()
                        .for_each(|(spelling, fixity)| fixities.declare(spelling, fixity));
                    token
                }
                _ => token,
            };
            Ok((start, previous, end))
        });
        let failed = item.is_err();
        classified.push(item);
        if failed {
            break;
        }
    }
    classified
}

fn operator(
    fixities: &Fixities,
    spelling: &str,
    span: Span,
    previous: Token,
) -> Result<Token, Fault> {
    let wants_operand = !matches!(
        previous,
        Token::Name | Token::Number | Token::True | Token::False | Token::Close | Token::Postfix(_)
    );
    // An operator of the wrong kind for its place is left for the parser to refuse.
    match fixities
        .get(spelling, wants_operand)
        .or_else(|| fixities.get(spelling, !wants_operand))
    {
        Some(
            fixity @ Fixity {
                form: Form::Prefix, ..
            },
        ) => Ok(Token::Prefix(fixity)),
        Some(
            fixity @ Fixity {
                form: Form::Postfix,
                ..
            },
        ) => Ok(Token::Postfix(fixity)),
        Some(fixity) => Ok(Token::Infix(fixity)),
        None => {
            let message = format!("the operator {} is not declared", words::quoted(spelling));
            let hint = "declare it in an earlier statement, or put a space between two operators";
            Err(Diagnostic::error(codes::check::NOT_IN_SCOPE, span, message)
                .hint(hint)
                .into())
        }
    }
}
