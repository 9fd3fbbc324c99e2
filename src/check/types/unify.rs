//! Making two types equal. It succeeds, fails, or leaves equalities for the solver.

use super::binding::Deeper;
use super::inspect::Descend;
use super::{Con, Level, Meta, Node, Range, Ty, Types, Var, has};
use crate::interface::Visibility;
use crate::source::{deep, limits};
use smallvec::SmallVec;

/// What the givens around a place mean for unification.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rules {
    /// The level of the innermost given equality. A variable from outside it is untouchable.
    pub(crate) equality_level: Level,
    /// Whether a given may yet make a skolem equal to something else.
    pub(crate) refined: bool,
}

/// Why two types cannot be made equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Different,
    /// One would have to contain itself.
    Infinite,
    /// This skolem would be mentioned outside its scope.
    Escape(Ty),
    /// A variable would stand for a type with a `forall`.
    Polymorphic,
    /// They have these kinds, which differ.
    Kinds(Ty, Ty),
}

/// The smallest parts of two types that disagree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clash {
    pub(crate) fault: Fault,
    pub(crate) expected: Ty,
    pub(crate) found: Ty,
    /// Whether the parts are only the heads of applications, which mean little without their arguments.
    heads: bool,
}

impl Clash {
    pub(crate) fn different(expected: Ty, found: Ty) -> Clash {
        Clash {
            fault: Fault::Different,
            expected,
            found,
            heads: false,
        }
    }

    /// A clash at the very top of two types, which may be the heads of larger ones.
    fn of_heads(fault: Fault, expected: Ty, found: Ty) -> Clash {
        Clash {
            fault,
            expected,
            found,
            heads: true,
        }
    }

    pub(crate) fn types_mut(&mut self) -> impl Iterator<Item = &mut Ty> {
        let more = match &mut self.fault {
            Fault::Escape(skolem) => [Some(skolem), None],
            Fault::Kinds(one, other) => [Some(one), Some(other)],
            _ => [None, None],
        };
        [&mut self.expected, &mut self.found]
            .into_iter()
            .chain(more.into_iter().flatten())
    }
}

/// The equalities that unification could neither make true nor refute, each as expected and found.
pub(crate) type Deferred = SmallVec<[(Ty, Ty); 1]>;

struct Unifier<'t, 'a> {
    types: &'t Types<'a>,
    rules: Rules,
    /// Whether a variable may come to stand for the application of a family. Only the solver knows that it is stuck.
    binds_families: bool,
    deferred: Deferred,
    steps: usize,
}

/// What stands in the way of giving a variable a type.
#[derive(Default)]
struct Obstacles {
    fault: Option<Fault>,
    /// Whether there is a synonym, which may drop the argument that is at fault.
    synonym: bool,
    family: bool,
    unknown: bool,
    /// The variables that are deeper than the one being bound.
    deeper: Deeper,
}

impl<'a> Types<'a> {
    /// Makes two types equal but for what it defers, or changes nothing.
    pub(crate) fn unify(&self, expected: Ty, found: Ty, rules: Rules) -> Result<Deferred, Clash> {
        self.unify_with(expected, found, rules, false)
    }

    /// As [`Types::unify`], for types whose families are known not to reduce.
    pub(crate) fn unify_reduced(
        &self,
        expected: Ty,
        found: Ty,
        rules: Rules,
    ) -> Result<Deferred, Clash> {
        self.unify_with(expected, found, rules, true)
    }

    fn unify_with(
        &self,
        expected: Ty,
        found: Ty,
        rules: Rules,
        binds_families: bool,
    ) -> Result<Deferred, Clash> {
        let snapshot = self.snapshot();
        let mut unifier = Unifier {
            types: self,
            rules,
            binds_families,
            deferred: Deferred::new(),
            steps: 0,
        };
        let result = unifier.equate(expected, found);
        if result.is_err() {
            self.rollback(snapshot);
        } else if unifier.steps > limits::TYPE_SIZE {
            self.too_large();
            unifier.give_up(expected, found);
        }
        result.map(|()| unifier.deferred)
    }

    /// Whether two types could be made equal here and now. Nothing changes.
    pub(crate) fn could_unify(&self, one: Ty, other: Ty) -> bool {
        let snapshot = self.snapshot();
        let result = self
            .unify(one, other, Rules::default())
            .is_ok_and(|deferred| deferred.is_empty());
        self.rollback(snapshot);
        result
    }
}

/// A comparison of this many parts of a type costs about as much as one step of unification.
const PARTS_PER_STEP: usize = 8;

