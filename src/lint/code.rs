//! New code, put together from new text and from parts of the old. It gets parentheses where it
//! needs them, and no others.

use super::Context;
use super::names::Word;
use crate::source::Span;
use crate::syntax::ast::{Decl, DeclKind, Expr, ExprKind, Id, Module, Node};
use crate::syntax::extensions::Extension;
use crate::syntax::fixity::{Associativity, Fixity};

#[derive(Clone, Debug)]
pub(super) enum Piece {
    New(String),
    Kept(Span),
}

/// How tightly some code holds together. A fixity of `None` is not known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Atom,
    Application,
    Operation(Option<Fixity>),
    /// It starts with a keyword or a `\`.
    Keyword,
    /// It has a type annotation.
    Loose,
}

/// A place for an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slot {
    /// Brackets or keywords bound it on both sides.
    Free,
    Function,
    Argument,
    Left(Option<Fixity>),
    Right(Option<Fixity>),
}

#[derive(Clone, Debug)]
pub(super) struct Code {
    pub(super) pieces: Vec<Piece>,
    pub(super) shape: Shape,
    /// Whether it would take in what follows it, as a lambda does.
    pub(super) is_open: bool,
    /// The same code with the parentheses that the user gave it.
    bracketed: Option<Span>,
    /// Each is a module and an item.
    pub(super) imports: Vec<(String, String)>,
    /// What has to be turned on for it.
    pub(super) extension: Option<Extension>,
    /// Whether every name in it can be written. If not, it is only shown.
    pub(super) is_writable: bool,
}

impl Code {
    pub(super) fn new(text: impl Into<String>) -> Code {
        Code::of(Piece::New(text.into()))
    }

    pub(super) fn kept(span: Span) -> Code {
        Code::of(Piece::Kept(span))
    }

    fn of(piece: Piece) -> Code {
        Code {
            pieces: vec![piece],
            shape: Shape::Atom,
            is_open: false,
            bracketed: None,
            imports: Vec::new(),
            extension: None,
            is_writable: true,
        }
    }

    pub(super) fn needing(mut self, extension: Extension) -> Code {
        self.extension = Some(extension);
        self
    }

    pub(super) fn shaped(mut self, shape: Shape) -> Code {
        self.shape = shape;
        self.is_open = matches!(shape, Shape::Keyword | Shape::Loose);
        self
    }

    /// This and then more, which decides whether the whole is open.
    pub(super) fn then(mut self, more: Code) -> Code {
        self.pieces.extend(more.pieces);
        self.imports.extend(more.imports);
        self.extension = self.extension.or(more.extension);
        self.is_writable &= more.is_writable;
        self.is_open = more.is_open;
        self.bracketed = None;
        self
    }

    pub(super) fn text(self, more: &str) -> Code {
        self.then(Code::new(more))
    }

    pub(super) fn span(self, more: Span) -> Code {
        self.then(Code::kept(more))
    }

    pub(super) fn joined(items: impl IntoIterator<Item = Code>, separator: &str) -> Code {
        let joined = items
            .into_iter()
            .reduce(|all, next| all.text(separator).then(next));
        joined.unwrap_or_else(|| Code::new(""))
    }

    pub(super) fn between(self, open: &str, close: &str) -> Code {
        Code::new(open).then(self).text(close)
    }

    pub(super) fn parenthesised(self) -> Code {
        match self.bracketed {
            Some(span) => Code::kept(span),
            None => self.between("(", ")"),
        }
    }

    /// With parentheses, if it needs them there.
    pub(super) fn fit(self, slot: Slot) -> Code {
        let keeps_own = self.is_open && self.bracketed.is_some() && slot != Slot::Free;
        match self.fits(slot) && !keeps_own {
            true => self,
            false => self.parenthesised(),
        }
    }

