//! What the C preprocessor kept from the parser, though another build may compile it.
//!
//! The preprocessor only copies that text. It is lexed when someone asks what it holds.

use super::pragmas::{is_flag_for, pragma_words};
use super::{SourceText, TokenKind, overlapping};
use crate::source::Span;
use crate::syntax::ast::{Comment, CommentKind, split_qualifier};
use crate::syntax::extensions::{Extension, Extensions};
use crate::syntax::lexer;
use crate::syntax::preprocess::macro_body;
use rustc_hash::FxHashSet;
use std::sync::OnceLock;

/// All that CPP did to a module. It is empty for a module with no directive and no macro.
#[derive(Clone, Debug, Default)]
pub(crate) struct Unread {
    /// From each `#if` to its `#endif`, in the order in which they open.
    pub(in crate::syntax) conditionals: Vec<Span>,
    /// The lines that begin with `#`, in order.
    pub(in crate::syntax) directives: Vec<Span>,
    /// The uses of macros in code, and the `#include`s, in order.
    pub(in crate::syntax) expansions: Vec<Span>,
    /// In order.
    pub(in crate::syntax) passages: Vec<Passage>,
    pub(in crate::syntax) lacks_header: bool,
    /// Whether a generator adds declarations whose names are not known.
    pub(in crate::syntax) has_unknown_declarations: bool,
    names: OnceLock<Names>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PassageKind {
    /// Lines of a branch that was not taken, up to the next directive.
    LeftOut,
    /// What a `#define` stands for, in any branch.
    MacroBody,
    /// What a macro is given. Another definition may use an argument that this one drops.
    MacroArguments,
}

/// A stretch of text that the parser did not read as it stands.
#[derive(Clone, Debug)]
pub(crate) struct Passage {
    pub(crate) kind: PassageKind,
    /// For text in a header, this is the `#include`.
    pub(crate) span: Span,
    /// Whether it was left out over a macro that a missing header may define.
    pub(crate) is_guessed: bool,
    text: String,
    extensions: Extensions,
    contents: OnceLock<Contents>,
}

/// A token of a [`Passage`]. Comments have none, and each word of a quasi-quotation is one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Word {
    pub(crate) kind: TokenKind,
    /// With its qualifier.
    pub(crate) text: String,
    /// Its column, if it starts a line.
    pub(crate) indentation: Option<u32>,
}

#[derive(Clone, Debug, Default)]
struct Contents {
    words: Vec<Word>,
    /// The words of the pragmas that are not part of the grammar.
    pragma_words: Vec<String>,
    pastes_tokens: bool,
}

/// The names in all passages.
#[derive(Clone, Debug, Default)]
struct Names {
    /// Without their qualifiers.
    bases: FxHashSet<String>,
    qualifiers: FxHashSet<String>,
    pastes_tokens: bool,
}

impl Word {
    pub(crate) fn qualifier(&self) -> Option<&str> {
        split_qualifier(&self.text).0
    }

    /// The name without its qualifier.
    pub(crate) fn base(&self) -> &str {
        split_qualifier(&self.text).1
    }

    /// Whether it may name a value or a type.
    pub(crate) fn is_name(&self) -> bool {
        let kind = self.kind;
        kind.is_variable()
            || kind.is_operator()
            || matches!(kind, TokenKind::Con | TokenKind::Invalid)
    }

    /// Whether it starts a line at or left of `column`.
    pub(crate) fn starts_item(&self, column: u32) -> bool {
        self.indentation.is_some_and(|own| own <= column)
    }

    /// Whether a top-level item is an expression, such as `makeLenses ''T`, with a `$` or without.
    pub(crate) fn are_declaration_splice(item: &[Word], top_column: u32) -> bool {
        use TokenKind::*;
        let declares = |word: &Word| matches!(word.kind, Equals | DoubleColon);
        item.first().is_some_and(|first| {
            first.starts_item(top_column)
                && (matches!(first.kind, Dollar | QuasiQuote)
                    || first.kind == Var && !item.iter().any(declares))
        })
    }

