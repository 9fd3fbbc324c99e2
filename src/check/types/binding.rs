//! The quick test that a unification variable may be given a type. Nearly every binding passes it.

use super::{Meta, Node, Ty, Types, has};
use crate::source::limits;
use smallvec::SmallVec;

/// The variables of a type that are deeper than the one being bound, and have to move out to it.
pub(super) type Deeper = SmallVec<[Meta; 4]>;

impl Types<'_> {
    /// `None` unless `ty` plainly has no `forall`, no skolem that would escape, and not `meta` itself.
    ///
    /// What a variable stands for was looked at when it was bound. It is only looked at again if it
    /// may now be at fault, since in `R <$> a <*> b <*> …` each step would otherwise pay for all before it.
    pub(super) fn clear_for(&self, meta: Meta, ty: Ty) -> Option<Deeper> {
        if self.assumptions() > 0 {
            return None;
        }
        let own = self.meta(meta);
        let may_be_inside = own.is_reached || self.may_hide(has::FORALL);
        let mut deeper = Deeper::new();
        let mut pending: SmallVec<[Ty; 8]> = SmallVec::new();
        let (mut next, mut steps) = (Some(ty), 0);
        let mut has_synonym = false;
        while let Some(ty) = next.take().or_else(|| pending.pop()) {
            let cell = self.cell(ty);
            if cell.flags & has::FORALL != 0 || steps >= limits::LATER_TYPE_SIZE {
                return None;
            } else if cell.flags & has::VARIABLES == 0 {
                continue;
            }
            self.is_past_limit(&mut steps);
            next = match cell.node {
                Node::App(function, argument) => {
                    pending.push(argument);
                    Some(function)
                }
                Node::Meta(inner) if inner == meta => return None,
                Node::Meta(inner) => {
                    let info = self.meta(inner);
                    let is_deeper = info.level > own.level;
                    if info.binding.is_some() {
                        info.binding.filter(|_| may_be_inside || is_deeper)
                    } else {
                        self.mark_reached(inner);
                        deeper.extend(is_deeper.then_some(inner));
                        info.kind
                    }
                }
                Node::Var(var) if self.var_level(var) > own.level => return None,
                Node::Var(var) => Some(self.var_kind(var)),
                Node::Synonym(_, arguments) | Node::Family(_, arguments) => {
                    has_synonym |= matches!(cell.node, Node::Synonym(..));
                    pending.extend(self.arguments(arguments, ty.origin));
                    None
                }
                _ => return None,
            };
        }
        // A synonym may drop one of those variables.
        Some(deeper).filter(|it| it.is_empty() || !has_synonym)
    }
}
