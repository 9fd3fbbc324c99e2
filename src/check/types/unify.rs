//! Making two types equal. It succeeds, fails, or leaves equalities for the solver.

use super::inspect::Descend;
use super::{Con, Level, Meta, Node, Range, Ty, Types, has};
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
    deeper: SmallVec<[Meta; 4]>,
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

impl Unifier<'_, '_> {
    fn give_up(&self, one: Ty, other: Ty) {
        self.types.abandon(one);
        self.types.abandon(other);
    }

    /// A comparison at each level of a type would take the square of its size, so these count as steps too.
    fn are_equal(&mut self, one: Ty, other: Ty) -> bool {
        let (before, result) = (self.types.work(), self.types.equal(one, other));
        self.steps += (self.types.work() - before) / 8;
        result
    }

    fn defer(&mut self, expected: Ty, found: Ty) -> Result<(), Clash> {
        self.deferred.push((expected, found));
        Ok(())
    }

    fn equate(&mut self, expected: Ty, found: Ty) -> Result<(), Clash> {
        let types = self.types;
        let (expected, found) = (types.resolve(expected), types.resolve(found));
        self.steps += 1;
        if expected.is(found) && types.flags(found) & has::UNKNOWN == 0
            || self.steps > limits::TYPE_SIZE
        {
            return Ok(());
        }
        if let (Node::Synonym(one, _), Node::Synonym(other, _)) =
            (types.node(expected), types.node(found))
            && one == other
            && self.are_equal(expected, found)
        {
            return Ok(());
        }
        let clash = |fault: Fault| Clash {
            fault,
            expected,
            found,
            heads: true,
        };
        match (types.view(expected), types.view(found)) {
            (Node::Meta(one), Node::Meta(other)) if one == other => Ok(()),
            (Node::Meta(one), Node::Meta(other)) if self.gives_way(one, other) => {
                self.bind(one, expected, found, true)
            }
            (_, Node::Meta(meta)) => self.bind(meta, expected, found, false),
            (Node::Meta(meta), _) => self.bind(meta, expected, found, true),
            (Node::Unknown, _) | (_, Node::Unknown) => {
                self.give_up(expected, found);
                Ok(())
            }
            (Node::Family(..), _) | (_, Node::Family(..)) if self.are_equal(expected, found) => {
                Ok(())
            }
            (Node::Family(..), _) | (_, Node::Family(..)) => self.defer(expected, found),
            (Node::App(function, argument), Node::App(other_function, other_argument)) => {
                deep(|| {
                    self.equate(function, other_function)
                        .map_err(|inner| match inner {
                            Clash {
                                heads: true,
                                fault: Fault::Different | Fault::Kinds(..),
                                ..
                            } => Clash {
                                expected: expected.from(inner.expected.origin),
                                found: found.from(inner.found.origin),
                                ..clash(Fault::Different)
                            },
                            _ => inner,
                        })?;
                    // Two stuck families may agree on nothing but their kinds, and that may settle a variable.
                    if [argument, other_argument]
                        .into_iter()
                        .all(|it| matches!(types.view(it), Node::Family(..)))
                    {
                        let kinds =
                            self.equate(types.kind_of(argument), types.kind_of(other_argument));
                        kinds.map_err(|_| clash(Fault::Different))?;
                    }
                    self.equate(argument, other_argument)
                        .map_err(|inner| Clash {
                            heads: false,
                            ..inner
                        })
                })
            }
            (Node::Qualified(constraint, body), Node::Qualified(other_constraint, other_body)) => {
                deep(|| {
                    self.equate(constraint, other_constraint)
                        .and_then(|()| self.equate(body, other_body))
                })
                .map_err(|_| clash(Fault::Different))
            }
            (Node::Forall(var, body), Node::Forall(other_var, other_body))
                if (types.visibility(var) == Visibility::Required)
                    == (types.visibility(other_var) == Visibility::Required) =>
            {
                let skolem = types.binder(types.var_name(var), types.var_kind(var));
                types.set_var_level(skolem, Level::MAX);
                let open = |var, body| types.open(var, body, types.var_type(skolem));
                deep(|| {
                    self.equate(types.var_kind(var), types.var_kind(other_var))?;
                    self.equate(open(var, body), open(other_var, other_body))
                })
                .map_err(|_| clash(Fault::Different))
            }
            (one, other) if one == other => Ok(()),
            (Node::Var(_), _) | (_, Node::Var(_)) if self.rules.refined => {
                self.defer(expected, found)
            }
            _ => Err(clash(Fault::Different)),
        }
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

    /// Gives `meta`, which is the expected type or else the one found, the other for its type.
    fn bind(
        &mut self,
        meta: Meta,
        expected: Ty,
        found: Ty,
        is_expected: bool,
    ) -> Result<(), Clash> {
        let types = self.types;
        let (info, mut ty) = (types.meta(meta), if is_expected { found } else { expected });
        let clash = |fault: Fault| Clash {
            fault,
            expected,
            found,
            heads: true,
        };
        let head = types.view(ty);
        let is_family = matches!(head, Node::Family(..));
        if head != Node::Unknown
            && (info.level < self.rules.equality_level || is_family && !self.binds_families)
        {
            return self.defer(expected, found);
        }
        if info.range == Range::Variable
            && !matches!(head, Node::Meta(_) | Node::Var(_) | Node::Unknown)
        {
            return if is_family {
                self.defer(expected, found)
            } else {
                Err(clash(Fault::Different))
            };
        }
        let mut obstacles = self.obstacles(meta, ty);
        if obstacles.fault.is_some() && obstacles.synonym {
            ty = types.without_synonyms(ty);
            obstacles = self.obstacles(meta, ty);
        }
        if obstacles.fault.is_some() && obstacles.family {
            if is_family {
                return self.defer(expected, found);
            }
            ty = self.without_families(meta, ty, is_expected);
            obstacles = self.obstacles(meta, ty);
        }
        match obstacles.fault {
            Some(_) if obstacles.unknown => {
                self.give_up(expected, found);
                return Ok(());
            }
            Some(Fault::Escape(_)) if self.rules.refined => return self.defer(expected, found),
            Some(fault) => return Err(clash(fault)),
            None => {}
        }
        obstacles
            .deeper
            .into_iter()
            .for_each(|inner| types.promote(inner, info.level));
        if head == Node::Unknown {
            types.abandon(ty);
        } else if let Err((own, other)) = self.equate_kinds(meta, ty) {
            return Err(clash(if is_expected {
                Fault::Kinds(own, other)
            } else {
                Fault::Kinds(other, own)
            }));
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
        types.assign(
            meta,
            if types.assumptions() > 0 {
                types.zonk(ty)
            } else {
                ty
            },
        );
        Ok(())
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
        let (types, info) = (self.types, self.types.meta(meta));
        let mut found = Obstacles::default();
        let flags = types.flags(ty);
        if flags & (has::VARIABLES | has::FORALL) == 0 {
            return found;
        }
        let is_whole = types.walk(ty, has::FORALL | has::UNKNOWN, |part, node| {
            let flags = types.flags(part);
            found.family |= flags & has::FAMILY != 0;
            found.unknown |= flags & has::UNKNOWN != 0;
            let fault = match node {
                Node::Meta(inner) if inner == meta => Some(Fault::Infinite),
                Node::Meta(inner) => {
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
            Descend::Into
        });
        if !is_whole {
            (found.fault, found.unknown, found.synonym, found.family) =
                (Some(Fault::Infinite), true, false, false);
        }
        found
    }

    /// Puts a new variable in the place of each family that is at fault, since it may yet reduce to something that is
    /// not, and defers their equality.
    fn without_families(&mut self, meta: Meta, ty: Ty, is_expected: bool) -> Ty {
        let types = self.types;
        types.replace_families(ty, &mut |family| {
            self.obstacles(meta, family).fault?;
            let stand_in = types.fresh(types.kind_of(family));
            self.deferred.push(if is_expected {
                (stand_in, family)
            } else {
                (family, stand_in)
            });
            Some(stand_in)
        })
    }
}