/// Which side of an equality a variable is on. A failure keeps the sides as the user's code has them.
#[derive(Clone, Copy)]
enum Side {
    Expected,
    Found,
}

impl Side {
    /// As expected and found, where `own` is on this side.
    fn order(self, own: Ty, other: Ty) -> (Ty, Ty) {
        match self {
            Side::Expected => (own, other),
            Side::Found => (other, own),
        }
    }
}

impl Unifier<'_, '_> {
    fn give_up(&self, one: Ty, other: Ty) {
        self.types.abandon(one);
        self.types.abandon(other);
    }

    /// A comparison at each level of a type would take the square of its size, so these count as steps too.
    fn are_equal(&mut self, one: Ty, other: Ty) -> bool {
        let before = self.types.work();
        let are_equal = self.types.equal(one, other);
        self.steps += (self.types.work() - before) / PARTS_PER_STEP;
        are_equal
    }

    fn defer(&mut self, expected: Ty, found: Ty) -> Result<(), Clash> {
        self.deferred.push((expected, found));
        Ok(())
    }

    fn equate(&mut self, expected: Ty, found: Ty) -> Result<(), Clash> {
        let types = self.types;
        let expected = types.resolve(expected);
        let found = types.resolve(found);
        self.steps += 1;
        let is_same = expected.is(found) && types.flags(found) & has::UNKNOWN == 0;
        if is_same || self.steps > limits::TYPE_SIZE {
            return Ok(());
        }
        // Two uses of one synonym are compared as they stand, since they may expand to much more.
        if let Node::Synonym(one, _) = types.node(expected)
            && let Node::Synonym(other, _) = types.node(found)
            && one == other
            && self.are_equal(expected, found)
        {
            return Ok(());
        }
        let different = || Clash::of_heads(Fault::Different, expected, found);
        match (types.view(expected), types.view(found)) {
            (Node::Meta(one), Node::Meta(other)) if one == other => Ok(()),
            (Node::Meta(one), Node::Meta(other)) if self.gives_way(one, other) => {
                self.bind(one, Side::Expected, expected, found)
            }
            (_, Node::Meta(meta)) => self.bind(meta, Side::Found, expected, found),
            (Node::Meta(meta), _) => self.bind(meta, Side::Expected, expected, found),
            (Node::Unknown, _) | (_, Node::Unknown) => {
                self.give_up(expected, found);
                Ok(())
            }
            (Node::Family(..), _) | (_, Node::Family(..)) if self.are_equal(expected, found) => {
                Ok(())
            }
            // `F a ~ F b` does not need `a ~ b`.
            (Node::Family(..), _) | (_, Node::Family(..)) => self.defer(expected, found),
            (Node::App(function, argument), Node::App(other_function, other_argument)) => {
                deep(|| {
                    self.equate_functions(function, other_function, different())?;
                    self.equate_arguments(argument, other_argument, different())
                })
            }
            (Node::Qualified(constraint, body), Node::Qualified(other_constraint, other_body)) => {
                let parts = deep(|| {
                    self.equate(constraint, other_constraint)?;
                    self.equate(body, other_body)
                });
                parts.map_err(|_| different())
            }
            (Node::Forall(var, body), Node::Forall(other_var, other_body))
                if self.is_required(var) == self.is_required(other_var) =>
            {
                deep(|| self.equate_foralls((var, body), (other_var, other_body)))
                    .map_err(|_| different())
            }
            (one, other) if one == other => Ok(()),
            _ if let Some((expected, found)) = types.with_arrow_spelled_out(expected, found) => {
                self.equate(expected, found).map_err(|_| different())
            }
            // After a match on `Refl :: a :~: Int`, only the solver can tell whether `a` is `Int`.
            (Node::Var(_), _) | (_, Node::Var(_)) if self.rules.refined => {
                self.defer(expected, found)
            }
            _ => Err(different()),
        }
    }

    /// `Maybe Int` against `[Int]` is told as that `whole`, and not as `Maybe` against `[]`.
    fn equate_functions(&mut self, expected: Ty, found: Ty, whole: Clash) -> Result<(), Clash> {
        self.equate(expected, found).map_err(|inner| {
            if !inner.heads || !matches!(inner.fault, Fault::Different | Fault::Kinds(..)) {
                return inner;
            }
            Clash {
                expected: whole.expected.from(inner.expected.origin),
                found: whole.found.from(inner.found.origin),
                ..whole
            }
        })
    }

