//! The search for counterexamples that are too long for enumeration.

mod alphabets;
mod chains;
mod fingerprint;
mod membership;
mod samples;
mod shrink;
mod trial;
mod uniform;

pub use alphabets::hunt_over_smaller_alphabets;
#[cfg(test)]
pub use chains::Chains;
pub use fingerprint::hunt_by_fingerprints;
pub use membership::Recogniser;
pub use samples::Sampler;
pub use trial::Trial;
