//! The refactorings that are code actions. `‸` is the cursor, and `«` and `»` are the ends of a selection.

use super::editing::{applied, place_of};
use super::editor::Editor;
use serde_json::{Value, json};

const PACKAGE: (&str, &str) = (
    "p.cabal",
    "name: p\nlibrary\n  exposed-modules: A, B, Shape\n  build-depends: base, containers, template-haskell\n  default-language: GHC2021\n",
);
const SHAPE: (&str, &str) = (
    "Shape.hs",
    "{-# LANGUAGE TypeFamilies #-}\nmodule Shape where\ndata Shape = Dot | Box {width :: Int, height :: Int}\nnewtype Metres = Metres Int\nclass Sized a where\n  type Unit a\n  size :: a -> Int\narea :: Shape -> Int\narea _ = 0\n(<+>) :: Int -> Int -> Int\n(<+>) = (+)\n",
);
const HEADER: &str = "module A where\n";

/// The code actions for `A.hs`, beside a `B.hs` with this text.
fn actions_beside(other: &str, marked: &str, only: Value) -> (String, Vec<Value>) {
    let text = marked.replace(['‸', '«', '»'], "");
    let action = json!({"codeActionLiteralSupport": {}, "disabledSupport": true});
    let files = [PACKAGE, SHAPE, ("A.hs", &text), ("B.hs", other)];
    let mut editor = Editor::with(&files, json!({"textDocument": {"codeAction": action}}));
    editor.open("A.hs", &text);
    let start = place_of(&marked.replace('«', "‸"));
    let end = place_of(&marked.replace('«', "").replace('»', "‸"));
    let context = json!({"diagnostics": [], "only": only});
    let params = json!({"range": {"start": start, "end": end}, "context": context});
    let actions = editor.ask_about("A.hs", "codeAction", params);
    (text, actions.as_array().unwrap().clone())
}

fn titles(marked: &str, only: Value) -> Vec<String> {
    let (_, actions) = actions_beside("module B where\n", marked, only);
    let title = |it: &Value| it["title"].as_str().unwrap().to_owned();
    actions.iter().map(title).collect()
}

/// The text after the first action whose title starts so, or why that is refused.
fn attempt_beside(other: &str, title: &str, marked: &str) -> Result<String, String> {
    let (text, actions) = actions_beside(other, marked, Value::Null);
    let is_it = |it: &&Value| it["title"].as_str().unwrap().starts_with(title);
    let action = actions.iter().find(is_it);
    let action = action.unwrap_or_else(|| panic!("no `{title}` in {actions:?} for\n{marked}"));
    match action["edit"]["changes"].as_object() {
        Some(changes) => Ok(applied(&text, changes.values().next().unwrap())),
        None => Err(action["disabled"]["reason"].as_str().unwrap().to_owned()),
    }
}

/// A text with no header of its own gets one.
fn attempt(title: &str, marked: &str) -> Result<String, String> {
    let header = if marked.contains("module A") {
        ""
    } else {
        HEADER
    };
    let result = attempt_beside("module B where\n", title, &format!("{header}{marked}"));
    result.map(|text| text[header.len()..].to_owned())
}

