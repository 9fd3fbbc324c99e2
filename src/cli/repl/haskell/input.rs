//! One typed input: whether it is an expression or declarations, and whether it is finished.

use crate::diagnostic::{Diagnostic, codes};
use crate::source::Span;
use crate::syntax::ast::{DeclKind, Node, Pat, PatKind};
use crate::syntax::options::Options;
use crate::syntax::text::{SourceText, Token, TokenKind};
use crate::syntax::{Parsed, parse_program_with, print};

/// The name that an expression is bound to, to get its type. Nobody would type it.
pub(super) const RESULT: &str = "it'at'the'prompt";

/// How typed text is made to fit at the top level of a module.
#[derive(Clone, Copy)]
enum Shape {
    /// It goes indented under a name.
    Expression,
    /// Each line loses a margin.
    Declarations { margin: usize },
    /// One declaration whose later lines were typed at the prompt with no indentation.
    Hanging,
}

pub(super) struct Input<'a> {
    pub(super) typed: &'a str,
    pub(super) is_expression: bool,
    /// The input as top-level declarations.
    pub(super) code: String,
    pub(super) parsed: Parsed,
    /// Where each line starts in `code`, and the offset in `typed` of that place.
    lines: Vec<(u32, u32)>,
}

impl<'a> Input<'a> {
    pub(super) fn read(typed: &'a str, options: &Options) -> Input<'a> {
        let expression = Input::rewrite(typed, Shape::Expression, options);
        if !expression.has_errors() {
            return expression;
        }
        let tokens = tokens(typed, options);
        let has_in = tokens.iter().any(|token| token.kind == TokenKind::In);
        let margin = match &tokens[..] {
            // As in GHCi, `let x = 1` is `x = 1`.
            [first, second, ..]
                if first.kind == TokenKind::Let && !has_in && !second.starts_line =>
            {
                second.span.start as usize
            }
            _ if is_declaration(&tokens) => indentation(typed),
            _ => return expression,
        };
        let declarations = Input::rewrite(typed, Shape::Declarations { margin }, options);
        let hanging = declarations
            .has_errors()
            .then(|| Input::rewrite(typed, Shape::Hanging, options));
        hanging
            .filter(|hanging| !hanging.has_errors())
            .unwrap_or(declarations)
    }

    fn rewrite(typed: &'a str, shape: Shape, options: &Options) -> Input<'a> {
        let is_expression = matches!(shape, Shape::Expression);
        let mut code = if is_expression {
            format!("{RESULT} =\n")
        } else {
            String::new()
        };
        let mut lines = Vec::new();
        let mut offset = 0;
        for line in typed.split_inclusive('\n') {
            let (added, cut) = match (shape, offset) {
                (Shape::Expression, _) | (Shape::Hanging, 1..) => (" ", 0),
                (Shape::Hanging, 0) => ("", indentation(line)),
                (Shape::Declarations { margin }, 0) => ("", margin),
                (Shape::Declarations { margin }, _) => ("", margin.min(indentation(line))),
            };
            code += added;
            lines.push((code.len() as u32, (offset + cut) as u32));
            code += &line[cut..];
            offset += line.len();
        }
        Input {
            typed,
            is_expression,
            parsed: parse_program_with(&code, options),
            code,
            lines,
        }
    }

    /// Whether this is the rest of the declaration in `last`: its next guard, its `where`, or its next clause.
    pub(super) fn continues(&self, last: &str, options: &Options) -> bool {
        let joined = format!("{last}\n{}", self.typed);
        let joined = Input::read(&joined, options);
        if self.is_expression && !self.has_errors() || joined.is_expression || joined.has_errors() {
            return false;
        }
        let module = joined.parsed.module();
        let is_next_clause = || match module
            .nodes(module.declarations())
            .last()
            .map(|decl| &decl.kind)
        {
            Some(&DeclKind::Function { clauses, .. }) => {
                module.nodes(clauses).nth_back(1).is_some_and(|clause| {
                    // After a clause that takes every argument, another can only be meant as a new definition.
                    let is_variable = |pattern: &Pat| {
                        matches!(pattern.kind, PatKind::Var { .. } | PatKind::Wildcard)
                    };
                    !module.nodes(clause.patterns).all(is_variable)
                })
            }
            _ => false,
        };
        if self.has_errors() {
            self.typed.starts_with([' ', '\t'])
        } else {
            is_next_clause()
        }
    }

    /// Why the input, which would be right in another place, means nothing at the prompt.
    pub(super) fn misplaced(&self, options: &Options) -> Option<&'static str> {
        match &tokens(self.typed, options)[..] {
            [first, ..] if first.kind == TokenKind::Module => {
                Some("a module header cannot be typed here; :load reads a module")
            }
            [_, second, ..] if second.kind == TokenKind::LeftArrow => {
                Some("offside does not run Haskell, so `<-` needs a `do` around it")
            }
            _ => None,
        }
    }

    /// The tree of what was typed, without the binding that an expression was put in.
    pub(super) fn outline(&self) -> String {
        let module = self.parsed.module();
        match module
            .descendants()
            .find(|node| self.is_expression && matches!(node, Node::Expr(_)))
        {
            Some(expression) => print::outline(module, expression),
            None => print::tree(module),
        }
    }

    fn has_errors(&self) -> bool {
        self.parsed.diagnostics().iter().any(Diagnostic::is_error)
    }

    /// The syntax errors, as errors in the typed text.
    pub(super) fn syntax_errors(&self) -> Vec<Diagnostic> {
        let mut errors: Vec<Diagnostic> = self
            .parsed
            .diagnostics()
            .iter()
            .filter(|found| found.is_error())
            .cloned()
            .collect();
        errors.iter_mut().for_each(|error| self.locate(error, 0));
        errors
    }

    /// Moves a diagnostic from a text that has `code` at `offset` to the typed text. Labels elsewhere are dropped.
    pub(super) fn locate(&self, diagnostic: &mut Diagnostic, offset: usize) {
        let first = self.lines.first().map_or(0, |line| line.0 as usize);
        let whole = Span::of(offset + first..offset + self.code.len());
        let place = |at: u32| {
            let at = at.clamp(whole.start, whole.end) - offset as u32;
            self.lines
                .iter()
                .rfind(|line| line.0 <= at)
                .map_or(0, |line| line.1 + at - line.0)
        };
        let moved = |span: Span| Span::new(place(span.start), place(span.end));
        diagnostic.span = moved(diagnostic.span);
        diagnostic.labels.retain(|label| whole.contains(label.span));
        diagnostic
            .labels
            .iter_mut()
            .for_each(|label| label.span = moved(label.span));
    }

    /// Whether a later line could finish the input, or belong to a block that it opens.
    pub(super) fn is_unfinished(&self, options: &Options) -> bool {
        let tokens = tokens(self.typed, options);
        let mut lines = tokens.chunk_by(|_, next| !next.starts_line);
        if lines.any(ends_in_opener) {
            return true;
        }
        let is_in_comment =
            |found: &Diagnostic| found.code == codes::syntax::UNCLOSED_COMMENT.name();
        self.has_errors()
            && (lacks_ending(&tokens) || self.parsed.diagnostics().iter().any(is_in_comment))
    }
}

/// Whether the lines of a block are still to come, as after `f = do`.
fn ends_in_opener(line: &[Token]) -> bool {
    use TokenKind::*;
    line.last()
        .is_some_and(|last| matches!(last.kind, Do | Of | Where | Case | LambdaCase | LambdaCases))
}

/// Whether something is left open, as in `(1 + 2`, `if a then b` or `x +`.
fn lacks_ending(tokens: &[Token]) -> bool {
    use TokenKind::*;
    let count = |is_one: fn(TokenKind) -> bool| tokens.iter().filter(|it| is_one(it.kind)).count();
    let needs_more = |kind: TokenKind| {
        kind.is_operator()
            || matches!(
                kind,
                Let | In | Else | Comma | Semicolon | OrSemicolon | Backtick | Backslash
            )
            || matches!(
                kind,
                Equals
                    | DoubleColon
                    | Arrow
                    | LeftArrow
                    | FatArrow
                    | Bar
                    | DotDot
                    | Lollipop
                    | ArrowTail
            )
    };
    count(|kind| kind.closer().is_some()) > count(TokenKind::is_closer)
        || count(|kind| kind == If) > count(|kind| kind == Else)
        || count(|kind| kind == Case) > count(|kind| kind == Of)
        || tokens.last().is_some_and(|last| needs_more(last.kind))
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

fn tokens(text: &str, options: &Options) -> Vec<Token> {
    let parsed = parse_program_with(text, options);
    SourceText::new(text, &parsed).tokens().to_vec()
}

/// Whether the tokens, which are no valid expression, were meant as declarations.
fn is_declaration(tokens: &[Token]) -> bool {
    use TokenKind::*;
    let mut depth = 0;
    for token in tokens {
        match token.kind {
            kind if (InlinePragma..ClosePragma).contains(&kind) => return true,
            kind if kind.closer().is_some() => depth += 1,
            kind if kind.is_closer() => depth -= 1,
            Equals | Bar | Comma if depth == 0 => return true,
            Let | Case | If | Do | Backslash | LambdaCase if depth == 0 => return false,
            Import | Data | Newtype | Type | Class | Instance | Deriving | Default | Foreign
            | Infix => return true,
            _ => {}
        }
    }
    tokens.is_empty()
}
