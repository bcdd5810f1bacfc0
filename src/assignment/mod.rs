//! A YAML spec or a pack to checked problems.
