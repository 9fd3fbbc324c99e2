//! Well-typed programs, drawn at random. Each expression is made to fit the type that its place asks for.
//!
//! A type is written in prefix form, a letter for each part: `FILB` is `Int -> [Bool]`. A digit is one of the program's
//! own types, and `x` and `y` are the variables of a signature.

use fastrand::Rng;

const PREAMBLE: &str = "import Data.Coerce (coerce)
import Data.Functor.Identity (Identity (..))
import qualified Data.Map as Map
data Term a where
  Value :: a -> Term a
  Test :: Term Int -> Term Bool
  Both :: Term a -> Term b -> Term (a, b)
run :: Term a -> a
run = \\case { Value a -> a; Test n -> run n == 0; Both a b -> (run a, run b) }
type family Item c where { Item [a] = a; Item (Maybe a) = a }
class Holds c where items :: c -> [Item c]
instance Holds [a] where items = id
instance Holds (Maybe a) where items = maybe [] pure
class Size a where { size :: a -> Int; size _ = 1 }
instance Size Int; instance Size Bool; instance Size Char; instance Size Double
instance Size a => Size [a] where size = sum . map size
instance Size a => Size (Maybe a) where size = maybe 0 size
instance (Size a, Size b) => Size (Either a b) where size = either size size
instance (Size a, Size b) => Size (a, b) where size (a, b) = size a + size b
type Plain a = (Ord a, Show a, Size a)
data Some = forall a. Plain a => Some a
onBoth :: (forall c. c -> Maybe c) -> (a, b) -> (Maybe a, Maybe b)
onBoth f (a, b) = (f a, f b)
";

/// The type of a form, and its text. In that, `‹T›` is an expression, `‹!T›` one with a signature, `«T»` a new variable,
/// and `¦` the end of the variables' scope. `a` and `b` are any types, `e` and `k` are plain, and `n` is a number.
type Form = (String, String);

/// These need only expressions of smaller types.
#[rustfmt::skip]
const SIMPLE: &[(&str, &str)] = &[
    ("n", "1"), ("D", "2.5"), ("B", "True"), ("C", "'c'"), ("LC", "\"s\""), ("La", "[]"), ("La", "[‹a›, ‹a›]"),
    ("Ma", "Just ‹a›"), ("Eab", "Left ‹a›"), ("Eab", "Right ‹b›"), ("Pab", "(‹a›, ‹b›)"), ("Fab", "\\ «a» -> ‹b›"),
    ("Oa", "pure ‹a›"), ("Ga", "Value ‹a›"),
];

#[rustfmt::skip]
const OTHERS: &[(&str, &str)] = &[
    ("a", "if ‹B› then ‹a› else ‹a›"), ("a", "if { | ‹B› -> ‹a› | Just «b» <- ‹!Mb› -> ‹a› }"), ("a", "‹!Fba› ‹b›"),
    ("a", "‹Fba› $ ‹!b›"), ("a", "let { «b» = ‹!b› } in ‹a›"), ("a", "let { same v = v } in same (same ‹a›)"),
    ("a", "let { go «b» = ‹a›¦ } in go ‹!b›"), ("a", "case ‹!Lb› of { [] -> ‹a›; «b» : «Lb» -> ‹a› }"),
    ("a", "case ‹!Ebe› of { Left «b» | ‹B› -> ‹a›¦; Right «e» -> ‹a› }"), ("a", "fst ‹!Pab›"),
    ("a", "case Some ‹!e› of { Some v -> const ‹!a› (show v) }"), ("a", "foldr ‹FbFaa› ‹a› ‹!Lb›"), ("a", "run ‹Ga›"),
    ("a", "maybe ‹a› ‹Fba› ‹!Mb›"), ("a", "coerce (Identity ‹!a›)"), ("a", "Map.fromList ‹!LPea› Map.! ‹e›"),
    ("n", "‹n› + ‹n› * ‹n›"), ("n", "- ‹n›"), ("n", "sum ‹!Ln›"), ("n", "fromIntegral ‹!I›"), ("I", "size ‹!e›"),
    ("I", "length ‹!La›"), ("I", "round (2 ^ 3 / 4)"), ("B", "‹!e› == ‹e› || ‹k› < ‹!k›"), ("B", "‹e› `elem` ‹!Le›"),
    ("e", "max ‹e› ‹e›"), ("LC", "show ‹!e›"), ("La", "‹a› : ‹La› <> mempty"), ("La", "map ‹Fba› ‹!Lb›"),
    ("La", "[ const ‹a› () | «b» <- ‹!Lb›, ‹B› ]"), ("La", "items ‹!Ma›"), ("LPab", "zip ‹La› ‹Lb›"), ("LI", "[‹I› .. ‹I›]"),
    ("Ma", "do { «b» <- ‹!Mb›; pure ‹a› }"), ("Ma", "‹MFba› <*> ‹!Mb›"), ("MLa", "traverse ‹FbMa› ‹!Lb›"),
    ("Eab", "‹!Eae› >>= ‹FeEab›"), ("PMaMb", "onBoth Just ‹Pab›"), ("Fab", "‹Feb› . ‹!Fae›"), ("FaPab", "(, ‹b›)"),
    ("FMab", "\\case { Nothing -> ‹b›; Just «a» -> ‹b› }"), ("Fnn", "(+ ‹n›)"), ("GB", "Test ‹GI›"),
    ("GPab", "Both ‹Ga› ‹Gb›"), ("Oa", "do { print ‹!e›; («b», _) <- ‹!OPbk›; let { «e» = ‹!e› }; ‹Oa› }"),
];

