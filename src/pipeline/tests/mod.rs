mod model;
mod repair;
