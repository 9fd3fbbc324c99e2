//! One typed input: whether it is an expression or declarations, and whether it is finished.

use crate::diagnostic::{Diagnostic, codes};
use crate::source::Span;
use crate::syntax::ast::{DeclKind, Node, Pat, PatKind};
use crate::syntax::options::Options;
use crate::syntax::{self, Parsed, parse_program_with, print};

/// The name that an expression is bound to, to get its type. Nobody would type it.
pub(super) const RESULT: &str = "it'at'the'prompt";

const DECLARATION_KEYWORDS: &[&str] = &[
    "import", "data", "newtype", "type", "class", "instance", "deriving", "default", "foreign",
    "infix", "infixl", "infixr",
];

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
        let words = words(typed, options);
        // As in GHCi, `let x = 1` is `x = 1`.
        let margin = match typed.trim_start_matches(' ').strip_prefix("let ") {
            Some(rest) if !words.iter().any(|word| word == "in") => {
                typed.len() - rest.len() + indentation(rest)
            }
            _ if is_declaration(&words) => indentation(typed),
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
        let (mut lines, mut offset) = (Vec::new(), 0);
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
        match words(self.typed, options).as_slice() {
            [first, ..] if first == "module" => {
                Some("a module header cannot be typed here; :load reads a module")
            }
            [_, second, ..] if second == "<-" => {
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
        let opens_block = |line: &str| {
            words(line, options)
                .last()
                .is_some_and(|last| matches!(&**last, "do" | "of" | "where" | "case"))
        };
        if self.typed.lines().any(opens_block) {
            return true;
        }
        let words = words(self.typed, options);
        let count = |among: &[&str]| {
            words
                .iter()
                .filter(|word| among.contains(&word.as_str()))
                .count()
        };
        let is_symbol = |word: &String| {
            !word.contains(|c: char| c.is_alphanumeric() || "()[]{}\"'_".contains(c))
        };
        self.has_errors()
            && (count(&["(", "[", "{"]) > count(&[")", "]", "}"])
                || count(&["if"]) > count(&["else"])
                || count(&["case"]) > count(&["of"])
                || words.last().is_some_and(|last| {
                    is_symbol(last) || matches!(&**last, "let" | "in" | "else")
                })
                || self
                    .parsed
                    .diagnostics()
                    .iter()
                    .any(|found| found.code == codes::syntax::UNCLOSED_COMMENT.name()))
    }
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

fn words(text: &str, options: &Options) -> Vec<String> {
    syntax::lex(text, options, false)
        .0
        .into_iter()
        .filter(|lexeme| lexeme.class != "comment")
        .map(|lexeme| lexeme.text)
        .collect()
}

/// Whether the words, which are no valid expression, were meant as declarations.
fn is_declaration(words: &[String]) -> bool {
    let mut depth = 0;
    for word in words {
        match word.as_str() {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            "=" | "|" | "," if depth == 0 => return true,
            "let" | "if" | "case" | "do" | "\\" if depth == 0 => return false,
            word if word.starts_with("{-#") || DECLARATION_KEYWORDS.contains(&word) => return true,
            _ => {}
        }
    }
    words.is_empty()
}
