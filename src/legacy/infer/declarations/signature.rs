//! Signatures, and the scope of type variables.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::{AMBIGUOUS_TYPE, NOT_IN_SCOPE};
use crate::diagnostic::words::quoted;
use crate::legacy::Mode;
use crate::legacy::infer::Checker;
use crate::legacy::infer::errors::Cause;
use crate::legacy::interface::{CORE, Space};
use crate::legacy::scope::{duplicate, nearest};
use crate::legacy::types::Ty;
use crate::source::limits;
use crate::syntax::ast::{Binder, Id, List, Name, Type, TypeKind};
use crate::syntax::extensions::Extension;
use std::sync::Arc;

/// What a type variable in scope stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scoped {
    pub(crate) ty: Ty,
    pub(crate) kind: Ty,
}

impl Scoped {
    /// A variable whose kind is not tracked.
    pub(crate) fn new(ty: Ty) -> Scoped {
        Scoped { ty, kind: Ty::UNKNOWN }
    }
}

/// What becomes of a type variable that is not in scope.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Free {
    #[default]
    Refuse,
    /// It is quantified over, as in a signature.
    Bind,
    /// It names whatever type is there, as in a pattern.
    Name,
}

/// The state of reading one written type.
#[derive(Default)]
pub(crate) struct Conversion {
    free: Free,
    pub(super) cause: Cause,
    /// The variables that were not in scope, in order.
    pub(crate) implicit: Vec<(Arc<str>, Scoped)>,
    /// Whether the variables so far are exactly those that type applications would fill.
    pub(crate) specified: bool,
    /// Whether the type has a wildcard.
    pub(crate) partial: bool,
    pub(super) in_kind: bool,
    /// Whether a synonym may lack arguments here.
    pub(crate) loose_synonyms: bool,
}

