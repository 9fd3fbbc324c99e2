//! The quasi-quoters and functions that turn a template into an expression, and the types and
//! classes which that expression refers to.

use super::Address;
use crate::syntax::ast::Language;

/// What a library's function reads, and what it makes of that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Templater {
    pub(crate) input: Input,
    pub(crate) output: Output,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Input {
    /// It is a quasi-quoter.
    Quotation(Language),
    /// Its last argument is the path of a file, and it has this many.
    File(Language, usize),
    /// Its last argument is a name, and it has this many. See [`WIDGET_FILES`].
    WidgetFiles(usize),
}

/// The type of the expression, which also decides what may be interpolated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Output {
    Markup(Markup),
    /// Each of a widget's files, added to one widget.
    Widgets,
    /// `render -> Css`
    Css,
    Mixin,
    /// `JavascriptUrl url`
    Javascript,
    /// `render -> Builder`
    Builder,
    /// A strict or lazy `Text`, from values that have `ToText`.
    Text(Address),
    /// A `String`, or any `IsString` type, from values that have `Show`.
    Shown {
        is_overloaded: bool,
    },
    /// Any type that string-interpolate can write to.
    Sink,
    /// A strict `Text`, from others of that type.
    Joined,
    /// A `Value`, from values that have `ToJSON`.
    Json,
    /// Any type of this class, from the same.
    FromJson(Address),
    /// It is a string literal.
    Literal,
    /// Any `IsString` type.
    AnyString,
    Exactly(Address),
}

/// What a Hamlet template becomes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Markup {
    /// `Html`
    Plain,
    /// `render -> Html`
    WithUrls,
    /// `translate -> render -> Html`
    WithMessages,
    /// The same, though what it embeds takes no `translate`.
    Reloaded,
    /// `WidgetFor site ()`
    Widget,
}

/// `widgetFile "home"` reads those of `templates/home.hamlet` and the rest that are there.
pub(crate) const WIDGET_FOLDER: &str = "templates";
pub(crate) const WIDGET_FILES: [(&str, Language); 4] = [
    ("hamlet", Language::Hamlet),
    ("cassius", Language::Cassius),
    ("julius", Language::Shakespeare),
    ("lucius", Language::Lucius),
];

pub(crate) const TEXT: Address = Address::new("text", "Data.Text", "Text");
const LAZY_TEXT: Address = Address::new("text", "Data.Text.Lazy", "Text");
pub(crate) const BUILDER: Address = Address::new("text", "Data.Text.Lazy.Builder", "Builder");

pub(crate) const HTML: Address = Address::new("blaze-html", "Text.Blaze.Html", "Html");
pub(crate) const TO_MARKUP: Address = Address::new("blaze-markup", "Text.Blaze", "ToMarkup");
pub(crate) const MARKUP_M: Address = Address::new("blaze-markup", "Text.Blaze.Internal", "MarkupM");

const fn shakespeare(module: &'static str, name: &'static str) -> Address {
    Address::new("shakespeare", module, name)
}

pub(crate) const TO_ATTRIBUTES: Address = shakespeare("Text.Hamlet", "ToAttributes");
pub(crate) const CSS: Address = shakespeare("Text.Lucius", "Css");
pub(crate) const MIXIN: Address = shakespeare("Text.Lucius", "Mixin");
pub(crate) const TO_CSS: Address = shakespeare("Text.Lucius", "ToCss");
pub(crate) const JAVASCRIPT: Address = shakespeare("Text.Julius", "Javascript");
pub(crate) const TO_JAVASCRIPT: Address = shakespeare("Text.Julius", "ToJavascript");
pub(crate) const TO_TEXT: Address = shakespeare("Text.Shakespeare.Text", "ToText");
pub(crate) const RENDER_MESSAGE: Address = shakespeare("Text.Shakespeare.I18N", "RenderMessage");
pub(crate) const TO_MESSAGE: Address = shakespeare("Text.Shakespeare.I18N", "ToMessage");

const fn sink(name: &'static str) -> Address {
    Address::new(
        "string-interpolate",
        "Data.String.Interpolate.Conversion",
        name,
    )
}

pub(crate) const IS_CUSTOM_SINK: Address = sink("IsCustomSink");
pub(crate) const INTERP_SINK: Address = sink("InterpSink");
pub(crate) const INTERPOLATABLE: Address = sink("Interpolatable");

