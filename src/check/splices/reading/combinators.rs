//! The plain functions that are seen through. The only functors are `Q` and lists.

use super::{Callee, Reader, Value};
use crate::interface::Sort;
use crate::known::{Combinator, Generator};
use crate::source::limits;

impl<'r> Reader<'r> {
    pub(super) fn combinator(
        &mut self,
        combinator: Combinator,
        arguments: &'r [Value<'r>],
    ) -> Option<Value<'r>> {
        use Combinator::*;
        Some(match (combinator, arguments) {
            (Identity, &[value]) | (Const, &[value, _]) => value,
            (Flip, &[function, second, first]) => self.apply(function, &[first, second]),
            (Compose, &[outer, inner, argument]) => {
                let between = self.apply(inner, &[argument]);
                self.apply(outer, &[between])
            }
            (Apply, &[function, argument]) | (ApplyTo, &[argument, function]) => {
                self.apply(function, &[argument])
            }
            (Constructor(name, _), fields) => Value::Constructed(name, fields),
            (First, &[Value::Tuple(&[value, _])]) | (Second, &[Value::Tuple(&[_, value])]) => value,
            (Not, &[flag]) => Value::flag(!flag.as_flag()?),
            (Equal, &[Value::Char(one), Value::Char(other)]) => Value::flag(one == other),
            (Equal, &[one, other]) => Value::flag(one.as_text()? == other.as_text()?),
            (FromMaybe, &[default, value]) => value.as_maybe()?.unwrap_or(default),
            (Maybe, &[default, function, value]) => value
                .as_maybe()?
                .map_or(default, |it| self.apply(function, &[it])),
            (ToLower, &[Value::Char(letter)]) => Value::Char(letter.to_lowercase().next()?),
            (ToUpper, &[Value::Char(letter)]) => Value::Char(letter.to_uppercase().next()?),
            (IsLower, &[Value::Char(letter)]) => Value::flag(letter.is_lowercase()),
            (IsUpper, &[Value::Char(letter)]) => Value::flag(letter.is_uppercase()),
            (NameBase, &[name]) => self.text(name.as_name()?),
            (MakeName, &[text]) => self.name(&text.as_text()?),
            (NamedType, &[Value::Name(_, Some(entry))])
                if matches!(entry.sort, Sort::Data | Sort::Synonym) =>
            {
                self.action(Value::Type(entry.id))
            }
            (Location | InProject, _) => self.action(Value::Unknown),
            (Set, &[Value::Setting(setting), value, Value::Rules(rules)]) => {
                self.rules(rules.with(setting, value)?)
            }
            _ => (self.on_functors(combinator, arguments))
                .or_else(|| self.on_lists(combinator, arguments))?,
        })
    }

    fn on_functors(
        &mut self,
        combinator: Combinator,
        arguments: &'r [Value<'r>],
    ) -> Option<Value<'r>> {
        use Combinator::*;
        match (combinator, arguments) {
            (Pure, [value]) => Some(Value::Pure(value)),
            (Map, &[function, values]) | (MapOver, &[values, function]) => match values {
                Value::List(items) => Some(Value::List(self.map(function, items))),
                Value::Constructed("Nothing", _) => Some(values),
                Value::Constructed("Just", inner) => {
                    Some(Value::Constructed("Just", self.map(function, inner)))
                }
                _ => self.lift(function, &[values]),
            },
            (Lift(_), [function, actions @ ..]) => self.lift(*function, actions),
            (Combine, actions) => self.lift(library(Apply, &[]), actions),
            (Bind, &[Value::List(items), function]) | (BindTo, &[function, Value::List(items)]) => {
                let lists = self.map(function, items);
                self.concat_lists(lists)
            }
            (Bind, &[action, function]) | (BindTo, &[function, action]) => {
                Some(self.apply(function, &[action.result()?]))
            }
            (Then, &[first, second]) => first.result().and(Some(second)),
            (Append, parts) => self.concat(parts),
            (AppendResults, &[one, other, argument]) => {
                let results = [self.apply(one, &[argument]), self.apply(other, &[argument])];
                self.concat(&results)
            }
            (Concat, &[parts]) => self.concat(parts.as_list()?),
            (ConcatMap, &[function, items]) => {
                let parts = self.map(function, items.as_list()?);
                self.concat(parts)
            }
            (Traverse, &[function, items]) | (For, &[items, function]) => {
                let actions = self.map(function, items.as_counted_list()?);
                self.sequence(actions)
            }
            (Sequence, &[actions]) => self.sequence(actions.as_list()?),
            _ => None,
        }
    }

    fn on_lists(&mut self, combinator: Combinator, arguments: &[Value<'r>]) -> Option<Value<'r>> {
        use Combinator::*;
        let (list, others) = arguments.split_last()?;
        let items = list.as_counted_list()?;
        self.work += items.len();
        Some(match (combinator, others) {
            (Cons, &[first]) => Value::List(self.keep([&[first], items].concat())),
            (Head, _) => *items.first()?,
            (Tail, _) => Value::List(items.split_first()?.1),
            (Init, _) => Value::List(items.split_last()?.1),
            (Length, _) => Value::Number(items.len()),
            (Take, &[Value::Number(count)]) => Value::List(&items[..count.min(items.len())]),
            (Drop, &[Value::Number(count)]) => Value::List(&items[count.min(items.len())..]),
            (DropWhile, &[test]) => {
                let mut rest = items;
                while let [first, later @ ..] = rest
                    && self.apply(test, &[*first]).as_flag()?
                {
                    rest = later;
                }
                Value::List(rest)
            }
            (IsPrefixOf, &[prefix]) => Value::flag(list.as_text()?.starts_with(&prefix.as_text()?)),
            (StripPrefix, &[prefix]) => match list.as_text()?.strip_prefix(&prefix.as_text()?) {
                Some(rest) => {
                    let rest = self.text(rest);
                    Value::Constructed("Just", self.keep([rest]))
                }
                None => Value::Constructed("Nothing", &[]),
            },
            _ => return None,
        })
    }

    fn map(&mut self, function: Value<'r>, items: &[Value<'r>]) -> &'r [Value<'r>] {
        if self.work > limits::SPLICE_WORK {
            return &[Value::Unknown];
        }
        let results = Vec::from_iter(items.iter().map(|&item| self.apply(function, &[item])));
        self.keep(results)
    }

    /// Applies a function to the results of some actions.
    fn lift(&mut self, function: Value<'r>, actions: &[Value<'r>]) -> Option<Value<'r>> {
        let results: Vec<Value<'r>> = actions
            .iter()
            .map(|it| it.result())
            .collect::<Option<_>>()?;
        let result = self.apply(function, &results);
        Some(self.after(actions, result))
    }

    fn sequence(&mut self, actions: &[Value<'r>]) -> Option<Value<'r>> {
        let results: Vec<Value<'r>> = actions
            .iter()
            .map(|it| it.result())
            .collect::<Option<_>>()?;
        let results = Value::List(self.keep(results));
        Some(self.after(actions, results))
    }

    /// What gives `result` after some actions. If they are all `pure`, its functor is still open.
    fn after(&mut self, actions: &[Value<'r>], result: Value<'r>) -> Value<'r> {
        if actions.iter().all(|it| matches!(it, Value::Pure(_))) {
            Value::Pure(&self.keep([result])[0])
        } else {
            self.action(result)
        }
    }

    /// `mconcat` of lists, of actions that give lists, or of functions that give either.
    fn concat(&mut self, parts: &[Value<'r>]) -> Option<Value<'r>> {
        // `pure a <> pure b` is one thing for lists, and another for actions.
        match parts.iter().find(|it| !matches!(it, Value::Pure(_))) {
            None if parts.is_empty() => Some(Value::List(&[])),
            Some(Value::List(_)) => self.concat_lists(parts),
            Some(Value::Action(_)) => {
                let lists: Vec<Value<'r>> =
                    parts.iter().map(|it| it.result()).collect::<Option<_>>()?;
                let whole = self.concat_lists(&lists)?;
                Some(self.action(whole))
            }
            Some(Value::Function(..)) => parts
                .iter()
                .copied()
                .reduce(|one, other| library(Combinator::AppendResults, self.keep([one, other]))),
            _ => None,
        }
    }

    fn concat_lists(&mut self, lists: &[Value<'r>]) -> Option<Value<'r>> {
        let lists: Vec<&[Value<'r>]> =
            lists.iter().map(|it| it.as_list()).collect::<Option<_>>()?;
        let length: usize = lists.iter().map(|it| it.len()).sum();
        (length <= limits::SPLICE_WORK).then(|| Value::List(self.keep(lists.concat())))
    }
}

/// A combinator with some of its arguments.
fn library<'r>(combinator: Combinator, arguments: &'r [Value<'r>]) -> Value<'r> {
    Value::Function(Callee::Library(Generator::Plain(combinator)), arguments)
}
