//! The classes of character, as GHC extends those of the Report.

use unicode_general_category::{GeneralCategory as Category, get_general_category};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Upper,
    Lower,
    /// Allowed in a name, but not as its first character.
    Inner,
    Symbol,
    Space,
    Other,
}

static ASCII: [Class; 128] = {
    let (mut classes, mut code) = ([Class::Other; 128], 0);
    while code < 128 {
        classes[code] = ascii_class(code as u8 as char);
        code += 1;
    }
    classes
};

#[inline]
pub(super) fn class(c: char) -> Class {
    ASCII
        .get(c as usize)
        .copied()
        .unwrap_or_else(|| unicode_class(c))
}

const fn ascii_class(c: char) -> Class {
    match c {
        'a'..='z' | '_' => Class::Lower,
        'A'..='Z' => Class::Upper,
        '0'..='9' | '\'' => Class::Inner,
        '!' | '#'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '\\' | '^' | '|' | '~' => {
            Class::Symbol
        }
        ' ' | '\t'..='\r' => Class::Space,
        _ => Class::Other,
    }
}

#[cold]
fn unicode_class(c: char) -> Class {
    match get_general_category(c) {
        Category::UppercaseLetter | Category::TitlecaseLetter => Class::Upper,
        Category::LowercaseLetter | Category::OtherLetter => Class::Lower,
        Category::ModifierLetter
        | Category::NonspacingMark
        | Category::DecimalNumber
        | Category::LetterNumber
        | Category::OtherNumber => Class::Inner,
        Category::ConnectorPunctuation
        | Category::DashPunctuation
        | Category::OtherPunctuation
        | Category::MathSymbol
        | Category::CurrencySymbol
        | Category::ModifierSymbol
        | Category::OtherSymbol => Class::Symbol,
        Category::SpaceSeparator => Class::Space,
        _ => Class::Other,
    }
}

/// The class of the first character of `text`.
#[inline]
pub(super) fn first_class(text: &str) -> Class {
    text.chars().next().map_or(Class::Other, class)
}

#[inline]
pub(crate) fn is_in_name(c: char) -> bool {
    matches!(class(c), Class::Upper | Class::Lower | Class::Inner)
}

#[inline]
pub(crate) fn is_symbol(c: char) -> bool {
    class(c) == Class::Symbol
}
