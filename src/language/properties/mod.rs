//! Properties of how a grammar or PDA is written: normal forms, recursion, determinism.
