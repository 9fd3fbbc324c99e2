//! Puts pieces of text together so that no two of them run into one token.
//!
//! A tuple prints its parts in order and an `Option` prints nothing for `None`, so each form reads like its syntax.

use crate::source::deep;
use crate::syntax::ast::{Id, List, Module, Name, Stored, Text, is_operator};
use crate::syntax::print::start_line;

pub(super) struct Printer<'a> {
    pub(super) module: &'a Module,
    out: String,
    depth: usize,
}

/// Something that has a Haskell spelling.
pub(super) trait Print {
    fn print(self, p: &mut Printer<'_>);
}

impl<'a> Printer<'a> {
    pub(super) fn new(module: &'a Module) -> Printer<'a> {
        Printer {
            module,
            out: String::new(),
            depth: 0,
        }
    }

    pub(super) fn put(&mut self, piece: impl Print) {
        piece.print(self);
    }

    pub(super) fn finish(self) -> String {
        self.out
    }

    /// What must stand between the text so far and `next` to keep their tokens apart.
    fn separator(&self, next: &str) -> &'static str {
        let symbol = |byte: u8| b"!#$%&*+./<=>?@\\^|-~:".contains(&byte);
        match (self.out.as_bytes(), next.as_bytes()) {
            // `(#` and `#)` are brackets of their own.
            ([.., b'('], [b'#', ..]) => " ",
            ([.., before, b'#'], [b')', ..]) if *before == b' ' || symbol(*before) => " ",
            ([.., last], [first, ..]) if symbol(*last) && symbol(*first) => " ",
            // A label that starts a line would be a directive of CPP.
            (_, [b'#', ..]) if self.out.trim_end_matches(' ').ends_with('\n') => "{- label -} ",
            _ => "",
        }
    }
}

impl Print for &str {
    fn print(self, p: &mut Printer<'_>) {
        p.out.extend([p.separator(self), self]);
    }
}

/// Text that must touch what comes before it.
pub(super) struct Tight<'a>(pub(super) &'a str);

impl Print for Tight<'_> {
    fn print(self, p: &mut Printer<'_>) {
        p.out.push_str(self.0);
    }
}

/// Something after a `'`, which must not become a character literal as `'['A]` or `'f'` would.
pub(super) struct Ticked<T>(pub(super) bool, pub(super) T);

impl<T: Print> Print for Ticked<T> {
    fn print(self, p: &mut Printer<'_>) {
        p.put(self.0.then_some("'"));
        let start = p.out.len();
        p.put(self.1);
        if self.0 && p.out[start..].chars().nth(1) == Some('\'') {
            p.out.insert(start, ' ');
        }
    }
}

impl Print for Text {
    fn print(self, p: &mut Printer<'_>) {
        p.put(p.module.text(self));
    }
}

/// A name where a prefix one belongs: `f` or `(+)`.
impl Print for Name {
    fn print(self, p: &mut Printer<'_>) {
        match p.module.name(self) {
            "(##)" => p.put("(# #)"),
            sum if sum.starts_with("(#|") => {
                p.put(("(#", " |".repeat(sum.matches('|').count()).as_str(), " #)"))
            }
            name if is_operator(name) => p.put(("(", name, ")")),
            name => p.put(name),
        }
    }
}

/// A name where an infix one belongs: `` `f` `` or `+`.
pub(super) struct Infix(pub(super) Name);

impl Print for Infix {
    fn print(self, p: &mut Printer<'_>) {
        let name = p.module.name(self.0);
        let backtick = (!is_operator(name)).then_some("`");
        p.put((backtick, name, backtick));
    }
}

impl<T: Stored + Print> Print for Id<T> {
    fn print(self, p: &mut Printer<'_>) {
        deep(|| p.put(p.module[self]));
    }
}

impl<T: Print> Print for Option<T> {
    fn print(self, p: &mut Printer<'_>) {
        if let Some(piece) = self {
            p.put(piece);
        }
    }
}

macro_rules! print_in_order {
    ($last:ident) => {};
    ($first:ident $($part:ident)*) => {
        #[allow(non_snake_case, reason = "each part is named after its type")]
        impl<$first: Print, $($part: Print),*> Print for ($first, $($part),*) {
            fn print(self, p: &mut Printer<'_>) {
                let ($first, $($part),*) = self;
                p.put($first);
                $(p.put($part);)*
            }
        }
        print_in_order!($($part)*);
    };
}

