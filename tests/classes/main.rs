//! From a download to the gradebook, and from a spec to packs and CI. Every class here is made up.

#[path = "../support/mod.rs"]
mod support;

mod bad_input;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod bundles;
mod ci_formats;
mod documents;
mod downloads;
mod finding;
mod fixtures;
mod gradebooks;
mod manual;
mod mutations;
mod output;
mod overrides;
mod packs;
#[cfg(feature = "pdf")]
mod pdf_writer;
#[cfg(feature = "pdf")]
mod pdfs;
#[cfg(feature = "serve")]
mod review;
mod rosters;
mod sample;
mod sheets;
mod surroundings;