pub(crate) const JSON_VALUE: Address = Address::new("aeson", "Data.Aeson", "Value");
const FROM_VALUE: Address = Address::new("hspec-wai-json", "Test.Hspec.Wai.JSON", "FromValue");
const POSTGRESQL_QUERY: Address =
    Address::new("postgresql-simple", "Database.PostgreSQL.Simple", "Query");
const SQLITE_QUERY: Address = Address::new("sqlite-simple", "Database.SQLite.Simple", "Query");

impl Templater {
    /// A project's own name for `widgetFileNoReload` or `widgetFileReload` with its settings.
    pub(crate) const WIDGET_FILE: Templater = Templater {
        input: Input::WidgetFiles(1),
        output: Output::Widgets,
    };

    /// The one that a module of a package defines under this name.
    pub(crate) fn named(package: &str, module: &str, name: &str) -> Option<Templater> {
        use Language::*;
        let widget = Output::Markup(Markup::Widget);
        let (input, output) = match (package, name) {
            ("shakespeare", _) => of_shakespeare(name)?,
            ("yesod-core", "whamlet") => (Input::Quotation(Hamlet), widget),
            ("yesod-core", "whamletFile") => (Input::File(Hamlet, 1), widget),
            ("yesod-core", "whamletFileWithSettings") => (Input::File(Hamlet, 2), widget),
            ("yesod", "widgetFileNoReload" | "widgetFileReload") => {
                (Input::WidgetFiles(2), Output::Widgets)
            }

            _ => {
                let (language, output) = of_quoter(package, module, name)?;
                (Input::Quotation(language), output)
            }
        };
        Some(Templater { input, output })
    }
}

fn of_shakespeare(name: &str) -> Option<(Input, Output)> {
    use Language::*;
    // Most come as a quoter, and as functions that read a file once or again at run time.
    let endings = ["FileReload", "FileDebug", "File"];
    let stem = endings.iter().find_map(|ending| name.strip_suffix(ending));
    let (language, output) = match stem.unwrap_or(name) {
        "shamlet" | "xshamlet" => (Hamlet, Output::Markup(Markup::Plain)),
        "hamlet" | "xhamlet" => (Hamlet, Output::Markup(Markup::WithUrls)),
        "ihamlet" if name == "ihamletFileReload" => (Hamlet, Output::Markup(Markup::Reloaded)),
        "ihamlet" => (Hamlet, Output::Markup(Markup::WithMessages)),
        "lucius" => (Lucius, Output::Css),
        "cassius" => (Cassius, Output::Css),
        "luciusMixin" => (LuciusMixin, Output::Mixin),
        "cassiusMixin" => (Cassius, Output::Mixin),
        "julius" | "js" => (Shakespeare, Output::Javascript),
        "text" => (Shakespeare, Output::Builder),
        "st" | "sbt" => (Shakespeare, Output::Text(TEXT)),
        "lt" | "lbt" | "stext" => (Shakespeare, Output::Text(LAZY_TEXT)),
        "codegen" if name == "codegen" => (Codegen, Output::Text(LAZY_TEXT)),
        "codegen" if name == "codegenFile" => (Codegen, Output::Text(TEXT)),
        "codegenSt" => (Codegen, Output::Text(TEXT)),
        _ => return None,
    };
    let input = match stem {
        Some(_) => Input::File(language, 1),
        None => Input::Quotation(language),
    };
    Some((input, output))
}

fn of_quoter(package: &str, module: &str, name: &str) -> Option<(Language, Output)> {
    use Language::*;
    Some(match (package, name) {
        ("interpolate", "i") => {
            let is_overloaded = module == "Data.String.Interpolate.IsString";
            (Interpolated, Output::Shown { is_overloaded })
        }
        ("string-interpolate", "i" | "__i" | "__i'E" | "__i'L" | "iii" | "iii'E" | "iii'L") => {
            (Interpolated, Output::Sink)
        }
        ("neat-interpolation", "text" | "trimming" | "untrimming") => (Dollars, Output::Joined),
        ("aeson-qq" | "aeson", "aesonQQ") => (Json, Output::Json),
        ("hspec-wai-json", "json") => (Json, Output::FromJson(FROM_VALUE)),
        ("here", "here" | "hereLit") | ("heredoc", "here" | "str") => (Plain, Output::Literal),
        ("string-qq", "s") => (Plain, Output::AnyString),
        ("postgresql-simple", "sql") => (Plain, Output::Exactly(POSTGRESQL_QUERY)),
        ("sqlite-simple", "sql") => (Plain, Output::Exactly(SQLITE_QUERY)),
        _ => return None,
    })
}
