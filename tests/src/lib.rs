//! What the end-to-end tests share: random grammars and sentences, and plain oracles.
