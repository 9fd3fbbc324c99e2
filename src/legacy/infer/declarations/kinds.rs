//! Kinds. Only `Type`, `Constraint` and arrows between them are tracked: any other kind is unknown.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::KIND_MISMATCH;
use crate::legacy::Mode;
use crate::legacy::infer::Checker;
use crate::legacy::interface::{Entity, Space};
use crate::legacy::report::{Suspect, arguments};
use crate::legacy::scope::Lookup;
use crate::legacy::types::{Printer, Ty, tuple_size};
use crate::source::{Span, deep};
use crate::syntax::ast::{Id, Type, TypeKind};

impl Checker<'_> {
    pub(in crate::legacy::infer) fn kind_of(&mut self, entity: &Entity) -> Ty {
        let thaw = || entity.ty.get().map_or(Ty::UNKNOWN, |stored| self.kinds.thaw(stored, &mut Vec::new()));
        *self.entity_kinds.entry(entity.address()).or_insert_with(thaw)
    }

    pub(super) fn built_in_kind(&mut self, name: &str) -> Ty {
        match (name, tuple_size(name)) {
            ("[]", _) => self.kinds.function(Ty::STAR, Ty::STAR),
            ("->", _) => self.kinds.functions(&[Ty::STAR; 2], Ty::STAR),
            ("~", _) => self.kinds.functions(&[Ty::UNKNOWN; 2], Ty::CONSTRAINT),
            (_, Some(size)) => self.kinds.functions(&vec![Ty::STAR; size], Ty::STAR),
            (_, None) => Ty::UNKNOWN,
        }
    }

    /// Settles what its group left open in the kind of a declaration, and stores it.
    pub(super) fn finish_kind(&mut self, entity: &Entity, default: Ty) {
        let kind = self.kind_of(entity);
        self.kinds.vars(kind).into_iter().for_each(|var| self.kinds.table.bind_unchecked(var, default));
        let kind = self.kinds.settled(kind);
        self.entity_kinds.insert(entity.address(), kind);
        entity.ty.get_or_init(|| self.kinds.freeze(kind, &[]));
    }

    /// A kind that the user wrote.
    pub(super) fn kind_annotation(&mut self, id: Id<Type>) -> Ty {
        let outer = std::mem::replace(&mut self.conversion.in_kind, true);
        let kind = deep(|| match self.module[id].kind {
            TypeKind::Star => Ty::STAR,
            TypeKind::Paren { inner } => self.kind_annotation(inner),
            TypeKind::Function { argument, result, .. } => {
                let (argument, result) = (self.kind_annotation(argument), self.kind_annotation(result));
                self.kinds.function(argument, result)
            }
            kind => {
                self.convert(id, Ty::UNKNOWN);
                let TypeKind::Con { name, .. } = kind else { return Ty::UNKNOWN };
                match self.scope.lookup(Space::Type, self.module.name(name)) {
                    Lookup::Found(entry) if entry.entity.is("Type") => Ty::STAR,
                    Lookup::Found(entry) if entry.entity.is("Constraint") => Ty::CONSTRAINT,
                    _ => Ty::UNKNOWN,
                }
            }
        });
        self.conversion.in_kind = outer;
        kind
    }

    /// The kinds of the argument and the result of a type that is applied, or `None` if it takes no argument.
    pub(super) fn split_kind(&mut self, kind: Ty) -> Option<(Ty, Ty)> {
        self.kinds.as_function(kind).or_else(|| {
            let (argument, result) = (self.kinds.fresh(), self.kinds.fresh());
            let function = self.kinds.function(argument, result);
            self.kinds.unify(kind, function).ok().map(|()| (argument, result))
        })
    }

    /// Whether the type at `span` has the expected kind. If not, that is an error.
    pub(super) fn fit_kind(&mut self, span: Span, expected: Ty, found: Ty) -> bool {
        let fits = expected.node == found.node || self.kinds.unify(expected, found).is_ok();
        if !fits {
            self.error(|this| this.kind_mismatch(span, expected, found));
        }
        fits
    }

    /// After a use of a type with `given` arguments: counts it for or against the declaration, if that is here.
    pub(super) fn judge_declaration(&mut self, entity: &Entity, given: usize, fits: bool) {
        if self.mode != Mode::Program || self.trying || !self.scope.owns(entity) {
            return;
        }
        if fits {
            return self.report.acquit(entity.span);
        }
        let Some(error) = self.report.errors.pop_if(|error| error.code == KIND_MISMATCH.name()) else { return };
        let kind = self.kind_of(entity);
        let takes = arguments(self.kinds.parameters(kind, usize::MAX).0.len());
        let message = format!("the type `{}` takes {takes}, but every use gives it {given}", entity.name);
        self.report.suspect(Suspect::new(error.span, entity.span, 2, message, format!("this gives it {given}")));
        self.report.error(error.label(entity.span, format!("as declared here, it takes {takes}")));
    }

    fn kind_mismatch(&mut self, span: Span, expected: Ty, found: Ty) -> Diagnostic {
        let written = self.excerpt(span);
        let (wanted, wanted_result) = self.kinds.parameters(expected, usize::MAX);
        let (taken, result) = self.kinds.parameters(found, usize::MAX);
        let [wanted_result, result] = [wanted_result, result].map(|kind| self.kinds.expand(kind).node);
        let mut printer = Printer::new(&mut self.kinds, &[]);
        let (found, expected) = (printer.quote(&mut self.kinds, found), printer.quote(&mut self.kinds, expected));
        let message = if (wanted_result, result) == (Ty::STAR.node, Ty::CONSTRAINT.node) {
            format!("{written} is a class constraint, but a type is expected")
        } else if (wanted_result, result) == (Ty::CONSTRAINT.node, Ty::STAR.node) {
            format!("{written} is a type, but a class constraint is expected")
        } else if taken.len() > wanted.len() {
            let missing = taken.len() - wanted.len();
            format!("{written} needs {missing} more type argument{}", if missing == 1 { "" } else { "s" })
        } else if taken.len() < wanted.len() {
            format!("{written} takes {}, but a type that takes {} is expected", arguments(taken.len()), wanted.len())
        } else {
            format!("{written} has the kind {found}, but {expected} is expected")
        };
        let error =
            Diagnostic::error(KIND_MISMATCH, span, message).caption(format!("its kind is {found}, not {expected}"));
        if (wanted_result, result) == (Ty::STAR.node, Ty::CONSTRAINT.node) {
            return error.hint("a constraint goes before `=>`, as in `Show a => a -> String`");
        }
        error
    }
}