/// Every case is run, so that one run shows all that fail.
#[track_caller]
fn expect(title: &str, cases: &[(&str, &str)]) {
    let mut wrong = String::new();
    for &(marked, expected) in cases {
        let found = attempt(title, marked).unwrap_or_else(|why| format!("refused: {why}"));
        if found != expected {
            wrong += &format!("\n{marked}--- gives\n{found}\n--- and not\n{expected}\n");
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn an_expression_is_bound_at_the_nearest_place_that_has_its_variables() {
    expect(
        "extract to a local",
        &[
            (
                "f :: Int -> Int\nf x = negate («x + 1») -- why\n",
                "f :: Int -> Int\nf x = negate extracted -- why\n  where\n    extracted = x + 1\n",
            ),
            (
                "f x = «y * y» + x\n where y = x\n",
                "f x = extracted + x\n where y = x\n       extracted = y * y\n",
            ),
            (
                "f = do line <- getLine\n       putStrLn «(reverse line)»\n",
                "f = do line <- getLine\n       let extracted = reverse line\n       putStrLn extracted\n",
            ),
            (
                "f :: Int\nf =\n  let a = 1\n   in negate («a + 1»)\n",
                "f :: Int\nf =\n  let a = 1\n      extracted = a + 1\n   in negate extracted\n",
            ),
            (
                "f :: [Int]\nf = map (\\x -> «x * x» + 1) [1]\n",
                "f :: [Int]\nf = map (\\x -> let extracted = x * x in extracted + 1) [1]\n",
            ),
            (
                "f :: Int -> Int\nf extracted = let y = abs(«extracted - 1») in y\n",
                "f :: Int -> Int\nf extracted = let extracted2 = extracted - 1\n                  y = abs extracted2 in y\n",
            ),
        ],
    );
}

#[test]
fn code_that_moves_keeps_its_blocks_and_comments() {
    expect(
        "extract to a local",
        &[
            (
                "f :: IO ()\nf = id $ «do print 'a' -- one\n            -- two\n            print 'b'»\n",
                "f :: IO ()\nf = id $ extracted\n  where\n    extracted = do print 'a' -- one\n                   -- two\n                   print 'b'\n",
            ),
            (
                "f :: Bool -> IO ()\nf x = do\n  print $ «case x of\n    True -> 'a'\n    False -> 'b'»\n",
                "f :: Bool -> IO ()\nf x = do\n  let extracted = case x of\n        True -> 'a'\n        False -> 'b'\n  print $ extracted\n",
            ),
            (
                "f :: IO ()\nf = «print 'a'» >> do print 'b'\n                    print 'c'\n",
                "f :: IO ()\nf = extracted >> do print 'b'\n                    print 'c'\n  where\n    extracted = print 'a'\n",
            ),
        ],
    );
}

#[test]
fn at_the_top_level_the_variables_become_parameters() {
    expect(
        "extract to the top",
        &[
            (
                "f :: Int -> String -> String\nf n s = reverse «(take n s)»\n{-# INLINE f #-}\n\ng = ()\n",
                "f :: Int -> String -> String\nf n s = reverse (extracted n s)\n{-# INLINE f #-}\n\nextracted :: Int -> String -> [Char]\nextracted n s = take n s\n\ng = ()\n",
            ),
            (
                "f :: Num a => a -> a\nf x = x + «2 * 3»\n",
                "f :: Num a => a -> a\nf x = x + extracted\n\nextracted :: Num a => a\nextracted = 2 * 3\n",
            ),
            // Out there it would be any number, and so an `Integer`.
            (
                "f :: forall a. (Show a, Num a) => a -> String\nf _ = «show (1 `asTypeOf` (undefined :: a))»\n",
                "refused: a type variable in it may mean another there",
            ),
            (
                "f :: Show a => a -> Int\nf x = length $ «show x ++ \"!\"»\n",
                "f :: Show a => a -> Int\nf x = length $ extracted x\n\nextracted :: Show a => a -> [Char]\nextracted x = show x ++ \"!\"\n",
            ),
        ],
    );
}

#[test]
fn a_binding_is_inlined_and_goes_with_its_block() {
    expect(
        "inline",
        &[
            (
                "f :: Int -> Int\nf x = 2 * y\n  where\n    y :: Int\n    ‸y = x + 1\n",
                "f :: Int -> Int\nf x = 2 * (x + 1)\n",
            ),
            (
                "f x = let ‸y = not x -- why\n      in y && x\n",
                "f x = -- why\n      not x && x\n",
            ),
            (
                "f x = do\n  let ‸a = [x, 'a']\n      b = x\n  print (a, b)\n",
                "f x = do\n  let b = x\n  print ([x, 'a'], b)\n",
            ),
            (
                "f = do\n  let ‸a = \"a\"\n  putStrLn a\n",
                "f = do\n  putStrLn \"a\"\n",
            ),
            (
                "f x = (y, ‸y) where y = not x\n",
                "f x = (y, not x) where y = not x\n",
            ),
            (
                "{-# LANGUAGE NamedFieldPuns #-}\nmodule A where\nimport Shape\nf = Box {width, height = 1} where ‸width = 2\n",
                "{-# LANGUAGE NamedFieldPuns #-}\nmodule A where\nimport Shape\nf = Box {width = 2, height = 1}\n",
            ),
            (
                "module A (f) where\n\n-- | Two.\ntwo :: Int\n‸two = 2\n\nf :: Int\nf = two\n",
                "module A (f) where\n\nf :: Int\nf = 2\n",
            ),
            (
                "f :: IO ()\nf = id go\n  where\n    ‸go = do print 'a'\n            print 'b'\n",
                "f :: IO ()\nf = id (do print 'a'\n           print 'b')\n",
            ),
            (
                "f :: Char -> String\nf x = reverse y\n  where\n    ‸y = [z, z]\n      where z = succ x\n",
                "f :: Char -> String\nf x = reverse (let z = succ x\n                in [z, z])\n",
            ),
        ],
    );
}

#[test]
fn an_argument_is_put_for_its_parameter_unless_it_would_be_computed_again() {
    let square = "\n  where ‸square x = x * x\n";
    let program = |body: &str, rest: &str| format!("f :: Int -> Int\nf n = {body}{rest}");
    for (body, inlined) in [
        ("1 + square n", "1 + (n * n)"),
        ("square $ n", "n * n"),
        ("square (abs n)", "(\\x -> x * x) (abs n)"),
        ("sum (map square [n])", "sum (map (\\x -> x * x) [n])"),
        ("square (square n)", "(\\x -> x * x) (n * n)"),
    ] {
        expect(
            "inline",
            &[(&program(body, square), &program(inlined, "\n"))],
        );
    }
    expect(
        "inline",
        &[
            (
                "f :: Int -> Int\nf n = (n + 1) `minus` abs n\n  where ‸minus a b = a - b\n",
                "f :: Int -> Int\nf n = (n + 1) - abs n\n",
            ),
            (
                "f :: Int -> Int\nf n = n `minus` 1 `minus` 2\n  where ‸minus a b = (a - b)\n",
                "f :: Int -> Int\nf n = (n - 1) - 2\n",
            ),
            (
                "f :: Int -> Int\nf n = first (n + 1) n\n  where ‸first a _ = a\n",
                "f :: Int -> Int\nf n = n + 1\n",
            ),
            // The `y` that is given is not the `y` of the lambda.
            (
                "f y = pair y\n  where ‸pair x = \\y -> (x, y)\n",
                "f y = (\\x -> \\y -> (x, y)) y\n",
            ),
        ],
    );
}

#[test]
fn inlining_changes_no_meaning() {
    expect(
        "inline",
        &[
            (
                "f x = \\x -> (x, y)\n  where ‸y = not x\n",
                "refused: `x` would mean something else",
            ),
            // Without its type, the power would be an `Integer`.
            (
                "f = show n\n  where\n    n :: Int\n    ‸n = 2 ^ 64\n",
                "f = show ((2 ^ 64) :: Int)\n",
            ),
            (
                "f = (show n, n + length \"\")\n  where ‸n = 2 ^ 64\n",
                "refused: `show` would have another type",
            ),
            (
                "f :: forall a. (Bounded a, Show a) => a -> String\nf _ = g 'a'\n  where\n    ‸y = show (minBound :: a)\n    g :: forall a. (Bounded a, Show a) => a -> String\n    g _ = y\n",
                "refused: a type variable in it may mean another there",
            ),
            (
                "module A (f) where\n‸a = 'a'\n{-# NOINLINE a #-}\nf = a\n",
                "refused: a pragma says that it must not be inlined",
            ),
            (
                "f = y\n  where\n    ‸y = -- why\n      'a'\n",
                "refused: it deletes a comment",
            ),
            (
                "{-# LANGUAGE Strict #-}\nmodule A where\nf x = const x y where ‸y = undefined\n",
                "refused: an extension may make it change what the code does",
            ),
        ],
    );
}

#[test]
fn lost_sharing_is_said() {
    let title = |body: &str| {
        let text = format!("{HEADER}f :: [Int] -> [Int]\nf xs = {body}\n  where ‸n = sum xs\n");
        titles(&text, json!(["refactor.inline"])).remove(0)
    };
    let warned = "inline `n`, which may then be computed more than once";
    assert_eq!(title("n : xs"), "inline `n`");
    assert_eq!(title("[n, n]"), warned);
    assert_eq!(title("map (\\x -> x + n) xs"), warned);
    assert_eq!(title("[x + n | x <- xs]"), warned);
    assert_eq!(title("do { x <- xs; [x + n] }"), warned);
}

#[test]
fn an_import_gets_the_list_of_what_is_used() {
    expect(
        "list what",
        &[
            (
                "import ‸Data.List\nf = map fst . sort . (\\\\ [])\n  $ zip \"a\" \"b\"\n",
                "import Data.List ((\\\\), sort)\nf = map fst . sort . (\\\\ [])\n  $ zip \"a\" \"b\"\n",
            ),
            (
                "import ‸Shape hiding (area)\nf Dot = 0\ninstance Sized Int where size = id\n",
                "import Shape (Shape (Dot), Sized, size)\nf Dot = 0\ninstance Sized Int where size = id\n",
            ),
            // No name shows that these are used.
            (
                "{-# LANGUAGE RecordWildCards #-}\nmodule A where\nimport ‸Shape\nimport Data.Coerce\nf width height = Box {..}\ng :: Metres -> Int\ng = coerce\n",
                "{-# LANGUAGE RecordWildCards #-}\nmodule A where\nimport Shape (Metres (Metres), Shape (Box, height, width))\nimport Data.Coerce\nf width height = Box {..}\ng :: Metres -> Int\ng = coerce\n",
            ),
            (
                "module A (Shape (..)) where\nimport ‸Shape\n",
                "module A (Shape (..)) where\nimport Shape (Shape (..))\n",
            ),
            (
                "module A (module Shape) where\nimport ‸Shape\n",
                "refused: this module exports all that it imports from there",
            ),
        ],
    );
}

#[test]
fn an_import_is_made_qualified() {
    expect(
        "import `Shape` qualified",
        &[
            (
                "module A (area, Shape (Dot)) where\nimport ‸Shape\nf n = n<+>area Box {width = n, height = (<+>) n n}\n",
                "module A (Shape.area, Shape.Shape (Dot)) where\nimport qualified Shape\nf n = n Shape.<+>Shape.area Shape.Box {Shape.width = n, Shape.height = (Shape.<+>) n n}\n",
            ),
            (
                "{-# LANGUAGE TypeFamilies #-}\nmodule A where\nimport Data.Char qualified\nimport ‸Shape as S\ninstance Sized Int where\n  type Unit Int = Metres\n  size n = case area Dot of 0 -> n\n                            _ -> 1\n",
                "{-# LANGUAGE TypeFamilies #-}\nmodule A where\nimport Data.Char qualified\nimport Shape qualified as S\ninstance S.Sized Int where\n  type Unit Int = S.Metres\n  size n = case S.area S.Dot of 0 -> n\n                                _ -> 1\n",
            ),
        ],
    );
}

#[test]
fn a_new_qualified_import_has_the_alias_that_the_project_uses() {
    let other = "module B where\nimport qualified Data.List as Lists\nimport qualified Data.Map.Strict as Dict\nimport qualified Data.Set as Sets\nimport qualified Shape as Form\n";
    for (title, marked, expected) in [
        (
            "import `Data.List`",
            "import ‸Data.List\nf = map id (sort \"\")\n",
            "import qualified Data.List as Lists\nf = map id (Lists.sort \"\")\n",
        ),
        (
            "add `import",
            "f = ‸Dict.singleton 'a' 'b'\n",
            "import qualified Data.Map.Strict as Dict\n\nf = Dict.singleton 'a' 'b'\n",
        ),
        (
            "add `import",
            "f = ‸Form.area\n",
            "import qualified Shape as Form\n\nf = Form.area\n",
        ),
    ] {
        let found = attempt_beside(other, title, &format!("{HEADER}{marked}"));
        assert_eq!(found, Ok(format!("{HEADER}{expected}")));
    }
}

#[test]
fn a_conversion_is_imported_under_the_alias_that_the_project_uses() {
    let other = "module B where\nimport qualified Data.Set as Sets\n";
    let marked =
        "module A where\nimport Data.Set (Set)\nfromList = ()\nf :: [Int] -> Set Int\nf xs = ‸xs\n";
    let (text, actions) = actions_beside(other, marked, json!(["quickfix"]));
    let changes = actions[0]["edit"]["changes"].as_object().unwrap();
    assert_eq!(
        applied(&text, changes.values().next().unwrap()),
        "module A where\nimport Data.Set (Set)\nimport qualified Data.Set as Sets\nfromList = ()\nf :: [Int] -> Set Int\nf xs = Sets.fromList xs\n"
    );
}

#[test]
fn an_unused_binding_is_exported_in_the_layout_of_the_list() {
    let definitions = " where\na = 'a'\nb = 'b'\n‸c = 'c'\n";
    for (list, longer) in [
        (" ()", " (c)"),
        (" (a, b)", " (a, b, c)"),
        (
            "\n  ( a\n  , b -- bee\n  )",
            "\n  ( a\n  , b -- bee\n  , c\n  )",
        ),
        ("\n  ( a,\n  )", "\n  ( a,\n    c,\n  )"),
        (
            " (\n    a,\n    b -- bee\n  )",
            " (\n    a,\n    b, -- bee\n    c\n  )",
        ),
    ] {
        let expected = format!("module A{longer}{definitions}").replace('‸', "");
        expect(
            "export",
            &[(&format!("module A{list}{definitions}"), &expected)],
        );
    }
}

#[test]
fn a_new_export_must_not_clash_in_an_importer() {
    let other = "module B where\nimport A\nc = 'b'\nd = c\n";
    let refusal = attempt_beside(other, "export", "module A () where\n‸c = 'c'\n").unwrap_err();
    assert!(
        refusal.starts_with("in B.hs, it would give an error: `c` is ambiguous"),
        "{refusal}"
    );
}

#[test]
fn an_unused_binding_is_deleted_with_all_that_is_about_it() {
    expect(
        "delete",
        &[
            (
                "module A (a) where\n\na :: Int\na = 1\n\n-- | Loops.\ngo :: Int -> Int\n‸go 0 = 0 -- the end\ngo n = go n\n{-# INLINE go #-}\n\n-- the rest\n",
                "module A (a) where\n\na :: Int\na = 1\n\n-- the rest\n",
            ),
            (
                "module A (a) where\na, b :: Int\na = 1\n‸b = 2\n",
                "module A (a) where\na :: Int\na = 1\n",
            ),
            (
                "f x = let { a = x; ‸b = x } in a\n",
                "f x = let { a = x } in a\n",
            ),
            (
                "f xs = [x | x <- xs, let ‸y = x]\n",
                "f xs = [x | x <- xs]\n",
            ),
            // It is what makes `n` an `Int`.
            (
                "module A (f) where\nn = 2 ^ 64\nf = show n\n‸g = n + length \"\"\n",
                "refused: `2` would have another type",
            ),
        ],
    );
}

#[test]
fn a_wildcard_is_written_out() {
    let start =
        "{-# LANGUAGE RecordWildCards, NoNamedFieldPuns #-}\nmodule A where\nimport Shape\n";
    for (marked, expected) in [
        ("f Box {‸..} = width\n", "f Box {width = width} = width\n"),
        ("f ‸Box {..} = ()\n", "f Box {} = ()\n"),
        (
            "f Box {..} = Box {‸..}\n",
            "f Box {..} = Box {width = width, height = height}\n",
        ),
        (
            "f Box {‸..} = do print width\n                print (area Box {..})\n",
            "f Box {width = width, height = height} = do print width\n                                            print (area Box {..})\n",
        ),
    ] {
        expect(
            "write out",
            &[(&format!("{start}{marked}"), &format!("{start}{expected}"))],
        );
    }
    let puns = start.replace("NoNamed", "Named");
    let marked = format!("{puns}f Box {{width = 1, ‸..}} = height\n");
    expect(
        "write out",
        &[(
            &marked,
            &format!("{puns}f Box {{width = 1, height}} = height\n"),
        )],
    );
}

#[test]
fn a_missing_function_is_defined_with_the_type_of_its_uses() {
    expect(
        "define",
        &[
            (
                "f :: Int -> IO ()\nf n = putStrLn (‸pad n \"a\")\n",
                "f :: Int -> IO ()\nf n = putStrLn (pad n \"a\")\n\npad :: Int -> String -> String\npad n x2 = undefined\n",
            ),
            (
                "f :: (String, [Bool])\nf = (‸twice 'a', twice True)\n",
                "f :: (String, [Bool])\nf = (twice 'a', twice True)\n\ntwice :: a -> [a]\ntwice x1 = undefined\n",
            ),
            (
                "f :: [b] -> Bool\nf xs = xs ‸<? 'a'\n",
                "f :: [b] -> Bool\nf xs = xs <? 'a'\n\n(<?) :: [b] -> Char -> Bool\n(<?) xs x2 = undefined\n",
            ),
            (
                "import Shape\nf :: a -> Unit a -> Bool\nf _ u = ‸g u\n",
                "import Shape\nf :: a -> Unit a -> Bool\nf _ u = g u\n\ng :: a -> Bool\ng u = undefined\n",
            ),
            (
                "f :: IO ()\nf = print (‸g 'a')\n",
                "f :: IO ()\nf = print (g 'a')\n\ng :: Char -> ()\ng x1 = undefined\n",
            ),
            (
                "f :: IO ()\nf = do\n  ‸start\n  pure ()\n",
                "f :: IO ()\nf = do\n  start\n  pure ()\n\nstart :: IO a\nstart = undefined\n",
            ),
        ],
    );
}

#[test]
fn missing_fields_become_holes_in_the_layout_of_the_record() {
    expect(
        "add the missing fields",
        &[
            (
                "import Shape\nf = ‸Box {}\n",
                "import Shape\nf = Box {width = _, height = _}\n",
            ),
            (
                "import qualified Shape as S\nf = ‸S.Box\n  { S.width = 1 -- one\n  }\n",
                "import qualified Shape as S\nf = S.Box\n  { S.width = 1 -- one\n  , S.height = _\n  }\n",
            ),
            (
                "data P = P {x, y, z :: !Int}\nf =\n  ‸P\n    { x = 1,\n      y = 2\n    }\n",
                "data P = P {x, y, z :: !Int}\nf =\n  P\n    { x = 1,\n      y = 2,\n      z = _\n    }\n",
            ),
            (
                "{-# LANGUAGE RecordWildCards #-}\nmodule A where\nimport Shape\nf width = ‸Box {..}\n",
                "{-# LANGUAGE RecordWildCards #-}\nmodule A where\nimport Shape\nf width = Box {height = _, ..}\n",
            ),
        ],
    );
}

#[test]
fn nothing_is_offered_that_rests_on_code_out_of_sight() {
    let branch = "refused: it may be wrong in another branch of CPP";
    let cpp = |rest: &str| format!("{{-# LANGUAGE CPP #-}}\nmodule A () where\n{rest}");
    let other = |code: &str| format!("#ifdef OTHER\n{code}\n#endif\n");
    for (title, marked) in [
        ("delete", format!("‸a = 'a'\n{}", other("b = a"))),
        (
            "list what",
            format!("import ‸Data.List\n{}", other("b = sort")),
        ),
        (
            "import `",
            format!("import ‸Data.List\n{}", other("b = sort")),
        ),
        (
            "inline",
            format!("f = y\n  where\n    ‸y = 'a'\n{}", other("    z = y")),
        ),
        ("define", format!("a :: Char\na = ‸b\n{}", other("b = 'b'"))),
    ] {
        expect(title, &[(&cpp(&marked), branch)]);
    }
    expect(
        "delete",
        &[(
            "{-# LANGUAGE TemplateHaskell #-}\nmodule A (b) where\nimport Language.Haskell.TH\n‸a = 'a'\nb = $(varE (mkName \"a\"))\n",
            "refused: it depends on what a splice makes",
        )],
    );
    expect(
        "extract to a local",
        &[(
            "{-# LANGUAGE TemplateHaskell #-}\nmodule A where\nf () = [| «1 + 2» |]\n",
            "refused: it changes code that is quoted",
        )],
    );
}

#[test]
fn only_what_applies_and_is_asked_for_is_offered() {
    let selection = format!("{HEADER}f :: Int\nf = «1 + 2»\n");
    let both = ["extract to a local binding", "extract to the top level"];
    assert_eq!(titles(&selection, Value::Null), both);
    assert_eq!(titles(&selection, json!(["refactor"])), both);
    for (marked, only) in [
        (selection.as_str(), json!(["refactor.inline", "quickfix"])),
        ("module A where\nf :: Int\nf = 1 ‸+ 2\n", Value::Null),
        ("module A where\nf :: Int\nf = «1 +» 2\n", Value::Null),
        ("module A where\nf = g where ‸g = 'a' : g\n", Value::Null),
    ] {
        assert_eq!(titles(marked, only), [""; 0], "{marked}");
    }
}
