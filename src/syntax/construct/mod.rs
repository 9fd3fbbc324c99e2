//! The grammar's actions. They add nodes to the tree, and convert what was parsed as a union of several forms.

mod bindings;
mod data;
mod exprs;
mod header;
mod lists;
mod patterns;
mod pragmas;
mod quotes;
mod types;
mod unfinished;

pub(crate) use bindings::SynonymLeft;
pub(crate) use data::FamilyResult;
pub(crate) use lists::{ListOf, Mark};

use super::ast::*;
use super::extensions::{Extension, extension_required};
use super::lexer::{Detail, Kind, Token};
use crate::diagnostic::codes::syntax::{BARE_EXPRESSION, QUALIFIED_DEFINITION};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Errors};
use crate::source::Span;
use unfinished::Unfinished;

/// A constructor that is written with brackets. A number counts its commas or bars.
#[derive(Clone, Copy)]
pub(crate) enum BuiltIn {
    List,
    Function,
    Tuple(u32),
    UnboxedTuple(u32),
    Sum(u32),
}

/// What a declaration that recovery set aside may have defined.
#[derive(Clone, Debug)]
pub(crate) struct Broken {
    pub(crate) names: Vec<Span>,
    pub(crate) open: bool,
    pub(crate) may_import: bool,
}

/// What a parse found besides the tree.
#[derive(Default)]
pub(crate) struct Findings {
    /// What parsed but cannot be converted. The true cause may be a slip nearby, so recovery looks into each.
    pub(crate) faults: Errors,
    /// Errors whose cause is plain, such as syntax whose extension is off.
    pub(crate) errors: Errors,
    /// Errors that GHC gives only after parsing.
    pub(crate) late: Errors,
    /// Whether an expression stands as a declaration, rightly or not.
    pub(crate) has_splice: bool,
    /// Operator chains that fixities may regroup, and sections that they may forbid.
    pub(crate) chains: Vec<Node>,
}

impl Findings {
    /// Whether there is an error that recovery may explain better.
    pub(crate) fn needs_recovery(&self) -> bool {
        !self.faults.is_empty() || self.has_bare_expression()
    }

    pub(crate) fn has_bare_expression(&self) -> bool {
        self.late
            .iter()
            .any(|error| error.code == BARE_EXPRESSION.name())
    }
}

/// Builds one module. Until it is done, every span is in offsets of the preprocessed text.
pub(crate) struct Builder<'text> {
    text: &'text str,
    module: Module,
    /// The span of the rule being reduced.
    span: Span,
    /// The members of the lists that are still open, innermost last.
    open_lists: Vec<u32>,
    imports: Vec<u32>,
    declarations: Vec<u32>,
    /// One for each [`Kind::Broken`] token still to come, the next one last.
    broken: Vec<Broken>,
    unfinished: Unfinished,
    found: Findings,
}

