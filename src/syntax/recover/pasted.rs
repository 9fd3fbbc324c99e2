//! Whole lines that are not Haskell, and pragmas that stand too late to count.

use super::Recovery;
use crate::diagnostic::codes::syntax::{MERGE_CONFLICT, MISPLACED_PRAGMA, PASTED_PROMPT};
use crate::diagnostic::{Diagnostic, Edit, Severity};
use crate::source::Span;
use crate::syntax::ast::{Comment, CommentKind};
use crate::syntax::extensions::{Extension, extension_required};
use crate::syntax::lexer::{Kind, Token};

const DIRECTIVES: [&str; 10] = [
    "if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "error",
];

impl Recovery<'_> {
    /// Reports and removes conflict markers, prompts and, without CPP, directives.
    pub(super) fn remove_pasted_lines(&mut self) {
        let (mut read, mut kept, mut has_directive) = (0, 0, false);
        let mut removed: Vec<Span> = Vec::new();
        // Between `=======` and `>>>>>>>`.
        let (mut in_conflict, mut in_theirs) = (false, false);
        while read < self.tokens.len() {
            let token = self.tokens[read];
            let first = if token.starts_line && token.column == 1 {
                self.spelling(read)
            } else {
                ""
            };
            let mut next = read + usize::from(in_theirs && token.kind != Kind::End);
            match first {
                "" => {}
                "<<<<<<<" => {
                    let error = Diagnostic::error(
                        MERGE_CONFLICT,
                        token.span,
                        "this is an unresolved merge conflict",
                    );
                    self.errors.push(error.hint(
                        "keep the version that you want, and remove the `<<<<<<<`, `=======` and `>>>>>>>` lines",
                    ));
                    (in_conflict, next) = (true, self.line_end(read));
                }
                "=======" | "|||||||" if in_conflict => {
                    (in_theirs, next) = (true, self.line_end(read))
                }
                ">>>>>>>" if in_conflict => {
                    (in_conflict, in_theirs, next) = (false, false, self.line_end(read))
                }
                "#" if !self.tokens[read + 1].starts_line
                    && DIRECTIVES.contains(&self.spelling(read + 1))
                    && self.spaces_after(token.span.end) == 0
                    || first == "#" && has_directive =>
                {
                    has_directive = true;
                    let directive = token.span.to(self.span(read + 1));
                    self.errors.push(extension_required(
                        Extension::CPP,
                        directive,
                        "a preprocessor directive",
                    ));
                    next = self.line_end(read);
                }
                "ghci" | "Prelude" | "λ"
                    if self.text[token.span.end as usize..].starts_with("> ") =>
                {
                    let prompt = Span::new(token.span.start, token.span.end + 2);
                    let error = Diagnostic::error(
                        PASTED_PROMPT,
                        token.span.to(self.span(read + 1)),
                        "this is GHCi's prompt, which is not part of the program",
                    );
                    self.errors
                        .push(error.fix("remove it", [Edit::new(prompt, "")]));
                    // What was typed after it may be anything, and so stands as a declaration that could not be read.
                    let end = self.line_end(read);
                    self.tokens[kept] = Token {
                        kind: Kind::Invalid,
                        span: token.span.to(self.span(end - 1)),
                        ..token
                    };
                    (read, kept) = (end, kept + 1);
                    continue;
                }
                _ => {}
            }
            if next > read {
                removed.push(Span::new(token.span.start + 1, self.span(next - 1).end));
                read = next;
            } else {
                self.tokens[kept] = token;
                (read, kept) = (read + 1, kept + 1);
            }
        }
        self.tokens.truncate(kept);
        let is_removed = |offset: u32| {
            removed
                .get(removed.partition_point(|span| span.end <= offset))
                .is_some_and(|span| span.start <= offset)
        };
        self.errors
            .kept
            .retain(|error| !is_removed(error.span.start));
    }
}

/// Warns of each LANGUAGE pragma after the first token, where GHC takes it for a comment.
pub(crate) fn misplaced_pragmas<'a>(
    text: &'a str,
    comments: &'a [Comment],
    first: Token,
) -> impl Iterator<Item = Diagnostic> + 'a {
    let is_late = move |comment: &&Comment| {
        comment.kind == CommentKind::Pragma
            && first.kind != Kind::End
            && comment.span.start > first.span.start
    };
    comments
        .iter()
        .filter(is_late)
        .filter_map(move |comment| {
            let pragma = &text[comment.span.range()];
            let (word, names) = pragma
                .strip_prefix("{-#")?
                .trim_start()
                .split_at_checked(8)?;
            word.eq_ignore_ascii_case("LANGUAGE").then(|| {
                let edits = [
                    Edit::new(Span::at(0), format!("{{-# LANGUAGE{names}\n")),
                    Edit::new(comment.span, ""),
                ];
                Diagnostic::new(
                    Severity::Warning,
                    MISPLACED_PRAGMA,
                    comment.span,
                    "this LANGUAGE pragma has no effect, since it is not at the top of the file",
                )
                .label(first.span, "it must come before this")
                .fix("move it to the top", edits)
            })
        })
        .take(crate::source::limits::ERRORS_SHOWN)
}
