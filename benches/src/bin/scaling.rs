//! Times `offside check -Wall` on generated code of many shapes, at one size and at ten times that.

use offside_bench::{Cost, Result};
use std::fs;
use std::path::Path;
use std::process::Command;

const USAGE: &str = "usage: scaling OFFSIDE [SHAPE]...";
const ROUNDS: usize = 3;

struct Shape {
    name: &'static str,
    /// The smaller size. It is large enough that starting the program counts for little.
    size: usize,
    /// The parts of the module `Top`. One with `@` in it is repeated: `@` counts from 1, and `%` is one less.
    top: &'static [&'static str],
    /// The text of the modules `M1`, `M2` and so on, if there are any. `~` is half of `@`.
    module: &'static str,
    has_errors: bool,
}

const fn valid(name: &'static str, size: usize, top: &'static [&'static str]) -> Shape {
    Shape {
        name,
        size,
        top,
        module: "",
        has_errors: false,
    }
}

const fn broken(name: &'static str, size: usize, top: &'static [&'static str]) -> Shape {
    Shape {
        has_errors: true,
        ..valid(name, size, top)
    }
}

const LINKED: &str = "module M@ (T@ (..), f@) where
import qualified M% as A
import qualified M~ as B
import qualified Data.Map as Map
data T@ = T@ { size@ :: Int, before@ :: A.T% } deriving (Eq, Ord, Show)
instance Semigroup T@ where a <> b = a { size@ = size@ a + size@ b }
f@ :: Int -> Map.Map Int T@ -> String
f@ n table = maybe (B.f~ n mempty) show (Map.lookup n table)
";

const ALONE: &str = "module M@ where\ndata T@ = T@ deriving Show\nf@ :: T@\nf@ = T@\n";

const PASSING_ON: &str = "module M@ (module M%, module M@) where\nimport M%\ng@ :: Int\ng@ = @\n";

const ORPHAN: &str = "{-# LANGUAGE DataKinds #-}
module M@ where
import Data.Proxy
import M% ()
import M0
instance C (Proxy @) where c _ = @
x@ :: Int
x@ = c (Proxy :: Proxy @)
";

/// Each module of this text is an executable of its own.
const PROGRAM: &str = "main :: IO ()\nmain = print (@ :: Int)\n";

const FIRST_FIELD: &str = "data R = R { a0 :: Int\n";
const FIELD: &str = "  , a@ :: Int\n";

#[rustfmt::skip]
const SHAPES: &[Shape] = &[
    Shape { module: LINKED, ..valid("modules", 1000, &[]) },
    Shape { module: ALONE, ..valid("imports", 1000, &["import M@\n", "x@ :: String\nx@ = show f@\n"]) },
    valid("imports-of-one", 1000, &["import qualified Data.List as L@\n", "x@ :: [Int]\nx@ = L@.sort [@]\n"]),
    valid("instances", 3000, &["class C a where c :: a -> Int\n", "data T@ = T@\ninstance C T@ where c _ = @\nx@ :: Int\nx@ = c T@\n"]),
    valid("nested-instances", 3000, &["class C a where c :: a -> Int\n", "data T@ = T@\ninstance C [T@] where c _ = @\nx@ :: Int\nx@ = c [T@]\n"]),
    valid("derived-instances", 2000, &["data T0 = T0 deriving (Eq, Show)\n", "data T@ = T@ T% deriving (Eq, Show)\n"]),
    valid("equations", 5000, &["f :: Int -> String\n", "f @ = \"a\"\n", "f _ = \"b\"\n"]),
    valid("constructors", 3000, &["data T = T0\n", "  | T@ Int\n", "f :: T -> Int\nf T0 = 0\n", "f (T@ n) = n\n"]),
    valid("family-equations", 2000, &["data T@\n", "type family F a where\n", "  F T@ = Int\n", "x@ :: F T@\nx@ = 1\n"]),
    valid("family-instances", 2000, &["type family F a\n", "data T@\ntype instance F T@ = Int\nx@ :: F T@\nx@ = 1\n"]),
    valid("functions", 5000, &["f0 :: Int -> Int\nf0 = id\n", "f@ :: Int -> Int\nf@ x = f% x + 1\n"]),
    valid("unsigned-functions", 3000, &["f0 = not\n", "f@ x = f% x && x\n"]),
    valid("local-bindings", 5000, &["f :: Int -> Int\nf x0 = x1 where\n", "  x@ = x% + 1\n"]),
    valid("statements", 5000, &["f :: Int -> IO Int\nf x0 = do\n", "  x@ <- pure (x% + 1)\n", "  pure x1\n"]),
    valid("fields", 2000, &["data T = T { a0 :: Int\n", "  , a@ :: Int\n", "  }\n", "x@ :: T -> Int\nx@ = a@\n"]),
    valid("wildcards", 1000, &[FIRST_FIELD, FIELD, "  }\n", "f@ :: R -> Int\nf@ R {..} = a@\n"]),
    valid("field-patterns", 1000, &[FIRST_FIELD, FIELD, "  }\n", "f@ :: R -> Int\nf@ R { a@ = x } = x\n"]),
    valid("updates", 1000, &[FIRST_FIELD, FIELD, "  }\n", "f@ :: R -> R\nf@ r = r { a@ = 1 }\n"]),
    valid("applicative", 1000, &[FIRST_FIELD, FIELD, "  }\n", "p :: Maybe R\np = R <$> Just 0\n", "  <*> Just @\n"]),
    valid("shared-fields", 1000, &["data R@ = R@ { name :: Int, size :: Int }\nf@ :: R@ -> R@\nf@ r = R@ { name = r.size, size = 1 }\n"]),
    valid("shared-updates", 1000, &["data R@ = R@ { name :: Int, size :: Int }\nf@ :: R@ -> R@\nf@ r = r { name = 1, size = 1 }\n"]),
    valid("synonyms", 2000, &["type T0 = Int\n", "type T@ = T%\nx@ :: T@\nx@ = 1\n"]),
    valid("missing-cases", 1000, &["data T = T0\n", "  | T@\n", "f@ :: T -> Int\nf@ T@ = 1\n"]),
    valid("superclasses", 2000, &["class C0 a where c :: a\n", "class C% a => C@ a\nf@ :: C@ a => a\nf@ = c\n"]),
    valid("associated-types", 2000, &["class C a where\n", "  type F@ a\n  type F@ a = ()\n", "instance C Int where\n", "  type F@ Int = Int\n"]),
    valid("methods", 2000, &["class C a where\n", "  m@ :: a -> Int\n  m@ _ = 1\n", "instance C Int where\n", "  m@ :: Int -> Int\n  m@ = id\n"]),
    Shape { module: PASSING_ON, ..valid("re-exports", 1000, &[]) },
    Shape { module: ORPHAN, ..valid("orphans", 1000, &[]) },
    Shape { module: PROGRAM, ..valid("executables", 300, &[]) },
    valid("unread-imports", 3000, &["import Far@\nimport qualified Far@ as F@\n", "x@ :: T@\nx@ = y@ F@.z\n"]),
    broken("type-errors", 3000, &["x@ :: Int\nx@ = \"a\"\n"]),
    broken("missing-instances", 3000, &["data T@ = T@\nx@ :: String\nx@ = show T@\n"]),
    broken("unknown-names", 3000, &["value@ :: Int\nvalue@ = vaule@\n"]),
    broken("unknown-types", 3000, &["data Type@\nx@ :: Tpye@\nx@ = undefined\n"]),
    broken("unknown-imports", 3000, &["import Data.List (srot@)\n"]),
    broken("duplicates", 3000, &["x@ :: Int\nx@ = 1\ndata T = K@\n"]),
    broken("syntax-errors", 3000, &["x@ :: Int\nx@ = (1 + @\n"]),
];

/// Programs that no checker could finish. Each has to end at a limit.
#[rustfmt::skip]
const RUNAWAYS: &[Shape] = &[
    broken("looping-family", 1, &["type family F a where F a = F [a]\n", "x@ :: F Int\nx@ = 1\n"]),
    broken("branching-family", 5, &["type family F a where F a = (F [a], F (Maybe a))\n", "x@ :: F Int\nx@ = ((), ())\n"]),
    broken("growing-instance", 1, &["class C a where c :: a -> Int\ninstance C (a, a) => C a\nx = c 'a'\n"]),
    broken("branching-instance", 5, &["class C a where c :: a -> Int\ninstance (C [a], C (Maybe a)) => C a\n", "x@ = c 'a'\n"]),
    valid("doubling-values", 6, &["x0 = id\n", "x@ = (x%, x%)\n"]),
    valid("doubling-functions", 4, &["f0 x = (x, x)\n", "f@ x = f% (f% x)\n"]),
    valid("doubling-synonyms", 3, &["type T0 a = (a, a)\n", "type T@ a = T% (T% a)\n", "f :: T3 Int -> T3 Int\nf x = x\n"]),
    valid("doubling-patterns", 4, &["data R = R { a0 :: Bool\n", "  , a@, b@ :: Ordering\n", "  }\n", "f R { a@ = LT, b@ = LT } = ()\n"]),
];

fn numbered(text: &str, number: usize) -> String {
    let marks = [('@', number), ('%', number - 1), ('~', number / 2)];
    marks.iter().fold(text.to_owned(), |text, (mark, value)| {
        text.replace(*mark, &value.to_string())
    })
}

fn write(shape: &Shape, size: usize, folder: &Path) -> Result<()> {
    fs::create_dir(folder)?;
    let mut top = String::from("{-# LANGUAGE TypeFamilies, UndecidableInstances #-}\n");
    top += "{-# LANGUAGE DuplicateRecordFields, OverloadedRecordDot, RecordWildCards #-}\n";
    top += "module Top where\n";
    for part in shape.top {
        top.extend(
            (1..=if part.contains('@') { size } else { 1 }).map(|number| numbered(part, number)),
        );
    }
    fs::write(folder.join("Top.hs"), top)?;
    if shape.module.is_empty() {
        return Ok(());
    }
    let first = "module M0 where\ndata T0 = T0 deriving (Eq, Ord, Show)\nf0 :: Int -> () -> String\nf0 _ _ = \"\"\n";
    fs::write(
        folder.join("M0.hs"),
        [first, "class C a where c :: a -> Int\n"].concat(),
    )?;
    let mut package = String::from("cabal-version: 3.0\nname: large\nversion: 1\nlibrary\n");
    package += "  default-language: GHC2021\n  build-depends: base, containers\n  exposed-modules: Top M0\n";
    for number in 1..=size {
        fs::write(
            folder.join(format!("M{number}.hs")),
            numbered(shape.module, number),
        )?;
        package += &match shape.module {
            PROGRAM => numbered(
                "executable m@\n  main-is: M@.hs\n  build-depends: base\n",
                number,
            ),
            _ => format!("    M{number}\n"),
        };
    }
    Ok(fs::write(folder.join("large.cabal"), package)?)
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let Some((offside, chosen)) = arguments.split_first() else {
        eprintln!("{USAGE}");
        std::process::exit(2);
    };
    println!("| Shape | Larger size | ms | MB | Time | Memory |");
    for shape in SHAPES
        .iter()
        .chain(RUNAWAYS)
        .filter(|shape| chosen.is_empty() || chosen.iter().any(|name| name == shape.name))
    {
        let scratch = tempfile::tempdir()?;
        let check = |size: usize| -> Result<Command> {
            let (folder, mut command) =
                (scratch.path().join(size.to_string()), Command::new(offside));
            write(shape, size, &folder)?;
            command.args(["check", "-j1", "-Wall"]).arg(folder);
            Ok(command)
        };
        let costs = Cost::race(
            [check(shape.size)?, check(10 * shape.size)?],
            shape.has_errors.into(),
            ROUNDS,
        );
        let [small, large] = costs.map_err(|error| format!("{}: {error}", shape.name))?;
        let ratios = format!(
            "{:.1}× | {:.1}×",
            large.seconds / small.seconds,
            large.megabytes / small.megabytes
        );
        let cost = format!("{:.0} | {:.0}", large.seconds * 1e3, large.megabytes);
        println!(
            "| {} | {} | {cost} | {ratios} |",
            shape.name,
            10 * shape.size
        );
    }
    Ok(())
}