    /// Whether it may be the name `base`, qualified or not.
    pub(crate) fn is(&self, base: &str) -> bool {
        without_hashes(self.base()) == without_hashes(base)
    }
}

/// `x#` is one word or two, as MagicHash is on or off, and a branch may turn it on.
fn without_hashes(name: &str) -> &str {
    match name.trim_end_matches('#') {
        "" => name,
        stem => stem,
    }
}

impl Passage {
    pub(in crate::syntax) fn new(kind: PassageKind, span: Span, text: String) -> Passage {
        Passage {
            kind,
            span,
            is_guessed: false,
            text,
            extensions: Extensions::default(),
            contents: OnceLock::new(),
        }
    }

    pub(crate) fn words(&self) -> &[Word] {
        &self.contents().words
    }

    /// Its words, cut before each line that starts at or left of `column`.
    pub(crate) fn items(&self, column: u32) -> impl Iterator<Item = &[Word]> {
        let words = self.words();
        words.chunk_by(move |_, next| !next.starts_item(column))
    }

    fn contents(&self) -> &Contents {
        self.contents.get_or_init(|| match self.kind {
            PassageKind::MacroBody => {
                let (body, pastes_tokens) = macro_body(&self.text);
                Contents {
                    pastes_tokens,
                    ..read(&body, self.extensions)
                }
            }
            _ => read(&self.text, self.extensions),
        })
    }
}

fn read(text: &str, extensions: Extensions) -> Contents {
    let lexed = lexer::lex(text, 0, extensions);
    let mut contents = Contents::default();
    for token in &lexed.tokens[..lexed.tokens.len() - 1] {
        let spelling = &text[token.span.range()];
        contents.words.push(Word {
            kind: token.kind,
            text: spelling.to_owned(),
            indentation: token.starts_line.then_some(token.column),
        });
        // A quasi-quotation may hold code, and so may what the lexer could not read out of context.
        if matches!(token.kind, TokenKind::QuasiQuote | TokenKind::Invalid) {
            contents.words.extend(loose_words(spelling).map(|it| Word {
                kind: TokenKind::Invalid,
                text: it.to_owned(),
                indentation: None,
            }));
        }
    }
    let pragmas = lexed.comments.iter();
    for pragma in pragmas.filter(|comment| comment.kind == CommentKind::Pragma) {
        let words = pragma_words(&text[pragma.span.range()]).into_iter();
        contents
            .pragma_words
            .extend(words.map(|(word, _)| word.to_owned()));
    }
    contents
}

/// The runs of letters and the runs of symbols in a text that may not be Haskell.
pub(crate) fn loose_words(text: &str) -> impl Iterator<Item = &str> {
    let names = text.split(|it| !lexer::is_in_name(it));
    let names = names.map(|name| name.trim_start_matches('\''));
    let operators = text.split(|it| !lexer::is_symbol(it));
    names.chain(operators).filter(|word| !word.is_empty())
}

impl Unread {
    /// Moves every span, as when the text that CPP saw was itself made from another.
    pub(in crate::syntax) fn move_spans(&mut self, map: impl Fn(Span) -> Span) {
        let lists = [
            &mut self.conditionals,
            &mut self.directives,
            &mut self.expansions,
        ];
        let passages = self.passages.iter_mut().map(|passage| &mut passage.span);
        for span in lists.into_iter().flatten().chain(passages) {
            *span = map(*span);
        }
    }

    /// Forgets the macros that were expanded inside comments, where they mean nothing.
    pub(in crate::syntax) fn forget_commented(&mut self, comments: &[Comment]) {
        let is_commented = |span: Span| {
            let around = overlapping(comments, span, |comment| comment.span).first();
            around.is_some_and(|it| it.kind != CommentKind::Pragma && it.span.contains(span))
        };
        self.expansions.retain(|&span| !is_commented(span));
        (self.passages)
            .retain(|it| it.kind != PassageKind::MacroArguments || !is_commented(it.span));
    }

