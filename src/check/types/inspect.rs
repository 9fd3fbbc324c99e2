//! Taking types apart, and finding what is in them.

use super::{Con, Meta, Node, Ty, Types, Tys, Var, has};
use crate::interface::{Entity, Visibility};
use crate::known::Known;
use crate::source::limits;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

/// `forall vars. context => body`, with all the binders and constraints at the front of a type.
#[derive(Clone)]
pub(crate) struct Scheme {
    pub(crate) vars: Vec<Var>,
    pub(crate) context: Vec<Ty>,
    pub(crate) body: Ty,
}

/// Whether a walk goes into the parts of a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Descend {
    Into,
    Past,
    Stop,
}

/// How many parts of a type one step of the solver may look at for its own price.
const FREE_PARTS: usize = 100;

/// Keeps the first of equal items, in time that stays linear when there are many.
fn distinct<T: Copy + Eq + std::hash::Hash>(items: &mut Vec<T>) {
    if items.len() > 1 {
        let mut seen = FxHashSet::default();
        items.retain(|&item| seen.insert(item));
    }
}

impl<'a> Types<'a> {
    /// The head of a type and its arguments, past variables and synonyms.
    pub(crate) fn spine(&self, ty: Ty) -> (Ty, Tys) {
        let mut head = self.expand(ty);
        let mut arguments = Tys::new();
        while let Node::App(function, argument) = self.node(head) {
            arguments.push(argument);
            head = self.expand(function);
        }
        arguments.reverse();
        (head, arguments)
    }

    pub(crate) fn head(&self, ty: Ty) -> Ty {
        let mut head = self.expand(ty);
        while let Node::App(function, _) = self.node(head) {
            head = self.expand(function);
        }
        head
    }

    pub(crate) fn head_con(&self, ty: Ty) -> Option<Con> {
        if let Node::Con(con) = self.cell(self.head(ty)).node {
            Some(con)
        } else {
            None
        }
    }

