//! Macro expansion. A macro's text is read again, and may take its arguments from what follows its use.

use super::super::Refusal;
use super::macros::LINE;
use super::pieces::{Piece, Quote, first_piece, skip_blank};
use super::{Inclusion, Preprocessor};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::input::{CPP_SYNTAX, LIMIT_EXCEEDED};
use crate::diagnostic::words::quoted;
use crate::source::{Span, limits};

/// A file's text, with the texts of the macros being expanded stacked on top.
pub(super) struct Input<'a> {
    text: &'a str,
    pub(super) at: usize,
    /// Each text, and how much of it has been read.
    expansions: Vec<(String, usize)>,
    quote: Quote,
    /// Where in `text` the outermost macro is used.
    use_start: usize,
    /// An offset and its line, to count on from.
    counted: (usize, usize),
}

impl<'a> Input<'a> {
    pub(super) fn new(text: &'a str, at: usize) -> Input<'a> {
        Input {
            text,
            at,
            expansions: Vec::new(),
            quote: None,
            use_start: at,
            counted: (0, 1),
        }
    }

    /// Reads one piece, and gives its kind and length.
    fn advance(&mut self) -> Option<(Piece, usize)> {
        while self
            .expansions
            .pop_if(|(text, at)| *at == text.len())
            .is_some()
        {}
        let (text, at) = match self.expansions.last_mut() {
            Some((text, at)) => (text.as_str(), at),
            None => (self.text, &mut self.at),
        };
        first_piece(&text[*at..], &mut self.quote).inspect(|(_, length)| *at += length)
    }

    /// The text of the piece just read.
    fn last(&self, length: usize) -> &str {
        let (text, at) = self
            .expansions
            .last()
            .map_or((self.text, self.at), |(text, at)| (text, *at));
        &text[at - length..at]
    }

    fn bracket_follows(&self) -> bool {
        let unread = self
            .expansions
            .iter()
            .rev()
            .map(|(text, at)| &text[*at..])
            .chain([&self.text[self.at..]]);
        unread
            .map(skip_blank)
            .find(|rest| !rest.is_empty())
            .is_some_and(|rest| rest.starts_with('('))
    }

    fn use_span(&self) -> Span {
        Span::of(self.use_start..self.at)
    }

    fn line(&mut self) -> usize {
        let (offset, line) = self.counted;
        self.counted = (
            self.at,
            line + self.text[offset..self.at].matches('\n').count(),
        );
        self.counted.1
    }

    /// Reads the bracket that follows, up to its partner. `None` if it has none.
    fn arguments(&mut self) -> Option<Vec<String>> {
        let (mut arguments, mut argument, mut depth) = (Vec::new(), String::new(), 0_usize);
        loop {
            let (piece, length) = self.advance()?;
            match (piece, self.last(length), self.quote) {
                (Piece::Comment, ..) => {}
                (_, "(", None) if depth == 0 => depth = 1,
                _ if depth == 0 => {}
                (_, ",", None) if depth == 1 => arguments.push(std::mem::take(&mut argument)),
                (_, ")", None) if depth == 1 => break,
                (Piece::Newline, ..) => {
                    argument.truncate(argument.trim_end_matches('\r').len());
                    argument.push(' ');
                }
                (_, text, quote) => {
                    depth += usize::from(text == "(" && quote.is_none());
                    depth -= usize::from(text == ")" && quote.is_none());
                    argument.push_str(text);
                }
            }
        }
        arguments.push(argument);
        Some(arguments)
    }
}

impl Preprocessor<'_> {
    /// Expands one line into the output. A comment or a macro's arguments may take it past the next line ending.
    pub(super) fn line(
        &mut self,
        input: &mut Input<'_>,
        place: &Inclusion,
        is_condition: bool,
    ) -> Result<(), Refusal> {
        let rest = &input.text[input.at..];
        let whole = memchr::memchr(b'\n', rest.as_bytes()).map_or(rest, |end| &rest[..=end]);
        if place.directive.is_none() && self.macros.leave_alone(whole) {
            self.output.copy(whole, input.at);
            input.at += whole.len();
            return Ok(());
        }
        input.quote = None;
        // In a condition, the word after `defined` is not expanded.
        let mut after_defined = false;
        while let Some((piece, length)) = input.advance() {
            if input.expansions.is_empty() {
                input.use_start = input.at - length;
            }
            match piece {
                Piece::Comment => continue,
                Piece::UnclosedComment => {
                    return Err(unclosed_comment(
                        input.use_start,
                        input.expansions.is_empty(),
                        place,
                    ));
                }
                Piece::Word if input.quote.is_none() => {
                    let word = input.last(length);
                    let protected =
                        std::mem::replace(&mut after_defined, is_condition && word == "defined");
                    let is_written = input.expansions.is_empty();
                    if !protected && self.expand(input, length, place)? {
                        if is_written && !is_condition {
                            let written = input.use_span();
                            self.record_use(&input.text[written.range()], length, written, place);
                        }
                        continue;
                    }
                }
                _ => {}
            }
            match place.directive {
                None if input.expansions.is_empty() => {
                    self.output.copy(input.last(length), input.use_start)
                }
                directive => self
                    .output
                    .replace(input.last(length), directive.unwrap_or(input.use_span())),
            }
            if piece == Piece::Newline {
                break;
            }
        }
        Ok(())
    }

