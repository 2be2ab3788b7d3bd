//! Analyses in, the runtime's compact tables out. `takin parse` runs them, and `emit` prints them.
