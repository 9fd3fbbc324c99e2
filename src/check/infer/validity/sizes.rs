//! Paterson's conditions: a step from one constraint or family to the next has to leave something smaller.

use crate::check::types::{Con, Node, Ty, Types, Var};
use crate::check::violation::Growth;
use crate::known::Known;
use crate::source::limits;

#[derive(Default)]
struct Size {
    /// Each occurrence of a variable.
    vars: Vec<Var>,
    parts: usize,
    has_family: bool,
}

/// Whether a family never reduces, and so leads nowhere.
pub(super) fn is_stuck(types: &Types<'_>, family: Con) -> bool {
    matches!(types.known_as(family), Some(Known::TypeError | Known::Any))
}

fn measure(types: &Types<'_>, arguments: &[Ty], with_kinds: bool) -> Size {
    let mut size = Size::default();
    let mut pending = arguments.to_vec();
    while let Some(ty) = pending.pop().filter(|_| size.parts < limits::TYPE_SIZE) {
        let (head, arguments) = types.spine(ty);
        size.parts += 1;
        match types.node(head) {
            Node::Var(var) => size.vars.push(var),
            Node::Family(family, _) => size.has_family |= !is_stuck(types, family),
            Node::Con(con) if !with_kinds => {
                pending.extend(types.visible_arguments(con, &arguments));
                continue;
            }
            _ => {}
        }
        pending.extend(arguments);
    }
    size
}

/// Whether an equation for `head` may lead to the same family at `part`, without UndecidableInstances.
pub(in crate::check::infer) fn is_smaller(types: &Types<'_>, part: &[Ty], head: &[Ty]) -> bool {
    let has_family = part.iter().any(|&ty| types.has_family(ty));
    !has_family && growth(types, [part, part], [head, head], &[]).is_none()
}

/// How the arguments `part` are no simpler than the arguments `head`, whether or not invisible ones are counted:
/// releases of GHC differ on that. Each comes as all its arguments, and as the visible ones.
pub(super) fn growth<'a>(
    types: &Types<'a>,
    part: [&[Ty]; 2],
    head: [&[Ty]; 2],
    bound: &[Var],
) -> Option<Growth<'a>> {
    let compare = |part: &[Ty], head: &[Ty], with_kinds: bool| {
        let part = measure(types, part, with_kinds);
        let head = measure(types, head, with_kinds);
        let times = |size: &Size, var: Var| size.vars.iter().filter(|&&other| other == var).count();
        match part
            .vars
            .iter()
            .find(|&&var| !bound.contains(&var) && times(&part, var) > times(&head, var))
        {
            _ if part.has_family => Some(Growth::Family),
            Some(&var) => Some(Growth::Repeats(types.var_name(var))),
            None => (part.parts >= head.parts).then_some(Growth::Size),
        }
    };
    compare(part[0], head[0], true)
        .and(compare(part[1], head[0], true))
        .and(compare(part[1], head[1], true))
        .and(compare(part[1], head[1], false))
}