impl<'text> Builder<'text> {
    /// `module.text` holds only the built-in spellings until the caller puts `text` before them.
    pub(crate) fn new(
        text: &'text str,
        mut module: Module,
        tokens: usize,
        mut broken: Vec<Broken>,
    ) -> Builder<'text> {
        // A huge text may be refused at its start, so it gets its room as it goes.
        let tokens = tokens.min(1 << 20);
        module.arenas.of_mut::<Expr>().reserve(tokens * 7 / 8);
        module.arenas.of_mut::<Type>().reserve(tokens / 4);
        module.arenas.of_mut::<Pat>().reserve(tokens / 8);
        module.arenas.of_mut::<Name>().reserve(tokens / 32);
        module.arenas.of_mut::<Decl>().reserve(tokens / 24);
        module.arenas.of_mut::<Clause>().reserve(tokens / 24);
        module.arenas.of_mut::<Rhs>().reserve(tokens / 24);
        module.arenas.of_mut::<Stmt>().reserve(tokens / 32);
        module.lists.reserve(tokens / 3);
        broken.reverse();
        Builder {
            text,
            module,
            span: Span::default(),
            open_lists: Vec::with_capacity(64),
            imports: Vec::new(),
            declarations: Vec::new(),
            broken,
            unfinished: Unfinished::default(),

            found: Findings::default(),
        }
    }

    pub(crate) fn into_parts(self) -> (Module, Findings) {
        (self.module, self.found)
    }

    #[inline(always)]
    pub(crate) fn enter(&mut self, start: u32, end: u32) {
        self.span = Span::new(start, end);
    }

    #[inline]
    pub(crate) fn add<T: Stored>(&mut self, node: T) -> Id<T> {
        self.module.add(node)
    }

    #[inline]
    pub(crate) fn expr(&mut self, kind: ExprKind) -> Id<Expr> {
        self.add(Expr {
            span: self.span,
            kind,
        })
    }

    #[inline]
    pub(crate) fn ty(&mut self, kind: TypeKind) -> Id<Type> {
        self.add(Type {
            span: self.span,
            kind,
        })
    }

    #[inline]
    pub(crate) fn stmt(&mut self, kind: StmtKind) -> Id<Stmt> {
        self.add(Stmt {
            span: self.span,
            kind,
        })
    }

    #[inline]
    pub(crate) fn decl(&mut self, kind: DeclKind) -> Id<Decl> {
        self.add(Decl {
            span: self.span,
            kind,
        })
    }

    #[inline]
    pub(crate) fn name(&self, token: Token) -> Name {
        Name {
            span: token.span,
            text: Text(token.span),
        }
    }

    /// Passes on a name that is being defined.
    pub(crate) fn unqualified(&mut self, name: Name) -> Name {
        if let Some(error) = self.qualified_definition(name) {
            self.found.faults.push(error);
        }
        name
    }

    #[inline]
    fn qualified_definition(&self, name: Name) -> Option<Diagnostic> {
        if self
            .text
            .as_bytes()
            .get(name.span.start as usize)
            .is_none_or(u8::is_ascii_lowercase)
        {
            return None;
        }
        let (qualifier, base) = split_qualifier(self.spelling(name));
        let message = format!(
            "a name cannot have the qualifier {} here",
            quoted(qualifier?)
        );
        Some(
            Diagnostic::error(QUALIFIED_DEFINITION, name.span, message)
                .hint(format!("write just {}", quoted(base))),
        )
    }

    #[inline]
    pub(crate) fn literal(&self, token: Token) -> Literal {
        let (kind, unboxed) = match token.detail {
            Detail::Float => (LiteralKind::Float, false),
            Detail::Char => (LiteralKind::Char, false),
            Detail::Unboxed => (LiteralKind::String, true),
            Detail::UnboxedInteger => (LiteralKind::Integer, true),
            Detail::UnboxedFloat => (LiteralKind::Float, true),
            Detail::UnboxedChar => (LiteralKind::Char, true),
            _ if token.kind == Kind::String => (LiteralKind::String, false),
            _ => (LiteralKind::Integer, false),
        };
        Literal {
            kind,
            unboxed,
            text: Text(token.span),
        }
    }

    /// Names a built-in constructor by its fixed spelling, however it is spaced at `span`.
    fn built_in_name(&mut self, which: BuiltIn, span: Span) -> Name {
        let spelling = match which {
            BuiltIn::Tuple(0) | BuiltIn::List if matches!(self.slice(span), "()" | "[]") => {
                return Name {
                    span,
                    text: Text(span),
                };
            }
            BuiltIn::List => "[]".to_owned(),
            BuiltIn::Function => "->".to_owned(),
            BuiltIn::Tuple(commas) => format!("({})", ",".repeat(commas as usize)),
            BuiltIn::UnboxedTuple(commas) => format!("(#{}#)", ",".repeat(commas as usize)),
            BuiltIn::Sum(bars) => format!("(#{}#)", "|".repeat(bars as usize)),
        };
        Name {
            span,
            text: self.spell(&spelling),
        }
    }

    /// Keeps text that is not in the program.
    fn spell(&mut self, spelling: &str) -> Text {
        let start = self.text.len() + self.module.text.len();
        self.module.text.push_str(spelling);
        Text(Span::of(start..start + spelling.len()))
    }

    #[inline]
    fn spelling(&self, name: Name) -> &str {
        let range = name.text.0.range();
        match range.start.checked_sub(self.text.len()) {
            Some(start) => &self.module.text[start..start + range.len()],
            None => &self.text[range],
        }
    }

    #[inline]
    fn slice(&self, span: Span) -> &'text str {
        self.text.get(span.range()).unwrap_or_default()
    }

    fn before_on_line(&self, offset: u32) -> &'text str {
        self.text[..offset as usize]
            .rsplit(['\n', '\u{feff}'])
            .next()
            .unwrap_or_default()
    }

    #[inline]
    fn has(&self, extension: Extension) -> bool {
        self.module.extensions.contains(extension)
    }

    #[inline]
    fn require(&mut self, extension: Extension, span: Span, what: &str) {
        if !self.has(extension) {
            self.found
                .errors
                .push(extension_required(extension, span, what));
        }
    }

    /// The same for an extension that GHC asks for only after parsing.
    fn require_late(&mut self, extension: Extension, span: Span, what: &str) {
        if !self.has(extension) {
            self.found
                .late
                .push(extension_required(extension, span, what));
        }
    }

    #[cold]
    fn fault(&mut self, error: Diagnostic) {
        self.found.faults.push(error);
    }
}