print_in_order!(A B C D E F G H);

/// Pieces with a separator between them.
pub(super) struct Joined<I>(pub(super) I, pub(super) &'static str);

impl<I: Iterator<Item: Print>> Print for Joined<I> {
    fn print(self, p: &mut Printer<'_>) {
        for (position, piece) in self.0.enumerate() {
            p.put(((position > 0).then_some(self.1), piece));
        }
    }
}

/// A list with a separator between its nodes.
pub(super) struct Between<T>(pub(super) List<T>, pub(super) &'static str);

impl<T: Stored + Print> Print for Between<T> {
    fn print(self, p: &mut Printer<'_>) {
        p.put(Joined(p.module.ids(self.0), self.1));
    }
}

pub(super) fn commas<T>(list: List<T>) -> Between<T> {
    Between(list, ", ")
}

/// A list with a space before each node.
pub(super) struct Spaced<T>(pub(super) List<T>);

impl<T: Stored + Print> Print for Spaced<T> {
    fn print(self, p: &mut Printer<'_>) {
        p.module.ids(self.0).for_each(|id| p.put((" ", id)));
    }
}

/// A new line at the current depth.
pub(super) struct Break;

impl Print for Break {
    fn print(self, p: &mut Printer<'_>) {
        start_line(&mut p.out, p.depth);
    }
}

/// Something whose lines are indented one step further.
pub(super) struct Indented<T>(pub(super) T);

impl<T: Print> Print for Indented<T> {
    fn print(self, p: &mut Printer<'_>) {
        p.depth += 1;
        p.put(self.0);
        p.depth -= 1;
    }
}

/// A list with each node on a line of its own, and semicolons between.
pub(super) struct Lines<T>(pub(super) List<T>);

impl<T: Stored + Print> Print for Lines<T> {
    fn print(self, p: &mut Printer<'_>) {
        p.put(Joined(p.module.ids(self.0).map(|id| (Break, id)), ";"));
    }
}

/// Lines in braces.
pub(super) struct Block<T>(pub(super) T);

impl<T: Print> Print for Block<T> {
    fn print(self, p: &mut Printer<'_>) {
        p.put("{");
        let start = p.out.len();
        p.put(Indented(self.0));
        p.put(((p.out.len() > start).then_some(Break), "}"));
    }
}

pub(super) fn block<T>(list: List<T>) -> Block<Lines<T>> {
    Block(Lines(list))
}

/// `(inner)`, or `(# inner #)` if `unboxed`.
pub(super) fn tuple(unboxed: bool, inner: impl Print) -> impl Print {
    if unboxed {
        ("(# ", inner, " #)")
    } else {
        ("(", inner, ")")
    }
}

/// `(# | value | #)`
pub(super) fn sum(position: u32, arity: u32, value: impl Print) -> impl Print {
    let bars = |bar: &'static str, count: u32| Joined(std::iter::repeat_n(bar, count as usize), "");
    tuple(
        true,
        (
            bars("| ", position),
            value,
            bars(" |", arity.saturating_sub(position + 1)),
        ),
    )
}

/// ` {fields, ..}`
pub(super) fn record<T: Stored + Print>(fields: List<T>, wildcard: bool) -> impl Print {
    let dots = wildcard.then_some(if fields.is_empty() { ".." } else { ", .." });
    (" {", commas(fields), dots, "}")
}

/// `name arguments`, or `(first name second) rest` if `infix`: the left side of a definition.
pub(super) struct Defined<T> {
    pub(super) name: Name,
    pub(super) infix: bool,
    pub(super) arguments: List<T>,
}

impl<T: Stored + Print> Print for Defined<T> {
    fn print(self, p: &mut Printer<'_>) {
        if !self.infix {
            return p.put((self.name, Spaced(self.arguments)));
        }
        let mut arguments = p.module.ids(self.arguments);
        let application = (
            arguments.next(),
            " ",
            Infix(self.name),
            " ",
            arguments.next(),
        );
        if self.arguments.len() > 2 {
            p.put(("(", application, ") ", Joined(arguments, " ")))
        } else {
            p.put(application)
        }
    }
}