    /// Says how to lex the passages, which is only known once CPP has run.
    pub(in crate::syntax) fn set_extensions(&mut self, extensions: Extensions) {
        for passage in &mut self.passages {
            passage.extensions = extensions;
        }
    }

    /// Whether the parser read all that any build would.
    pub(crate) fn is_empty(&self) -> bool {
        self.directives.is_empty() && self.expansions.is_empty() && !self.lacks_header
    }

    /// From each `#if` to its `#endif`, an outer one before those inside it.
    pub(crate) fn conditionals(&self) -> &[Span] {
        &self.conditionals
    }

    pub(crate) fn passages(&self) -> &[Passage] {
        &self.passages
    }

    /// The passages that overlap `span`.
    pub(crate) fn passages_in(&self, span: Span) -> &[Passage] {
        overlapping(&self.passages, span, |passage| passage.span)
    }

    /// Whether a header was not found, or is included by a branch that was not taken.
    pub(crate) fn lacks_header(&self) -> bool {
        self.lacks_header
    }

    pub(crate) fn has_unknown_declarations(&self) -> bool {
        self.has_unknown_declarations
    }

    /// The branches that this very build may have, since a missing header decides their conditions.
    pub(crate) fn guessed(&self) -> impl Iterator<Item = &Passage> {
        self.passages.iter().filter(|passage| passage.is_guessed)
    }

    /// Whether a macro joins words into one, as `get/**/name` does.
    pub(crate) fn pastes_tokens(&self) -> bool {
        self.names().pastes_tokens
    }

    pub(crate) fn has_directive_in(&self, span: Span) -> bool {
        !overlapping(&self.directives, span, |&it| it).is_empty()
    }

    /// Whether some of `span` comes from a macro or a header.
    pub(crate) fn is_generated(&self, span: Span) -> bool {
        !overlapping(&self.expansions, span, |&it| it).is_empty()
    }

    /// Whether `span` has a directive or a macro in it.
    pub(crate) fn interrupts(&self, span: Span) -> bool {
        self.has_directive_in(span) || self.is_generated(span)
    }

    /// Whether `span` lies in a conditional, or has a part of one in it.
    pub(crate) fn is_conditional(&self, span: Span) -> bool {
        let overlaps = |it: &Span| it.start < span.end && span.start < it.end;
        self.conditionals.iter().any(overlaps)
    }

    /// Whether a passage has the name `base`, with any qualifier or none, or could paste it together.
    pub(crate) fn mentions(&self, base: &str) -> bool {
        let names = self.names();
        let name = without_hashes(base);
        if names.bases.contains(name) {
            return true;
        }
        let cuts = || name.char_indices().skip(1).map(|(at, _)| at);
        names.pastes_tokens
            && cuts().any(|at| names.bases.contains(&name[..at]))
            && cuts().any(|at| names.bases.contains(&name[at..]))
    }

    /// Whether a passage has a name with this qualifier, as `Map.insert` has `Map`.
    pub(crate) fn mentions_qualifier(&self, qualifier: &str) -> bool {
        self.names().qualifiers.contains(qualifier)
    }

    /// Whether a passage has a token of this kind.
    pub(crate) fn has_token(&self, kind: TokenKind) -> bool {
        let mut words = self.passages.iter().flat_map(Passage::words);
        words.any(|word| word.kind == kind)
    }

    /// Whether a pragma that was left out names this extension, to turn it on or off.
    pub(crate) fn mentions_extension(&self, extension: Extension) -> bool {
        let name = extension.to_string();
        let names_it = |word: &String| is_flag_for(word, &name);
        let mut passages = self.passages.iter();
        passages.any(|passage| passage.contents().pragma_words.iter().any(names_it))
    }

