//! The comments and pragmas by which a file speaks to a tool. These are found even in a file that cannot be parsed.

use super::Lines;
use crate::syntax::ast::{Comment, CommentKind};
use crate::syntax::extensions::Extensions;
use crate::syntax::lexer;
use crate::syntax::preprocess::with_line_feeds;

/// Whether a line holds this comment and nothing else.
pub(crate) fn has_comment_line(text: &str, wanted: &str) -> bool {
    let lines = Lines::new(text);
    comments(text).iter().any(|it| {
        text[it.span.range()].trim_end() == wanted && lines.margin(it.span.start).is_some()
    })
}

/// Whether an `OPTIONS_GHC` pragma runs a program, as `-F -pgmF hspec-discover` does.
pub(crate) fn runs_preprocessor(text: &str, program: &str) -> bool {
    let mut pragmas = comments(text)
        .into_iter()
        .filter(|it| it.kind == CommentKind::Pragma);
    pragmas.any(|pragma| {
        let inside = text[pragma.span.range()].trim_matches(['{', '-', '#', '}']);
        let mut words = inside.split_whitespace();
        words
            .next()
            .is_some_and(|name| name.eq_ignore_ascii_case("OPTIONS_GHC"))
            && words.any(|word| word.trim_matches('"').ends_with(program))
    })
}

fn comments(text: &str) -> Vec<Comment> {
    lexer::lex(&with_line_feeds(text.into()), 0, Extensions::default()).comments
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_line_of_comment_is_a_mark() {
        assert!(has_comment_line("x = 1\r> -- mark\r", "-- mark"));
        assert!(!has_comment_line("x = 1 -- mark\n", "-- mark"));
        assert!(!has_comment_line("{-\n-- mark\n-}\n", "-- mark"));
    }

    #[test]
    fn only_a_pragma_runs_a_preprocessor() {
        let pragma = "{-# OPTIONS_GHC -F\n  -pgmF=discover #-}";
        assert!(runs_preprocessor(pragma, "discover"));
        assert!(!runs_preprocessor(
            "-- OPTIONS_GHC -F -pgmF discover",
            "discover"
        ));
    }
}