    /// If the word just read is the use of a macro, stacks its text on the input.
    fn expand(
        &mut self,
        input: &mut Input<'_>,
        length: usize,
        place: &Inclusion,
    ) -> Result<bool, Refusal> {
        if input.last(length) == LINE {
            let line = input.line().to_string();
            input.expansions.push((line, 0));
            return Ok(true);
        }
        let Some(definition) = self.macros.get(input.last(length)) else {
            return Ok(false);
        };
        if definition.arity.is_some() && !input.bracket_follows() {
            return Ok(false);
        }
        let name = input.last(length).to_owned();
        let error = |code, span, problem: &str| {
            place.locate(Diagnostic::error(
                code,
                span,
                format!("the macro {} {problem}", quoted(&name)),
            ))
        };
        let mut arguments = Vec::new();
        if let Some(arity) = definition.arity {
            let start = input.use_span();
            arguments = input.arguments().ok_or_else(|| {
                error(CPP_SYNTAX, start, "has no `)` after its arguments")
                    .hint("CPP takes a `'` for the start of a quote, so an argument cannot hold a lone prime")
            })?;
            if arity == 0 && arguments.len() == 1 && arguments[0].trim().is_empty() {
                arguments.clear();
            }
            if arguments.len() != arity {
                let plural = if arity == 1 { "" } else { "s" };
                let problem = format!(
                    "takes {arity} argument{plural}, but is given {}",
                    arguments.len()
                );
                return Err(error(CPP_SYNTAX, input.use_span(), &problem).into());
            }
        }
        if input.expansions.len() >= limits::MACRO_DEPTH {
            let problem = format!(
                "is still expanding at the limit of {} levels",
                limits::MACRO_DEPTH
            );
            return Err(error(LIMIT_EXCEEDED, input.use_span(), &problem)
                .hint("a macro may not use itself")
                .into());
        }
        let text = definition.instantiate(&arguments, self.budget);
        self.spend(
            text.as_ref()
                .map_or(usize::MAX, |text| text.len() + definition.cost()),
            input.use_span(),
            place,
        )?;
        input.expansions.extend(text.map(|text| (text, 0)));
        Ok(true)
    }
}

/// The refusal for a `/*` that has no end. It stands at `offset` if `typed`, and comes from a macro there if not.
pub(super) fn unclosed_comment(offset: usize, typed: bool, place: &Inclusion) -> Refusal {
    let span = Span::of(offset..offset + if typed { 2 } else { 1 });
    let error = Diagnostic::error(
        CPP_SYNTAX,
        span,
        "CPP takes this `/*` for a C comment, which is never closed",
    )
    .hint("CPP does so in Haskell comments and operators too");
    place.locate(error).into()
}