    fn equate_arguments(&mut self, expected: Ty, found: Ty, whole: Clash) -> Result<(), Clash> {
        let types = self.types;
        // Two stuck families may agree on nothing but their kinds, and that may settle a variable.
        let is_family = |ty: Ty| matches!(types.view(ty), Node::Family(..));
        if is_family(expected) && is_family(found) {
            self.equate(types.kind_of(expected), types.kind_of(found))
                .map_err(|_| whole)?;
        }
        self.equate(expected, found).map_err(|inner| Clash {
            heads: false,
            ..inner
        })
    }

    fn is_required(&self, var: Var) -> bool {
        self.types.visibility(var) == Visibility::Required
    }

    /// `forall a. a -> a` is `forall b. b -> b`, if the bodies agree for one new skolem.
    fn equate_foralls(
        &mut self,
        (var, body): (Var, Ty),
        (other_var, other_body): (Var, Ty),
    ) -> Result<(), Clash> {
        let types = self.types;
        let skolem = types.binder(types.var_name(var), types.var_kind(var));
        // No variable is this deep, so none can come to mention it.
        types.set_var_level(skolem, Level::MAX);
        self.equate(types.var_kind(var), types.var_kind(other_var))?;
        let image = types.var_type(skolem);
        self.equate(
            types.open(var, body, image),
            types.open(other_var, other_body, image),
        )
    }

    /// Which of two variables comes to stand for the other: the deeper, the less bound in what it may be, the newer.
    fn gives_way(&self, one: Meta, other: Meta) -> bool {
        let rank = |meta: Meta| {
            let info = self.types.meta(meta);
            (
                info.level >= self.rules.equality_level,
                info.range,
                info.level,
                info.kind.is_none(),
                meta,
            )
        };
        rank(one) > rank(other)
    }

    /// Gives `meta`, which is on one `side`, the other for its type.
    fn bind(&mut self, meta: Meta, side: Side, expected: Ty, found: Ty) -> Result<(), Clash> {
        let types = self.types;
        let info = types.meta(meta);
        let (_, ty) = side.order(expected, found);
        let clash = |fault: Fault| Clash::of_heads(fault, expected, found);
        let head = types.view(ty);
        let is_family = matches!(head, Node::Family(..));
        let is_untouchable = info.level < self.rules.equality_level && head != Node::Unknown;
        let must_be_variable = info.range == Range::Variable;
        if is_untouchable || is_family && (!self.binds_families || must_be_variable) {
            return self.defer(expected, found);
        }
        if must_be_variable && !matches!(head, Node::Meta(_) | Node::Var(_) | Node::Unknown) {
            return Err(clash(Fault::Different));
        }

        let (ty, obstacles) = self.past_obstacles(meta, side, ty, is_family);
        match obstacles.fault {
            // `a ~ F a` may hold once `F a` reduces.
            Some(_) if is_family && obstacles.family => return self.defer(expected, found),
            Some(_) if obstacles.unknown => {
                self.give_up(expected, found);
                return Ok(());
            }
            Some(Fault::Escape(_)) if self.rules.refined => return self.defer(expected, found),
            Some(fault) => return Err(clash(fault)),
            None => {}
        }
        for inner in obstacles.deeper {
            types.promote(inner, info.level);
        }
        if head == Node::Unknown {
            // The kind of what is not known has no default either.
            info.kind.into_iter().for_each(|kind| types.abandon(kind));
        } else if let Err((own, other)) = self.equate_kinds(meta, ty) {
            let (expected_kind, found_kind) = side.order(own, other);
            return Err(clash(Fault::Kinds(expected_kind, found_kind)));
        }
        // Its kind may have mentioned it.
        if types.binding(meta).is_some() {
            return self.equate(expected, found);
        }
        if let Node::Meta(other) = head {
            types.narrow(other, info.range);
            if types.meta_hint(other).is_empty() && !info.hint.is_empty() {
                types.change_meta(other, |other| other.hint = info.hint);
            }
        }
        // What a given equality says of a skolem holds only here, and the skolem itself may be out of scope.
        let is_refined = types.assumptions() > 0;
        types.assign(meta, if is_refined { types.zonk(ty) } else { ty });
        Ok(())
    }

