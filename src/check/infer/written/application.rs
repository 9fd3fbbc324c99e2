//! A name in a type, and the arguments that it is given.

use super::{Expect, Reader};
use crate::check::failure::{Applied, Around, Excess, Problem};
use crate::check::report::Gap;
use crate::check::scope::{Lookup, head_name};
use crate::check::types::{Con, Node, Site, Ty, Types};
use crate::check::violation::Restriction;
use crate::check::violation::{Instance, Validity, Written};
use crate::interface::{Definition, EntityId, Entry, Sort, Space, Visibility, built_in};
use crate::known::Known;
use crate::source::{Span, limits};
use crate::syntax::ast::{Id, Name, Type, TypeKind};
use crate::syntax::extensions::Extension;
use smallvec::SmallVec;

/// An argument, and whether it is written after `@`.
type Argument = (Id<Type>, bool);

/// A synonym or family that lacks arguments.
#[derive(Clone, Copy)]
pub(super) struct Partial {
    con: Con,
    span: Span,
    given: usize,
}

impl<'a> Reader<'_, 'a> {
    fn spine(&self, mut head: Id<Type>) -> (Id<Type>, SmallVec<[Argument; 4]>) {
        let mut arguments = SmallVec::new();
        loop {
            head = match self.module[head].kind {
                TypeKind::App { function, argument } | TypeKind::KindApp { function, argument } => {
                    arguments.push((
                        argument,
                        matches!(self.module[head].kind, TypeKind::KindApp { .. }),
                    ));
                    function
                }
                TypeKind::Infix {
                    left,
                    operator,
                    right,
                    guessed: false,
                } => {
                    arguments.extend([(right, false), (left, false)]);
                    operator
                }
                TypeKind::Paren { inner } => inner,
                _ => break,
            };
        }
        arguments.reverse();
        (head, arguments)
    }

    pub(super) fn application(&mut self, id: Id<Type>, expect: Expect) -> (Ty, Ty) {
        let types = self.types;
        let module = self.module;
        let span = self.module[id].span;
        let (head, arguments) = self.spine(id);
        let (mut typed, con) = self.head(head, arguments.len(), expect);
        let own = con
            .and_then(|con| types.con_id(con))
            .filter(|&id| self.cx.scope.owns(id));
        let is_synonym = |con: Con| {
            types
                .entity(con)
                .is_some_and(|it| matches!(it.definition, Definition::Synonym { .. }))
        };
        let is_liberal = con.is_some_and(is_synonym) && self.cx.has(Extension::LiberalTypeSynonyms);
        let outer = std::mem::replace(&mut self.is_liberal, is_liberal);
        let postponed = con.is_some_and(is_synonym).then(Vec::new);
        let postponed = std::mem::replace(&mut self.postponed, postponed);
        let whole = typed.1;
        for (taken, &(argument, is_kind)) in arguments.iter().enumerate() {
            let next = if is_kind {
                Some(self.kind_argument(typed, argument))
            } else {
                self.argument(typed, argument, span)
            };
            typed = next.unwrap_or_else(|| {
                let of = Applied::Type(module[head].span, own);
                let result = self.cx.kept(typed.1);
                let excess = Excess {
                    of,
                    taken,
                    given: arguments.len(),
                    whole: self.cx.kept(whole),
                    result,
                };
                self.cx
                    .fail(module[argument].span, Problem::Excess(Box::new(excess)));
                self.unknown(self.cx.after_error())
            });
        }
        self.is_liberal = outer;
        let partials = std::mem::replace(&mut self.postponed, postponed);
        if let Some(&partial) = partials.iter().flatten().next()
            && !is_expanded_first(types, typed.0)
        {
            return self.unsaturated(partial);
        }
        // A family or synonym gets its last invisible arguments whatever is expected.
        while types.is_partial(typed.0) && types.is_polymorphic(typed.1) {
            typed = self.instantiate_once(typed, span);
        }
        if let Some(con) = con.filter(|_| types.is_partial(typed.0) && !outer) {
            let given = arguments.iter().filter(|(_, is_kind)| !is_kind).count();
            let partial = Partial { con, span, given };
            let wants_function =
                matches!(expect, Expect::Kind(kind) if types.as_function(kind).is_some());
            match &mut self.postponed {
                Some(partials) if wants_function => partials.push(partial),
                _ => return self.unsaturated(partial),
            }
        }
        let failures = self.cx.failures.len();
        let around = Around {
            declared: own.zip(Some(arguments.len())),
            ..Around::default()
        };
        let result = self.expected(span, typed, expect, around);
        if let Some(declaration) =
            own.filter(|_| self.cx.failures.len() == failures && !types.is_unknown(result.0))
            && let Some(span) = self.cx.scope.own.span(declaration)
        {
            self.cx.report.acquit(span);
        }
        result
    }

    /// The left side of an equation. In an instance of `class`, the family may be in scope under any qualifier.
    pub(in crate::check::infer) fn left_side(
        &mut self,
        id: Id<Type>,
        class: Option<Con>,
        expect: Expect,
    ) -> (Ty, Ty) {
        self.associated = class.zip(head_name(self.module, id));
        self.read(id, expect)
    }

    /// The family of a class that a name in one of its instances means.
    fn associated(&mut self, class: Con, name: Name) -> Result<Con, Ty> {
        let types = self.types;
        let text = self.module.split_name(name).1;
        let families = types
            .entity(class)
            .and_then(|it| it.as_class())
            .map_or(&[][..], |class| &class.families);
        // The families of a class are all from one module, so the name gives the id.
        let id = families
            .first()
            .map(|it| EntityId::new(it.module, Space::Type, text));
        let is_of_class = |id: &EntityId| {
            let family = types.world.entity(*id).and_then(|it| it.as_family());
            let associated = family.and_then(|it| it.associated.as_ref());
            associated.is_some_and(|it| types.con(it.class) == class) || families.contains(id)
        };
        id.filter(is_of_class)
            .map(|id| types.con(id))
            .ok_or_else(|| {
                let class = types.con_name(class);
                let others = families
                    .iter()
                    .map(|&id| types.con_name(types.con(id)))
                    .collect();
                self.cx.refuse(
                    name.span,
                    Instance::UnknownMethod {
                        name: text,
                        class,
                        owner: None,
                        others,
                    },
                )
            })
    }

    fn unsaturated(&mut self, Partial { con, span, given }: Partial) -> (Ty, Ty) {
        let types = self.types;
        let visible = types.visibilities(types.con_kind(con), types.arity(con).unwrap_or(0));
        let is_family = types
            .entity(con)
            .is_none_or(|entity| entity.as_family().is_some());
        let takes = visible.into_iter().filter(|&visible| visible).count();
        let unknown = self.cx.refuse(
            span,
            Written::Unsaturated {
                con,
                is_family,
                takes,
                given,
            },
        );
        self.unknown(unknown)
    }

    /// `None` if the type takes no argument.
    fn argument(&mut self, typed: (Ty, Ty), argument: Id<Type>, span: Span) -> Option<(Ty, Ty)> {
        let types = self.types;
        let (ty, kind) = self.instantiate(typed, 0, span);
        // The kind of the arrow leaves out that it takes types of any representation.
        if let Some((_, result)) = types.as_function(kind).filter(|_| is_arrow(types, ty)) {
            return Some((types.app(ty, self.read(argument, Expect::Open).0), result));
        }
        let (parameter, result) = match types.view(kind) {
            Node::Forall(var, body) => {
                let argument = self.check(argument, types.var_kind(var));
                return Some((types.app(ty, argument), types.open(var, body, argument)));
            }
            Node::Unknown => {
                let outer = std::mem::replace(&mut self.is_liberal, true);
                let argument = self.check(argument, kind);
                self.is_liberal = outer;
                return Some((types.app(ty, argument), kind));
            }
            _ => types.as_function(kind).or_else(|| {
                let parameter = types.fresh(Ty::STAR);
                let result = types.fresh(Ty::STAR);
                self.cx
                    .unify(Site::Type, span, types.function(parameter, result), kind)
                    .ok()?;
                Some((parameter, result))
            })?,
        };
        Some((types.app(ty, self.check(argument, parameter)), result))
    }

    pub(super) fn kind_argument(&mut self, mut typed: (Ty, Ty), argument: Id<Type>) -> (Ty, Ty) {
        let types = self.types;
        let span = self.module[argument].span;
        loop {
            match types.view(typed.1) {
                Node::Forall(var, body) if types.visibility(var) == Visibility::Specified => {
                    let outer = std::mem::replace(&mut self.has_wildcards, true);
                    let argument = self.check(argument, types.var_kind(var));
                    self.has_wildcards = outer;
                    return (
                        types.app(typed.0, argument),
                        types.open(var, body, argument),
                    );
                }
                Node::Unknown => return typed,
                _ if types.is_polymorphic(typed.1) => typed = self.instantiate_once(typed, span),
                _ => {
                    let unknown = self.cx.refuse(
                        span,
                        Written::NeedlessKindArgument {
                            kind: self.cx.kept(typed.1),
                        },
                    );
                    return self.unknown(unknown);
                }
            }
        }
    }

    /// What an application starts with, and its kind.
    fn head(&mut self, id: Id<Type>, arguments: usize, expect: Expect) -> ((Ty, Ty), Option<Con>) {
        let types = self.types;
        match self.module[id].kind {
            TypeKind::Var { name } => {
                let ty = self.variable(name);
                let kind = types.kind_of(ty);
                ((ty.from(Default::default()), kind), None)
            }
            TypeKind::Con { name, ticked } => {
                match self.constructor(name, ticked, arguments, expect) {
                    Ok(con) => ((types.con_type(con), types.con_kind(con)), Some(con)),
                    Err(unknown) => ((unknown, self.cx.after_error()), None),
                }
            }
            TypeKind::Kinded { ty, kind } => {
                let kind = self.kind(kind);
                ((self.check(ty, kind), kind), None)
            }
            TypeKind::PromotedList { items, .. } if items.is_empty() => (self.promoted_nil(), None),
            _ => (self.read(id, Expect::Any), None),
        }
    }

    pub(in crate::check::infer) fn variable(&mut self, name: Name) -> Ty {
        let text = self.module.name(name);
        if let Some((_, ty)) = self.cx.type_scope.get(text) {
            return ty;
        }
        if self.has_wildcards && text.starts_with('_') && self.cx.has(Extension::NamedWildCards) {
            return self.types.fresh(self.types.fresh(Ty::STAR));
        }
        let own = self
            .cx
            .scope
            .own
            .names
            .in_space(Space::Type)
            .map(|entry| &*entry.name);
        let others = self
            .cx
            .type_scope
            .keys()
            .chain(own)
            .take(limits::SUGGESTIONS)
            .collect();
        let unknown = self
            .cx
            .refuse(name.span, Written::UnboundVariable { name: text, others });
        self.cx.type_scope.push(text, unknown);
        unknown
    }

    /// The constructor that a name means, or else an unknown type.
    pub(in crate::check::infer) fn constructor(
        &mut self,
        name: Name,
        ticked: bool,
        arguments: usize,
        expect: Expect,
    ) -> Result<Con, Ty> {
        let types = self.types;
        let text = self.module.name(name);
        let is_pun = || text != "->" && !self.cx.has(Extension::ListTuplePuns);
        let space = if ticked || is_pun() {
            Space::Value
        } else {
            Space::Type
        };
        if let Some(id) = built_in::spelled(space, text) {
            if space == Space::Value {
                self.cx.gate(Extension::DataKinds, name.span, PROMOTED);
            }
            return Ok(types.con(self.sort_of_tuple(id, arguments, expect)));
        }
        if let Some((class, _)) = self.associated.filter(|&(_, own)| own == name) {
            return self.associated(class, name);
        }
        let entry = match self.entry(name, ticked) {
            Ok(entry) => entry,
            Err(Lookup::Missing) if self.module.split_name(name).1 == "~" => return Ok(Con::EQUAL),
            Err(found) => {
                let space = if ticked { Space::Value } else { Space::Type };
                self.cx
                    .scope
                    .explain(found, space, name, std::iter::empty(), &mut self.cx.report);
                return Err(types.unread(text, types.accounted_for()));
            }
        };
        let con = types.con(entry.id);
        let violation = match entry.sort {
            Sort::PatternSynonym => Some(Written::Unpromotable { name: text }),
            Sort::Constructor if !ticked && !self.cx.has(Extension::DataKinds) => {
                Some(Written::Unpromoted { name: text })
            }
            Sort::Constructor
                if entry
                    .parent
                    .as_ref()
                    .is_some_and(|it| self.cx.group.contains(&it.id)) =>
            {
                Some(Written::UsedTooEarly { name: text })
            }
            _ if self.cx.scope.owns(entry.id) && !types.is_announced(con) => {
                Some(Written::UsedTooEarly { name: text })
            }
            _ => None,
        };
        if let Some(violation) = violation {
            return Err(self.cx.refuse(name.span, violation));
        }
        if ticked && !self.cx.has(Extension::DataKinds) && !is_always_promoted(types, con) {
            self.cx.gate(Extension::DataKinds, name.span, PROMOTED);
        }
        let data = types.entity(con).and_then(|it| self.cx.data_of(it));
        if data.is_some_and(|(_, data)| data.instance_of.is_some()) {
            return Err(self
                .cx
                .refuse(name.span, Restriction::PromotedInstance(text)));
        }
        let is_class = |&constraint: &Ty| {
            !matches!(
                types.head_con(constraint),
                Some(Con::EQUAL | Con::HETEROGENEOUS) | None
            )
        };
        if entry.sort == Sort::Constructor
            && types
                .scheme(types.con_kind(con))
                .context
                .iter()
                .any(is_class)
        {
            return Err(self.cx.refuse(name.span, Validity::Constrained(text)));
        }
        self.cx.scope.check_order(entry, name, &mut self.cx.report);
        self.cx
            .scope
            .check_generated(entry, name, &mut self.cx.report);
        if types.is_unknown(types.con_type(con)) && types.arity(con).is_none() {
            return Err(types.unread(text, types.excuse(Gap::Name(text.to_owned()), name.span)));
        }
        self.cx.saw(name, types.con_kind(con));
        Ok(con)
    }

    /// A name in a type is a promoted constructor if it is ticked, or if no type has it.
    fn entry(&self, name: Name, ticked: bool) -> Result<&'a Entry, Lookup<'a>> {
        let scope = self.cx.scope;
        let text = self.module.name(name);
        let as_type = if ticked {
            Lookup::Missing
        } else {
            // A promoted constructor is left unknown, since the order of types does not allow for it.
            match scope.lookup(Space::Type, text) {
                Lookup::Unknown if matches!(scope.search(Space::Value, text), Lookup::Found(_)) => {
                    Lookup::Unknown
                }
                _ => scope.lookup_at(Space::Type, text, name.span),
            }
        };
        let is_promoted = ticked || self.cx.has(Extension::DataKinds);
        match (
            as_type,
            matches!(as_type, Lookup::Missing).then(|| {
                match scope.lookup_at(Space::Value, text, name.span) {
                    Lookup::Found(_) => scope.lookup(Space::Value, text),
                    other => other,
                }
            }),
        ) {
            (Lookup::Found(entry), _) => Ok(entry),
            (_, Some(Lookup::Found(entry)))
                if matches!(entry.sort, Sort::Constructor | Sort::PatternSynonym) =>
            {
                Ok(entry)
            }
            (_, Some(found @ (Lookup::Unknown | Lookup::Ambiguous))) if is_promoted => Err(found),
            _ => Err(as_type),
        }
    }

    /// `(,)` with all its arguments is a tuple of constraints where one is expected.
    fn sort_of_tuple(&self, id: EntityId, arguments: usize, expect: Expect) -> EntityId {
        match (built_in::shape(id), expect) {
            (Some((built_in::Shape::Tuple, size)), Expect::Kind(kind))
                if size == arguments && self.types.is_constraint_kind(kind) =>
            {
                built_in::Shape::Constraints.of(size)
            }
            _ => id,
        }
    }
}

