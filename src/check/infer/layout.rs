//! The type of a constructor, taken apart once, so that a use of one field does not cost as much as all of them.

use super::Context;
use super::validity::determined_injectively;
use crate::check::types::{OriginId, Substitution, Ty, Types, Var};
use crate::interface::Entity;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::rc::Rc;

/// `forall vars. context => fields -> result`. Its parts lack the origin that a use gives the whole.
pub(super) struct Layout {
    whole: Ty,
    pub(super) vars: Vec<Var>,
    pub(super) context: Vec<Ty>,
    pub(super) body: Ty,
    pub(super) fields: Rc<[Ty]>,
    pub(super) result: Ty,
    uses: OnceCell<FxHashMap<Var, Uses>>,
}

/// The positions of the fields that have a variable.
#[derive(Default)]
pub(super) struct Uses {
    pub(super) mentioning: Vec<usize>,
    /// Those whose types would change with it.
    pub(super) fixing: Vec<usize>,
}

impl Layout {
    /// From GHC 9.6, which `is_exact` stands for, a field does not fix a variable that is only under a family.
    pub(super) fn uses(&self, types: &Types<'_>, is_exact: bool) -> &FxHashMap<Var, Uses> {
        self.uses.get_or_init(|| {
            let mut uses: FxHashMap<Var, Uses> = FxHashMap::default();
            for (position, &ty) in self.fields.iter().enumerate() {
                let mut vars = types.free_vars(ty);
                for &var in &vars {
                    uses.entry(var).or_default().mentioning.push(position);
                }
                if is_exact && types.has_family(ty) && !types.has_forall(ty) {
                    vars = determined_injectively(types, ty);
                }
                for var in vars {
                    uses.entry(var).or_default().fixing.push(position);
                }
            }
            uses
        })
    }
}

/// The types of the fields in one match. Each is worked out when it is asked for.
#[derive(Default)]
pub(super) struct Fields {
    pub(super) declared: Rc<[Ty]>,
    pub(super) substitution: Substitution,
    pub(super) origin: OriginId,
}

impl Fields {
    pub(super) fn get(&self, types: &Types<'_>, position: usize) -> Option<Ty> {
        let declared = self.declared.get(position)?.or_from(self.origin);
        Some(types.substitute(declared, &self.substitution))
    }

    pub(super) fn all(&self, types: &Types<'_>) -> Vec<Ty> {
        let positions = 0..self.declared.len();
        positions.filter_map(|it| self.get(types, it)).collect()
    }
}

impl Context<'_> {
    /// `ty` is the type of the constructor or pattern synonym.
    pub(super) fn layout(&mut self, constructor: &Entity, ty: Ty) -> Rc<Layout> {
        let known = self.layouts.get(&constructor.id);
        if let Some(layout) = known.filter(|layout| layout.whole.is(ty)) {
            return Rc::clone(layout);
        }
        let whole = ty.from(OriginId::default());
        let scheme = self.types.scheme(whole);
        let arity = constructor.arguments().map_or(0, <[_]>::len);
        let (fields, result) = self.types.parameters(scheme.body, arity);
        let layout = Rc::new(Layout {
            whole,
            vars: scheme.vars,
            context: scheme.context,
            body: scheme.body,
            fields: fields.into(),
            result,
            uses: OnceCell::new(),
        });
        if !self.types.has_metas(ty) {
            self.layouts.insert(constructor.id, Rc::clone(&layout));
        }
        layout
    }
}