    pub(super) fn fits(&self, slot: Slot) -> bool {
        let binds = |inner: Option<Fixity>, outer: Option<Fixity>, side: Associativity| {
            inner.zip(outer).is_some_and(|(inner, outer)| {
                inner.precedence > outer.precedence || inner == outer && inner.associativity == side
            })
        };
        match (self.shape, slot) {
            (Shape::Atom, _) | (_, Slot::Free) => true,
            (Shape::Loose, _) | (_, Slot::Argument) => false,
            (_, Slot::Function | Slot::Left(_)) if self.is_open => false,
            (Shape::Application, _) | (Shape::Keyword, Slot::Right(_)) => true,
            (Shape::Operation(own), Slot::Left(outer)) => binds(own, outer, Associativity::Left),
            (Shape::Operation(own), Slot::Right(outer)) => binds(own, outer, Associativity::Right),
            _ => false,
        }
    }

    pub(super) fn apply(self, argument: Code) -> Code {
        let call = self.fit(Slot::Function).text(" ");
        call.then(argument.fit(Slot::Argument))
            .shaped(Shape::Application)
    }

    pub(super) fn infix(left: Code, operator: Code, fixity: Option<Fixity>, right: Code) -> Code {
        let start = left
            .fit(Slot::Left(fixity))
            .text(" ")
            .then(operator)
            .text(" ");
        let mut whole = start.then(right.fit(Slot::Right(fixity)));
        whole.shape = Shape::Operation(fixity);
        whole
    }

    pub(super) fn left_section(operand: Code, operator: &Word) -> Code {
        let start = operand.fit(Slot::Left(operator.fixity)).text(" ");
        start.then(operator.infix()).between("(", ")")
    }

    pub(super) fn right_section(operator: &Word, operand: Code) -> Code {
        let end = operand.fit(Slot::Right(operator.fixity));
        operator.infix().text(" ").then(end).between("(", ")")
    }
}

/// The shape of an expression that is no operation.
pub(super) fn plain_shape(module: &Module, id: Id<Expr>) -> Shape {
    use ExprKind::*;
    match module[id].kind {
        _ if module.is_atom(id) => Shape::Atom,
        App { .. } | TypeApp { .. } => Shape::Application,
        Negate { .. } => Shape::Operation(None),
        Lambda { .. } | LambdaCase { .. } | Let { .. } | If { .. } => Shape::Keyword,
        MultiIf { .. } | Case { .. } | Do { .. } | Proc { .. } => Shape::Keyword,
        _ => Shape::Loose,
    }
}

impl Context<'_, '_> {
    /// An expression of the user's, to build with.
    pub(super) fn code(&self, written: Id<Expr>) -> Code {
        let id = self.bare(written);
        let mut code = Code::kept(self.span(id));
        code.shape = match self.kind(id) {
            ExprKind::Infix {
                operator,
                guessed: false,
                ..
            } => Shape::Operation(self.fixity(operator)),
            ExprKind::Infix { .. } => Shape::Operation(None),
            _ => plain_shape(self.module, id),
        };
        code.is_open = self.is_open(id);
        code.bracketed = (id != written).then(|| self.span(written));
        // A comment inside the parentheses stays with them.
        let is_commented = |span| self.source.comments_in(span).len();
        if id != written && is_commented(self.span(written)) != is_commented(self.span(id)) {
            return Code::kept(self.span(written));
        }
        // It stands there without the parentheses that it needs elsewhere.
        match self.is_operator(id).then(|| self.as_word(id)).flatten() {
            Some(word) => word.prefix(),
            None => code,
        }
    }

    /// Whether an expression is the operator of an operation or of a section.
    pub(super) fn is_operator(&self, id: Id<Expr>) -> bool {
        self.tree.parent_expression(id).is_some_and(|parent| {
            let is_call = matches!(
                self.kind(parent),
                ExprKind::App { .. } | ExprKind::TypeApp { .. }
            );
            !is_call && self.module.applied(parent) == Some(id)
        })
    }

    /// An expression that is only a name, to be written before its arguments or between them.
    pub(super) fn as_word(&self, id: Id<Expr>) -> Option<Word> {
        let id = self.bare(id);
        let (ExprKind::Var { name } | ExprKind::Con { name }) = self.kind(id) else {
            return None;
        };
        let text = self.module.name(name);
        Some(Word {
            text: text.to_owned(),
            fixity: self.fixity(id),
            import: None,
            // `(,)` has no infix form.
            is_writable: !text.starts_with(['(', '[']),
        })
    }

