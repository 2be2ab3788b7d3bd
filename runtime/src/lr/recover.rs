//! LR's recovery.

use super::Lr;
use crate::engine::{Context, Pause};

#[derive(Default)]
pub(super) struct Recovery {
    pub is_under_way: bool,
}

impl Lr<'_> {
    pub(crate) fn recover(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        context.report(None, &[])?;
        Err(Pause::Stopped)
    }
}
