//! The interface model as bytes.

use super::codec::{Codec, Decoder, Encoder, choice, record};
use crate::interface::*;
use crate::syntax::fixity::{Associativity, Fixity};
use num_bigint::BigUint;
use std::sync::Arc;

record! {
    Entity { id, name, span, ty, definition, linear, warning }
    Method { class, has_default, default_signature }
    Field { constructors, escapes }
    Argument { field, strict }
    PatternSynonym { universals, required, existentials, provided, arguments, bidirectional }
    Data { binders, roles, instance_of, constructors, form }
    Class { binders, roles, superclasses, optional_superclasses, dependencies, methods, families, minimal }
    Dependency { from, to }
    Family { arity, form, injective, associated }
    Associated { class, shared, default }
    Equation { span, binders, arguments, result }
    Instance { span, binders, context, arguments, overlap, optional }
    Overlap { overlappable, overlapping, incoherent }
    Binder { name, kind, visibility }
    Entry { name, id, sort, parent, fixity, optional, partial }
    Parent { name, id }
    Fixity { associativity, precedence }
}

choice!(Definition {
    0 Variable,
    1 Method(method),
    2 Field(field),
    3 Constructor(constructor),
    4 PatternSynonym(synonym),
    5 Data(data),
    6 Class(class),
    7 Synonym { arity, body },
    8 Family(family),
});
choice!(Sort {
    0 Variable,
    1 Method,
    2 Field { selector },
    3 Constructor,
    4 PatternSynonym,
    5 Data,
    6 Class,
    7 Synonym,
    8 Family,
    9 Unknown,
});
choice!(DataForm { 0 Data, 1 Newtype, 2 Abstract });
choice!(Role { 0 Phantom, 1 Representational, 2 Nominal });
choice!(FamilyForm { 0 Data, 1 Open, 2 Closed(equations) });
choice!(Visibility { 0 Inferred, 1 Specified, 2 Required });
choice!(Space { 0 Value, 1 Type });
choice!(Associativity { 0 Left, 1 Right, 2 None });
choice!(Unseen {
    0 Module(name),
    1 Splice { module, module_name, named },
    2 Instance { of, named },
    3 Broken(name),
    4 TooMany,
});

impl Codec for Arc<Unseen> {
    fn put(&self, out: &mut Encoder) {
        out.put(&**self);
    }

    fn get(input: &mut Decoder<'_>) -> Option<Arc<Unseen>> {
        input.get().map(Arc::new)
    }
}

impl Codec for Formula {
    fn put(&self, out: &mut Encoder) {
        match self {
            Formula::Method(name) => out.byte(0).put(name),
            Formula::All(parts) => out.byte(1).put(parts),
            Formula::Any(parts) => out.byte(2).put(parts),
        };
    }

    fn get(input: &mut Decoder<'_>) -> Option<Formula> {
        match input.byte()? {
            0 => input.get().map(Formula::Method),
            1 => input.get().map(Formula::All),
            2 => input.get().map(Formula::Any),
            _ => None,
        }
    }
}

impl Codec for Stored {
    fn put(&self, out: &mut Encoder) {
        crate::source::deep(|| match self {
            Stored::Unknown => out.byte(0),
            Stored::Var(position) => out.byte(1).put(position),
            Stored::Con(id) => out.byte(2).put(id),
            Stored::App(parts) => out.byte(3).list(parts),
            Stored::Forall(parts) => out.byte(4).put(&**parts),
            Stored::Qualified(parts) => out.byte(5).put(&**parts),
            Stored::Literal(Literal::Natural(number)) => out.byte(6).slice(&number.to_bytes_le()),
            Stored::Literal(Literal::Symbol(text)) => out.byte(7).put(text),
            Stored::Literal(Literal::Char(character)) => out.byte(8).put(&u32::from(*character)),
        });
    }

    fn get(input: &mut Decoder<'_>) -> Option<Stored> {
        Some(match input.byte()? {
            0 => Stored::Unknown,
            1 => Stored::Var(input.get()?),
            2 => Stored::Con(input.get()?),
            3 => Stored::App(input.get::<Vec<Stored>>()?.into()),
            4 => Stored::Forall(Arc::new(input.nested(Decoder::get)?)),
            5 => Stored::Qualified(Arc::new(input.nested(Decoder::get)?)),
            6 => Stored::Literal(Literal::Natural(Arc::new(BigUint::from_bytes_le(
                input.slice()?,
            )))),
            7 => Stored::Literal(Literal::Symbol(input.get()?)),
            8 => Stored::Literal(Literal::Char(char::from_u32(input.get()?)?)),
            _ => return None,
        })
    }
}

/// A dump does not tell the context of a declaration from that of its constructor.
impl Codec for Constructor {
    fn put(&self, out: &mut Encoder) {
        out.put(&self.data).put(&self.arguments);
        if out.is_exact {
            out.put(&self.demanded);
        }
    }

    fn get(input: &mut Decoder<'_>) -> Option<Constructor> {
        Some(Constructor {
            data: input.get()?,
            arguments: input.get()?,
            demanded: if input.is_exact { input.get()? } else { 0 },
        })
    }
}
