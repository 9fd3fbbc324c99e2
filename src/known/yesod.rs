//! The types and classes that the code which Yesod generates refers to.

use super::Address;
pub(crate) use super::persistent::PATH_PIECE;

const fn core(name: &'static str) -> Address {
    Address::new("yesod-core", "Yesod.Core", name)
}

pub(crate) const YESOD: Address = core("Yesod");
pub(crate) const YESOD_DISPATCH: Address = core("YesodDispatch");
pub(crate) const YESOD_SUB_DISPATCH: Address = core("YesodSubDispatch");
pub(crate) const ROUTE: Address = core("Route");
pub(crate) const RENDER_ROUTE: Address = core("RenderRoute");
pub(crate) const PARSE_ROUTE: Address = core("ParseRoute");
pub(crate) const ROUTE_ATTRS: Address = core("RouteAttrs");
/// It came with yesod-core 1.6, so an older version is not modelled.
pub(crate) const HANDLER_FOR: Address = core("HandlerFor");
pub(crate) const WIDGET_FOR: Address = core("WidgetFor");
pub(crate) const SUB_HANDLER_FOR: Address = core("SubHandlerFor");
pub(crate) const SUB_RUNNER_ENV: Address =
    Address::new("yesod-core", "Yesod.Core.Types", "YesodSubRunnerEnv");
pub(crate) const HANDLER_SITE: Address = core("HandlerSite");
pub(crate) const MONAD_WIDGET: Address = core("MonadWidget");
pub(crate) const TO_WIDGET: Address = core("ToWidget");
pub(crate) const TO_TYPED_CONTENT: Address = core("ToTypedContent");

pub(crate) const RESOURCE_TREE: Address =
    Address::new("yesod-core", "Yesod.Routes.TH.Types", "ResourceTree");
pub(crate) const PATH_MULTI_PIECE: Address =
    Address::new("path-pieces", "Web.PathPieces", "PathMultiPiece");
pub(crate) const STATIC_ROUTE: Address =
    Address::new("yesod-static", "Yesod.Static", "StaticRoute");
pub(crate) const APPLICATION: Address = Address::new("wai", "Network.Wai", "Application");

/// Whether a value is `def`, which gives the usual settings for the files of a widget.
pub(crate) fn is_default(package: &str, name: &str) -> bool {
    matches!(package, "data-default" | "data-default-class") && name == "def"
}
