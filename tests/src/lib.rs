//! Golden images, conformance and end-to-end tests.
