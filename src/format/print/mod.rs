//! Tree and comments in, text out.
//!
//! A node that stood on one line is printed on one line, and any other is broken. So there is no
//! search for a fit. Each file prints one kind of node, with the means that [`Printer`] gives.

mod application;
mod binding;
mod block;
mod brackets;
mod class;
mod comment;
mod constructor;
mod context;
mod control;
mod data;
mod decl;
mod expr;
mod family;
mod grouping;
mod haddock;
mod import;
mod items;
mod literal;
mod module;
mod name;
mod operators;
mod output;
mod pat;
mod pragma;
mod quote;
mod record;
mod signature;
mod sorted_imports;
mod stmt;
mod synonym;
mod ty;

pub(super) use context::constraints;
pub(super) use family::Spine;
pub(super) use literal::{shown, string_value};

use super::comments::Comments;
use super::fixity::Fixities;
use super::positions::Positions;
use super::style::{Style, Unicode};
use crate::source::{Span, deep};
use crate::syntax::ast::{Module, Node};
use crate::syntax::extensions::{Extension, Extensions};
use crate::syntax::written::Written;
use output::Output;

/// All that is printed from.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub(super) text: &'a str,
    pub(super) written: &'a Written,
    pub(super) positions: &'a Positions,
    pub(super) comments: &'a Comments<'a>,
    pub(super) style: &'a Style,
    /// Those that the package or the file turns on, without those that the parser only allows.
    pub(super) extensions: Extensions,
    pub(super) local_modules: &'a [String],
    /// Whether to keep comments to the ends of lines, and to put a block on one line in braces.
    pub(super) is_cautious: bool,
}

pub(super) fn print(input: Input<'_>, fixities: &mut Fixities<'_>) -> String {
    let capacity = input.text.len() + input.text.len() / 8;
    let is_ascii = input.positions.is_ascii() && input.style.unicode == Unicode::Never;
    let mut printer = Printer {
        input,
        module: &input.written.module,
        style: input.style,
        fixities,
        out: Output::new(capacity, is_ascii),
        comments: comment::Queue::new(&input.comments.plain),
        frame: Frame::default(),
        is_broken: true,
        needs_braces: false,
    };
    module::module(&mut printer);
    printer.out.finish()
}

struct Printer<'a, 'f> {
    input: Input<'a>,
    module: &'a Module,
    style: &'a Style,
    fixities: &'a mut Fixities<'f>,
    out: Output<'a>,
    comments: comment::Queue<'a>,
    frame: Frame,
    /// Whether the current node is printed on several lines.
    is_broken: bool,
    /// Whether more follows on this line, which a block with no braces would swallow.
    needs_braces: bool,
}

/// The node being printed, and the nearest around it that is larger.
#[derive(Clone, Copy, Default)]
struct Frame {
    node: Option<Span>,
    parent: Option<Span>,
}

impl Frame {
    /// The frame of a node that is printed within this one.
    #[inline]
    fn inside(self, span: Span) -> Frame {
        if self.node == Some(span) {
            return self;
        }
        Frame {
            node: Some(span),
            parent: self.node,
        }
    }
}

/// Whether something starts on the line of what leads to it, as `do` does in `f = do`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Placement {
    Hanging,
    Below,
}

/// Where an expression stands. A closing bracket must not line up with the items of a block.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Inside,
    StartsItem,
}