    pub(super) fn is_open(&self, mut id: Id<Expr>) -> bool {
        loop {
            id = match self.kind(id) {
                ExprKind::Infix { right, .. } => right,
                ExprKind::App { argument, .. } => argument,
                ExprKind::Negate { operand, .. } => operand,
                _ => return matches!(plain_shape(self.module, id), Shape::Keyword | Shape::Loose),
            };
        }
    }

    /// The value of an `ANN` pragma has to be an atom.
    pub(super) fn is_pragma(&self, id: Id<Decl>) -> bool {
        matches!(self.module[id].kind, DeclKind::Pragma { .. })
    }

    /// The place that an expression stands in.
    pub(super) fn slot(&self, id: Id<Expr>) -> Slot {
        use ExprKind::*;
        let parent = match self.tree.parent(id) {
            Some(Node::Expr(parent)) => parent,
            // In a view pattern, an arrow follows.
            Some(Node::Pat(_)) => return Slot::Left(Some(Fixity::new(Associativity::Left, 0))),
            Some(Node::Decl(decl)) if self.is_pragma(decl) => return Slot::Argument,
            _ => return Slot::Free,
        };
        let known = |operator, guessed: bool| self.fixity(operator).filter(|_| !guessed);
        match self.kind(parent) {
            App { function, .. } | TypeApp { function, .. } if function == id => Slot::Function,
            Infix {
                left,
                operator,
                guessed,
                ..
            } if left == id => Slot::Left(known(operator, guessed)),
            Infix {
                operator, guessed, ..
            } => Slot::Right(known(operator, guessed)),
            LeftSection { operator, .. } => Slot::Left(self.fixity(operator)),
            RightSection { operator, .. } => Slot::Right(self.fixity(operator)),
            Typed { .. } => Slot::Left(Some(Fixity::new(Associativity::Left, 0))),
            Negate { lexical: false, .. } | ArrowApp { .. } => Slot::Function,
            App { .. } | Negate { .. } | Record { .. } | GetField { .. } => Slot::Argument,
            Splice { .. } | Static { .. } | ArrowForm { .. } => Slot::Argument,
            _ => Slot::Free,
        }
    }

    /// New code for the place of an expression, and the span that it takes.
    pub(super) fn placed(&self, id: Id<Expr>, code: Code) -> (Span, Code) {
        let parent = self.tree.parent_expression(id);
        if let Some(parent) = parent {
            if self.is_operator(id) {
                return self.placed_as_operator(parent, code);
            }
            let is_spare = matches!(self.kind(parent), ExprKind::Paren { .. })
                && code.shape == Shape::Atom
                && self.can_lose_parentheses(parent);
            if is_spare {
                return (self.span(parent), code);
            }
        }
        let slot = self.slot(id);
        let takes_more = code.is_open && !self.is_open(id) && slot != Slot::Free;
        let code = if takes_more {
            code.parenthesised()
        } else {
            code.fit(slot)
        };
        (self.span(id), code)
    }

    /// The new operator may have another fixity, so the operation is written as a call.
    fn placed_as_operator(&self, operation: Id<Expr>, function: Code) -> (Span, Code) {
        match self.kind(operation) {
            ExprKind::Infix {
                left,
                right,
                guessed,
                ..
            } => {
                let mut call = function.apply(self.code(left)).apply(self.code(right));
                call.is_writable &= !guessed;
                self.placed(operation, call)
            }
            ExprKind::LeftSection { operand, .. } => {
                (self.span(operation), function.apply(self.code(operand)))
            }
            _ => {
                let mut shown = function;
                shown.is_writable = false;
                (self.span(operation), shown)
            }
        }
    }

    /// The parentheses of `$(f x)` and `(f x).y` are a part of the syntax around them.
    pub(super) fn can_lose_parentheses(&self, id: Id<Expr>) -> bool {
        use ExprKind::*;
        let parent = self.tree.parent_expression(id).map(|it| self.kind(it));
        !matches!(
            parent,
            Some(Splice { .. } | GetField { .. } | Record { .. })
        )
    }
}
