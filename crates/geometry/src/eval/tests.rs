//! Every dispatch level against independent references.