    /// A type in the form that `meta` is likeliest to take, and what still stands in the way.
    fn past_obstacles(
        &mut self,
        meta: Meta,
        side: Side,
        mut ty: Ty,
        is_family: bool,
    ) -> (Ty, Obstacles) {
        let mut obstacles = self.obstacles(meta, ty);
        // With `type Const a b = a`, `t ~ Const Int t` is no infinite type.
        if obstacles.fault.is_some() && obstacles.synonym {
            ty = self.types.without_synonyms(ty);
            obstacles = self.obstacles(meta, ty);
        }
        // A variable that a synonym drops must not be tied to the level of `meta`.
        if obstacles.fault.is_none() && obstacles.synonym && !obstacles.deeper.is_empty() {
            let expanded = self.types.without_synonyms(ty);
            let left = self.obstacles(meta, expanded);
            if left.fault.is_none() && obstacles.deeper.iter().any(|it| !left.deeper.contains(it)) {
                (ty, obstacles) = (expanded, left);
            }
        }
        // `t ~ [F t]` becomes `t ~ [u]`, and `u ~ F t` waits.
        if obstacles.fault.is_some() && obstacles.family && !is_family {
            ty = self.without_families(meta, side, ty);
            obstacles = self.obstacles(meta, ty);
        }
        (ty, obstacles)
    }

    fn equate_kinds(&mut self, meta: Meta, ty: Ty) -> Result<(), (Ty, Ty)> {
        let types = self.types;
        let own = types.meta(meta).kind;
        if let Node::Meta(other) = types.view(ty)
            && types.meta(other).kind.is_none()
            && own.is_none_or(|kind| kind.is(Ty::STAR))
        {
            types.change_meta(other, |other| other.kind = own);
            return Ok(());
        }
        let found = types.kind_of(ty);
        let is_open = || found.is(Ty::STAR) || types.argument_of(Con::TYPE, found).is_some();
        if found.is(Ty::UNKNOWN) || own.map_or_else(is_open, |own| own.is(found)) {
            return Ok(());
        }
        let own = types.meta_kind(meta);
        deep(|| self.equate(own, found)).map_err(|_| (own, found))
    }

    fn obstacles(&self, meta: Meta, ty: Ty) -> Obstacles {
        let types = self.types;
        let info = self.types.meta(meta);
        let mut found = Obstacles::default();
        let flags = types.flags(ty);
        if flags & (has::VARIABLES | has::FORALL) == 0 {
            return found;
        }
        if let Some(deeper) = types.clear_for(meta, ty) {
            return Obstacles { deeper, ..found };
        }
        let mut later_fault: Option<Fault> = None;
        let is_whole = types.walk(ty, has::FORALL | has::UNKNOWN, |part, node| {
            let flags = types.flags(part);
            found.family |= flags & has::FAMILY != 0;
            found.unknown |= flags & has::UNKNOWN != 0;
            let fault = match node {
                Node::Meta(inner) if inner == meta => Some(Fault::Infinite),
                Node::Meta(inner) => {
                    types.mark_reached(inner);
                    found
                        .deeper
                        .extend((types.meta_level(inner) > info.level).then_some(inner));
                    None
                }
                Node::Var(var) if types.var_level(var) > info.level => Some(Fault::Escape(part)),
                Node::Synonym(..) => {
                    found.synonym = true;
                    (flags & has::FORALL != 0 && info.range < Range::Polytype)
                        .then_some(Fault::Polymorphic)
                }
                Node::Forall(..) | Node::Qualified(..) if info.range < Range::Polytype => {
                    Some(Fault::Polymorphic)
                }
                _ => None,
            };
            found.fault = found.fault.or(fault);
            later_fault = later_fault.or(fault.filter(|&it| it != Fault::Polymorphic));
            Descend::Into
        });
        if found.fault == Some(Fault::Polymorphic) && !self.has_own_forall(ty) {
            found.fault = later_fault;
        }
        if !is_whole {
            (found.fault, found.unknown, found.synonym, found.family) =
                (Some(Fault::Infinite), true, false, false);
        }
        found
    }

    /// With `f :: forall k. k -> Type`, the type `f Int` is not polymorphic. Only the kind of `f` is.
    fn has_own_forall(&self, ty: Ty) -> bool {
        let types = self.types;
        !types.walk(ty, has::FORALL, |part, node| match node {
            Node::Meta(_) | Node::Var(_) => Descend::Past,
            Node::Forall(..) | Node::Qualified(..) => Descend::Stop,
            Node::Synonym(..) if types.flags(part) & has::FORALL != 0 => Descend::Stop,
            _ => Descend::Into,
        })
    }

    /// Puts a new variable in the place of each family that is at fault, since it may yet reduce to something that is
    /// not, and defers their equality.
    fn without_families(&mut self, meta: Meta, side: Side, ty: Ty) -> Ty {
        let types = self.types;
        types.replace_families(ty, &mut |family| {
            self.obstacles(meta, family).fault?;
            let stand_in = types.fresh(types.kind_of(family));
            self.deferred.push(side.order(stand_in, family));
            Some(stand_in)
        })
    }
}
