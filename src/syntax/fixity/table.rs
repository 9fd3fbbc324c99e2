//! The fixity of each operator at each place in one module.

use super::Fixity;
use super::bound::{self, Says};
use super::regroup::Known;
use crate::source::Span;
use crate::syntax::ast::{Module, Name, split_qualifier};
use rustc_hash::FxHashMap;

/// Says where an operator that the module does not define comes from: its spelling, and whether it is in a type.
pub(super) type Imported<'a> = &'a dyn Fn(&Module, &str, bool) -> Option<Known>;

/// What the module says of one operator.
#[derive(Default)]
struct Entry {
    is_defined: bool,
    is_unknown: bool,
    declared: Option<Fixity>,
    /// In order of their starts, outer ones first.
    locals: Vec<Local>,
    /// Its fixity where no local binding hides it, once asked for.
    global: Option<Known>,
}

struct Local {
    scope: Span,
    declared: Option<Fixity>,
    /// The nearest earlier one whose scope holds this one.
    outer: Option<usize>,
}

pub(super) struct Table<'text> {
    text: &'text str,
    /// By spelling, and whether it is in a type.
    entries: FxHashMap<(&'text str, bool), Entry>,
    /// A bit for each [`digest`] among the entries, to pass over most other names without hashing them.
    digests: [u64; 8],
}

#[inline]
fn digest(spelling: &[u8]) -> (usize, u64) {
    let (first, last) =
        (spelling.first().map_or(0, |&byte| usize::from(byte)), spelling.last().map_or(0, |&byte| usize::from(byte)));
    let digest = first * 31 + last * 7 + spelling.len() * 101;
    (digest / 64 % 8, 1 << (digest % 64))
}

impl<'text> Table<'text> {
    /// `text` is the text that the module's names refer to.
    pub(super) fn new(text: &'text str) -> Table<'text> {
        Table { text, entries: FxHashMap::with_capacity_and_hasher(24, Default::default()), digests: [0; 8] }
    }

    fn spelling(&self, name: Name) -> &'text str {
        self.text.get(name.text.0.range()).unwrap_or_default()
    }

    /// Notes an operator that will be asked about.
    pub(super) fn want(&mut self, name: Name, is_type: bool) {
        let spelling = self.spelling(name);
        // `M.+` may be this module's own `+`.
        for key in [Some(spelling), split_qualifier(spelling).0.map(|qualifier| &spelling[qualifier.len() + 1..])]
            .into_iter()
            .flatten()
        {
            self.entries.entry((key, is_type)).or_default();
            let (word, bit) = digest(key.as_bytes());
            self.digests[word] |= bit;
        }
    }

    /// Reads what the module says of the wanted operators.
    pub(super) fn learn(&mut self, module: &Module) {
        let wanted = |name: Name| {
            let (word, bit) = digest(self.text.as_bytes().get(name.text.0.range()).unwrap_or_default());
            self.digests[word] & bit != 0
                && [false, true].iter().any(|&is_type| self.entries.contains_key(&(self.spelling(name), is_type)))
        };
        for fact in bound::facts(module, wanted) {
            let spelling = self.spelling(fact.name);
            for is_type in [false, true].into_iter().filter(|&is_type| fact.is_type.is_none_or(|only| only == is_type))
            {
                let Some(entry) = self.entries.get_mut(&(spelling, is_type)) else { continue };
                match (fact.scope, fact.says) {
                    (Some(scope), Says::Declared(fixity)) => {
                        entry.locals.push(Local { scope, declared: Some(fixity), outer: None })
                    }
                    (Some(scope), _) => entry.locals.push(Local { scope, declared: None, outer: None }),
                    (None, Says::Bound) => entry.is_defined = true,
                    (None, Says::Declared(fixity)) => entry.declared = Some(fixity),
                    (None, Says::Unknown) => entry.is_unknown = true,
                }
            }
        }
        self.entries.values_mut().for_each(|entry| nest(&mut entry.locals));
    }

    pub(super) fn fixity(&mut self, module: &Module, name: Name, is_type: bool, imported: Imported<'_>) -> Known {
        let spelling = self.spelling(name);
        let entry = self.entries.entry((spelling, is_type)).or_default();
        if let Some(local) = innermost(&entry.locals, name.span) {
            return (local.declared.unwrap_or(Fixity::DEFAULT), true);
        }
        if let Some(known) = entry.global {
            return known;
        }
        let own_name = module.header().map_or("Main", |header| self.spelling(header.name));
        let own = match split_qualifier(spelling) {
            (Some(qualifier), _) if qualifier != own_name => None,
            (_, base) => self.entries.get(&(base, is_type)),
        };
        let declared = own.and_then(|own| own.declared).unwrap_or(Fixity::DEFAULT);
        let known = match own {
            Some(own) if own.is_defined || own.is_unknown => (declared, !own.is_unknown),
            _ => imported(module, spelling, is_type).unwrap_or((declared, false)),
        };
        self.entries.entry((spelling, is_type)).or_default().global = Some(known);
        known
    }
}

/// Sorts the scopes and links each to the one around it. A declaration goes inside the binding that it is for.
fn nest(locals: &mut [Local]) {
    locals.sort_by_key(|local| (local.scope.start, std::cmp::Reverse(local.scope.end), local.declared.is_some()));
    for index in 1..locals.len() {
        let mut outer = Some(index - 1);
        while let Some(candidate) = outer.filter(|&candidate| !locals[candidate].scope.contains(locals[index].scope)) {
            outer = locals[candidate].outer;
        }
        locals[index].outer = outer;
    }
}

fn innermost(locals: &[Local], place: Span) -> Option<&Local> {
    let last = locals.partition_point(|local| local.scope.start <= place.start).checked_sub(1)?;
    std::iter::successors(Some(&locals[last]), |local| Some(&locals[local.outer?]))
        .find(|local| local.scope.contains(place))
}