impl Checker<'_> {
    pub(in crate::legacy::infer) fn converting<T>(
        &mut self,
        free: Free,
        cause: Cause,
        convert: impl FnOnce(&mut Self) -> T,
    ) -> (T, Conversion) {
        let outer = std::mem::replace(
            &mut self.conversion,
            Conversion { free, cause, specified: true, ..Conversion::default() },
        );
        let result = convert(self);
        (result, std::mem::replace(&mut self.conversion, outer))
    }

    /// A written type, quantified over the variables that are not in scope.
    pub(in crate::legacy::infer) fn quantified(&mut self, id: Id<Type>, kind: Ty, cause: Cause) -> Ty {
        let explicit = matches!(self.module[id].kind, TypeKind::Forall { .. });
        let free = if explicit { Free::Refuse } else { Free::Bind };
        let (body, conversion) = self.converting(free, cause, |this| this.convert(id, kind));
        if conversion.partial {
            self.skip("partial signatures", self.module[id].span);
            return Ty::UNKNOWN;
        }
        let binders = conversion.implicit.iter().map(|(_, scoped)| scoped.ty).filter(|_| !explicit).collect();
        let ty = self.types.quantify(binders, body, conversion.specified).from(body.origin);
        let ty = self.types.limited(ty);
        self.note_skipped(self.module[id].span);
        ty
    }

    /// The type that a signature gives.
    pub(in crate::legacy::infer) fn signature(&mut self, id: Id<Type>) -> Ty {
        let ty = self.quantified(id, Ty::STAR, Cause::Signature);
        if self.mode == Mode::Program && !self.has(Extension::AllowAmbiguousTypes) && self.is_ambiguous(ty, id) {
            Ty::UNKNOWN
        } else {
            ty
        }
    }

    /// Reports a variable that only the context mentions, where no class could determine it.
    fn is_ambiguous(&mut self, ty: Ty, id: Id<Type>) -> bool {
        let scheme = self.types.as_scheme(ty).filter(|scheme| scheme.specified && !scheme.context.is_empty());
        let Some(scheme) = scheme.filter(|_| !self.types.has_unknown(ty) && !self.instances.more) else { return false };
        let used = self.types.leaves(scheme.body);
        let mut unused = None;
        for &predicate in &scheme.context {
            let (class, arguments) = self.types.spine(predicate);
            let class =
                self.types.entity(class).filter(|class| class.home.library && *class.home.name == *CORE).cloned();
            let (Some(class), &[argument]) = (class, &arguments[..]) else { return false };
            let is = |other: &Ty| other.node == argument.node;
            if scheme.binders.iter().any(is) && !used.iter().any(is) && !self.instances.has_catch_all(class.key) {
                unused = unused.or(Some(argument));
            }
        }
        let Some(variable) = unused else { return false };
        let name = self.types.name_of(variable);
        let message =
            format!("the constraint on `{name}` is ambiguous, because the rest of the type does not mention `{name}`");
        let span = self.origin_of(variable).map_or(self.module[id].span, |origin| origin.span);
        self.error(|_| {
            Diagnostic::error(AMBIGUOUS_TYPE, span, message)
                .hint("remove the constraint, or use the variable after `=>`")
        });
        true
    }

    /// Brings the variables of a `forall` or of a declaration's head into scope.
    pub(super) fn binders(&mut self, binders: List<Binder>, any_kind: bool) -> Vec<Scoped> {
        let (module, first) = (self.module, self.type_scope.len());
        let mut bound = Vec::new();
        for binder in module.nodes(binders) {
            let name = module.name(binder.name);
            let kind = match binder.kind {
                Some(kind) => self.kind_annotation(kind),
                None if any_kind => Ty::UNKNOWN,
                None => self.kinds.fresh(),
            };
            if let Some((position, _)) =
                self.type_scope.get(name).filter(|(position, _)| *position >= first && name != "_")
            {
                let earlier = module[module.nth(binders, position - first)].name.span;
                self.error(|_| duplicate(name, earlier, binder.name.span));
            }
            self.conversion.specified &= !binder.inferred && !binder.invisible;
            let name: Arc<str> = name.into();
            let scoped = Scoped { ty: self.types.bound(name.clone()), kind };
            self.type_scope.push(name, scoped);
            bound.push(scoped);
        }
        bound
    }

    pub(super) fn type_variable(&mut self, name: Name) -> Scoped {
        let text = self.module.name(name);
        // The library's kind variables take no type application.
        self.conversion.specified &= !self.conversion.in_kind || self.mode == Mode::Library;
        let implicit =
            || self.conversion.implicit.iter().find(|(other, _)| **other == *text).map(|(_, scoped)| *scoped);
        if let Some(scoped) = self.type_scope.get(text).map(|(_, scoped)| scoped).or_else(implicit) {
            return scoped;
        }
        let wildcard =
            text.starts_with('_') && self.has(Extension::NamedWildCards) && self.has(Extension::PartialTypeSignatures);
        if wildcard || self.conversion.implicit.len() > limits::TYPE_SIZE {
            self.conversion.partial = true;
            return Scoped::new(Ty::UNKNOWN);
        }
        let key: Arc<str> = text.into();
        let scoped = match self.conversion.free {
            Free::Bind => Scoped { ty: self.types.bound(key.clone()), kind: self.kinds.fresh() },
            Free::Name => Scoped::new(self.types.fresh()),
            // A pattern may bind a type variable as if it were a value.
            Free::Refuse if self.conversion.in_kind || self.has(Extension::RequiredTypeArguments) => {
                Scoped::new(Ty::UNKNOWN)
            }
            Free::Refuse => {
                self.error(|this| this.unbound_variable(name));
                Scoped::new(Ty::UNKNOWN)
            }
        };
        self.conversion.implicit.push((key, scoped));
        scoped
    }

    fn unbound_variable(&self, name: Name) -> Diagnostic {
        let text = self.module.name(name);
        let error =
            Diagnostic::error(NOT_IN_SCOPE, name.span, format!("the type variable {} is not in scope", quoted(text)));
        let types = self.scope.own.iter(Space::Type).map(|entry| &*entry.entity.name);
        let common = ["Int", "Integer", "Double", "Float", "Bool", "Char", "String"];
        match nearest(text, self.type_scope.names().chain(types).chain(common)) {
            Some(near) => error.hint(format!("did you mean `{near}`?")),
            None if self.conversion.cause == Cause::Declaration => {
                error.hint("add it to the parameters on the left of `=`")
            }
            None => error,
        }
    }

    /// Enters a signature to check the code that it describes, and gives the type that is left.
    pub(in crate::legacy::infer) fn enter_signature(&mut self, id: Id<Type>, ty: Ty) -> Ty {
        let TypeKind::Forall { binders, .. } = self.module[id].kind else { return ty };
        if !self.has(Extension::ScopedTypeVariables) {
            return ty;
        }
        // They are in scope even if the type turned out to be unknown.
        for binder in self.module.nodes(binders) {
            self.type_scope.push(self.module.name(binder.name).into(), Scoped::new(Ty::UNKNOWN));
        }
        self.enter_scheme(ty, true).1
    }

    /// The type in a pattern. Its new variables stay in scope.
    pub(in crate::legacy::infer) fn pattern_signature(&mut self, id: Id<Type>, kind: Ty) -> Ty {
        let (ty, conversion) = self.converting(Free::Name, Cause::Signature, |this| this.convert(id, kind));
        conversion.implicit.into_iter().for_each(|(name, scoped)| self.type_scope.push(name, scoped));
        self.types.limited(ty)
    }
}
