//! Names and keywords.

use super::chars::{Class, first_class, is_in_name, is_symbol};
use super::{Detail, Kind, Lexer};
use crate::syntax::extensions::Extension;

/// Words that are keywords under every extension, and, as `None`, those for [`Lexer::conditional_keyword`].
const KEYWORDS: [(&str, Option<Kind>); 44] = [
    ("_", Some(Kind::Underscore)),
    ("anyclass", Some(Kind::Anyclass)),
    ("as", Some(Kind::As)),
    ("by", None),
    ("case", None),
    ("cases", None),
    ("class", Some(Kind::Class)),
    ("data", Some(Kind::Data)),
    ("default", Some(Kind::Default)),
    ("deriving", Some(Kind::Deriving)),
    ("do", Some(Kind::Do)),
    ("else", Some(Kind::Else)),
    ("family", Some(Kind::Family)),
    ("forall", None),
    ("foreign", None),
    ("group", None),
    ("hiding", Some(Kind::Hiding)),
    ("if", Some(Kind::If)),
    ("import", Some(Kind::Import)),
    ("in", Some(Kind::In)),
    ("infix", Some(Kind::Infix)),
    ("infixl", Some(Kind::Infix)),
    ("infixr", Some(Kind::Infix)),
    ("instance", Some(Kind::Instance)),
    ("let", Some(Kind::Let)),
    ("mdo", None),
    ("module", Some(Kind::Module)),
    ("newtype", Some(Kind::Newtype)),
    ("of", Some(Kind::Of)),
    ("pattern", None),
    ("proc", None),
    ("qualified", Some(Kind::ImportWord)),
    ("quote", Some(Kind::ImportWord)),
    ("rec", None),
    ("role", Some(Kind::Role)),
    ("safe", Some(Kind::ImportWord)),
    ("splice", Some(Kind::ImportWord)),
    ("static", None),
    ("stock", Some(Kind::Stock)),
    ("then", Some(Kind::Then)),
    ("type", Some(Kind::Type)),
    ("using", None),
    ("via", Some(Kind::Via)),
    ("where", Some(Kind::Where)),
];

/// A word's first eight bytes as a number, and its length.
type Key = (u64, u8);

const fn slot(bytes: u64, multiplier: u64) -> usize {
    (bytes.wrapping_mul(multiplier) >> 56) as usize
}

const fn key(word: &[u8]) -> Key {
    let (mut bytes, mut index) = (0, 0);
    while index < word.len() && index < 8 {
        bytes |= (word[index] as u64) << (8 * index);
        index += 1;
    }
    (bytes, word.len() as u8)
}

/// A perfect hash table, found while compiling: a multiplier, and the keyword in each slot. Looking a word up is
/// then one load and one comparison, where a search by letters would mispredict several branches.
const TABLE: (u64, [(Key, Option<Kind>); 256]) = {
    let mut multiplier: u64 = 1;
    'search: loop {
        multiplier = multiplier
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        let mut slots = [((0, 0), None); 256];
        let mut index = 0;
        while index < KEYWORDS.len() {
            let key = key(KEYWORDS[index].0.as_bytes());
            let slot = &mut slots[slot(key.0, multiplier)];
            if slot.0.1 != 0 {
                continue 'search;
            }
            *slot = (key, KEYWORDS[index].1);
            index += 1;
        }
        break (multiplier, slots);
    }
};

static SLOTS: [(Key, Option<Kind>); 256] = TABLE.1;

impl Lexer<'_> {
    #[inline]
    pub(super) fn lower_word(&mut self) -> Kind {
        if matches!(self.byte(self.end), b'#' | 0x80..) && self.extend_name() {
            return self.count_columns(Kind::Var);
        }
        let length = self.end - self.start;
        let bytes = match self.text.as_bytes()[self.start..].first_chunk() {
            Some(&chunk) => u64::from_le_bytes(chunk) & u64::MAX >> (64 - 8 * length.min(8)),
            None => key(self.lexeme()).0,
        };
        let ((known, known_length), kind) = SLOTS[slot(bytes, TABLE.0)];
        if known != bytes
            || usize::from(known_length) != length
            || length > 8 && self.lexeme() != b"qualified"
        {
            return Kind::Var;
        }
        kind.unwrap_or_else(|| self.conditional_keyword())
    }

    fn conditional_keyword(&mut self) -> Kind {
        let after_lambda = self.previous() == Kind::Backslash;
        match self.lexeme() {
            b"case" if after_lambda => Kind::LambdaCase,
            b"case" => Kind::Case,
            // `\cases -> …` is older than the keyword, and binds a variable.
            b"cases"
                if after_lambda
                    && self.has(Extension::LambdaCase)
                    && !self.rest().trim_start().starts_with("->") =>
            {
                Kind::LambdaCases
            }
            b"forall" => self.forall(),
            b"foreign" if self.has(Extension::ForeignFunctionInterface) => Kind::Foreign,
            b"pattern" if self.has(Extension::PatternSynonyms) => Kind::Pattern,
            b"proc" if self.has(Extension::Arrows) => Kind::Proc,
            b"rec" if self.has(Extension::Arrows) || self.has(Extension::RecursiveDo) => Kind::Rec,
            b"mdo" if self.has(Extension::RecursiveDo) => Kind::Do,
            b"static" if self.has(Extension::StaticPointers) => Kind::Static,
            b"by" if self.has(Extension::TransformListComp) => Kind::By,
            b"using" if self.has(Extension::TransformListComp) => Kind::Using,
            b"group" if self.has(Extension::TransformListComp) => Kind::Group,
            _ => Kind::Var,
        }
    }

    pub(super) fn forall(&mut self) -> Kind {
        if self.in_pragma {
            self.detail = Detail::InPragma;
        }
        if self.has(Extension::RequiredTypeArguments) {
            Kind::TermForall
        } else {
            Kind::Forall
        }
    }

    #[inline]
    pub(super) fn upper_word(&mut self) -> Kind {
        if matches!(self.byte(self.end), b'.' | b'#' | 0x80..) {
            self.qualified_name()
        } else {
            Kind::Con
        }
    }

    /// Reads on from a capitalised word, through any qualifiers, to the end of the name.
    pub(super) fn qualified_name(&mut self) -> Kind {
        let kind = loop {
            self.extend_name();
            if self.byte(self.end) != b'.' || self.byte(self.end - 1) == b'#' {
                break Kind::Con;
            }
            let base = self.end + 1;
            match first_class(&self.text[base..]) {
                Class::Upper => self.end = base,
                Class::Lower => {
                    self.end = base;
                    self.extend_name();
                    break if matches!(&self.text[base..self.end], "do" | "mdo") {
                        Kind::Do
                    } else {
                        Kind::Var
                    };
                }
                Class::Symbol => {
                    self.end = base;
                    self.take_while(is_symbol);
                    break if self.byte(base) == b':' {
                        Kind::ConSym
                    } else {
                        Kind::VarSym
                    };
                }
                _ => break Kind::Con,
            }
        };
        if self.lexeme().is_ascii() {
            kind
        } else {
            self.count_columns(kind)
        }
    }

    /// Takes the rest of a name, and says whether there was any.
    pub(super) fn extend_name(&mut self) -> bool {
        let before = self.end;
        self.take_while(is_in_name);
        if self.has(Extension::MagicHash) {
            self.take_while(|c| c == '#');
        }
        self.end != before
    }
}