fn arity(letter: char) -> usize {
    match letter {
        'E' | 'P' | 'F' => 2,
        'L' | 'M' | 'O' | 'G' | '0'..='9' => 1,
        _ => 0,
    }
}

/// The first type in a text, and the rest.
fn split(text: &str) -> (&str, &str) {
    let mut wanted = 1;
    let is_last = |letter: char| {
        wanted = wanted - 1 + arity(letter);
        wanted == 0
    };
    text.split_at(text.find(is_last).unwrap() + 1)
}

fn admits(variable: char, ty: &str) -> bool {
    match variable {
        'n' => ty == "I" || ty == "D",
        'e' | 'k' => !ty.contains(['F', 'O', 'G', 'y']),
        _ => true,
    }
}

type Images = Vec<(char, String)>;

/// What the variables of a form's type must be for it to be `ty`.
fn fit(pattern: &str, mut ty: &str) -> Option<Images> {
    let mut images = Images::new();
    for letter in pattern.chars() {
        if !letter.is_lowercase() {
            ty = ty.strip_prefix(letter)?;
            continue;
        }
        let image;
        (image, ty) = split(ty);
        if !admits(letter, image)
            || images
                .iter()
                .any(|(other, known)| *other == letter && known != image)
        {
            return None;
        }
        images.push((letter, image.to_owned()));
    }
    Some(images)
}

struct Generator {
    random: Rng,
    simple: Vec<Form>,
    others: Vec<Form>,
    /// The names of the program's own types.
    types: Vec<String>,
    /// The type of each variable in scope: `v0`, `v1` and so on.
    variables: Vec<String>,
}

impl Generator {
    /// A type for a variable of a form, with these letters at its leaves.
    fn ty(&mut self, variable: char, leaves: &str, depth: u32) -> String {
        let own = ('0'..='9').take(self.types.len());
        let inner = "LLMEPFOG".chars().chain(own).filter(|_| depth > 0);
        let letters: Vec<char> = leaves
            .chars()
            .chain(inner)
            .filter(|it| admits(variable, &it.to_string()))
            .collect();
        let letter = self.random.choice(letters).unwrap();
        (0..arity(letter)).fold(letter.to_string(), |ty, _| {
            ty + &self.ty(variable, leaves, depth - 1)
        })
    }

    fn show(&self, ty: &str) -> String {
        let (letter, mut rest) = (ty.chars().next().unwrap(), &ty[1..]);
        let mut next = || {
            let first;
            (first, rest) = split(rest);
            self.show(first)
        };
        match letter {
            'I' => "Int".to_owned(),
            'B' => "Bool".to_owned(),
            'C' => "Char".to_owned(),
            'D' => "Double".to_owned(),
            'L' => format!("[{}]", next()),
            'M' => format!("(Maybe {})", next()),
            'O' => format!("(IO {})", next()),
            'G' => format!("(Term {})", next()),
            'E' => format!("(Either {} {})", next(), next()),
            'P' => format!("({}, {})", next(), next()),
            'F' => format!("({} -> {})", next(), next()),
            '0'..='9' => format!(
                "({} {})",
                self.types[letter as usize - '0' as usize],
                next()
            ),
            _ => letter.to_string(),
        }
    }

    fn expression(&mut self, ty: &str, depth: u32) -> String {
        let variables = self
            .variables
            .iter()
            .enumerate()
            .filter(|(_, own)| *own == ty);
        let mut choices: Vec<(String, Images)> = variables
            .map(|(it, _)| (format!("v{it}"), Images::new()))
            .collect();
        let forms = self
            .simple
            .iter()
            .chain(self.others.iter().filter(|_| depth > 0));
        choices.extend(forms.filter_map(|(pattern, text)| Some((text.clone(), fit(pattern, ty)?))));
        let (text, images) = self.random.choice(choices).unwrap();
        let filled = self.fill(&text, images, depth.saturating_sub(1));
        if filled.contains(' ') {
            format!("({filled})")
        } else {
            filled
        }
    }