    fn names(&self) -> &Names {
        self.names.get_or_init(|| {
            let mut names = Names::default();
            for contents in self.passages.iter().map(Passage::contents) {
                names.pastes_tokens |= contents.pastes_tokens;
                for word in &contents.words {
                    names.bases.insert(without_hashes(word.base()).to_owned());
                    names.qualifiers.extend(word.qualifier().map(str::to_owned));
                }
            }
            names
        })
    }
}

impl<'a> SourceText<'a> {
    /// The branches that were left out, and that another build may have right after `offset`.
    pub(crate) fn left_out_after(self, offset: u32) -> impl Iterator<Item = &'a Passage> {
        let unread = self.unread();
        let mut end = offset;
        if !unread.conditionals.is_empty() {
            end = self.next_code(offset);
            // Where that code is in a later conditional, another branch may stand in its place.
            let opens_between = |it: &&Span| (offset..end).contains(&it.start) && end < it.end;
            let later = unread.conditionals.iter().find(opens_between);
            end = later.map_or(end, |conditional| self.next_code(conditional.end));
        }
        let passages = unread.passages_in(Span::new(offset, end)).iter();
        passages.filter(|it| it.kind == PassageKind::LeftOut)
    }

    /// Where the first token after `offset` starts. Every module with CPP asks, so this seldom lexes.
    fn next_code(self, mut offset: u32) -> u32 {
        if self.parsed.settings.literate {
            return self
                .token_after(offset)
                .map_or(u32::MAX, |it| it.span.start);
        }
        let unread = self.unread();
        loop {
            let rest = self.snippet(Span::new(offset, self.whole().end));
            offset += (rest.len() - rest.trim_start().len()) as u32;
            let here = Span::new(offset, offset + 1);
            let directive = overlapping(&unread.directives, here, |&it| it).first();
            let comment = self.comments_in(here).first().map(|it| &it.span);
            let mut passages = unread.passages_in(here).iter();
            let left_out = passages.find(|it| it.kind == PassageKind::LeftOut);
            match directive.or(comment).or(left_out.map(|it| &it.span)) {
                Some(skipped) => offset = skipped.end,
                None => return offset,
            }
        }
    }

    /// The column of the imports and the top-level declarations.
    pub(crate) fn top_column(self) -> u32 {
        let module = self.module();
        let imports = module.nodes(module.imports()).map(|it| it.span);
        let declarations = module.nodes(module.declarations()).map(|it| it.span);
        let first = imports.chain(declarations).next();
        first.map_or(1, |span| self.lines.column(span.start))
    }

    /// The imports and declarations that were left out, and the parts of such, each as its words.
    pub(crate) fn left_out_items(self) -> impl Iterator<Item = &'a [Word]> {
        let column = self.top_column();
        let passages = self.unread().passages.iter();
        let left_out = passages.filter(|it| it.kind == PassageKind::LeftOut);
        left_out.flat_map(move |passage| passage.items(column))
    }

    /// Whether every build has the import or declaration at `span`, and has it just so.
    pub(crate) fn is_same_in_every_build(self, span: Span) -> bool {
        let unread = self.unread();
        unread.is_empty()
            || !(unread.is_conditional(span)
                || unread.interrupts(span)
                || self.may_go_on_unread(span))
    }

    /// The furthest column at which one of those branches starts.
    pub(super) fn unread_column_after(self, offset: u32) -> Option<u32> {
        let passages = self.left_out_after(offset);
        passages
            .filter_map(|it| it.words().first()?.indentation)
            .max()
    }

    /// Whether a branch that was left out may continue the import, declaration or statement at `span`.
    pub(crate) fn may_go_on_unread(self, span: Span) -> bool {
        let tail = self.unread_column_after(span.end);
        tail.is_some_and(|column| column > self.lines.column(span.start))
    }
}