    pub(crate) fn head_entity(&self, ty: Ty) -> Option<&'a Entity> {
        self.entity(self.head_con(ty)?)
    }

    /// What the language knows the head of a type as.
    pub(crate) fn head_known(&self, ty: Ty) -> Option<Known> {
        self.known_as(self.head_con(ty)?)
    }

    /// A constructor and its arguments.
    pub(crate) fn as_applied(&self, ty: Ty) -> Option<(Con, Tys)> {
        let (head, arguments) = self.spine(ty);
        if let Node::Con(con) = self.cell(head).node {
            Some((con, arguments))
        } else {
            None
        }
    }

    pub(crate) fn as_family(&self, ty: Ty) -> Option<(Con, Tys)> {
        let ty = self.expand(ty);
        let Node::Family(con, arguments) = self.cell(ty).node else {
            return None;
        };
        Some((con, self.arguments(arguments, ty.origin)))
    }

    pub(crate) fn as_function(&self, ty: Ty) -> Option<(Ty, Ty)> {
        let Node::App(partial, result) = self.view(ty) else {
            return None;
        };
        let Node::App(arrow, argument) = self.view(partial) else {
            return None;
        };
        let is_arrow = match self.view(arrow) {
            Node::Con(con) => con == Con::ARROW,
            Node::App(head, _) => self.view(head) == Node::Con(Con::FUN),
            _ => false,
        };
        is_arrow.then_some((argument, result))
    }

    /// The argument of a type that is `con` with one.
    pub(crate) fn argument_of(&self, con: Con, ty: Ty) -> Option<Ty> {
        let Node::App(head, argument) = self.view(ty) else {
            return None;
        };
        (self.view(head) == Node::Con(con)).then_some(argument)
    }

    pub(crate) fn as_meta(&self, ty: Ty) -> Option<Meta> {
        if let Node::Meta(meta) = self.view(ty) {
            Some(meta)
        } else {
            None
        }
    }

    pub(crate) fn as_var(&self, ty: Ty) -> Option<Var> {
        if let Node::Var(var) = self.view(ty) {
            Some(var)
        } else {
            None
        }
    }

    /// Up to `most` arguments of a function type, and what is left.
    pub(crate) fn parameters(&self, mut ty: Ty, most: usize) -> (Vec<Ty>, Ty) {
        let mut parameters = Vec::new();
        while let Some((parameter, result)) =
            self.as_function(ty).filter(|_| parameters.len() < most)
        {
            parameters.push(parameter);
            ty = result;
        }
        (parameters, ty)
    }

    /// Whether a type starts with a context, or with a `forall` whose argument is not written.
    pub(crate) fn is_polymorphic(&self, ty: Ty) -> bool {
        match self.view(ty) {
            Node::Forall(var, _) => self.visibility(var) != Visibility::Required,
            node => matches!(node, Node::Qualified(..)),
        }
    }

    /// The binders and constraints at the front of a type. The variables are its own, so they have to be replaced
    /// before the body is used.
    pub(crate) fn scheme(&self, ty: Ty) -> Scheme {
        let mut scheme = Scheme {
            vars: Vec::new(),
            context: Vec::new(),
            body: ty,
        };
        while self.is_polymorphic(scheme.body) {
            match self.view(scheme.body) {
                Node::Forall(var, body) => {
                    scheme.vars.push(var);
                    scheme.body = body;
                }
                Node::Qualified(constraint, body) => {
                    scheme.context.push(constraint);
                    scheme.body = body;
                }
                _ => break,
            }
        }
        scheme
    }

    /// Which of the first `count` arguments of something of this kind are written.
    pub(crate) fn visibilities(&self, mut kind: Ty, count: usize) -> SmallVec<[bool; 8]> {
        let visible = |_| match self.view(kind) {
            Node::Forall(var, body) => {
                kind = body;
                self.visibility(var) == Visibility::Required
            }
            _ => {
                kind = self.as_function(kind).map_or(kind, |(_, result)| result);
                true
            }
        };
        (0..count).map(visible).collect()
    }

    /// The arguments of a constructor that a user would write.
    pub(crate) fn visible_arguments(&self, con: Con, arguments: &[Ty]) -> Tys {
        let visible = self.visibilities(self.con_kind(con), arguments.len());
        arguments
            .iter()
            .zip(visible)
            .filter(|(_, visible)| *visible)
            .map(|(&argument, _)| argument)
            .collect()
    }

    /// Visits the parts of a type that have any of the `wanted` flags, or a variable that may lead to one, from left to
    /// right. It goes into the kinds of variables, and into the arguments of synonyms. A variable that the type itself
    /// binds is left out. Returns whether it got to the end.
    pub(super) fn walk(
        &self,
        ty: Ty,
        wanted: u8,
        mut visit: impl FnMut(Ty, Node) -> Descend,
    ) -> bool {
        let mut pending: SmallVec<[Ty; 16]> = SmallVec::from_slice(&[ty]);
        let mut bound: SmallVec<[Var; 4]> = SmallVec::new();
        let mut steps = 0;
        while !self.is_past_limit(&mut steps) {
            let Some(ty) = pending.pop() else { return true };
            let ty = self.resolve(ty);
            if wanted != u8::MAX && self.flags(ty) & (wanted | has::VARIABLES) == 0 {
                continue;
            }
            let node = self.node(ty);
            if matches!(node, Node::Var(var) if bound.contains(&var)) {
                continue;
            }
            match (visit(ty, node), node) {
                (Descend::Stop, _) => return false,
                (Descend::Past, _) | (_, Node::Unknown | Node::Con(_) | Node::Literal(_)) => {}
                (_, Node::Meta(meta)) => {
                    pending.extend(self.meta(meta).kind.filter(|kind| !kind.is(Ty::STAR)))
                }
                (_, Node::Var(var)) => {
                    pending.extend(Some(self.var_kind(var)).filter(|kind| !kind.is(Ty::STAR)))
                }
                (_, Node::App(one, other) | Node::Qualified(one, other)) => {
                    pending.extend([other, one])
                }
                (_, Node::Synonym(_, arguments) | Node::Family(_, arguments)) => {
                    pending.extend(self.arguments(arguments, ty.origin).into_iter().rev());
                }
                (_, Node::Forall(var, body)) => {
                    bound.push(var);
                    pending.extend([body, self.var_kind(var)]);
                }
            }
        }
        self.too_large();
        false
    }

    /// The unification variables of a type and of their kinds, in the order in which they stand.
    pub(crate) fn metas(&self, ty: Ty) -> Vec<Meta> {
        let mut found = Vec::new();
        self.walk(ty, 0, |_, node| {
            found.extend(if let Node::Meta(meta) = node {
                Some(meta)
            } else {
                None
            });
            Descend::Into
        });
        distinct(&mut found);
        found
    }

    /// The skolems of a type and of their kinds, in the order in which they stand.
    pub(crate) fn free_vars(&self, ty: Ty) -> Vec<Var> {
        let mut found = Vec::new();
        self.walk(ty, 0, |_, node| {
            found.extend(if let Node::Var(var) = node {
                Some(var)
            } else {
                None
            });
            Descend::Into
        });
        distinct(&mut found);
        found
    }

    /// The first part of a type that passes a test, among those with any of the `wanted` flags.
    fn find_among(&self, ty: Ty, wanted: u8, test: impl Fn(Ty, Node) -> bool) -> Option<Ty> {
        let mut found = None;
        self.walk(ty, wanted, |part, node| {
            found = test(part, node).then_some(part);
            if found.is_some() {
                Descend::Stop
            } else {
                Descend::Into
            }
        });
        found
    }

    pub(crate) fn has_metas(&self, ty: Ty) -> bool {
        self.find_among(ty, 0, |_, node| matches!(node, Node::Meta(_)))
            .is_some()
    }

    /// Whether a type has no free variable of any sort.
    pub(crate) fn is_closed(&self, ty: Ty) -> bool {
        self.find_among(ty, 0, |_, node| {
            matches!(node, Node::Meta(_) | Node::Var(_))
        })
        .is_none()
    }

    /// Whether a type has neither a variable, even one that stands for something, nor an unknown part.
    pub(crate) fn is_ground(&self, ty: Ty) -> bool {
        self.flags(ty) & (has::VARIABLES | has::UNKNOWN) == 0
    }

    pub(crate) fn mentions(&self, ty: Ty, var: Var) -> bool {
        self.find_among(ty, 0, |_, node| node == Node::Var(var))
            .is_some()
    }

    /// Whether a type has an unknown part, short of the kinds of its variables.
    pub(crate) fn has_unknown(&self, ty: Ty) -> bool {
        self.has(ty, has::UNKNOWN)
    }

    pub(crate) fn has_family(&self, ty: Ty) -> bool {
        self.has(ty, has::FAMILY)
    }

    /// Whether a type has a `forall` or a context anywhere.
    pub(crate) fn has_forall(&self, ty: Ty) -> bool {
        self.has(ty, has::FORALL)
    }

    fn has(&self, ty: Ty, flag: u8) -> bool {
        if !self.may_hide(flag) {
            return self.flags(ty) & flag != 0;
        }
        // Only a variable that stands for something can hide a flag.
        let hiding = if self.assumptions() == 0 {
            has::META
        } else {
            has::VARIABLES
        };
        let flags = self.flags(ty);
        flags & flag != 0 || flags & hiding != 0 && self.hides(ty, flag, hiding)
    }

    /// Whether what the variables of a type stand for has a flag. It is asked too often to go through [`Types::walk`].
    fn hides(&self, mut ty: Ty, flag: u8, hiding: u8) -> bool {
        let mut pending = SmallVec::<[Ty; 16]>::new();
        let mut steps = 0;
        while !self.is_past_limit(&mut steps) {
            let cell = self.cell(self.resolve(ty));
            if cell.flags & flag != 0 {
                return true;
            }
            let next = match cell.node {
                _ if cell.flags & hiding == 0 => None,
                Node::App(one, other) | Node::Qualified(one, other) => {
                    pending.push(other);
                    Some(one)
                }
                Node::Forall(var, body) => {
                    pending.push(body);
                    Some(self.var_kind(var))
                }
                Node::Synonym(_, arguments) | Node::Family(_, arguments) => {
                    pending.extend(self.arguments(arguments, ty.origin));
                    None
                }
                _ => None,
            };
            let Some(next) = next.or_else(|| pending.pop()) else {
                return false;
            };
            ty = next;
        }
        self.too_large();
        false
    }

    /// Visits every part of a type, past its synonyms.
    pub(crate) fn each_part(&self, ty: Ty, visit: &mut dyn FnMut(Ty, Node)) {
        let mut pending = vec![ty];
        for seen in 0..limits::TYPE_SIZE {
            let Some(ty) = pending.pop() else { return };
            if seen > FREE_PARTS {
                self.charge(1);
            }
            let ty = self.expand(ty);
            let node = self.node(ty);
            visit(ty, node);
            match node {
                Node::App(one, other) | Node::Qualified(one, other) => pending.extend([other, one]),
                Node::Family(_, arguments) => {
                    pending.extend(self.arguments(arguments, ty.origin).into_iter().rev())
                }
                Node::Forall(_, body) => pending.push(body),
                _ => {}
            }
        }
        self.too_large();
    }

    /// The constructors and families in a type, past its synonyms.
    pub(crate) fn cons(&self, ty: Ty) -> Vec<Con> {
        let mut found = Vec::new();
        self.each_part(ty, &mut |_, node| {
            found.extend(if let Node::Con(con) | Node::Family(con, _) = node {
                Some(con)
            } else {
                None
            });
        });
        distinct(&mut found);
        found
    }

    /// The applications of families in a type, outermost first.
    pub(crate) fn families(&self, ty: Ty) -> Vec<Ty> {
        let mut found = Vec::new();
        if self.has_family(ty) {
            self.each_part(ty, &mut |part, node| {
                found.extend(matches!(node, Node::Family(..)).then_some(part))
            });
        }
        found
    }

    /// Orders variables so that each comes after those in its kind, and otherwise as they are.
    pub(crate) fn well_scoped(&self, vars: &[Var]) -> Vec<Var> {
        let mut sorted: Vec<Var> = Vec::with_capacity(vars.len());
        for &var in vars {
            let user = sorted
                .iter()
                .position(|&other| self.mentions(self.var_kind(other), var));
            sorted.insert(user.unwrap_or(sorted.len()), var);
        }
        sorted
    }
}