    fn fill(&mut self, form: &str, mut images: Images, depth: u32) -> String {
        let (outer, mut text, mut letters) = (self.variables.len(), String::new(), form.chars());
        while let Some(letter) = letters.next() {
            if letter == '¦' {
                self.variables.truncate(outer);
                continue;
            } else if !"‹«".contains(letter) {
                text.push(letter);
                continue;
            }
            let pattern: String = letters
                .by_ref()
                .take_while(|it| !"›»".contains(*it))
                .collect();
            let mut ty = String::new();
            for part in pattern.trim_start_matches('!').chars() {
                if part.is_lowercase() && images.iter().all(|(known, _)| *known != part) {
                    images.push((part, self.ty(part, "IBCDxy", 1)));
                }
                ty += images
                    .iter()
                    .find(|(known, _)| *known == part)
                    .map_or(&part.to_string(), |(_, image)| image);
            }
            if letter == '«' {
                text += &format!("v{}", self.variables.len());
                self.variables.push(ty);
            } else if text.ends_with("<- ") {
                // What a statement binds is not in scope on its right.
                let bound = self.variables.pop();
                text += &format!("({} :: {})", self.expression(&ty, depth), self.show(&ty));
                self.variables.extend(bound);
            } else if pattern.starts_with('!') {
                text += &format!("({} :: {})", self.expression(&ty, depth), self.show(&ty));
            } else {
                text += &self.expression(&ty, depth);
            }
        }
        self.variables.truncate(outer);
        text
    }

    /// A type with one parameter, a plain constructor and a record. Its forms are for any later code to use.
    fn data(&mut self, name: String, [plain, record]: [String; 2]) -> String {
        let (own, field) = (
            format!("{}a", self.types.len()),
            format!("field{}", self.types.len()),
        );
        let [first, second] = [(); 2].map(|()| self.ty('e', "IBCaa", 1));
        let (shown_first, shown_second) = (self.show(&first), self.show(&second));
        self.simple
            .push((own.clone(), format!("{plain} ‹{first}›")));
        self.others.extend([
            (own.clone(), format!("{record} {{ {field} = ‹{second}›, rest{field} = ‹{own}› }}")),
            (own.clone(), format!("‹{own}› {{ {field} = ‹{second}›, rest{field} = ‹{own}› }}").replacen('‹', "‹!", 1)),
            (second.clone(), format!("{field} ‹!{own}›")),
            (
                "b".into(),
                format!("case ‹!{own}› of {{ {plain} «{first}» -> ‹b›¦; {record} {{ {field} = «{second}» }} -> ‹b› }}"),
            ),
        ]);
        let fields = format!("{field} :: {shown_second}, rest{field} :: {name} a");
        let text = format!(
            "data {name} a = {plain} {shown_first} | {record} {{ {fields} }} deriving (Eq, Ord, Show)\n\
             instance Size a => Size ({name} a) where {{ size ({plain} v) = size v; size v = size ({field} v) }}\n"
        );
        self.types.push(name);
        text
    }

    fn function(&mut self, name: &str) -> String {
        let [argument, result] = [(); 2].map(|()| self.ty('a', "IBCDxy", 2));
        self.variables = vec!["x".into(), "y".into(), argument.clone()];
        let body = self.expression(&result, 4);
        let general = |ty: &str| ty.replace('x', "e").replace('y', "a");
        self.others.push((
            general(&result),
            format!("{name} ‹!e› ‹!a› ‹{}›", general(&argument)),
        ));
        let (argument, result) = (self.show(&argument), self.show(&result));
        format!(
            "{name} :: forall x y. Plain x => x -> y -> {argument} -> {result}\n{name} v0 v1 v2 = {body}\n"
        )
    }
}

/// A module called `P` and the seed. Its declarations come in any order, and its types' names are much alike.
pub fn generate(seed: u64) -> String {
    let forms = |table: &[(&str, &str)]| {
        table
            .iter()
            .map(|&(ty, text)| (ty.to_owned(), text.to_owned()))
            .collect()
    };
    let (random, simple, others) = (Rng::with_seed(seed), forms(SIMPLE), forms(OTHERS));
    let mut generator = Generator {
        random,
        simple,
        others,
        types: Vec::new(),
        variables: Vec::new(),
    };
    let mut names = || {
        let mut names: Vec<String> = ('0'..='9').map(|digit| format!("Ta{digit}")).collect();
        generator.random.shuffle(&mut names);
        names.into_iter()
    };
    let (types, mut constructors) = (names(), names());
    let mut declarations = Vec::new();
    for name in types.take(3) {
        declarations.push(generator.data(name, [(); 2].map(|()| constructors.next().unwrap())));
    }
    declarations.extend((0..5).map(|number| generator.function(&format!("f{number}"))));
    generator.random.shuffle(&mut declarations);
    let extensions = "ConstraintKinds, GADTs, LambdaCase, MultiWayIf, RankNTypes, ScopedTypeVariables, TupleSections";
    let locals = if seed.is_multiple_of(2) {
        "MonoLocalBinds"
    } else {
        "NoMonoLocalBinds"
    };
    let header = format!(
        "{{-# LANGUAGE {extensions}, TypeFamilies, FlexibleContexts, {locals} #-}}\nmodule P{seed} where"
    );
    format!("{header}\n{PREAMBLE}{}", declarations.concat())
}
