//! Splices that call a function of the project, or of a library that the project holds.
//!
//! These need no GHC. Each library here is a stand-in, with the types that its generator refers to.

use crate::support::{folder_with, offside_in};

const EXTENSIONS: &str = "TemplateHaskell, DataKinds, GADTs, TypeFamilies, OverloadedLabels, \
                          FunctionalDependencies, UndecidableInstances";

/// A package, and the text of each of its modules after the header.
type Package<'a> = (&'a str, &'a [(&'a str, &'a str)]);

/// What `check` says of some packages, each of which depends on those before it.
fn check(packages: &[Package<'_>]) -> String {
    let mut files = vec![(
        "cabal.project".to_owned(),
        "packages: */*.cabal\n".to_owned(),
    )];
    let mut depends = "base, template-haskell".to_owned();
    for (package, modules) in packages {
        let names = Vec::from_iter(modules.iter().map(|(name, _)| *name)).join(", ");
        let description = format!(
            "cabal-version: 3.0\nname: {package}\nversion: 1\nlibrary\n  exposed-modules: {names}\n  \
             default-language: GHC2021\n  default-extensions: {EXTENSIONS}\n  build-depends: {depends}\n"
        );
        files.push((format!("{package}/{package}.cabal"), description));
        for (name, text) in *modules {
            let path = format!("{package}/{}.hs", name.replace('.', "/"));
            files.push((path, format!("module {name} where\n{text}\n")));
        }
        depends += &format!(", {package}");
    }
    let files = Vec::from_iter(files.iter().map(|(path, text)| (&**path, &**text)));
    let folder = folder_with(&files);
    let checked = offside_in(folder.path(), &["check", "-w", "--message-format", "short"]);
    checked.stdout + &checked.stderr
}

/// Asserts that `valid` is checked in full, and that each line more gives an error with these words.
fn assert_verdicts(libraries: &[Package<'_>], valid: &str, mistakes: &[(&str, &str)]) {
    let with = |more: &str| {
        let text = format!("{valid}\n{more}");
        check(&[libraries, &[("app", &[("App", &text)])]].concat())
    };
    let said = with("");
    assert!(
        said.contains("no errors") && !said.contains("in full"),
        "{said}"
    );
    for (mistake, words) in mistakes {
        let said = with(mistake);
        assert!(
            said.contains("error: ") && said.contains(words),
            "{mistake}: {said}"
        );
    }
}

fn generator(name: &str) -> String {
    format!("import Language.Haskell.TH\n{name} :: Name -> Q [Dec]\n{name} = undefined\n")
}

#[test]
fn an_effect_of_effectful_has_a_function_for_each_constructor() {
    let core = "import Data.Kind\ntype Effect = (Type -> Type) -> Type -> Type\n\
        data Eff (es :: [Effect]) (a :: Type)\nclass (e :: Effect) :> (es :: [Effect])\n\
        data Dispatch = Dynamic | Static\ntype family DispatchOf (e :: Effect) :: Dispatch";
    let maker = generator("makeEffect");
    assert_verdicts(
        &[
            ("effectful-core", &[("Effectful", core)]),
            ("effectful-th", &[("Effectful.TH", &maker)]),
        ],
        "import Effectful\nimport Effectful.TH\nimport Data.Proxy\n\
         data Store s :: Effect where\n  Load :: Store s m s\n  Locked :: Show a => m a -> Store s m a\n\
         makeEffect ''Store\n\
         both :: Store Int :> es => Eff es Int\nboth = locked @Int @Int load\n\
         dynamic = Proxy @(DispatchOf (Store ())) :: Proxy Dynamic",
        &[("bad :: Eff es Int\nbad = load", ":>")],
    );
}

#[test]
fn an_effect_of_polysemy_has_a_function_for_each_constructor() {
    let core = "import Data.Kind\ntype Effect = (Type -> Type) -> Type -> Type\n\
        data Sem (r :: [Effect]) (a :: Type)\nclass Member (e :: Effect) (r :: [Effect])";
    let maker = generator("makeSem");
    assert_verdicts(
        &[(
            "polysemy",
            &[("Polysemy.Internal", core), ("Polysemy", &maker)],
        )],
        "import Polysemy\nimport Polysemy.Internal\n\
         data Console m a where\n  Say :: String -> Console m ()\n\
         makeSem ''Console\n\
         greet :: Member Console r => Sem r ()\ngreet = say \"hello\"",
        &[(
            "bad :: Member Console r => Sem r ()\nbad = say True",
            "Bool",
        )],
    );
}

#[test]
fn optics_has_a_label_for_each_field() {
    let types = "data Optic k s t a b\ndata A_Lens\ndata An_AffineTraversal";
    let label = "import GHC.OverloadedLabels\nimport GHC.TypeLits\nimport Optics.Internal.Optic.Types\n\
        class LabelOptic (name :: Symbol) k s t a b | name s -> k a, name t -> k b, name s b -> t, name t a -> s\n\
        instance LabelOptic name k s t a b => IsLabel name (Optic k s t a b)";
    let maker = generator("makeFieldLabelsNoPrefix");
    assert_verdicts(
        &[
            (
                "optics-core",
                &[
                    ("Optics.Internal.Optic.Types", types),
                    ("Optics.Label", label),
                ],
            ),
            ("optics-th", &[("Optics.TH", &maker)]),
        ],
        "import Optics.Internal.Optic.Types\nimport Optics.Label ()\nimport Optics.TH\n\
         data Pet a = Cat {name :: a, lives :: Int} | Dog {name :: a}\n\
         makeFieldLabelsNoPrefix ''Pet\n\
         renamed = #name :: Optic A_Lens (Pet Int) (Pet Bool) Int Bool\n\
         counted = #lives :: Optic An_AffineTraversal (Pet ()) (Pet ()) Int Int",
        &[(
            "bad = #lives :: Optic A_Lens (Pet ()) (Pet ()) Int Int",
            "An_AffineTraversal",
        )],
    );
}

const QUOTING: &str = "import Language.Haskell.TH\nclass Show a => Stored a\n\
    stored :: Name -> Q [Dec]\n\
    stored n = [d| { deriving instance Show $(conT n); instance Stored $(conT n) } |]\n\
    named :: Name -> Q [Dec]\n\
    named n = [d| instance Show $(conT n) where show _ = \"\" |]";

#[test]
fn the_instances_that_a_wrapper_quotes_are_declared() {
    assert_verdicts(
        &[("tools", &[("Tools", QUOTING)])],
        "import Tools\ndata Coin = Coin\ndata Purse = Purse [Coin]\n\
         concat <$> mapM stored [''Coin, ''Purse]\n\
         keep :: Stored a => a -> String\nkeep = show\nkept = keep (Purse [])",
        &[
            ("data Other = Other\nbad = keep Other", "Stored Other"),
            (
                "data Rule = Rule (Int -> Int)\nstored ''Rule",
                "Show (Int -> Int)",
            ),
        ],
    );
}

#[test]
fn the_methods_that_a_wrapper_quotes_are_not_called_fine() {
    let app = "import Tools\ndata Coin = Coin\nnamed ''Coin\nshown = show Coin";
    let said = check(&[("app", &[("Tools", QUOTING), ("App", app)])]);
    assert!(
        said.contains("no errors") && said.contains("quoted instance"),
        "{said}"
    );
}

#[test]
fn a_wrapper_that_never_ends_is_given_up_on() {
    for body in [
        "endless n",
        "endless n <> endless n",
        "grown [n]",
        "mapM_ endless [n, n] >> stored n",
    ] {
        let tools = format!(
            "{QUOTING}\nendless :: Name -> Q [Dec]\nendless n = if True then {body} else stored n\n\
             grown :: [Name] -> Q [Dec]\ngrown names = grown (names ++ names)"
        );
        let app = "import Tools\ndata Coin = Coin\nendless ''Coin\nshown = show Coin";
        let said = check(&[("app", &[("Tools", &tools), ("App", app)])]);
        assert!(
            said.contains("no errors") && said.contains("Template Haskell"),
            "{body}: {said}"
        );
    }
}

#[test]
fn a_file_that_is_embedded_from_the_project_has_to_be_there() {
    let library = "import Language.Haskell.TH\nembedFile :: FilePath -> Q Exp\nembedFile = undefined\n\
        makeRelativeToProject :: FilePath -> Q FilePath\nmakeRelativeToProject = pure";
    assert_verdicts(
        &[("file-embed", &[("Data.FileEmbed", library)])],
        "import Data.FileEmbed\nown = $(makeRelativeToProject \"App.hs\" >>= embedFile)",
        &[
            (
                "lost = $(embedFile =<< makeRelativeToProject \"logo.png\")",
                "logo.png",
            ),
            ("flag = not own", "ByteString"),
        ],
    );
}
