//! LR tables, and the changes made to them before use.

use crate::{Kind, Result};
use std::collections::{BTreeMap, HashMap};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Error,
    Shift(usize),
    Reduce(usize),
}

#[derive(Clone, Copy)]
pub struct Rule {
    pub length: usize,
    /// The nonterminal that it makes.
    pub result: usize,
    /// Whether it only passes one value on, as `Atom = Primary` does.
    pub is_unit: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct State {
    pub actions: Vec<Action>,
    pub gotos: BTreeMap<usize, usize>,
}

pub struct Tables {
    /// As the grammar spells them, quotes included.
    pub terminals: Vec<String>,
    pub states: Vec<State>,
    pub rules: BTreeMap<usize, Rule>,
}

/// A state whose gotos still name the original state that each belongs to.
type Draft = State;

impl Tables {
    /// Lets `token` be read as `fallback`.
    pub fn add_fallback(&mut self, token: Kind, fallback: Kind) -> Result<()> {
        let mut is_used = false;
        for State { actions, .. } in &mut self.states {
            let (own, other) = (actions[token as usize], actions[fallback as usize]);
            if let (Action::Error, Action::Shift(_) | Action::Reduce(_))
            | (Action::Reduce(_), Action::Shift(_)) = (own, other)
            {
                (actions[token as usize], is_used) = (other, true);
            }
        }
        if is_used {
            Ok(())
        } else {
            Err(format!("reading {token:?} as {fallback:?} changes nothing").into())
        }
    }

    /// Layout inserts `}` only once a token is refused, and reductions made for that token cannot be undone. That is
    /// exact as long as `}` would have made the same ones.
    pub fn check_block_ends(&self) -> Result<()> {
        let close = Kind::CloseBrace as usize;
        for State { actions, .. } in self
            .states
            .iter()
            .filter(|state| state.actions[close] != Action::Error)
        {
            for (token, &action) in actions.iter().enumerate() {
                if let Action::Reduce(rule) = action
                    && action != actions[close]
                    && !self.shifts_after(actions, rule, token)
                {
                    return Err(format!(
                        "rule {rule} is reduced for {} but not for `}}`",
                        self.terminals[token]
                    )
                    .into());
                }
            }
        }
        Ok(())
    }

    /// Whether `token` is sure to be accepted once `rule` is reduced in the state with these actions.
    fn shifts_after(&self, actions: &[Action], rule: usize, token: usize) -> bool {
        let Rule { length, result, .. } = self.rules[&rule];
        let mut origins: Vec<usize> = (0..self.states.len())
            .filter(|&s| self.states[s].actions == actions)
            .collect();
        for _ in 0..length {
            let leads_there = |state: &State| {
                origins.iter().any(|&to| {
                    state.actions.contains(&Action::Shift(to))
                        || state.gotos.values().any(|&g| g == to)
                })
            };
            origins = (0..self.states.len())
                .filter(|&s| leads_there(&self.states[s]))
                .collect();
        }
        let mut targets = origins
            .iter()
            .filter_map(|&origin| self.states[origin].gotos.get(&result));
        targets.all(|&target| matches!(self.states[target].actions[token], Action::Shift(_)))
    }

    /// Makes each goto lead straight to where a run of unit rules would have ended, which saves most reductions.
    pub fn without_unit_rules(self) -> Tables {
        let mut drafts: Vec<Draft> = vec![self.draft(0)];
        let mut numbers: HashMap<Draft, usize> = HashMap::from([(self.draft(0), 0)]);
        let mut number = |draft: Draft, drafts: &mut Vec<Draft>| {
            *numbers.entry(draft).or_insert_with_key(|draft| {
                drafts.push(draft.clone());
                drafts.len() - 1
            })
        };
        let mut shifted: HashMap<usize, usize> = HashMap::new();
        let mut reached: HashMap<(usize, usize), usize> = HashMap::new();
        let mut states = Vec::new();
        while let Some(mut state) = drafts.get(states.len()).cloned() {
            for action in &mut state.actions {
                if let Action::Shift(target) = action {
                    *target = *shifted
                        .entry(*target)
                        .or_insert_with(|| number(self.draft(*target), &mut drafts));
                }
            }
            for (&symbol, slot) in &mut state.gotos {
                let origin = *slot;
                *slot = *reached.entry((origin, symbol)).or_insert_with(|| {
                    let plain = || self.draft(self.states[origin].gotos[&symbol]);
                    number(
                        self.shortcut(origin, symbol).unwrap_or_else(plain),
                        &mut drafts,
                    )
                });
            }
            states.push(state);
        }
        Tables { states, ..self }
    }

    fn draft(&self, state: usize) -> Draft {
        let State { actions, gotos } = &self.states[state];
        Draft {
            actions: actions.clone(),
            gotos: gotos.keys().map(|&symbol| (symbol, state)).collect(),
        }
    }

    /// The union of the states that unit rules lead to from a goto, unless their own gotos clash.
    fn shortcut(&self, origin: usize, symbol: usize) -> Option<Draft> {
        let gotos = &self.states[origin].gotos;
        let mut draft = Draft {
            actions: Vec::new(),
            gotos: BTreeMap::new(),
        };
        let mut members = Vec::new();
        for token in 0..self.terminals.len() {
            let mut state = gotos[&symbol];
            while let Action::Reduce(rule) = self.states[state].actions[token]
                && self.rules[&rule].is_unit
            {
                state = gotos[&self.rules[&rule].result];
            }
            draft.actions.push(self.states[state].actions[token]);
            if !members.contains(&state) {
                members.push(state);
            }
        }
        for member in members {
            for &symbol in self.states[member].gotos.keys() {
                if draft.gotos.insert(symbol, member).is_some() {
                    return None;
                }
            }
        }
        Some(draft)
    }
}
