//! Compares the types of two checks, and finds one type for several uses.

use super::{Semantics, TypeView, Written};
use crate::check::types::{Node, Ty, Types};
use crate::known::Known;
use crate::source::{deep, limits};

/// Whether a type could be any: it is a variable, undecided or unknown, or a family that does not reduce.
fn is_indefinite(types: &Types<'_>, ty: Ty) -> bool {
    let is_variable = matches!(
        types.view(ty),
        Node::Unknown | Node::Meta(_) | Node::Var(_) | Node::Family(..)
    );
    is_variable || types.head_known(ty) == Some(Known::Any)
}

impl TypeView<'_> {
    /// Whether it has the same constructors as a type of another check, wherever both have one.
    pub(crate) fn agrees_with(self, other: TypeView<'_>) -> bool {
        let (here, there) = (self.types, other.types);
        let mut pending = vec![(self.ty, other.ty)];
        for _ in 0..limits::TYPE_SIZE {
            let Some((one, other)) = pending.pop() else {
                return true;
            };
            if is_indefinite(here, one) || is_indefinite(there, other) {
                continue;
            }
            if let Some((one, other)) = here.as_function(one).zip(there.as_function(other)) {
                pending.extend([(one.0, other.0), (one.1, other.1)]);
                continue;
            }
            match (here.view(one), there.view(other)) {
                (Node::App(f, x), Node::App(g, y)) => pending.extend([(f, g), (x, y)]),
                (Node::Forall(_, body) | Node::Qualified(_, body), _) => {
                    pending.push((body, other))
                }
                (_, Node::Forall(_, body) | Node::Qualified(_, body)) => pending.push((one, body)),
                (Node::Con(one), Node::Con(other)) if here.con_id(one) == there.con_id(other) => {}
                (Node::Literal(_), Node::Literal(_))
                    if here.as_literal(one) == there.as_literal(other) => {}
                _ => return false,
            }
        }
        false
    }
}

impl<'a> Semantics<'a> {
    pub(crate) fn function_type(
        &self,
        parameters: &[TypeView<'a>],
        result: TypeView<'a>,
    ) -> TypeView<'a> {
        let parameters: Vec<Ty> = parameters.iter().map(|it| it.ty).collect();
        self.view(self.types.functions(&parameters, result.ty))
    }

    /// The type with `()` for each part that is unknown, and a list for each that is applied.
    pub(crate) fn with_stand_ins(&self, ty: TypeView<'a>) -> TypeView<'a> {
        let types = self.types;
        let inner = |ty: Ty| deep(|| self.with_stand_ins(self.view(ty)).ty);
        if ty.is_known() {
            return ty;
        }
        if let Some((argument, result)) = types.as_function(ty.ty) {
            return self.view(types.function(inner(argument), inner(result)));
        }
        self.view(match types.view(ty.ty) {
            Node::Unknown => types.tuple(&[]),
            Node::App(head, element) if types.is_unknown(head) => types.list(inner(element)),
            Node::App(head, argument) => types.app(inner(head), inner(argument)),
            _ => ty.ty,
        })
    }

    /// The type with a variable for each family that does not reduce, if it has one.
    pub(crate) fn without_families(&self, ty: TypeView<'a>) -> Option<TypeView<'a>> {
        let types = self.types;
        let ty = Some(self.normalised(ty).ty).filter(|&it| types.has_family(it))?;
        let mut variables: Vec<(Ty, Ty)> = Vec::new();
        let plain = types.replace_families(ty, &mut |family| {
            let known = variables.iter().find(|it| types.equal(it.0, family));
            let variable = known.map_or_else(|| new_variable(types), |it| it.1);
            variables.push((family, variable));
            Some(variable)
        });
        Some(self.view(plain))
    }

    /// Writes the least general type that all of these are instances of. What nothing decides becomes a variable.
    pub(crate) fn write_common_type(&self, all: &[TypeView<'a>]) -> Option<Written<'a>> {
        if all.iter().any(|it| !it.is_known()) {
            return None;
        }
        let mut common = all.first()?.ty;
        for other in all {
            let mut generaliser = Generaliser {
                types: self.types,
                variables: Vec::new(),
                steps: 0,
            };
            common = generaliser.common(common, other.ty)?;
        }
        self.write_type(common)
    }
}

struct Generaliser<'a> {
    types: &'a Types<'a>,
    /// The variable that stands for each pair of types that differ.
    variables: Vec<(Ty, Ty, Ty)>,
    steps: usize,
}

impl Generaliser<'_> {
    fn common(&mut self, one: Ty, other: Ty) -> Option<Ty> {
        let types = self.types;
        self.steps += 1;
        if self.steps > limits::TYPE_SIZE {
            return None;
        }
        let is_any = |ty: Ty| types.head_known(ty) == Some(Known::Any);
        let has_any =
            (types.cons(one).into_iter()).any(|it| types.known_as(it) == Some(Known::Any));
        if types.equal(one, other) && !has_any {
            return Some(one);
        }
        if is_any(one) && is_any(other) {
            return Some(new_variable(types));
        }
        // A use that leaves a part open takes whatever the other has there.
        let is_open = |ty: Ty| is_any(ty) || types.as_meta(ty).is_some();
        if is_open(one) != is_open(other) {
            let decided = if is_open(one) { other } else { one };
            return deep(|| self.common(decided, decided));
        }
        if let Some((one, other)) = types.as_function(one).zip(types.as_function(other)) {
            let argument = deep(|| self.common(one.0, other.0))?;
            return Some(types.function(argument, deep(|| self.common(one.1, other.1))?));
        }
        if let (Node::App(f, x), Node::App(g, y)) = (types.view(one), types.view(other))
            && types.head_con(one) == types.head_con(other)
        {
            let function = deep(|| self.common(f, g))?;
            return Some(types.app(function, deep(|| self.common(x, y))?));
        }
        let is_same = |it: &&(Ty, Ty, Ty)| types.equal(it.0, one) && types.equal(it.1, other);
        if let Some(&(_, _, variable)) = self.variables.iter().find(is_same) {
            return Some(variable);
        }
        let variable = new_variable(types);
        self.variables.push((one, other, variable));
        Some(variable)
    }
}

fn new_variable(types: &Types<'_>) -> Ty {
    types.var_type(types.binder("", types.hole()))
}