impl<'a> Printer<'a, '_> {
    #[inline]
    fn text(&mut self, text: &str) {
        self.out.write(text);
    }

    /// Prints a name or a number.
    #[inline]
    fn word(&mut self, text: &str) {
        if text.starts_with('#') && self.out.ends_with("(") && self.has_unboxed_brackets() {
            self.space();
        }
        self.out.write(text);
        self.out.last_word_end = self.frame.node.map(|span| span.end);
    }

    /// Prints a node that is one word. Most are, and they need no frame and no layout.
    fn leaf(&mut self, span: Span, text: &str) {
        comment::before(self, span);
        self.word(text);
        self.out.last_word_end = Some(span.end);
        if self.comments.is_due_after(span) {
            comment::after(self, span, self.frame.inside(span).parent);
        }
    }

    /// Prints a sign, after a space, in the spelling that the style asks for.
    fn sign(&mut self, ascii: &str) {
        // A comment stays with what it followed, and does not come to follow the `=`.
        if ascii == "=" && self.out.has_deferred() && !self.input.is_cautious {
            self.newline();
        }
        self.space();
        self.tight_sign(ascii);
    }

    fn tight_sign(&mut self, ascii: &str) {
        let is_unicode = match self.style.unicode {
            Unicode::Never => false,
            // Without the extension, the result would not compile.
            Unicode::Detect | Unicode::Always => self.has(Extension::UnicodeSyntax),
        };
        self.text(if is_unicode { unicode(ascii) } else { ascii });
    }

    #[inline]
    fn space(&mut self) {
        self.out.space();
    }

    #[inline]
    fn newline(&mut self) {
        self.out.newline();
    }

    /// A line break in a broken node, and otherwise a space.
    #[inline]
    fn line(&mut self) {
        self.line_if(false);
    }

    #[inline]
    fn line_if(&mut self, must_break: bool) {
        if self.is_broken || must_break {
            self.newline();
        } else {
            self.space();
        }
    }

    /// A line break in a broken node, and otherwise nothing.
    fn tight_line(&mut self) {
        if self.is_broken {
            self.newline();
        }
    }

    /// Whether `(#` and `#)` are tokens, which an operator must not run into.
    fn has_unboxed_brackets(&self) -> bool {
        self.has(Extension::UnboxedTuples) || self.has(Extension::UnboxedSums)
    }

    fn has(&self, extension: Extension) -> bool {
        self.input.extensions.contains(extension)
    }

    #[inline]
    fn span(&self, node: impl Into<Node>) -> Span {
        self.module.span(node)
    }

    fn source(&self, span: Span) -> &'a str {
        &self.input.text[span.range()]
    }

    #[inline]
    fn same_line(&self, one: u32, other: u32) -> bool {
        self.input.positions.same_line(one, other)
    }

    #[inline]
    fn is_one_line(&self, span: Span) -> bool {
        self.input.positions.is_one_line(span)
    }

    /// Whether a stretch of the source is to be printed on several lines.
    #[inline]
    fn breaks(&self, span: Span) -> bool {
        let limit = self.style.column_limit;
        !self.is_one_line(span) || limit.is_some_and(|it| self.is_wider(span, it))
    }

    #[inline(never)]
    fn is_wider(&self, span: Span, limit: u32) -> bool {
        let positions = self.input.positions;
        span.end - span.start > limit
            && positions.column(span.end) - positions.column(span.start) > limit
    }

    /// Prints a node, with the comments around it and in the layout that it had.
    #[inline]
    fn node(&mut self, span: Span, print: impl FnOnce(&mut Self)) {
        comment::before(self, span);
        let (outer, was_broken) = (self.frame, self.is_broken);
        self.enter(span);
        deep(|| print(self));
        if self.comments.is_due_after(span) {
            comment::after(self, span, self.frame.parent);
        }
        self.frame = outer;
        self.is_broken = was_broken;
    }

    fn enter(&mut self, span: Span) {
        self.frame = self.frame.inside(span);
        self.is_broken = self.breaks(span);
    }

    /// Prints in the layout that a stretch of the source had.
    #[inline]
    fn like(&mut self, span: Span, print: impl FnOnce(&mut Self)) {
        self.broken(self.breaks(span), print);
    }

    #[inline]
    fn broken(&mut self, is_broken: bool, print: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.is_broken, is_broken);
        print(self);
        self.is_broken = outer;
    }

    #[inline]
    fn braced(&mut self, needs_braces: bool, print: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.needs_braces, needs_braces);
        print(self);
        self.needs_braces = outer;
    }

    #[inline]
    fn at_column(&mut self, indentation: u32, print: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.out.indentation, indentation);
        print(self);
        self.out.indentation = outer;
    }

    /// The indentation one step further in. Fourmolu keeps to multiples of the step.
    #[inline]
    fn stepped(&self, step: u32) -> u32 {
        let current = self.out.indentation;
        if self.style.is_fourmolu() && step > 2 {
            current - current % step + step
        } else {
            current + step
        }
    }

    #[inline]
    fn indent(&mut self, print: impl FnOnce(&mut Self)) {
        self.indent_if(true, print);
    }

    #[inline]
    fn indent_if(&mut self, indents: bool, print: impl FnOnce(&mut Self)) {
        let step = if indents { self.style.indentation } else { 0 };
        self.at_column(self.stepped(step), print);
    }

    /// Starts further lines in the column where this starts.
    #[inline]
    fn align(&mut self, print: impl FnOnce(&mut Self)) {
        self.align_if(true, print);
    }

    #[inline]
    fn align_if(&mut self, aligns: bool, print: impl FnOnce(&mut Self)) {
        let column = if aligns { self.out.next_column() } else { 0 };
        self.at_column(self.out.indentation.max(column), print);
    }

    /// Prints after a space, or else on a new line and one step in.
    #[inline]
    fn below(&mut self, print: impl FnOnce(&mut Self)) {
        self.place(Placement::Below, print);
    }

    #[inline]
    fn place(&mut self, placement: Placement, print: impl FnOnce(&mut Self)) {
        match placement {
            Placement::Hanging => self.space(),
            Placement::Below => self.line(),
        }
        self.indent_if(placement == Placement::Below, print);
    }

    #[inline]
    fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: impl Fn(&mut Self),
        mut print: impl FnMut(&mut Self, T),
    ) {
        for (position, item) in items.into_iter().enumerate() {
            if position > 0 {
                separator(self);
            }
            print(self, item);
        }
    }

    /// Prints each item on a line of its own, or else with spaces between.
    #[inline]
    fn lines<T>(&mut self, items: impl IntoIterator<Item = T>, print: impl FnMut(&mut Self, T)) {
        self.separated(items, Self::line, print);
    }
}

fn unicode(ascii: &str) -> &str {
    match ascii {
        "::" => "∷",
        "=>" => "⇒",
        "->" => "→",
        "<-" => "←",
        "%1 ->" => "⊸",
        "forall" => "∀",
        "*" => "★",
        "-<" => "⤙",
        ">-" => "⤚",
        "-<<" => "⤛",
        ">>-" => "⤜",
        "(|" => "⦇",
        "|)" => "⦈",
        "[|" => "⟦",
        "|]" => "⟧",
        _ => ascii,
    }
}

/// The smallest span that covers them all, or an empty one.
fn covering(spans: impl IntoIterator<Item = Span>) -> Span {
    spans.into_iter().reduce(Span::to).unwrap_or_default()
}
