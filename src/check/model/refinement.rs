//! What a match on a constructor says about types.
//!
//! ```haskell
//! data T a where { I :: T Int; B :: T Bool }
//! f :: T a -> T a -> ()
//! f I B = ()   -- `a` would be both `Int` and `Bool`
//! ```

use super::{Semantics, TypeView};
use crate::check::types::{Con, Overlay, Substitution, Ty, Types};
use crate::interface::Entity;
use rustc_hash::FxHashSet;

/// A constructor's type, with variables of its own.
pub(crate) struct Instantiation<'a> {
    types: &'a Types<'a>,
    fields: Vec<Ty>,
    /// Those of its context, and then that of the matched type with its result.
    equalities: Vec<(Ty, Ty)>,
}

/// What some matches say together. It changes no type.
pub(crate) struct Equalities<'a> {
    types: &'a Types<'a>,
    overlay: Overlay<'a, 'a>,
}

impl<'a> Semantics<'a> {
    /// Opens the type of a constructor that a value of the type `matched` is matched against.
    pub(crate) fn instantiate_constructor(
        &self,
        constructor: &'a Entity,
        matched: Option<TypeView<'a>>,
    ) -> Instantiation<'a> {
        let types = self.types;
        let scheme = types.scheme(types.thaw(&constructor.ty, &mut Vec::new()));
        let mut fresh = Substitution::default();
        for &var in &scheme.vars {
            types.skolemise_var(var, &mut fresh);
        }
        let arity = constructor.arguments().map_or(0, <[_]>::len);
        let (fields, result) = types.parameters(types.substitute(scheme.body, &fresh), arity);

        let as_equality = |&given: &Ty| match types.as_applied(types.substitute(given, &fresh))? {
            (Con::EQUAL | Con::HETEROGENEOUS, all) if let [.., one, other] = all[..] => {
                Some((one, other))
            }
            _ => None,
        };
        let mut equalities: Vec<(Ty, Ty)> = scheme.context.iter().filter_map(as_equality).collect();
        equalities.extend(matched.map(|matched| (matched.ty, result)));
        Instantiation {
            types,
            fields,
            equalities,
        }
    }

    /// The type or class at the head of what a constructor or a pattern synonym builds.
    pub(crate) fn type_built_by(&self, constructor: &'a Entity) -> Option<&'a Entity> {
        let types = self.types;
        let scheme = types.scheme(types.thaw(&constructor.ty, &mut Vec::new()));
        let (_, result) = types.parameters(scheme.body, constructor.arguments()?.len());
        types.head_entity(result)
    }

    pub(crate) fn no_equalities(&self) -> Equalities<'a> {
        Equalities {
            types: self.types,
            overlay: Overlay::new(self.types),
        }
    }
}

impl<'a> Instantiation<'a> {
    pub(crate) fn field(&self, position: usize) -> Option<TypeView<'a>> {
        Some(TypeView::new(self.types, *self.fields.get(position)?))
    }

    /// Whether the constructor builds only some of the types of its declaration.
    pub(crate) fn has_indices(&self) -> bool {
        let types = self.types;
        let result = match self.equalities[..] {
            [] => return false,
            [(_, result)] => result,
            _ => return true,
        };
        let Some((con, all)) = types.as_applied(result) else {
            return false;
        };
        let mut seen = FxHashSet::default();
        let is_new_variable = |&index: &Ty| types.as_var(index).is_some_and(|var| seen.insert(var));
        !types
            .visible_arguments(con, &all)
            .iter()
            .all(is_new_variable)
    }
}

impl<'a> Equalities<'a> {
    /// Takes in what one more match says. Gives `false` if that contradicts what is known.
    pub(crate) fn assume(&mut self, constructor: &Instantiation<'a>) -> bool {
        let mut equalities = constructor.equalities.iter();
        !equalities.any(|&(one, other)| self.overlay.is_apart(one, other))
    }

    /// A type, with all that is known put in.
    pub(crate) fn apply(&self, ty: TypeView<'a>) -> TypeView<'a> {
        TypeView::new(self.types, self.overlay.apply(ty.ty))
    }

    /// Whether a family or an unknown type has a say in whether a constructor fits.
    pub(crate) fn leave_in_doubt(&self, constructor: &Instantiation<'a>) -> bool {
        let sides = constructor.equalities.iter();
        let sides = sides.flat_map(|&(one, other)| [one, other]);
        let mut sides = sides.map(|side| self.overlay.apply(side));
        sides.any(|ty| self.types.has_family(ty) || self.types.has_unknown(ty))
    }
}
