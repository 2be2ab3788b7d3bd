//! Recovery under the LR methods.

mod entries;
mod error_token;
mod labs;
mod properties;
mod repair;
mod values;
