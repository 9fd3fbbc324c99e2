//! The clues that a failure leaves for the search for a fix.

use super::Explainer;
use crate::check::failure::{Failure, Problem};
use crate::check::report::{Clue, Outline};
use crate::check::solve::{Goal, Unsolved, Why};
use crate::check::types::{Con, Printer, Ty};
use crate::known::Known;

impl<'a> Explainer<'_, 'a> {
    pub(super) fn leave_clues(&mut self, failure: &Failure<'a>) {
        let both = |expected: Ty, found: Ty| Clue::Types {
            expected: self.outline(expected),
            found: self.outline(found),
        };
        let clues: Vec<Clue> = match &failure.problem {
            Problem::Mismatch(it) => {
                let is_polymorphic = self
                    .types
                    .has_forall(self.types.function(it.expected, it.found));
                let types = [
                    both(it.expected, it.found),
                    both(it.clash.expected, it.clash.found),
                ];
                types
                    .into_iter()
                    .chain(is_polymorphic.then_some(Clue::Polymorphic))
                    .collect()
            }
            Problem::Unsolved(unsolved) => Vec::from_iter(self.clue_of(unsolved)),
            Problem::Hole(hole) if self.types.as_meta(hole.ty).is_none() => {
                vec![Clue::Hole(self.show(hole.ty))]
            }
            _ => Vec::new(),
        };
        self.report
            .clues
            .extend(clues.into_iter().map(|clue| (failure.span, clue)));
    }

    fn clue_of(&self, unsolved: &Unsolved) -> Option<Clue> {
        let (types, Goal::Holds(constraint)) = (self.types, unsolved.wanted.goal) else {
            return None;
        };
        let (class, last) = (
            types.con_name(types.head_con(constraint)?).to_owned(),
            *types.spine(constraint).1.last()?,
        );
        let head = types.head(last);
        Some(match unsolved.why {
            Why::Ambiguous => Clue::Ambiguous { class },
            Why::NoInstance(_) if types.as_var(head).is_some() => {
                let constraint = Printer::new(types, &[constraint]).show(constraint);
                Clue::Constraint {
                    constraint,
                    binder: types
                        .origin_of(head)
                        .map_or(unsolved.wanted.span, |it| it.span),
                }
            }
            Why::NoInstance(_) => match types
                .con_id(types.head_con(last)?)
                .and_then(|id| self.scope.own.span(id))
            {
                Some(declaration) => Clue::Instance { class, declaration },
                None => Clue::Types {
                    expected: Outline::Other,
                    found: self.outline(last),
                },
            },
            _ => return None,
        })
    }

    fn outline(&self, ty: Ty) -> Outline {
        let types = self.types;
        if types
            .argument_of(Con::LIST, ty)
            .is_some_and(|element| self.is(element, &[Known::Char]))
        {
            return Outline::String;
        }
        let entity = types
            .head_entity(ty)
            .filter(|entity| !types.world.is_source(entity.id.module));
        let module = entity
            .and_then(|entity| types.world.module(entity.id.module))
            .map_or("", |module| module.name());
        match (
            entity.map_or("", |entity| &entity.name),
            module.contains(".Lazy"),
        ) {
            ("Text", false) => Outline::Text,
            ("Text", true) => Outline::LazyText,
            ("ByteString", false) => Outline::Bytes,
            ("ByteString", true) => Outline::LazyBytes,
            ("Key", _) if module == "Data.Aeson.Key" => Outline::Key,
            ("->", _) => Outline::Function,
            _ => Outline::Other,
        }
    }
}
