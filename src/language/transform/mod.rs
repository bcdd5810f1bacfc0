//! Conversions that keep the language, and languages built from others.
