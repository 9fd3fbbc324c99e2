//! One description of each tree type, from which walking, dumping and span mapping all follow.

use super::{Module, Name, Node, Text};
use crate::source::Span;
use crate::syntax::fixity::Fixity;

/// One level of the tree, untyped. Child nodes are left as ids.
#[derive(Clone, Debug)]
pub(crate) enum Value {
    Absent,
    Flag(bool),
    Number(u32),
    Span(Span),
    Text(Text),
    Name(Name),
    Fixity(Fixity),
    Node(Node),
    List(Vec<Value>),
    /// A struct or an enum variant, by its name in Rust, with its fields in order.
    Record(&'static str, Vec<(&'static str, Value)>),
}

/// Anything that a node holds.
pub(crate) trait Part {
    fn value(&self, module: &Module) -> Value;

    /// Appends the nodes that this refers to, in source order.
    fn children(&self, _module: &Module, _found: &mut Vec<Node>) {}

    /// Rewrites the spans held inline. Those of child nodes are reached through their arenas.
    fn move_spans(&mut self, _map: &dyn Fn(Span) -> Span) {}
}

macro_rules! plain_parts {
    ($($type:ty => $variant:ident),*) => {$(
        impl Part for $type {
            fn value(&self, _: &Module) -> Value {
                Value::$variant(*self)
            }
        }
    )*};
}

plain_parts!(bool => Flag, u32 => Number, Text => Text, Fixity => Fixity);

impl Part for Span {
    fn value(&self, _: &Module) -> Value {
        Value::Span(*self)
    }

    fn move_spans(&mut self, map: &dyn Fn(Span) -> Span) {
        *self = map(*self);
    }
}

impl Part for Name {
    fn value(&self, _: &Module) -> Value {
        Value::Name(*self)
    }

    fn move_spans(&mut self, map: &dyn Fn(Span) -> Span) {
        self.span = map(self.span);
    }
}

impl<T: Part> Part for Option<T> {
    fn value(&self, module: &Module) -> Value {
        self.as_ref()
            .map_or(Value::Absent, |part| part.value(module))
    }

    fn children(&self, module: &Module, found: &mut Vec<Node>) {
        if let Some(part) = self {
            part.children(module, found);
        }
    }

    fn move_spans(&mut self, map: &dyn Fn(Span) -> Span) {
        if let Some(part) = self {
            part.move_spans(map);
        }
    }
}

/// Declares tree types and makes each a [`Part`]. Fields that hold nodes must be in source order.
macro_rules! tree {
    () => {};
    ($(#[$doc:meta])* pub struct $name:ident { $($(#[$field_doc:meta])* pub $field:ident: $type:ty,)* } $($rest:tt)*) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct $name { $($(#[$field_doc])* pub $field: $type,)* }

        const _: () = {
            use $crate::source::Span;
            use $crate::syntax::ast::{Module, Node, reflect::{Part, Value}};
            impl Part for $name {
                fn value(&self, module: &Module) -> Value {
                    Value::Record(stringify!($name), vec![$((stringify!($field), self.$field.value(module))),*])
                }
                fn children(&self, module: &Module, found: &mut Vec<Node>) {
                    $(self.$field.children(module, found);)*
                }
                fn move_spans(&mut self, map: &dyn Fn(Span) -> Span) {
                    $(self.$field.move_spans(map);)*
                }
            }
        };
        tree!($($rest)*);
    };
    ($(#[$doc:meta])* pub enum $name:ident {
        $($(#[$variant_doc:meta])* $variant:ident $({ $($field:ident: $type:ty),* $(,)? })?,)*
    } $($rest:tt)*) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant $({ $(
                #[doc = concat!("`", stringify!($field), "` in the form above.")]
                $field: $type
            ),* })?,)*
        }

        #[allow(unused_variables, clippy::ptr_arg, reason = "some enums have no fields")]
        const _: () = {
            use $crate::source::Span;
            use $crate::syntax::ast::{Module, Node, reflect::{Part, Value}};
            impl Part for $name {
                fn value(&self, module: &Module) -> Value {
                    match self {$(
                        $name::$variant $({ $($field),* })? => {
                            Value::Record(stringify!($variant), vec![$($((stringify!($field), $field.value(module))),*)?])
                        }
                    )*}
                }
                fn children(&self, module: &Module, found: &mut Vec<Node>) {
                    match self {
                        $($name::$variant $({ $($field),* })? => { $($($field.children(module, found);)*)? })*
                    }
                }
                fn move_spans(&mut self, map: &dyn Fn(Span) -> Span) {
                    match self {
                        $($name::$variant $({ $($field),* })? => { $($($field.move_spans(map);)*)? })*
                    }
                }
            }
        };
        tree!($($rest)*);
    };
}