/// Whether a type is `(->)` or `FUN m`, with or without an argument.
fn is_arrow(types: &Types<'_>, ty: Ty) -> bool {
    match types.head_con(ty) {
        Some(Con::FUN) => types.view(ty) != Node::Con(Con::FUN),
        head => head == Some(Con::ARROW),
    }
}

const PROMOTED: &str = "a promoted constructor";

/// Whether a constructor is a type even without DataKinds, as `'IntRep` and `'Many` are.
fn is_always_promoted(types: &Types<'_>, constructor: Con) -> bool {
    let result = types.parameters(types.con_kind(constructor), usize::MAX).1;
    let id = types.head_con(result).and_then(|con| types.con_id(con));
    matches!(id, Some(built_in::RUNTIME_REP | built_in::LEVITY))
        || matches!(
            types.head_known(result),
            Some(Known::Multiplicity | Known::VecCount | Known::VecElem)
        )
}

/// In `first :: Simple Lens (a, b) a`, GHC looks through `Simple` for more quantifiers to add to
/// `forall a b`, and so never sees that `Lens` lacks its arguments.
fn is_expanded_first(types: &Types<'_>, synonym: Ty) -> bool {
    let has_variables = || !types.free_vars(synonym).is_empty() || !types.metas(synonym).is_empty();
    types.has_unknown(synonym) || types.is_polymorphic(synonym) && has_variables()
}
