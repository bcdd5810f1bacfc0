//! Two languages to a verdict.
