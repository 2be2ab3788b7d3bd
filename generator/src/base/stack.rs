//! A stack deep enough for the stages.

use std::thread;

use super::limits;

/// Runs `work` on a thread with [`limits::WORKER_STACK_BYTES`] of stack, and passes on its panic.
pub fn on_large_stack<T: Send>(work: &(dyn Fn() -> T + Sync)) -> T {
    let worker = thread::Builder::new().stack_size(limits::WORKER_STACK_BYTES);
    thread::scope(|scope| match worker.spawn_scoped(scope, work) {
        Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        // Under a cap on address space, the caller's stack still does for all but the deepest Rust.
        Err(_) => work(),
    })
}
