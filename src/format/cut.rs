//! Formats a declaration that has kept lines inside it.
//!
//! Ormolu formats each piece by itself, which often takes the next piece out of its block. So each
//! way of doing it is tried, and one is taken only if the tree stays the same in every branch.

use super::file::File;
use super::fixity::Fixities;
use super::regions::{Choice, Regions, indentation};

/// How many of the blocks that are open at a conditional are tried, from the outermost.
const COLUMNS: usize = 4;

/// Which lines of the declaration to format, and where the others go. `None` leaves it whole.
pub(super) fn plan<'r>(
    file: &File<'_>,
    declaration: &Regions<'r>,
    fixities: &mut Fixities<'_>,
) -> Option<Regions<'r>> {
    let text = declaration.text();
    let branches = file.branches(&text, Choice::all);
    if !branches.cover(&text) {
        return None;
    }
    let is_sound = |plan: &Regions<'_>, fixities: &mut Fixities<'_>| {
        let formatted = file.parts(plan, fixities);
        formatted.is_ok_and(|it| branches.are_kept_in(&it))
    };
    if is_sound(declaration, fixities) {
        return Some(declaration.clone());
    }
    let mut others = other_plans(file, declaration, fixities).into_iter();
    others.find(|plan| is_sound(plan, fixities))
}

/// Those that format most come first, and of those the ones that move least.
fn other_plans<'r>(
    file: &File<'_>,
    declaration: &Regions<'r>,
    fixities: &mut Fixities<'_>,
) -> Vec<Regions<'r>> {
    let start = 0..declaration.first_kept();
    let with_rest_kept = |mut plan: Regions<'r>| {
        plan.keep(start.end..plan.len());
        plan
    };
    let mut plans = vec![with_rest_kept(declaration.clone())];
    if file.has_cpp
        && let Some(rest) = declaration.rest(file.allowed)
        && let Ok(formatted) = file.parts(&declaration.only(start.clone()), fixities)
    {
        for column in open_columns(&formatted) {
            if column != rest.column {
                let shifted = declaration.shifted(&rest, column);
                plans.extend([shifted.clone(), with_rest_kept(shifted)]);
            }
        }
    }
    let mut with_start_kept = declaration.clone();
    with_start_kept.keep(start);
    plans.push(with_start_kept);
    plans
}

/// The columns in which a line after this text may go on with a block.
fn open_columns(text: &str) -> Vec<usize> {
    let mut columns: Vec<usize> = Vec::new();
    for column in text.lines().rev().filter_map(indentation) {
        if column > 0 && columns.last().is_none_or(|&inner| column < inner) {
            columns.push(column);
        }
    }
    // A conditional more often holds a whole method or statement than a part of one.
    columns.reverse();
    columns.truncate(COLUMNS);
    columns
}
